"use strict";
function made(tag, parent, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// Sorting, filtering and paging. Only the rows of one page are laid out, whatever their number.
const showers = new Map();
for (const live of document.querySelectorAll(".live")) {
  const body = live.querySelector("tbody"), size = Number(live.dataset.page);
  const heads = [...live.querySelectorAll("th")], all = [...body.rows];
  let found = all, shown = all.slice(0, size), first = 0, words = null;

  const tools = Object.assign(document.createElement("div"), {className: "tools"});
  live.prepend(tools);
  const filter = made("input", made("label", tools, {textContent: "Filter "}), {type: "search"});
  const label = made("label", tools), marked = made("input", label, {type: "checkbox"});
  label.append(" Only rows that are marked");
  const back = made("button", tools, {textContent: "Previous", onclick: () => show(first - size)});
  const next = made("button", tools, {textContent: "Next", onclick: () => show(first + size)});
  const count = made("span", tools, {role: "status"});

  const show = start => {
    first = start;
    for (const row of shown) row.hidden = true;
    shown = found.slice(first, first + size);
    for (const row of shown) row.hidden = false;
    back.hidden = next.hidden = found.length <= size;
    back.disabled = !first;
    next.disabled = first + size >= found.length;
    count.textContent = found.length
      ? `Rows ${first + 1} to ${first + shown.length} of ${found.length}` : "No row matches";
  };
  const select = () => {
    const wanted = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    const text = row => [...row.cells].map(cell => cell.textContent).join(" ").toLowerCase();
    if (wanted.length) words ??= new Map(all.map(row => [row, text(row)]));
    found = all.filter(row => wanted.every(word => words.get(row).includes(word))
      && (!marked.checked || row.querySelector(".bad, .warning")));
    show(0);
  };
  filter.oninput = marked.onchange = select;

  const collator = new Intl.Collator("en", {numeric: true});
  heads.forEach((head, column) => {
    const button = document.createElement("button");
    button.append(...head.childNodes);
    head.append(button);
    button.onclick = () => {
      const way = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const other of heads) other.removeAttribute("aria-sort");
      head.setAttribute("aria-sort", way > 0 ? "ascending" : "descending");
      const numeric = head.classList.contains("r");
      const keyed = all.map(row => {
        const text = row.cells[column].textContent, number = parseFloat(text);
        return {row, text, number, blank: numeric ? isNaN(number) : !text};
      });
      keyed.sort((a, b) => a.blank - b.blank
        || way * (numeric ? a.number - b.number || 0 : collator.compare(a.text, b.text)));
      keyed.forEach(({row}, n) => { all[n] = row; });
      body.replaceChildren();
      for (const row of all) body.append(row);
      select();
    };
  });

  showers.set(body, row => {
    if (!found.includes(row)) {
      [filter.value, marked.checked] = ["", false];
      select();
    }
    show(found.indexOf(row) - found.indexOf(row) % size);
  });
  show(0);
}

function goToRow(anchor) {
  const row = document.getElementById(anchor), shower = showers.get(row?.parentNode);
  if (!shower) return;
  shower(row);
  document.querySelector("tr.chosen")?.classList.remove("chosen");
  row.classList.add("chosen");
  row.scrollIntoView({block: "center"});
}
addEventListener("hashchange", () => goToRow(location.hash.slice(1)));
document.addEventListener("click", event => {
  if (event.target.hash === location.hash) goToRow(location.hash.slice(1));
});
goToRow(location.hash.slice(1));
