"use strict";
// What all parts share, and the line under the title. Text only ever enters the page as a text node.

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
const loopNumbered = (text) => figures.loops.find((loop) => loop.number === text);
const percent = (change) => `${change < 0 ? "−" : "+"}${Math.abs(change * 100).toFixed(1)}%`;
const clock = (hour) => `${String(hour).padStart(2, "0")}:00`;
const chartAxis = () => ({ stroke: colour("soft"), font: "12px system-ui, sans-serif", ticks: { show: false }, grid: { stroke: "#1c2b3314", width: 1 } });
const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const DEAD = -1;
const latestYear = figures.years.at(-1);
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
  bar.style.width = `${Math.max(0, share || 0) * (text ? 62 : 100)}%`;
  return element("div", "meter", bar, text);
}

const tableRow = (...cells) => element("tr", "", ...cells);

/** A group of buttons of which one is pressed, or none. */
function press(group, pressed) {
  for (const button of group.children) button.setAttribute("aria-pressed", button === pressed);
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

/** The address holds the chosen loop, so that a view can be passed on. */
const fragment = (loop) => `#${loop ? new URLSearchParams({ loop: loop.number }) : "all"}`;

/** Calls draw with the chosen loop now, and again whenever that changes. */
function followLoop(draw) {
  const update = () => draw(loopNumbered(new URLSearchParams(location.hash.slice(1)).get("loop")));
  addEventListener("hashchange", update);
  update();
}

/** A link that chooses the loop, and leads to its chart. */
function loopLink(loop) {
  const link = element("a", "", element("b", "", loop.number), " ", loop.label ?? "(no label)");
  link.href = fragment(loop);
  link.onclick = () => setTimeout(() => {
    byId("traffic").focus({ preventScroll: true });
    byId("traffic").scrollIntoView({ block: "center" });
  });
  return link;
}

function drawPicker() {
  [...figures.loops].sort((a, b) => loopName(a).localeCompare(loopName(b))).forEach((loop) => byId("pick").append(new Option(loopName(loop), fragment(loop))));
  byId("pick").onchange = ({ target }) => (location.hash = target.value);
  followLoop((loop) => (byId("pick").value = fragment(loop)));
}

function drawHeadline() {
  const span = days.length > 1 ? `${date(firstDay)} to ${date(lastDay)}` : days.length ? date(firstDay) : "none";
  byId("headline").append("The table ", element("code", "", figures.table), figures.version === null ? "" : ` (version ${figures.version})`,
    ` has ${plural(figures.rows, "row")} of ${plural(figures.loopCount, "loop")}, on ${plural(days.length, "day")}: ${span}.`);
}

drawHeadline();
if (days.length) {
  drawPicker();
} else {
  byId("empty").hidden = false;
  document.querySelectorAll("[data-needs-counts]").forEach((section) => (section.hidden = true));
}
addEventListener("scroll", hideTip);
