// Heatmaps side by side. Cells are elements while they can be read, and pixels beyond that.

const shade = (share) => `rgba(84,146,142,${0.05 + 0.67 * share})`;

function drawHeatmaps(actions, maps) {
  const focused = actions.view.getRootNode().activeElement?.classList.contains("cells");
  actions.watcher?.disconnect();
  actions.watcher = new ResizeObserver((changes) => changes.forEach(({ target }) => target.fit()));
  const sides = maps.sides.map((side, k) => heatmap(actions, maps, side, maps.editable && k === 0));
  const scale = make("div", { class: "scale" }, maps.scale[0], make("i"), maps.scale[1]);
  actions.view.replaceChildren(make("div", { class: "heatmaps" }, sides), scale);
  sides.forEach((side) => (side.fit(), actions.watcher.observe(side)));
  if (focused) sides[0].querySelector(".cells").focus({ preventScroll: true });
}

function heatmap(actions, maps, side, editable) {
  const [down, across] = maps.tasksInRows ? [maps.tasks, maps.people] : [maps.people, maps.tasks];
  const pair = (row, column) => (maps.tasksInRows ? [column, row] : [row, column]);
  const named = [down.length <= maps.mostNamed[0], across.length <= maps.mostNamed[1]];
  const rowHeight = down.length <= 12 ? 30 : down.length <= 25 ? 22 : 18;
  const height = named[0] ? rowHeight * down.length : Math.min(900, 5 * down.length);

  function label(line) {
    const text = line.away ? `(away) ${line.label}` : line.label;
    if (!editable || !("away" in line)) return make("div", { title: line.name }, make("span", {}, text));
    const onclick = (event) => actions.personMenu(event.currentTarget.getBoundingClientRect(), line);
    return make("div", {}, make("button", { title: line.name, onclick, "aria-haspopup": "dialog" }, text));
  }

  function cell(row, column) {
    const [i, j] = pair(row, column), text = maps.texts[i][j], isChosen = side.chosen[j] === i;
    const kinds = [isChosen && "chosen", isChosen && maps.tasks[j].pinned && "pinned", !text && "barred"];
    const style = text && `background:${shade(maps.shades[i][j] * !maps.people[i].away)}`;
    return make("div", { class: kinds.filter(Boolean).join(" "), style }, text ?? "×");
  }

  function paint(canvas) {
    const ratio = devicePixelRatio, pen = canvas.getContext("2d");
    [canvas.width, canvas.height] = [cells.clientWidth * ratio, height * ratio];
    const [w, h] = [canvas.width / across.length, canvas.height / down.length];
    maps.texts.forEach((row, i) => row.forEach((text, j) => {
      const [y, x] = pair(i, j), [left, top] = [Math.round(x * w), Math.round(y * h)];
      pen.fillStyle = text ? shade(maps.shades[i][j]) : "transparent";
      pen.fillRect(left, top, Math.round((x + 1) * w) - left, Math.round((y + 1) * h) - top);
    }));
    pen.fillStyle = side.colour;
    side.chosen.forEach((i, j) => {
      if (i === null) return;
      const [y, x] = pair(i, j);
      pen.beginPath();
      pen.arc((x + 0.5) * w, (y + 0.5) * h, 3 * ratio, 0, 7);
      pen.fill();
    });
  }

  const canvas = !(named[0] && named[1]) && make("canvas");
  const cursor = make("i", { class: "cursor" });
  const cells = make(
    "div",
    { class: "cells", style: `height:${height}px`, tabindex: editable && 0, role: editable ? "application" : "img" },
    canvas || down.map((_, row) => across.map((_, column) => cell(row, column))),
    editable && cursor,
  );
  const help = editable ? ". Arrow keys choose a cell, and Enter opens its menu" : "";
  cells.setAttribute("aria-label", `Workload heatmap: ${side.title}${help}`);

  let at = (editable && actions.at) || [0, 0];
  function point(row, column) {
    const within = (value, size) => Math.max(0, Math.min(size - 1, Math.floor(value)));
    at = [within(row, down.length), within(column, across.length)];
    if (editable) actions.at = at;
    const [i, j] = pair(...at), [w, h] = [100 / across.length, 100 / down.length];
    cells.title = `${maps.people[i].name}\n${maps.tasks[j].name}\n${maps.texts[i][j] ?? "cannot do"}`;
    cursor.style.cssText = `left:${at[1] * w}%;top:${at[0] * h}%;width:${w}%;height:${h}%`;
  }
  function under(event) {
    const box = cells.getBoundingClientRect();
    const [y, x] = [(event.clientY - box.top) / box.height, (event.clientX - box.left) / box.width];
    point(y * down.length, x * across.length);
  }
  function menu() {
    const [i, j] = pair(...at), owner = maps.people[side.chosen[j]]?.name ?? null;
    actions.taskMenu(cursor.getBoundingClientRect(), maps.tasks[j], owner, maps.people[i].name);
  }
  point(...at);
  cells.addEventListener("pointermove", (event) => actions.menu.matches(":popover-open") || under(event));
  if (editable) {
    cells.addEventListener("click", (event) => (under(event), menu()));
    cells.addEventListener("keydown", (event) => {
      const step = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
      if (step) point(at[0] + step[0], at[1] + step[1]);
      else if (event.key === "Enter" || event.key === " ") menu();
      else return;
      event.preventDefault();
    });
  }

  const top = make("div", { class: "across" }, named[1] && across.map(label));
  const node = make(
    "figure",
    { style: `--columns:${across.length};--rows:${down.length};--colour:${side.colour}` },
    make("figcaption", {}, make("i"), side.title, side.note && make("small", {}, side.note)),
    top,
    make("div", { class: "down", style: `height:${height}px` }, named[0] && down.map(label)),
    cells,
  );
  const lengths = maps.texts.flat().map((text) => text?.length ?? 1).sort((a, b) => a - b);
  const digits = lengths[Math.floor(0.95 * (lengths.length - 1))];
  node.fit = () => {
    const widest = Math.max(0, ...[...top.children].map((name) => name.firstChild.offsetWidth));
    const width = (node.clientWidth - cells.offsetLeft) / across.length;
    const lean = widest + 4 <= width ? "flat" : width >= 24 && widest <= 90 ? "slanted" : "upright";
    node.className = lean;
    top.style.height = `${{ flat: 20, slanted: 0.72 * widest + 14, upright: widest + 6 }[lean]}px`;
    const size = Math.min(13, width / (0.56 * digits + 0.5));
    cells.style.fontSize = `${size >= 7.5 ? size : 0}px`;
    if (canvas) paint(canvas);
  };
  return node;
}
