// Evaluating one formula for a step: arithmetic, conditions, the functions of lists, and tables.
const { sqrt, exp, log10, sin, cos, tan, sinh, cosh, tanh, asin, acos, atan, atan2, abs, min, max, log: ln, pow: power } = Math;
const floor = (x) => Math.floor(x + DATA.tolerance * abs(x)) + 0, ceil = (x) => 0 - floor(-x);
const slack = (x) => DATA.tolerance * abs(x);
const COMPARISONS = {
  "<": (a, b) => a < b - slack(b),
  "<=": (a, b) => a <= b + slack(b),
  ">": (a, b) => a > b + slack(b),
  ">=": (a, b) => a >= b - slack(b),
  "==": (a, b) => (isWord(a) ? a === b : abs(a - b) <= slack(b)),
  "!=": (a, b) => (isWord(a) ? a !== b : abs(a - b) > slack(b)),
};
const difference = pairwise((a, b) => (a - b) * (abs(a - b) > slack(b)) + 0);

/** A step for a condition or formula that defines no symbol. */
function part(scope, formula, symbol = { id: "this condition" }) {
  const step = new Step(scope, symbol, "part");
  step.formula = formula;
  step.value = new Reader(scope, step).value(formula.tree);
  return step.finish();
}

/** The value of one of a step's own formulas, in SI. */
function result(step, formula, mask) {
  const { fitted, unit } = step.symbol, value = new Reader(step.scope, step, fitted).value(formula.tree, mask);
  return fitted ? value.map((x) => toSI(x, unit)) : value;
}

/** Evaluates trees in a scope, and records on `owner` each step that they use. */
class Reader {
  constructor(scope, owner, fitted = null, pairs = null) {
    this.scope = scope, this.owner = owner, this.fitted = fitted, this.pairs = pairs;
  }

  value(node, mask = ALL) {
    const { scope, owner } = this, kind = node[0], first = node[1], second = node[2];
    switch (kind) {
      case "choice":
        return [first];
      case "name": {
        const found = owner.need(scope.step(first), mask), unit = this.fitted?.get(first);
        return unit ? found.map((x) => fromSI(x, unit)) : found;
      }
      case "given": {
        const asked = scope.step(first);
        if (asked.items !== null && !(owner.reduces || asked.symbol.fields)) owner.items = asked.items;
        return not(asked.unknown);
      }
      case "not":
        return not(this.value(first, mask));
      case "and": case "or": {
        const left = this.value(first, mask), rest = (kind === "and" ? and : except)(mask, left);
        return any(rest) ? (kind === "and" ? and : or)(left, this.value(second, rest)) : left;
      }
      case "compare": {
        const values = node.slice(2).map((operand) => this.value(operand, mask));
        return first.reduce((holds, op, n) => and(holds, pairwise(COMPARISONS[op])(values[n], values[n + 1])), ALL);
      }
      case "first": case "second": {
        const found = new Reader(scope, owner, this.fitted).value(first, this.pairs.keep);
        return this.pairs[kind].map((item) => at(found, item));
      }
      case "reduce":
        return owner.need(this.reduction(...node.slice(1)), mask);
    }
    const found = kind === "-"
      ? difference(this.value(first, mask), this.value(second, mask))
      : each(ARITHMETIC[first], ...node.slice(2).map((leaf) => this.value(leaf, mask)));
    if (!found.every(Number.isFinite)) owner.invalid = or(owner.invalid, owner.own(except(mask, found.map(Number.isFinite))));
    return found;
  }

