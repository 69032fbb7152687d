// Every method applied to one manhole, as `manholekb compare` does it.
const MANHOLE = DATA.manhole, DESCRIPTION = NAMESPACES[MANHOLE.namespace];

/** Inputs that have yet to be given. Each has the name of its symbol, and the item if it is of a pipe. */
class Incomplete extends Refusal {
  constructor(lacking, message) {
    super(message);
    this.lacking = lacking;
  }
}

/** A manhole file must have some keys, one way to the water level, and the outlet's invert for any level. */
function requireKeys(typed) {
  const has = (...names) => names.some((name) => typed.has(name)), pipes = typed.get("inflows"), lacking = [];
  const parts = [["", (key) => has(key)], ["outlet_", (key) => has(`outlet_${key}`)], ...pipes.map((pipe, item) => ["inflows.", (key) => pipe.has(key), item])];
  for (const [prefix, holds, item] of parts) {
    const { all, required = [], dependentRequired = {} } = MANHOLE.keys[prefix];
    const section = item === undefined ? typed.get("outlet_section") : pipes[item].get("section");
    const sized = !prefix || holds("width") || holds("height") ? [] : (section ?? "circular") === "circular" ? ["diameter"] : ["width", "height"];
    const needed = [...sized, ...required, ...all.filter(holds).flatMap((key) => dependentRequired[key] ?? [])];
    lacking.push(...needed.filter((key) => DESCRIPTION.symbols.has(prefix + key) && !holds(key)).map((key) => [prefix + key, item]));
    if (!has("outlet_invert") && all.some((key) => holds(key) && DESCRIPTION.symbols.get(prefix + key)?.level)) lacking.push(["outlet_invert"]);
  }
  let cure = "";
  if (!has("water_depth", "outlet_HGL", "outlet_EGL") && !(has("outlet_slope") && has("outlet_n", "outlet_k_s"))) {
    lacking.push([has("outlet_slope") ? "outlet_n" : "outlet_HGL"]);
    cure = "For the water level, give the outlet's invert and HGL, or its slope and roughness, or the water depth.";
  }
  if (lacking.length) throw new Incomplete(lacking, cure);
}

/** The values of a manhole, or a refusal if they cannot be. `say` words a finding. */
function readDescription(typed, say) {
  const given = readInputs(DESCRIPTION, typed);
  requireKeys(typed);
  const outcome = new Outcome(new Scope(DESCRIPTION, given), ...MANHOLE.limited, "outlet_velocity", "inflow_velocity");
  const faults = outcome.found("domain", "gap"), fault = faults.find((one) => one.step.origin === "given") ?? faults[0];
  if (fault?.topic === "gap") {
    const reason = fault.text.replace(`${fault.step.symbol.id}: `, ""), slip = outcome.found("implausible").find((one) => one.step !== fault.step);
    throw new Refusal(`${reason}. Check the pipe's size and flow, and the outlet's level${slip ? `. Caution: ${slip.message(say)}` : ""}`);
  }
  if (fault) throw new Refusal((fault.limit.about ? new Finding({ ...fault, text: `impossible; ${fault.limit.about}` }) : fault).message(say));
  return given;
}

/** What one method says of a manhole. `say` words its findings. */
class Answer {
  constructor(method, given, extrapolate, say) {
    const renamed = new Map(method.renamed), namespace = NAMESPACES[method.namespace];
    const values = [...given].flatMap(([name, one]) => [[renamed.get(name) ?? name, one], ...(method.free.includes(name) ? [[name, one]] : [])]);
    const scope = new Scope(namespace, new Map(values), { extrapolate });
    const conditions = method.applies.map(({ when, about }) => ({ about, tried: new Outcome(scope, when) }));
    const unmet = conditions.find(({ tried: { roots: [root] } }) => any(or(not(root.value), root.undecided)));
    const outcome = unmet && !unmet.tried.refusal ? null : new Outcome(scope, ...MANHOLE.roots);
    const status = unmet || ["missing_input", "impossible"].includes(outcome.status) ? "not_applicable" : outcome.status;
    const isOwn = ({ step: { symbol } }) => namespace.own.has(symbol.name) && namespace.symbols.get(symbol.name) === symbol;
    const advice = status === "out_of_range" ? outcome.found("note").filter((one) => one.caution && isOwn(one)).map((one) => one.text) : [];
    Object.assign(this, { method, id: method.id, status, computed: status === "ok" || status === "extrapolated" });
    this.reason = !outcome ? unmet.about : [(unmet?.tried ?? outcome).reason(say), ...advice].join(". ");
    if (this.computed) this.work(outcome, say);
  }

  work(outcome, say) {
    const { scope } = outcome, { chamber, pipe, givesLevels, beside, includes_drop } = this.method;
    const [K, loss, ...weighted] = outcome.roots.map((root) => root.value);
    const levels = new Outcome(scope, ...MANHOLE.roots, chamber.EGL, ...Object.values(pipe));
    this.hasLevels = givesLevels && !levels.refusal;
    const valuesOf = (names) => Object.entries(names).map(([key, name]) => [key, this.hasLevels ? new Outcome(scope, name).roots[0].value : BLANK]);
    const inItem = (values, item) => Object.fromEntries(values.map(([key, value]) => [key, at(value, item)]));
    Object.assign(this, { K: weighted[0][0], head_loss: weighted[1][0] }, inItem(valuesOf(chamber), 0));
    const inPipes = [["K", K], ["head_loss", loss], ...valuesOf(pipe)];
    this.inflows = scope.step("inflows").value.map((_, item) => inItem(inPipes, item));

    const bears = ({ roots: [root] }) => any(except(root.value, root.undecided));
    const further = beside.filter(({ when }) => bears(new Outcome(scope, when))).map(({ names }) => new Outcome(scope, ...names));
    const outcomes = [this.hasLevels ? levels : outcome, ...further.filter((one) => !one.refusal)];
    const lacking = [levels, ...further].filter((one) => one.refusal).map((one) =>
      `There is no answer for ${one === levels ? "the level in the chamber" : one.roots[0].symbol.about}. ${one.refusal.message(say)}`);
    const remarks = outcomes.flatMap((one) => one.remarks);
    this.cautions = [...messages(remarks.filter((one) => one.caution), say), ...lacking];
    this.notes = messages(remarks.filter((one) => !one.caution), say);
    this.outside = messages(outcomes.flatMap((one) => one.found("range")), say);
    this.unreliable = remarks.some((one) => one.weight === "unreliable");
    this.inSpread = !includes_drop && !this.unreliable;
    const isOwn = (number) => (DATA.citations[number].work || DATA.citations[number].pack) && !MANHOLE.shared.includes(number);
    this.citations = unique(outcomes.flatMap((one) => one.citations())).filter(isOwn);
  }
}

/** `answers` are in the order of their K. `flow` is the working that they share, and `alike` those in the spread. */
function compare(typed, extrapolate = false, say) {
  const given = readDescription(typed, say), shared = ["outflow", "outlet_velocity", "inflow_velocity", "turn", "shape"];
  const flow = new Outcome(new Scope(DESCRIPTION, given), ...shared, ...[...given.keys()].filter((name) => !name.includes(".")));
  if (flow.refusal) throw new Refusal(flow.reason(say));
  const rank = (one) => (one.computed ? Number(one.method.includes_drop) : one.status === "out_of_range" ? 2 : 3);
  const answers = MANHOLE.methods.map((method) => new Answer(method, given, extrapolate, say));
  answers.sort((a, b) => rank(a) - rank(b) || a.K - b.K || 0);
  return { flow, answers, alike: answers.filter((one) => one.inSpread) };
}
