// A table of text boxes that keeps the cursor while the page reruns. workspace/editing/draft.py
// is the other side of the exchange. Names reach the page only as text, never as markup.

const PAGE = 50;
const NEW = "new";
const PATIENCE = 2000; // milliseconds

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Give `parent` one child for each key. Those that stay are not moved, which would blur them.
function sync(parent, keys, make) {
  const wanted = new Set(keys);
  const have = new Map([...parent.children].map((child) => [child.key, child]));
  for (const [key, child] of have) if (!wanted.has(key)) child.remove();
  let next = parent.firstElementChild;
  return keys.map((key) => {
    const child = have.get(key) ?? Object.assign(make(key), { key });
    if (child === next) next = next.nextElementSibling;
    else parent.insertBefore(child, next);
    return child;
  });
}

class Sheet {
  constructor(parent) {
    this.parent = parent;
    const button = (textContent, onclick) => element("button", { textContent, onclick });
    const turn = (page) => {
      this.page = page;
      this.added = new Set();
      this.draw();
      this.frame.scrollTop = 0;
    };
    this.find = element("input", { type: "search", oninput: () => turn(0) });
    this.back = button("Previous", () => turn(this.page - 1));
    this.on = button("Next", () => turn(this.page + 1));
    this.place = element("span");
    this.bar = element("div", { className: "bar" }, this.find, this.back, this.on, this.place);
    [this.head, this.body, this.lists] = ["tr", "tbody", "div"].map((tag) => element(tag));
    this.table = element("table", {}, element("thead", {}, this.head), this.body);
    this.frame = element("div", { className: "frame" }, this.table);
    this.said = element("span", { role: "alert" });
    const discard = button("Discard", () => this.discard());
    this.fault = element("div", { className: "fault" }, this.said, discard);
    const parts = [this.bar, this.frame, this.fault, this.lists];
    const root = element("div", { className: "sheet" }, ...parts);
    parent.append(root);

    // Streamlit cannot see that the keys go into a box, and would take R and C for its own.
    root.onkeydown = root.onkeyup = (event) => event.stopPropagation();
    this.body.oninput = ({ target }) => this.typing(target);
    this.body.onchange = ({ target }) => this.commit(target);
    this.body.onkeydown = (event) => this.key(event);
    this.body.onpaste = (event) => this.paste(event);
    this.body.addEventListener("focusin", ({ target }) => target.select?.());
    this.body.addEventListener("focusout", ({ target, relatedTarget }) => {
      // The browser is still moving the cursor, or a row is being taken out.
      setTimeout(() => this.leave(target, relatedTarget));
    });
    // The click that ends an edit may leave the page, or save it. It waits for the edit to arrive.
    const hold = (event) => {
      if (!root.isConnected) return document.removeEventListener("click", hold, true);
      const target = event.target.closest("a[href], [data-testid=stDownloadButton] button");
      if (!target || !this.retry || !event.isTrusted) return;
      event.preventDefault();
      event.stopPropagation();
      this.held = target;
      // A link gives up on a silent server. A download must not, or its file would lack the edit.
      if (target.href) setTimeout(() => this.held === target && this.repeatClick(), 2 * PATIENCE);
    };
    document.addEventListener("click", hold, true);
  }

  update(data, send) {
    if (data.epoch !== this.data?.epoch) {
      // changes: sent, and not yet confirmed. waiting: the cells of new rows that are not yet sent.
      Object.assign(this, { changes: [], waiting: new Map(), added: new Set(), n: data.done });
      this.page ??= 0;
      this.blank = this.newId();
    }
    Object.assign(this, { data, send });
    this.changes = this.changes.filter(({ n }) => n > data.done);
    this.draw();
    if (!this.changes.length || (data.fault && data.answered === this.at)) {
      this.retry = clearTimeout(this.retry);
      this.repeatClickWhenIdle();
    }
  }

  // Each run replaces a download's file, and edits that were sent twice cause further runs.
  repeatClickWhenIdle(until = Date.now() + PATIENCE) {
    clearTimeout(this.looking);
    if (!this.held || this.retry) return;
    const isAnswered = this.data.answered === this.at || Date.now() > until;
    const isIdle = document.querySelector("[data-test-script-state=notRunning]");
    if (this.held.href || (isAnswered && isIdle)) this.repeatClick();
    else this.looking = setTimeout(() => this.repeatClickWhenIdle(until), 50);
  }

  repeatClick() {
    this.held?.click();
    this.held = null;
  }

  newId() {
    return NEW + Math.random().toString(36).slice(2);
  }

  // Each row's cells by its id: the problem's, under what has been typed since.
  rows() {
    const keys = this.data.columns.map(({ key }) => key);
    const cellsOf = (cells) => new Map(keys.map((key, place) => [key, cells[place]]));
    const rows = new Map(this.data.rows.map(([id, ...cells]) => [id, cellsOf(cells)]));
    for (const { row, column, text } of this.changes) {
      if (column === undefined) rows.delete(row);
      else rows.set(row, (rows.get(row) ?? new Map()).set(column, text));
    }
    for (const [id, cells] of this.waiting) rows.set(id, cells);
    return rows;
  }

