// The page's figures, and elements. Any text goes in as text, and never as markup.
/* exported figures, COLOURS, byId, element, tableOf, fold */
const byId = (id) => document.getElementById(id);
const figures = JSON.parse(byId("figures").textContent);

const COLOURS = {
  ink: "#1c2b33", soft: "#55666f", rule: "#e6eaec", paper: "#f4f6f7",
  main: "#0b6574", light: "#9cc5cd", earlier: "#8a94a6", band: "#0b657426", amber: "#b87400", estimate: "#ffd98a", alarm: "#b3261e", blush: "#f9dcd8", violet: "#5b4b8a", noted: "#5b4b8a26",
};

/** An attribute that is a function handles an event. A child that is false or null is left out. */
function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node[name] = value;
    else if (value !== false && value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat(2).filter((child) => child || child === 0));
  return node;
}

const element = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const fold = (id, title, ...children) => element("details", { id }, element("summary", { id: `${id}-summary` }, title), children);

/** The columns from `firstNumber` on are numbers, and line up on the right. */
function tableOf(headings, rows, firstNumber) {
  const cells = (tag, row) => element("tr", {}, row.map((cell, place) => element(tag, { class: place >= firstNumber && "number" }, cell)));
  return element("table", {}, element("thead", {}, cells("th", headings)), element("tbody", {}, rows.map((row) => cells("td", row))));
}
