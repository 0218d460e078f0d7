// The address holds the whole view, so that it can be passed on, and Back undoes one choice.
/* global figures, element, choose */
/* exported currentView, addressOf, chooser, chosenPlace, streetAddress, loopAddress */
const VIEW_KEYS = ["street", "loop", "section", "period", "base", "year", "sort", "lang"];

function currentView() {
  // A plus joins a street's loops, and is no space.
  const asked = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B"));
  return Object.fromEntries(VIEW_KEYS.map((key) => [key, asked.get(key) || undefined]));
}

/** The address of the present view, with these changes. */
function addressOf(changes) {
  const view = { ...currentView(), ...changes };
  const parts = VIEW_KEYS.filter((key) => view[key] !== undefined).map((key) => `${key}=${encodeURIComponent(view[key]).replaceAll("%2B", "+")}`);
  return `#${parts.join("&")}`;
}

const streetAddress = (id, more) => addressOf({ street: id, loop: undefined, section: "street", ...more });
const loopAddress = (loop, more) => addressOf({ street: undefined, loop, section: "street", ...more });

/** A list to choose from, for one key of the address. Each option is a value and its text. */
function chooser(id, key, label, options, chosen, section) {
  const onchange = (event) => choose(addressOf({ [key]: event.target.value, section }), event.target);
  const list = options.map(([value, text]) => element("option", { value, selected: `${value}` === `${chosen}` }, text));
  return element("label", {}, label, " ", element("select", { id, onchange }, list));
}

/**
 * The street and perhaps the loop that the address names. Any of its loops names a street, as does a number that is the same as one.
 * For an unknown one, the busiest street.
 */
function chosenPlace() {
  const view = currentView();
  const asked = view.loop ?? view.street;
  const parts = asked?.split("+") ?? [];
  const padded = parts.map((part) => (/^\d+$/.test(part) ? part.padStart(4, "0") : part));
  const successors = padded.filter((part) => Object.hasOwn(figures.sameAs, part)).map((part) => figures.sameAs[part]);
  for (const names of [[asked], parts, padded, successors]) {
    for (const street of figures.streets) {
      const loop = street.loops.find((one) => names.includes(one.sensor.loop));
      if (loop) return { street, loop: view.loop && loop };
    }
  }
  return { street: figures.streets[0], unknown: asked };
}
