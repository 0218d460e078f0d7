// Each year against the one before, for all loops or the chosen one.
function drawTrend(loop) {
  const known = (loop ?? figures).trend.filter((year) => year.change !== null);
  const latest = known.at(-1);
  const lastYear = figures.trend.at(-1).year;
  const who = loop ? `Loop ${loopName(loop)}` : "The same loops";
  const size = latest && `${Math.abs(latest.change * 100).toFixed(1)}%`;
  const how = !latest?.change ? "as many bikes as" : `${size} ${latest.change > 0 ? "more" : "fewer"} bikes than`;
  byId("verdict").textContent = latest
    ? `${who} counted ${how.replace("bikes", `bikes in ${latest.year}`)} on the same days of ${latest.year - 1}.`
    : `There are too few pairs of days a year apart to tell${loop ? ` for loop ${loopName(loop)}` : ""}.`;
  byId("stale").textContent = latest && latest.year < lastYear ? "No later year has enough pairs." : "";

  const largest = Math.max(...known.map((year) => Math.abs(year.change)));
  byId("years").replaceChildren(...figures.trend.map((all) => {
    const year = loop ? known.find((one) => one.year === all.year) : all;
    const change = year?.change ?? null;
    return element("li", change === null ? "unknown" : "",
      element("span", "", all.year),
      element("b", "", change === null ? "Too few pairs" : percent(change)),
      change === null ? "" : meter(change < 0 ? "outage" : "average", Math.abs(change) / largest),
      element("small", "", year ? plural(year.pairs, "pair") : ""));
  }));
}

if (days.length) followLoop(drawTrend);
