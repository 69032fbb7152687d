// Reading and showing quantities. It reads fewer spellings than `manholekb.units`, and refuses the rest.
class Refusal extends Error {}

const UNITS = DATA.units;
const PURE = { text: "1", factor: 1, offset: 0, powers: UNITS[0].powers.map(() => 0), kind: "a pure number" };
const UNIT_NAMES = new Map(DATA.names), ANY_CASE = new Map(DATA.anyCase);
const toSI = (x, unit) => x * unit.factor + unit.offset;
const fromSI = (x, unit) => (x - unit.offset) / unit.factor;
const alike = (a, b) => a.powers.every((power, n) => Math.abs(power - b.powers[n]) < 1e-9);

function parseUnit(text) {
  if (text === "1") return PURE;
  const unreadable = new Refusal(`this page cannot read the unit '${text}'; write it like mm, L/s or m^3/s`);
  const plain = text.replace(/[²³]/g, (sign) => `^${sign.normalize("NFKC")}`).replace(/^1? ?\//, "/")
    .replace(/\/\(([^()/]+)\)$/, (_, below) => `/${below.replace(/[*·]/g, "/")}`);
  const factors = [...plain.matchAll(/ ?([/*·]?) ?([°º]?[^\s\d/*·^().,+-]+)(?:\^(-?\d+(?:\.\d+)?)|\^\((-?\d+)\/([1-9]\d*)\)|(\d))?/gy)];
  if (!plain || factors.map((found) => found[0]).join("") !== plain) throw unreadable;
  let unit = { ...PURE, text };
  for (const [n, [, joint, name, power, over, under, digit]] of factors.entries()) {
    const one = UNITS[ANY_CASE.get(name.toLowerCase()) ?? UNIT_NAMES.get(name)];
    if (!one || (n ? !joint : /[*·]/.test(joint))) throw unreadable;
    const raised = (joint === "/" ? -1 : 1) * (power ?? over ?? digit ?? 1) / (under ?? 1);
    if (factors.length === 1 && raised === 1) return { ...one, text };
    const powers = unit.powers.map((sum, base) => sum + raised * one.powers[base]);
    unit = { ...unit, powers, factor: unit.factor * one.factor ** raised, us: unit.us || one.us };
  }
  const like = UNITS.find((other) => alike(other, unit));
  return { ...unit, factor: Number(unit.factor.toPrecision(15)), kind: like?.kind ?? "another kind of quantity", length: like?.length };
}

/** The number and the unit of a text, both as typed. A gradient is all number. */
function splitQuantity(typed) {
  const text = typed.replace(/[−–]/g, "-").trim().replace(/\s+/g, " ");
  if (/^1 ?((in|:) ?\d+(\.\d\d?)?|\/ ?\d+)$/i.test(text)) return { digits: text, gradient: text.match(/[\d.]+$/)[0], unit: "" };
  const [, digits, unit] = text.match(/^([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d{1,3}(?!\d))?) ?(1 ?\/ ?\D.*|[^\d.,].*|)$/i) ?? [];
  return { digits, unit };
}

/** The product of two numbers as they are written in decimals, so that 300 mm is the very same number as 0.3 m. */
function decimalProduct(...numbers) {
  const [a, b] = numbers.map((x) => {
    const [, whole, fraction, exponent] = x.toExponential().match(/(-?\d)\.?(\d*)e(.*)/);
    return { digits: BigInt(whole + fraction), exponent: exponent - fraction.length };
  });
  return Number(`${a.digits * b.digits}e${a.exponent + b.exponent}`);
}

/** A value in SI with the unit that it came in, which must suit the unit `own`. */
function parseQuantity(text, own) {
  const { digits, gradient, unit: spelt } = splitQuantity(text);
  if (/±|\+ ?\/? ?-/.test(text)) throw new Refusal("this page takes no tolerance; give the nominal value");
  if (!digits) throw new Refusal(`cannot read '${text.slice(0, 60)}'; write one number and its unit, as 300 mm`);
  if (/^[-+]?[1-9]\d{0,2},\d{3}(?!\d)/.test(digits)) {
    throw new Refusal(`'${digits}' is ambiguous; write ${digits.replace(",", "")} or ${Number(digits.replace(",", "."))}`);
  }
  const number = gradient ? 1 / gradient : Number(digits.replace(",", "."));
  const unit = spelt ? parseUnit(spelt) : gradient ? PURE : own;
  if (!spelt && !gradient && (number || own.offset) && !(alike(own, PURE) && own.factor === 1)) {
    throw new Refusal(`this is ${own.kind} and needs a unit; add yours, such as ${own.text}`);
  }
  if (!alike(unit, own)) {
    const cure = own.text === "1" ? "give a plain number" : `give it in ${own.text} or the like`;
    throw new Refusal(`'${spelt || digits}' is ${unit.kind}, not ${own.kind}; ${cure}`);
  }
  const value = unit.factor === 1 || !Number.isFinite(number) ? number : decimalProduct(number, unit.factor);
  if (!(Math.abs(value) <= 1e300)) throw new Refusal(`'${text}' is too large; check it`);
  return { value: value + unit.offset, unit };
}

/** `toFixed` or `toExponential`, but with an exact half going to the even digit, as in Python. */
function evenly(x, places, method) {
  const [, kept, rest, exponent] = x[method](Math.min(places + 60, 100)).match(new RegExp(`^(-?\\d+\\.\\d{${places}})(\\d*)(.*)`));
  return /^50*$/.test(rest) && /[02468]\.?$/.test(kept) ? Number(kept + exponent) : Number(x[method](places));
}

function formatNumber(x, digits = 4) {
  if (!Number.isFinite(x)) return x !== x ? "nan" : x > 0 ? "inf" : "-inf";
  const rounded = evenly(x, digits - 1, "toExponential") + 0;
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return plain ? String(rounded) : rounded.toExponential().replace("+", "");
}

/** An SI value as a number in a unit. A level, or a length as long as one, keeps 1 mm or 0.01 ft. */
function formatIn(si, unit, digits = 4, level = false) {
  const x = fromSI(si, unit), [step, long] = unit.us ? [0.003048, 30.48] : [0.001, 10];
  if (!unit.length || !(Math.abs(si) < 1e5) || (!level && (Math.abs(toSI(x, unit)) < long || unit.factor > 1))) return formatNumber(x, digits);
  if (!level && Math.abs(x - Math.round(x)) <= 1e-12 * Math.abs(x)) return String(Math.round(x));
  const least = Math.max(0, Math.ceil(Math.log10(unit.factor / step) - 1e-5));
  const places = digits > 4 && x ? Math.min(Math.max(least, digits - 1 - Math.floor(Math.log10(Math.abs(x)))), 40) : least;
  const [before, after = ""] = (evenly(x, places, "toFixed") + 0).toFixed(places).split(".");
  return `${before}.${after.replace(/0+$/, "").padEnd(least, "0")}`.replace(/\.$/, "");
}

function formatValue(si, unit, digits, level) {
  return formatIn(si, unit, digits, level) + (unit.text === "1" ? "" : ` ${unit.text}`);
}
