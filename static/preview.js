// Until the page is live, the address's design as the build drew it, as it last looked, or as Python first answers.
// Failing those, a marked placeholder.

import { currentLink } from "./address.js";
import { keepPicture, lastPicture } from "./pictures.js";

const host = document.querySelector("#preview");
const [styles, placeholder, last] = [...host.querySelectorAll("template")].map((one) => one.content);
const answers = new Map();
for (const { dataset, content } of host.querySelectorAll("[data-links]")) {
  const answer = [...content.children];
  for (const link of dataset.links.split(" ")) answers.set(link, answer);
}
placeholder.querySelector(".card").append(host.querySelector("[data-links]").content.querySelector(".drawing").cloneNode(true));
const opened = currentLink();

let shown = null;
let asked = null; // the link in the address, or null if that is not all that the user has asked for

const mark = (name) => requestAnimationFrame(() => setTimeout(() => performance.mark(name)));

/** `touched` says that the user has typed or asked for something that the address does not hold yet. */
export function showPreview(touched) {
  asked = touched ? null : currentLink();
  const answer = answers.get(asked);
  if (!host.isConnected || shown === answer) return;
  if (shown === null) {
    host.attachShadow({ mode: "open" });
    mark("first drawing");
  }
  if (answer) mark("own answer");
  shown = answer;
  host.shadowRoot.replaceChildren(styles.cloneNode(true), ...(answer ?? [placeholder.cloneNode(true)]));
}

function offer(link, elements) {
  if (answers.has(link)) return;
  answers.set(link, elements);
  showPreview(asked === null);
}

/** What `startRuntime` needs to give the address's own answer early, if that is of any use. */
export function earlyAnswer() {
  if (!host.isConnected || answers.has(currentLink())) return {};
  const onPreview = ({ link, html }) =>
    offer(link, [...Object.assign(document.createElement("template"), { innerHTML: html }).content.children]);
  return { link: currentLink(), onPreview };
}

/** The page is live, with `reply` in `results`. Keep its picture, also under the link as it was first written. */
export function dropPreview(results, { link, error }) {
  host.remove();
  keepPicture(results, link && !error ? [link, ...(asked === opened ? [opened] : [])] : []);
}

if (opened && !answers.has(opened)) {
  lastPicture(opened).then((elements) => {
    if (!elements) return;
    last.querySelector(".picture").append(...elements);
    offer(opened, [...last.children]);
  });
}
