// A `solve`. The whole span of the input is scanned, so that no root, several roots and a step can be told apart.
const SIZES = Array.from({ length: 24 * 60 + 1 }, (_, n) => Number(`1e${Math.floor(n / 60) - 12}`) * 10 ** ((n % 60) / 60));
const ANGLES = Array.from({ length: 1441 }, (_, n) => (n / 2 - 360) * (Math.PI / 180));
const ascending = (numbers) => unique(numbers).sort((a, b) => a - b);

function solveStep(step, use, bound) {
  const [target] = new Reader(step.scope, step).value(use.equals.tree);
  const given = new Map(use.fixed.map((name) => [name, { value: bound.step(name).value }]));
  const [root, said] = target === target ? searched(new Scope(bound.namespace, given), use, target) : [NaN, ""];
  const failed = [root !== root];
  step.value = [root];
  for (const name of bound.bindings.keys()) step.need(bound.step(name), failed);
  if (said) step.report(failed[0] ? "gap" : "note", failed[0] ? not(step.undecided) : ALL, said);
  step.inner = bound.afresh(use.unknown, [root]).step(use.name);
  step.needs.push([step.inner, not(failed)]);
}

/** The one root and a note on any others; or NaN and why there is not exactly one. */
function searched(scope, { name, unknown, printed }, target) {
  const tried = (x, extrapolate = true) => new Outcome(scope.afresh(unknown, [x], { extrapolate }), name);
  const valueAt = (x, outcome = tried(x)) => (outcome.refusal ? NaN : outcome.roots[0].value[0]);
  const { unit } = scope.namespace.symbols.get(unknown), own = (x) => formatValue(x, unit, 6);
  const shown = (y) => formatValue(y, scope.namespace.symbols.get(name).unit, 6), wanted = `${name} = ${shown(target)}`;
  const scan = unit.powers.at(-1) ? ANGLES : [...SIZES.map((x) => -x), 0, ...SIZES];
  const [xs, ys] = narrowed(valueAt, ascending([...scan, ...printed]), target);

  function rounded(root) {
    const near = Array.from({ length: 12 }, (_, n) => toSI(Number(fromSI(root, unit).toPrecision(n + 1)), unit));
    const miss = (x) => abs(valueAt(x) - target), least = miss(root) + 1e-15 * abs(target);
    return near.find((x) => abs(x - root) <= 1e-5 * abs(root) && miss(x) <= least) ?? root;
  }

  function listed(spans) {
    const texts = spans.map((span) => {
      const [low, high] = [own(span[0]), own(span.at(-1))], [below, above] = [span[0] <= -SIZES.at(-1), span.at(-1) >= SIZES.at(-1)];
      return span.length === 1 ? low : below === above ? `${low} to ${high}` : above ? `${low} and above` : `${high} and below`;
    });
    return texts.slice(0, 6).join(", ") + (texts[6] ? " and more" : "");
  }

  if (ys.every(Number.isNaN)) {
    const others = [tried(SIZES[0]), tried(1), tried(SIZES.at(-1))];
    const always = (one) => others.every((other) => other.found(one.topic).some((finding) => finding.text === one.text));
    const fault = others[0].found("missing", "domain").find(always);
    return [NaN, `no ${unknown} gives ${wanted}: ${fault?.topic === "domain" ? fault.message() : others[fault ? 0 : 1].reason()}`];
  }
  const spans = rootSpans(xs, ys, target).map((span) => (span.length > 1 ? span : [rounded(span[0])]));
  const inside = spans.filter((span) => span.some((x) => !tried(x, false).refusal)), chosen = inside.length ? inside : spans;
  if (!chosen.length) {
    const n = ys.findIndex((y, m) => (y - target) * (ys[m + 1] - target) < 0);
    if (n >= 0) return [NaN, `${wanted} falls in a step: at ${unknown} = ${own(xs[n])} it jumps from ${shown(ys[n])} to ${shown(ys[n + 1])}`];
    const nearest = ys.reduce((best, y, m) => (y === y && !(abs(ys[best] - target) <= abs(y - target)) ? m : best), 0);
    return [NaN, `no ${unknown} gives ${wanted}; the nearest is ${shown(ys[nearest])}, at ${unknown} = ${own(xs[nearest])}`];
  }
  if (chosen.length > 1 || chosen[0][0] !== chosen[0].at(-1)) {
    return [NaN, `several values of ${unknown} give ${wanted}: ${listed(chosen)}; choose one, and give it as an input`];
  }
  const others = listed(spans.filter((span) => !chosen.includes(span)));
  return [chosen[0][0], others && `Outside the published range, ${unknown} = ${others} also gives ${wanted}.`];
}

/** Add points round each crossing, each edge of the domain and each close approach. */
function narrowed(valueAt, xs, target) {
  const known = new Map(), values = () => xs.map((x) => known.get(x) ?? known.set(x, valueAt(x)).get(x));
  for (let round = 0; round < 11; round++) {
    const gap = values().map((y) => y - target), side = gap.map((y) => (y === y ? Math.sign(y) : 2)), all = [...xs.keys()].slice(0, -1);
    const dip = (n) => round < 6 && abs(gap[n]) < abs(gap[n - 1]) * (1 - 1e-9) && abs(gap[n]) <= abs(gap[n + 1]);
    const dips = all.filter((n) => dip(n) || dip(n + 1)).sort((a, b) => abs(gap[a]) - abs(gap[b]));
    const changes = all.filter((n) => side[n] !== side[n + 1]), edge = (n) => max(side[n], side[n + 1]) === 2;
    const cells = [...changes.filter((n) => !edge(n)), ...changes.filter(edge), ...dips].filter((n) => xs[n + 1] - xs[n] > 4e-16 * abs(xs[n]));
    if (!cells.length) break;
    xs = ascending([...xs, ...cells.slice(0, 200).flatMap((n) => Array.from({ length: 31 }, (_, k) => xs[n] + (k + 1) * ((xs[n + 1] - xs[n]) / 32)))]);
  }
  return [xs, values()];
}

/** Each root as one value, or as the start, middle and end of a stretch of them. */
function rootSpans(xs, ys, target) {
  const gap = ys.map((y) => abs(y - target)), runs = [];

  // Round a target of 0, rounding is measured against the values close by.
  function around(x) {
    const n = min(max(xs.findIndex((other) => other > x) >>> 0, 1), xs.length - 1), share = min(max((x - xs[n - 1]) / (xs[n] - xs[n - 1]), 0), 1);
    return (gap[n - 1] || 0) * (1 - share) + (gap[n] || 0) * share;
  }
  xs.forEach((x, n) => {
    if (!(gap[n] <= 1e-10 * (abs(target) || max(around(0.99 * x), around(1.01 * x))))) return;
    if (runs.at(-1)?.at(-1) === n - 1) runs.at(-1).push(n);
    else runs.push([n]);
  });
  return runs.map((run) => {
    const flat = run.filter((n) => !gap[n]).map((n) => xs[n]), middle = flat[flat.length >> 1];
    if (flat.at(-1) - flat[0] > 1e-5 * max(abs(flat[0]), abs(flat.at(-1))) + SIZES[0] * 1e5) return [xs[run[0]], middle, xs[run.at(-1)]];
    return [middle ?? xs[run.reduce((best, n) => (gap[n] < gap[best] ? n : best))]];
  });
}