  reduction(name, over, position, filter, ...parts) {
    const { scope } = this, step = new Step(scope, this.owner.symbol, "part", true), listed = scope.step(over);
    const reader = new Reader(scope, step, this.fitted);
    step.need(listed, listed.origin === "defined" ? NONE : ALL);
    let keep = listed.value.map((_, n) => name !== "item" || n + 1 === position);
    if (filter) keep = and(keep, new Reader(scope, step).value(filter, keep));
    if (name === "count") step.value = [keep.filter(Boolean).length];
    else if (name === "best_pair") step.value = [reader.bestPair(parts, keep)];
    else {
      const [gather, start] = { largest: [max, -Infinity], smallest: [min, Infinity] }[name] ?? [(a, b) => a + b, 0];
      step.value = [where(keep, reader.value(parts[0], keep), [start]).reduce((a, b) => gather(a, b), start)];
      const text = `${step.symbol.id} takes ${name}(...) of '${over}', which has no such item`;
      if (name !== "sum") step.report("invalid", except([!any(keep)], step.undecided), text);
    }
    return step.finish();
  }

  bestPair(parts, keep) {
    if (keep.length > DATA.most.paired) throw new Refusal(`${this.owner.symbol.id}: best_pair takes a list of at most ${DATA.most.paired} items`);
    const pairs = keep.flatMap((_, a) => keep.flatMap((_, b) => (a === b ? [] : [[a, b]])));
    const both = pairs.map(([a, b]) => keep[a] && keep[b]), [first, second] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    const reader = new Reader(this.scope, this.owner, this.fitted, { first, second, keep: and(keep, anyItem(both)) });
    const [value, score] = [parts[0], parts.at(-1)].map((tree) => reader.value(tree, both));
    const best = max(...where(both, score, [-Infinity])), tied = and(both, score.map((x) => COMPARISONS["=="](x, best)));
    return any(both) ? max(...where(tied, value, [-Infinity])) : 0;
  }
}

/** The value of a table, at or between its printed points. */
function lookUp(step, table) {
  const { choices } = step.symbol;
  let total = null;

  function descend(level, depth, weight, mask) {
    if (level.at) return step.report("gap", mask, `${table.where} prints no value for ${level.at.join(", ")}`);
    if (!level.points) {
      const add = (sum, counts, share, x) => (!counts || !share ? sum : choices ? x : sum + share * x);
      total = each(add, total ?? [choices ? "" : 0], mask, weight, level.expr ? result(step, level.expr, mask) : [level.number]);
      return level.note && step.report("note", [...mask], level.note);
    }
    const key = table.keys[depth], { points } = level, x = new Reader(step.scope, step).value(key.formula.tree, mask);
    const shown = (point) => (isWord(point) ? point : formatValue(point, UNITS[level.unit], 6));
    const detail = (item) => [[key.text, shown(at(x, item))]];
    mask = except(mask, step.undecided);
    let shares = points.map((point) => x.map((one) => Number(COMPARISONS["=="](one, point))));
    const off = except(mask, x.map((_, item) => shares.some((share) => share[item])));
    if (any(off) && (!key.note || points.length < 2 || choices)) {
      step.report("gap", off, `${table.where} gives values only for ${points.map(shown).join(", ")}`, detail);
    } else if (any(off)) {
      const outside = and(off, x.map((one) => one < points[0] || one > points.at(-1)));
      const span = `${shown(points[0])} to ${shown(points.at(-1))}`;
      if (!table.hold) step.report("range", outside, `outside ${table.where}, which covers ${span}`, detail);
      step.report("note", except(off, outside), key.note);
      shares = shares.map((share, n) => where(off, x.map((one) => {
        const left = min(max(points.findLastIndex((point) => point < one), 0), points.length - 2);
        const along = (one - points[left]) / (points[left + 1] - points[left]), held = table.hold ? min(max(along, 0), 1) : along;
        return n === left ? 1 - held : n === left + 1 ? held : 0;
      }), share));
    }
    shares.forEach((share, n) => {
      const used = and(mask, share.map((one) => one !== 0));
      if (any(used)) descend(level.inner[n], depth + 1, each((a, b) => a * b, weight, share), used);
    });
  }
  descend(table.grid, 0, [1], ALL);
  return total ?? BLANK;
}
