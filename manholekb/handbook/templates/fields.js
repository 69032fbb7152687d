// The boxes of a form, and the link that holds what is in them. Every text goes into the page as text.
const byId = (id) => document.getElementById(id);
// A first word that is a symbol keeps its case.
const sentence = (text) => text.replace(/^(a |[a-z](?=[a-z]+(,|;|:| (?!=)|$)))/, (first) => first.toUpperCase()).replace(/[^.?]$/, "$&.");
const inWords = (words) => (words[1] ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words.join(""));
const OFFERED = "m mm ft in m^2 ft^2 ha acre m^3 L ft^3 m/s ft/s L/s m^3/s cfs m^2/s ft^2/s m/s^2 ft/s^2 deg rad s min h degC degF kg/m^3 mg/L kPa psi"
  .split(" ").map(parseUnit);

function el(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat(Infinity).filter((child) => child || child === ""));
  return made;
}

function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children.flat(Infinity).filter(Boolean));
  return made;
}

const show = (id, ...children) => byId(id).replaceChildren(...el("div", {}, children).childNodes);
const callout = (tone, label, ...text) => el("p", { className: `callout ${tone}` }, label && el("strong", {}, `${label}: `), text);
const bullets = (items) => items.length > 0 && el("ul", {}, items.map((item) => el("li", {}, item)));
const titled = (title, ...content) => content.flat().some(Boolean) && el("section", {}, el("h2", {}, title), content);
const folded = (title, ...content) => content.flat().some(Boolean) && el("details", {}, el("summary", {}, title), content);
const references = (citations) =>
  unique(citations.flatMap((number) => DATA.citations[number].references)).map((text) => el("p", { className: "small" }, text));

const plainly = (text) => text.replaceAll("<=", "≤").replaceAll(">=", "≥").replaceAll("==", "=").replace(/(\d)\[([^\]]+)\]/g, "$1 $2");

/** The answer stays in view when its cautions do not, so it says how many there are. */
function showAnswer(text, cautions = 0, tone = cautions ? "warning" : "") {
  document.querySelector("output").value = text;
  document.querySelector(".answer").className = `answer ${tone}`;
  show("flag", cautions > 0 && el("a", { href: "#said" }, cautions > 1 ? `Read the ${cautions} cautions` : "Read the caution"));
}

/** `sides` has l or r for each column. */
function table(head, rows, sides) {
  const line = (tag, cells, className = "") => el("tr", { className }, cells.map((text, n) => {
    const cell = el(tag, { className: sides[n] ?? "l" }, text);
    cell.dataset.head = head[n]; // A narrow screen has no room for columns, and shows this beside each value.
    return cell;
  }));
  const body = rows.map((row) => line("td", row.cells ?? row, row.tone));
  return rows.length > 0 && el("div", { className: "table" }, el("table", {}, el("thead", {}, line("th", head)), el("tbody", {}, body)));
}

/** Choose a value in a list, to which it is added if it is new. */
function choose(select, value, label = value) {
  if (![...select.options].some((option) => option.value === value)) select.add(new Option(label, value));
  select.value = value;
}

/** Fill a list with the units that suit a symbol. It is hidden where there is no choice to make. */
function offerUnits(select, { unit, choices }) {
  const texts = unique([unit, ...OFFERED.filter((other) => alike(other, unit))].map((one) => one.text));
  select.replaceChildren(...texts.map((text) => new Option(text.replace("^2", "²").replace("^3", "³"), text)));
  select.hidden = Boolean(choices) || unit.text === "1";
  return select;
}

let fieldsMade = 0;

/** One input. Its `typed` is the text with its unit, or undefined if it is blank. */
class Field {
  constructor(symbol, label) {
    const { name } = symbol, id = `field-${++fieldsMade}`, usual = symbol.preset?.get(name)?.typed;
    this.symbol = symbol, this.label = label;
    this.box = symbol.choices
      ? el("select", { id, name }, new Option(usual ? `${usual} (if not chosen)` : "", ""), symbol.choices.map((choice) => new Option(choice)))
      : el("input", { id, name, placeholder: usual?.replace(/^0 .*/, "0") ?? " ", spellcheck: false, autocapitalize: "off", maxLength: 200 });
    this.units = symbol.unit && offerUnits(el("select", { ariaLabel: `Unit of ${label}` }), symbol);
    this.fault = el("span", { className: "fault" });
    const hint = el("span", { id: `${id}-hint`, className: "hint" }, symbol.about, this.fault);
    this.box.setAttribute("aria-describedby", hint.id);
    this.element = el("div", { className: "field" }, el("label", { htmlFor: id }, label), this.box, this.units, hint);
  }

