// The folded parts: the week, and the list of all loops.
function drawWeek() {
  const highest = Math.max(...figures.week.term, ...figures.week.holidays);
  WEEKDAYS.forEach((weekday, i) => {
    const bars = ["term", "holidays"].map((kind) => {
      const mean = figures.week[kind][i];
      return meter(kind, mean / highest, `${mean === null ? "no data" : number(mean)} ${kind === "term" ? "in term" : "in holidays"}`);
    });
    byId("week").append(weekday, element("div", "", ...bars));
  });
}

function drawLoops() {
  if (figures.loopCount > figures.loops.length) {
    byId("loops-note").append(` This page details the ${plural(figures.loops.length, "busiest loop")}.`);
  }
  byId("loops").classList.toggle("daily-table", !figures.hourly);
  figures.loops.forEach((loop, i) => {
    const latest = loop.trend.findLast((year) => year.change !== null);
    const peak = loop.hours?.peak ?? null;
    byId("loops").tBodies[0].append(
      element("tr", "",
        element("td", "number rank", i + 1),
        element("td", "", loopLink(loop)),
        element("td", "number rank", number(loop.days)),
        element("td", "number", loop.mean === null ? "dead" : number(loop.mean)),
        element("td", "number", ...(latest ? [percent(latest.change), element("small", "", `in ${latest.year}`)] : ["–"])),
        element("td", "number peak", peak === null ? "–" : clock(peak))));
  });
}

if (days.length) {
  drawWeek();
  drawLoops();
}
