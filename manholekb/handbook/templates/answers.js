// What the methods say of a manhole, in words and tables.
const METHOD_ENTRIES = new Map(DATA.entries);

const BREACHES = { range: "Outside its range", tested: "Unlike the source's tests", domain: "These values break a rule" };

/** A finding in plain words, with the condition only where it is a plain range. `names` are those of the inflows. */
function saying(names) {
  return ({ topic, text, limit, values, mask }) => {
    const ranged = limit && (!limit.about || (limit.needs && !/[=!]=| or /.test(limit.bounds))), label = BREACHES[topic];
    const why = !limit ? [text] : ranged ? [`${label ?? "An unlikely value"} (${plainly(limit.bounds)})`, limit.about] : [(label ? `${label}: ` : "") + limit.about];
    const here = values.filter(([, value]) => /^-?\d/.test(value)).map(([name, value]) => `${name.replace(/^inflows\./, "its ")} = ${value}`).join(", ");
    const pipe = mask.length > 1 && names[mask.indexOf(true)];
    return [...why, here && `Here${pipe ? `, for ${pipe},` : ""} ${here}`].filter(Boolean).map(sentence).join(" ");
  };
}

/** How values are written in a system of units. */
function wording(us, byLevels) {
  const [loss, height, size, flow] = (us ? ["ft", "ft", "in", "cfs"] : ["mm", "m", "mm", "L/s"]).map(parseUnit);
  const level = (x) => formatIn(x, height, 1, true);
  return {
    level,
    K: (x) => ((abs(x) >= 0.01 && abs(x) < 1000) || !x ? evenly(x, 3, "toFixed").toFixed(3) : formatNumber(x, 3)),
    loss: (x) => formatValue(x, loss, 3),
    size: (...sizes) => `${sizes.map((x) => formatIn(x, size)).join("×")} ${size.text}`,
    flow: (x) => (x ? formatValue(x, flow) : "no flow"),
    datum: byLevels ? `levels in ${height.text}` : `heights above the outlet invert in ${height.text}`,
    above: byLevels ? "" : " above the outlet invert",
    range(values) {
      const known = values.filter(Number.isFinite);
      return known.length ? `${unique([min(...known), max(...known)].map(level)).join(" to ")} ${height.text}` : "";
    },
  };
}

/** Each text once, with the ids of the answers that have it. */
function shared(answers, textsOf) {
  const found = new Map();
  for (const answer of answers) for (const text of textsOf(answer)) found.set(text, [...(found.get(text) ?? []), answer.id]);
  return [...found].map(([text, ids]) => [el("strong", {}, inWords(ids)), ": ", sentence(text.replace(/\.\. /g, ". "))]);
}

function spreadText(alike, computed, words) {
  const [low, high] = [alike[0], alike.at(-1)], apart = computed.filter((one) => one.method.includes_drop).map((one) => one.id);
  const left = apart.length ? ` The loss by ${inWords(apart)} includes the drop itself, so is not compared.` : "";
  if (!low) return `No method gives a value ${computed.length ? "that can be compared " : ""}for this manhole.${left}`;
  if (low === high) return `Only ${low.id} gives a loss to compare, so there is no spread.${left}`;
  const mark = low.status === "ok" && high.status === "ok" ? "" : ", with an EXTRAPOLATED end";
  return `Spread of ${alike.length} methods: K = ${words.K(low.K)} to ${words.K(high.K)}, or ${words.loss(low.head_loss)} to ${words.loss(high.head_loss)}${mark}.${left}`;
}

function methodTable(computed, hasRim, words) {
  const rows = computed.map((one) => {
    const { href, error } = METHOD_ENTRIES.get(one.id), { pack, includes_drop, about } = one.method;
    const marks = [one.status !== "ok" && "EXTRAPOLATED", one.unreliable ? "UNRELIABLE" : one.cautions.length && "caution"].filter(Boolean);
    const name = [el("a", { href, title: about }, one.id), pack && ` [pack ${pack}]`], levels = [one.EGL, ...(hasRim ? [one.freeboard] : [])];
    const status = (marks.join(", ") || "ok") + (includes_drop ? "; includes the drop" : "");
    const cells = [name, words.K(one.K), words.loss(one.head_loss), status, ...levels.map((x) => words.range([x])), error ?? ""];
    return { cells, tone: one.freeboard < 0 ? "bad" : one.status !== "ok" || one.unreliable ? "warning" : "" };
  });
  return table(["Method", "K", "Head loss", "Status", "Energy level", ...(hasRim ? ["Freeboard"] : []), "Error"], rows, "lrrlrrr");
}

