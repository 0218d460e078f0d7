// Is cycling growing? The index as a curve, and two sentences to quote.
/* global figures, words, printing, counted, percent, signed, monthName, listOf, element, fold, currentView, chooser, chartOf, lineOf, pointsOf, COLOURS */
/* exported growthSection, monthsText */
function growthSection() {
  const title = element("h2", {}, words.growthTitle);
  const { byBase, enoughStreets } = figures.index;
  if (figures.base === null) return [title, element("p", {}, enoughStreets ? words.fewMonths : words.fewStreets)];

  const asked = currentView().base;
  const base = Object.hasOwn(byBase, asked) ? Number(asked) : figures.base;
  const bases = Object.keys(byBase).map(Number);
  const latest = bases.at(-1);
  const before = byBase[latest].findLast((entry) => entry.year < latest).year;
  const own = byBase[base].find((entry) => entry.year === base);
  const sentences = [
    sentenceOf(byBase[before].find((entry) => entry.year === latest), before),
    sentenceOf(base === latest ? byBase[base][0] : byBase[base].at(-1), base),
  ];
  const compared = !own.whole && words.partBase(base, monthsText(own.months));
  return [
    title,
    asked && asked !== `${base}` && element("p", { class: "notice" }, words.unknownBase(asked)),
    [...new Set(sentences)].map((sentence) => element("p", { class: "quote" }, sentence)),
    element("div", { class: "controls" }, chooser("base", "base", words.baseYear, bases.map((year) => [year, year]), base, "growth")),
    indexChart(byBase[base], base, compared),
    compared && element("p", { id: "compared", class: "hint" }, compared),
    fold("method", words.methodTitle, words.method.map((text) => element("p", {}, text))),
  ];
}

/** It takes the rounded figures that the chart and the terminal show. */
function sentenceOf({ year, months, rounded, verdict }, base) {
  const [change, low, high] = rounded.map((value) => (value - 100) / 100);
  const size = (value) => percent(Math.abs(value));
  const ends = { up: [size(low), size(high)], down: [size(high), size(low)], flat: [signed(low), signed(high)] }[verdict];
  const sentence = words.growth[change === 0 ? "same" : verdict](year, base, size(change));
  return `${sentence}${low < high ? words.between(...ends) : ""}${months.length < 12 ? words.overMonths(monthsText(months)) : ""}.`;
}

function monthsText(months) {
  const inARow = months.every((month, place) => place === 0 || month === (months[place - 1] % 12) + 1);
  return inARow ? words.monthRange(monthName(months[0]), monthName(months.at(-1))) : listOf(months.map((month) => monthName(month)));
}

function indexChart(entries, base, compared) {
  const years = Array.from({ length: entries.at(-1).year - entries[0].year + 1 }, (_, place) => entries[0].year + place);
  const byYear = years.map((year) => entries.find((entry) => entry.year === year));
  const values = (field, wanted = () => true) => byYear.map((entry) => (entry && wanted(entry) ? entry[field] : null));
  const isWhole = (entry) => entry.whole;
  const missing = years.filter((_, place) => !byYear[place]);
  return chartOf({
    id: "index",
    title: words.indexTitle(base),
    period: `${years[0]}–${years.at(-1)}`,
    caveats: [compared, ...entries.filter((entry) => !entry.whole && entry.year !== base).map((entry) => words.partOf(entry.year, monthsText(entry.months)))],
    height: printing ? 280 : Math.max(180, Math.min(innerHeight - 470, 460)),
    x: years,
    ticks: years,
    label: String,
    series: [
      lineOf(values("high"), "transparent", { spanGaps: true }),
      lineOf(values("low"), "transparent", { spanGaps: true }),
      lineOf(values("index"), COLOURS.main, { spanGaps: true, width: 1, dash: [4, 4] }),
      lineOf(values("index"), COLOURS.main, { width: 3 }),
      pointsOf(values("index", isWhole), COLOURS.main, 9),
      pointsOf(values("index", (entry) => !isWhole(entry)), COLOURS.main, 10, "#fff"),
    ],
    bands: [{ series: [1, 2], fill: COLOURS.band }],
    shades: missing.map((year) => [year - 0.5, year + 0.5, COLOURS.rule]),
    key: [
      ["■", COLOURS.light, words.range],
      !entries.every(isWhole) && ["○", COLOURS.main, words.partYear],
      missing.length && ["■", "#c9d1d6", words.noYear],
    ].filter(Boolean),
    reading: (place) => {
      const entry = byYear[place];
      return `${years[place]} · ${entry ? `${entry.rounded[0]} (${entry.rounded[1]}–${entry.rounded[2]}) · ${counted(entry.months.length, words.months)}` : words.noYear}`;
    },
    rows: () => [
      [words.year, words.index, words.low, words.high, words.monthsCompared],
      ...entries.map(({ year, index, low, high, months }) => [year, index, low, high, months.length]),
    ],
  });
}
