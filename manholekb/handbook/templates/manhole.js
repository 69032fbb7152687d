// The form of one manhole, which has a box for each key of a manhole file.
const UNITS_OF = { size: ["mm", "in"], height: ["m", "ft"], flow: ["L/s", "cfs"] };
/** The keys that most manholes need, in order, and what each is called. The other keys are folded away. */
const USUAL_KEYS = {
  "": { name: "Name", diameter: "Diameter", benching: "Benching", rim: "Rim level", surface_flow: "Surface inflow" },
  outlet_: { section: "Section", diameter: "Diameter", width: "Width", height: "Height", invert: "Invert level", HGL: "Water level (HGL)" },
  "inflows.": { name: "Name", section: "Section", diameter: "Diameter", width: "Width", height: "Height", flow: "Flow", invert: "Invert level", deflection: "Deflection" },
};
const OTHER_LABELS = { EGL: "Energy level (EGL)", n: "Manning's n", k_s: "Roughness k_s", stated_K: "Your own K", depth: "Flow depth" };
const EXAMPLE = [
  ["name", "Example"], ["diameter", "1200 mm"], ["benching", "half"], ["rim", "52.40 m"],
  ["outlet_diameter", "300 mm"], ["outlet_invert", "50.00 m"], ["outlet_HGL", "51.10 m"],
  ["inflows", "[{diameter: 300 mm, flow: 90 L/s, invert: 50.00 m, deflection: 45 deg}]"],
];

const link = [...new URLSearchParams(location.search)];
const system = el("select", { id: "system", name: "units" }, new Option("SI", "si"), new Option("US", "us"));
const [extrapolate, extrapolateOption] = extrapolateBox(link, "Let methods extrapolate outside their published ranges");

function useSystem(field) {
  const { name, unit } = field.symbol, sized = /(diameter|width|height)$/.test(name);
  const kind = unit?.text === "m" ? (sized ? "size" : "height") : unit && alike(unit, parseUnit("L/s")) && "flow";
  if (kind && !field.box.value) choose(field.units, UNITS_OF[kind][system.selectedIndex]);
  return field;
}

/** The fields of the chamber, the outlet or an inflow, by their keys in the file. */
function partFields(prefix) {
  const keys = unique([...Object.keys(USUAL_KEYS[prefix]), ...MANHOLE.keys[prefix].all]).filter((key) => key !== "inflows");
  return new Map(keys.flatMap((key) => {
    const label = USUAL_KEYS[prefix][key] ?? OTHER_LABELS[key] ?? sentence(key.replace("_", " ")).slice(0, -1);
    const words = prefix !== "outlet_" && MANHOLE.heading.includes(key), symbol = words ? { name: key } : DESCRIPTION.symbols.get(prefix + key);
    const about = symbol?.unit?.powers.at(-1) ? MANHOLE.angles : symbol?.about;
    return symbol ? [[key, useSystem(new Field({ ...symbol, about }, label))]] : [];
  }));
}

function layOut(prefix, fields, more) {
  const those = (usual) => [...fields].filter(([key]) => key in USUAL_KEYS[prefix] === usual).map(([, field]) => field.element);
  // Sizes that a new section has no use for are cleared.
  fields.get("section")?.box.addEventListener("input", () => unusedSizes(fields).forEach((key) => (fields.get(key).box.value = "")));
  return [those(true), folded(more, those(false))];
}

const unusedSizes = (fields) => (["", "circular"].includes(fields.get("section").box.value) ? ["width", "height"] : ["diameter"]);

/** A box that holds a value is never hidden. */
function showSizes(fields) {
  for (const key of ["diameter", "width", "height"]) fields.get(key).element.hidden = unusedSizes(fields).includes(key) && !fields.get(key).box.value;
}

const chamber = partFields(""), outlet = partFields("outlet_");
const inflows = new ListField({ name: "inflows" }, "inflow", () => partFields("inflows."), (own) => layOut("inflows.", own, "Drop, depth and barrels"));
const fields = new Map([...chamber, ...[...outlet].map(([key, field]) => [`outlet_${key}`, field]), ["inflows", inflows]]);
const fileName = () => `${(chamber.get("name").typed ?? "").replace(/[^\p{L}\p{N}_-]+/gu, "-").replace(/^-|-$/g, "").slice(0, 60) || "manhole"}.yaml`;