  // The ids on this page. New rows, and one with a fault, are on every page.
  paged(rows) {
    const wanted = this.find.value.trim().toLowerCase();
    const matches = (cells) => [...cells.values()].some((c) => c.toLowerCase().includes(wanted));
    const older = [...rows.keys()].filter((id) => !this.added.has(id));
    const found = older.filter((id) => !wanted || matches(rows.get(id)));
    const pages = Math.max(1, Math.ceil(found.length / PAGE));
    this.page = Math.min(this.page, pages - 1);
    const shown = new Set(found.slice(this.page * PAGE, (this.page + 1) * PAGE));
    const start = this.page * PAGE;
    this.bar.hidden = older.length <= PAGE && !wanted;
    this.find.placeholder = this.find.ariaLabel = `Find a ${this.data.word}`;
    this.place.textContent = shown.size
      ? `${start + 1} to ${start + shown.size} of ${found.length}`
      : "None found";
    this.back.disabled = this.page === 0;
    this.on.disabled = this.page === pages - 1;
    const pinned = [this.data.fault?.row, this.parent.activeElement?.row];
    for (const id of [...pinned, ...this.added]) shown.add(id);
    return [...rows.keys()].filter((id) => shown.has(id));
  }

  draw() {
    const { columns, word } = this.data;
    const fault = this.changes.length ? this.data.fault : null;
    const rows = this.rows();
    const ids = [...this.paged(rows), this.blank];
    const keys = [...columns.map(({ key }) => key), ""];
    this.table.ariaLabel = this.data.title;
    sync(this.head, keys, (key) => (key ? element("th", { scope: "col" }) : element("td"))).forEach((th, place) => {
      const { label = "", help, numeric } = columns[place] ?? {};
      const className = `${numeric ? "numeric" : ""} ${help ? "helped" : ""}`;
      Object.assign(th, { textContent: label, title: help || label, className });
    });
    sync(this.lists, keys.slice(0, -1), () => element("datalist")).forEach((list, place) => {
      list.id = `options${place}`;
      sync(list, [...new Set(columns[place].options)], (value) => element("option", { value }));
    });
    const widths = columns.map(({ key, numeric }) => {
      const longest = Math.max(...ids.map((id) => rows.get(id)?.get(key)?.length ?? 0));
      const [least, most] = numeric ? [8, 14] : [15, 44];
      return `${Math.min(Math.max(longest + 5, least), most)}ch`;
    });
    sync(this.body, ids, () => element("tr")).forEach((tr) => {
      const cells = rows.get(tr.key) ?? new Map();
      const name = cells.get(keys[0]) || `new ${word}`;
      sync(tr, keys, (key) => this.cell(tr.key, key)).forEach(({ firstChild: box }, place) => {
        if (place === columns.length) {
          box.title = box.ariaLabel = `Remove ${name}`;
          box.hidden = tr.key === this.blank;
          return;
        }
        const { key, label, numeric, options } = columns[place];
        box.shown = cells.get(key) ?? "";
        if (!box.typing && box.value !== box.shown) {
          box.value = box.shown;
          if (box === this.parent.activeElement) box.select();
        }
        box.className = numeric ? "numeric" : "";
        box.style.setProperty("--width", widths[place]);
        box.ariaLabel = `${label}: ${name}`;
        box.ariaInvalid = String(fault?.row === tr.key && fault.column === key);
        box.placeholder = tr.key === this.blank && !place ? `Add a ${word}` : "";
        if (options.length) box.setAttribute("list", `options${place}`);
        else box.removeAttribute("list");
      });
    });
    this.fault.hidden = !fault;
    this.said.textContent = fault ? `${fault.text} Edits to this table wait until then.` : "";
  }

  cell(row, column) {
    if (column) return element("td", {}, element("input", { row, column, autocomplete: "off" }));
    // Tab goes from a row's last cell to the next row. Ctrl+Delete removes a row by keyboard.
    const remove = { textContent: "×", tabIndex: -1, onclick: () => this.remove(row) };
    return element("td", {}, element("button", remove));
  }

  typing(box) {
    box.typing = true;
    if (box.row === this.blank) {
      this.startRow();
      this.draw();
      box.scrollIntoView({ block: "nearest" });
    }
  }

  startRow() {
    const row = this.blank;
    this.waiting.set(row, new Map());
    this.added.add(row);
    this.blank = this.newId();
    return row;
  }

  set(row, column, text) {
    if (this.waiting.has(row)) this.waiting.get(row).set(column, text);
    else this.changes.push({ n: ++this.n, row, column, text });
  }

