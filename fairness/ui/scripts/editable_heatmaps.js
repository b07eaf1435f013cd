// Heatmaps whose cells and names open the menus of plan_actions.js.

export default (component) => run(component, drawHeatmaps);
