// The result against one input, with the other inputs held. It is worked out between keystrokes.
const PLOT = { width: 480, height: 270, left: 58, right: 468, top: 22, bottom: 228 };

/** Yields after each point, and returns them all. Each has x and y in SI, and a state that is empty where there is no value. */
function* curvePoints({ scope, roots: [root] }, along) {
  const { unit, level } = scope.namespace.symbols.get(along), [here] = scope.given.get(along).value;

  function* between(low, high, count) {
    const points = [];
    for (const x of ascending([here, ...Array.from({ length: count + 1 }, (_, n) => low + ((high - low) * n) / count)])) {
      const found = new Outcome(scope.afresh(along, [x], { extrapolate: scope.run.extrapolate }), root.symbol.name);
      const state = found.refusal ? "" : found.status === "ok" && found.found("tested").length ? "noted" : found.status;
      points.push({ x, y: found.roots[0].value[0], state });
      yield;
    }
    return points;
  }
  const reach = level ? 2 : unit.offset ? 20 : abs(here) || (unit.powers.at(-1) ? Math.PI / 2 : unit.factor);
  const rough = yield* between(here - reach, here + reach, 40), kept = rough.map(({ x, state }) => Boolean(state) || x === here);
  return yield* between(rough[max(kept.indexOf(true) - 1, 0)].x, (rough[kept.lastIndexOf(true) + 1] ?? rough.at(-1)).x, 120);
}

/** Round ticks that span the values, with the function that places a value between two pixels. */
function axis(values, start, end) {
  let [low, high] = [min(...values), max(...values)];
  if (high - low <= 1e-9 * abs(high)) [low, high] = [low - (abs(low) || 1) / 2, high + (abs(high) || 1) / 2];
  const rough = (high - low) / 5, size = 10 ** Math.floor(log10(rough)), step = size * [1, 2, 5, 10].find((k) => k * size >= rough);
  const first = Math.floor(low / step + 1e-9), count = Math.ceil(high / step - 1e-9) - first;
  return { ticks: Array.from({ length: count + 1 }, (_, n) => (first + n) * step), place: (x) => start + ((x / step - first) / count) * (end - start) };
}

function drawCurve(points, { scope, roots: [root], refusal }, along, unit) {
  const given = scope.given.get(along), here = given.value[0], { left, right, top, bottom } = PLOT;
  const sizes = points.filter((point) => point.state).map((point) => abs(point.y)).sort((a, b) => a - b);
  // Values that soar, as near a pole, would flatten the rest.
  const ceiling = max(8 * sizes[sizes.length >> 1] || Infinity, refusal ? 0 : abs(root.value[0]));
  const shown = points.map(({ x, y, state }) => ({ x: fromSI(x, given.unit), y: fromSI(y, unit), state: abs(y) <= ceiling && state, own: x === here }));
  const drawn = shown.filter((point) => point.state), own = shown.find((point) => point.own);
  if (!drawn.length) return [el("figcaption", {}, `No value of ${along} near yours gives a result.`)];
  const across = axis([own, ...drawn].map(({ x }) => x), left, right), up = axis(drawn.map(({ y }) => y), bottom, top);
  const xy = ({ x, y }) => `${across.place(x).toFixed(1)} ${up.place(y).toFixed(1)}`, runs = [];
  shown.forEach((point, n) => {
    if (!point.state || !shown[n - 1]?.state) return;
    if (runs.at(-1)?.last !== n - 1 || runs.at(-1).state !== point.state) runs.push({ state: point.state, d: `M${xy(shown[n - 1])}` });
    runs.at(-1).d += `L${xy(point)}`, runs.at(-1).last = n;
  });
  const title = (name, { text }) => (text === "1" ? name : `${name} [${text}]`), has = (state) => runs.some((run) => run.state === state);
  const caption = [
    refusal ? "The red line is at your input, which gives no value." : "The dot is your result.",
    "The other inputs are held as you gave them.",
    has("noted") && "The curve is dashed where it is unlike what was tested.",
    has("extrapolated") && "It is dotted where it is extrapolated.",
  ].filter(Boolean).join(" ");
  const picture = svg("svg", { viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: "img", "aria-label": `${root.symbol.name} against ${along}` },
    across.ticks.map((x) => [svg("path", { class: "grid", d: `M${across.place(x)} ${top}V${bottom}` }), svg("text", { x: across.place(x), y: bottom + 16 }, formatNumber(x, 6))]),
    up.ticks.map((y) => [svg("path", { class: "grid", d: `M${left} ${up.place(y)}H${right}` }), svg("text", { class: "end", x: left - 6, y: up.place(y) + 4 }, formatNumber(y, 6))]),
    svg("text", { x: (left + right) / 2, y: bottom + 36 }, title(along, given.unit)),
    svg("text", { class: "start", x: 4, y: 12 }, title(root.symbol.name, unit)),
    runs.map(({ state, d }) => svg("path", { class: `line ${state}`, d })),
    refusal ? svg("path", { class: "refused", d: `M${across.place(own.x)} ${top}V${bottom}` })
      : svg("circle", { class: "point", cx: across.place(own.x), cy: up.place(own.y), r: 5 }));
  return [picture, el("figcaption", {}, caption)];
}

let curveWork;

/** Start the curve of an outcome, or hide it. `preferred` names the inputs that its ranges are on. */
function showCurve(outcome, unit, preferred = []) {
  clearTimeout(curveWork);
  const section = byId("curve"), select = section.querySelector("select"), figure = section.querySelector("figure");
  const plain = ([name, given]) => given.unit && !name.includes(".") && !outcome.idle.includes(name);
  // A `solve` searches anew for each point, which would take minutes.
  const curved = outcome && outcome.status !== "missing_input" && !outcome.roots[0].symbol.choices && !outcome.roots[0].symbol.over
    && !outcome.order.some((step) => step.symbol.definition?.equals);
  const names = curved ? [...outcome.scope.given].filter(plain).map(([name]) => name) : [];
  section.hidden = !names.length;
  if (section.hidden) return figure.replaceChildren();
  const along = [select.value, ...preferred, ...names].find((name) => names.includes(name)), work = curvePoints(outcome, along);
  select.replaceChildren(...names.map((name) => new Option(name, name, false, name === along)));
  select.oninput = () => showCurve(outcome, unit);
  figure.ariaBusy = "true";
  curveWork = setTimeout(function slice() {
    for (const until = performance.now() + 8; performance.now() < until; ) {
      const { done, value } = work.next();
      if (!done) continue;
      figure.ariaBusy = null;
      return figure.replaceChildren(...drawCurve(value, outcome, along, unit));
    }
    curveWork = setTimeout(slice);
  });
}
