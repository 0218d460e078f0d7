// The picture of which loop reported when.

function drawCoverage() {
  const [LEFT, TOP, LINE] = [44, 22, 12];
  // Each state has a shape as well as a colour: its top and its height within a line.
  const SHAPES = { counted: [0, 10], dead: [5, 5], outage: [4, 2], "no-data": [0, 10] };
  const canvas = byId("coverage");
  const step = figures.step;
  const loops = [...figures.loops].sort((a, b) => a.number.localeCompare(b.number, "en", { numeric: true }));
  const slots = Math.floor((lastDay - firstDay) / step) + 1;
  // How many days of each slot the table has at all: a loop cannot be blamed for the others.
  const known = new Array(slots).fill(0);
  days.forEach(({ day }) => known[Math.floor((day - firstDay) / step)]++);

  function state(loop, slot) {
    const i = slot - loop.series.start;
    if (!known[slot]) return "no-data";
    if (i < 0 || i >= loop.series.counts.length) return null;
    if (loop.series.counts[i] === DEAD) return "dead";
    const partial = step > 1 && i > 0 && i < loop.series.counts.length - 1 && loop.series.reported[i] < known[slot] / 2;
    return loop.series.counts[i] === null || partial ? "outage" : "counted";
  }

  /** The days that get a label: those that start a week, a month or a year, as room allows. */
  function ticks(width) {
    const all = Array.from({ length: lastDay - firstDay + 1 }, (_, i) => firstDay + i);
    const starts = (day, part) => new Date(day * DAY_SECONDS * 1000).toISOString().slice(0, 10).endsWith(part);
    const [marks, parts] =
      all.length > 800 ? [all.filter((day) => starts(day, "-01-01")), { year: "numeric" }]
      : all.length > 70 ? [all.filter((day) => starts(day, "-01")), { month: "short", year: "numeric" }]
      : [all, DATE];
    const every = Math.ceil((marks.length * (parts.month ? 85 : 45)) / width);
    return marks.filter((_, i) => i % every === 0).map((day) => [day, date(day, parts)]);
  }

  function draw(width) {
    const height = TOP + LINE * loops.length;
    const scale = Math.min(2, devicePixelRatio);
    [canvas.width, canvas.height] = [width * scale, height * scale];
    canvas.style.height = `${height}px`;
    const pen = canvas.getContext("2d");
    const x = (slot) => LEFT + ((width - LEFT) * slot) / slots;
    const colours = Object.fromEntries(["counted", "dead", "outage", "no-data", "soft"].map((name) => [name, colour(name)]));
    pen.scale(scale, scale);
    pen.font = "10px system-ui, sans-serif";
    loops.forEach((loop, line) => {
      const y = TOP + line * LINE;
      pen.fillStyle = colours.soft;
      pen.fillText(loop.number, 0, y + LINE - 3, LEFT - 6);
      // Runs of one state are drawn whole. Their edges blend, so a lone day shows as a tint.
      for (let start = 0, end = 1; start < slots; end++) {
        if (end === slots || state(loop, end) !== state(loop, start)) {
          pen.fillStyle = colours[state(loop, start)] ?? "#fff";
          const [top, tall] = SHAPES[state(loop, start)] ?? [0, 0];
          pen.fillRect(x(start), y + top, x(end) - x(start) + 0.3, tall);
          start = end;
        }
      }
    });
    pen.font = "12px system-ui, sans-serif";
    pen.fillStyle = colours.soft;
    for (const [day, text] of ticks(width - LEFT)) {
      const at = x((day - firstDay) / step);
      if (at + 4 + pen.measureText(text).width <= width) {
        pen.fillRect(at, 4, 1, TOP - 6);
        pen.fillText(text, at + 4, 14);
      }
    }
  }

  canvas.onpointermove = canvas.onpointerdown = (event) => {
    const loop = loops[Math.floor((event.offsetY - TOP) / LINE)];
    const slot = Math.floor(((event.offsetX - LEFT) / (canvas.clientWidth - LEFT)) * slots);
    if (!loop) return hideTip();
    const lines = [loopName(loop)];
    if (slot >= 0 && slot < slots) {
      const count = loop.series.counts[slot - loop.series.start];
      const when = (step > 1 ? `${step} days from ` : "") + date(firstDay + slot * step);
      const coarse = step > 1 && count != null && count !== DEAD ? ` a day, on ${plural(loop.series.reported[slot - loop.series.start], "day")}` : "";
      lines.push(`${when}: ${count == null ? "no count" : count === DEAD ? "dead spell" : plural(count, "bike")}${coarse}`);
    }
    showTip(lines, event.clientX, event.clientY);
  };
  canvas.onpointerleave = (event) => event.pointerType === "mouse" && hideTip();
  fitWidth(canvas, draw);
}

if (days.length) drawCoverage();
