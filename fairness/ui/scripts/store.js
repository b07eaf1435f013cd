// The user's work in their own browser.
//
// localStorage has a record for each recent team, under "fairness/team/<id>", and sessionStorage has
// this tab's own copy, under "fairness/tab". A record's "workbook" is the save format, in base64.

const TEAM = "fairness/team/", TAB = "fairness/tab", ROLES = "fairness/roles", MOST_TEAMS = 8;
// `keys`: where each team of this tab is stored. `seen`: the revision that it last saw there.
const tab = (window.fairnessTab ??= { keys: {}, seen: {} });

function stored(storage, key) {
  try {
    return JSON.parse(window[storage].getItem(key));
  } catch {
    return null;
  }
}

function recentTeams() {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(TEAM))
      .map((key) => ({ ...stored("localStorage", key), key }))
      .filter((record) => record.workbook)
      .sort((a, b) => b.time - a.time);
  } catch {
    return [];
  }
}

function adopt(record) {
  tab.keys[record.team] = record.key;
  tab.seen[record.key] = record.revision;
  return record;
}

function setCookie(name, value) {
  document.cookie = `${name}=${value}; max-age=31536000; path=/; SameSite=Strict`;
}

// Each port has its own storage, but all share their cookies: this lets another port point here.
function announce() {
  setCookie(`fairness_port_${location.port}`, recentTeams().length ? 1 : 0);
  dispatchEvent(new Event("fairness-store"));
}
