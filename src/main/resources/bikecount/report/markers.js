// The numbered markers of a map. One that would hide another steps aside, with a line to its true place.
/* global L, words, element, COLOURS */
/* exported MARKS, pointOf, describeSpot, markersOf */
const MARKER = { size: 22, room: 24 };

const MARKS = {
  up: { sign: "▲", fill: COLOURS.main, ink: "#fff" },
  flat: { fill: COLOURS.light, ink: COLOURS.ink },
  down: { sign: "▼", fill: COLOURS.amber, ink: "#fff" },
  doubtful: { fill: "#d9d3ec", ink: COLOURS.ink },
  none: { fill: "#fff", ink: COLOURS.ink },
  faulty: { sign: "⚠", fill: COLOURS.alarm, ink: "#fff" },
};

const pointOf = ({ latitude, longitude }) => L.latLng(latitude, longitude);
const describeSpot = ({ name, kind, remark, faulty }) => [name, words.marks[kind], remark, faulty && words.marks.faulty].filter(Boolean).join(" · ");

/** The layers to add, and where each spot's marker stands at the map's present zoom. */
function markersOf(view, id, spots) {
  const controls = boundsOfControls(view.box);
  const taken = [];
  const isFree = (point) => !controls.some((bounds) => bounds.contains(point)) && taken.every((other) => other.distanceTo(point) >= MARKER.room - 1);
  for (const spot of spots) taken.push(freePointNear(view.map, view.map.latLngToContainerPoint(pointOf(spot.places[0])), isFree));
  const positions = taken.map((point) => view.map.containerPointToLatLng(point));
  const layers = spots.flatMap((spot, order) => [
    L.polyline([pointOf(spot.places[0]), positions[order]], { color: COLOURS.ink, weight: 1, interactive: false }),
    ...spot.places.map((place) => L.circleMarker(pointOf(place), { radius: 2, weight: 1, color: COLOURS.ink, fillOpacity: 1, interactive: false })),
    markerOf(view, `${id}-spot-${order}`, spot, positions[order]),
  ]);
  return { layers, positions };
}

/** Where the zoom buttons, the scale or the credit would cover a marker. */
function boundsOfControls(box) {
  const corner = box.getBoundingClientRect();
  const reach = MARKER.size / 2;
  return [...box.querySelectorAll(".leaflet-control")].map((control) => {
    const { left, top, right, bottom } = control.getBoundingClientRect();
    return L.bounds([left - corner.left - reach, top - corner.top - reach], [right - corner.left + reach, bottom - corner.top + reach]);
  });
}

/** Tries ever wider rings. A marker that is in view stays in view, as long as a few rings offer room. */
function freePointNear(map, wanted, isFree) {
  const margin = [MARKER.size / 2, MARKER.size / 2];
  const inView = L.bounds(margin, map.getSize().subtract(margin));
  for (let ring = 0; ; ring++) {
    const steps = Math.max(1, 6 * ring);
    for (let step = 0; step < steps; step++) {
      const angle = (2 * Math.PI * step) / steps;
      const point = wanted.add(L.point(Math.cos(angle), Math.sin(angle)).multiplyBy((ring * MARKER.room) / 2)).round();
      const leavesTheView = ring < 12 && inView.contains(wanted) && !inView.contains(point);
      if (!leavesTheView && isFree(point)) return point;
    }
  }
}

/** Leaflet takes a string for markup, so it gets an element. */
function markerOf(view, id, spot, position) {
  const { fill, ink } = MARKS[spot.kind];
  const label = describeSpot(spot);
  const link = element("a", {
    id,
    href: spot.address,
    title: label,
    "aria-label": `${spot.rank}. ${label}`,
    "aria-current": spot.chosen,
    class: spot.faulty && "faulty",
    style: `background:${fill};color:${ink}`,
    draggable: "false",
    onfocus: (event) => event.target.matches(":focus-visible") && view.map.panInside(position, { padding: [MARKER.room, MARKER.room], animate: false }),
    // After a drag Leaflet holds back its own click, but not a link's. A click by a key has no count.
    onclick: (event) => {
      if (view.dragged && event.detail > 0) event.preventDefault();
    },
  }, spot.rank);
  return L.marker(position, { icon: L.divIcon({ html: link, className: "spot", iconSize: [MARKER.size, MARKER.size] }), keyboard: false });
}
