// The symbols and the record of an evaluation. Each value or mask is an array: of one element, or of one for each item.
const ALL = [true], NONE = [false], BLANK = [NaN];
const at = (array, item) => array[array.length > 1 ? item : 0];
const isWord = (x) => typeof x === "string";
const unique = (things) => [...new Set(things)];

/** Element by element, where an array of one element stands for every item. */
function each(work, ...arrays) {
  let length = 1;
  for (const array of arrays) if (array.length !== 1) length = array.length;
  const found = [], row = [];
  for (let n = 0; n < length; n++) {
    for (let k = 0; k < arrays.length; k++) row[k] = at(arrays[k], n);
    found.push(work.apply(null, row));
  }
  return found;
}
const pairwise = (work) => (a, b) => (a.length === 1 && b.length === 1 ? [work(a[0], b[0])] : each(work, a, b));
const and = pairwise((a, b) => a && b), or = pairwise((a, b) => a || b), except = pairwise((a, b) => a && !b);
const not = (mask) => mask.map((x) => !x);
const any = (mask) => mask.includes(true);
const anyItem = (mask) => (mask.length === 1 ? mask : [any(mask)]);
const where = (mask, a, b) => each((holds, x, y) => (holds ? x : y), mask, a, b);

function reachable(starts, following) {
  const found = new Set(starts);
  for (const one of found) for (const other of following(one)) found.add(other);
  return [...found];
}

// The data leaves out what is empty. Giving every symbol every key keeps the evaluator quick.
const EMPTY = Object.fromEntries(DATA.symbols.flatMap(Object.keys).map((key) => [key, undefined]));
const SYMBOLS = DATA.symbols.map(({ unit, preset = [], fitted = [], ...rest }) => ({
  ...EMPTY, limits: [], notes: [], errata: [], needs: [], checks: [], ...rest,
  unit: UNITS[unit],
  fitted: fitted.length ? new Map(fitted.map(([name, number]) => [name, UNITS[number]])) : null,
  preset: new Map(preset.map(([name, one]) => [name, { ...one, unit: UNITS[one.unit], value: one.value.map((x) => x ?? NaN) }])),
}));

class Namespace {
  constructor({ symbols, own }) {
    this.symbols = new Map(symbols.map((number) => [SYMBOLS[number].name, SYMBOLS[number]]));
    this.own = new Set(own);
    this.moving = new Map();
  }

  /** These symbols and all that they may need, stopping at those given. */
  closure(names, given = [], limits = false) {
    return reachable(names, (name) => {
      const symbol = this.symbols.get(name), stops = given.includes(name) && !symbol.list;
      return [...(stops ? [] : symbol.needs), ...(limits ? symbol.checks : [])].filter((other) => this.symbols.has(other));
    });
  }

  /** The symbol, and those that these names need and that are computed from it. */
  dependents(name, among, given) {
    const fixed = [name, ...given], key = fixed.join(" ");
    if (!this.moving.has(key)) {
      this.moving.set(key, new Set([name, ...this.closure(among, fixed).filter((other) => this.closure([other], fixed).includes(name))]));
    }
    return this.moving.get(key);
  }
}
const NAMESPACES = DATA.namespaces.map((data) => new Namespace(data));

/** Something to be said of a step. `detail` gives the values concerned in an item, as pairs of name and text. */
class Finding {
  constructor(parts) {
    Object.assign(this, parts);
    this.weight ??= "minor";
    this.caution = this.weight !== "minor";
  }

  get values() {
    return this.detail?.(this.mask.indexOf(true)) ?? [];
  }

  /** As the command words it, unless a page has its own way to `say` it. */
  message(say) {
    if (say) return say(this);
    const item = this.mask.indexOf(true), values = this.values.map((pair) => pair.join(" = ")).join(", ");
    return values ? `${values}${this.mask.length > 1 ? ` (item ${item + 1})` : ""}: ${this.text}` : this.text;
  }
}

let stepsFinished = 0;

/** The value of a symbol in a scope, in SI. `unknown` marks a missing input, and `void` any other lack of a value. */
class Step {
  constructor(scope, symbol, origin, reduces = false) {
    this.scope = scope, this.symbol = symbol, this.origin = origin, this.reduces = reduces;
    this.value = BLANK, this.unknown = this.void = this.invalid = NONE;
    this.items = this.checks = this.given = this.formula = this.inner = null;
    this.needs = [], this.later = [], this.findings = [], this.branches = [], this.followers = [];
    this.finished = 0;
  }

  get undecided() {
    return this.unknown === NONE ? this.void : or(this.unknown, this.void);
  }

  fit(mask) {
    return this.items === null ? anyItem(mask) : mask;
  }

  own(mask) {
    return this.reduces ? anyItem(mask) : mask;
  }

  need(other, mask) {
    this.needs.push([other, other.fit(mask)]);
    if (other.items !== null && !this.reduces) this.items = other.items;
    if (other.unknown !== NONE) this.unknown = or(this.unknown, this.own(and(mask, other.unknown)));
    if (other.void !== NONE) this.void = or(this.void, this.own(and(mask, other.void)));
    return other.value;
  }

  report(topic, mask, text, detail, more) {
    if (!any(mask)) return;
    this.findings.push({ topic, step: this, mask, text, detail, ...more });
    if (topic === "missing") this.unknown = or(this.unknown, mask);
    if (topic === "gap" || topic === "invalid") this.void = or(this.void, mask);
  }

  finish() {
    this.finished = ++stepsFinished;
    if (this.invalid !== NONE) {
      const names = this.formula?.names ?? this.symbol.needs, { scope } = this.origin === "bound" ? this.scope.opener : this;
      const text = `${this.symbol.id} has no real, finite value; check the inputs`;
      this.report("invalid", except(this.invalid, this.undecided), text, (item) => scope.valuesIn(names, item));
    }
    if (this.undecided !== NONE && typeof this.value[0] !== "boolean") {
      this.value = where(this.undecided, [isWord(this.value[0]) ? "" : NaN], this.value);
    }
    if (this.items !== null && this.value.length !== this.items) this.value = Array(this.items).fill(this.value[0]);
    return this;
  }

  /** The value as text, in the unit that it was given or declared in. */
  shown(item = 0, digits = 4, unit = this.given?.unit ?? this.symbol.unit) {
    if (!this.value.length || this.symbol.fields) return `${this.value.length} items`;
    const value = at(this.value, item);
    return isWord(value) ? value : formatValue(value, unit, digits, this.symbol.level);
  }
}
