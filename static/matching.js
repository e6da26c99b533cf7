// Which entries of the search index suit a query, best first.

const GREEK = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta λlambda μmu νnu ρrho σsigma τtau φphi ψpsi ωomega";
const LETTERS = new Map(GREEK.split(" ").map((word) => [word[0], word.slice(1)]));
const SPELLINGS = { centre: "center", centres: "centers", colour: "color", grey: "gray", dia: "diameter" };
const KINDS = ["Page", "Input", "Result", "Example", "Manual"];

const spelled = (text) => text.normalize("NFKD").toLowerCase().replace(/[α-ω]/g, (letter) => LETTERS.get(letter) ?? letter);
const wordsOf = (text) => (spelled(text).match(/[a-z0-9]+/g) ?? []).map((word) => (Object.hasOwn(SPELLINGS, word) ? SPELLINGS[word] : word));

/** An entry is known by its `names` as wholes, and by the words of its `text`. */
export function prepared(entry) {
  const names = [entry.label, ...entry.names].map(wordsOf);
  const symbols = entry.symbol ? [wordsOf(entry.symbol).join("")] : [];
  return { ...entry, names, wholes: names.map((name) => name.join("")), symbols, words: wordsOf(`${entry.where} ${entry.text ?? ""}`) };
}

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
  const found = entries.flatMap((entry) => {
    const [rank, away] = [rankOf(entry, query), entry.kind !== "Page" && !entry.where.startsWith(here)];
    if (rank < 0) return [];
    // What is asked for by a symbol or another name is more often a size to read than one to type.
    const byOtherName = rank === 1 || entry.symbols.includes(query.whole);
    const kind = byOtherName && entry.kind === "Result" ? -1 : KINDS.indexOf(entry.kind);
    return { entry, rank: rank === 0 && away ? 1.1 : rank, order: rank === 1 ? [kind, away] : [away, kind] };
  });
  const inOrder = () => found.sort((one, other) => one.rank - other.rank || one.order[0] - other.order[0] || one.order[1] - other.order[1]);
  const seen = new Set();
  for (const one of inOrder().filter(({ entry }) => entry.kind === "Result")) {
    if (seen.has(one.entry.key)) one.rank += 1.5;
    seen.add(one.entry.key);
  }
  return inOrder().map(({ entry }) => entry);
}
