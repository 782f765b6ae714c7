// Takes dropped files, sends a study file without losing the chosen files, and keeps running studies' progress fresh.
(() => {
  /**
   * @typedef {object} Answer
   * @property {string} [location]
   * @property {Record<string, string>} [problems] Markup, by the name of the file.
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
  }

  /** @param {DragEvent} event */
  function zoneOf({ target }) {
    return target instanceof Element ? target.closest(".drop")?.querySelector("input") : undefined;
  }

  addEventListener("dragover", (event) => zoneOf(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    const input = zoneOf(event);
    if (!input || !event.dataTransfer) return;
    event.preventDefault();
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  });

  for (const form of document.forms) {
    if (!form.querySelector("[data-busy]")) continue;
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      send(form, form.action);
    });

    // The key in the address stands for one submission, and other files make another.
    const first = form.action;
    form.addEventListener("change", () => {
      form.action = `${first}-${Date.now()}`;
    });
  }

  // The pace is taken over two spans of at least this many milliseconds and batches, and trusted if they agree.
  const span = 5000;
  const fewestBatches = 3;
  const mostDisagreement = 1.25;

  /** @type {{ time: number, done: number }[]} */
  const seen = [];

  /** @param {{ time: number, done: number }} end */
  function spanBefore(end) {
    return seen.filter(({ time, done }) => time <= end.time - span && done <= end.done - fewestBatches).at(-1);
  }

  /**
   * In seconds. The first batches are slow, and those of a stress cost more or less than the run-off's.
   * @param {HTMLProgressElement} batches
   */
  function timeLeft(batches) {
    const now = { time: performance.now(), done: batches.value };
    seen.push(now);
    const middle = spanBefore(now);
    const start = middle && spanBefore(middle);
    if (!middle || !start || now.done === batches.max) return undefined;
    const earlier = (middle.time - start.time) / (middle.done - start.done);
    const later = (now.time - middle.time) / (now.done - middle.done);
    if (Math.max(earlier / later, later / earlier) > mostDisagreement) return undefined;
    return Math.ceil(((batches.max - now.done) * later) / 1000);
  }

  function estimate() {
    const batches = document.getElementById("stage-simulate");
    if (!(batches instanceof HTMLProgressElement)) return;
    const seconds = timeLeft(batches);
    const left = seconds && (seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`);
    part(document, "#time-left").textContent = left ? `About ${left} left.` : "";
  }

  /**
   * In a list only that run's row changes, so the ticks in the others stay.
   * @param {Element} shown
   * @param {Document} page
   */
  function showNewStatus(shown, page) {
    const row = shown.closest("tr");
    if (row) row.replaceWith(page.getElementById(row.id) ?? "");
    else location.reload();
  }

  async function refresh() {
    const live = [...document.querySelectorAll("[data-live]")];
    if (live.length === 0) return;
    try {
      const response = await fetch(location.href, { headers: { Accept: "text/html" } });
      if (response.redirected) return location.reload();
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      for (const shown of response.status >= 500 ? [] : live) {
        const fresh = page.getElementById(shown.id);
        const hasSameStatus = fresh?.getAttribute("data-status") === shown.getAttribute("data-status");
        shown.removeAttribute("data-live");
        if (fresh?.hasAttribute("data-live") && hasSameStatus) shown.replaceWith(fresh);
        else showNewStatus(shown, page);
      }
      estimate();
    } catch {
      // The server may be restarting.
    }
    setTimeout(refresh, 700);
  }
  setTimeout(refresh, 300);
})();
