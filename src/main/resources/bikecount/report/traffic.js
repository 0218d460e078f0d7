// The chart of traffic over time.

/** The days, values and 7-day averages of one loop, or of all. A missing day is null. */
function trafficSeries(loop) {
  const step = loop ? figures.step : 1;
  const slots = Array.from({ length: Math.floor((lastDay - firstDay) / step) + 1 }, (_, slot) => slot);
  const values = slots.map((slot) => (loop ? loop.series.counts[slot - loop.series.start] : byDay.get(firstDay + slot)?.mean) ?? null)
    .map((value) => (value === DEAD ? null : value));
  // Centred on its day, and only where most of the week is known.
  const averages = values.map((value, slot) => {
    const week = values.slice(Math.max(0, slot - 3), slot + 4).filter((one) => one !== null);
    return step > 1 || value === null || week.length < 4 ? null : week.reduce((a, b) => a + b) / week.length;
  });
  return [slots.map((slot) => (firstDay + slot * step) * DAY_SECONDS), values, averages];
}

function shadeHolidays(chart) {
  const { ctx, bbox } = chart;
  const at = (day) => Math.round(Math.min(bbox.left + bbox.width, Math.max(bbox.left, chart.valToPos(day * DAY_SECONDS, "x", true))));
  ctx.save();
  ctx.fillStyle = colour("holiday");
  for (const { day } of days.filter((entry) => entry.holiday)) {
    ctx.fillRect(at(day - 0.5), bbox.top, at(day + 0.5) - at(day - 0.5), bbox.height);
  }
  ctx.restore();
}

function dateLabels(chart, ticks, axis, space, stepSeconds) {
  const step = stepSeconds / DAY_SECONDS;
  const parts = step > 360 ? { year: "numeric" } : step > 27 ? { month: "short", year: "numeric" } : DATE;
  return ticks.map((tick) => (tick % DAY_SECONDS ? "" : date(tick / DAY_SECONDS, parts)));
}

function drawTraffic() {
  let loop;
  const isCoarse = () => loop && figures.step > 1;

  function describe(chart) {
    const { idx, left, top } = chart.cursor;
    if (idx == null) return hideTip();
    const [day, value, average] = [chart.data[0][idx] / DAY_SECONDS, chart.data[1][idx], chart.data[2][idx]];
    const box = chart.over.getBoundingClientRect();
    const lines = [
      isCoarse() ? `${figures.step} days from ${date(day)}` : date(day, { weekday: "short", ...DATE }),
      loop && loopName(loop),
      value === null ? (loop?.series.counts[idx - loop.series.start] === DEAD ? "Dead spell" : "No count") : plural(Math.round(value), "bike") + (loop ? "" : `, mean of ${plural(byDay.get(day).loops, "loop")}`),
      average !== null && `7-day average: ${number(average)}`,
      !isCoarse() && byDay.get(day)?.holiday && "School holidays",
    ];
    showTip(lines.filter(Boolean), box.left + left, box.top + top);
  }

  // A line cannot show a day that has a gap on both sides, so that day gets a dot.
  const loneDays = (chart, series, roomForAll) =>
    roomForAll ? null : chart.data[series].flatMap((value, i, all) => (value !== null && all[i - 1] == null && all[i + 1] == null ? [i] : []));
  const axis = chartAxis();
  const chart = new uPlot(
    {
      width: byId("traffic").clientWidth,
      height: 320,
      padding: [10, 24, 0, 0],
      legend: { show: false },
      cursor: { y: false },
      tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
      scales: {
        x: { range: (_, min, max) => (max - min < 2 * DAY_SECONDS || days.length === 1 ? [min - DAY_SECONDS, Math.min(max, lastDay * DAY_SECONDS) + DAY_SECONDS] : [min, max]) },
        y: { range: (_, min, max) => [Math.min(0, min ?? 0), Math.max(5, (max ?? 0) * 1.05)] },
      },
      axes: [{ ...axis, space: 85, size: 32, values: dateLabels }, { ...axis, size: 52, values: (_, ticks) => ticks.map(number) }],
      series: [
        {},
        { stroke: colour("daily"), width: 1, points: { size: 4, fill: colour("average"), stroke: colour("average"), filter: loneDays } },
        { stroke: colour("average"), width: 1.75, points: { show: false } },
      ],
      hooks: { drawClear: [shadeHolidays], setCursor: [describe], setSelect: [() => press(byId("ranges"))] },
    },
    trafficSeries(),
    byId("traffic"));
  fitWidth(byId("traffic"), (width) => chart.setSize({ width, height: width < 600 ? 240 : 320 }));

  for (const [name, length] of [["Last 31 days", 31], ["Last 365 days", 365], ["All", Infinity]]) {
    if (length <= lastDay - firstDay || length === Infinity) {
      const button = element("button", "", name);
      button.onclick = () => {
        chart.setScale("x", { min: Math.max(firstDay, lastDay - length + 1) * DAY_SECONDS, max: lastDay * DAY_SECONDS });
        press(byId("ranges"), button);
      };
      byId("ranges").append(button);
    }
  }
  press(byId("ranges"), byId("ranges").lastChild);
  chart.over.addEventListener("dblclick", () => press(byId("ranges"), byId("ranges").lastChild));

  byId("traffic").onkeydown = (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key] * (event.shiftKey ? 7 : 1);
    if (!move) return;
    event.preventDefault();
    const [first, last] = chart.series[0].idxs;
    const point = Math.max(first, Math.min(last, (chart.cursor.idx ?? last - move) + move));
    chart.setCursor({ left: chart.valToPos(chart.data[0][point], "x"), top: 40 });
  };
  byId("traffic").onblur = hideTip;

  followLoop((chosen) => {
    const changed = chosen !== loop;
    loop = chosen;
    if (changed) {
      const { min, max } = chart.scales.x;
      chart.setData(trafficSeries(loop), min == null);
      if (min != null) chart.setScale("x", { min, max });
    }
    byId("traffic-of").textContent = loop ? `: ${loopName(loop)}` : "";
    byId("daily-key").textContent = isCoarse() ? `Bikes a day, mean over ${figures.step} days` : loop ? "Bikes a day" : "Daily mean for a loop";
    byId("average-key").hidden = Boolean(isCoarse());
  });
  return chart;
}

const trafficChart = days.length ? drawTraffic() : null;
