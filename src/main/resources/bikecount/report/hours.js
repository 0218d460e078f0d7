// At what time? The mean hours of the chosen street or loop.
/* global figures, words, number, counted, dateText, element, currentView, chooser, chartOf, lineOf, range, COLOURS, RECENT, chosenSubject, directions, unknownNotice, stepsText, coverText */
/* exported hoursSection */
const DAY_KINDS = { working: COLOURS.main, weekend: COLOURS.violet };

function hoursSection() {
  const subject = chosenSubject();
  const profiles = figures.hours[subject.loop?.sensor.loop ?? subject.street.id] ?? {};
  const years = [...new Set(Object.keys(profiles).map((key) => key.split(" ")[0]))].filter((period) => period !== "all" && period !== RECENT).sort();
  const asked = currentView().period;
  const wanted = asked ?? years.at(-1);
  const period = years.includes(wanted) ? wanted : "all";
  const kinds = Object.keys(DAY_KINDS).filter((kind) => profiles[`${period} ${kind}`]).map((kind) => ({ kind, ...profiles[`${period} ${kind}`] }));
  return [
    unknownNotice(subject),
    element("h2", {}, words.hoursSection(subject.name)),
    element("div", { class: "controls" },
      directions(subject, "hours"),
      kinds.length > 0 && chooser("hours-period", "period", words.period, [...years.map((year) => [year, year]), ["all", words.allYears]], period, "hours")),
    kinds.length > 0 && /^\d+$/.test(asked) && asked !== period && element("p", { class: "hint" }, words.noHoursIn(asked)),
    kinds.length ? hoursOf(subject, kinds) : element("p", { class: "hint" }, words.noHours),
  ];
}

/** Takes the profile of each kind of day that has one. */
function hoursOf(subject, kinds) {
  const dates = kinds.flatMap(({ first, last }) => [first, last]).sort();
  const period = words.fromTo(dateText(dates[0]), dateText(dates.at(-1)));
  const steps = subject.steps.filter(({ month }) => month > dates[0].slice(0, 7) && month <= dates.at(-1).slice(0, 7));
  const caveats = [words.hoursRestOn(counted(kinds.reduce((sum, { days }) => sum + days, 0), words.days)), coverText(subject), stepsText(steps)].filter(Boolean);
  const x = range(0, 23);
  return [
    element("p", { id: "peaks" }, [...kinds.map(({ kind, peak }) => words.peaks[kind](words.atHour(peak))), ...caveats].join(" ")),
    chartOf({
      id: "hourly",
      title: words.hoursTitle(subject.name, period),
      period,
      caveats,
      x,
      ticks: x.filter((hour) => hour % 2 === 0),
      label: words.atHour,
      series: kinds.map(({ kind, bikes }) => lineOf(bikes, DAY_KINDS[kind], { dash: kind === "weekend" ? [6, 4] : undefined })),
      key: kinds.map(({ kind, days }) => [kind === "weekend" ? "╌" : "—", DAY_KINDS[kind], `${words[kind]} (${counted(days, words.days)})`]),
      reading: (hour) => [words.atHour(hour), ...kinds.map(({ kind, bikes }) => `${words[kind]} ${number(bikes[hour])}`)].join(" · "),
      rows: () => [[words.hour, ...kinds.map(({ kind }) => words[kind])], ...x.map((hour) => [hour, ...kinds.map(({ bikes }) => bikes[hour])])],
    }),
  ];
}
