// The calculator of the symbol that the link names.
const RESULT_UNIT = "result-unit";
const HEADLINES = { missing_input: "Fill in the inputs", out_of_range: "No value: outside the range", impossible: "No value: impossible" };

/** A field for each input. Those that it can do without, and its intermediate steps, are folded away. */
function inputFields(namespace, { name, definition }, linked) {
  const needed = namespace.closure([name]), reached = namespace.closure([name], [], true), fields = new Map();
  const groups = { needed: [], optional: [], steps: [] };
  for (const symbol of namespace.symbols.values()) {
    if (symbol.list || (symbol.name === name && definition) || !(reached.includes(symbol.name) || linked.includes(symbol.name))) continue;
    const wanted = needed.includes(symbol.name) && (symbol.definition ? linked.includes(symbol.name) : !symbol.hasValue && !symbol.constant);
    const group = wanted ? "needed" : symbol.definition ? "steps" : "optional";
    const parts = (symbol.fields ?? []).map((key) => [key, namespace.symbols.get(`${symbol.name}.${key}`)]);
    const item = () => new Map(parts.map(([key, part]) => [key, new Field(part, key)]));
    const layOut = (own) => {
      const those = (used) => [...own.values()].filter((one) => needed.includes(one.symbol.name) === used).map((one) => one.element);
      return group === "needed" ? [those(true), folded("More", those(false))] : [those(true), those(false)];
    };
    const field = symbol.fields ? new ListField(symbol, "item", item, layOut) : new Field(symbol, symbol.name);
    if (symbol.fields) field.element.prepend(el("p", {}, el("strong", {}, symbol.name), symbol.about && `: ${symbol.about}`));
    if (symbol.fields && group === "needed" && !symbol.hasDefault) field.add();
    fields.set(symbol.name, field);
    groups[group][wanted && symbol.definition ? "unshift" : "push"](field.element);
  }
  show("inputs", groups.needed, folded("Optional inputs, constants and those that check a limit", groups.optional),
    folded("Give an intermediate step directly", groups.steps));
  return fields;
}

/** Each published limit that bears on the result, and whether it is met. */
function limitRows(outcome) {
  const checks = outcome.order.flatMap((step) => step.checks.filter(({ limit }) => limit.needs).map((check) => ({ step, ...check })));
  const rows = checks.map(({ step, limit, condition, failed }) => {
    const counts = (mask) => any(and(mask, outcome.active.get(step)));
    const verdict = counts(failed) ? "NOT MET" : counts(or(condition.undecided, step.unknown)) ? "not checked" : "met";
    const tone = verdict === "met" ? "" : verdict === "NOT MET" && limit.topic === "range" ? "bad" : "warning";
    return { cells: [limit.topic === "range" ? "Valid" : "Tested", plainly(limit.needs), verdict], tone };
  });
  return [...new Map(rows.map((row) => [row.cells.join(), row])).values()];
}

function working(outcome) {
  const steps = outcome.order.filter((step) => step.scope === outcome.scope && step.origin === "defined" && step !== outcome.roots[0]);
  const values = (step) => step.value.map((x, item) => (x === x ? step.shown(item) : "–")).join(", ");
  const rows = steps.map((step) => [el("a", { href: ENTRIES.get(step.symbol.id).href }, step.symbol.name), step.symbol.about, values(step)]);
  const idle = outcome.idle.map((name) => `${name} was given, but is not used.`);
  const notes = [...messages(outcome.remarks.filter((one) => !one.caution && one.topic !== "tested" && one.topic !== "unchecked")), ...idle];
  return [
    titled("Limits", table(["Range", "Condition", "Here"], limitRows(outcome), "lll")),
    !outcome.refusal && [
      titled("Steps", table(["Step", "Meaning", "Value"], rows, "llr")),
      titled("Notes and errata", bullets(notes)),
      titled("References", references(outcome.citations())),
    ],
  ];
}

