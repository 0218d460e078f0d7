// Bikes by year and month, for all loops or the chosen one.
function drawTotals(loop) {
  const periods = (loop ?? figures).totals.map(([year, month, bikes, estimated, loops, whole, loopsChanged]) =>
    ({ year, month, bikes, estimated, loops, whole, loopsChanged }));
  const years = periods.filter((period) => !period.month).reverse();
  const highest = (some) => Math.max(1, ...some.map((period) => period.bikes));
  const [mostInAYear, mostInAMonth] = [highest(years), highest(periods.filter((period) => period.month))];

  function cell(period) {
    if (!period) return element("td", "number none", "–");
    const share = period.bikes ? (100 * period.estimated) / period.bikes : 0;
    const bar = element("div", "stack", element("i", "counted"), element("i", "estimated"));
    [period.bikes - period.estimated, period.estimated].forEach((bikes, i) =>
      (bar.children[i].style.width = `${(100 * bikes) / (period.month ? mostInAMonth : mostInAYear)}%`));
    const marks = element("span", "marks", (period.whole ? "" : "*") + (period.loopsChanged ? "†" : ""));
    const made = element("td", period.month ? "number" : "number lead", element("b", "", number(period.bikes)), marks, bar,
      element("small", "", `${share > 0 && share < 1 ? "<1" : number(share)}% est.`));
    made.title = [plural(period.loops, "loop"), !period.whole && "not whole", period.loopsChanged && "the number of loops changed"].filter(Boolean).join(", ");
    return made;
  }

  byId("periods").tBodies[0].replaceChildren(...years.map((year) => tableRow(
    element("th", "", year.year, element("small", "", loop ? "" : plural(year.loops, "loop"))),
    cell(year),
    ...MONTHS.map((_, i) => cell(periods.find((period) => period.year === year.year && period.month === i + 1))))));
  byId("totals-of").textContent = loop ? ` ${loopName(loop)}` : "";
  byId("changed-key").hidden = Boolean(loop);
  byId("totals-note").textContent =
    !loop ? "Loops come and go, so these sums are no trend."
    : figures.firstYearOfLoops > figures.totals[0]?.[0] ? `For one loop, this page has the years from ${figures.firstYearOfLoops} on.`
    : years.length ? "" : "This loop has only dead spells.";
}

if (days.length) {
  byId("periods").tHead.append(tableRow(...["Year", "All year", ...MONTHS].map((name, i) => element("th", i ? "number" : "", name))));
  followLoop(drawTotals);
}
