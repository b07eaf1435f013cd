// The user's own cells, with a role above each column and a tick beside each row.
export default function ({ data, parentElement, setTriggerValue }) {
  const make = (parent, tag, text = "", name = "") => {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text;
    element.className = name;
    return element;
  };
  const jumps = parentElement.querySelector(".jumps");
  const frame = parentElement.querySelector(".frame");
  const { scrollLeft, scrollTop } = frame;
  const focused = parentElement.activeElement?.getAttribute("aria-label");
  jumps.replaceChildren();
  frame.replaceChildren();

  const table = make(frame, "table");
  const head = make(table, "thead");
  const [roles, letters] = [make(head, "tr"), make(head, "tr")];
  make(roles, "th", "", "edge");
  make(letters, "th", "", "edge");
  const labels = Object.fromEntries(data.roles);
  const isUsed = (column) => column.role && column.role !== "ignore";
  const links = [];
  const show = (cell) => {
    frame.scrollTo({
      left: cell.offsetLeft - frame.clientWidth / 3,
      top: cell.tagName === "TD" ? cell.offsetTop - frame.clientHeight / 2 : frame.scrollTop,
    });
  };
  for (const column of data.columns) {
    const cell = make(roles, "th", "", isUsed(column) ? "used" : "");
    make(letters, "th", column.label, "letter");
    if (!column.role) continue;
    const select = make(cell, "select");
    select.setAttribute("aria-label", `Role of column ${column.label}`);
    for (const [role, label] of data.roles) make(select, "option", label).value = role;
    select.value = column.role;
    const key = `$${column.label}`;
    select.onchange = () => setTriggerValue("role", { key, role: select.value });
    if (isUsed(column)) links.push([`${labels[column.role]}: ${column.label}`, cell]);
  }

  const body = make(table, "tbody");
  const corrected = new Set(data.corrected.map(String));
  let fault = null;
  for (const row of data.rows) {
    const line = make(body, "tr", "", row.part);
    const edge = make(line, "th", "", "edge");
    const label = make(edge, "label");
    edge.title = row.tag;
    if (row.part === "in" || row.part === "out") {
      const tick = make(label, "input");
      tick.type = "checkbox";
      tick.checked = row.part === "in";
      tick.setAttribute("aria-label", `Use row ${row.label}`);
      tick.onchange = () => setTriggerValue("row", { row: row.place, keep: tick.checked });
    }
    make(label, "span", row.label);
    if (row.part === "in" && row.tag) make(label, "small", row.tag);
    row.cells.forEach((text, j) => {
      const cell = make(line, "td", text, isUsed(data.columns[j]) ? "used" : "");
      cell.title = row.faults[j] || (row.part === "out" && row.tag) || text;
      const place = [row.place, data.columns[j].place];
      if (data.flipped) place.reverse();
      if (!row.faults[j] && !corrected.has(String(place))) return;
      // A bad cell can be corrected where it stands.
      cell.replaceChildren();
      cell.classList.add(row.faults[j] ? "bad" : "corrected");
      const box = make(cell, "input");
      box.value = text;
      box.setAttribute("aria-label", `Cell ${data.columns[j].label}${row.label}`);
      box.onchange = () => setTriggerValue("cell", { place, text: box.value });
      if (row.faults[j]) fault ??= cell;
    });
  }

  // In a wide export, the columns that matter are far apart.
  const isWide = frame.scrollWidth > frame.clientWidth + 1;
  const isFar = fault && (isWide || fault.offsetTop > frame.clientHeight);
  const offered = isWide && links.length < 10 ? links : [];
  if (isFar) offered.push(["First bad cell", fault]);
  if (offered.length) make(jumps, "span", "Go to");
  for (const [text, cell] of offered) make(jumps, "button", text).onclick = () => show(cell);
  if (fault) make(jumps, "span", "Type into a red cell to correct it here.");
  if (data.rest) make(jumps, "span", data.rest);
  frame.scrollTo(scrollLeft, scrollTop);
  for (const control of frame.querySelectorAll("[aria-label]")) {
    if (control.getAttribute("aria-label") === focused) control.focus({ preventScroll: true });
  }
}
