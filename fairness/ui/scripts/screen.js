// A part of the page that shows its part of the film, at whichever frame the player has reached.

function follow({ data, parentElement }, draw) {
  const screen = kept(parentElement, () => ({ view: parentElement.appendChild(make("div", { class: "view" })) }));
  function show() {
    const { film, frame } = window.fairnessPlayer ?? {};
    // A film that is left over from another visit to the page is not this problem's.
    if (film?.about === data.about) draw(screen, film[data.part], (thing) => ({ ...thing, ...thing.frames?.[frame] }));
  }
  screen.stop?.abort();
  const stop = (screen.stop = new AbortController());
  addEventListener("fairness-frame", show, { signal: stop.signal });
  show();
  return () => stop.abort();
}