  get typed() {
    const text = this.box.value.trim();
    if (!this.units || this.units.hidden) return text || undefined;
    const { digits, gradient, unit } = splitQuantity(text);
    this.units.disabled = Boolean(unit || gradient); // A unit that is typed in the box wins.
    return (digits && !this.units.disabled ? `${text} ${this.units.value}`.trim() : text) || undefined;
  }

  set typed(text) {
    if (!isWord(text)) throw new Refusal(`${this.symbol.name} takes one value, not a list`);
    if (this.symbol.choices) return choose(this.box, text);
    const { digits, gradient, unit } = splitQuantity(text), apart = digits && !gradient && this.units && !this.units.hidden;
    this.box.value = apart ? digits : text;
    if (apart) choose(this.units, unit, unit || "no unit");
  }

  blame(text) {
    this.fault.textContent = text && sentence(text);
    this.box.ariaInvalid = text ? "true" : null;
  }
}

/** A list, with a group of fields for each item. `makeItem` gives them as a map, and `layOut` arranges them. */
class ListField {
  constructor(symbol, noun, makeItem, layOut) {
    Object.assign(this, { symbol, noun, makeItem, layOut, items: [], touched: false, rows: el("div") });
    this.adder = el("button", { type: "button", onclick: () => this.changed([...this.add().values()][0].box) }, `Add an ${noun}`);
    this.element = el("div", { className: "list" }, this.rows, this.adder);
  }

  add() {
    const fields = this.makeItem(), remove = () => {
      this.items.splice(this.items.indexOf(fields), 1);
      group.remove();
      this.changed(this.adder);
    };
    const group = el("fieldset", {}, el("legend"), this.layOut(fields), el("button", { type: "button", onclick: remove }));
    this.items.push(fields);
    this.rows.append(group);
    this.number();
    return fields;
  }

  number() {
    [...this.rows.children].forEach((group, n) => {
      group.firstChild.textContent = `${this.noun[0].toUpperCase()}${this.noun.slice(1)} ${n + 1}`;
      group.lastChild.textContent = `Remove ${this.noun} ${n + 1}`;
    });
  }

  changed(focus) {
    this.touched = true;
    this.number();
    focus.focus();
    this.element.dispatchEvent(new Event("input", { bubbles: true }));
  }

  get typed() {
    const items = this.items.map(typedIn);
    return this.touched || items.some((item) => item.size) ? items : undefined;
  }

  set typed(given) {
    const items = isWord(given) ? readList(this.symbol.name, given) : given;
    this.items = [], this.touched = true;
    this.rows.replaceChildren();
    for (const item of items) fillIn(this.add(), item, this.symbol.name);
  }
}

const typedIn = (fields) => new Map([...fields].map(([name, field]) => [name, field.typed]).filter(([, typed]) => typed !== undefined));
const everyField = (fields) => [...fields.values()].flatMap((field) => field.items?.flatMap(everyField) ?? field);

/** The field of a symbol, which for a field of a list is in one of its items. */
function fieldOf(fields, name, item) {
  const [head, key] = name.split(".");
  return key ? fields.get(head)?.items[item]?.get(key) : fields.get(head);
}

function fillIn(fields, pairs, owner) {
  const names = pairs.map(([name]) => name), odd = names.find((name) => !fields.has(name));
  const twice = names.find((name, n) => names.indexOf(name) < n);
  for (const [name, typed] of pairs) {
    if (!fields.has(name) || typed === "") continue;
    fields.get(name).typed = typed;
    for (let part = fields.get(name).element; (part = part.parentElement?.closest("details")); ) part.open = true;
  }
  if (odd !== undefined) throw new Refusal(`${owner} has no input '${odd}'`);
  if (twice !== undefined) throw new Refusal(`${twice} is given twice`);
}

