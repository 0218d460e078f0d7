// Draws the whole page from the figures and the address, and again whenever the address or the width changes.
/* global figures, words, chooseLanguage, otherLanguage, byId, element, currentView, addressOf, drawCharts, drawMaps, growthSection, streetsSection, streetSection, hoursSection, repairsSection, dataSection */
/* exported choose, printing */
const SECTIONS = figures.streets.length
  ? { growth: growthSection, streets: streetsSection, street: streetSection, ...(figures.hours && { hours: hoursSection }), repairs: repairsSection, data: dataSection }
  : { growth: () => [element("p", {}, words.empty)], data: dataSection };
let printing = false;
let drawnWidth;
let control;

function header() {
  const other = otherLanguage();
  return [
    element("h1", {}, words.title),
    element("nav", {}, Object.keys(SECTIONS).map((section) => element("a", { href: addressOf({ section }) }, words.sections[section]))),
    element("a", { id: "language", class: "stay", href: addressOf({ lang: other.code }), lang: other.code }, other.name),
  ];
}

/** Keeps what the address does not hold: the focus, the open folds, and where on the screen the reader's place is. */
function draw(place = [...document.querySelectorAll("section, figure")].filter((one) => one.offsetParent && one.getBoundingClientRect().top <= 0).pop()) {
  const focused = document.activeElement?.id;
  const open = [...document.querySelectorAll("details[open]")].map((one) => one.id);
  const [pageTop, placeTop, listTop] = [scrollY, place?.getBoundingClientRect().top, byId("ranking")?.scrollTop];
  const put = (id, children) => byId(id).replaceChildren(...element("div", {}, children).childNodes);
  chooseLanguage(currentView().lang);
  document.title = words.title;
  put("top", header());
  Object.entries(SECTIONS).forEach(([id, section]) => put(id, section()));
  put("credit", [words.source, " ", words.libraries]);
  drawCharts();
  drawMaps();
  open.forEach((id) => byId(id)?.setAttribute("open", ""));
  byId("ranking")?.scrollTo(0, listTop ?? 0);
  const again = place && byId(place.id);
  scrollTo(0, again ? scrollY + again.getBoundingClientRect().top - placeTop : pageTop);
  if (focused) byId(focused)?.focus({ preventScroll: true });
  drawnWidth = innerWidth;
}

function goToSection() {
  const view = currentView();
  const section = Object.hasOwn(SECTIONS, view.section) ? view.section : (view.loop ?? view.street) ? "street" : "growth";
  if (section === "growth") scrollTo(0, 0);
  else byId(section).scrollIntoView();
  byId(section).focus({ preventScroll: true });
}

const rememberSpot = () => history.replaceState({ top: scrollY }, "");

/** A link goes to its section. A control that is given stays where it is on the screen. */
function choose(address, from) {
  rememberSpot();
  if (new URL(address, location.href).href !== location.href) {
    control = from;
    location.hash = address;
  } else if (!from) goToSection();
}

/** Only an entry that the reader comes back to has a state. */
function followAddress() {
  const spot = history.state?.top;
  draw(control);
  if (spot !== undefined) scrollTo(0, spot);
  else if (!control) goToSection();
  control = undefined;
}

let beforePrint;
function setPrinting(on) {
  if (on === printing) return;
  printing = on;
  if (on) beforePrint = { top: scrollY, folded: [...document.querySelectorAll("details:not([open])")].map((one) => one.id) };
  draw();
  beforePrint.folded.forEach((id) => byId(id).toggleAttribute("open", on));
  scrollTo(0, beforePrint.top);
}

let scrolling;
history.scrollRestoration = "manual";
addEventListener("hashchange", followAddress);
addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  choose(link.getAttribute("href"), link.classList.contains("stay") ? link : undefined);
});
addEventListener("scroll", () => {
  // Safari limits how often a page may write its history.
  clearTimeout(scrolling);
  scrolling = setTimeout(rememberSpot, 300);
});
addEventListener("resize", () => innerWidth !== drawnWidth && !printing && draw());
addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
matchMedia("print").addEventListener("change", (media) => setPrinting(media.matches));
followAddress();
