// The hours of all loops or the chosen one: two profiles, and a heat map.
function drawHours() {
  const hours = Array.from({ length: 24 }, (_, hour) => hour);
  const blank = hours.map(() => null);
  const line = (name, more) => ({ stroke: colour(name), width: 2.5, points: { show: false }, ...more });
  const chart = new uPlot(
    {
      width: 300,
      height: 300,
      padding: [10, 20, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: { range: (_, min, max) => [0, Math.max(1, (max ?? 0) * 1.05)] } },
      axes: [{ ...chartAxis(), size: 32, space: 42, incrs: [3, 6], values: (_, ticks) => ticks.map(clock) }, { ...chartAxis(), size: 44 }],
      series: [{}, line("average"), line("weekend", { dash: [7, 5] })],
    },
    [hours, blank, blank],
    byId("profile"));
  fitWidth(byId("profile"), (width) => chart.setSize({ width, height: innerWidth < 760 ? 240 : 440 }));

  byId("heat").tHead.append(element("tr", "", ...["Hour", ...WEEKDAYS].map((name) => element("th", "", name))));
  followLoop((loop) => {
    const profile = (loop ?? figures).hours;
    const peak = profile?.peak ?? null;
    byId("peak").textContent = `${loop ? loopName(loop) : "All loops"}: ` +
      (peak === null ? "no counts outside dead spells." : `the busiest hour starts at ${clock(peak)}.`);
    chart.setData([hours, profile?.working ?? blank, profile?.weekend ?? blank]);
    const highest = Math.max(1, ...(profile?.weekdays.flat() ?? []));
    byId("heat").tBodies[0].replaceChildren(...hours.map((hour) => element("tr", "", element("th", "", clock(hour)), ...WEEKDAYS.map((_, weekday) => {
      const mean = profile?.weekdays[weekday][hour] ?? null;
      const cell = element("td", "", mean === null ? "–" : number(mean));
      cell.style.background = `rgb(43 150 168 / ${(0.85 * mean) / highest})`;
      return cell;
    }))));
  });
  return chart;
}

byId("no-hours").hidden = figures.hourly || !days.length;
byId("hours").hidden = !figures.hourly || !days.length;
const hoursChart = byId("hours").hidden ? null : drawHours();
