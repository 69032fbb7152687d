// A plan that can be dragged and zoomed. A click on a spot or a line goes to its row.
for (const figure of document.querySelectorAll(".map")) {
  const {spots, lines, unit, inks} = JSON.parse(figure.querySelector("script").textContent);
  const canvas = Object.assign(document.createElement("canvas"), {role: "img"});
  canvas.setAttribute("aria-label", figure.querySelector("figcaption").textContent);
  const tools = Object.assign(document.createElement("div"), {className: "tools"});
  figure.prepend(tools, canvas);
  const pen = canvas.getContext("2d"), view = {x: 0, y: 0, scale: 1};
  const at = ([x, y]) => [
    canvas.clientWidth / 2 + (x - view.x) * view.scale,
    canvas.clientHeight / 2 - (y - view.y) * view.scale,
  ];

  const draw = () => {
    const wide = canvas.clientWidth, high = canvas.clientHeight, points = spots.map(at);
    [canvas.width, canvas.height] = [wide * devicePixelRatio, high * devicePixelRatio];
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = "12px sans-serif";
    const inside = ([x, y]) => x > 0 && x < wide && y > 0 && y < high;
    const seen = points.filter(inside).length, radius = seen > 2000 ? 1.5 : seen > 300 ? 2.5 : 4;
    for (const tone of ["", "warning", "bad"]) {
      pen.strokeStyle = pen.fillStyle = inks[tone];
      pen.lineWidth = tone ? 2 : 1;
      pen.beginPath();
      for (const [a, b] of lines.filter(line => (line[3] ?? "") === tone)) {
        pen.moveTo(...points[a]);
        pen.lineTo(...points[b]);
      }
      pen.stroke();
      spots.forEach((spot, n) => {
        if ((spot[4] ?? "") !== tone || !inside(points[n])) return;
        const [x, y] = points[n], r = radius + (tone === "bad");
        pen.beginPath();
        spot[3] ? pen.arc(x, y, r, 0, 7) : pen.rect(x - 5, y - 5, 10, 10);
        pen.fill();
      });
    }
    pen.fillStyle = "#1b1f23";
    spots.forEach((spot, n) => {
      if (seen <= 150 && inside(points[n])) pen.fillText(spot[2], points[n][0] + 7, points[n][1] - 6);
    });
    const bar = 10 ** Math.floor(Math.log10(wide / 3 / view.scale));
    pen.fillRect(12, high - 12, bar * view.scale, 3);
    pen.fillText(`${bar} ${unit}`, 12, high - 17);
  };
  const fit = () => {
    const [[left, right], [bottom, top]] = [0, 1].map(axis => [Math.min, Math.max].map(
      pick => spots.reduce((best, spot) => pick(best, spot[axis]), spots[0][axis])));
    const scale = Math.min((canvas.clientWidth - 110) / (right - left), (canvas.clientHeight - 70) / (top - bottom));
    Object.assign(view, {x: (left + right) / 2, y: (bottom + top) / 2, scale: isFinite(scale) ? scale : 1});
    draw();
  };
  const zoom = (factor, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) => {
    view.x += (x - canvas.clientWidth / 2) / view.scale * (1 - 1 / factor);
    view.y -= (y - canvas.clientHeight / 2) / view.scale * (1 - 1 / factor);
    view.scale *= factor;
    draw();
  };
  // The words and the anchor of the nearest spot, or else of the nearest line.
  const under = ({offsetX: x, offsetY: y}) => {
    const points = spots.map(at);
    let best = null, least = 9;
    spots.forEach((spot, n) => {
      const gap = Math.hypot(points[n][0] - x, points[n][1] - y);
      if (gap < least) [best, least] = [[`${spot[2]}: ${spot[5]}`, spot[3]], gap];
    });
    for (const [a, b, anchor] of best ? [] : lines) {
      const [x0, y0] = points[a], dx = points[b][0] - x0, dy = points[b][1] - y0;
      const part = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)));
      const gap = Math.hypot(x0 + part * dx - x, y0 + part * dy - y);
      if (gap < least) [best, least] = [[`The pipe from ${spots[a][2]} to ${spots[b][2]}`, anchor], gap];
    }
    return best ?? [hint, ""];
  };

  const hint = "Drag to move. Click a manhole or a pipe to go to its row.";
  made("button", tools, {textContent: "Zoom in", onclick: () => zoom(2)});
  made("button", tools, {textContent: "Zoom out", onclick: () => zoom(0.5)});
  made("button", tools, {textContent: "Show all", onclick: fit});
  const told = made("span", tools, {textContent: hint});
  let last = null, moved = 0;
  canvas.onpointerdown = event => {
    [last, moved] = [event, 0];
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = event => {
    if (!last) return void (told.textContent = under(event)[0]);
    const dx = event.clientX - last.clientX, dy = event.clientY - last.clientY;
    [view.x, view.y] = [view.x - dx / view.scale, view.y + dy / view.scale];
    [last, moved] = [event, moved + Math.hypot(dx, dy)];
    draw();
  };
  canvas.onpointerup = canvas.onpointercancel = () => { last = null; };
  canvas.onclick = event => moved < 4 && goToRow(under(event)[1]);
  canvas.onwheel = event => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.3 : 1 / 1.3, event.offsetX, event.offsetY);
  };
  addEventListener("resize", draw);
  fit();
}
