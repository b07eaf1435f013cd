// The heatmaps of a genetic run. They are drawn again only when the best plan changes.

export default (component) =>
  follow(component, (screen, maps, atFrame) => {
    const sides = maps.sides.map(atFrame).map(({ frames, ...side }) => side);
    const shown = JSON.stringify([component.data.about, maps.people, maps.tasks, sides]);
    if (shown !== screen.shown) drawHeatmaps(screen, { ...maps, sides });
    screen.shown = shown;
  });
