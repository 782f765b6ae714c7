// The study in steps. The study's text is the only state: each change goes to the server with that text and the files,
// and the new text comes back with the step's markup.
(() => {
  /**
   * @typedef {object} Answer
   * @property {string} [location]
   * @property {string} [study]
   * @property {string} [panels]
   * @property {string} [study_problems]
   * @property {string} [detail]
   * @property {string} [title]
   */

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
  const study = part("#builder textarea", HTMLTextAreaElement);
  const busy = part("#busy", HTMLElement);
  const tabs = [...form.querySelectorAll("[data-step]")];

  /** @type {Map<string, File>} */
  const files = new Map();
  let step = 0;
  let checkedText = study.value;
  let waiting = 0;
  let hasStarted = false;
  let queue = Promise.resolve();

  /**
   * Requests go one at a time, so that each starts from the text that the last one gave.
   * @param {() => Promise<unknown>} work
   */
  function inTurn(work) {
    waiting++;
    form.setAttribute("aria-busy", "true");
    queue = queue.then(work).then(() => {
      if (--waiting === 0) form.setAttribute("aria-busy", "false");
    });
  }

  /**
   * Gives the reason if the server did not take it.
   * @param {Record<string, string>} fields
   * @returns {Promise<string | undefined>}
   */
  async function send(fields) {
    const body = new FormData(form);
    const sent = study.value;
    body.set("step", tabs[step].getAttribute("data-step") ?? "");
    for (const [name, value] of Object.entries(fields)) body.set(name, value);
    for (const [name, file] of files) body.append("files", file, name);
    busy.textContent = "Checking…";
    try {
      const response = await fetch(form.action, { method: "POST", body });
      if (response.status === 401) return fail("Your sign-in has ended. Sign in again in another tab.");
      /** @type {Answer} */
      const answer = await response.json();
      if (!response.ok) return fail(answer.detail ?? answer.title ?? "The server refused it.");
      busy.textContent = "";
      show(answer, sent);
    } catch {
      return fail("The files could not be sent. If you have saved one since choosing it, choose it again.");
    }
  }

  /**
   * What the page shows of its files may no longer be true.
   * @param {string} reason
   */
  function fail(reason) {
    busy.textContent = reason;
    for (const shown of panels.querySelectorAll(".shown")) shown.replaceChildren();
    return reason;
  }

  /**
   * The server has escaped all users' text in the markup.
   * @param {Answer} answer
   * @param {string} sent
   */
  function show(answer, sent) {
    if (answer.location) {
      hasStarted = true;
      location.assign(answer.location);
      return;
    }
    if (study.value === sent && answer.study !== sent) study.value = answer.study ?? sent;
    checkedText = answer.study ?? sent;
    update(panels, answer.panels ?? "");
    update(part("#study-problems", HTMLElement), answer.study_problems ?? "");
  }

  /**
   * @param {Element} holder
   * @param {string} markup
   */
  function update(holder, markup) {
    const fresh = document.createElement("template");
    fresh.innerHTML = markup;
    updateChildren(holder, fresh.content);
  }

  /**
   * Changes the page in place, so that focus, typing and a click that has begun all survive.
   * @param {Node} shown
   * @param {Node} fresh
   */
  function updateChildren(shown, fresh) {
    /** @param {Node} node */
    const identity = (node) => `${node.nodeName} ${node instanceof Element ? node.id : ""}`;
    const wanted = [...fresh.childNodes];
    const unused = [...shown.childNodes];
    const kept = wanted.map((node) => {
      const index = unused.findIndex((old) => identity(old) === identity(node));
      return index < 0 ? undefined : unused.splice(index, 1)[0];
    });
    for (const node of unused) node.remove();
    for (const [index, node] of wanted.entries()) {
      const old = kept[index];
      if (shown.childNodes[index] !== (old ?? node)) shown.insertBefore(old ?? node, shown.childNodes[index] ?? null);
      if (old instanceof Element && node instanceof Element) updateElement(old, node);
      else if (old) old.nodeValue = node.nodeValue;
    }
  }

  /**
   * @param {Element} shown
   * @param {Element} fresh
   */
  function updateElement(shown, fresh) {
    const isInHand = shown === document.activeElement && isEdited(shown);
    for (const name of shown.getAttributeNames()) {
      if (name !== "open" && !fresh.hasAttribute(name)) shown.removeAttribute(name);
    }
    for (const { name, value } of fresh.attributes) {
      if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
    }
    updateChildren(shown, fresh);

    // A later change may still be on its way, and must not be undone meanwhile.
    if (isInHand || waiting > 1) return;
    const value = fresh.getAttribute("data-value") ?? "";
    if (shown instanceof HTMLSelectElement || isTyped(shown)) shown.value = value;
    if (shown instanceof HTMLInputElement && shown.type === "checkbox") shown.checked = value !== "";
  }

  /**
   * @param {EventTarget | null} control
   * @returns {control is HTMLInputElement}
   */
  function isTyped(control) {
    return control instanceof HTMLInputElement && ["text", "date"].includes(control.type);
  }

  /** @param {Element} control */
  function isEdited(control) {
    return isTyped(control) && (control.value !== control.dataset.value || control.validity.badInput);
  }

  /**
   * @param {string} control
   * @param {string} value
   */
  function change(control, value) {
    inTurn(() => send({ control, value }));
  }

  /** @param {EventTarget | null} control */
  function finishTyping(control) {
    if (!isTyped(control) || control.value === control.dataset.value) return;
    control.dataset.value = control.value;
    change(control.id, control.value);
  }

  /**
   * Two populations' files may have one name, so a name that the study has elsewhere gets a number.
   * @param {string} name
   * @param {string} replaced
   */
  function freeName(name, replaced) {
    let free = name;
    for (let count = 2; free !== replaced && isNamed(free); count++) free = `${count}-${name}`;
    return free;
  }

  /** @param {string} name */
  function isNamed(name) {
    return study.value.includes(name.replaceAll("'", "''"));
  }

  /**
   * @param {string} control
   * @param {string} replaced
   * @param {File | undefined} file None to remove it.
   */
  async function replaceFile(control, replaced, file) {
    const name = file ? freeName(file.name, replaced) : "";
    if (file) files.set(name, file);
    const refusal = await send({ control, value: name });
    if (refusal && file) {
      files.delete(name);
      await send({ control, value: "" });
      const alert = Object.assign(document.createElement("p"), { className: "problems", role: "alert" });
      alert.textContent = `${file.name} is refused. ${refusal}`;
      document.getElementById(`of/${control}`)?.append(alert);
    }
    if (!isNamed(replaced)) files.delete(replaced);
  }

  /** @param {HTMLInputElement} input */
  function takeFiles(input) {
    const chosen = [...(input.files ?? [])];
    input.value = "";
    if (input.multiple) {
      for (const file of chosen) files.set(file.name, file);
      inTurn(() => send({}));
    } else if (chosen.length > 0) {
      inTurn(() => replaceFile(input.id, input.dataset.value ?? "", chosen[0]));
    }
  }

  /** @param {number} index */
  function goTo(index) {
    inTurn(async () => {
      step = Math.min(Math.max(index, 0), tabs.length - 1);
      panels.replaceChildren();
      for (const tab of tabs) tab.setAttribute("aria-current", tab === tabs[step] ? "step" : "false");
      part("#back", HTMLElement).hidden = step === 0;
      part("#next", HTMLElement).hidden = step === tabs.length - 1;
      part("#run", HTMLElement).hidden = step < tabs.length - 1;
      await send({});
      panels.focus({ preventScroll: true });
      scrollTo(0, 0);
    });
  }

  async function run() {
    if (hasStarted || (await send({ action: "run" }))) return;
    const problem = panels.querySelector(".problems");
    if (!problem) return;
    busy.textContent = "It cannot run until the problems above are mended.";
    problem.scrollIntoView({ block: "center" });
  }

  async function download() {
    const link = document.createElement("a");
    link.download = "study.yaml";
    link.href = URL.createObjectURL(new Blob([study.value]));
    link.click();
  }

  panels.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLSelectElement) change(target.id, target.value);
    if (!(target instanceof HTMLInputElement)) return;
    if (target.type === "checkbox") change(target.id, target.checked ? "true" : "");
    if (target.type === "file") takeFiles(target);
  });
  panels.addEventListener("focusout", ({ target }) => finishTyping(target));
  panels.addEventListener("keydown", ({ key, target }) => key === "Enter" && finishTyping(target));
  panels.addEventListener("click", ({ target }) => {
    const control = target instanceof HTMLElement ? target.dataset.remove : undefined;
    if (control) inTurn(() => replaceFile(control, document.getElementById(control)?.dataset.value ?? "", undefined));
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  study.addEventListener("blur", () => study.value !== checkedText && inTurn(() => send({ action: "check" })));
  for (const [index, tab] of tabs.entries()) tab.addEventListener("click", () => goTo(index));
  part("#back", HTMLElement).addEventListener("click", () => goTo(step - 1));
  part("#next", HTMLElement).addEventListener("click", () => goTo(step + 1));
  part("#run", HTMLElement).addEventListener("click", () => inTurn(run));
  part("#check", HTMLElement).addEventListener("click", () => inTurn(() => send({ action: "check" })));
  part("#download", HTMLElement).addEventListener("click", () => inTurn(download));
  addEventListener("pageshow", () => {
    hasStarted = false;
    inTurn(() => send({}));
  });
})();
