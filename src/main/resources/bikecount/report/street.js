// This street: both directions together, or one alone.
/* global figures, words, counted, signed, monthText, directionName, sensorName, element, currentView, chooser, chosenPlace, streetAddress, loopAddress, streetName, placeOf, repairText, daysChart, monthsChart, monthsTable, hoursChart */
/* exported streetSection */
function streetSection() {
  const { street, loop, unknown } = chosenPlace();
  const loops = loop ? [loop] : street.loops;
  const own = loop?.figures ?? street.figures;
  const years = [...new Set(own.months.map(([month]) => month.slice(0, 4)))];
  const asked = currentView().period;
  const period = asked === "all" || years.includes(asked) ? asked : years.at(-1);
  const subject = { ...own, hours: figures.hours?.[loop?.sensor.loop ?? street.id], name: loop ? sensorName(loop.sensor) : streetName(street), faults: loops.flatMap((one) => one.faults) };
  const year = period === "all" ? years.at(-1) : period;
  const repairs = figures.checkup.repairs.filter((repair) => loops.some((one) => one.sensor.loop === repair.sensor.loop));
  return [
    unknown && element("p", { class: "notice", role: "alert" }, words.unknownLoop(unknown)),
    element("h2", {}, subject.name),
    element("div", { class: "controls" },
      street.loops.length > 1 && directions(street, loop),
      year && chooser("period", words.period, [...years.map((one) => [one, one]), ["all", words.allYears]], period, "street")),
    summary(own, placeOf(loops[0].sensor.loop)),
    repairs.map((repair) => element("p", { class: "notice" }, sensorName(repair.sensor), " ", repairText(repair))),
    own.steps.length > 0 && element("p", { class: "hint" }, own.steps.map((step) => `${words.step(monthText(step.month), signed(step.change))} `), words.stepHint),
    year && daysChart(subject, period),
    year && element("div", { class: "halves" }, monthsChart(subject, years.filter((one) => one <= year).slice(-4)), monthsTable(subject, year)),
    subject.hours ? hoursChart(subject) : !figures.hours && element("p", { class: "hint" }, words.noHours),
  ];
}

function directions(street, chosen) {
  const choice = (id, href, current, text) => element("a", { id, class: "choice", href, "aria-current": current }, text);
  return [
    choice("both", streetAddress(street.id), !chosen, words.bothDirections),
    street.loops.map((loop, place) => choice(`direction-${place}`, loopAddress(loop.sensor.loop), loop === chosen, `${directionName(loop.sensor)} (${loop.sensor.loop})`)),
  ];
}

function summary({ recent, lacksDirection, change }, place) {
  const sentences = [
    recent === null ? words.noRecent : words.recent(counted(recent, words.bikes)),
    lacksDirection && words.recentOfOne,
    change && words.ownChange(change.to, signed(change.change), change.from, counted(change.months, words.months)),
  ];
  const href = place && `https://www.openstreetmap.org/?mlat=${place.latitude}&mlon=${place.longitude}#map=18/${place.latitude}/${place.longitude}`;
  return element("p", { id: "summary" }, sentences.filter(Boolean).join(" "), " ", place && element("a", { href, rel: "noreferrer", target: "_blank" }, words.openMap));
}
