// Ties the page together: an edit changes the address, and the address is what Python is asked to show.

import { changedLink, currentLink, isHeld, pushLink, readEntries, replaceLink, writeAddress, writeLink } from "./address.js";
import { updateCellsInPlace } from "./cells.js";
import { dialogs, reflectDialog, watchDialog } from "./dialog.js";
import { updateDrawings } from "./drawing.js";
import { saveFile, watchFiles } from "./files.js";
import { arrangeForm, fillForm, isField, isTyping, showHints, showUnits, watchForm } from "./form.js";
import { watchHandles } from "./handle.js";
import { lightenPlots, refitPlots } from "./internals.js";
import { chooseUnits, completed, isUntouched, leaveJob, reflectJobs, starter, watchJobs } from "./jobs.js";
import { showManualOf, watchHelp } from "./manual.js";
import { dropPreview, earlyAnswer, showPreview } from "./preview.js";
import { beginDesign, keepRecent, noteVisit, wasVisited, watchRecent } from "./recent.js";
import { startRuntime } from "./runtime.js";
import { watchSearch } from "./search.js";
import { showBusy, showDone, showFailure, showLoading, showOutcome, showRestart, showWork } from "./status.js";
import { watchTaps } from "./taps.js";
import { remember, watchUndo } from "./undo.js";
import { updateWheels, watchWheels } from "./wheels.js";
import { follow, watchWork } from "./work.js";

const results = document.querySelector("#results");
const tabs = [...document.querySelectorAll("nav a"), ...dialogs];
const home = tabs.find((tab) => tab.dataset.page === "design"); // the page that a link leaves out
const unitButtons = [...document.querySelectorAll("[data-units]")];
const pin = document.querySelector("#pin");
// A second death so soon after a restart is likely to be the design's doing, and would go on for ever.
const CALM_AFTER_RESTART = 60_000;
const MEASURES_KEPT = 200; // the benchmarks read them; the browser would keep all for ever

let lastRestart = -Infinity;
let reflected = null; // the link that the form shows
let runtime = null;
let wanted = null; // the newest request that Python has not been given yet
let running = null; // the request in Python's hands
const downloads = []; // those not yet asked for; unlike an edit, none gives way to a later one

const painted = () => new Promise((resolve) => {
  if (document.hidden) resolve();
  else requestAnimationFrame(() => setTimeout(resolve));
});

function setUnits(units) {
  showUnits(units);
  for (const button of unitButtons) button.ariaPressed = button.dataset.units === units;
}

/** Make the form and the tabs agree with the address. */
function reflect() {
  reflected = currentLink();
  const entries = readEntries();
  const current = tabs.find((tab) => tab.dataset.page === entries.get("page")) ?? home;
  for (const tab of tabs) {
    tab.href = `#${changedLink({ page: tab === home ? "" : tab.dataset.page, back: "", format: "" })}`;
    tab.ariaCurrent = tab === current ? "page" : null;
  }
  reflectDialog(entries, current);
  arrangeForm(current);
  fillForm(entries);
  reflectJobs(entries, current);
  showManualOf(current);
  noteVisit(reflected);
  document.title = entries.get("title") ? `${entries.get("title")} · Gearcore` : "Gearcore";
  pin.ariaPressed = entries.has("pinned");
  const usual = entries.has("module") || !(entries.has("dp") || entries.has("circular-pitch")) ? "mm" : "inch";
  setUnits(["mm", "inch"].includes(entries.get("units")) ? entries.get("units") : usual);
}

/** Show the design in the address. `action` asks for a conversion, a pin, a tap or an upload too. */
function show(action = {}) {
  if (!currentLink()) replaceLink(starter());
  wanted = { action, start: performance.now() };
  if (runtime) showBusy();
  else writeAddress();
  // Python first, so that it works while the form is filled.
  if (!running || running.yielded) send();
  reflect();
  showPreview(isTyping() || Object.keys(action).length > 0);
}

function download(action) {
  downloads.push({ ...action, address: location.href.split("#")[0] });
  show(wanted?.action);
}

async function send() {
  if (!runtime || !wanted) return;
  const request = (running = wanted);
  const extra = Object.keys(request.action).length ? request.action : downloads.shift();
  wanted = downloads.length ? { action: {}, start: request.start } : null;
  const asked = runtime;
  const onProgress = (progress) => {
    if (running !== request) return;
    // Long work has let go for a moment, so a newer request can get in and stop it.
    request.yielded = true;
    showWork(progress);
    send();
  };
  const reply = await follow(runtime, { link: currentLink(), ...extra, ...(isHeld() && { hurried: true }) }, onProgress).catch((error) => {
    const cause = `${error.message}. This is a fault in Gearcore; please report it with the link.`;
    return { error: { label: "Could not compute this design", cause }, shown: false };
  });
  if (reply.bytes) saveFile(reply.filename, reply.bytes);
  if (running !== request || runtime !== asked) return;
  running = null;
  if (wanted && isHeld()) {
    // A drag may never pause, so a reply that it has overtaken is shown too, while Python works on the next.
    if (reply.link && request.action.dragging && wanted.action.dragging) replaceLink(reply.link);
    send();
    return accept({ ...reply, link: null }, request);
  }
  if (wanted) return send();
  accept(reply, request);
  await painted();
  if (running || wanted || runtime !== asked) return;
  if (performance.getEntriesByName("edit").length >= MEASURES_KEPT) performance.clearMeasures("edit");
  performance.measure("edit", { start: request.start });
  refitPlots();
  writeAddress();
  showDone(reply);
  if (reply.subject && !isHeld() && !isUntouched(currentLink())) keepRecent(currentLink(), reply.subject);
}

