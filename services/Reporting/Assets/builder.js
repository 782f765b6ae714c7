// The study in steps. The server holds the draft: each change goes to it, and the step's markup comes back.
import { isTyped, update } from "./in-place.js";
import { Outbox } from "./outbox.js";

/** @typedef {import("./outbox.js").Entry} Entry */
/** @typedef {import("./outbox.js").Answer} Answer */

/**
 * An element that the page always has.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 */
function part(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`The page has no ${selector}.`);
  return found;
}

const form = part("#builder", HTMLFormElement);
const panels = part("#panels", HTMLElement);
const study = part("#study-file", HTMLTextAreaElement);
const saving = part("#saving", HTMLElement);
const refusal = part("#refusal", HTMLElement);
const tabs = [...part(".steps", HTMLElement).querySelectorAll("a")];
const outbox = new Outbox(form.action, { addressOf, take, showState });

let step = tabs.findIndex((tab) => tab.getAttribute("aria-current") === "step");
let version = Number(form.dataset.version);
let isChecking = false;
let hasStarted = false;

// The text in view was refused, since the study had changed. It is neither sent again nor run until the user chooses.
let hasConflict = false;

// The text that was last shown or sent, and the version that it stands on.
let settledText = { text: study.value, version };

/** @param {Entry} entry */
function addressOf({ key, control, seen, files, step: target, isRun }) {
  const address = tabs[target ?? step].href;
  if (isRun) return `${address}/run?seen=${version}`;
  if (!control) return address;
  return `${address}${files ? "/files" : ""}?${new URLSearchParams({ key: key ?? "", control, seen: `${seen ?? 0}` })}`;
}

/** @param {string} id */
function isUnsaved(id) {
  return outbox.changes.some(({ control }) => control === id);
}

function showState() {
  const count = outbox.changes.length + Number(hasConflict);
  const unsaved = count === 1 ? "1 change is not saved yet." : `${count} changes are not saved yet.`;
  const saved = isChecking ? "Saved. Checking the files…" : version > 0 ? "Saved." : "";
  const text = count > 0 ? `${unsaved} ${outbox.delay}` : outbox.delay || saved;
  if (saving.textContent !== text) saving.textContent = text;
  saving.classList.toggle("delayed", outbox.delay !== "");
  form.classList.toggle("checking", isChecking || outbox.changes.length > 0);
  form.setAttribute("aria-busy", `${outbox.entries.length > 0}`);
  study.classList.toggle("unsaved", isUnsaved(study.id) || hasConflict);
  part("#conflict", HTMLElement).hidden = !hasConflict;
  for (const control of panels.querySelectorAll(".control")) {
    control.classList.toggle("unsaved", isUnsaved(control.id.replace("of/", "")));
  }
}

/**
 * @param {Entry} entry
 * @param {Answer} answer
 */
function take(entry, answer) {
  if (answer.location) {
    hasStarted = true;
    outbox.entries = [];
    location.assign(answer.location);
    return;
  }
  if (answer.refusal || entry.control || entry.step !== undefined) refuse(answer.refusal ?? "");
  if (answer.panels === undefined) {
    // The page is brought back to what the server has, so that it never shows a change that was not made.
    isChecking = false;
    if (entry.control) outbox.add({});
    return;
  }

  version = answer.version ?? version;
  isChecking = answer.is_checking ?? false;
  takeText(entry, answer);
  if (entry.step !== undefined) enter(entry.step);
  update(panels, answer.panels, isUnsaved);
  update(part("#study-problems", HTMLElement), answer.study_problems ?? "", isUnsaved);
  if (entry.isRun) panels.querySelector(".fault, .needed, .question, .problems")?.scrollIntoView({ block: "center" });
  if (isChecking && outbox.entries.length === 0) outbox.add({});
}

/**
 * Text that the user is editing stays, and so does text that was refused.
 * @param {Entry} entry
 * @param {Answer} answer
 */
function takeText(entry, answer) {
  const text = answer.study ?? "";
  const isOwn = entry.control === study.id;
  hasConflict ||= isOwn && answer.refusal !== undefined;
  const isUntouched = !hasConflict && study.value === settledText.text && !isUnsaved(study.id);
  if (isUntouched) study.value = text;
  if (isUntouched || isOwn || hasConflict) settledText = { text, version };
}

