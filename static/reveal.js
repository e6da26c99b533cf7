// Leads to what a search has found.

import { changedLink, currentLink, readEntries } from "./address.js";
import { answered } from "./answered.js";
import { revealRow } from "./form.js";
import { showAllInputs } from "./jobs.js";
import { manualAddress } from "./manual.js";
import { say } from "./remark.js";

const root = document.documentElement;
const GLOW = "color-mix(in srgb, var(--accent) 30%, transparent)";

export const pageName = () => document.querySelector("header [aria-current]").textContent;
const placeLink = (place) => changedLink({ back: "", ...Object.fromEntries(readEntries(place)) });

function flash(element) {
  element.scrollIntoView({ block: "center" });
  element.animate({ backgroundColor: [GLOW, GLOW, "transparent"] }, 2500);
}

/** Panel keeps each pane in a shadow root. */
function* shownWithin(parent, selector) {
  for (const element of parent.querySelectorAll("*")) {
    if (element.matches(selector) && element.checkVisibility()) yield element;
    if (element.shadowRoot) yield* shownWithin(element.shadowRoot, selector);
  }
}

/** The results on screen, as entries of the index. */
export function shownResults(where) {
  if (root.hasAttribute("data-stale")) return [];
  return [...shownWithin(document.querySelector("#results"), "tr[data-result]")].map((row) => {
    const [key, label] = [row.dataset.result, row.querySelector("button").firstChild.data.trim()];
    return { kind: "Result", key, label, where, names: [key], places: [], text: "" };
  });
}

function findResult({ key, label }) {
  if (root.hasAttribute("data-stale")) return null;
  const names = [...shownWithin(document.querySelector("#results"), `button[popovertarget$="-${key}"]`)];
  return names.find((name) => name.textContent.startsWith(label));
}

async function revealResult(entry, go) {
  await answered();
  for (const place of entry.places) {
    if (entry.where.startsWith(pageName()) && findResult(entry)) break;
    go(placeLink(place));
    const link = currentLink();
    await answered();
    if (String(readEntries().get("page")) !== String(readEntries(link).get("page"))) return; // the user has gone on
  }
  const name = findResult(entry);
  if (!name) return say(`This design shows no “${entry.label}” here; it needs other inputs. ${entry.text}`);
  flash(name.closest("tr"));
  name.focus({ preventScroll: true });
}

function revealInput({ key, label, places }, go) {
  showAllInputs();
  const controls = [...document.querySelectorAll(`form [name="${key}"]`)];
  const row = controls[0].closest(".field");
  if (row.parentElement.hidden || row.style.display) go(placeLink(places[0]));
  const choice = row.hidden && document.querySelector(`form [name="${row.dataset.needs}"]`);
  if (choice) {
    const among = [...choice.options].filter(({ value }) => row.dataset.among.split(" ").includes(value));
    say(`“${label}” counts only where “${choice.labels[0].firstChild.data.trim()}” is ${among.map(({ text }) => text).join(" or ")}.`);
  }
  const shown = choice ? choice.closest(".field") : row;
  revealRow(shown);
  flash(shown);
  const usable = [...(choice ? [choice] : controls), ...shown.querySelectorAll("select, button")];
  usable.find((control) => control.checkVisibility() && !control.disabled)?.focus({ preventScroll: true });
}

export function reveal(entry, { open, go }) {
  if (entry.kind === "Input") revealInput(entry, go);
  else if (entry.kind === "Result") revealResult(entry, go);
  else if (entry.kind === "Page") go(placeLink(entry.key));
  else if (entry.kind === "Example") open(entry.key);
  else window.open(manualAddress(entry.key), "_blank");
}
