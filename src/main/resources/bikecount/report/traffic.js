// The charts of one street or loop: its days and its months. An estimate is always a ring, and never on a solid line.
/* global figures, words, number, counted, dateText, monthText, monthName, directionName, element, tableOf, chartOf, lineOf, pointsOf, COLOURS */
/* exported daysChart, monthsChart, monthsTable, range */
const DAY_MILLIS = 86_400_000;
const dayOf = (date) => Date.parse(date) / DAY_MILLIS;
const isoDate = (day) => new Date(day * DAY_MILLIS).toISOString().slice(0, 10);
const range = (first, last) => Array.from({ length: Math.max(0, last - first + 1) }, (_, place) => first + place);
const withEstimate = (bikes, estimated) => counted(bikes, words.bikes) + (estimated ? `, ${estimated === bikes ? words.allEstimated : words.ofWhich(number(estimated))}` : "");

/** Each date of the period up to the table's last, with the counts that were replaced on it and its notes. */
function daysOf({ days, loops, notes, period }) {
  const [start, end] = [dayOf(days.first), dayOf(figures.checkup.lastDate)];
  const dates = period === "all" ? range(start, end) : range(Math.max(start, dayOf(`${period}-01-01`)), Math.min(end, dayOf(`${period}-12-31`)));
  const replacedOn = (day) => loops.flatMap(({ sensor, figures: own }) => {
    const { first, replaced } = own?.days ?? days;
    return Object.entries(replaced).map(([why, counts]) => ({ sensor, why, count: counts[day - dayOf(first)] })).filter(({ count }) => count !== undefined);
  });
  return dates.map((day) => ({
    day,
    bikes: days.bikes[day - start] ?? null,
    estimated: days.estimated[day - start],
    replaced: replacedOn(day),
    notes: notes.filter(({ first, last }) => (first || last) && !(day < dayOf(first)) && !(day > dayOf(last))),
  }));
}

function daysChart(subject) {
  const { name, periodName, loops, faults, steps, notes, caveats } = subject;
  const rows = daysOf(subject);
  if (rows.every((row) => row.bikes === null)) return element("p", { class: "hint" }, words.noDays);

  const x = rows.map((row) => row.day);
  const starting = (ending) => x.filter((day) => isoDate(day).endsWith(ending));
  const [ticks, label] = x.length > 800 ? [starting("-01-01"), (day) => isoDate(day).slice(0, 4)]
    : x.length > 70 ? [starting("-01"), (day) => monthName(Number(isoDate(day).slice(5, 7)), "short")]
      : [x, (day) => dateText(isoDate(day), "short")];
  const shadesOf = (spans, colour) => spans.map(([first, last]) => [first ? dayOf(first) - 0.5 : -Infinity, last ? dayOf(last) + 0.5 : Infinity, colour])
    .filter(([from, to]) => to > x[0] && from < x.at(-1));
  const faulty = shadesOf(faults, COLOURS.blush);
  const noted = shadesOf(notes.filter((note) => note.first || note.last).map((note) => [note.first, note.last]), COLOURS.noted);
  const marks = steps.map((step) => dayOf(step.month)).filter((day) => day >= x[0] && day <= x.at(-1));
  const dot = x.length > 800 ? 3 : 5;
  const falseCounts = rows.map((row) => (loops.length === 1 ? row.replaced[0]?.count ?? null : null));
  const whyReplaced = (row) => row.replaced.map(({ sensor, why, count }) => words.countedInstead(loops.length > 1 ? directionName(sensor) || sensor.loop : "", number(count), words.whys[why])).join(" ");
  return chartOf({
    id: "days",
    title: words.daysTitle(name, periodName),
    period: words.fromTo(dateText(isoDate(x[0])), dateText(isoDate(x.at(-1)))),
    caveats,
    x,
    ticks,
    label,
    series: [
      lineOf(rows.map((row) => row.bikes), COLOURS.amber, { width: 0.7, dash: [2, 3] }),
      lineOf(rows.map((row) => (row.estimated ? null : row.bikes)), COLOURS.main, { width: 1.2, points: { show: true, size: x.length <= 70 ? 5 : 2, width: 0, fill: COLOURS.main } }),
      pointsOf(rows.map((row) => (row.estimated ? row.bikes : null)), COLOURS.amber, dot, "#fff", 1),
      pointsOf(falseCounts, COLOURS.alarm, dot - 1),
    ],
    shades: [...faulty, ...noted],
    marks,
    key: [
      ["—", COLOURS.main, words.countedKey],
      rows.some((row) => row.estimated) && ["○", COLOURS.amber, words.withEstimate],
      falseCounts.some((count) => count !== null) && ["●", COLOURS.alarm, words.replaced],
      faulty.length && ["■", "#efb4ac", words.fault],
      noted.length && ["■", "#b3a9d6", words.noted],
      marks.length && ["|", COLOURS.violet, words.stepMark],
    ].filter(Boolean),
    reading: (place) => {
      const row = rows[place];
      const remarks = row.notes.map((note) => note.comment ?? words.noteKinds[note.kind]);
      return [dateText(isoDate(row.day)), row.bikes === null ? words.noYear : withEstimate(row.bikes, row.estimated), whyReplaced(row), ...remarks].filter(Boolean).join(" · ");
    },
    rows: () => [
      [words.date, words.counted, words.estimated, words.remarks],
      ...rows.filter((row) => row.bikes !== null).map((row) => [isoDate(row.day), row.bikes, row.estimated, whyReplaced(row)]),
    ],
  });
}

