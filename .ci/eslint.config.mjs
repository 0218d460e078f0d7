// The report's scripts run one after another in one scope. Each names what it takes from the others, and what it gives.
const BROWSER = ["document", "navigator", "location", "history", "addEventListener", "setTimeout", "clearTimeout", "scrollTo", "scrollY", "innerWidth",
  "innerHeight", "devicePixelRatio", "URL", "URLSearchParams", "Blob"];
const FORBIDDEN = ["no-undef", "no-redeclare", "no-shadow", "no-var", "no-eval", "no-implied-eval", "no-dupe-keys", "no-unreachable",
  "no-const-assign", "no-self-compare", "no-param-reassign", "no-unused-expressions", "no-useless-assignment", "no-useless-escape",
  "no-constant-binary-expression", "no-unsafe-optional-chaining", "array-callback-return", "eqeqeq"];

// The page works from Safari 15.4, Firefox 104 and Chrome 97 on. These came later, as did any syntax after 2021.
const TOO_NEW = ["toSorted", "toReversed", "toSpliced", "with", "groupBy", "withResolvers", "fromAsync", "isWellFormed", "toWellFormed",
  "union", "intersection", "difference", "isSubsetOf", "canParse", "checkVisibility", "showPopover", "roundRect"];
const LOOKBEHIND = "/[(][?]<[=!]/";

export default [{
  languageOptions: { ecmaVersion: 2021, sourceType: "script", globals: Object.fromEntries(BROWSER.map((name) => [name, "readonly"])) },
  rules: {
    ...Object.fromEntries(FORBIDDEN.map((rule) => [rule, "error"])),
    "no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML", ...TOO_NEW].map((property) => ({ property }))],
    "no-restricted-syntax": ["error", {
      selector: `Literal[regex.pattern=${LOOKBEHIND}], Literal[value=${LOOKBEHIND}], TemplateElement[value.raw=${LOOKBEHIND}]`,
      message: "Safari before 16.4 has no lookbehind.",
    }],
  },
}];
