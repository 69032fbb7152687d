// A manhole in plan and in section. It draws the levels that it is given, in m, and works none out.
const LINE = 13;
const clipped = (text) => (text.length > 13 ? `${text.slice(0, 12)}…` : text);
const shape = (look, ...points) => svg("polyline", { class: look, points: points.join(" ") });
const rectangle = (look, left, right, top, bottom) => svg("rect", { class: look, x: min(left, right), y: top, width: abs(right - left), height: max(bottom - top, 0) });
const flowArrow = (x, y) => shape("flow", [x - 12, y], [x, y], [x - 4, y - 3], [x, y], [x - 4, y + 3]);

/** Labels in a column beside a view, moved apart so that none overlaps, each with a leader to its point. */
function labelColumn(labels, x, side) {
  let free = -Infinity;
  const parts = labels.sort((a, b) => a.at[1] - b.at[1]).map(({ at: point, lines, look = "" }) => {
    const y = max(point[1] - ((lines.length - 1) * LINE) / 2, free, LINE);
    free = y + lines.length * LINE + 3;
    const texts = lines.map((line, n) => svg("text", { class: `${side > 0 ? "start" : "end"} ${look}`, x: x + 3 * side, y: y + 4 + n * LINE }, line));
    return [shape("leader", point, [x - 6 * side, y], [x, y]), texts];
  });
  return { parts, bottom: free };
}

function view(title, width, height, drawn, columns) {
  const bottom = max(height, ...columns.map((column) => column.bottom));
  const picture = svg("svg", { viewBox: `0 0 ${width} ${Math.ceil(bottom)}`, role: "img", "aria-label": title }, drawn, columns.map((column) => column.parts));
  return el("figure", { style: `flex: ${width} 1 ${0.75 * width}px` }, picture, el("figcaption", {}, title));
}

/** The outlet leaves to the right, so a pipe that runs straight through comes from the left. */
function drawPlan({ diameter, round, outlet, inflows }, words) {
  const [x, y, reach] = [180, 90, 72], scale = 38 / max(diameter * (round ? 0.5 : 0.6), ...[outlet, ...inflows].map((pipe) => pipe.span / 2));
  const radius = (diameter / 2) * scale, labels = [];
  const pipes = [outlet, ...inflows].map((pipe, n) => {
    const bearing = n ? Math.PI + pipe.deflection : 0, half = (pipe.span / 2) * scale, degrees = Math.round((pipe.deflection * 1800) / Math.PI) / 10;
    const turn = !n ? [] : degrees ? [`${abs(degrees)}° ${abs(degrees) === 180 ? "back" : degrees > 0 ? "right" : "left"}`] : ["straight"];
    labels.push({ at: [x + reach * cos(bearing), y - reach * sin(bearing)], lines: [clipped(pipe.name), pipe.size, words.flow(pipe.flow), ...turn] });
    const arrow = pipe.flow > 0 && svg("g", { transform: n ? `translate(${2 * reach - 18} 0) scale(-1 1)` : "" }, flowArrow(reach - 3, 0));
    return svg("g", { transform: `translate(${x} ${y}) rotate(${(-bearing * 180) / Math.PI})` }, rectangle(pipe.flow ? "wall wet" : "wall", 0, reach, -half, half), arrow);
  });
  const chamber = round ? svg("circle", { class: "wall chamber", cx: x, cy: y, r: radius }) : rectangle("wall chamber", x - radius, x + radius, y - radius, y + radius);
  const columns = [-1, 1].map((side) => labelColumn(labels.filter(({ at: point }) => point[0] > x + 1 === side > 0), x + side * (reach + 10), side));
  return view("Plan", 360, 180, [pipes, chamber, svg("text", { x, y: y + 4 }, words.size(diameter))], columns);
}

