// Shared by the scripts. Text only ever goes in as text, so a name cannot become markup.

function make(tag, properties = {}, ...children) {
  const isDrawing = ["svg", "path", "circle", "line", "text", "title"].includes(tag);
  const node = isDrawing
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat(2).filter((child) => child || child === 0));
  return node;
}

// What a component keeps between updates.
function kept(parent, create) {
  return (parent.fairness ??= create());
}
