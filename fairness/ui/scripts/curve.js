// A slider under the curve of unfairness against moves, or against wishes met.
// Its stops are whole numbers. `counts`, if given, has the number to show for each,
// and `ticks` the only stops to number on the axis.

function drawCurve(state) {
  const { data, picture } = state, width = picture.clientWidth, height = data.height;
  const title = `Unfairness, by ${data.words.axis}`;
  const top = Math.max(...[...data.points, data.shown].map((point) => point.unfairness)) || 1;
  // The slider's thumb is 16 pixels wide, so its ends lie 8 pixels in.
  const x = (stop) => 8 + ((width - 16) * (stop - data.least)) / (data.most - data.least || 1);
  const y = (unfairness) => 8 + (height - 30) * (1 - unfairness / top);
  const span = data.most - data.least;
  const gap = [1, 2, 5, 10, 20, 50, 100, 200, 500].find((gap) => gap * width >= 30 * span) ?? 1000;
  const ticks = data.ticks ?? Array.from({ length: span + 1 }, (_, k) => data.least + k).filter((stop) => stop % gap === 0);
  const anchor = (at) => (at < 24 ? "start" : at > width - 24 ? "end" : "middle");
  const tick = (stop) => make("text", { x: x(stop), y: height - 1, "text-anchor": stop < 10 ? "middle" : anchor(x(stop)) }, data.counts?.[stop] ?? stop);
  // Where there is room, each point has its figure; otherwise a falling curve's first gives the scale.
  const labelled = height > 200 && width >= 50 * span ? data.points : data.counts ? [] : data.points.slice(0, 1);
  const figure = (point, k) => make(
    "text",
    k || data.counts ? { x: x(point.x) + 6, y: y(point.unfairness) - 12, "text-anchor": anchor(x(point.x)) } : { x: x(point.x) + 14, y: y(point.unfairness) + 4 },
    point.label,
  );
  const steps = data.points.map((p, k) => `${k ? "L" : "M"}${x(p.x)},${y(p.unfairness)}`);
  const dot = (point, kind, r) => make(
    "circle",
    { class: kind, cx: x(point.x), cy: y(point.unfairness), r, onclick: () => state.choose(point.x) },
    make("title", {}, point.said),
  );
  // The title stands above the curve's lower end, or below it if the curve is nearly level.
  const titleY = y(data.points.at(data.counts ? 0 : -1).unfairness) < 32 ? y(0) - 4 : 14;
  picture.replaceChildren(make(
    "svg",
    { width, height, role: "img", "aria-label": title },
    make("line", { x1: 0, x2: width, y1: y(0), y2: y(0) }),
    make("path", { d: `${steps.join("")}H${x(data.most)}` }),
    dot(data.shown, "shown", 8),
    data.points.map((point) => dot(point, "point", data.points.length > 40 ? 2.5 : 4.5)),
    // Stops that meet as many wishes, but more wanted ones, share a number. It stands only once.
    ticks.filter((stop, k) => !data.counts || data.counts[stop] !== data.counts[ticks[k - 1]]).map(tick),
    span > 0 && labelled.map(figure),
    make("text", data.counts ? { x: 4, y: titleY } : { x: width - 4, y: titleY, "text-anchor": "end" }, title),
  ));
}

export default function ({ parentElement, data, setTriggerValue }) {
  const state = kept(parentElement, () => {
    const state = { picture: make("div"), label: make("label", { for: "limit" }), said: make("small") };
    const slider = (state.slider = make("input", { type: "range", id: "limit" }));
    state.show = () => {
      const stop = Number(slider.value), { at, shown, points, counts, words } = state.data;
      const point = stop === at ? shown : points.findLast((point) => point.x <= stop);
      const count = counts?.[stop] ?? stop, unit = count === 1 ? words.one : words.many;
      state.label.replaceChildren(`${words.lead} `, make("b", {}, count), ` ${unit}`);
      slider.setAttribute("aria-label", counts ? "Wishes met" : words.lead);
      slider.setAttribute("aria-valuetext", `${count} ${unit}`);
      state.said.textContent = point?.said ?? "";
    };
    state.choose = (stop) => {
      state.wanted = slider.value = stop;
      state.waitsUntil = Date.now() + 1000;
      state.show();
      state.trigger("said", stop);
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
