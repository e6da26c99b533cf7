// Links into the manual: from the page, and from the field that was last in use.

import { embedded } from "./source.js";

const help = document.querySelector("#help");
const pageLink = document.querySelector("#manual");

let address = embedded ? null : "manual/";
let shownPage = null;

export function manualAddress(place) {
  address ??= URL.createObjectURL(new Blob([embedded("manual/index.html")], { type: "text/html" }));
  return `${address}#${place}`;
}

export function showManualOf(tab) {
  if (tab === shownPage) return;
  shownPage = tab;
  pageLink.href = manualAddress(tab.dataset.manual);
  help.replaceChildren();
}

/** The help outlasts the focus, so that its link can be reached. */
function showHelp(control) {
  if (!control.dataset.help) return;
  const field = control.name ? control : control.closest(".field").querySelector("[name]:not([hidden])");
  const label = (field.ariaLabel ?? control.closest(".field").querySelector("label").firstChild.data).split(",")[0].trim();
  const href = manualAddress(`input--${field.name}`);
  const link = Object.assign(document.createElement("a"), { href, target: "_blank", textContent: label, title: "In the manual (F1)" });
  help.replaceChildren(link, " ", control.dataset.help);
  help.scrollTop = 0;
}

export function watchHelp() {
  const form = document.querySelector("form");
  form.addEventListener("focusin", ({ target }) => showHelp(target));
  addEventListener("keydown", (event) => {
    if (event.key !== "F1") return;
    event.preventDefault();
    ((form.contains(event.target) && help.querySelector("a")) || pageLink).click();
  });
}
