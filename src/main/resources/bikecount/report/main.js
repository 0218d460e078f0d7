// Draws the whole page from the figures and the address, and again whenever the address or the width changes.
/* global figures, words, printing, chooseLanguage, otherLanguage, byId, element, currentView, addressOf, drawCharts, drawMaps, growthSection, streetsSection, streetSection, hoursSection, repairsSection, dataSection */
/* exported choose, draw, readersPlace, returnTo */
const SECTIONS = figures.streets.length
  ? { growth: growthSection, streets: streetsSection, street: streetSection, ...(figures.hours && { hours: hoursSection }), repairs: repairsSection, data: dataSection }
  : { growth: () => [element("p", {}, words.empty)], data: dataSection };
const FOCUSABLE = "a, button, input, select, summary, [tabindex]";
let drawnWidth;
let drawnAddress;
let control;

function header() {
  const other = otherLanguage();
  return [
    element("h1", {}, words.title),
    element("nav", {}, Object.keys(SECTIONS).map((section) => element("a", { href: addressOf({ section }) }, words.sections[section]))),
    element("a", { id: "language", class: "stay", href: addressOf({ lang: other.code }), lang: other.code }, other.name),
    element("p", { id: "source", class: "hint" }, words.source),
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
  drawnAddress = location.href;
}

/** The section that the address names, or else implies. */
function sectionInAddress() {
  const view = currentView();
  if (Object.hasOwn(SECTIONS, view.section)) return view.section;
  return (view.loop ?? view.street) && SECTIONS.street ? "street" : "growth";
}

function goToSection() {
  const section = sectionInAddress();
  if (section === "growth") scrollTo(0, 0);
  else byId(section).scrollIntoView();
  byId(section).focus({ preventScroll: true });
}

/** The one that fills the upper part of the screen. The last ones cannot get there, so being wholly in view will do. */
function sectionBeingRead() {
  const named = byId(sectionInAddress()).getBoundingClientRect();
  if (named.top >= -1 && named.bottom <= innerHeight) return sectionInAddress();
  return Object.keys(SECTIONS).findLast((id) => byId(id).getBoundingClientRect().top <= innerHeight / 3) ?? "growth";
}

/** The same view has the same elements, so the one with the focus is known by its number among them. */
function readersPlace() {
  return { top: scrollY, listTop: byId("ranking")?.scrollTop ?? 0, focus: [...document.querySelectorAll(FOCUSABLE)].indexOf(document.activeElement) };
}

function returnTo({ top, listTop, focus }) {
  document.querySelectorAll(FOCUSABLE)[focus]?.focus({ preventScroll: true });
  byId("ranking")?.scrollTo(0, listTop);
  scrollTo(0, top);
}

/** Between a change of address and its drawing, the place on the screen is still that of the old entry. */
function followScrolling() {
  if (printing || location.href !== drawnAddress) return;
  const section = sectionBeingRead();
  history.replaceState(readersPlace(), "", section === sectionInAddress() ? undefined : addressOf({ section }));
  drawnAddress = location.href;
}

/** A link goes to its section. A control that is given stays where it is on the screen. */
function choose(address, from) {
  history.replaceState(readersPlace(), "");
  if (new URL(address, location.href).href !== location.href) {
    control = from;
    location.hash = address;
  } else if (!from) goToSection();
}

/** Only an entry that the reader comes back to has a state. */
function followAddress() {
  const place = history.state;
  draw(control);
  if (place) returnTo(place);
  else if (!control) goToSection();
  control = undefined;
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
  scrolling = setTimeout(followScrolling, 300);
});
addEventListener("resize", () => innerWidth !== drawnWidth && !printing && draw());
followAddress();
