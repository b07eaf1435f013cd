// The board: drag a card with a mouse, or tap it or press Enter for its menu.

const DRAG_FROM = 5, SCROLL_EDGE = 70;

function drawBoard(actions, board) {
  const focused = actions.view.getRootNode().activeElement?.dataset?.task ?? actions.refocus;
  const scrolled = [...actions.view.querySelectorAll(".cards")].map((list) => list.scrollTop);
  const columns = new Map(), cards = new Map();
  const share = (load) => `${Math.min(100, (100 * load) / board.longest)}%`;

  function setGauge(column, gauge) {
    column.querySelector(".work").textContent = gauge.work;
    column.querySelector(".scaled").textContent = gauge.scaled;
    column.querySelector(".fill").style.width = share(gauge.load);
    const figure = ([name, value]) => make("span", {}, `${name} `, make("b", {}, value));
    column.querySelector(".measures").replaceChildren(...gauge.measures.map(figure));
  }

  function card(task, owner) {
    const node = make(
      "button",
      { class: task.moved ? "card moved" : "card", "data-task": task.name, "data-owner": owner },
      make("span", {}, task.label),
      make("b", {}, task.size),
      task.when && make("small", {}, task.when),
      task.marks.length > 0 && make("span", { class: "marks" }, task.marks.map((mark) => make("em", {}, mark))),
      task.note && make("small", {}, task.note),
    );
    node.addEventListener("pointerdown", (event) => {
      if (event.button === 0 && event.pointerType !== "touch") drag(actions, node, task, event);
    });
    node.addEventListener("click", () => {
      if (actions.dropped) return;
      actions.taskMenu(node.getBoundingClientRect(), task, node.dataset.owner ?? null);
    });
    cards.set(task.name, node);
    return node;
  }

  // A long column scrolls, and many systems hide scroll bars, so a button says that there is more.
  const clipping = new ResizeObserver((entries) => {
    for (const { target } of entries) target.nextSibling.hidden = target.scrollHeight <= target.clientHeight + 2;
  });
  actions.clipping?.disconnect();
  actions.clipping = clipping;
  function cardList(tasks, owner) {
    const list = make("div", { class: "cards" }, tasks.map((task) => card(task, owner)));
    const showAll = () => actions.view.classList.add("unclipped");
    clipping.observe(list);
    return [list, make("button", { class: "all", hidden: "", onclick: showAll }, `Show all ${tasks.length}`)];
  }

  function column(person) {
    const menu = (event) => actions.personMenu(event.currentTarget.getBoundingClientRect(), person);
    const node = make(
      "section",
      { class: person.away ? "column away" : "column", "data-person": person.name },
      make("button", { class: "person", onclick: menu, "aria-haspopup": "dialog" }, person.label),
      !person.away && [
        make("div", { class: "figures" }, make("b", { class: "work" }), make("small", {}, person.note)),
        make(
          "div",
          { class: "gauge" },
          make("i", { class: "fill" }),
          person.before != null && make("i", { class: "before", style: `left:${share(person.before)}` }),
        ),
        make("small", { class: "scaled" }),
        make("div", { class: "measures" }),
        person.wishes && make("small", { class: "wishes" }, person.wishes),
        person.absences && make("small", {}, `Away ${person.absences}`),
      ],
      cardList(person.cards, person.name),
    );
    if (!person.away) setGauge(node, person.gauge);
    columns.set(person.name, node);
    return node;
  }

  const leftOut = board.leftOut.length > 0 && make(
    "section",
    { class: "column left-out" },
    make("h4", {}, "Left out"),
    cardList(board.leftOut, null),
  );
  const size = board.columns.length > 6 ? "board crowded" : "board";
  actions.view.replaceChildren(make("div", { class: size }, leftOut, board.columns.map(column)));
  actions.view.querySelectorAll(".cards").forEach((list, k) => (list.scrollTop = scrolled[k] ?? 0));
  cards.get(focused)?.focus({ preventScroll: true });
  actions.refocus = null;

  actions.onmove = (option) => {
    for (const [task, person] of Object.entries(option.tasks)) {
      cards.get(task).dataset.owner = person;
      columns.get(person).querySelector(".cards").prepend(cards.get(task));
      actions.refocus = task;
    }
    for (const [person, gauge] of Object.entries(option.gauges)) setGauge(columns.get(person), gauge);
    actions.drawn = null;
  };
}

function drag(actions, node, task, start) {
  const root = node.getRootNode(), box = node.getBoundingClientRect();
  const page = document.querySelector("[data-testid=stMain]"), stop = new AbortController();
  let ghost, hint, target, at = start, scroller;
  actions.dragging = true;
  actions.ask(task.name);

  const option = () => actions.options(task.name)?.find((o) => o.person === target?.dataset.person);
  function follow() {
    if (!ghost) return;
    ghost.style.left = `${box.left + at.clientX - start.clientX}px`;
    ghost.style.top = `${box.top + at.clientY - start.clientY}px`;
    target?.classList.remove("target", "refused");
    target = root.elementFromPoint(at.clientX, at.clientY)?.closest("[data-person]");
    if (target?.dataset.person === node.dataset.owner) target = null;
    target?.classList.add(option() && !option().gauges ? "refused" : "target");
    hint.textContent = option()?.said ?? "";
  }
  function scroll() {
    const step = (at.clientY > innerHeight - SCROLL_EDGE) - (at.clientY < 60 + SCROLL_EDGE);
    if (step) page?.scrollBy(0, 14 * step), follow();
  }
  function moveTo(event) {
    at = event;
    if (!ghost && Math.hypot(at.clientX - start.clientX, at.clientY - start.clientY) > DRAG_FROM) {
      hint = make("small", { class: "hint" });
      ghost = make("div", { class: "card ghost", style: `width:${box.width}px` }, task.label, hint);
      actions.view.append(ghost);
      node.classList.add("lifted");
      scroller = setInterval(scroll, 30);
    }
    follow();
  }
  function end(drop) {
    stop.abort();
    clearInterval(scroller);
    actions.dragging = false;
    actions.onanswer = null;
    if (!ghost) return;
    ghost.remove();
    node.classList.remove("lifted");
    target?.classList.remove("target", "refused");
    actions.dropped = true; // the click that follows is no tap
    setTimeout(() => (actions.dropped = false));
    if (drop && target) actions.move(task.name, target.dataset.person);
    actions.refresh();
  }
  actions.onanswer = follow;
  const on = (name, listener) => addEventListener(name, listener, { signal: stop.signal });
  on("pointermove", moveTo);
  on("pointerup", () => end(true));
  on("pointercancel", () => end(false));
  on("keydown", (event) => event.key === "Escape" && end(false));
}

export default (component) => run(component, drawBoard);
