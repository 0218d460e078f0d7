// Which streets? The map, beside a ranking that can be searched.
/* global figures, words, printing, number, counted, percent, signed, dateText, directionName, element, tableOf, chosenPlace, streetAddress, choose, MARKS, placeOf, mapOf */
/* exported streetsSection, changeOf, coverOf */
let searched = "";

// A reader may type these or leave them out, so they only tell the better of two matches.
const COMMON_WORDS = new Set("rue boulevard avenue cours pont quai place allee chemin route promenade de du des d la le les l a sur".split(" "));
const SHORT_WORDS = new Map([["bd", "boulevard"], ["bld", "boulevard"], ["av", "avenue"], ["st", "saint"], ["cinquante", "50"], ["trois", "3"]]);

const changeOf = (own, year = figures.year) => own.years.find((one) => one.year === Number(year))?.against;

/** What a street counts, unless it is two directions. */
function coverOf({ loops }) {
  const direction = directionName(loops[0].sensor);
  if (loops.length > 1) return loops.length > 2 && words.manyLoops(loops.length);
  return direction ? words.onlyDirection(direction) : words.oneCounter;
}

function streetsSection() {
  const chosen = chosenPlace().street;
  const spots = figures.streets.map((street, place) => ({
    street,
    rank: street.figures.recent?.ranked ? `${place + 1}` : "–",
    name: street.name,
    bikes: street.figures.recent?.bikesADay,
    places: street.loops.map((loop) => placeOf(loop.sensor.loop)).filter(Boolean),
    kind: street.faulty ? "faulty" : (changeOf(street.figures)?.verdict ?? "none"),
    address: streetAddress(street.id),
    chosen: street === chosen,
  }));
  const placed = spots.filter((spot) => spot.places.length);
  const unplaced = spots.filter((spot) => !spot.places.length).map((spot) => spot.name);
  return [
    element("h2", {}, words.streetsTitle),
    element("p", { class: "hint" }, words.streetsHint(figures.year), " ", spots.length < figures.streetCount && words.onlyBusiest(counted(spots.length, words.streets))),
    element("div", { class: "halves" },
      ranking(spots),
      placed.length > 0 && element("div", {},
        mapOf("map", words.mapTitle, words.yearUpTo(dateText(figures.checkup.lastDate)), placed),
        unplaced.length > 0 && element("p", { class: "hint" }, words.unplaced(unplaced.join(", "))))),
  ];
}

function wordsOf(text) {
  const plain = text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return plain.map((word) => SHORT_WORDS.get(word) ?? word.replace(/^0+(?=\d)/, ""));
}

/** The streets that have any of the words that matter, the best match first. */
function found(spots) {
  const asked = wordsOf(searched);
  const weight = (word) => (COMMON_WORDS.has(word) ? 1 : 100);
  const least = Math.max(0, ...asked.map(weight));
  const score = ({ street, name }) => {
    const own = wordsOf(`${name} ${street.id}`);
    return asked.reduce((sum, word) => sum + weight(word) * (own.includes(word) ? 2 : Number(own.some((one) => one.startsWith(word)))), 0);
  };
  return spots.filter((spot) => score(spot) >= least).sort((one, other) => score(other) - score(one));
}

function ranking(spots) {
  const list = element("div", { id: "ranking", class: "scroll" });
  const fill = () => {
    const shown = printing ? spots : found(spots);
    list.replaceChildren(shown.length
      ? tableOf([words.rank, words.streetName, words.perDay, words.change], shown.map(rankingRow), 2)
      : element("p", { role: "status" }, words.noneFound));
  };
  const oninput = (event) => {
    searched = event.target.value;
    fill();
  };
  const onkeydown = (event) => {
    if (event.key === "Enter" && found(spots).length) choose(found(spots)[0].address);
  };
  fill();
  return element("div", {}, element("input", { id: "find", type: "search", value: searched, placeholder: words.find, "aria-label": words.find, oninput, onkeydown }), list);
}

function rankingRow({ street, rank, name, address, chosen }) {
  const { recent } = street.figures;
  const change = changeOf(street.figures);
  const note = (text, kind) => text && element("small", { class: kind }, text);
  return [
    element("span", { style: "white-space:nowrap" }, rank),
    [element("a", { href: address, "aria-current": chosen }, name), note(coverOf(street)), note(street.faulty && `${MARKS.faulty.sign} ${words.needsRepair}`, "alarm")],
    recent?.ranked
      ? [number(recent.bikesADay), note(recent.estimated > 0 && words.estimatedShare(percent(recent.estimated)), "estimate"), note(recent.lacksDirection && words.oneDirection)]
      : note(recent ? words.tooLittle : words.notCounted),
    change && [`${MARKS[change.verdict].sign}\u00a0${signed(change.percent / 100)}`, note(words.against(change.year)), note(words.doubts[change.doubt], "estimate")],
  ];
}