function accept(reply, { action }) {
  if (action.upload === "design" && reply.link !== currentLink()) {
    beginDesign();
    leaveJob(reply.link);
  }
  if (reply.link) (Object.keys(action).length && !action.amends ? pushLink : replaceLink)(reply.link);
  if (currentLink() !== reflected) reflect();
  if (!isHeld()) remember(currentLink());
  showHints(reply.error ? {} : reply.hints);
  updateWheels(reply.steps);
  dropPreview(results, reply);
  showOutcome(reply);
  updateCellsInPlace();
  lightenPlots();
  updateDrawings(runtime.document, results);
}

function go(link) {
  if (link === currentLink()) return;
  showRestart(null);
  pushLink(link);
  show();
}

/** Show another design, and not a change of this one. */
function open(link) {
  beginDesign();
  leaveJob(link);
  go(link);
}

/** The first pair gives way to one of round values; any other design is converted. */
function convert(units, action) {
  const round = units && chooseUnits(units);
  if (round) go(round);
  else show(action);
}

async function start() {
  runtime = running = null;
  const onFatal = (error) => {
    runtime = null;
    showFailure("Python has stopped", error.message);
    if (performance.now() - lastRestart < CALM_AFTER_RESTART) return;
    lastRestart = performance.now();
    showRestart(error.message);
    start();
  };
  try {
    runtime = await startRuntime({ target: results, onProgress: showLoading, onFatal, ...earlyAnswer() });
  } catch (error) {
    return showFailure("Gearcore could not start", error.message);
  }
  show(wanted?.action);
}

async function copyLink({ target }) {
  try {
    await navigator.clipboard.writeText(location.href);
    target.textContent = "Copied";
    setTimeout(() => (target.textContent = "Copy link"), 1500);
  } catch {
    // There is no clipboard on a plain http host.
    prompt("Copy this link:", location.href);
  }
}

watchForm({
  onEdit: (changes) => go(changedLink(completed(changes))),
  onPitchForm: (pitch) => convert({ module: "mm", dp: "inch" }[pitch], { pitch }),
});
watchFiles((action) => (action.download ? download : show)(action));
document.querySelector("form").addEventListener("input", () => showPreview(true));
watchTaps(show);
watchDialog(isTyping);
watchHandles(results, show);
watchWheels(show);
watchUndo(go, isTyping);
pin.addEventListener("click", () => show({ pin: pin.ariaPressed !== "true" }));
document.querySelector("#file-menu").addEventListener("click", ({ target, currentTarget }) => {
  if (target.matches("button, a")) currentTarget.hidePopover();
});
for (const button of unitButtons) {
  button.addEventListener("click", () => convert(button.dataset.units, { units: button.dataset.units }));
}
watchJobs({ open, go });
watchRecent(open);
watchHelp();
watchSearch({ open, go });
document.querySelector("#mend").addEventListener("click", () => {
  const entries = readEntries();
  // Where a link was cut, its last value may have lost digits.
  const whole = [...entries].slice(0, entries.has("v") && !entries.has("end") ? -1 : undefined);
  go(writeLink(whole.filter(([name]) => isField(name) || name === "units")));
});
document.querySelector("#copy-link").addEventListener("click", copyLink);
watchWork({
  go,
  ask: (action) => (action.download ? download : show)(action),
  dropDownloads: () => downloads.splice(0),
  restart() {
    const action = (wanted ?? running)?.action;
    runtime.stop();
    start();
    show(action);
  },
});
document.querySelector("#retry").addEventListener("click", start);
addEventListener("click", (event) => {
  const link = event.composedPath().find((element) => element.localName === "a")?.hash;
  if (link) noteVisit(link.slice(1));
});
addEventListener("hashchange", () => {
  if (!wasVisited(currentLink())) {
    beginDesign();
    leaveJob(currentLink() || starter());
  }
  show();
});

if (!currentLink()) replaceLink(starter());
// Python first, so that it is on its way while the form is filled.
// guard.js sets the first mark, and looks for the second.
if (!document.documentElement.hasAttribute("data-unsupported")) start();
leaveJob(currentLink());
show();
showHints();
document.documentElement.toggleAttribute("data-wired", true);
