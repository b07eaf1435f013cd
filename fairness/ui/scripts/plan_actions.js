// What the board and the heatmaps share: the line to the server, and the menus on tasks and people.
// Every figure and every refusal comes from the server. It is asked as soon as a task is touched,
// so that the answer is there by the time the task is dropped.

const BEST = 3;

class PlanActions {
  constructor(parent, draw) {
    this.draw = draw;
    this.view = make("div", { class: "view" });
    this.menu = make("div", { class: "menu", popover: "auto", role: "dialog" });
    this.menu.addEventListener("toggle", () => this.refresh());
    parent.append(this.view, this.menu);
    this.unheard = [];
    this.last = 0;
  }

  update(data, trigger) {
    this.trigger = trigger;
    this.latest = data;
    this.unheard = this.unheard.filter((action) => action.id > data.heard);
    this.refresh();
  }

  // Nothing is redrawn under a drag, an open menu, or a change that the server has yet to see.
  refresh() {
    const data = this.latest, isOpen = this.menu.matches(":popover-open");
    const changing = this.unheard.some((action) => action.kind !== "ask");
    const drawing = JSON.stringify(data.drawing);
    if (!(this.dragging || isOpen || changing)) {
      this.data = data;
      if (drawing !== this.drawn) {
        this.drawn = drawing;
        this.draw(this, data.drawing);
      }
    }
    this.onanswer?.();
    if (isOpen && this.waiting?.isAnswered()) this.waiting.again();
  }

  // All that is unheard goes again each time, since Streamlit may merge two messages into one.
  send(kind, details = {}) {
    this.last = Math.max(this.last + 1, this.latest.heard + 1);
    this.unheard.push({ id: this.last, kind, plan: this.data.plan, ...details });
    this.say(3000);
  }

  // Streamlit drops a message whose run is cut short by another, so it is repeated until heard.
  say(patience) {
    clearTimeout(this.repeat);
    if (!this.unheard.length || !this.view.isConnected) return;
    this.trigger("said", this.unheard);
    this.repeat = setTimeout(() => this.say(2 * patience), patience);
  }

  // What the server last said for a menu, if that is about the plan on screen.
  answer() {
    const { asked, plan } = this.latest;
    return plan === this.data.plan && !this.unheard.some((a) => a.kind === "move") ? asked : null;
  }

  options(task) {
    return this.answer()?.task === task ? this.answer().options : null;
  }

  reasons() {
    return this.answer().why.map((line) => make("p", {}, line));
  }

  ask(task, person = "") {
    const known = this.options(task)?.some((option) => !person || option.person === person);
    const last = this.unheard.at(-1);
    if (!known && !(last?.kind === "ask" && last.task === task)) this.send("ask", { task, person });
  }

  move(task, person) {
    const option = this.options(task)?.find((option) => option.person === person);
    this.send("move", { task, person });
    if (option?.gauges) this.onmove?.(option);
  }

  button(label, action, note = "") {
    const press = () => {
      action();
      this.menu.hidePopover();
    };
    return make("button", { onclick: press }, make("b", {}, label), note && make("small", {}, note));
  }

  open(box, title, ...children) {
    const menu = this.menu;
    menu.setAttribute("aria-label", title);
    menu.style.maxHeight = "";
    menu.replaceChildren(make("h3", {}, title), ...children.flat(2).filter(Boolean));
    if (!menu.matches(":popover-open")) menu.showPopover();
    const place = () => {
      const { width, height } = menu.getBoundingClientRect();
      const beside = box.right + width + 12 < innerWidth ? box.right + 4 : box.left - width - 4;
      const top = beside < 8 ? box.bottom + 4 : box.top;
      menu.style.left = `${Math.max(8, beside < 8 ? (innerWidth - width) / 2 : beside)}px`;
      menu.style.top = `${Math.max(8, Math.min(top, innerHeight - height - 8))}px`;
    };
    menu.querySelectorAll("details").forEach((part) => part.addEventListener("toggle", place));
    place();
    menu.querySelector("button")?.focus({ preventScroll: true });
  }

