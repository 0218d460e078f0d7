// Each year against the one before, for all loops or the chosen one.

/** The part of a year that its pairs cover, or null for all of it. A week without pairs is no break. */
function partOfYear(year) {
  const stretches = [];
  for (const day of year.days) {
    if (day - stretches.at(-1)?.[1] <= 8) stretches.at(-1)[1] = day;
    else stretches.push([day, day]);
  }
  const [start, end] = [Date.UTC(year.year, 0, 1), Date.UTC(year.year, 11, 31)].map((time) => time / DAY_SECONDS / 1000);
  if (stretches.length === 1 && stretches[0][0] <= start + 7 && stretches[0][1] >= end - 7) return null;
  const short = (day) => date(day, { day: "numeric", month: "short" });
  const span = (from, to) => (from === to ? short(from) : `${short(from)} to ${short(to)}`);
  return stretches.length > 3
    ? `${plural(year.days.length, "day")} from ${span(year.days[0], year.days.at(-1))}`
    : stretches.map(([from, to]) => span(from, to)).join(" and ");
}

function comparison(change, year) {
  const how = change ? `${Math.abs(change * 100).toFixed(1)}% ${change > 0 ? "more" : "fewer"} bikes in ${year} than` : `as many bikes in ${year} as`;
  return `counted ${how} on the same days of ${year - 1}.`;
}

function changeCell(className, change, note) {
  return element("td", `number ${className}`, element("b", "", change === null ? "too few" : percent(change)), element("small", "", note));
}

function drawYears(headings, rows, known) {
  byId("years").hidden = !rows.length;
  byId("years").tHead.replaceChildren(tableRow(...headings.map((text, i) => element("th", i ? "number" : "", text))));
  byId("years").tBodies[0].replaceChildren(...rows.reverse());
  const all = [...new Set(days.map(({ day }) => new Date(day * DAY_SECONDS * 1000).getUTCFullYear()))];
  const others = all.slice(1).filter((year) => !known.includes(year));
  byId("no-trend").textContent = rows.length && others.length ? `Too few days can be compared in ${others.join(", ")}.` : "";
}

function drawCityTrend() {
  drawYears(["Year", "Steady change", "All loops"], figures.years.map((year) => tableRow(
    element("td", "", year.year, element("small", "", partOfYear(year) ? `only ${partOfYear(year)}` : "")),
    changeCell("lead", year.steadyChange, plural(year.steadyLoops, "loop")),
    changeCell("", year.change, plural(year.loops, "loop")))), figures.years.map((year) => year.year));
  if (!latestYear) return ["There are too few pairs of days a year apart to tell.", "A year needs 300 of them."];
  const { year, change, steadyChange, loops, steadyLoops } = latestYear;
  const part = partOfYear(latestYear);
  const stale = year < new Date(lastDay * DAY_SECONDS * 1000).getUTCFullYear();
  return [
    steadyChange === null
      ? `Too many loops shifted in ${year} to tell.`
      : `The ${plural(steadyLoops, "steady loop")} ${comparison(steadyChange, year)}`,
    (part ? `This rests on a part of the year: ${part}. ` : "") +
      (loops === steadyLoops ? "No loop shifted." : `Over all ${plural(loops, "loop")}, of which ${number(loops - steadyLoops)} shifted, the change is ${percent(change)}.`) +
      (stale ? " No later year has enough days to compare." : ""),
  ];
}

function drawLoopTrend(loop) {
  const known = loop.trend.filter((year) => year.change !== null);
  const city = (year) => figures.years.find((one) => one.year === year.year);
  const shift = (year) => city(year)?.shifted.find((one) => one.loop === loop.number);
  drawYears(["Year", "This loop", "Steady loops"], known.map((year) => tableRow(
    element("td", "", year.year, element("small", "", shift(year) ? "shifted" : "")),
    changeCell("lead", year.change, plural(year.pairs, "day")),
    changeCell("", city(year)?.steadyChange ?? null, ""))), known.map((year) => year.year));
  const latest = known.at(-1);
  const shifted = latestYear && shift(latestYear);
  return [
    latest ? `Loop ${loopName(loop)} ${comparison(latest.change, latest.year)}` : `There are too few pairs of days a year apart to tell for loop ${loopName(loop)}.`,
    (latest ? `This rests on ${plural(latest.pairs, "day")} of the year.` : "A year needs 300 of them.") +
      (shifted ? ` In ${latestYear.year} it shifted by ${percent(shifted.shift)} against the other loops.` : ""),
  ];
}

if (days.length) {
  followLoop((loop) => ([byId("verdict").textContent, byId("basis").textContent] = loop ? drawLoopTrend(loop) : drawCityTrend()));
}
