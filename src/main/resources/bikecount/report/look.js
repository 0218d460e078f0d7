// What needs a look: loops that have stopped, odd days, and the last load's rejects.
function entry(loop, text) {
  return element("li", "", loopLink(loop), element("small", "", text));
}

function fillList(id, entries, none) {
  byId(id).append(...(entries.length ? entries : [element("li", "none", none)]));
}

function drawStopped() {
  const SHOWN = 6;
  const stopped = figures.loops.filter((loop) => loop.stopped);
  const recent = stopped.filter((loop) => loop.lastDay > lastDay - 365);
  const entries = recent.map((loop) => {
    const since = loop.deadSince === null ? `Silent since ${date(loop.lastDay + 1)}` : `Dead since ${date(loop.deadSince)}: it reports zeros`;
    return entry(loop, since + (loop.mean === null ? "." : `. Usually ${plural(Math.round(loop.mean), "bike")} a day.`));
  });
  fillList("stopped", entries.slice(0, SHOWN), "No loop has stopped in the table's last year.");
  byId("more-stopped").hidden = entries.length <= SHOWN;
  byId("more-stopped").firstElementChild.textContent = `${entries.length - SHOWN} more`;
  byId("more-stopped").lastElementChild.append(...entries.slice(SHOWN));
  const retired = stopped.length - recent.length;
  byId("retired").textContent = retired ? `Not listed: ${plural(retired, "loop")} with no count for over a year.` : "";
}

function drawOddDays() {
  const entries = figures.oddDays.map((odd) => entry(loopNumbered(odd.loop),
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
  fillList("rejects", entries, figures.rejects ? "No row was rejected." : "No rejects file was found beside the table.");
}

drawRejects();
if (days.length) {
  drawStopped();
  drawOddDays();
}
