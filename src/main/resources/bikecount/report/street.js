// This street: both directions together, or one alone.
/* global figures, words, counted, percent, signed, dateText, monthText, monthsText, listOf, directionName, sensorName, element, currentView, chooser, chosenPlace, streetAddress, loopAddress, coverOf, placeLink, repairText, daysChart, monthsChart, monthsTable */
/* exported streetSection, chosenSubject, directions, unknownNotice, stepsText, coverText */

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

const unknownNotice = ({ unknown }) => unknown && element("p", { class: "notice", role: "alert" }, words.unknownLoop(unknown));
const coverText = ({ street }) => coverOf(street) && words.cover(coverOf(street));
const stepsText = (steps) => steps.length > 0 && [...steps.map((step) => words.step(monthText(step.month), signed(step.change))), words.stepHint].join(" ");

function streetSection() {
  const subject = chosenSubject();
  const { loops, years, period, steps, notes } = subject;
  const repairs = figures.checkup.repairs
    .filter((repair) => loops.some((one) => one.sensor.loop === repair.sensor.loop))
    .map((repair) => `${sensorName(repair.sensor)} ${repairText(repair)}`);
  const change = changeText(subject);
  const periods = [...years.map(({ year }) => [year, year]), ["all", words.allYears]];
  const charted = { ...subject, caveats: [coverText(subject), change, stepsText(steps), ...repairs, ...notesForAPicture(notes)] };
  return [
    unknownNotice(subject),
    element("h2", {}, subject.name),
    element("div", { class: "controls" }, directions(subject, "street"), period && chooser("period", "period", words.period, periods, period, "street")),
    element("p", { id: "summary" }, [recentText(subject), coverText(subject), change].filter(Boolean).join(" "), " ", placeLink(loops[0].sensor.loop)),
    repairs.map((repair) => element("p", { class: "notice" }, repair)),
    steps.length > 0 && element("p", { class: "hint" }, stepsText(steps)),
    notes.length > 0 && element("ul", { id: "notes" }, notes.map((note) => element("li", {}, element("b", {}, noteTitle(note)), note.comment && [words.colon, note.comment]))),
    figures.notesLeftOut > 0 && element("p", { id: "notes-left-out", class: "hint" }, words.notesLeftOut(counted(figures.notesLeftOut, words.notes))),
    period && daysChart(charted),
    period && element("div", { class: "halves" }, monthsChart(charted), monthsTable(charted)),
  ];
}

function noteTitle({ kind, first, last }) {
  const title = words.noteKinds[kind];
  if (first && last) return `${title}, ${words.fromTo(dateText(first), dateText(last))}`;
  if (first) return `${title}, ${words.from(dateText(first))}`;
  return last ? `${title}, ${words.until(dateText(last))}` : title;
}

/** A picture has room for a few, and says how many more the page has. */
function notesForAPicture(notes) {
  const room = 10;
  const texts = notes.slice(0, room).map((note) => [noteTitle(note), note.comment].filter(Boolean).join(words.colon));
  return notes.length > room ? [...texts, words.moreNotes(counted(notes.length - room, words.notes))] : texts;
}

/** The choice of a direction, which keeps the reader in this section. */
function directions({ street, loop: chosen }, section) {
  const prefix = section === "street" ? "" : `${section}-`;
  const choice = (id, href, current, text) => element("a", { id: prefix + id, class: "choice stay", href, "aria-current": current }, text);
  const loopChoice = (loop, place) => choice(`direction-${place}`, loopAddress(loop.sensor.loop, { section }), loop === chosen, `${directionName(loop.sensor)} (${loop.sensor.loop})`.trim());
  return street.loops.length > 1 && [
    choice("both", streetAddress(street.id, { section }), !chosen, street.loops.length > 2 ? words.allLoops : words.bothDirections),
    ...street.loops.map(loopChoice),
  ];
}

function recentText({ recent }) {
  if (!recent?.ranked) return recent ? words.littleRecent : words.noRecent;
  return [
    words.recent(counted(recent.bikesADay, words.bikes)),
    !recent.likeACount && words.recentEstimated(percent(recent.estimated)),
    recent.lacksDirection && words.recentOfOne,
  ].filter(Boolean).join(" ");
}

/** Says which loops and months were compared, against which year, with both figures and any doubt. */
function changeText({ loops, years, period }) {
  const year = period === "all" ? figures.year : Number(period);
  const change = years.find((one) => one.year === year)?.against;
  if (!change) return undefined;
  const compared = loops.filter(({ sensor }) => change.loops.includes(sensor.loop));
  const names = compared.map(({ sensor }) => `${directionName(sensor)} (${sensor.loop})`.trim());
  return [
    words.ownChange(year, counted(change.comparedADay, words.bikes), counted(change.againstADay, words.bikes), change.year, signed(change.percent / 100)),
    change.months.length < 12 && words.onlyMonths(monthsText(change.months)),
    compared.length < loops.length && words.onlyLoops(listOf(names)),
    words.doubtSentences[change.doubt],
  ].filter(Boolean).join(" ");
}