/** A list as the command line takes it: `[{Q: 90 L/s, D: 300 mm}]`. */
function readList(name, text) {
  const unreadable = new Refusal(`cannot read the list ${name}`), quoted = String.raw`"(?:[^"\\]|\\["\\])*"`;

  function pieces(whole, pattern) {
    const found = [...whole.matchAll(new RegExp(String.raw`\s*${pattern}\s*(?:,|$)`, "gy"))];
    if (found.map((one) => one[0]).join("").trim() !== whole.trim() || found.length > 100) throw unreadable;
    return found;
  }
  const inside = text.match(/^\s*\[(.*)\]\s*$/s)?.[1] ?? "?";
  return pieces(inside, String.raw`\{((?:${quoted}|[^{}"])*)\}`).map(([, item]) =>
    pieces(item, String.raw`([^\s:,]+): ?(${quoted}|[^,"]*)`).map(([, key, value]) =>
      [key, value[0] === '"' ? value.slice(1, -1).replace(/\\(.)/g, "$1") : value.trim()]));
}

/** Plain words and quantities stay bare, and all else is quoted as YAML reads it. */
function scalar(text) {
  if (/^(?!(null|true|false)$)-?\w[\w ./^+-]*$/i.test(text)) return text;
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, " ");
}
const flowMapping = (pairs) => `{${[...pairs].map(([key, text]) => `${key}: ${scalar(text)}`).join(", ")}}`;

function linkTo(pairs) {
  const texts = pairs.map(([name, typed]) => [name, isWord(typed) ? typed : `[${typed.map(flowMapping).join(", ")}]`]);
  return `?${new URLSearchParams(texts)}`.replaceAll("%2F", "/");
}

/**
 * Run a form. `fill` puts the link's values into it, and `link` gives the pairs that stand for it.
 * `update` is given any fault of the link, which holds until the reader changes something.
 */
function runForm({ fields, fill, link, update }) {
  const form = byId("inputs"), address = () => new URL(linkTo(link()), location.href).href, copy = byId("copy"), label = copy.textContent;
  let fault = null, waiting;
  try {
    fill();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    fault = new Refusal(`this link is faulty: ${error.message}. Check every input, and change any one to go on`);
  }
  form.onsubmit = (event) => event.preventDefault();
  form.oninput = () => {
    everyField(fields).forEach((field) => field.blame(""));
    update(null);
    copy.textContent = label;
    clearTimeout(waiting);
    waiting = setTimeout(() => history.replaceState(null, "", address()), 200); // Browsers limit how often this is done.
  };
  copy.onclick = async () => {
    try {
      await navigator.clipboard.writeText(address());
      copy.textContent = "The link is copied";
    } catch {
      copy.textContent = "Copy the link from the address bar";
    }
  };
  byId("print").onclick = () => print();
  addEventListener("beforeprint", () => document.querySelectorAll("#results details").forEach((one) => (one.open = true)));
  form.parentElement.hidden = false;
  update(fault);
}

/** A refusal in words. One that lies in an input is also shown beside it. Any other error still leaves no stale result. */
function refusalText(error, fields) {
  if (!(error instanceof Refusal)) {
    reportError(error);
    return "This page could not work that out. Use the manholekb command for it.";
  }
  if (!(error instanceof BadInput)) return sentence(error.message);
  const field = fieldOf(fields, error.input, error.item), noun = fields.get(error.input.split(".")[0])?.noun;
  field?.blame?.(error.message);
  return `${field?.label ?? error.input}${error.item === undefined ? "" : ` of ${noun} ${error.item + 1}`}: ${error.message}.`;
}

const extrapolation = (wanted) => (wanted ? [["extrapolate", "1"]] : []);

/** The box for extrapolating, ticked if the link asks for that, and the element that holds it. */
function extrapolateBox(link, text) {
  const box = el("input", { type: "checkbox", name: "extrapolate", checked: ["1", "true"].includes(new Map(link).get("extrapolate")) });
  return [box, el("p", { className: "check" }, el("label", {}, box, ` ${text}`))];
}
