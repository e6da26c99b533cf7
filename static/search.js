// The search box. It finds inputs, results, pages, examples and parts of the manual, and leads to them.

import { matching, prepared } from "./matching.js";
import { pageName, reveal, shownResults } from "./reveal.js";
import { embedded } from "./source.js";

const MOST = 30;
const box = document.querySelector("#search");
const list = document.querySelector("#found");

let index = null; // fetched at the first use, so that it costs the start nothing
let found = [];
let chosen = 0;

async function loadIndex() {
  const text = embedded ? new TextDecoder().decode(embedded("search.json")) : await (await fetch("search.json")).text();
  return JSON.parse(text).map(prepared);
}

const element = (name, properties, ...children) => {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
};

function option({ kind, label, symbol = "", where }, place) {
  const [stem, subscript = ""] = (label.includes(symbol) ? "" : symbol).split("_");
  const name = element("span", {}, label, " ", element("var", {}, stem, element("sub", {}, subscript)));
  return element("div", { role: "option", id: `found-${place}` }, element("small", {}, kind), name, element("small", {}, where));
}

function choose(place) {
  chosen = place;
  [...list.children].forEach((one, at) => (one.ariaSelected = at === place));
  list.children[place].scrollIntoView({ block: "nearest" });
  box.setAttribute("aria-activedescendant", list.children[place].id);
}

function close() {
  list.hidden = true;
  box.ariaExpanded = false;
  box.removeAttribute("aria-activedescendant");
}

async function search() {
  let entries = null;
  try {
    entries = await (index ??= loadIndex());
  } catch (ignored) {
    index = null;
  }
  if (!box.value.trim() || document.activeElement !== box) return close();
  const here = pageName();
  const unlisted = shownResults(here).filter(({ key, label }) => !entries?.some((one) => one.key === key && one.label === label));
  found = entries ? matching([...entries, ...unlisted.map(prepared)], box.value, here).slice(0, MOST) : [];
  const none = entries ? "Nothing has that name. Try fewer words." : "The index could not be fetched. Check the network.";
  list.replaceChildren(...(found.length ? found : [{ kind: "", label: none, where: "" }]).map(option));
  list.hidden = false;
  box.ariaExpanded = true;
  choose(0);
}

/** `open(link)` shows another design, and `go(link)` a change of this one. */
export function watchSearch(ways) {
  const follow = (entry) => {
    if (!entry) return;
    box.value = "";
    box.blur();
    reveal(entry, ways);
  };
  for (const type of ["focus", "input"]) box.addEventListener(type, search);
  box.addEventListener("blur", close);
  box.addEventListener("keydown", async (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step || event.key === "Escape") event.preventDefault();
    if (event.key === "Escape") box.blur();
    if (step && !list.hidden && found.length) choose((chosen + step + found.length) % found.length);
    if (event.key !== "Enter") return;
    if (list.hidden) await search();
    if (!list.hidden) follow(found[chosen]);
  });
  // The box must keep the focus until the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", ({ target }) => follow(found[[...list.children].indexOf(target.closest("[role=option]"))]));
  addEventListener("keydown", (event) => {
    const slash = event.key === "/" && !event.composedPath()[0].matches("input, textarea, select");
    if (!slash && !(event.key === "k" && (event.ctrlKey || event.metaKey))) return;
    event.preventDefault();
    box.focus();
  });
}
