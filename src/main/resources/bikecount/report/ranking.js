// Which streets? The map, beside a ranking that can be searched.
/* global figures, words, number, counted, signed, element, tableOf, chosenPlace, streetAddress, choose, MARKS, placeOf, mapOf */
/* exported streetsSection, streetName */
let searched = "";

/** Two streets of one name are told apart by their loops. */
function streetName(street) {
  return figures.streets.some((other) => other !== street && other.name === street.name) ? `${street.name} (${street.id})` : street.name;
}

function streetsSection() {
  const chosen = chosenPlace().street;
  const spots = figures.streets.map((street, place) => ({
    street,
    rank: place + 1,
    name: streetName(street),
    bikes: street.figures.recent?.bikesADay ?? null,
    place: street.loops.map((loop) => placeOf(loop.sensor.loop)).find(Boolean),
    kind: street.faulty ? "faulty" : (street.figures.change?.verdict ?? "none"),
    size: (street.figures.recent ?? 0) / (figures.streets[0].figures.recent || 1),
    address: streetAddress(street.id),
    chosen: street === chosen,
  }));
  const placed = spots.filter((spot) => spot.place);
  const unplaced = spots.filter((spot) => !spot.place).map((spot) => spot.name);
  return [
    element("h2", {}, words.streetsTitle),
    element("p", { class: "hint" }, words.streetsHint, " ",
      spots.length < figures.streetCount && words.onlyBusiest(counted(spots.length, words.streets)), !figures.placement && words.noMap),
    element("div", { class: "halves" },
      ranking(spots),
      placed.length > 0 && element("div", {},
        mapOf("map", words.mapTitle, placed), unplaced.length > 0 && element("p", { class: "hint" }, words.unplaced(unplaced.join(", "))))),
  ];
}

function ranking(spots) {
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").replace(/[^\p{L}\p{N}]+/gu, " ").trim().toLowerCase();
  const found = () => spots.filter(({ street }) => plain(`${street.name} ${street.id}`).includes(plain(searched)));
  const list = element("div", { id: "ranking", class: "scroll" });
  const fill = () => list.replaceChildren(found().length
    ? tableOf([words.rank, words.streetName, words.perDay, words.change], found().map(rankingRow), 2)
    : element("p", { role: "status" }, words.noneFound));
  const oninput = (event) => {
    searched = event.target.value;
    fill();
  };
  const onkeydown = (event) => {
    if (event.key === "Enter" && found().length) choose(found()[0].address);
  };
  fill();
  return element("div", {}, element("input", { id: "find", type: "search", value: searched, placeholder: words.find, "aria-label": words.find, oninput, onkeydown }), list);
}

function rankingRow({ street, rank, name, bikes, kind, address, chosen }) {
  const { change, lacksDirection } = street.figures;
  const note = (text, alarm) => element("small", { class: alarm && "alarm" }, text);
  return [
    element("span", { style: "white-space:nowrap" }, rank),
    [element("a", { href: address, "aria-current": chosen }, name), street.faulty && note(`${MARKS.faulty.sign} ${words.needsRepair}`, true)],
    bikes === null ? note(words.notCounted) : [number(bikes), lacksDirection && note(words.oneDirection)],
    change && [`${MARKS[kind].sign}\u00a0${signed(change.change)}`, note(words.since(change.from)), change.acrossStep && note(words.acrossStep)],
  ];
}
