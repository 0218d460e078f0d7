// What needs repair? The list that the command `check` gives, with each loop's place.
/* global figures, words, counted, percent, dateText, sensorName, element, fold, loopAddress, csvButton, placeOf, placeLink, mapOf */
/* exported repairsSection, repairText */
function repairsSection() {
  const { lastDate, judged, repairs, longSilent, onlyZeros } = figures.checkup;
  // The link leads to the year of the trouble, whichever period the reader chose before.
  const addressOfTrouble = (sensor, date) => loopAddress(sensor.loop, { period: date?.slice(0, 4) });
  const item = (sensor, date, text) => element("li", {}, element("a", { href: addressOfTrouble(sensor, date) }, sensorName(sensor)), " ", text, " ", placeLink(sensor.loop));
  const spots = repairs
    .map(({ sensor, fault }, place) => ({
      rank: `${place + 1}`, name: sensorName(sensor), places: [placeOf(sensor.loop)].filter(Boolean), kind: "faulty", address: addressOfTrouble(sensor, fault.last),
    }))
    .filter((spot) => spot.places.length);
  const figure = { id: "repairs-map", title: words.repairsMap, period: dateText(lastDate), caveats: [words.repairsOn(dateText(lastDate))], rows: repairRows };
  return [
    element("h2", {}, words.repairsTitle),
    element("p", {}, (repairs.length ? words.repairsOn : words.noRepairs)(dateText(lastDate)), " ", !judged && words.unjudged),
    repairs.length > 0 && element("div", { class: "halves" },
      element("ol", {}, repairs.map((repair) => item(repair.sensor, repair.fault.last, repairText(repair)))),
      spots.length > 0 && mapOf(figure, spots)),
    repairs.length > 0 && spots.length === 0 && element("div", { class: "controls" }, csvButton(figure.id, figure.title, repairRows)),
    longSilent.length > 0 && fold("long-silent", words.longSilent(longSilent.length),
      element("ul", {}, longSilent.map((silence) => item(silence.sensor, silence.lastDate, words.lastCounted(dateText(silence.lastDate)))))),
    onlyZeros.length > 0 && fold("only-zeros", words.onlyZeros(onlyZeros.length), element("ul", {}, onlyZeros.map((sensor) => item(sensor)))),
  ];
}

function repairRows() {
  const { lastDate, repairs } = figures.checkup;
  const rowOf = (repair, place) => {
    const { sensor, fault, usualDay } = repair;
    const { latitude, longitude } = placeOf(sensor.loop) ?? {};
    return [place + 1, sensorName(sensor), fault.first, lastDate, usualDay, repairText(repair), latitude, longitude];
  };
  return [[words.rank, words.loopHeading, words.failingSince, words.checkedOn, words.usualDay, words.fault, words.latitude, words.longitude], ...repairs.map(rowOf)];
}

/** What follows the loop's name. */
function repairText({ fault, usualDay, firstFailed }) {
  const first = dateText(fault.first);
  const since = firstFailed ? words.againSince(first, dateText(firstFailed)) : (fault.mayBeOlder ? words.atLeast : words.since)(first);
  const trouble = words.trouble[fault.kind](since, counted(fault.silentDays, words.days));
  const lately = { ordinary: () => words.thenOrdinary(counted(fault.ordinaryAfter, words.days)), silent: () => words.thenSilent(dateText(fault.silentSince)) }[fault.lately]?.() ?? "";
  return [
    `${trouble}${lately}.`,
    usualDay !== null && words.shouldCount(counted(usualDay, words.bikes)),
    // A share agrees with the usual day in any season, which bikes a day would not.
    fault.oddDays > 0 && fault.error !== null && (fault.error > 0 ? words.bikesAdded : words.bikesMissed)(percent(Math.abs(fault.error))),
  ].filter(Boolean).join(" ");
}
