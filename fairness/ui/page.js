// Four changes to the browser, for every page.

// Streamlit adds an entry to the browser's history for each new query, so that Back would step
// through every position of a slider. Only a new page should add one.
history.pushState = (state, title, url) => {
  const samePage = new URL(url, location.href).pathname === location.pathname;
  History.prototype[samePage ? "replaceState" : "pushState"].call(history, state, title, url);
};

// On http://hostname a browser has no navigator.clipboard, which Copy buttons use.
// The older way to copy still works there.
if (!navigator.clipboard) {
  const writeText = async (text) => {
    const fill = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    addEventListener("copy", fill, { capture: true });
    // Safari copies only while something is selected.
    const stand = Object.assign(document.createElement("span"), { textContent: text });
    stand.style.cssText = "position: fixed; top: 0; opacity: 0; user-select: text";
    getSelection().selectAllChildren(document.body.appendChild(stand));
    const copied = document.execCommand("copy");
    stand.remove();
    removeEventListener("copy", fill, { capture: true });
    if (!copied) throw new Error("The browser refused to copy.");
  };
  Object.defineProperty(navigator, "clipboard", { value: { writeText }, configurable: true });
}

// A click is sent only once, and is lost if the next request reaches a busy server before that has
// acted on it. So requests after a button's wait until the page has begun to be drawn again.
if (!window.fairnessSend) {
  const LONGEST_WAIT = 3000; // milliseconds
  const send = (window.fairnessSend = WebSocket.prototype.send);
  const run = () => document.querySelector("[data-run]")?.dataset.run;
  const isIdle = () => document.querySelector("[data-test-script-state=notRunning]");
  let clickedAt = 0, waiting = null;
  addEventListener("click", ({ target }) => {
    if (target.closest(":is(.stButton, .stFormSubmitButton) button")) clickedAt = Date.now();
  }, { capture: true });
  WebSocket.prototype.send = function (message) {
    if (waiting) return void waiting.push(() => send.call(this, message));
    send.call(this, message);
    if (Date.now() - clickedAt > LONGEST_WAIT) return;
    const before = run(), until = Date.now() + LONGEST_WAIT;
    let hasRun = false; // a button in a fragment redraws only that
    [clickedAt, waiting] = [0, []];
    const timer = setInterval(() => {
      hasRun ||= !isIdle();
      if (run() === before && !(hasRun && isIdle()) && Date.now() < until) return;
      clearInterval(timer);
      waiting.forEach((sendNow) => sendNow());
      waiting = null;
    }, 10);
  };
}

// Streamlit labels a slider both directly and by its group, so a screen reader says its name twice.
function nameSlidersOnce() {
  for (const slider of document.querySelectorAll("input[type=range][aria-label][aria-labelledby]")) {
    slider.removeAttribute("aria-labelledby");
  }
}
nameSlidersOnce(); // they may have been drawn before this script arrived
window.fairnessSliders ??= new MutationObserver(nameSlidersOnce);
window.fairnessSliders.observe(document.body, { childList: true, subtree: true, attributeFilter: ["aria-labelledby"] });
