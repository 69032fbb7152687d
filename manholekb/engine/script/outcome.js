// What an evaluation amounts to: its limits, notes, status and citations.
const messages = (findings, say) => unique(findings.map((finding) => finding.message(say)));

/** Check a step's limits, and find the notes and errata that apply to it. */
function attach(step) {
  if (step.checks) return;
  step.checks = [];
  if (step.origin === "part") return;
  const { symbol, scope } = step, known = not(step.unknown);

  function holds(when, inDoubt) {
    const tried = when && part(scope, when, symbol);
    return tried ? and(known, (inDoubt ? or : except)(tried.value, tried.undecided)) : known;
  }
  for (const name of step.followers) step.later.push([scope.step(name), ALL]);
  for (const field of (symbol.fields ?? []).map((key) => scope.step(`${symbol.name}.${key}`))) step.later.push([field, not(field.unknown)]);
  for (const limit of symbol.limits) {
    const condition = part(scope, limit.when, symbol), failed = except(known, or(condition.value, condition.undecided));
    step.checks.push({ limit, condition, failed });
    step.later.push([condition, except(known, limit.topic === "implausible" ? condition.undecided : condition.unknown)]);
    step.report(limit.topic, failed, limit.text, (item) => scope.valuesIn(limit.when.names, item), { weight: limit.weight, limit });
    if (limit.needs && any(condition.unknown)) {
      const behind = reachable([condition], (one) => one.needs.map(([other]) => other).filter((other) => any(other.unknown)));
      const absent = unique(behind.filter((one) => one.findings.some((f) => f.topic === "missing")).map((one) => one.symbol.name));
      step.report("unchecked", and(known, condition.unknown), `Not checked, for want of ${absent.join(", ")}: ${limit.needs}`);
    }
  }
  for (const note of step.given?.notes ?? []) step.report("note", known, note);
  if (symbol.definition && step.origin !== "defined") return;
  for (const { text, when, angle, weight, show = [] } of symbol.notes) {
    const mask = angle ? part(scope, angle).value.map((x) => abs(x) > 2 * Math.PI) : holds(when, false);
    if (any(mask)) show.forEach((name) => scope.step(name));
    step.report("note", mask, text, (item) => scope.valuesIn(show, item), { weight });
  }
  if (!symbol.hasValue && symbol.hasDefault && step.origin !== "default") return;
  for (const { text, when, weight } of symbol.errata) step.report("erratum", holds(when, true), text, null, { weight });
}

/** Evaluates symbols, by name, or formulas. `active` maps each step that counts to the mask of where it does. */
class Outcome {
  constructor(scope, ...wanted) {
    this.scope = scope, this.active = new Map();
    this.roots = wanted.map((one) => (isWord(one) ? scope.step(one) : part(scope, one)));
    this.refusals = Object.keys(DATA.refusals).filter((topic) => topic !== "range" || !scope.run.extrapolate);
    this.spread();
    this.order = this.inOrder();
    this.findings = this.gather();
    this.refusal = this.found(...this.refusals)[0];
    this.status = DATA.refusals[this.refusal?.topic] ?? (this.found("range").length ? "extrapolated" : "ok");
  }

  spread() {
    const { active } = this, queue = this.roots.map((root) => [root, ALL]), grown = new Set();
    while (queue.length || grown.size) {
      let [step, mask] = queue.pop() ?? [];
      if (step) {
        const known = active.get(step);
        if (known === ALL || (known && !any(except(mask, known)))) continue;
        active.set(step, !known || mask === ALL ? mask : or(mask, known));
        if (known) {
          grown.add(step);
          continue;
        }
        attach(step);
      } else grown.delete((step = [...grown].reduce((a, b) => (a.finished > b.finished ? a : b))));
      mask = active.get(step);
      for (const [other, used] of step.needs.concat(step.later)) {
        if (active.get(other) === ALL) continue;
        const both = mask === ALL ? used : used === ALL ? mask : and(mask, used);
        if (any(both) || !both.length) queue.push([other, other.fit(both)]);
      }
    }
  }

  /** Each step after those that it is computed from. */
  inOrder() {
    const seen = new Set(), order = [];
    const visit = ([step]) => {
      if (seen.has(step) || !this.active.has(step)) return;
      seen.add(step);
      step.needs.forEach(visit);
      order.push(step);
    };
    let done = 0;
    for (const root of this.roots) for (visit([root]); done < order.length; done++) order[done].later.forEach(visit);
    return order;
  }

