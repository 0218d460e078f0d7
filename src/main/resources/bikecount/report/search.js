// Finds a street by some of the words of its name, or by a loop's number.
/* exported matching */

// A reader may type these or leave them out, so they only tell the better of two matches.
const COMMON_WORDS = new Set("rue boulevard avenue cours pont quai place allee chemin route promenade de du des d la le les l a sur".split(" "));
const SHORT_WORDS = new Map([["bd", "boulevard"], ["bld", "boulevard"], ["av", "avenue"], ["st", "saint"], ["cinquante", "50"], ["trois", "3"]]);

function wordsOf(text) {
  const plain = text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return plain.map((word) => SHORT_WORDS.get(word) ?? word.replace(/^0+(?=\d)/, ""));
}

/** The streets that have any of the words that matter, the best match first. */
function matching(searched, rows) {
  const asked = wordsOf(searched);
  const weight = (word) => (COMMON_WORDS.has(word) ? 1 : 100);
  const least = Math.max(0, ...asked.map(weight));
  const score = ({ street }) => {
    const own = wordsOf(`${street.name} ${street.id}`);
    return asked.reduce((sum, word) => sum + weight(word) * (own.includes(word) ? 2 : Number(own.some((one) => one.startsWith(word)))), 0);
  };
  return rows.filter((row) => score(row) >= least).sort((one, other) => score(other) - score(one));
}
