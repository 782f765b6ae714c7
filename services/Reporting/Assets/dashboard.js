// Sends the start page's forms without losing the chosen files, and keeps running studies' progress fresh.
(() => {
  /**
   * @typedef {object} Answer
   * @property {string} [location]
   * @property {Record<string, string>} [problems] Markup, by the name of the file.
   * @property {string} [understood]
   * @property {Record<string, string>} [defaults]
   * @property {string} [study]
   * @property {string} [detail]
   * @property {string} [title]
   */

  /** @type {Map<HTMLFormElement, object>} */
  const latestRequests = new Map();

  /**
   * An element that the page always has.
   * @param {ParentNode} parent
   * @param {string} selector
   */
  function part(parent, selector) {
    const found = parent.querySelector(selector);
    if (!found) throw new Error(`The page has no ${selector}.`);
    return found;
  }

  /**
   * A default value shows only until the user has typed one.
   * @param {HTMLFormElement} form
   * @param {string} name
   * @param {string} value
   */
  function setDefault(form, name, value) {
    const field = form.elements.namedItem(name);
    if (!(field instanceof HTMLInputElement) || field.value !== field.defaultValue) return;
    field.defaultValue = value;
    field.value = value;
  }

  /**
   * @param {Response} response
   * @param {Answer} answer
   */
  function refusal(response, answer) {
    if (response.status === 401) return "Your sign-in has ended. Sign in again in another tab.";
    return answer.detail ?? answer.title ?? "";
  }

  /**
   * @param {HTMLFormElement} form
   * @param {string} address
   */
  async function send(form, address) {
    const busy = part(form, "[data-busy]");
    const request = {};
    latestRequests.set(form, request);
    busy.textContent = "Reading the files…";
    try {
      const response = await fetch(address, { method: "POST", body: new FormData(form) });
      /** @type {Answer} */
      const answer = await response.json();
      if (latestRequests.get(form) !== request) return;
      busy.textContent = response.ok ? "" : refusal(response, answer);
      if (response.ok) show(form, answer);
    } catch {
      busy.textContent = "The files could not be sent. If you have saved one since choosing it, choose it again.";
    }
  }

  /**
   * @param {HTMLFormElement} form
   * @param {Record<string, string>} problems
   */
  function showProblems(form, problems) {
    for (const holder of form.querySelectorAll("[data-problems], [data-problems-of]")) holder.replaceChildren();
    const inputs = [...form.querySelectorAll("input")];
    for (const [file, markup] of Object.entries(problems)) {
      const input = inputs.find((one) => [...(one.files ?? [])].some((chosen) => chosen.name === file));
      const holder = part(form, input ? `[data-problems-of=${input.name}]` : "[data-problems]");
      holder.insertAdjacentHTML("beforeend", markup);
      holder.scrollIntoView({ block: "nearest" });
    }
  }

  /** @param {string} study */
  function download(study) {
    const link = document.createElement("a");
    link.download = "study.yaml";
    link.href = URL.createObjectURL(new Blob([study]));
    link.click();
  }

  /**
   * The server has escaped all users' text in the markup.
   * @param {HTMLFormElement} form
   * @param {Answer} answer
   */
  function show(form, answer) {
    if (answer.location) {
      location.assign(answer.location);
      return;
    }
    showProblems(form, answer.problems ?? {});
    if (answer.understood !== undefined) part(form, "[data-understood]").innerHTML = answer.understood;
    for (const [name, value] of Object.entries(answer.defaults ?? {})) setDefault(form, name, value);
    if (answer.study) download(answer.study);
  }

  /**
   * @param {HTMLFormElement} form
   * @param {EventTarget | null} changed
   */
  function readAgain(form, changed) {
    if (!form.dataset.inspect || !(changed instanceof Element)) return;
    const isFile = changed.matches("[type=file]");
    if (!isFile && !changed.closest("[data-rereads]")) return;
    // Other files have other defaults.
    for (const name of isFile ? ["date", "ages", "years"] : []) setDefault(form, name, "");
    send(form, form.dataset.inspect);
  }

  /** @param {HTMLLabelElement} zone */
  function acceptDrops(zone) {
    zone.addEventListener("dragover", (event) => event.preventDefault());
    zone.addEventListener("drop", (event) => {
      event.preventDefault();
      if (!(zone.control instanceof HTMLInputElement) || !event.dataTransfer) return;
      zone.control.files = event.dataTransfer.files;
      zone.control.dispatchEvent(new Event("change", { bubbles: true }));
    });
  }

  for (const form of document.forms) {
    if (!form.querySelector("[data-busy]")) continue;
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      send(form, event.submitter?.getAttribute("formaction") ?? form.getAttribute("action") ?? "");
    });
    form.addEventListener("change", (event) => readAgain(form, event.target));
    for (const label of form.querySelectorAll("label")) {
      if (label.matches(".drop")) acceptDrops(label);
    }
  }

  /** @type {{ time: number, done: number } | undefined} */
  let firstSeen;

  // From the pace of the batches since this page opened; the other steps are short.
  function estimate() {
    const batches = document.getElementById("stage-simulate");
    if (!(batches instanceof HTMLProgressElement) || !batches.value) return;
    const now = { time: performance.now(), done: batches.value };
    firstSeen ??= now;
    if (now.done === firstSeen.done) return;
    const millisecondsEach = (now.time - firstSeen.time) / (now.done - firstSeen.done);
    const seconds = Math.ceil(((batches.max - now.done) * millisecondsEach) / 1000);
    const left = seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
    part(document, "#time-left").textContent = `About ${left} left.`;
  }

  async function refresh() {
    const live = [...document.querySelectorAll("[data-live]")];
    if (live.length === 0) return;
    try {
      const response = await fetch(location.href, { headers: { Accept: "text/html" } });
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      for (const shown of response.status >= 500 ? [] : live) {
        const fresh = page.getElementById(shown.id);
        if (!fresh?.hasAttribute("data-live")) return location.reload();
        shown.replaceWith(fresh);
      }
      estimate();
    } catch {
      // The server may be restarting.
    }
    setTimeout(refresh, 700);
  }
  setTimeout(refresh, 300);
})();