function manholeFile() {
  const lines = [...typedIn(chamber)].map(([key, text]) => `${key}: ${scalar(text)}`), pipes = inflows.typed.map((pipe) => `  - ${flowMapping(pipe)}`);
  return ["format: 1", ...lines, `outlet: ${flowMapping(typedIn(outlet))}`, ...(pipes.length ? ["inflows:", ...pipes] : []), ""].join("\n");
}

function save() {
  const href = URL.createObjectURL(new Blob([manholeFile()], { type: "application/yaml" }));
  el("a", { href, download: fileName() }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  show("saved", "For the full calculation sheet, run ", el("code", {}, `manholekb compare ${fileName()}${extrapolate.checked ? " --extrapolate" : ""} -o sheet.pdf`), ".");
}

/** On paper, a title block and a table stand in place of the form. */
function showPrinted(names) {
  const block = MANHOLE.heading.map((key) => el("div", {}, el("dt", {}, chamber.get(key).label), el("dd", {}, chamber.get(key).typed)));
  const said = (part) => [...typedIn(part)].filter(([key]) => !MANHOLE.heading.includes(key)).map(([key, text]) => `${part.get(key).label} ${text}`).join("; ");
  const rows = [["Chamber", chamber], ["Outlet", outlet], ...inflows.items.map((part, n) => [names[n], part])].map(([name, part]) => [name, said(part)]);
  show("printed", el("h1", {}, `${chamber.get("name").typed ?? "Manhole"}: levels and losses by each method`), el("dl", { className: "fields" }, block), table(["Part", "As given"], rows, "ll"));
}

function stillNeeded({ lacking, message }) {
  const owner = (name, item) => (name.includes(".") ? `inflow ${item + 1}` : name.startsWith("outlet_") ? "the outlet" : "the chamber");
  const parts = new Map();
  for (const [name, item] of lacking) {
    const label = fieldOf(fields, name, item).label.replace(/^[A-Z](?!anning)/, (first) => first.toLowerCase());
    parts.set(owner(name, item), unique([...(parts.get(owner(name, item)) ?? []), label]));
  }
  return `Still to give: ${[...parts].map(([part, labels]) => `the ${inWords(labels)} of ${part}`).join("; ")}. ${message}`;
}

function update(fault) {
  [outlet, ...inflows.items].forEach(showSizes);
  const typed = typedIn(fields), pipes = inflows.typed, names = pipes.map((pipe, n) => pipe.get("name") ?? (pipes[1] ? `inflow ${n + 1}` : "inflow"));
  for (const key of MANHOLE.heading) typed.delete(key);
  for (const pipe of typed.get("inflows")) pipe.delete("name");
  showPrinted(names);
  show("saved");
  try {
    if (fault) throw fault;
    showAnswers(compare(typed, extrapolate.checked, saying(names)), names, system.value === "us");
    byId("save").disabled = false;
  } catch (error) {
    const incomplete = error instanceof Incomplete;
    showAnswer(incomplete ? "Fill in the manhole." : "There is no answer.", 0, incomplete ? "" : "bad");
    show("said", incomplete ? callout("note", "", stillNeeded(error)) : callout("bad", "", refusalText(error, fields)));
    show("answers");
    byId("save").disabled = true;
  }
}

show("about", "Describe the manhole once, and see what every method gives for it. ", el("a", { href: linkTo(EXAMPLE) }, "Fill in an example"), " or ", el("a", { href: "?" }, "clear the form"), ".");
show("inputs",
  el("div", { className: "field" }, el("label", { htmlFor: "system" }, "Units"), system, el("span", { className: "hint" }, "for the results and the empty boxes")),
  el("fieldset", {}, el("legend", {}, "Chamber"), layOut("", chamber, "Shape, water depth, your own K and the title block")),
  el("fieldset", {}, el("legend", {}, "Outlet pipe"), layOut("outlet_", outlet, "Energy level, free flow and barrels")),
  inflows.element, extrapolateOption);
system.oninput = () => everyField(fields).forEach(useSystem);
byId("save").onclick = save;
runForm({
  fields,
  update,
  link: () => [...typedIn(fields), ["units", system.value], ...extrapolation(extrapolate.checked)],
  fill() {
    const options = new Map(link);
    inflows.typed = link.length ? [] : [[]];
    system.value = options.get("units") === "us" || (!options.has("units") && /(in|ft)$/.test(options.get("diameter"))) ? "us" : "si";
    everyField(fields).forEach(useSystem);
    fillIn(fields, link.filter(([name]) => name !== "extrapolate" && name !== "units"), "a manhole");
  },
});
