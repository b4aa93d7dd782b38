/** @import { Point } from "../core/types.js" */
/** @import { Draft } from "./draft.js" */
import { contentOf } from "./draft.js";

const MOST_STEPS = 300;
/** Changes of one kind that follow each other this closely are undone together. */
const MERGE_MS = 900;

/**
 * What a session needs in order to go on after a reload.
 * @typedef {object} StoredDraft
 * @property {string} stamp Tells this state of this draft from all others.
 * @property {string} title
 * @property {string} origin The game that was on screen before it, or that it was last saved as.
 * @property {string} [entry] The game whose entry a save updates, if it has one. A new game has none.
 * @property {string} parity
 * @property {string} address The game that the address names while the draft is on screen.
 * @property {string} held The name under which the server last held it; empty if it never did.
 * @property {Draft} draft
 */

/** @typedef {Pick<StoredDraft, "title" | "origin" | "parity" | "draft"> & Partial<StoredDraft>} Beginning */

/** The editing of one game: its draft, the steps back and forth, and what of it is saved. */
export class Session {
  /** @type {Draft[]} */
  #past = [];
  /** @type {Draft[]} */
  #future = [];
  #last = { kind: "", time: 0 };
  /** @type {{content: string, text: string} | null} */
  #saved = null;
  /** So that a line which is cut and pasted, or mistyped for a moment, keeps its node's place. */
  #lastSeen = /** @type {Map<string, {position: Point, role?: string}>} */ (new Map());
  /** The family of the roles last seen, which outlast their nodes too. */
  #family = "";
  stamp = "";

  /** @param {Beginning} beginning */
  constructor({ title, origin, entry = "", parity, address = origin, held = "", draft }) {
    this.title = title;
    this.origin = origin;
    this.entry = entry;
    this.parity = parity;
    this.address = address;
    this.held = held;
    /** @type {Draft} */
    this.draft = draft;
    this.amend(draft);
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** Whether the game is its origin again, whatever its text looks like. */
  get isOrigin() {
    return contentOf(this.draft.nodes) === this.#saved?.content;
  }

  get unsaved() {
    const text = this.draft.typed ?? this.draft.text;
    return this.#saved ? text !== this.#saved.text || !this.isOrigin : text.trim() !== "";
  }

  /** @returns {StoredDraft} */
  get kept() {
    const { stamp, title, origin, entry, parity, address, held, draft } = this;
    return { stamp, title, origin, entry, parity, address, held, draft };
  }

  /** @param {string} game @param {Draft} draft What the server has under that name. */
  markSaved(game, draft) {
    this.origin = this.entry = game;
    this.#saved = { content: contentOf(draft.nodes), text: draft.text };
  }

  /** The origin was deleted, so this is now the only copy. */
  loseOrigin() {
    this.origin = this.entry = "";
    this.#saved = null;
  }

  /** Take a step. @param {Draft} draft @param {string} [kind] Lets it merge with the step before. */
  push(draft, kind = "") {
    const time = performance.now();
    if (!kind || kind !== this.#last.kind || time - this.#last.time > MERGE_MS)
      this.#past = [...this.#past.slice(1 - MOST_STEPS), this.draft];
    this.#last = { kind, time };
    this.#future = [];
    for (const { id } of this.draft.nodes) this.#lastSeen.delete(id);
    this.amend(draft);
  }

  /** Complete the present step, without making another. @param {Draft} draft */
  amend(draft) {
    this.draft = draft;
    this.#family = draft.family ?? this.#family;
    this.stamp = crypto.getRandomValues(new Uint32Array(2)).join("-");
    for (const { id, position, role } of draft.nodes) this.#lastSeen.set(id, { position, role });
  }

  /** The text is another game now, in which the old ids mean nothing. */
  forgetPlaces() {
    this.#lastSeen.clear();
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  /** What the server is sent. @param {string} text @param {string} [title] */
  body(text, title = this.title) {
    const seen = [...this.#lastSeen];
    return JSON.stringify({
      text,
      title,
      parity: this.parity,
      family: this.#family,
      origin: this.origin,
      positions: Object.fromEntries(seen.map(([id, { position }]) => [id, position])),
      roles: Object.fromEntries(seen.map(([id, { role }]) => [id, role])),
    });
  }

  /** @param {Draft[]} from @param {Draft[]} to */
  #travel(from, to) {
    const draft = from.pop();
    if (!draft) return;
    to.push(this.draft);
    this.#last.kind = "";
    this.amend(draft);
  }
}
