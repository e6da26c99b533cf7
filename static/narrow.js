// During a job, the form shows only the inputs that the job needs, and those that hold a value.

import { headsParts } from "./form.js";

const form = document.querySelector("form");
const rows = [...form.querySelectorAll(".field")];
const namesOf = (row) => [...row.querySelectorAll("[name]")].map((control) => control.name);

let wanted = null;
let pages;
let entered = new Set(); // so that a field does not vanish as it is emptied
let shownPage = null;

/** Without a `job`, all inputs show. */
export function narrowForm(job) {
  wanted = job && new Set(job.inputs.split(" "));
  pages = job?.pages.split(" ");
  entered = new Set();
  shownPage = null;
  form.removeAttribute("data-narrow");
}

/** A page that is none of the job's shows all its inputs. */
export function reflectNarrowing(entries, tab) {
  if (!wanted) return;
  for (const name of entries.keys()) entered.add(name);
  const asked = rows.filter((row) => namesOf(row).some((name) => wanted.has(name)));
  form.toggleAttribute("data-narrow", pages.includes(tab.dataset.page));
  if (!form.hasAttribute("data-narrow")) return;
  for (const row of rows) row.toggleAttribute("data-wanted", asked.includes(row) || namesOf(row).some((name) => entered.has(name)));
  const isShown = (row) => row.hasAttribute("data-wanted") && !row.hidden && !row.style.display;
  for (const heading of form.querySelectorAll(".parts")) heading.toggleAttribute("data-wanted", headsParts(heading, isShown));
  for (const group of form.children) group.toggleAttribute("data-wanted", [...group.querySelectorAll(".field")].some(isShown));
  if (shownPage !== tab) for (const row of asked) row.parentElement.open = true;
  shownPage = tab;
}