/** `names` are those of the inflows. */
function showAnswers(comparison, names, us) {
  const { flow, answers, alike } = comparison, { given } = flow.scope, words = wording(us, given.has("outlet_invert"));
  const computed = answers.filter((one) => one.computed), general = flow.cautions(saying(names));
  const levelled = computed.filter((one) => one.hasLevels && !one.unreliable).sort((a, b) => a.EGL - b.EGL);
  const [level, freeboard] = ["EGL", "freeboard"].map((key) => words.range(levelled.map((one) => one[key])));
  const outside = levelled.some((one) => one.status !== "ok") ? " This includes an EXTRAPOLATED level." : "";
  const headline = level
    ? `By ${levelled[1] ? `${levelled.length} methods` : levelled[0].id}, the energy level in the chamber is ${level}${words.above}.${freeboard && ` The freeboard is ${freeboard}.`}${outside}`
    : "No method gives a level for this manhole.";
  const floods = levelled.filter((one) => one.freeboard < 0).map((one) => one.id);
  const cautions = shared(computed, (one) => [...one.outside, ...one.cautions].filter((text) => !general.includes(text)));
  const inPipes = names.filter(() => level).map((name, n) => {
    const [HGL, EGL] = ["HGL", "EGL"].map((key) => words.range(levelled.map((one) => one.inflows[n][key])));
    return `In ${name === "inflow" ? "the inflow" : name}, the HGL is ${HGL} and the EGL is ${EGL}. `;
  });
  showAnswer(headline, general.length + cautions.length, floods.length ? "bad" : general.length || outside ? "warning" : "");
  show("said", floods.length > 0 && callout("bad", "The manhole may flood", `the energy level is above the rim by ${inWords(floods)}.`),
    general.map((text) => callout("warning", "Caution", text)));

  const [outflow, velocity] = flow.roots.map((root) => root.value[0]), speed = formatValue(velocity, parseUnit(us ? "ft/s" : "m/s"));
  const basis = `K is on the outlet velocity head (${words.flow(outflow)} at ${speed})${names[1] ? ", and is weighted by the flows in the inflow pipes" : ""}.`;
  const pipeRows = computed.flatMap((one) => one.inflows.map((pipe, n) =>
    [n ? "" : one.id, names[n], words.K(pipe.K), words.loss(pipe.head_loss), words.range([pipe.HGL]), words.range([pipe.EGL]), isWord(pipe.state) ? pipe.state.replace("_", " ") : ""]));
  const refused = answers.filter((one) => !one.computed && !one.method.stated), cited = computed.flatMap((one) => one.citations);
  const open = [...byId("answers").querySelectorAll("details")].filter((one) => one.open).map((one) => one.firstChild.textContent);
  show("answers",
    inPipes.length > 0 && el("p", {}, inPipes),
    drawManhole(comparison, levelled, names, words),
    methodTable(computed, given.has("rim"), words),
    el("p", {}, el("strong", {}, spreadText(alike, computed, words))),
    computed.length > 0 && el("p", { className: "aside" }, `${basis} ${DATA.basis}`),
    titled("Cautions", bullets(cautions)),
    titled("Methods that give no value", bullets(shared(refused, (one) => [one.reason]))),
    folded("Each inflow pipe", table(["Method", "Inflow", "K", "Head loss", "HGL", "EGL", "State"], pipeRows, "llrrrrl")),
    folded("Notes and errata", bullets(shared(computed, (one) => one.notes))),
    folded("Sources", bullets(shared(computed, (one) => byWork(one.citations))), references(cited)));
  if (cautions.length) byId("answers").querySelector("section").id = "cautions";
  if (cautions.length && !general.length) byId("flag").firstChild.href = "#cautions";
  for (const one of byId("answers").querySelectorAll("details")) one.open = open.includes(one.firstChild.textContent);
}
