// The data: the record day, which loop counted when, the rows left out, and the sums over all loops.
/* global figures, words, number, counted, dateText, element, fold, tableOf, streetAddress, coverageFigure */
/* exported dataSection */
function dataSection() {
  const { table, version, streetCount, firstDate, checkup, recordDay, totals } = figures;
  const recordStreet = figures.streets.find((street) => street.id === recordDay?.streetId);
  return [
    element("h2", {}, words.dataTitle),
    firstDate && element("p", {}, words.extent(table, counted(streetCount, words.streets), dateText(firstDate), dateText(checkup.lastDate)), " ", version !== null && words.version(version)),
    recordDay && element("p", { id: "record" }, words.recordDay(dateText(recordDay.date), counted(recordDay.bikes, words.bikes)),
      element("a", { href: streetAddress(recordDay.streetId, { period: recordDay.date.slice(0, 4) }) }, recordStreet ? recordStreet.name : recordDay.streetId), "."),
    totals.length > 0 && fold("when", words.coverageTitle, coverageFigure()),
    fold("rejects", words.rejectsTitle, rowsLeftOut()),
    totals.length > 0 && fold("totals", words.totalsTitle,
      element("p", { class: "hint" }, words.totalsHint),
      tableOf([words.year, words.loops, words.counted], totals.map((one) => [one.year, one.loops, number(one.bikes)]), 1)),
  ];
}

function rowsLeftOut() {
  const { read, flagged, rejects } = figures;
  if (read === null) return element("p", {}, words.rejectsUnknown);
  const share = (rows) => (rows / read).toLocaleString(words.locale, { style: "percent", minimumFractionDigits: 2 });
  const reasons = Object.entries(rejects).map(([reason, rows]) => [words.reasons[reason] ?? reason, number(rows), share(rows)]);
  return [
    element("p", { id: "flagged" }, words.flagged(number(read), number(flagged), share(flagged))),
    reasons.length ? tableOf([words.reason, words.rows, words.ofRowsRead], reasons, 1) : element("p", {}, words.noRejects),
  ];
}