/** @param {string} reason */
function refuse(reason) {
  refusal.textContent = reason;
  refusal.hidden = reason === "";
}

/** @param {number} index */
function enter(index) {
  finishTyping(document.activeElement);
  if (index !== step) panels.replaceChildren();
  step = index;
  if (location.href !== tabs[step].href) history.pushState(null, "", tabs[step].href);
  showStep();
  panels.focus({ preventScroll: true });
  scrollTo(0, 0);
}

function showStep() {
  for (const tab of tabs) tab.setAttribute("aria-current", tab === tabs[step] ? "step" : "false");
  part("#back", HTMLElement).hidden = step === 0;
  part("#next", HTMLElement).hidden = step === tabs.length - 1;
  part("#run", HTMLElement).hidden = step < tabs.length - 1;
}

/** @param {EventTarget | null} control */
function finishTyping(control) {
  if (control === study && study.value !== settledText.text && !hasConflict) {
    settledText = { ...settledText, text: study.value };
    outbox.add({ control: study.id, value: study.value, seen: settledText.version });
  }
  if (!isTyped(control) || control.value === control.dataset.value) return;
  control.dataset.value = control.value;
  outbox.add({ control: control.id, value: control.value });
}

/** @param {HTMLInputElement} input */
function takeFiles(input) {
  const files = [...(input.files ?? [])];
  input.value = "";
  if (files.length > 0) outbox.add({ control: input.id, files });
}

/** @param {string} text */
function settleConflict(text) {
  hasConflict = false;
  study.value = text;
  refuse("");
  finishTyping(study);
  showState();
}

function download() {
  const link = document.createElement("a");
  link.download = "study.yaml";
  link.href = URL.createObjectURL(new Blob([study.value]));
  link.click();
}

panels.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLSelectElement) outbox.add({ control: target.id, value: target.value });
  if (!(target instanceof HTMLInputElement)) return;
  if (target.type === "checkbox") outbox.add({ control: target.id, value: target.checked ? "true" : "" });
  if (target.type === "file") takeFiles(target);
});
panels.addEventListener("keydown", ({ key, target }) => key === "Enter" && finishTyping(target));
panels.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLButtonElement) || !target.dataset.control) return;
  outbox.add({ control: target.dataset.control, value: target.value });

  // The button is about to go, and the keyboard's place must not go with it.
  document.getElementById(target.dataset.control)?.focus();
});
form.addEventListener("focusout", ({ target }) => finishTyping(target));
form.addEventListener("submit", (event) => event.preventDefault());
for (const [index, tab] of tabs.entries()) {
  tab.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    outbox.add({ step: index });
  });
}
part("#back", HTMLElement).addEventListener("click", () => outbox.add({ step: Math.max(step - 1, 0) }));
part("#next", HTMLElement).addEventListener("click", () => outbox.add({ step: Math.min(step + 1, tabs.length - 1) }));
part("#run", HTMLElement).addEventListener("click", () => {
  if (hasConflict) refuse("It cannot run until you have used or dropped your text of the study file.");
  else if (!hasStarted) outbox.add({ isRun: true });
});
part("#use-text", HTMLElement).addEventListener("click", () => settleConflict(study.value));
part("#drop-text", HTMLElement).addEventListener("click", () => settleConflict(settledText.text));
part("#download", HTMLElement).addEventListener("click", download);
part("#check", HTMLElement).addEventListener("click", () => {
  finishTyping(study);
  document.getElementById("still-to-settle")?.setAttribute("open", "");
});

addEventListener("popstate", () => {
  finishTyping(document.activeElement);
  const index = tabs.findIndex((tab) => tab.href === location.href);
  if (index >= 0) outbox.add({ step: index });
});
addEventListener("beforeunload", (event) => {
  finishTyping(document.activeElement);

  // The tab keeps any other change, but it cannot keep a file.
  if (outbox.changes.some((entry) => entry.files)) event.preventDefault();
});
addEventListener("pageshow", () => {
  hasStarted = false;
  outbox.add({});
});
history.replaceState(null, "", tabs[step].href);
showStep();