  // The reasons come last and have room kept for them, so that no button moves when they arrive.
  personMenu(box, person) {
    const why = make("div", { class: "why", "aria-live": "polite" }, make("p", { class: "room" }, "Working out their share…"));
    const isAnswered = () => this.answer()?.person === person.name;
    const again = () => {
      this.waiting = null;
      why.replaceChildren(...this.reasons());
      this.menu.style.maxHeight = `${innerHeight - parseFloat(this.menu.style.top) - 8}px`;
    };
    this.waiting = { isAnswered, again };
    if (this.latest.searching || !isAnswered()) this.send("ask", { person: person.name });
    const act = (kind) => () => this.send(kind, { person: person.name });
    this.open(
      box,
      person.name,
      person.away
        ? this.button("Bring back", act("back"), "They get work again, with few moves.")
        : this.button("Mark away", act("away"), "Their tasks are handed out, with few other moves."),
      !person.away && this.latest.calendar && this.timeOff(person, this.latest.calendar),
      make("hr"),
      why,
    );
    if (isAnswered()) again();
  }

  // Dates have a picker for the first and the last day. Weekdays and times of day are typed.
  timeOff(person, { first, last, example }) {
    const day = (label, required) =>
      make("input", { type: "date", min: first, max: last, required, "aria-label": label });
    const boxes = example
      ? [make("input", { placeholder: example, required: true, "aria-label": "When" })]
      : [day("First day away", true), day("Last day away", false)];
    const tell = (when) => this.send("unavailable", { person: person.name, when });
    const submit = (event) => {
      event.preventDefault();
      tell(boxes.map((box) => box.value).filter(Boolean).join(" to "));
      this.menu.hidePopover();
    };
    return [
      make("hr"),
      make("form", { onsubmit: submit }, boxes, make("button", {}, make("b", {}, "Mark away only then"))),
      person.absences && this.button("Clear their time off", () => tell(""), person.absences),
    ];
  }

  // A row for each person, in which a pressed button is their wish. Pressing it again clears that.
  wishes(task, people) {
    const choice = (person, has, sign, label) => {
      const act = () => this.send("wish", { task: task.name, person, sign: has === sign ? 0 : sign });
      const button = this.button(label, act);
      button.setAttribute("aria-pressed", has === sign);
      button.setAttribute("aria-label", `${person} ${label.toLowerCase()} it`);
      return button;
    };
    const row = ([person, has]) =>
      make("div", { class: "wish" }, make("span", {}, person), choice(person, has, 1, "Wants"), choice(person, has, -1, "Avoids"));
    return make("details", {}, make("summary", {}, "Who wants it"), people.map(row));
  }

  // The menu for a task that `owner` has, at the cell of `person`.
  taskMenu(box, task, owner, person = owner) {
    const isOwn = person === owner, title = isOwn ? task.name : `${task.name} → ${person}`;
    this.ask(task.name, isOwn ? "" : person);
    const options = this.options(task.name)?.filter((o) => isOwn || o.person === person);
    this.waiting = null;
    if (!options || (!isOwn && !options.length)) {
      this.waiting = { isAnswered: () => this.options(task.name), again: () => this.taskMenu(box, task, owner, person) };
      return this.open(box, title, make("p", {}, "Working out the loads…"));
    }
    const offer = (option) =>
      option.gauges
        ? this.button(`Move to ${option.person}`, () => this.move(task.name, option.person), option.said)
        : make("p", { class: "refusal" }, option.said);
    const act = (kind) => () => this.send(kind, { task: task.name, person });
    const shown = Math.max(1, Math.min(BEST, options.filter((option) => option.gauges).length));
    const rules = person && (isOwn || options[0].able);
    const why = make("div", { class: "why" }, this.reasons());
    const moves = [
      ...options.slice(0, shown).map(offer),
      options.length > shown &&
        make("details", {}, make("summary", {}, "Someone else"), options.slice(shown).map(offer)),
    ];
    // A pin is both the reason and every refusal, so one of the two is enough.
    const ifPinned = isOwn ? why : moves;
    this.open(
      box,
      title,
      this.answer().pinned ? ifPinned : [why, make("hr"), moves],
      this.wishes(task, this.latest.asked.wishes.filter(([who]) => isOwn || who === person)),
      rules && [
        make("hr"),
        task.pinned === person
          ? this.button("Unpin", act("unpin"), "Anyone may do it again.")
          : this.button(`Pin to ${person}`, act("pin"), "They must do it. The rest is replanned if need be."),
        this.button(`Forbid for ${person}`, act("forbid"), "They cannot do it. The rest is replanned if need be."),
      ],
    );
  }
}

function run({ parentElement, data, setTriggerValue }, draw) {
  kept(parentElement, () => new PlanActions(parentElement, draw)).update(data, setTriggerValue);
}
