// The reader's language, and its way to spell numbers, dates and names.
/* global ENGLISH, FRENCH, figures */
/* exported words, chooseLanguage, otherLanguage, number, counted, percent, signed, dateText, monthText, monthName, listOf, directionName, sensorName */
const LANGUAGES = { en: ENGLISH, fr: FRENCH };
let words = ENGLISH;

/** Takes the language in the address, and otherwise the first of the browser's that the page has. */
function chooseLanguage(asked) {
  const wanted = [asked, ...navigator.languages.map((tag) => tag.slice(0, 2).toLowerCase())];
  const code = wanted.find((one) => Object.hasOwn(LANGUAGES, one)) ?? "en";
  words = LANGUAGES[code];
  document.documentElement.lang = code;
}

function otherLanguage() {
  const [code, other] = Object.entries(LANGUAGES).find(([, one]) => one !== words);
  return { code, name: other.language };
}

const number = (value) => value.toLocaleString(words.locale, { maximumFractionDigits: 0 });
const counted = (value, noun) => `${number(value)}\u00a0${noun[new Intl.PluralRules(words.locale).select(value)] ?? noun.other}`;
const percent = (share) => share.toLocaleString(words.locale, { style: "percent" });
const signed = (share) => share.toLocaleString(words.locale, { style: "percent", signDisplay: "exceptZero" }).replace("-", "−");
const listOf = (items) => new Intl.ListFormat(words.locale).format(items);

const spelled = (date, options) => new Date(date).toLocaleDateString(words.locale, { timeZone: "UTC", ...options });
const monthText = (month, style = "long") => spelled(month, { month: style, year: "numeric" });
const monthName = (month, style = "long") => spelled(Date.UTC(2001, month - 1), { month: style });

function dateText(date, style = "long") {
  const text = spelled(date, { day: "numeric", month: style, year: style === "long" ? "numeric" : undefined });
  // Intl does not know that French has an ordinal for the first of the month.
  return words === FRENCH ? text.replace(/^1\s/, "1er ") : text;
}

const directionName = ({ compass, direction }) => words.compass[compass] ?? (direction && words.towards(direction));

function sensorName(sensor) {
  const street = figures.streets.find((one) => one.id === sensor.streetId);
  const place = street?.loops.length > 1 ? street.name : sensor.street;
  return sensor.street === sensor.loop ? words.loop(sensor.loop) : `${place} ${directionName(sensor)}`.trim() + ` (${sensor.loop})`;
}
