// Asks the server how a search is going. Streamlit's own timer also fires in the middle of a click,
// and its request can then undo a change of page.

const TICK = 350, QUIET = 500, LONGEST_HOLD = 1200;

export default function ({ setTriggerValue }) {
  const hand = (window.fairnessHand ??= { isDown: false, at: 0, ticked: 0 });
  const stop = new AbortController(), options = { signal: stop.signal, capture: true };
  for (const name of ["pointerdown", "pointerup", "pointercancel", "keydown"]) {
    const note = () => Object.assign(hand, { isDown: name === "pointerdown", at: Date.now() });
    addEventListener(name, note, options);
  }
  const timer = setInterval(() => {
    if (!document.querySelector("[data-test-script-state=notRunning]")) return;
    const isBusy = Date.now() - hand.at < QUIET || (hand.isDown && document.querySelector(":active"));
    // Under the hand the page must not change, but the search is still wanted.
    if (isBusy && Date.now() - hand.ticked < LONGEST_HOLD) return;
    hand.ticked = Date.now();
    setTriggerValue("said", isBusy ? "busy" : "free");
  }, TICK);
  return () => (stop.abort(), clearInterval(timer));
}
