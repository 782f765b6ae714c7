// Sends a draft's changes in order, each until the server has answered it. The server knows a repeat by its key.

/**
 * @typedef {object} Entry With no control it changes nothing.
 * @property {string} [key]
 * @property {string} [control]
 * @property {string} [value]
 * @property {number} [seen] For the study's text, the version that was edited.
 * @property {File[]} [files]
 * @property {number} [step] One to go to.
 * @property {boolean} [isRun]
 */

/**
 * @typedef {object} Answer
 * @property {string} [location]
 * @property {string} [study]
 * @property {string} [panels]
 * @property {string} [study_problems]
 * @property {number} [version]
 * @property {boolean} [is_checking]
 * @property {string} [refusal]
 */

const passingFaults = [408, 429, 502, 503, 504, 507];
const firstPause = 250;
const longestPause = 4000;

export class Outbox {
  /** @type {Entry[]} */
  entries;

  /** Why the first entry has not gone yet. */
  delay = "";

  #isSending = false;
  #name;
  #page;

  /**
   * @param {string} name Under it, the tab keeps what is unsaved through a reload or a sign-in.
   * @param {{ addressOf(entry: Entry): string, take(entry: Entry, answer: Answer): void, showState(): void }} page
   */
  constructor(name, page) {
    this.#name = name;
    this.#page = page;
    this.entries = JSON.parse(sessionStorage.getItem(name) ?? "[]");
  }

  get changes() {
    return this.entries.filter((entry) => entry.control);
  }

  /** @param {Entry} entry */
  add(entry) {
    const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
    this.entries.push({ key, ...entry });
    this.#keep();
    if (!this.#isSending) this.#sendAll();
  }

  #keep() {
    sessionStorage.setItem(this.#name, JSON.stringify(this.changes.filter((entry) => !entry.files)));
    this.#page.showState();
  }

  async #sendAll() {
    this.#isSending = true;
    for (let pause = firstPause; this.entries.length > 0; ) {
      const [entry] = this.entries;
      const outcome = await this.#send(entry);
      this.delay = typeof outcome === "string" ? outcome : "";
      if (typeof outcome === "string") {
        this.#page.showState();
        await new Promise((resume) => setTimeout(resume, pause));
        pause = Math.min(2 * pause, longestPause);
        continue;
      }

      // Nothing may run behind a change that was not made.
      this.entries = this.entries.slice(1).filter((later) => !(outcome.refusal && later.isRun));
      this.#page.take(entry, outcome);
      this.#keep();
    }
    this.#isSending = false;
  }

  /**
   * Gives the answer, or the reason to try again.
   * @param {Entry} entry
   * @returns {Promise<Answer | string>}
   */
  async #send(entry) {
    try {
      const response = await fetch(this.#page.addressOf(entry), { method: "POST", body: bodyOf(entry) });
      if (response.ok) return await response.json();
      if (response.status === 401) return "Your sign-in has ended. Sign in again in another tab, or reload this one.";
      const { detail } = await response.json().catch(() => ({}));
      if (passingFaults.includes(response.status)) return detail ?? "The server is not answering. Trying again…";
      return { refusal: detail ?? `The server refused it, with status ${response.status}.` };
    } catch {
      const lost = await firstUnreadable(entry.files ?? []);
      if (lost) return { refusal: `${lost.name} was moved or changed before it was sent. Choose it again.` };
      return "The server cannot be reached. Trying again…";
    }
  }
}

/** @param {Entry} entry */
function bodyOf({ files, value }) {
  if (!files) return new URLSearchParams({ value: value ?? "" });
  const body = new FormData();
  for (const file of files) body.append("files", file);
  return body;
}

/** @param {File[]} files */
async function firstUnreadable(files) {
  for (const file of files) {
    try {
      await file.slice(0, 1).arrayBuffer();
    } catch {
      return file;
    }
  }
}
