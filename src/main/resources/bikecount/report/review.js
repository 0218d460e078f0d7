// Which streets? The yearly review: a table that can be sorted, searched and saved, beside the map.
/* global figures, words, printing, number, counted, percent, signed, monthText, directionName, element, tableOf, currentView, chooser, chosenPlace, streetAddress, choose, matching, csvButton, MARKS, placeOf, mapOf */
/* exported streetsSection, coverOf, RECENT */
const RECENT = "recent";
let searched = "";

/** The orders that the reader can choose. Rows come busiest first, and a tie keeps that order. */
const ORDERS = {
  bikes: () => 0,
  change: (one, other) => standingOf(other) - standingOf(one) || (other.review?.against?.change ?? 0) - (one.review?.against?.change ?? 0),
  name: (one, other) => one.street.name.localeCompare(other.street.name, words.locale, { numeric: true }),
};

/** Changes without a doubt come before those with one, so that the top of the list can be quoted. */
function standingOf({ review }) {
  if (!review?.against) return 0;
  return review.against.doubt ? 1 : 2;
}

/** What a street counts, unless it is two directions. */
function coverOf({ loops }) {
  const direction = directionName(loops[0].sensor);
  if (loops.length > 1) return loops.length > 2 && words.manyLoops(loops.length);
  return direction ? words.onlyDirection(direction) : words.oneCounter;
}

/** Names the period, or the like one that ends in another year. Twelve months that are no year go by their end. */
function periodText(period, otherYear) {
  const [lastYear, lastMonth] = figures.checkup.lastDate.split("-");
  const year = otherYear ?? (period === RECENT ? lastYear : period);
  return period === RECENT && lastMonth !== "12" ? words.twelveMonthsTo(monthText(`${year}-${lastMonth}`)) : `${year}`;
}

function streetsSection() {
  const view = currentView();
  const years = [...new Set(figures.streets.flatMap((street) => street.figures.years.map(({ year }) => `${year}`)))].sort().reverse();
  const period = years.includes(view.year) ? view.year : RECENT;
  const order = Object.hasOwn(ORDERS, view.sort) ? view.sort : "bikes";
  const busiestFirst = rowsOf(period);
  const rows = [...busiestFirst].sort(ORDERS[order]);
  const placed = busiestFirst.filter((row) => row.places.length && (row.review || period === RECENT));
  const unplaced = busiestFirst.filter((row) => !row.places.length).map((row) => row.street.name);
  const title = words.reviewTitle(periodText(period));
  const csv = () => csvRows(rows, period);
  return [
    element("h2", {}, words.streetsTitle),
    element("p", { class: "hint" }, words.streetsHint, " ", order === "change" && words.doubtsLast, " ", rows.length < figures.streetCount && words.onlyBusiest(counted(rows.length, words.streets))),
    element("div", { class: "controls" },
      chooser("year", "year", words.period, [[RECENT, words.lastTwelveMonths], ...years.map((year) => [year, year])], period, "streets"),
      chooser("sort", "sort", words.sortBy, Object.entries(words.orders), order, "streets"),
      csvButton("review", title, csv)),
    element("div", { class: "halves" },
      searchableTable(rows, period),
      placed.length > 0 && element("div", {},
        mapOf({ id: "map", title: words.mapTitle, period: periodText(period), rows: csv }, placed.map(spotOf)),
        unplaced.length > 0 && element("p", { class: "hint" }, words.unplaced(unplaced.join(", "))))),
  ];
}

/** Each street with its figures of the period, if it has any, and its rank by bikes. */
function rowsOf(period) {
  const chosen = chosenPlace().street;
  const reviewOf = ({ recent, years }) => (period === RECENT ? recent : years.find(({ year }) => `${year}` === period));
  const size = ({ review }) => (review?.ranked ? review.bikesADay : -1);
  return figures.streets
    .map((street) => ({
      street,
      review: reviewOf(street.figures),
      places: street.loops.map((loop) => placeOf(loop.sensor.loop)).filter(Boolean),
      address: streetAddress(street.id, period === RECENT ? {} : { period }),
      faulty: period === RECENT && street.faulty,
      chosen: street === chosen,
    }))
    .sort((one, other) => size(other) - size(one))
    .map((row, place) => ({ ...row, rank: row.review?.ranked ? `${place + 1}` : "–" }));
}