  commit(box) {
    if (!box.typing) return;
    box.typing = false;
    this.set(box.row, box.column, box.value);
    const cells = this.waiting.get(box.row);
    const whole = this.data.columns.every(({ key, wanted }) => !wanted || cells?.get(key)?.trim());
    if (whole) this.release(box.row);
    if (!this.waiting.has(box.row)) this.flush();
  }

  // A new row is sent once it has all that it needs, or else when the cursor leaves it.
  leave(box, next) {
    this.commit(box);
    if (this.waiting.has(box.row) && next?.row !== box.row && document.hasFocus()) {
      this.release(box.row);
      this.flush();
    }
  }

  release(row) {
    const cells = [...(this.waiting.get(row) ?? [])];
    this.waiting.delete(row);
    for (const [column, text] of cells) if (text.trim()) this.set(row, column, text);
  }

  // A rerun that another one cuts short can drop its changes, so they are sent until confirmed.
  flush(wait = PATIENCE) {
    this.retry = clearTimeout(this.retry);
    if (!this.table.isConnected) return;
    if (this.changes.length) this.retry = setTimeout(() => this.flush(2 * wait), wait);
    this.at = Date.now();
    this.send("said", { epoch: this.data.epoch, changes: [...this.changes], at: this.at });
    this.draw();
  }

  remove(row) {
    if (!this.waiting.delete(row)) this.changes.push({ n: ++this.n, row });
    this.flush();
  }

  // Drop what was refused: one cell, a row that was never taken, or else everything.
  discard() {
    const { row, column } = this.data.fault;
    const known = this.data.rows.some(([id]) => id === row);
    const others = this.changes.filter((c) => c.row !== row || (known && c.column !== column));
    this.changes = others.length < this.changes.length ? others : [];
    this.flush();
  }

  key(event) {
    const box = event.target;
    if (!box.column || event.isComposing) return;
    const tr = box.closest("tr");
    const place = box.parentElement.cellIndex;
    const goTo = (row, column) => {
      const next = row?.cells[column]?.querySelector("input");
      if (next) event.preventDefault();
      next?.focus();
    };
    const { selectionStart: start, selectionEnd: end } = box;
    const untouched = !box.typing && start === 0 && end === box.value.length;
    if (event.key === "Enter") {
      this.commit(box);
      const cells = this.waiting.get(box.row);
      const gap = this.data.columns.findIndex(({ key, wanted }) => wanted && !cells?.get(key));
      const adding = tr.nextSibling?.key === this.blank && this.added.has(box.row);
      if (cells && gap > place) goTo(tr, gap);
      else goTo(tr.nextSibling, adding ? 0 : place);
    } else if (event.key === "Escape") {
      Object.assign(box, { typing: false, value: box.shown }).select();
    } else if (event.key === "Delete" && event.ctrlKey && box.row !== this.blank) {
      box.typing = false;
      goTo(tr.nextSibling, place);
      this.remove(box.row);
    } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      // While a name is being typed, these keys walk the list of suggestions.
      if (box.list && box.typing) return;
      goTo(event.key === "ArrowUp" ? tr.previousSibling : tr.nextSibling, place);
    } else if (untouched && !event.shiftKey && /^Arrow(Left|Right)$/.test(event.key)) {
      goTo(tr, place + (event.key === "ArrowLeft" ? -1 : 1));
    }
  }

  // Cells from a spreadsheet fill the table from here, and add rows where it ends.
  paste(event) {
    const box = event.target;
    const text = event.clipboardData.getData("text/plain").replace(/(\r?\n)+$/, "");
    if (!box.column || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    box.typing = false;
    const keys = this.data.columns.map(({ key }) => key).slice(box.parentElement.cellIndex);
    const all = this.find.value.trim() ? this.paged(this.rows()) : [...this.rows().keys()];
    const ids = all.includes(box.row) ? all.slice(all.indexOf(box.row)) : [];
    cellsIn(text).forEach((cells, line) => {
      const row = ids[line] ?? this.startRow();
      cells.slice(0, keys.length).forEach((cell, place) => this.set(row, keys[place], cell));
      this.release(row);
      if (line >= PAGE) this.added.delete(row);
    });
    this.flush();
  }
}

// Tabs part the cells and line breaks the rows, except between a cell's quotes.
function cellsIn(text) {
  const rows = [[]];
  const cell = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/g;
  for (const [, quoted, plain, end] of text.matchAll(cell)) {
    rows.at(-1).push(plain ?? quoted.replaceAll('""', '"'));
    if (!end) break;
    if (end !== "\t") rows.push([]);
  }
  return rows;
}

// Changes go as a state, since a trigger that meets a change of page raises an error.
export default function ({ data, parentElement, setStateValue }) {
  parentElement.sheet ??= new Sheet(parentElement);
  parentElement.sheet.update(data, setStateValue);
}
