// Tells a new session what this browser holds, and stores each change after that.

function greeting(data) {
  const own = stored("sessionStorage", TAB);
  const isReturn = tab.session || performance.getEntriesByType("navigation")[0]?.type !== "navigate";
  // A link opens its own problem, unless this is a reload of work on it.
  const record = data.link ? isReturn && own : own ?? recentTeams()[0];
  const roles = stored("localStorage", ROLES);
  return { record: record?.workbook ? adopt(record) : null, roles, interrupted: Boolean(tab.session) };
}

// The latest team, but for the `others`, that has most of these people.
function earlier({ others, people }) {
  return recentTeams().find((record) => {
    const known = new Set([record.people ?? []].flat().map((name) => String(name).toLowerCase()));
    return !others.includes(record.team) && 2 * people.filter((name) => known.has(name.toLowerCase())).length > people.length;
  });
}

function write({ record, roles }) {
  if (roles !== tab.roles && roles !== "{}") {
    const merged = Object.entries({ ...stored("localStorage", ROLES), ...JSON.parse(roles) });
    localStorage.setItem(ROLES, JSON.stringify(Object.fromEntries(merged.slice(-30))));
  }
  tab.roles = roles;
  if (!record || record.revision === tab.forgotten) return sessionStorage.setItem(TAB, "{}");
  let key = tab.keys[record.team] ?? TEAM + record.team;
  if (record.recent && tab.seen[key] !== record.revision) {
    const there = stored("localStorage", key);
    // Another tab has changed this team since: both versions stay.
    if (there && ![tab.seen[key], record.revision].includes(there.revision)) key = TEAM + record.revision;
    localStorage.setItem(key, JSON.stringify({ ...record, time: Date.now() }));
    adopt({ ...record, key });
    recentTeams().slice(MOST_TEAMS).forEach((old) => localStorage.removeItem(old.key));
  }
  sessionStorage.setItem(TAB, JSON.stringify({ ...record, key }));
  // Only a flag: it lets the server wait for the stored work, where it would show the sample.
  setCookie("fairness_kept", 1);
  announce();
}

export default function ({ data, setTriggerValue }) {
  if (tab.session !== data.session || data.awaited) {
    const { record, roles } = (tab.greeting = tab.session === data.session ? tab.greeting : greeting(data));
    tab.session = data.session;
    // A newcomer's browser says nothing, which spares the first screen a second run.
    if (record || roles || data.awaited) return setTriggerValue("said", tab.greeting);
  }
  // Until the user has said whose list this is, it must not become a recent team of its own.
  const found = data.find && earlier(data.find);
  if (found) return setTriggerValue("said", { earlier: adopt(found) });
  let trouble = "";
  try {
    write(data);
  } catch (error) {
    trouble = error.name === "QuotaExceededError" ? "full" : "blocked";
    try {
      sessionStorage.setItem(TAB, "{}"); // an older copy must not pass for the latest
    } catch {}
  }
  if (trouble !== data.trouble) return setTriggerValue("said", { trouble });
}
