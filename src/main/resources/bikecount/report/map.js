// Leaflet's map of numbered counters, each at its true place. It asks for no tile until the reader does.
/* global L, figures, words, element, figureOf, COLOURS, PICTURE */
/* exported MARKS, placeOf, mapOf, drawMaps */
const TILES = `${document.documentElement.dataset.tiles}/wmts?REQUEST=GetTile&SERVICE=WMTS&VERSION=1.0.0&STYLE=normal&TILEMATRIXSET=PM&FORMAT=image/png`
  + "&LAYER=GEOGRAPHICALGRIDSYSTEMS.PLANIGNV2&TILEMATRIX={z}&TILEROW={y}&TILECOL={x}";
const FIT = { padding: [24, 24], maxZoom: 16, animate: false };
const MOST_NAMED = 50;
const mapsWaiting = [];

/** A map outlives each drawing of the page, and so keeps its extent and its tiles. */
const maps = {};

// Each kind has a sign as well as a colour.
const MARKS = {
  up: { sign: "▲", fill: COLOURS.main, ink: "#fff" },
  flat: { sign: "=", fill: COLOURS.light, ink: COLOURS.ink },
  down: { sign: "▼", fill: COLOURS.amber, ink: "#fff" },
  none: { sign: "○", fill: "#fff", ink: COLOURS.ink },
  faulty: { sign: "⚠", fill: COLOURS.alarm, ink: "#fff" },
};

const placeOf = (loop) => (figures.places && Object.hasOwn(figures.places, loop) ? figures.places[loop] : undefined);
const pointOf = ({ latitude, longitude }) => L.latLng(latitude, longitude);

/** Each spot has a rank, a name, the places of its loops, a kind of mark, and an address. */
function mapOf(id, title, period, spots) {
  maps[id] ??= { box: element("div", { class: "map", role: "group" }), notice: element("p", { class: "notice", role: "status", hidden: true }) };
  const view = maps[id];
  const points = spots.flatMap((spot) => spot.places.map(pointOf));
  const centre = centreOf(points);
  const fit = (name, some) => element("button", { id: `${id}-${name}`, onclick: () => view.map.fitBounds(some, FIT) }, words[name]);
  const onclick = (event) => event.target.setAttribute("aria-pressed", toggleTiles(view));
  view.box.setAttribute("aria-label", `${title}. ${words.mapKeys}`);
  view.notice.textContent = words.tilesFailed;
  mapsWaiting.push(() => drawMap(id, view, spots, id === "map" ? centre : points));
  const key = Object.entries(MARKS).filter(([kind]) => spots.some((spot) => spot.kind === kind))
    .map(([kind, { sign, fill }]) => [kind === "none" ? sign : "●", kind === "none" ? COLOURS.soft : fill, words.marks[kind]]);
  return figureOf({
    id,
    title,
    period,
    key,
    pictureKey: [...key, ...spots.slice(0, MOST_NAMED).map(({ rank, name }) => [rank, COLOURS.ink, name])],
    drawing: () => canvasOf(view.map, spots),
    rows: () => [
      [words.rank, words.streetName, words.perDay, words.change, words.latitude, words.longitude],
      ...spots.map(({ rank, name, bikes, kind, places }) => [Number(rank) || "", name, bikes, words.marks[kind], places[0].latitude, places[0].longitude]),
    ],
  },
  element("div", { class: "controls" },
    centre.length < points.length && [fit("centre", centre), fit("everywhere", points)],
    element("button", { id: `${id}-tiles`, "aria-pressed": `${Boolean(view.tiles)}`, onclick }, words.showTiles)),
  view.notice, view.box);
}

/** A map needs its width, so it is drawn once it is in the page. */
function drawMaps() {
  mapsWaiting.splice(0).forEach((draw) => draw());
}

/** The points that are not far from the middle of them all. */
function centreOf(points) {
  const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
  const middle = L.latLng(["lat", "lng"].map((axis) => median(points.map((point) => point[axis]))));
  const reach = Math.max(2 * median(points.map((point) => middle.distanceTo(point))), 2000);
  return points.filter((point) => middle.distanceTo(point) <= reach);
}

