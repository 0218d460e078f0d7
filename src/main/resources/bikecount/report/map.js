// Leaflet's map of numbered counters. It asks for no tile until the reader does.
/* global L, figures, words, element, figureOf, COLOURS, PICTURE, MARKS, pointOf, describeSpot, markersOf */
/* exported placeOf, placeLink, mapOf, drawMaps */
const TILES = `${document.documentElement.dataset.tiles}/wmts?REQUEST=GetTile&SERVICE=WMTS&VERSION=1.0.0&STYLE=normal&TILEMATRIXSET=PM&FORMAT=image/png`
  + "&LAYER=GEOGRAPHICALGRIDSYSTEMS.PLANIGNV2&TILEMATRIX={z}&TILEROW={y}&TILECOL={x}";
const TILES_CREDIT = '<a href="https://cartes.gouv.fr/" target="_blank" rel="noreferrer">Plan IGN</a>';
const FIT = { padding: [24, 24], maxZoom: 16, animate: false };
const MOST_NAMED = 50;
const mapsWaiting = [];

/** A map outlives each drawing of the page, and so keeps its extent and its tiles. */
const maps = {};

const placeOf = (loop) => (figures.places && Object.hasOwn(figures.places, loop) ? figures.places[loop] : undefined);

/** A link to a loop's place on OpenStreetMap, if it has one. */
function placeLink(loop) {
  const place = placeOf(loop);
  const href = place && `https://www.openstreetmap.org/?mlat=${place.latitude}&mlon=${place.longitude}#map=18/${place.latitude}/${place.longitude}`;
  return place && element("a", { href, rel: "noreferrer", target: "_blank" }, words.openMap);
}

/** The figure is as for figureOf. Each spot has a rank, a name, the places of its loops, a kind of mark, and an address. */
function mapOf(figure, spots) {
  const { id, title } = figure;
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
    .map(([kind, { fill }]) => (kind === "none" ? ["○", COLOURS.soft, words.marks.none] : ["●", fill, words.marks[kind]]));
  if (spots.some((spot) => spot.faulty)) key.push(["◯", COLOURS.alarm, words.marks.faulty]);
  const pictureKey = [...key, ...spots.slice(0, MOST_NAMED).map((spot) => [spot.rank, COLOURS.ink, describeSpot(spot)])];
  return figureOf({ ...figure, key, pictureKey, drawing: () => canvasOf(view, spots) },
    element("div", { class: "controls" },
      centre.length < points.length && [fit("centre", centre), fit("everywhere", points)],
      element("button", { id: `${id}-tiles`, "aria-pressed": `${Boolean(view.tiles)}`, onclick }, words.showTiles)),
    view.notice, view.box, element("p", { class: "hint touch" }, words.twoFingers));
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
  if (!view.map) startMap(view, firstExtent);
  view.map.invalidateSize({ animate: false });
  view.zoomButtons?.remove();
  view.zoomButtons = L.control.zoom({ zoomInTitle: words.zoomIn, zoomOutTitle: words.zoomOut }).addTo(view.map);
  view.placeMarkers = () => {
    const focused = view.box.contains(document.activeElement) && document.activeElement.id;
    view.markers?.layers.forEach((layer) => layer.remove());
    view.markers = markersOf(view, id, spots);
    view.markers.layers.forEach((layer) => layer.addTo(view.map));
    if (focused) document.getElementById(focused).focus({ preventScroll: true });
  };
  view.placeMarkers();
}

function startMap(view, extent) {
  const map = L.map(view.box, { zoomControl: false, scrollWheelZoom: false, dragging: false, zoomSnap: 0.25, minZoom: 5, maxZoom: 20 }).fitBounds(extent, FIT);
  map.attributionControl.setPrefix("Leaflet");
  L.control.scale({ imperial: false }).addTo(map);
  map.on("zoomend", () => view.placeMarkers());
  map.on("dragstart", () => { view.dragged = true; });
  view.box.onpointerdown = () => { view.dragged = false; };
  // Only a mouse drags the map. One finger scrolls the page, and two move the map.
  view.box.onpointerenter = (event) => (event.pointerType === "touch" ? map.dragging.disable() : map.dragging.enable());
  view.box.onpointerleave = (event) => event.buttons === 0 && map.dragging.disable();
  view.map = map;
}

/** Gives whether the tiles are now shown. IGN has none beyond France, so only a map without any has failed. */
function toggleTiles(view) {
  view.notice.hidden = true;
  if (view.tiles) {
    view.tiles.remove();
    view.tiles = undefined;
    return false;
  }
  let anyCame = false;
  view.tiles = L.tileLayer(TILES, { maxZoom: 20, maxNativeZoom: 18, opacity: 0.8, attribution: TILES_CREDIT })
    .on("tileload", () => { anyCame = true; })
    .on("load", () => { view.notice.hidden = anyCame; })
    .addTo(view.map);
  return true;
}

/** The counters that are in view, with the scale. IGN's map stays out of a picture. */
function canvasOf({ map, markers }, spots) {
  const { x: width, y: height } = map.getSize();
  const zoom = PICTURE.width / width;
  const canvas = element("canvas", { width: PICTURE.scale * PICTURE.width, height: PICTURE.scale * zoom * height });
  const pen = canvas.getContext("2d");
  pen.scale(PICTURE.scale, PICTURE.scale);
  Object.assign(pen, { fillStyle: COLOURS.paper, strokeStyle: COLOURS.soft, font: "600 13px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
  pen.fillRect(0, 0, canvas.width, canvas.height);
  const onCanvas = (position) => map.latLngToContainerPoint(position).multiplyBy(zoom);
  spots.forEach(({ places }, order) => {
    const [from, to] = [pointOf(places[0]), markers.positions[order]].map(onCanvas);
    pen.beginPath();
    pen.arc(from.x, from.y, 2, 0, 2 * Math.PI);
    pen.lineTo(to.x, to.y);
    pen.stroke();
  });
  spots.forEach(({ rank, kind, faulty }, order) => {
    const { x, y } = onCanvas(markers.positions[order]);
    Object.assign(pen, { fillStyle: MARKS[kind].fill, strokeStyle: faulty ? COLOURS.alarm : COLOURS.soft, lineWidth: faulty ? 3 : 1 });
    pen.beginPath();
    pen.arc(x, y, 13, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
    pen.fillStyle = MARKS[kind].ink;
    pen.fillText(rank, x, y);
  });
  const bar = map.getContainer().querySelector(".leaflet-control-scale-line");
  pen.fillStyle = COLOURS.ink;
  pen.fillRect(12, zoom * height - 12, zoom * bar.offsetWidth, 2);
  pen.fillText(bar.textContent, 12 + (zoom * bar.offsetWidth) / 2, zoom * height - 24);
  return canvas;
}
