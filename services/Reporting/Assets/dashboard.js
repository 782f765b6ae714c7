// Sends the start page's forms without losing the chosen files, and keeps running studies' progress fresh.
"use strict";
(() => {
  const latest = new Map();

  async function send(form, address) {
    const busy = form.querySelector("[data-busy]");
    const request = {};
    latest.set(form, request);
    busy.textContent = "Reading the files…";
    try {
      const response = await fetch(address, { method: "POST", body: new FormData(form) });
      const answer = await response.json();
      if (latest.get(form) !== request) return;
      busy.textContent = response.ok ? "" : response.status === 401 ? "Your sign-in has ended. Sign in again in another tab." : answer.detail ?? answer.title;
      if (response.ok) show(form, answer);
    } catch {
      busy.textContent = "The files could not be sent. If you have saved one since choosing it, choose it again.";
    }
  }

  // The server has escaped all users' text in the markup.
  function show(form, answer) {
    if (answer.location) return location.assign(answer.location);
    form.querySelectorAll("[data-problems], [data-problems-of]").forEach((holder) => holder.replaceChildren());
    for (const [file, markup] of Object.entries(answer.problems ?? {})) {
      const input = [...form.querySelectorAll("[type=file]")].find((one) => [...one.files].some((chosen) => chosen.name === file));
      const holder = form.querySelector(input ? `[data-problems-of=${input.name}]` : "[data-problems]");
      holder.insertAdjacentHTML("beforeend", markup);
      holder.scrollIntoView({ block: "nearest" });
    }
    if (answer.understood !== undefined) form.querySelector("[data-understood]").innerHTML = answer.understood;
    for (const [name, value] of Object.entries(answer.defaults ?? {})) {
      // A default value shows only until the user has typed one.
      const field = form.elements[name];
      if (field.value === field.defaultValue) field.value = field.defaultValue = value;
    }
    if (answer.study) Object.assign(document.createElement("a"), { download: "study.yaml", href: URL.createObjectURL(new Blob([answer.study])) }).click();
  }

  for (const form of document.querySelectorAll("form:has([data-busy])")) {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      send(form, event.submitter?.getAttribute("formaction") ?? form.getAttribute("action"));
    });
    form.addEventListener("change", ({ target }) => {
      if (!form.dataset.inspect || !(target.type === "file" || target.closest("[data-rereads]"))) return;
      // Other files have other defaults.
      for (const field of ["date", "ages", "years"].map((name) => form.elements[name]))
        if (target.type === "file" && field.value === field.defaultValue) field.value = field.defaultValue = "";
      send(form, form.dataset.inspect);
    });
    for (const zone of form.querySelectorAll(".drop")) {
      zone.addEventListener("dragover", (event) => event.preventDefault());
      zone.addEventListener("drop", (event) => {
        event.preventDefault();
        zone.control.files = event.dataTransfer.files;
        zone.control.dispatchEvent(new Event("change", { bubbles: true }));
      });
    }
  }

  // From the pace of the batches since this page opened; the other steps are short.
  let first;
  function estimate() {
    const batches = document.getElementById("stage-simulate");
    if (!batches?.value) return;
    const now = { time: performance.now(), done: batches.value };
    first ??= now;
    if (now.done === first.done) return;
    const seconds = Math.ceil((batches.max - now.done) * (now.time - first.time) / (now.done - first.done) / 1000);
    document.getElementById("time-left").textContent = `About ${seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left.`;
  }

  async function refresh() {
    const live = [...document.querySelectorAll("[data-live]")];
    if (live.length === 0) return;
    try {
      const response = await fetch(location.href, { headers: { Accept: "text/html" } });
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      for (const part of response.status >= 500 ? [] : live) {
        const fresh = page.getElementById(part.id);
        if (!fresh?.hasAttribute("data-live")) return location.reload();
        part.replaceWith(fresh);
      }
      estimate();
    } catch {
      // The server may be restarting.
    }
    setTimeout(refresh, 700);
  }
  setTimeout(refresh, 300);
})();