  /** One slip makes all that follows from it unlikely too, so only the first is told. */
  gather() {
    const relevant = new Set(reachable(this.roots, (step) => {
      const aside = (other) => step.checks.some((check) => check.condition === other && !check.limit.needs);
      return this.active.has(step) ? step.needs.concat(step.later).map(([other]) => other).filter((other) => !aside(other)) : [];
    }));
    const slipped = new Set(), found = [];
    for (const step of this.order) {
      const follows = slipped.size && step.needs.some(([other]) => slipped.has(other));
      if (follows) slipped.add(step);
      for (const finding of step.findings) {
        const mask = and(finding.mask, this.active.get(step)), slip = finding.topic === "implausible";
        if (!any(mask) || !(finding.topic in DATA.refusals || relevant.has(step)) || (slip && follows)) continue;
        if (slip) slipped.add(step);
        found.push(new Finding({ ...finding, mask }));
      }
    }
    return found;
  }

  found(...topics) {
    return topics.flatMap((topic) => this.findings.filter((finding) => finding.topic === topic));
  }

  get canExtrapolate() {
    return this.status === "out_of_range" && !this.found("gap", "invalid").length;
  }

  /** Why it is refused or extrapolated; empty if it is ok. */
  reason(say) {
    const first = this.refusal ?? this.found("range")[0];
    if (!first || first.topic === "missing") return first ? this.missing() : "";
    const reasons = messages(this.found(first.topic), say);
    const cause = this.refusal && this.found("implausible").find((slip) => slip.step !== first.step);
    return (first.topic === "range" ? reasons.join(". ") : reasons[0]) + (cause ? `. Caution: ${cause.message(say)}` : "");
  }

  missing() {
    const names = unique(this.found("missing").map(({ step: { symbol, scope: { opener } } }) => {
      const hint = symbol.fields ? `a list of ${symbol.fields.join(", ")}` : symbol.choices?.join(" | ") ?? symbol.unit.text.replace(/^1$/, "");
      const about = [symbol.about, hint].filter(Boolean).join(", ");
      return symbol.name + (about && ` (${about})`) + (opener ? ` in the 'with' of ${opener.symbol.id}` : "");
    }));
    const [root, other] = this.roots, needs = other ? [] : root.needs.map(([step]) => step);
    const ways = unique(needs.filter((s) => s.origin === "defined" && s.scope === root.scope && any(s.unknown)).map((s) => s.symbol.name));
    return `missing input${names[1] ? "s" : ""}: ${names.join("; ")}${ways.length ? `; or give ${ways.join(", ")} directly` : ""}`;
  }

  notes() {
    const outside = this.scope.run.extrapolate ? messages(this.found("range")) : [];
    return [...outside.map((text) => `Extrapolated: ${text}`), ...messages(this.found(...DATA.notes))];
  }

  /** Its notes and errata, with likely slips first. */
  get remarks() {
    return this.found(...DATA.notes, "erratum");
  }

  cautions(say) {
    return messages(this.remarks.filter((finding) => finding.caution), say);
  }

  /** The numbers of the citations of every formula, branch and table that counts, starting with those asked for. */
  citations() {
    const reached = reachable(this.roots, (step) => (step.inner ? [step.inner] : []));
    const steps = unique([...reached, ...this.order.filter((step) => !step.symbol.constant).reverse()]);
    return unique(steps.flatMap((step) => {
      const counts = (mask) => any(and(mask, this.active.get(step) ?? NONE));
      if (!["defined", "value", "default"].includes(step.origin) || !counts(ALL)) return [];
      const taken = step.branches.filter(([, mask]) => counts(mask)).map(([branch]) => branch.citation);
      return taken.length ? taken : [step.symbol.citation];
    })).filter((number) => number !== null);
  }
}

/** The citations with each work named once. The first place is the result's own, and the others follow by number. */
function byWork(numbers) {
  const cited = numbers.map((number) => DATA.citations[number]), places = new Map();
  for (const one of [...cited.filter((c) => c.work), ...cited.filter((c) => !c.work)]) {
    const key = JSON.stringify([one.work, one.pack, one.references]);
    places.set(key, [...(places.get(key) ?? []), one]);
  }
  const padded = (cite) => cite.replace(/\d+/g, (digits) => digits.padStart(9, "0"));
  return [...places.values()].map(([{ work, cite, pack }, ...others]) => {
    const rest = others.map((one) => one.cite).sort((a, b) => (padded(a) > padded(b)) - (padded(a) < padded(b)));
    const text = [work, [cite, ...rest].filter(Boolean).join("; ")].filter(Boolean).join(", ");
    return pack ? `${text} [pack ${pack}]`.trim() : text;
  });
}
