// Draws a scene of charts/scene.py, or a line of text. Elements are kept and moved, so no frame is
// ever blank.

export default (component) =>
  follow(component, ({ view }, part, atFrame) => {
    if (part.shapes) sync(view, [{ ...part, shapes: part.shapes.map(atFrame) }], () => make("figure"), drawChart);
    else drawText(view, atFrame(part).text);
  });

function drawText(view, text) {
  const parts = text.split("**").map((part, place) => (place % 2 ? make("b", {}, part) : part));
  view.replaceChildren(make("p", {}, parts));
}

// Gives `parent` one child for each item, reusing those that it has.
function sync(parent, items, create, draw) {
  while (parent.children.length > items.length) parent.lastChild.remove();
  items.forEach((item, place) => {
    const child = parent.children[place] ?? create();
    draw(child, item);
    if (!child.parentNode) parent.append(child);
  });
}

function write(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

function drawChart(figure, chart) {
  if (!figure.firstChild) {
    figure.innerHTML = `<figcaption><b></b> <span></span></figcaption>
      <div class="plot" role="img"><div class="y ticks"></div><div class="x ticks"></div>
        <div class="area"><svg viewBox="0 0 1 1" preserveAspectRatio="none"></svg>
        <div class="marks"></div></div></div>
      <div class="x-title"></div><div class="legend"></div>`;
  }
  const part = (selector) => figure.querySelector(selector);
  write(part("b"), chart.title);
  write(part("figcaption span"), chart.y.title);
  write(part(".x-title"), chart.x.title);
  part(".plot").ariaLabel = `${chart.title}: ${chart.y.title}, by ${chart.x.title}`;
  const widest = Math.max(5, ...chart.y.ticks.map(([, text]) => text.length));
  figure.style.setProperty("--labels", `${widest + 1}ch`);
  for (const [axis, side] of [["x", "left"], ["y", "bottom"]]) {
    sync(part(`.${axis}.ticks`), chart[axis].ticks, () => make("div"), (tick, [at, text]) => {
      tick.style[side] = `${100 * at}%`;
      tick.dataset.label = text;
    });
  }
  const isLine = (shape) => shape.kind.endsWith("line");
  const marks = chart.shapes.filter((shape) => !isLine(shape));
  sync(part("svg"), chart.shapes.filter(isLine), () => make("path", {}, make("title")), drawLine);
  sync(part(".marks"), marks, () => make("div"), drawMarks);
  sync(part(".legend"), chart.shapes, () => make("div"), (key, shape) => {
    if (!key.firstChild) {
      key.innerHTML = `<svg><path d="M0,6 24,6"/></svg><span><i></i></span><span></span>`;
    }
    const [svg, mark, name] = key.children;
    svg.style.display = isLine(shape) ? "" : "none";
    mark.style.display = isLine(shape) ? "none" : "";
    dress(isLine(shape) ? svg.firstChild : mark, shape);
    write(name, shape.name);
  });
}

function dress(node, shape) {
  node.setAttribute("class", shape.kind);
  node.style.color = shape.colour;
}

function drawLine(line, shape) {
  dress(line, shape);
  write(line.firstChild, shape.name);
  line.setAttribute("d", `M${upTo(shape.points, shape.reach).map(([x, y]) => `${x},${1 - y}`).join(" ")}`);
}

// The part of a line that lies left of `reach`.
function upTo(points, reach = Infinity) {
  const next = points.findIndex(([x]) => x > reach);
  if (next < 1) return points;
  const [[x0, y0], [x1, y1]] = points.slice(next - 1);
  return [...points.slice(0, next), [reach, y0 + ((y1 - y0) * (reach - x0)) / (x1 - x0)]];
}

function unpacked(text) {
  const bytes = atob(text);
  const place = (at) => (bytes.charCodeAt(at) + 256 * bytes.charCodeAt(at + 1)) / 0xffff;
  return Array.from({ length: bytes.length / 4 }, (_, k) => [place(4 * k), place(4 * k + 2)]);
}

function drawMarks(group, shape) {
  dress(group, shape);
  group.title = shape.name;
  // Plans on one spot make a larger dot, so that a collapse does not look like a loss.
  const crowding = {}, points = shape.packed ? unpacked(shape.packed) : shape.points;
  for (const point of points) crowding[point] = (crowding[point] ?? 0) + 1;
  sync(group, points, () => make("i"), (mark, [x, y]) => {
    mark.style.scale = crowding[[x, y]] ** 0.2;
    mark.style.translate = `${100 * x}cqw ${100 * (1 - y)}cqh`;
  });
}
