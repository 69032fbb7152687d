// Evaluating a symbol: from what is given, from a `with`, or by its own definition.
const NOTHING = new Map();

/** The steps of a namespace for given values. Each `use` opens an inner scope, and each trial of a root a `shared` one. */
class Scope {
  constructor(namespace, given, run = {}, opener = null, bindings = NOTHING, shared = null) {
    this.namespace = namespace, this.given = given, this.run = run;
    this.opener = opener, this.bindings = bindings, this.shared = shared;
    this.steps = new Map(), this.inners = new Map();
  }

  /** The same scope with this value too, and nothing evaluated. */
  afresh(name, x, run = this.run, shared = this.shared) {
    return new Scope(this.namespace, new Map(this.given).set(name, { value: x }), run, this.opener, this.bindings, shared);
  }

  step(name) {
    if (!this.steps.has(name)) {
      if (this.shared && !this.shared.moving.has(name)) {
        this.shared.read.add(name);
        return this.shared.scope.step(name);
      }
      const step = this.evaluate(this.namespace.symbols.get(name));
      if (!this.steps.has(name)) this.steps.set(name, step);
    }
    return this.steps.get(name);
  }

  /** The values that have been found for these symbols, as pairs of name and text. */
  valuesIn(names, item) {
    const steps = unique(names).map((name) => this.steps.get(name));
    const known = steps.filter((s) => s && !s.symbol.fields && item < (s.items || item + 1) && !Number.isNaN(at(s.value, item)));
    return known.map((step) => [step.symbol.name, step.shown(item, 6)]);
  }

  evaluate(symbol) {
    const { name, id, choices, over } = symbol, step = new Step(this, symbol, "defined"), head = symbol.list ?? name;
    this.run.steps = (this.run.steps ?? 0) + 1;
    if (this.run.steps > DATA.most.steps) throw new Refusal(`${id} takes more than ${DATA.most.steps} steps; nest fewer 'use' and 'solves'`);
    if (over && over !== name) step.need(this.step(over), this.step(over).origin === "defined" ? NONE : ALL);
    if (this.given.has(head)) this.take(step, this.given);
    else if (this.bindings.has(head)) this.bind(step, this.bindings.get(head));
    else if (this.opener && symbol.constant) return this.opener.scope.step(name);
    else this.define(step, symbol.list ? this.step(head).symbol : symbol);
    if (choices && step.value.length && !step.value.some(isWord)) step.value = [""];
    else if (choices) {
      const words = (step.value = step.value.map((x) => (isWord(x) ? x : "")));
      const other = except(words.map((word) => !choices.includes(word)), step.undecided);
      step.report("gap", other, `${id} covers only ${choices.join(", ")}`, (item) => [[name, at(words, item)]]);
    }
    return step.finish();
  }

  take(step, values) {
    step.origin = "given", step.given = values.get(step.symbol.name) ?? null;
    if (step.given) step.value = step.given.value;
    if (step.given && (step.symbol.fields || step.value.length !== 1)) step.items = step.value.length;
    this.fill(step, step.value.map((x) => x === "" || x !== x));
  }

  /** Where there is no value, work it out from other inputs, take the default or report it as missing. */
  fill(step, blank) {
    const { symbol } = step, usual = !symbol.fields && symbol.preset.get(symbol.name);
    if (step.items !== null) blank = and(blank, Array(step.items).fill(true));
    if (symbol.instead && any(blank)) {
      const [when, expr] = symbol.instead, holds = part(this, when, symbol), taken = except(and(blank, holds.value), holds.undecided);
      if (any(taken)) step.value = where(taken, result(step, expr, taken), step.value);
      if (any(taken) && taken.every(Boolean)) Object.assign(step, { origin: "defined", given: null, formula: expr });
      blank = except(blank, taken);
    }
    if (!any(blank)) return;
    const wholly = blank.every(Boolean);
    if (wholly) step.origin = usual ? "default" : "missing";
    if (!usual) return step.report("missing", except(blank, step.unknown), symbol.name);
    step.value = wholly ? usual.value : where(blank, usual.value, step.value);
    if (wholly) step.given = usual;
    if (symbol.hasDefault && !symbol.quiet) {
      const text = /\p{L}$/u.test(usual.typed) ? usual.typed : step.shown(blank.indexOf(true));
      step.report("note", blank, `${symbol.id} was not given, and is taken as ${text}.`);
    }
  }

  define(step, { definition, hasValue, hasDefault, fields, preset }) {
    if (!definition && (hasValue || (fields && hasDefault))) {
      this.take(step, preset);
      if (step.origin === "given") step.origin = "value";
    } else if (!definition) this.fill(step, ALL);
    else if (definition.expr) step.value = result(step, definition.expr, ALL);
    else if (definition.branches) this.choose(step, definition.branches);
    else if (definition.grid) step.value = lookUp(step, definition);
    else if (definition.sides) solveEquation(step, definition);
    else {
      const scope = new Scope(NAMESPACES[definition.namespace], NOTHING, this.run, step, (definition.passed ??= new Map(definition.bindings)));
      if (definition.equals) return solveStep(step, definition, scope);
      if (!this.inners.has(definition.shared)) this.inners.set(definition.shared, scope);
      step.inner = this.inners.get(definition.shared).step(definition.name);
      step.value = step.need(step.inner, ALL);
    }
  }