function drawMap(id, view, spots, firstExtent) {
  if (!view.map) {
    view.map = L.map(view.box, { zoomControl: false, scrollWheelZoom: false, zoomSnap: 0.25, minZoom: 5, maxZoom: 20 }).fitBounds(firstExtent, FIT);
    view.map.attributionControl.setPrefix("Leaflet");
    L.control.scale({ imperial: false }).addTo(view.map);
  }
  const { map } = view;
  map.invalidateSize();
  view.parts?.forEach((part) => part.remove());
  view.parts = [
    L.control.zoom({ zoomInTitle: words.zoomIn, zoomOutTitle: words.zoomOut }),
    ...spots.flatMap((spot) => spot.places.slice(1).map((place) => L.circleMarker(pointOf(place), { radius: 4, weight: 1, color: COLOURS.ink, fillColor: MARKS[spot.kind].fill, fillOpacity: 1, interactive: false }))),
    ...spots.map((spot, order) => markerOf(map, `${id}-spot-${order}`, spot, spot.chosen ? 1e6 : 1000 * (spots.length - order))),
  ].map((part) => part.addTo(map));
}

/** Leaflet takes a string for markup, so it gets an element. */
function markerOf(map, id, { rank, name, kind, address, chosen, places }, zIndexOffset) {
  const { fill, ink } = MARKS[kind];
  const label = `${name} · ${words.marks[kind]}`;
  const onfocus = (event) => event.target.matches(":focus-visible") && map.panInside(pointOf(places[0]), FIT);
  const html = element("a", { id, href: address, title: label, "aria-label": `${rank}. ${label}`, "aria-current": chosen, style: `background:${fill};color:${ink}`, onfocus }, rank);
  return L.marker(pointOf(places[0]), { icon: L.divIcon({ html, className: "spot", iconSize: [22, 22] }), keyboard: false, riseOnHover: true, riseOffset: 2e6, zIndexOffset });
}

/** Gives whether the tiles are now shown. */
function toggleTiles(view) {
  view.notice.hidden = true;
  view.tiles?.remove();
  view.tiles = view.tiles ? undefined : L.tileLayer(TILES, { maxZoom: 20, maxNativeZoom: 18, opacity: 0.8, attribution: "© IGN" })
    .on("tileerror", () => { view.notice.hidden = false; })
    .addTo(view.map);
  return Boolean(view.tiles);
}

/** The counters that are in view, with the scale. IGN's map stays out of a picture. */
function canvasOf(map, spots) {
  const { x: width, y: height } = map.getSize();
  const zoom = PICTURE.width / width;
  const canvas = element("canvas", { width: PICTURE.scale * PICTURE.width, height: PICTURE.scale * zoom * height });
  const pen = canvas.getContext("2d");
  pen.scale(PICTURE.scale, PICTURE.scale);
  Object.assign(pen, { fillStyle: COLOURS.paper, strokeStyle: COLOURS.soft, font: "600 13px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
  pen.fillRect(0, 0, canvas.width, canvas.height);
  for (const { rank, kind, places } of [...spots].reverse()) {
    const { x, y } = map.latLngToContainerPoint(pointOf(places[0])).multiplyBy(zoom);
    pen.beginPath();
    pen.arc(x, y, 13, 0, 2 * Math.PI);
    pen.fillStyle = MARKS[kind].fill;
    pen.fill();
    pen.stroke();
    pen.fillStyle = MARKS[kind].ink;
    pen.fillText(rank, x, y);
  }
  const bar = map.getContainer().querySelector(".leaflet-control-scale-line");
  pen.fillStyle = COLOURS.ink;
  pen.fillRect(12, zoom * height - 12, zoom * bar.offsetWidth, 2);
  pen.fillText(bar.textContent, 12 + (zoom * bar.offsetWidth) / 2, zoom * height - 24);
  return canvas;
}
