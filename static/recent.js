// The designs that were last worked on in this browser. One entry follows a design through its edits.

import { contentOf } from "./address.js";
import { keep, kept } from "./kept.js";

const MOST = 8;
const list = document.querySelector("#recent");
const views = document.documentElement.dataset.viewKeys.split(" ");

let entry = null; // the identity of the design on screen
let visited = new Set(); // its links so far

const designOf = (link) => contentOf(link, views);
const recent = () => [kept("recent")].flat().filter((one) => typeof one?.link === "string" && typeof one.name === "string");

/** What is shown from now on is another design. */
export function beginDesign() {
  entry = null;
  visited = new Set();
}

/** Whether Back or Forward may have led to this link. */
export const wasVisited = (link) => visited.has(link);

export function noteVisit(link) {
  visited.add(link);
}

export function keepRecent(link, name) {
  entry ??= `${Date.now()} ${Math.random()}`;
  const design = designOf(link);
  const others = recent().filter((one) => one.entry !== entry && designOf(one.link) !== design);
  keep("recent", [{ entry, link, name }, ...others].slice(0, MOST));
}

/** `open(link)` shows another design. */
export function watchRecent(open) {
  const button = (textContent, onclick) => Object.assign(document.createElement("button"), { textContent, title: textContent, onclick });
  list.parentElement.addEventListener("beforetoggle", () => {
    const designs = recent().map(({ link, name }) => button(name, () => open(link)));
    const forget = Object.assign(button("Forget these", () => keep("recent", [])), { id: "forget" });
    const heading = Object.assign(document.createElement("p"), { textContent: "Recent designs" });
    list.replaceChildren(document.createElement("hr"), heading, ...designs, forget);
    list.hidden = !designs.length;
  });
}
