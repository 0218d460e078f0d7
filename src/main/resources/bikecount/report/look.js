// What needs a look: loops that shifted or stopped, odd days, and the last load's rejects.
function entry(number, text) {
  const loop = loopNumbered(number);
  return element("li", "", loop ? loopLink(loop) : element("b", "", number), element("small", "", text));
}

/** Lists the first few entries, and folds the others. */
function fillList(id, entries, none) {
  const SHOWN = 5;
  byId(id).append(element("ul", "", ...(entries.length ? entries.slice(0, SHOWN) : [element("li", "none", none)])));
  if (entries.length > SHOWN) {
    byId(id).append(element("details", "", element("summary", "", `${entries.length - SHOWN} more`), element("ul", "", ...entries.slice(SHOWN))));
  }
}

function drawShifted() {
  if (!latestYear) return fillList("shifted", [], "No year can be compared with the one before.");
  const { year, shifted, loops, steadyLoops } = latestYear;
  byId("shifted-title").textContent = `Shifted in ${year}, ${shifted.length < loops - steadyLoops ? `the ${shifted.length} ` : ""}largest first`;
  fillList("shifted", shifted.map(({ loop, shift }) => entry(loop, `${percent(shift)} against the other loops.`)), "No loop shifted.");
}

function drawStopped() {
  const stopped = figures.loops.filter((loop) => loop.stopped);
  const recent = stopped.filter((loop) => loop.lastDay > lastDay - 365);
  const entries = recent.map((loop) => {
    const since = loop.deadSince === null ? `Silent since ${date(loop.lastDay + 1)}` : `Dead since ${date(loop.deadSince)}: it reports zeros`;
    return entry(loop.number, since + (loop.mean === null ? "." : `. Usually ${plural(Math.round(loop.mean), "bike")} a day.`));
  });
  fillList("stopped", entries, "No loop has stopped in the table's last year.");
  const retired = stopped.length - recent.length;
  byId("retired").textContent = retired ? `Not listed: ${plural(retired, "loop")} with no count for over a year.` : "";
}

function drawOddDays() {
  const entries = figures.oddDays.map((odd) => entry(odd.loop,
    `${plural(odd.total, "bike")} on ${date(odd.day, { weekday: "short", ...DATE })}, usually ${number(odd.usual)}` +
    (odd.days > 1 ? ` (one of ${plural(odd.days, "odd day")}).` : ".")));
  fillList("odd", entries, "No day of the table's last year stands out.");
}

function drawRejects() {
  const meanings = {
    malformed_row: "Too many or too few cells, broken quoting, or cut short",
    missing_value: "No loop number, date or total",
    invalid_date: "The date is no calendar day, or has not come yet",
    subtotal: "The row is a sum of other rows",
    invalid_total: "A count is no whole number",
    negative_total: "The total is below zero",
    implausible_total: "The total is too high to be true",
    implausible_hour: "An hour is too high to be true",
    incomplete_day: "Too many hours are missing",
    duplicate_key: "Another row has the same loop and date",
  };
  const reasons = Object.entries(figures.rejects ?? {}).sort((a, b) => b[1] - a[1]);
  const entries = reasons.map(([reason, count]) =>
    element("li", "", element("b", "", plural(count, "row")), " ", reason, element("small", "", Object.hasOwn(meanings, reason) ? meanings[reason] : "")));
  if (!entries.length) return fillList("rejects", [], figures.rejects ? "No row was rejected." : "No rejects file was found beside the table.");
  const rows = reasons.reduce((sum, [, count]) => sum + count, 0);
  byId("rejects").append(element("details", "", element("summary", "", `${plural(rows, "row")}, by reason`), element("ul", "thirds", ...entries)));
}

drawRejects();
if (days.length) {
  drawShifted();
  drawStopped();
  drawOddDays();
}
