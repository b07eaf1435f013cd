// Plays a film of charts/film.py, and tells the screens on the page which frame to show.
//
// One script run may mount a keyed component only once. So the screens stay mounted, and each
// longer version of the film arrives in a new, hidden copy of this component.

// Behind the server's clock by more than this many seconds, the player catches up.
const MOST_LAG = 1;

export default function ({ data }) {
  const player = (window.fairnessPlayer ??= {});
  if (data.serial < player.serial) return;
  const isSameRun = data.run === player.run;
  const played = isSameRun ? Math.max(player.played, data.played - MOST_LAG) : data.played;
  Object.assign(player, { serial: data.serial, run: data.run, film: data.film, frame: null, played });
  if (!isSameRun) player.shown = 0;
  clearInterval(player.timer);

  let ticked = performance.now();
  function tick() {
    const before = ticked;
    ticked = performance.now();
    player.played = Math.min(player.played + (ticked - before) / 1000, data.times.at(-1) ?? 0);
    // A longer film may lack the frame that ended the shorter one. The picture must not go back.
    const due = data.times.findLastIndex((time) => time <= player.played);
    const frame = Math.max(0, due, data.times.findIndex((time) => time >= player.shown));
    player.shown = data.times[frame] ?? 0;
    if (frame !== player.frame) {
      player.frame = frame;
      dispatchEvent(new Event("fairness-frame"));
    }
    if (frame >= data.times.length - 1) clearInterval(player.timer);
  }
  player.timer = setInterval(tick, 40);
  tick();
  if (data.run && !isSameRun) {
    // On a phone, Run may be pressed with the curve out of sight.
    document.querySelector(".st-key-live_fitness")?.scrollIntoView({ block: "nearest" });
  }
}
