// This street: both directions together, or one alone.
/* global figures, words, counted, percent, signed, dateText, monthText, directionName, sensorName, element, currentView, chooser, chosenPlace, streetAddress, loopAddress, changeOf, coverOf, placeOf, repairText, daysChart, monthsChart, monthsTable, hoursChart */
/* exported streetSection, hoursSection */

/** What the address names, with its figures, its loops' faults and notes, and the period. */
function chosenSubject() {
  const { street, loop, unknown } = chosenPlace();
  const loops = loop ? [loop] : street.loops;
  const own = loop?.figures ?? street.figures;
  const years = own.years.map((one) => `${one.year}`);
  const asked = currentView().period;
  const period = asked === "all" || years.includes(asked) ? asked : years.at(-1);
  const notes = figures.notes.filter((note) => note.shownOn === "*" || loops.some((one) => one.sensor.loop === note.shownOn));
  return {
    ...own, street, loop, loops, unknown, period,
    name: loop ? sensorName(loop.sensor) : street.name,
    periodName: period === "all" ? [...new Set([years[0], years.at(-1)])].join("–") : period,
    faults: loops.flatMap((one) => one.faults),
    // One line of the file has a note for each of its loops.
    notes: [...new Map(notes.map((note) => [JSON.stringify([note.first, note.last, note.kind, note.comment]), note])).values()],
  };
}

function periodChooser({ years, period }, id, section) {
  return period && chooser(id, "period", words.period, [...years.map(({ year }) => [year, year]), ["all", words.allYears]], period, section);
}

function streetSection() {
  const subject = chosenSubject();
  const { street, loop, loops, unknown, period, steps, notes } = subject;
  const repairs = figures.checkup.repairs.filter((repair) => loops.some((one) => one.sensor.loop === repair.sensor.loop));
  return [
    unknown && element("p", { class: "notice", role: "alert" }, words.unknownLoop(unknown)),
    element("h2", {}, subject.name),
    element("div", { class: "controls" }, street.loops.length > 1 && directions(street, loop), periodChooser(subject, "period", "street")),
    summary(subject),
    repairs.map((repair) => element("p", { class: "notice" }, sensorName(repair.sensor), " ", repairText(repair))),
    steps.length > 0 && element("p", { class: "hint" }, steps.map((step) => `${words.step(monthText(step.month), signed(step.change))} `), words.stepHint),
    notes.length > 0 && element("ul", { id: "notes" }, notes.map(noteItem)),
    period && daysChart(subject),
    period && element("div", { class: "halves" }, monthsChart(subject), monthsTable(subject)),
  ];
}

function hoursSection() {
  const subject = chosenSubject();
  return [
    element("h2", {}, words.hoursSection(subject.name)),
    element("div", { class: "controls" }, periodChooser(subject, "hours-period", "hours")),
    hoursChart(subject, figures.hours[subject.loop?.sensor.loop ?? subject.street.id] ?? {}),
  ];
}

function noteItem({ kind, first, last, comment }) {
  const when = first && last ? words.fromTo(dateText(first), dateText(last)) : first ? words.from(dateText(first)) : last && words.until(dateText(last));
  return element("li", {}, element("b", {}, words.noteKinds[kind], when && `, ${when}`), comment && [words.colon, comment]);
}

function directions(street, chosen) {
  const choice = (id, href, current, text) => element("a", { id, class: "choice stay", href, "aria-current": current }, text);
  return [
    choice("both", streetAddress(street.id), !chosen, street.loops.length > 2 ? words.allLoops : words.bothDirections),
    street.loops.map((loop, place) => choice(`direction-${place}`, loopAddress(loop.sensor.loop), loop === chosen, `${directionName(loop.sensor)} (${loop.sensor.loop})`.trim())),
  ];
}

function summary(subject) {
  const { street, loops, recent, period } = subject;
  const year = period === "all" ? figures.year : period;
  const change = changeOf(subject, year);
  const place = placeOf(loops[0].sensor.loop);
  const sentences = [
    recent?.ranked ? words.recent(counted(recent.bikesADay, words.bikes)) : recent ? words.littleRecent : words.noRecent,
    recent?.ranked && recent.estimated > 0 && words.recentEstimated(percent(recent.estimated)),
    recent?.ranked && recent.lacksDirection && words.recentOfOne,
    coverOf(street) && words.cover(coverOf(street)),
    change && words.ownChange(year, signed(change.percent / 100), change.year, counted(change.months, words.months)),
    change?.doubt && words.doubtSentences[change.doubt],
  ];
  const href = place && `https://www.openstreetmap.org/?mlat=${place.latitude}&mlon=${place.longitude}#map=18/${place.latitude}/${place.longitude}`;
  return element("p", { id: "summary" }, sentences.filter(Boolean).join(" "), " ", place && element("a", { href, rel: "noreferrer", target: "_blank" }, words.openMap));
}