/** A change that is in doubt gets no arrow, and no colour on the map. */
function kindOf(change) {
  if (!change) return "none";
  return change.doubt ? "doubtful" : change.verdict;
}

function spotOf({ street, review, ...row }) {
  const change = review?.against;
  const remark = change && [signed(change.percent / 100), words.doubts[change.doubt]].filter(Boolean).join(", ");
  return { ...row, name: street.name, kind: kindOf(change), remark };
}

function searchableTable(rows, period) {
  const list = element("div", { id: "ranking", class: "scroll" });
  const fill = () => {
    const shown = printing ? rows : matching(searched, rows);
    list.replaceChildren(shown.length
      ? tableOf([words.rank, words.streetName, words.perDay, words.change], shown.map((row) => cellsOf(row, period)), 2)
      : element("p", { role: "status" }, words.noneFound));
  };
  const oninput = (event) => {
    searched = event.target.value;
    fill();
    list.scrollTo(0, 0);
  };
  const onkeydown = (event) => {
    const [best] = matching(searched, rows);
    if (event.key === "Enter" && best) choose(best.address);
  };
  fill();
  return element("div", {}, element("input", { id: "find", type: "search", value: searched, placeholder: words.find, "aria-label": words.find, oninput, onkeydown }), list);
}

const smallPrint = (text, kind) => text && element("small", { class: kind }, text);

function cellsOf({ street, review, rank, address, faulty, chosen }, period) {
  return [
    element("span", { style: "white-space:nowrap" }, rank),
    [element("a", { href: address, "aria-current": chosen }, street.name), smallPrint(coverOf(street)), smallPrint(faulty && `${MARKS.faulty.sign} ${words.needsRepair}`, "alarm")],
    bikesCell(review),
    review?.against && changeCell(review.against, period),
  ];
}

function bikesCell(review) {
  if (!review?.ranked) return smallPrint(review ? words.tooLittle : words.notCounted);
  return [
    number(review.bikesADay),
    smallPrint(!review.likeACount && words.estimatedShare(percent(review.estimated)), "estimate"),
    smallPrint(review.lacksDirection && words.oneDirection),
  ];
}

function changeCell(change, period) {
  const months = change.months.length < 12 ? words.overSome(counted(change.months.length, words.months)) : "";
  return [
    [MARKS[kindOf(change)].sign, signed(change.percent / 100)].filter(Boolean).join("\u00a0"),
    smallPrint(words.against(periodText(period, change.year)) + months),
    smallPrint(words.doubts[change.doubt], "estimate"),
  ];
}

/** Shares are in per cent, which a spreadsheet shows as they are. */
function csvRows(rows, period) {
  const inPerCent = (share) => Math.round(1000 * share) / 10;
  const columns = {
    id: ({ street }) => street.id,
    name: ({ street }) => street.name,
    latitude: ({ places }) => places[0]?.latitude,
    longitude: ({ places }) => places[0]?.longitude,
    total: ({ review }) => review?.bikes,
    days: ({ review }) => review?.days,
    estimated: ({ review }) => review && inPerCent(review.estimated),
    workingDay: ({ review }) => review?.workingDay,
    compared: ({ change }) => change?.comparedADay,
    against: ({ change }) => change?.againstADay,
    againstPeriod: ({ change }) => change && periodText(period, change.year),
    change: ({ change }) => change && inPerCent(change.change),
    months: ({ change }) => change?.months.length,
    doubt: ({ change }) => words.doubts[change?.doubt],
    ...(figures.hours && { peak: ({ street }) => figures.hours[street.id]?.[`${period} working`]?.peak }),
  };
  return [
    Object.keys(columns).map((name) => words.reviewColumns[name]),
    ...rows.map((row) => Object.values(columns).map((cell) => cell({ ...row, change: row.review?.against }))),
  ];
}
