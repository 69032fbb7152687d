// From inputs as they are typed to an outcome. `typed` maps each name to a text, or for a list to a map for each item.

/** A fault in one input, which a page can point at. */
class BadInput extends Refusal {
  constructor(input, item, message) {
    super(message);
    this.input = input, this.item = item;
  }
}

function readValue(symbol, text, item) {
  try {
    if (!isWord(text)) throw new Refusal("it takes one value, not a list");
    if (!symbol.choices) return parseQuantity(text, symbol.unit);
    const word = text.trim(), like = symbol.choices.filter((choice) => choice.toLowerCase() === word.toLowerCase());
    if (like.includes(word) || like.length === 1) return { value: like.includes(word) ? word : like[0] };
    throw new Refusal(`'${word.slice(0, 60)}' is not a choice. The choices are: ${symbol.choices.join(", ")}`);
  } catch (error) {
    throw error instanceof Refusal ? new BadInput(symbol.name, item, error.message) : error;
  }
}

function readInputs(namespace, typed) {
  const given = new Map();

  function stack(symbol, texts, listed) {
    const parts = texts.map((text, item) => text !== undefined && readValue(symbol, text, listed ? item : undefined));
    const value = parts.map((one) => (one ? one.value : symbol.choices ? "" : NaN));
    given.set(symbol.name, { value, unit: parts.find((one) => one.unit)?.unit });
  }
  for (const [name, entry] of typed) {
    const symbol = namespace.symbols.get(name), { fields } = symbol;
    if (!fields) stack(symbol, [entry]);
    else if (isWord(entry) || entry.length > DATA.most.items) {
      throw new BadInput(name, undefined, `expected a list of up to ${DATA.most.items} items, each with ${fields.join(", ")}`);
    } else {
      const odd = entry.flatMap((item) => [...item.keys()]).find((key) => !fields.includes(key));
      if (odd !== undefined) throw new BadInput(name, undefined, `it has no field '${odd}'`);
      given.set(name, { value: entry.map(() => 0) });
      for (const key of fields) stack(namespace.symbols.get(`${name}.${key}`), entry.map((item) => item.get(key)), true);
    }
  }
  return given;
}

/** The outcome of a symbol. Its `idle` names the inputs that were given and are not used. */
function calculate(namespace, name, typed, extrapolate = false) {
  const symbol = namespace.symbols.get(name), names = [...typed.keys()];
  for (const key of names) {
    if (!namespace.symbols.has(key) || key.includes(".") || (key === name && symbol.definition)) throw new Refusal(`${symbol.id} has no input '${key}'`);
  }
  const reached = namespace.closure([name], names, true);
  const idle = names.filter((key) => !reached.includes(key) && !namespace.symbols.get(key).constant);
  for (const cover of names.filter((key) => reached.includes(key))) {
    const hidden = idle.find((key) => namespace.closure([cover]).includes(key));
    if (hidden) throw new BadInput(hidden, undefined, `it has no effect, since ${cover} is given; keep one`);
  }
  return Object.assign(new Outcome(new Scope(namespace, readInputs(namespace, typed), { extrapolate }), name), { idle });
}