/** A subject's months, each with the words for what keeps it from being compared. */
function monthsOf({ months, faults, steps }) {
  return months.map(([month, bikes, estimated, whole, lacksDirection, likeACount]) => ({
    month,
    bikes,
    estimated,
    look: `${!whole || lacksDirection ? "partly " : ""}${likeACount ? "counted" : "estimated"}`,
    notes: [
      !whole && words.partMonth,
      lacksDirection && words.oneDirection,
      faults.some(([first, last]) => first.slice(0, 7) <= month && month <= last.slice(0, 7)) && words.fault.toLowerCase(),
      steps.some((step) => step.month === month) && words.stepMark.toLowerCase(),
    ].filter(Boolean).join(", "),
  }));
}

const monthKey = (year, month) => `${year}-${`${month}`.padStart(2, "0")}`;

/** The chosen year, after the one that its change is against, or else the nearest earlier one that has days. */
function comparedYears({ years, period }) {
  const upToIt = years.filter(({ year }) => year <= period);
  const against = upToIt.find(({ year }) => year === upToIt.at(-1).against?.year);
  return against ? [against, upToIt.at(-1)] : upToIt.slice(-2);
}

/** A year beside the one before it, or all years in a row. */
function monthsChart(subject) {
  const { name, period, periodName, years, caveats } = subject;
  const months = new Map(monthsOf(subject).map((one) => [one.month, one]));
  const yearOf = (year) => range(1, 12).map((month) => months.get(monthKey(year, month)));
  const lines = period === "all" ? [range(years[0].year, years.at(-1).year).flatMap(yearOf)] : comparedYears(subject).map(({ year }) => yearOf(year));
  const names = period === "all" ? [periodName] : comparedYears(subject).map(({ year }) => `${year}`);
  const colours = [COLOURS.earlier, COLOURS.main].slice(-lines.length);
  const x = range(0, lines[0].length - 1);
  const shown = lines.flat().filter(Boolean);
  const values = (line, ...looks) => line.map((one) => (looks.includes(one?.look) ? one.bikes : null));
  return chartOf({
    id: "months",
    title: words.monthsTitle(name, names.join(words.and)),
    period: words.fromToMonths(monthText(shown[0].month), monthText(shown.at(-1).month)),
    caveats,
    height: 280,
    x,
    ticks: period === "all" ? x.filter((place) => place % 12 === 0) : x,
    label: (place) => (period === "all" ? `${years[0].year + place / 12}` : monthName(place + 1, "short")),
    series: lines.flatMap((line, place) => [
      lineOf(values(line, "counted", "estimated"), colours[place], { width: 1, dash: [2, 3] }),
      lineOf(values(line, "counted"), colours[place], { width: 2.5, points: { show: true, size: 5, fill: colours[place] } }),
      pointsOf(values(line, "estimated"), colours[place], period === "all" ? 8 : 11, COLOURS.estimate),
      pointsOf(values(line, "partly counted"), colours[place], 6, "#fff", 1),
      pointsOf(values(line, "partly estimated"), colours[place], 6, COLOURS.estimate, 1),
    ]),
    key: [
      ...names.map((one, place) => ["●", colours[place], one]),
      shown.some((one) => one.look.endsWith("estimated")) && ["●", COLOURS.estimate, words.withEstimate],
      shown.some((one) => one.look.startsWith("partly")) && ["∘", COLOURS.soft, words.incomplete],
    ].filter(Boolean),
    reading: (place) => lines.map((line) => line[place]).filter(Boolean).map((one) => `${monthText(one.month, "short")}${words.colon}${withEstimate(one.bikes, one.estimated)}`).join(" · "),
    rows: () => [[words.month, words.counted, words.estimated, words.remarks], ...shown.map(({ month, bikes, estimated, notes }) => [month, bikes, estimated, notes])],
  });
}

/** The months of two years side by side, or a row for each year. A total names its dates. */
function monthsTable(subject) {
  const cell = (bikes, estimated, remark) => [
    element("span", { class: estimated > 0 && estimated === bikes && "estimate" }, number(bikes)),
    estimated > 0 && element("small", { class: "estimate" }, estimated === bikes ? words.allEstimated : words.ofWhich(number(estimated))),
    remark && element("small", {}, remark),
  ];
  const total = ({ first, last, days, bikes, estimatedBikes }) => cell(bikes, estimatedBikes, `${words.fromTo(dateText(first, "short"), dateText(last, "short"))}, ${counted(days, words.days)}`);
  if (subject.period === "all") return element("div", { id: "month-sums" }, tableOf([words.year, words.counted], subject.years.map((year) => [year.year, total(year)]), 1));

  const months = monthsOf(subject);
  const years = comparedYears(subject);
  const rows = range(1, 12)
    .map((month) => [monthName(month), ...years.map(({ year }) => months.find((one) => one.month === monthKey(year, month)))])
    .filter(([, ...some]) => some.some(Boolean))
    .map(([name, ...some]) => [name, ...some.map((one) => (one ? cell(one.bikes, one.estimated, one.notes) : "–"))]);
  return element("div", { id: "month-sums" }, tableOf([words.month, ...years.map(({ year }) => year)], [...rows, [words.total, ...years.map(total)]], 1));
}
