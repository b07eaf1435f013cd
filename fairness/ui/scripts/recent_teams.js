// The recent teams in this browser, to reopen or forget. Nothing shows while there are none.

export default function ({ parentElement, setTriggerValue }) {
  const list = make("div");
  const box = kept(parentElement, () => parentElement.appendChild(make("details")));
  const note = `The latest ${MOST_TEAMS} are kept in this browser, and nowhere else. Safari erases them after about a week without a visit, so download the workbook too.`;
  box.replaceChildren(make("summary", {}, "Recent teams"), list, make("small", {}, note));

  function row(record) {
    const when = new Date(record.time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const open = () => setTriggerValue("said", adopt(record));
    const forget = () => {
      localStorage.removeItem(record.key);
      const own = stored("sessionStorage", TAB);
      if (own?.key === record.key) {
        tab.forgotten = own.revision;
        sessionStorage.setItem(TAB, "{}");
      }
      delete tab.seen[record.key];
      if (!recentTeams().length) localStorage.removeItem(ROLES);
      announce();
    };
    return make(
      "p",
      {},
      make("button", { class: "open", onclick: open }, record.title, make("small", {}, `${record.size} · ${when}`)),
      make("button", { onclick: forget, "aria-label": `Forget ${record.title}` }, "Forget"),
    );
  }
  function draw() {
    const teams = recentTeams();
    box.hidden = !teams.length;
    list.replaceChildren(...teams.map(row));
  }
  const stop = new AbortController();
  for (const name of ["storage", "fairness-store"]) addEventListener(name, draw, { signal: stop.signal });
  draw();
  return () => stop.abort();
}