  choose(step, branches) {
    const tried = [], detail = (item) => this.valuesIn(tried, item);
    let rest = ALL;
    for (const branch of branches) {
      let taken = rest;
      if (branch.when) {
        tried.push(...branch.when.names);
        const holds = new Reader(this, step).value(branch.when.tree, rest), decided = except(rest, or(step.undecided, step.invalid));
        taken = and(decided, holds), rest = except(decided, holds);
      }
      if (any(taken)) step.branches.push([branch, taken]);
      if (any(taken) && branch.expr) {
        const value = result(step, branch.expr, taken);
        step.value = step.value === BLANK ? value : where(taken, value, step.value);
      } else step.report("gap", taken, branch.refusal, detail);
      if (!branch.when || !any(rest)) return;
    }
    step.report("gap", rest, `no branch of ${step.symbol.id} covers this`, detail);
  }

  bind(step, { formula, items, fields, follows }) {
    const { symbol } = step, outer = this.opener.scope, reader = new Reader(outer, step);
    const own = (item) => item.find(([key]) => key === symbol.name.split(".").pop())?.[1] ?? null;
    step.origin = "bound";
    if (formula) step.formula = formula, step.value = reader.value(formula.tree);
    else if (symbol.fields) {
      if (items) step.items = items.length;
      else step.need(outer.step(follows), ALL);
      step.value = [0];
    } else if (fields) {
      step.formula = own(fields);
      step.value = step.formula ? reader.value(step.formula.tree) : BLANK;
      this.fill(step, step.formula ? NONE : ALL);
    } else if (items.length) {
      step.value = items.map((item, n) => (own(item) ? reader.value(own(item).tree, items.map((_, m) => m === n))[0] : NaN));
      this.fill(step, items.map((item) => !own(item)));
    }
  }
}

/** The last few roots of each equation, with all that their searches read. Every method solves for the same depths. */
const RECENT = new WeakMap();

/** Give the step the root of its equation. */
function solveEquation(step, { sides, between, names, otherwise }) {
  const { scope, symbol } = step, [low, high] = between.map((bound) => new Reader(scope, step).value(bound.tree));
  const moving = scope.namespace.dependents(symbol.name, names, [...scope.given.keys(), ...scope.bindings.keys()]);
  const state = (name, { value, unknown, items } = scope.step(name)) => `${value} ${unknown} ${items}`, bounds = `${low} ${high}`;
  const recent = RECENT.get(moving) ?? [];
  let found = recent.find((one) => one.bounds === bounds && one.read.every(([name, was]) => state(name) === was));
  if (!found) {
    const read = new Set();
    let last;
    const value = settled((x) => {
      const trial = scope.afresh(symbol.name, x, scope.run, { scope, moving, read });
      last = new Step(trial, symbol, "part");
      return sides.map((side) => new Reader(trial, last).value(side));
    }, low, high);
    found = { value, items: last.items, unknown: last.unknown, bounds, read: [...read].map((name) => [name, state(name)]) };
    RECENT.set(moving, [found, ...recent.slice(0, 7)]);
  }
  step.value = found.value;
  step.items = found.items ?? step.items;
  step.unknown = or(step.unknown, found.unknown);
  for (const name of names) if (!moving.has(name)) step.need(scope.step(name), ALL);
  step.invalid = NONE;
  const reason = otherwise || "its equation has no root for these inputs";
  step.report("gap", except(step.value.map(Number.isNaN), step.undecided), `${symbol.id}: ${reason}`);
  step.followers = names.filter((name) => moving.has(name) && name !== symbol.name);
}

/** The true root of an equation between two bounds, else NaN. Its last trial is the root. */
function settled(sides, low, high) {
  const residual = (x) => each((a, b) => a - b, ...sides(x)), ends = [residual(low), residual(high)];
  const searches = each(bracketed, low, high, ...ends);
  let states = searches.map((search) => search.next());
  while (states.some((state) => !state.done)) {
    const found = residual(states.map((state) => state.value));
    states = states.map((state, item) => (state.done ? state : searches[item].next(at(found, item))));
  }
  const roots = states.map((state) => state.value), met = sides(each((x, a, b) => (x === x ? x : (a + b) / 2), roots, low, high));
  const near = (left, right, fa, fb) => abs(left - right) <= DATA.residual * (abs(left) + abs(right)) + 1e-14 * max(abs(fa), abs(fb));
  return where(each(near, ...met, ...ends), roots, BLANK);
}

/** Chandrupatla's method. It yields each value to try, is sent the residual there, and returns the root. */
function* bracketed(a, b, fa, fb) {
  let root = fa === 0 ? a : fb === 0 ? b : NaN, t = 0.5, c, fc;
  for (let left = Math.sign(fa) * Math.sign(fb) < 0 ? 200 : 0; left; left--) {
    const x = a + t * (b - a), fx = yield x;
    if (fx !== fx) return NaN;
    if (Math.sign(fx) === Math.sign(fa)) [c, fc] = [a, fa];
    else [c, fc, b, fb] = [b, fb, a, fa];
    a = x, fa = fx, root = abs(fa) < abs(fb) ? a : b;
    const least = (4e-16 * abs(root) + 1e-300) / abs(b - a), xi = (a - b) / (c - b), phi = (fa - fb) / (fc - fb);
    if (!(least < 0.5) || fx === 0) break;
    const smooth = phi ** 2 < xi && (1 - phi) ** 2 < 1 - xi;
    t = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb);
    t = min(max(smooth ? t : 0.5, least), 1 - least);
  }
  return root;
}
