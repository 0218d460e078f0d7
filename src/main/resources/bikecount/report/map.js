// The map: a circle for each place, drawn to scale and without tiles.

// Each class of change has a sign as well as a colour.
const CHANGES = [
  { from: 0.05, sign: "▲", fill: "#0b6574", ink: "#fff", text: "5% more or over" },
  { from: -0.05, sign: "=", fill: "#cfe0e3", ink: "#1c2b33", text: "about the same" },
  { from: -Infinity, sign: "▼", fill: "#c2571a", ink: "#fff", text: "over 5% fewer" },
  { sign: "", fill: "#fff", text: "too few days to compare" },
];
const mapChange = (loop) => loop.trend.find((year) => year.year === latestYear?.year)?.roughChange;
const changeClass = (loop) => CHANGES.find(({ from }) => mapChange(loop) >= from) ?? CHANGES.at(-1);
const placeOf = (loop) => (Object.hasOwn(figures.places.placed, loop.number) ? figures.places.placed[loop.number] : null);
const loopFacts = (loop) =>
  (loop.mean === null ? "dead" : `${plural(Math.round(loop.mean), "bike")} a day`) +
  (mapChange(loop) === undefined ? "" : `, ${percent(mapChange(loop))} in ${latestYear.year}`);

function shape(tag, attributes, ...children) {
  const made = document.createElementNS(byId("map").namespaceURI, tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

/** The places, busiest first, in metres east and south. The directions of a street share one. */
function findPlaces() {
  const METRES_IN_A_DEGREE = 111_320;
  const SAME_PLACE = 60;
  const loops = figures.loops.filter(placeOf);
  const narrowing = Math.cos(((loops.length && placeOf(loops[0]).latitude) * Math.PI) / 180);
  const places = [];
  for (const loop of loops) {
    const [x, y] = [placeOf(loop).longitude * narrowing * METRES_IN_A_DEGREE, -placeOf(loop).latitude * METRES_IN_A_DEGREE];
    let place = places.find((other) => Math.hypot(other.x - x, other.y - y) < SAME_PLACE);
    if (!place) {
      const name = (loop.label ?? loop.number).replaceAll("_", " ").replace(/ vers .*/i, "");
      places.push((place = { x, y, name: name.length > 26 ? `${name.slice(0, 25)}…` : name, loops: [], bikes: 0 }));
    }
    place.loops.push(loop);
    place.bikes += loop.mean ?? 0;
  }
  return places.sort((a, b) => b.bikes - a.bikes);
}

/** The places that are not far from the middle of them all. */
function centreOf(places) {
  const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
  const [x, y] = [median(places.map((place) => place.x)), median(places.map((place) => place.y))];
  const distance = (place) => Math.hypot(place.x - x, place.y - y);
  const usual = median(places.map(distance));
  return places.filter((place) => distance(place) <= Math.max(1.7 * usual, 1500));
}

function slice(loop, { x, y, radius, loops }, chosen) {
  const [from, to] = [0, 1].map((end) => (2 * Math.PI * (loops.indexOf(loop) + end)) / loops.length);
  const at = (angle, reach) => [x + reach * Math.sin(angle), y - reach * Math.cos(angle)];
  const { fill, ink, sign } = changeClass(loop);
  const alone = loops.length === 1;
  const [signX, signY] = at((from + to) / 2, alone ? 0 : radius * 0.52);
  const link = shape("a", { href: fragment(loop), "aria-label": `${loopName(loop)}: ${loopFacts(loop)}`, "aria-current": loop === chosen },
    alone ? shape("circle", { cx: x, cy: y, r: radius, fill })
      : shape("path", { d: `M${x},${y}L${at(from, radius)}A${radius},${radius} 0 0 1 ${at(to, radius)}Z`, fill }),
    shape("text", { class: "sign", x: signX, y: signY, fill: ink, "font-size": Math.max(7, Math.min(11, radius * 0.7)) }, sign));
  link.onpointermove = (event) => showTip([loopName(loop), loopFacts(loop)], event.clientX, event.clientY);
  link.onpointerleave = hideTip;
  return link;
}

/** Gives each circle, in turn, a name where it covers nothing: beside it, or else at the end of a line. */
function names(circles, width, height) {
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = "12px system-ui, sans-serif";
  const taken = circles.map(({ x, y, radius }) => [x - radius * 0.9, y - radius * 0.9, x + radius * 0.9, y + radius * 0.9]);
  taken.push([0, height - 34, 150, height]);
  const isFree = ([left, top, right, bottom]) => left > 2 && top > 2 && right < width - 2 && bottom < height - 2 &&
    taken.every((box) => right < box[0] || left > box[2] || bottom < box[1] || top > box[3]);
  return circles.flatMap(({ x, y, radius, name }) => {
    const length = pen.measureText(name).width;
    for (const gap of [3, 16, 32, 52]) {
      for (const turn of [0, 4, 6, 2, 7, 1, 5, 3]) {
        const [east, south] = [Math.cos((turn * Math.PI) / 4), Math.sin((turn * Math.PI) / 4)];
        const [endX, endY] = [x + east * (radius + gap), y + south * (radius + gap)];
        const [left, top] = [endX + ((Math.round(east) - 1) * length) / 2, endY + (Math.round(south) - 1) * 7];
        if (isFree([left, top, left + length, top + 14])) {
          taken.push([left, top, left + length, top + 14]);
          return [shape("line", { x1: x + east * radius, y1: y + south * radius, x2: endX, y2: endY }), shape("text", { class: "name", x: left, y: top + 11 }, name)];
        }
      }
    }
    return [];
  });
}

function scaleBar(pixelsForAMetre, height) {
  const most = 120 / pixelsForAMetre;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = [5, 2, 1].map((digit) => digit * power).find((length) => length <= most);
  return shape("g", { id: "scale" },
    shape("path", { d: `M12,${height - 16}v6h${metres * pixelsForAMetre}v-6` }),
    shape("text", { x: 16, y: height - 18 }, `${metres < 1000 ? `${metres} m` : `${metres / 1000} km`}, north is up`));
}

function drawMap() {
  const MARGIN = 44;
  const places = findPlaces();
  const centre = centreOf(places);
  let [shown, chosen] = [centre, undefined];

  function draw() {
    const width = byId("has-map").clientWidth;
    const height = width < 600 ? 460 : 680;
    const range = (axis) => [Math.min(...shown.map((place) => place[axis])), Math.max(...shown.map((place) => place[axis]))];
    const [[west, east], [north, south]] = [range("x"), range("y")];
    const scale = Math.min((width - 2 * MARGIN) / Math.max(east - west, 400), (height - 2 * MARGIN) / Math.max(south - north, 400));
    const largest = Math.min(26, Math.max(13, 150 * scale));
    const circles = places
      .map((place) => ({ ...place, x: width / 2 + (place.x - (west + east) / 2) * scale, y: height / 2 + (place.y - (north + south) / 2) * scale,
        radius: Math.max(6, largest * Math.sqrt(place.bikes / (places[0].bikes || 1))) }))
      .filter(({ x, y }) => x > 8 && y > 8 && x < width - 8 && y < height - 8);
    const hadFocus = byId("map").contains(document.activeElement);
    byId("map").setAttribute("viewBox", `0 0 ${width} ${height}`);
    byId("map").replaceChildren(
      ...names([...circles].sort((a, b) => b.loops.includes(chosen) - a.loops.includes(chosen)), width, height),
      ...circles.flatMap((circle) => circle.loops.map((loop) => slice(loop, circle, chosen))),
      scaleBar(scale, height));
    if (hadFocus) byId("map").querySelector('[aria-current="true"]')?.focus();
    press(byId("extents"), byId("extents").children[shown === centre ? 0 : 1]);
  }

  function describe(place) {
    if (!place) return [element("small", "", chosen ? "The chosen loop is not on the map." : "Choose a slice to see its loop in every part of this page.")];
    const { latitude, longitude } = placeOf(chosen);
    const outside = element("a", "", "This place on OpenStreetMap");
    Object.assign(outside, { href: `https://www.openstreetmap.org/?mlat=${latitude}&mlon=${longitude}#map=18/${latitude}/${longitude}`, rel: "noreferrer", target: "_blank" });
    return [...place.loops.map((loop) => element("div", loop === chosen ? "chosen" : "", loopLink(loop), element("small", "", loopFacts(loop)))), outside];
  }

  for (const [text, some] of centre.length < places.length ? [["Centre", centre], [`All ${places.length} places`, places]] : []) {
    byId("extents").append(Object.assign(element("button", "", text), { onclick: () => ((shown = some), draw()) }));
  }
  followLoop((loop) => {
    const place = places.find((one) => one.loops.includes(loop));
    const isDrawn = [...byId("map").querySelectorAll("a")].some((link) => link.getAttribute("href") === fragment(loop));
    [chosen, shown] = [loop, place && !isDrawn && !shown.includes(place) ? places : shown];
    byId("here").replaceChildren(...describe(place));
    draw();
  });
  fitWidth(byId("has-map"), draw);
}

function drawMapNotes() {
  const { unplaced, unplacedCount } = figures.places;
  const named = unplaced.map((number) => (loopNumbered(number) ? loopName(loopNumbered(number)) : number));
  byId("unplaced").textContent = unplacedCount
    ? `Not on the map, since the file of locations does not place them: ${named.join("; ")}${unplacedCount > named.length ? ` and ${number(unplacedCount - named.length)} more` : ""}.` : "";
  byId("map-year").textContent = latestYear ? `Its colour and its sign are the change in ${latestYear.year}.` : "";
  byId("map-key").append(...CHANGES.map(({ fill, ink, sign, text }) => {
    const swatch = element("span", "swatch", sign);
    Object.assign(swatch.style, { background: fill, color: ink });
    return element("li", "", swatch, text);
  }));
}

byId("no-map").hidden = Boolean(figures.places);
byId("has-map").hidden = !figures.places;
if (figures.places && days.length) {
  drawMapNotes();
  if (figures.loops.some(placeOf)) drawMap();
}