/** Every inflow is swung round to the left. Heights are to scale, and widths are not. */
function drawSection({ outlet, inflows, water, energies, rim, surface, benching }, words) {
  const pipes = [outlet, ...inflows], [left, right] = [165, 245], known = (x) => Number.isFinite(x);
  const levels = [...pipes.flatMap((pipe) => [pipe.invert, pipe.invert + pipe.height]), water, rim, surface?.level, ...energies.map(([, level]) => level)].filter(known);
  const [low, high] = [min(...levels), max(...levels)], y = (level) => 200 - ((level - low) / (high - low)) * 175, top = known(rim) ? y(rim) : y(high) - 8;
  const ends = pipes.map((_, n) => (n ? left - 55 + (30 * (n - 1)) / inflows.length : right + 38));
  const barrels = pipes.map((pipe, n) => {
    const wall = n ? left : right, [crown, invert] = [y(pipe.invert + pipe.height), y(pipe.invert)];
    return [rectangle("wall", wall, ends[n], crown, invert), known(pipe.HGL) && rectangle("wet", wall, ends[n], max(y(pipe.HGL), crown), invert),
      rectangle("outline", wall, ends[n], crown, invert), pipe.flow > 0 && flowArrow(ends[n] + (n ? 15 : -4), (crown + invert) / 2)];
  });
  const marks = [["Rim", rim], ...energies, ["Water level", water], ["Outlet invert", outlet.invert]].filter(([, level]) => known(level));
  const named = marks.map(([name, level]) => ({ at: [right, y(level)], lines: [`${name} ${words.level(level)}`], look: level > rim ? "over" : "" }));
  const inlets = inflows.map((pipe, n) => ({ at: [ends[n + 1], y(pipe.invert)], lines: [clipped(pipe.name), `invert ${words.level(pipe.invert)}`] }));
  const inlet = surface && (known(surface.level) ? y(surface.level) : top), middle = (left + right) / 2;
  if (surface) inlets.push({ at: [middle, inlet - 10], lines: ["surface inflow", words.flow(surface.flow)] });
  const drawn = [
    barrels, rectangle("wet", left, right, y(water), y(low)), shape("flow", [left, y(water)], [right, y(water)]),
    shape("outline chamber", [left - 14 * known(rim), top], [left, top], [left, y(low)], [right, y(low)], [right, top], [right + 14 * known(rim), top]),
    energies.map(([, level]) => shape("energy", [left, y(level)], [right, y(level)])),
    surface && svg("g", { transform: `translate(${middle} ${inlet}) rotate(90)` }, flowArrow(0, 0)),
    svg("text", { x: middle, y: 216 }, `floor: ${clipped(benching)}`),
  ];
  return view(`Section, with ${words.datum}`, 440, 222, drawn, [labelColumn(inlets, left - 66, -1), labelColumn(named, right + 48, 1)]);
}

/** The drawing of a comparison. The water in each inflow is by the method that puts the chamber highest. */
function drawManhole({ flow: { scope } }, levelled, names, words) {
  const value = (name, item = 0) => at(scope.step(name).value, item), datum = value("datum"), water = datum + value("water_depth");

  function pipe(prefix, stem, item) {
    const [section, height, barrels] = ["section", "diameter", "barrels"].map((key) => value(prefix + key, item)), width = value(`${stem}_span`, item);
    const size = (barrels > 1 ? `${barrels} × ` : "") + (section === "circular" ? `Ø${words.size(height)}` : words.size(width, height));
    return { height, span: width * barrels, size };
  }
  const inflows = names.map((name, item) => {
    const [flow, deflection, invert, drop] = ["flow", "deflection", "invert", "drop"].map((key) => value(`inflows.${key}`, item));
    return { ...pipe("inflows.", "inflow", item), name, flow, deflection, invert: invert === invert ? invert : datum + drop, HGL: levelled.at(-1)?.inflows[item].HGL };
  });
  const manhole = {
    diameter: value("diameter"), round: value("shape") === "circular", benching: value("benching"), rim: value("rim"), water, inflows,
    outlet: { ...pipe("outlet_", "outlet"), name: "outlet", flow: value("outflow"), invert: datum, HGL: water },
    energies: levelled[1] ? [["Highest EGL", levelled.at(-1).EGL], ["Lowest EGL", levelled[0].EGL]] : levelled.map((one) => ["EGL", one.EGL]),
    surface: value("surface_flow") > 0 && { flow: value("surface_flow"), level: datum + value("surface_drop") },
  };
  return el("div", { className: "drawing" }, drawPlan(manhole, words), drawSection(manhole, words));
}
