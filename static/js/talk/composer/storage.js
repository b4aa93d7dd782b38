// The user's talks in the browser. A text is stored at once, so that a reload finds the last key that was typed.
// Games may be large, and go to IndexedDB. What the browser refuses stays in this tab.
/** @import { Games } from "../sections.js" */
import { createStore, delMany, getMany, keys, setMany } from "idb-keyval";
import { recall, remember } from "../../ui/memory.js";

/** @typedef {{version: number, text: string, changed: number}} Stored */

const VERSION = 1;
const KEY = /^parityscope\.talk\.(my-\w+)$/;
const PLACES = /** @type {const} */ (["localStorage", "sessionStorage"]);

/** @param {string | null} json @returns {Stored[]} None, if it is damaged or of another version. */
function parsed(json) {
  try {
    const stored = JSON.parse(json ?? "");
    return stored.version === VERSION && typeof stored.text === "string" ? [stored] : [];
  } catch {
    return [];
  }
}

/** @param {(typeof PLACES)[number]} where */
function idsIn(where) {
  try {
    return Object.keys(window[where]).flatMap((key) => KEY.exec(key)?.[1] ?? []);
  } catch {
    return [];
  }
}

export const freshId = () => `my-${Math.random().toString(36).slice(2, 8)}`;

export class TalkStorage {
  /** @type {Map<string, Stored>} The texts that only this tab has. */
  #texts = new Map();
  /** @type {Map<string, Games>} The games that only this tab has. */
  #games = new Map();
  /** @type {ReturnType<typeof createStore> | undefined} */
  #opened;

  /** @param {(id: string) => void} changedElsewhere */
  constructor(changedElsewhere) {
    addEventListener("storage", ({ key }) => {
      const id = KEY.exec(key ?? "")?.[1];
      if (id) changedElsewhere(id);
    });
  }

  get #database() {
    this.#opened ??= createStore(`parityscope.talk-games.${VERSION}`, "games");
    return this.#opened;
  }

  /** Whether closing the tab would lose part of this talk, or else of any. @param {string} [id] */
  isAtRisk(id) {
    return [this.#texts, this.#games].some((kept) => (id ? kept.has(id) : kept.size));
  }

  /** @param {string} id @returns {Stored | undefined} */
  load(id) {
    const [lasting, own] = PLACES.map((where) => parsed(recall(`talk.${id}`, where))[0]);
    if (own && !this.#texts.has(id)) this.#texts.set(id, own);
    return this.#texts.get(id) ?? lasting;
  }

  /** Newest first. */
  list() {
    return [...new Set([...PLACES.flatMap(idsIn), ...this.#texts.keys()])]
      .flatMap((id) => {
        const stored = this.load(id);
        return stored ? [{ id, ...stored }] : [];
      })
      .sort((first, second) => second.changed - first.changed);
  }

  /** @param {string} id @param {string} text */
  save(id, text) {
    const stored = { version: VERSION, text, changed: Date.now() };
    this.release(id);
    if (remember(`talk.${id}`, JSON.stringify(stored))) return;
    // The tab's own storage has a quota of its own, and outlasts a reload.
    remember(`talk.${id}`, JSON.stringify(stored), "sessionStorage");
    this.#texts.set(id, stored);
  }

  /** Give up the text that only this tab has. @param {string} id */
  release(id) {
    remember(`talk.${id}`, null, "sessionStorage");
    return this.#texts.delete(id);
  }

  /** @param {string} id @param {Games} games */
  async saveGames(id, games) {
    const all = { ...this.#games.get(id), ...games };
    if (!Object.keys(all).length) return;
    this.#games.set(id, all);
    try {
      await setMany(
        Object.entries(all).map(([name, data]) => [`${id} ${name}`, data]),
        this.#database,
      );
      if (this.#games.get(id) === all) this.#games.delete(id);
    } catch {
      // They stay in this tab, and so the talk is at risk.
    }
  }

  /** @param {string} id @returns {Promise<Games>} */
  async loadGames(id) {
    try {
      const own = await this.#keysOf(id);
      const data = await getMany(own, this.#database);
      const stored = own.map((key, place) => [key.slice(id.length + 1), data[place]]);
      return { ...Object.fromEntries(stored), ...this.#games.get(id) };
    } catch {
      return { ...this.#games.get(id) };
    }
  }

  /** @param {string} id */
  async remove(id) {
    this.release(id);
    this.#games.delete(id);
    remember(`talk.${id}`, null);
    await this.#keysOf(id)
      .then((own) => delMany(own, this.#database))
      .catch(() => {});
  }

  /** @param {string} id */
  async #keysOf(id) {
    return (await keys(this.#database)).map(String).filter((key) => key.startsWith(`${id} `));
  }
}
