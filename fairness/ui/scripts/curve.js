// The slider "Move at most", under the curve of unfairness against moves.

function drawCurve(state) {
  const { data, picture } = state, width = picture.clientWidth, height = data.height;
  const top = Math.max(...[...data.points, data.shown].map((point) => point.unfairness)) || 1;
  // The slider's thumb is 16 pixels wide, so its ends lie 8 pixels in.
  const x = (moves) => 8 + ((width - 16) * (moves - data.least)) / (data.most - data.least || 1);
  const y = (unfairness) => 8 + (height - 30) * (1 - unfairness / top);
  const span = data.most - data.least;
  const gap = [1, 2, 5, 10, 20, 50, 100, 200, 500].find((gap) => gap * width >= 30 * span) ?? 1000;
  const ticks = Array.from({ length: span + 1 }, (_, k) => data.least + k).filter((moves) => moves % gap === 0);
  const anchor = (at) => (at < 24 ? "start" : at > width - 24 ? "end" : "middle");
  const tick = (moves) => make("text", { x: x(moves), y: height - 1, "text-anchor": moves < 10 ? "middle" : anchor(x(moves)) }, moves);
  // Where there is room, each point has its figure; otherwise the first gives the scale.
  const labelled = height > 200 && width >= 50 * span ? data.points : data.points.slice(0, 1);
  const figure = (point, k) => make(
    "text",
    k ? { x: x(point.moves) + 6, y: y(point.unfairness) - 12, "text-anchor": anchor(x(point.moves)) } : { x: x(point.moves) + 14, y: y(point.unfairness) + 4 },
    point.label,
  );
  const steps = data.points.map((p, k) => `${k ? "L" : "M"}${x(p.moves)},${y(p.unfairness)}`);
  const dot = (point, kind, r) => make(
    "circle",
    { class: kind, cx: x(point.moves), cy: y(point.unfairness), r, onclick: () => state.choose(point.moves) },
    make("title", {}, point.said),
  );
  picture.replaceChildren(make(
    "svg",
    { width, height, role: "img", "aria-label": "Unfairness against the number of moves" },
    make("line", { x1: 0, x2: width, y1: y(0), y2: y(0) }),
    make("path", { d: `${steps.join("")}H${x(data.most)}` }),
    dot(data.shown, "shown", 8),
    data.points.map((point) => dot(point, "point", data.points.length > 40 ? 2.5 : 4.5)),
    ticks.map(tick),
    span > 0 && labelled.map(figure),
    make("text", { x: width - 4, y: 14, "text-anchor": "end" }, "Unfairness, by number of moves"),
  ));
}

export default function ({ parentElement, data, setTriggerValue }) {
  const state = kept(parentElement, () => {
    const state = { picture: make("div"), label: make("label", { for: "limit" }), said: make("small") };
    const slider = (state.slider = make("input", { type: "range", id: "limit", "aria-label": "Move at most" }));
    state.show = () => {
      const moves = Number(slider.value), { at, shown, points } = state.data;
      const point = moves === at ? shown : points.findLast((point) => point.moves <= moves);
      state.label.replaceChildren("Move at most ", make("b", {}, moves), moves === 1 ? " task" : " tasks");
      state.said.textContent = point?.said ?? "";
    };
    state.choose = (moves) => {
      state.wanted = slider.value = moves;
      state.waitsUntil = Date.now() + 1000;
      state.show();
      state.trigger("said", moves);
    };
    slider.addEventListener("input", state.show);
    slider.addEventListener("change", () => state.choose(Number(slider.value)));
    slider.addEventListener("pointerdown", () => (state.held = true));
    for (const name of ["pointerup", "pointercancel"]) slider.addEventListener(name, () => (state.held = false));
    parentElement.append(make("div", { class: "curve" }, make("p", {}, state.label, state.said), state.picture, slider));
    new ResizeObserver(() => drawCurve(state)).observe(state.picture);
    return state;
  });
  // The slider stays as it is under the hand, and while it is ahead of the server.
  state.trigger = setTriggerValue;
  if (state.held || (data.at !== state.wanted && Date.now() < state.waitsUntil)) return;
  state.data = data;
  Object.assign(state.slider, { min: data.least, max: data.most, disabled: data.least === data.most });
  state.slider.value = data.at;
  state.show();
  drawCurve(state);
}