function showResult(outcome, unit) {
  const [root] = outcome.roots, { status } = outcome, missing = status === "missing_input";
  const values = root.value.map((x, item) => (x === x ? root.shown(item, 4, unit) : "blank")).join(", ") || "no items";
  // What the source or the spec warns of comes before a mere difference from the tests.
  const weighty = outcome.refusal ? [] : outcome.found("implausible", "note", "tested", "erratum").filter((one) => one.caution);
  const cautions = messages(weighty), tone = missing ? "" : outcome.refusal ? "bad" : status === "ok" ? undefined : "warning";
  showAnswer(HEADLINES[status] ?? values + (status === "ok" ? "" : " (EXTRAPOLATED)"), cautions.length, tone);
  const cure = outcome.canExtrapolate ? " To work it out anyway, tick the box for extrapolating." : "";
  const lesser = messages(outcome.found("tested", "unchecked").filter((one) => !one.caution));
  show("said", status !== "ok" && callout(missing ? "note" : outcome.refusal ? "bad" : "warning", outcome.refusal ? "" : "Extrapolated", sentence(outcome.reason()), cure),
    !outcome.refusal && [
      root.value.length > 1 && el("p", {}, `There is one value for each item of ${root.symbol.over}, in their order.`),
      cautions.map((text) => callout("warning", "Caution", text)),
      lesser.map((text) => callout("note", "Note", text)),
      byWork(outcome.citations()).map((text) => el("p", { className: "aside" }, `Source: ${text}`)),
    ]);
  show("working", !missing && working(outcome));
}

function startCalculator(link) {
  const first = link.findIndex(([name]) => name === "id"), id = first < 0 ? "" : link.splice(first, 1)[0][1], entry = ENTRIES.get(id);
  const namespace = entry && NAMESPACES[new Map(DATA.spaces).get(id.split(".")[0])], symbol = namespace?.symbols.get(id.replace(/^\w+\./, ""));
  if (!symbol || symbol.fields) {
    const way = new Map(DATA.entries).has(id) ? ["That is a method for a whole manhole. ", el("a", { href: "manhole.html" }, "Work out a manhole")]
      : [id && `This handbook has no formula '${id}'. `, el("a", { href: `search.html${linkTo([["q", id.split(".").pop()]])}` }, "Search for a formula")];
    return show("about", way, ".");
  }
  const fields = inputFields(namespace, symbol, link.map(([name]) => name)), units = offerUnits(byId("unit"), symbol);
  const [extrapolate, option] = extrapolateBox(link, "Extrapolate outside the published range");
  const pairs = (typed, outside) => [["id", id], ...typed, ...extrapolation(outside)];
  document.querySelector("h1").textContent = sentence(symbol.about || id).slice(0, -1);
  document.title = `${id} · manholekb`;
  show("about", el("a", { href: entry.href }, id), entry.pack && ` is from the pack ${entry.pack}, which is not part of manholekb`, ". ",
    entry.example && el("span", { className: "buttons" }, el("a", { href: linkTo(pairs(entry.example, entry.extrapolate)) }, "Fill in the worked example"), " or ",
      el("a", { href: linkTo([["id", id]]) }, "clear the inputs"), "."));
  byId("symbol").textContent = `${symbol.name} =`;
  byId("inputs").append(option);
  if (entry.html) byId("formula").innerHTML = `<h2>Formula</h2>${entry.html}`; // The build made this, and escaped every text in it.
  units.oninput = () => byId("inputs").oninput();

  runForm({
    fields,
    link: () => [...pairs(typedIn(fields), extrapolate.checked), ...(units.selectedIndex ? [[RESULT_UNIT, units.value]] : [])],
    fill() {
      const wanted = new Map(link).get(RESULT_UNIT);
      fillIn(fields, link.filter(([name]) => name !== "extrapolate" && name !== RESULT_UNIT), id);
      if (wanted && (symbol.choices || !alike(parseUnit(wanted), symbol.unit))) throw new Refusal(`${id} cannot be given in ${wanted}`);
      if (wanted) choose(units, wanted);
    },
    update(fault) {
      const unit = units.selectedIndex ? parseUnit(units.value) : symbol.unit;
      let outcome = null;
      try {
        if (fault) throw fault;
        showResult((outcome = calculate(namespace, symbol.name, typedIn(fields), extrapolate.checked)), unit);
        for (const { step, mask } of outcome.found("missing").filter((one) => one.step.scope === outcome.scope && one.step.symbol.list)) {
          mask.forEach((blank, item) => blank && fieldOf(fields, step.symbol.name, item)?.blame("this is needed"));
        }
      } catch (error) {
        showAnswer("No value", 0, "bad");
        show("said", callout("bad", "", refusalText(error, fields)));
        show("working");
      }
      byId("symbol").hidden = !outcome || Boolean(outcome.refusal);
      showCurve(outcome, unit, entry.along);
    },
  });
}

startCalculator([...new URLSearchParams(location.search)]);
