// Which loop counted when: a row for each loop, and a bar for each month.
/* global figures, words, printing, dateText, sensorName, element, figureOf, COLOURS, PICTURE */
/* exported coverageFigure */
const COVERAGE = {
  row: 14,
  top: 20,
  rowsOnAPrintedPage: 50,
  // In the order in which a month gives its days.
  colours: { believed: COLOURS.main, odd: "#e8a317", silent: "#e59a92" },
};

function coverageFigure() {
  const loops = figures.streets
    .flatMap((street) => street.loops.map((loop) => ({ name: sensorName(loop.sensor), months: loop.coverage })))
    .sort((one, other) => one.name.localeCompare(other.name, words.locale));
  // A printer cannot cut a canvas between its rows.
  const rows = printing ? COVERAGE.rowsOnAPrintedPage : loops.length;
  const parts = Array.from({ length: Math.ceil(loops.length / rows) }, (_, part) => loops.slice(part * rows, (part + 1) * rows));
  const width = document.querySelector("main").clientWidth - 40;
  const kinds = Object.keys(COVERAGE.colours);
  return figureOf({
    id: "coverage",
    title: words.coverageTitle,
    key: [...kinds.map((kind) => ["■", COVERAGE.colours[kind], words.coverage[kind]]), ["■", "#c9d1d6", words.coverage.none]],
    period: words.fromTo(dateText(figures.firstDate), dateText(figures.checkup.lastDate)),
    drawing: () => drawCoverage(loops, PICTURE.width, PICTURE.scale),
    rows: () => [
      [words.loopHeading, words.month, ...kinds.map((kind) => words.inDays(words.coverage[kind]))],
      ...loops.flatMap(({ name, months }) => months.map((month) => [name, ...month])),
    ],
  }, parts.map((part) => drawCoverage(part, width, printing ? PICTURE.scale : devicePixelRatio)));
}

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
    pen.fillStyle = COLOURS.rule;
    pen.fillRect(left, y, width - left, row - 2);
    for (const [month, ...days] of months) {
      const x = left + (monthOf(month) - first) * cell;
      const dayHeight = (row - 2) / Math.max(28, days[0] + days[1] + days[2]);
      let bottom = y + row - 2;
      Object.values(colours).forEach((colour, kind) => {
        bottom -= days[kind] * dayHeight;
        pen.fillStyle = colour;
        pen.fillRect(x, bottom, cell + 0.4, days[kind] * dayHeight);
      });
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
