"use strict";
// The headline, the week, the loops and the rejects. Text only ever enters the page as a text node.

const figures = JSON.parse(document.getElementById("figures").textContent);
const DAY_SECONDS = 86400;
const days = figures.days.map(([day, mean, loops, holiday]) => ({ day, mean, loops, holiday }));
const byDay = new Map(days.map((entry) => [entry.day, entry]));
const firstDay = days[0]?.day;
const lastDay = days.at(-1)?.day;

const byId = (id) => document.getElementById(id);
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue("--" + name);
const number = (value) => Math.round(value).toLocaleString("en-US");
const plural = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const loopName = (loop) => `${loop.number} ${loop.label ?? "(no label)"}`;
const DATE = { day: "numeric", month: "short", year: "numeric" };

function date(day, parts = DATE) {
  return new Date(day * DAY_SECONDS * 1000).toLocaleDateString("en-GB", { timeZone: "UTC", ...parts });
}

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function meter(className, share, text = "") {
  const bar = element("i", className);
  bar.style.width = `${Math.max(0, share || 0) * (text ? 85 : 100)}%`;
  return element("div", "meter", bar, text);
}

function showTip(lines, x, y) {
  const tip = byId("tip");
  tip.textContent = lines.join("\n");
  tip.hidden = false;
  tip.style.left = "0";
  tip.style.left = `${Math.max(4, x + tip.offsetWidth + 18 > innerWidth ? x - tip.offsetWidth - 14 : x + 14)}px`;
  tip.style.top = `${Math.max(4, y - tip.offsetHeight - 10)}px`;
}

function hideTip() {
  byId("tip").hidden = true;
}

/** Calls draw now, and again whenever the element's width changes. */
function fitWidth(box, draw) {
  let width = box.clientWidth;
  draw(width);
  new ResizeObserver(() => box.clientWidth !== width && requestAnimationFrame(() => draw((width = box.clientWidth)))).observe(box);
}

function drawHeadline() {
  byId("table").textContent = figures.table;
  const span = days.length > 1 ? `${date(firstDay)} to ${date(lastDay)}` : days.length ? date(firstDay) : "None";
  const facts = [
    [`Dates covered: ${plural(days.length, "day")}`, span],
    ["Loops", number(figures.loopCount)],
    ["Rows", number(figures.rows)],
    ["Total passages", number(figures.passages)],
    ["Table version", String(figures.version ?? "None (Parquet)")],
  ];
  for (const [name, value] of facts) {
    byId("headline").append(element("div", "", element("dt", "", name), element("dd", "", value)));
  }
}

function drawWeek() {
  const highest = Math.max(...figures.week.term, ...figures.week.holidays);
  ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"].forEach((weekday, i) => {
    const bars = ["term", "holidays"].map((kind) => {
      const mean = figures.week[kind][i];
      return meter(kind, mean / highest, mean === null ? "no data" : number(mean));
    });
    byId("week").append(weekday, element("div", "", ...bars));
  });
}

function drawLoops() {
  if (figures.loopCount > figures.loops.length) {
    byId("loops-note").append(` This page details the ${plural(figures.loops.length, "busiest loop")}.`);
  }
  figures.loops.forEach((loop, i) => {
    const choose = element("button", "", element("b", "", loop.number), " ", loop.label ?? "(no label)");
    choose.onclick = () => {
      byId("pick").value = i;
      byId("pick").dispatchEvent(new Event("change"));
      byId("traffic").scrollIntoView({ behavior: "smooth", block: "center" });
    };
    byId("loops").tBodies[0].append(
      element("tr", "",
        element("td", "number", i + 1),
        element("td", "", choose),
        element("td", "number", number(loop.days)),
        element("td", "number", number(loop.mean)),
        element("td", "bar", meter("counted", loop.mean / figures.loops[0].mean))));
  });
}

function drawRejects() {
  const meanings = {
    malformed_row: "Too many or too few cells, or broken quoting",
    missing_value: "No loop number, date or total",
    invalid_date: "The date is no calendar day",
    invalid_total: "The total is no whole number",
    negative_total: "The total is below zero",
    implausible_total: "The total is too high to be true",
    duplicate_key: "Another row has the same loop and date",
  };
  const reasons = Object.entries(figures.rejects ?? {}).sort((a, b) => b[1] - a[1]);
  const total = reasons.reduce((sum, [, count]) => sum + count, 0);
  byId("rejects-note").textContent = !figures.rejects
    ? "No rejects file was found beside the table."
    : total
      ? `${plural(total, "row")} kept out of the table, besides those that the publisher flagged.`
      : "No row was rejected.";
  for (const [reason, count] of reasons) {
    byId("rejects").tBodies[0].append(
      element("tr", "",
        element("td", "", meanings[reason] ?? "", element("small", "", reason)),
        element("td", "number", number(count)),
        element("td", "bar", meter("outage", count / reasons[0][1]))));
  }
}

drawHeadline();
drawRejects();
if (days.length) {
  drawWeek();
  drawLoops();
} else {
  byId("empty").hidden = false;
  document.querySelectorAll("[data-needs-counts]").forEach((section) => (section.hidden = true));
}
addEventListener("scroll", hideTip);
