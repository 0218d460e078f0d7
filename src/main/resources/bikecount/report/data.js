// The data: the record day, which loop counted when, the rejected rows, and the sums over all loops.
/* global figures, words, number, counted, dateText, sensorName, element, fold, tableOf, figureOf, streetAddress, COLOURS, PICTURE */
/* exported dataSection */
const COVERAGE = { row: 14, top: 20, colours: { all: COLOURS.main, some: COLOURS.light, none: COLOURS.rule } };

function dataSection() {
  const { table, version, streetCount, firstDate, checkup, recordDay, totals } = figures;
  const recordStreet = figures.streets.find((street) => street.id === recordDay?.streetId);
  return [
    element("h2", {}, words.dataTitle),
    firstDate && element("p", {}, words.extent(table, counted(streetCount, words.streets), dateText(firstDate), dateText(checkup.lastDate)), " ", version !== null && words.version(version)),
    recordDay && element("p", { id: "record" }, words.recordDay(dateText(recordDay.date), counted(recordDay.bikes, words.bikes)),
      element("a", { href: streetAddress(recordDay.streetId, { period: recordDay.date.slice(0, 4) }) }, recordStreet ? recordStreet.name : recordDay.streetId), "."),
    totals.length > 0 && fold("when", words.coverageTitle, coverage()),
    fold("rejects", words.rejectsTitle, figures.flagged !== null && element("p", { id: "flagged" }, words.flagged(number(figures.flagged))), rejects()),
    totals.length > 0 && fold("totals", words.totalsTitle,
      element("p", { class: "hint" }, words.totalsHint),
      tableOf([words.year, words.loops, words.counted], totals.map((one) => [one.year, one.loops, number(one.bikes)]), 1)),
  ];
}

function rejects() {
  const reasons = Object.entries(figures.rejects ?? {});
  if (!reasons.length) return element("p", {}, figures.rejects ? words.noRejects : words.rejectsUnknown);
  return tableOf([words.reason, words.rows], reasons.map(([reason, rows]) => [words.reasons[reason] ?? reason, number(rows)]), 1);
}

function coverage() {
  const loops = figures.streets
    .flatMap((street) => street.loops.map((loop) => ({ name: sensorName(loop.sensor), months: (loop.figures ?? street.figures).months })))
    .sort((one, other) => one.name.localeCompare(other.name, words.locale));
  const canvas = drawCoverage(loops, document.querySelector("main").clientWidth - 40, devicePixelRatio);
  return figureOf({
    id: "coverage",
    title: words.coverageTitle,
    key: Object.entries(COVERAGE.colours).map(([kind, colour]) => ["■", colour, words.coverage[kind]]),
    period: words.fromTo(dateText(figures.firstDate), dateText(figures.checkup.lastDate)),
    drawing: () => drawCoverage(loops, PICTURE.width, PICTURE.scale),
    rows: () => [[words.loops, words.month, words.countedShare], ...loops.flatMap(({ name, months }) => months.map(([month, , , share]) => [name, month, share]))],
  }, canvas);
}

/** A row for each loop, and a cell for each month. */
function drawCoverage(loops, width, scale) {
  const { row, top, colours } = COVERAGE;
  const monthOf = (date) => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) - 1;
  const [first, last] = [Math.max(monthOf(figures.firstDate), monthOf(figures.monthsSince)), monthOf(figures.checkup.lastDate)];
  const left = Math.min(280, 0.45 * width);
  const cell = (width - left) / (last - first + 1);
  const canvas = element("canvas", { role: "img", "aria-label": words.coverageTitle, width: width * scale, height: (2 * top + row * loops.length) * scale });
  const pen = canvas.getContext("2d");
  pen.scale(scale, scale);
  Object.assign(pen, { font: "11px system-ui, sans-serif", textBaseline: "top", fillStyle: COLOURS.soft });
  loops.forEach(({ name, months }, place) => {
    const y = top + row * place;
    pen.fillStyle = COLOURS.ink;
    pen.fillText(name, 0, y, left - 6);
    pen.fillStyle = colours.none;
    pen.fillRect(left, y, width - left, row - 2);
    for (const [month, , , share] of months.filter((one) => one[3] > 0)) {
      pen.fillStyle = share === 100 ? colours.all : colours.some;
      pen.fillRect(left + (monthOf(month) - first) * cell, y, cell + 0.4, row - 2);
    }
  });
  // A line for each new year, and its name above and below wherever that has room.
  pen.font = "600 12px system-ui, sans-serif";
  for (let month = first, free = 0; month <= last; month += 12 - (month % 12)) {
    const x = left + (month - first) * cell;
    pen.fillStyle = "#fff";
    pen.fillRect(x - 1, top, 1.5, row * loops.length);
    pen.fillStyle = COLOURS.ink;
    if (x >= free && (month === first || x + 30 <= width)) {
      [4, top + row * loops.length + 2].forEach((y) => pen.fillText(Math.floor(month / 12), x, y));
      free = x + 38;
    }
  }
  return canvas;
}
