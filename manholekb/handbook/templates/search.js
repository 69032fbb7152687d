// Every word must be found. Exact names come first, then the main results, and inputs last.
const box = document.querySelector("nav input");

function add(parent, tag, text, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }, properties));
}

function rank(item, words) {
  const id = item.id.toLowerCase();
  const named = words.some((word) => word === id || word === id.split(".").pop());
  const outsideJob = words.filter((word) => !item.jobs?.includes(word)).length / (words.length + 1);
  return item.kind === "input" ? 3 : named && words.length === 1 ? 0 : item.main ? 1 + outsideJob : 2;
}

function search() {
  const words = box.value.toLowerCase().split(/\s+/).filter(Boolean);
  const found = ITEMS.filter((item) => words.every((word) => item.words.includes(word) || item.jobs?.includes(word)));
  const list = document.getElementById("found");
  list.replaceChildren();
  for (const item of found.sort((a, b) => rank(a, words) - rank(b, words))) {
    const line = add(list, "li", "");
    add(line, "a", item.id, { href: item.href });
    line.append(" ", item.about);
    if (item.calculate) line.append(" "), add(line, "a", "Calculate", { href: item.calculate });
    const details = [item.kind, item.citation, item.pack && !item.citation?.includes("[pack") && `pack ${item.pack}`];
    add(line, "span", details.filter(Boolean).join(" · "), { className: "aside" });
  }
  document.getElementById("count").textContent =
    found.length ? `${found.length} found.` : "Nothing found; try fewer or shorter words.";
}

box.value = new URLSearchParams(location.search).get("q") ?? "";
box.addEventListener("input", search);
box.focus();
search();
