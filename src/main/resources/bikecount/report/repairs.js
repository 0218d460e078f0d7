// What needs repair? The list that the command `check` gives, with each loop's place.
/* global figures, words, counted, dateText, sensorName, element, fold, loopAddress, placeOf, mapOf */
/* exported repairsSection, repairText */
function repairsSection() {
  const { lastDate, judged, repairs, longSilent } = figures.checkup;
  const link = (sensor) => element("a", { href: loopAddress(sensor.loop) }, sensorName(sensor));
  const spots = repairs
    .map(({ sensor, usualDay }, place) => ({
      rank: `${place + 1}`, name: sensorName(sensor), bikes: usualDay, places: [placeOf(sensor.loop)].filter(Boolean), kind: "faulty", address: loopAddress(sensor.loop),
    }))
    .filter((spot) => spot.places.length);
  const size = ({ fault }) => fault.expected !== null && element("b", {}, (fault.counted > fault.expected ? words.bikesAdded : words.bikesMissed)(counted(fault.bikesADay, words.bikes)));
  return [
    element("h2", {}, words.repairsTitle),
    element("p", {}, (repairs.length ? words.repairsOn : words.noRepairs)(dateText(lastDate)), " ", !judged && words.unjudged),
    repairs.length > 0 && element("div", { class: "halves" },
      element("ol", {}, repairs.map((repair) => element("li", {}, link(repair.sensor), " ", repairText(repair), " ", size(repair)))),
      spots.length > 0 && mapOf("repairs-map", words.repairsMap, dateText(lastDate), spots)),
    longSilent.length > 0 && fold("long-silent", words.longSilent(longSilent.length), element("ul", {}, longSilent.map((sensor) => element("li", {}, link(sensor))))),
  ];
}

/** What follows the loop's name. */
function repairText({ fault, usualDay }) {
  const trouble = words.trouble[fault.kind](fault.mayBeOlder ? words.atLeast(dateText(fault.first)) : words.since(dateText(fault.first)), counted(fault.silentDays, words.days));
  const lately = { ordinary: () => words.thenOrdinary(counted(fault.ordinaryAfter, words.days)), silent: () => words.thenSilent(dateText(fault.silentSince)) }[fault.lately]?.() ?? "";
  const should = usualDay === null ? "" : ` ${words.shouldCount(counted(usualDay, words.bikes))}`;
  return `${trouble}${lately}.${should}`;
}
