// The user's own cells, with a role above each column and a tick beside each row.

const isUsed = (column) => column.role && column.role !== "ignore";

function roleCell(column, roles, say) {
  const choose = ({ target }) => say({ key: `$${column.label}`, role: target.value });
  const options = roles.map(([value, label]) => make("option", { value, selected: value === column.role }, label));
  const select = make("select", { "aria-label": `Role of column ${column.label}`, onchange: choose }, options);
  return make("th", { class: isUsed(column) && "used" }, column.role && select);
}

function rowEdge(row, say) {
  const keep = ({ target }) => say({ row: row.place, keep: target.checked });
  const isIn = row.part === "in";
  const tick = make("input", { type: "checkbox", checked: isIn, "aria-label": `Use row ${row.label}`, onchange: keep });
  const parts = [(isIn || row.part === "out") && tick, make("span", {}, row.label), isIn && row.tag && make("small", {}, row.tag)];
  return make("th", { class: "edge", title: row.tag }, make("label", {}, parts));
}

// A bad cell can be corrected where it stands.
function valueCell(data, row, j, say) {
  const column = data.columns[j], text = row.cells[j], fault = row.faults[j];
  const place = data.flipped ? [column.place, row.place] : [row.place, column.place];
  const state = fault ? "bad" : data.corrected.some((other) => String(other) === String(place)) && "corrected";
  const correct = ({ target }) => say({ cell: place, text: target.value });
  return make(
    "td",
    { class: [isUsed(column) && "used", state].filter(Boolean).join(" "), title: fault || (row.part === "out" && row.tag) || text },
    state ? make("input", { value: text, "aria-label": `Cell ${column.label}${row.label}`, onchange: correct }) : text,
  );
}

// In a wide export, the columns that matter are far apart.
function jumpsTo(data, frame, heads) {
  const labels = Object.fromEntries(data.roles), fault = frame.querySelector(".bad");
  const used = data.columns.flatMap((column, j) => (isUsed(column) ? [[`${labels[column.role]}: ${column.label}`, heads[j]]] : []));
  const isWide = frame.scrollWidth > frame.clientWidth + 1;
  const offered = isWide && used.length < 10 ? used : [];
  if (fault && (isWide || fault.offsetTop > frame.clientHeight)) offered.push(["First bad cell", fault]);
  const show = (cell) => frame.scrollTo({
    left: cell.offsetLeft - frame.clientWidth / 3,
    top: cell === fault ? cell.offsetTop - frame.clientHeight / 2 : frame.scrollTop,
  });
  return [
    offered.length && make("span", {}, "Go to"),
    ...offered.map(([text, cell]) => make("button", { onclick: () => show(cell) }, text)),
    fault && make("span", {}, "Type into a red cell to correct it here."),
    data.rest && make("span", {}, data.rest),
  ].filter(Boolean);
}

export default function ({ data, parentElement, setTriggerValue }) {
  const say = (what) => setTriggerValue("said", what);
  const [jumps, frame] = kept(parentElement, () =>
    [make("div", { class: "jumps" }), make("div", { class: "frame", tabindex: 0 })].map((part) => parentElement.appendChild(part)));
  const { scrollLeft, scrollTop } = frame;
  const focused = parentElement.activeElement?.getAttribute("aria-label");
  const heads = data.columns.map((column) => roleCell(column, data.roles, say));
  const letters = data.columns.map((column) => make("th", { class: "letter" }, column.label));
  const line = (row) => make("tr", { class: row.part }, rowEdge(row, say), row.cells.map((_, j) => valueCell(data, row, j, say)));
  frame.replaceChildren(make(
    "table",
    {},
    make("thead", {}, [heads, letters].map((cells) => make("tr", {}, make("th", { class: "edge" }), cells))),
    make("tbody", {}, data.rows.map(line)),
  ));
  jumps.replaceChildren(...jumpsTo(data, frame, heads));
  frame.scrollTo(scrollLeft, scrollTop);
  for (const control of frame.querySelectorAll("[aria-label]")) {
    if (control.getAttribute("aria-label") === focused) control.focus({ preventScroll: true });
  }
}
