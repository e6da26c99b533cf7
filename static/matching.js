// Which entries of the search index suit a query, best first.

const GREEK = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta λlambda μmu νnu ρrho σsigma τtau φphi ψpsi ωomega";
const LETTERS = new Map(GREEK.split(" ").map((word) => [word[0], word.slice(1)]));
const SPELLINGS = { centre: "center", centres: "centers", colour: "color", grey: "gray", dia: "diameter" };
const KINDS = ["Page", "Result", "Input", "Example", "Manual"];

const spelled = (text) => text.normalize("NFKD").toLowerCase().replace(/[α-ω]/g, (letter) => LETTERS.get(letter) ?? letter);
const wordsOf = (text) => (spelled(text).match(/[a-z0-9]+/g) ?? []).map((word) => (Object.hasOwn(SPELLINGS, word) ? SPELLINGS[word] : word));

/** An entry is known by its `names` as wholes, and by the words of its `text`. */
export function prepared(entry) {
  const names = [entry.label, ...entry.names].map(wordsOf);
  const symbols = entry.symbol ? [wordsOf(entry.symbol).join("")] : [];
  return { ...entry, names, wholes: names.map((name) => name.join("")), symbols, words: wordsOf(`${entry.where} ${entry.text ?? ""}`) };
}

const kindOf = ({ entry }) => KINDS.indexOf(entry.kind);

function rankOf({ label, symbol, names, wholes, symbols, words }, query) {
  const within = (known) => query.words.every((word) => known.some((one) => (word.length > 2 ? one.startsWith(word) : one === word)));
  const ranks = [
    () => symbol?.replace("_", "") === query.typed || label.toLowerCase() === query.typed.toLowerCase(),
    () => wholes.includes(query.whole) || symbols.includes(query.whole),
    () => within(names[0]) || wholes[0].startsWith(query.whole),
    () => names.some(within),
    () => within([...names.flat(), ...words]),
  ];
  return ranks.findIndex((holds) => holds());
}

/** Of results that several pages show, that of the page named `here` or else the first stands for all, ahead of the rest. */
export function matching(entries, text, here) {
  const words = wordsOf(text);
  const query = { words, whole: words.join(""), typed: text.trim().replace("_", "") };
  if (!words.length) return [];
  const found = entries.map((entry) => ({ entry, rank: rankOf(entry, query), away: entry.kind !== "Page" && !entry.where.startsWith(here) })).filter(({ rank }) => rank >= 0);
  const inOrder = () => found.sort((one, other) => one.rank - other.rank || one.away - other.away || kindOf(one) - kindOf(other));
  const seen = new Set();
  for (const one of inOrder().filter(({ entry }) => entry.kind === "Result")) {
    if (seen.has(one.entry.key)) one.rank += 1.5;
    seen.add(one.entry.key);
  }
  return inOrder().map(({ entry }) => entry);
}
