// A chart of lines and points, which a pointer or the arrow keys read out.
/* global uPlot, words, number, element, figureOf, COLOURS, PICTURE */
/* exported chartOf, drawCharts, lineOf, pointsOf */
const charts = { waiting: [], drawn: [] };

const lineOf = (values, stroke, more = {}) => ({ values, stroke, width: 2, points: { show: false }, ...more });
const pointsOf = (values, stroke, size, fill = stroke, width = 2) => ({ values, stroke, paths: () => null, points: { show: true, size, fill, stroke, width } });

/**
 * `ticks` are the places to label, and `label` gives their text. `reading` gives the text for
 * one value. Each of `shades` is a stretch and its colour, and each of `marks` is a place for a line.
 * The rest is as for figureOf.
 */
function chartOf(chart) {
  // uPlot takes its room only a moment later, when the page has already scrolled to the reader's place.
  const plot = element("div", { id: `${chart.id}-plot`, class: "plot", style: `height:${chart.height ?? 250}px`, tabindex: 0, role: "img", "aria-label": `${chart.title}. ${words.chartKeys}` });
  const reading = element("p", { class: "reading hint", "aria-live": "polite" });
  const data = [chart.x, ...chart.series.map((one) => one.values)];
  charts.waiting.push(() => {
    const drawn = new uPlot(optionsOf(chart, plot.clientWidth, 1, reading), data, plot);
    plot.onkeydown = (event) => stepThrough(drawn, event);
    return drawn;
  });
  // uPlot draws at the screen's own density, so for a picture it gets a larger chart, which no one sees.
  const drawing = () => new Promise((done) => {
    const options = optionsOf({ ...chart, height: 380 }, PICTURE.width, PICTURE.scale / devicePixelRatio, element("p"));
    options.hooks.ready = [(large) => {
      done(large.ctx.canvas);
      setTimeout(() => large.destroy());
    }];
    new uPlot(options, data, element("div"));
  });
  return figureOf({ ...chart, drawing }, plot, reading);
}

/** A chart needs its width, so it is drawn once it is in the page. */
function drawCharts() {
  charts.drawn.forEach((old) => old.destroy());
  charts.drawn = charts.waiting.splice(0).map((draw) => draw());
}

/** Each length is multiplied by the zoom. */
function optionsOf(chart, width, zoom, reading) {
  const axis = { stroke: COLOURS.soft, font: `${Math.round(12 * zoom)}px system-ui, sans-serif`, gap: 5 * zoom, ticks: { show: false }, grid: { stroke: COLOURS.rule, width: zoom } };
  const { ticks } = chart;
  const stride = Math.ceil((ticks.length * 50) / (width - 60));
  const highest = chart.series.flatMap((one) => one.values).reduce((most, value) => Math.max(most, value ?? 0), 1);
  return {
    width: width * zoom,
    height: (chart.height ?? 250) * zoom,
    padding: [10 * zoom, 14 * zoom, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false }, points: { show: false } },
    scales: { x: { time: false, range: () => [chart.x[0] - 0.5, chart.x.at(-1) + 0.5] }, y: { range: () => [0, 1.06 * highest] } },
    axes: [
      { ...axis, size: 28 * zoom, grid: { show: false }, splits: () => ticks.filter((_, place) => (ticks.length - 1 - place) % stride === 0), values: (_, places) => places.map(chart.label) },
      { ...axis, size: (16 + 7 * number(highest).length) * zoom, space: 30 * zoom, incrs: [1, 2, 5].flatMap((digit) => Array.from({ length: 12 }, (_, power) => digit * 10 ** power)).sort((a, b) => a - b), values: (_, places) => places.map(number) },
    ],
    series: [{}, ...chart.series.map(({ points, ...one }) => ({
      ...one, values: undefined, width: (one.width ?? 1) * zoom, dash: one.dash?.map((length) => length * zoom),
      points: { ...points, size: (points.size ?? 5) * zoom, width: (points.width ?? 1) * zoom },
    }))],
    bands: chart.bands,
    hooks: {
      drawClear: [(plot) => drawBackground(plot, chart)],
      setCursor: [({ cursor }) => reading.replaceChildren(cursor.idx === null ? "" : chart.reading(cursor.idx))],
    },
  };
}

function drawBackground(plot, { shades = [], marks = [] }) {
  const { left, top, width, height } = plot.bbox;
  const at = (x) => Math.min(Math.max(plot.valToPos(x, "x", true), left), left + width);
  plot.ctx.save();
  for (const [from, to, colour] of shades) {
    plot.ctx.fillStyle = colour;
    plot.ctx.fillRect(at(from), top, at(to) - at(from), height);
  }
  plot.ctx.fillStyle = COLOURS.violet;
  marks.forEach((x) => plot.ctx.fillRect(at(x), top, 2 * devicePixelRatio, height));
  plot.ctx.restore();
}

function stepThrough(plot, event) {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const x = plot.data[0];
  const from = plot.cursor.idx ?? (step > 0 ? -1 : x.length);
  plot.setCursor({ left: plot.valToPos(x[Math.min(Math.max(from + step, 0), x.length - 1)], "x"), top: 1 });
}
