// For paper the page is drawn again, at the paper's width and with every fold open.
// Only the two events decide that: while it prints, Chromium turns the print media query off and on again.
/* global byId, draw, readersPlace, returnTo */
/* exported printing */
let printing = false;
let beforePrint;

addEventListener("beforeprint", () => {
  if (printing) return;
  const folds = [...document.querySelectorAll("details:not([open])")].map((one) => one.id);
  beforePrint = { place: readersPlace(), folds };
  setPrinting(true);
});

addEventListener("afterprint", () => {
  if (!printing) return;
  setPrinting(false);
  returnTo(beforePrint.place);
});

function setPrinting(on) {
  printing = on;
  document.documentElement.classList.toggle("paper", on);
  draw();
  beforePrint.folds.forEach((id) => byId(id).toggleAttribute("open", on));
}
