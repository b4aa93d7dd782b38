/** @import { Programme } from "../player.js" */
/** @import { Games } from "../sections.js" */
/** @import { Fields } from "./manuscript.js" */
import { Watched } from "../../core/watched.js";
import { recall, remember } from "../../ui/memory.js";
import { readTalk } from "../file.js";
import { BLANK, copyOf, fieldsOf, join, newScene, split, withFields, withTitle } from "./manuscript.js";
import { freshId, TalkStorage } from "./storage.js";

/** @typedef {{text: string, place: number}} Version */
/** @typedef {Fields & {playable: number, fault: string}} Entry A scene, with its place among those that play, or -1. */

/** The id of the talk that `serve` was given. It is the file's, so an edit makes a copy. */
export const SERVED = "file";
const OPEN = "open-talk";
/** The open scene's place, or -1 in a talk that has none yet. */
const PLACE = "open-scene";
const MOST_UNDOS = 200;
/** Keys that are typed into one field with shorter pauses are undone together. */
const TYPING_MS = 1500;

/** The talk that the user is writing: its text, which is all there is to it besides its games, and its history. */
export class Desk extends Watched {
  id = freshId();
  text = BLANK;
  /** @type {Games} */
  games = {};
  /** The scene that is open, among all of them, the broken ones too. */
  place = 0;
  /** @type {Entry[]} */
  entries = [];
  /** @type {Programme} */
  programme = this.#read();
  storage = new TalkStorage((id) => this.#takeIn(id));
  /** @type {Version[]} */
  past = [];
  /** @type {Version[]} */
  future = [];
  #typing = { field: "", until: 0 };
  /** Whether the storage has yet to get the games. */
  #isNew = true;

  /** @returns {Entry | undefined} */
  get entry() {
    return this.entries[this.place];
  }

  /** Go on at this tab's scene, or else at the end of the talk that was changed last. */
  async reopen() {
    const [id, place] = [OPEN, PLACE].map((key) => recall(key, "sessionStorage") ?? "");
    const isKept = await this.open(id);
    if (!isKept && place !== "-1") await this.open(this.storage.list()[0]?.id);
    const last = this.entries.length - 1;
    this.watch(() => remember(PLACE, String(this.entry ? this.place : -1), "sessionStorage"));
    this.choose(Math.max(0, isKept && place ? Math.min(Number(place), last) : last));
  }

  /** @param {string} id @returns {Promise<boolean>} Whether this browser has the talk. */
  async open(id = "") {
    const games = this.storage.load(id) && (await this.storage.loadGames(id));
    const stored = this.storage.load(id);
    if (!games || !stored) return false;
    this.lay(id, stored.text, games);
    this.#isNew = false;
    return true;
  }

  /** Put a talk on the desk. It is stored with its first edit. @param {Games} games */
  lay(id = freshId(), text = BLANK, games = {}) {
    Object.assign(this, { id, text, games, place: 0, past: [], future: [] });
    this.#typing.field = "";
    this.#isNew = true;
    remember(OPEN, id, "sessionStorage");
    this.#update();
  }

  /** Keep a talk from a file beside the others, unless it is one of them. @param {string} text @param {Games} games */
  async receive(text, games) {
    const id = this.storage.list().find((stored) => stored.text === text)?.id ?? freshId();
    await this.storage.saveGames(id, games);
    this.storage.save(id, text);
    await this.open(id);
  }

  /** @param {string} name @param {string} data */
  async carry(name, data) {
    this.games[name] = data;
    if (!this.#isNew) await this.storage.saveGames(this.id, { [name]: data });
  }

  /** @param {number} place */
  choose(place) {
    this.place = place;
    this.changed();
  }

  /** @param {string} title */
  rename(title) {
    const { front, scenes } = split(this.text);
    this.#edit(join({ front: withTitle(front, title), scenes }), this.place, "title");
  }

  /** After the scene that is open. @param {string} heading @param {string} address */
  add(heading, address) {
    const place = Math.min(this.place + 1, this.entries.length);
    this.#editScenes(place, (scenes) => scenes.toSpliced(place, 0, newScene(heading, address)));
  }

  /** @param {Partial<Fields>} changes @param {string} [field] Where they are being typed. */
  revise(changes, field) {
    const { place } = this;
    const edit = (/** @type {string[]} */ scenes) => scenes.with(place, withFields(scenes[place], changes));
    this.#editScenes(place, edit, field && `${field} ${place}`);
  }

  /** @param {number} from @param {number} to */
  move(from, to) {
    if (this.entries[from] && this.entries[to])
      this.#editScenes(to, (scenes) => scenes.toSpliced(from, 1).toSpliced(to, 0, scenes[from]));
  }

  duplicate(place = this.place) {
    this.#editScenes(place + 1, (scenes) => scenes.toSpliced(place + 1, 0, copyOf(scenes[place])));
  }

  remove(place = this.place) {
    this.#editScenes(place, (scenes) => scenes.toSpliced(place, 1));
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  /** @param {Version[]} from @param {Version[]} to */
  #travel(from, to) {
    const version = from.pop();
    if (!version) return;
    to.push({ text: this.text, place: this.place });
    this.#typing.field = "";
    this.#write(version);
  }

  /** @param {number} place @param {(scenes: string[]) => string[]} edit @param {string} [field] */
  #editScenes(place, edit, field) {
    const { front, scenes } = split(this.text);
    this.#edit(join({ front, scenes: edit(scenes) }), place, field);
  }

  /** @param {string} text @param {number} place */
  #edit(text, place, field = "") {
    if (text === this.text) return;
    if (!field || field !== this.#typing.field || Date.now() > this.#typing.until) this.#mark();
    this.#typing = { field, until: Date.now() + TYPING_MS };
    this.#write({ text, place });
  }

  #mark() {
    this.past = [...this.past.slice(1 - MOST_UNDOS), { text: this.text, place: this.place }];
    this.future = [];
  }

  /** @param {Version} version */
  #write({ text, place }) {
    Object.assign(this, { text, place });
    if (this.id === SERVED) this.id = freshId();
    remember(OPEN, this.id, "sessionStorage");
    this.storage.save(this.id, text);
    this.#update();
    if (this.#isNew) this.storage.saveGames(this.id, this.games).then(() => this.changed());
    this.#isNew = false;
  }

  /** Another tab has changed or deleted a talk. @param {string} id */
  async #takeIn(id) {
    if (id !== this.id) return;
    // If this tab has edits that it could not store, both versions stay.
    if (this.storage.release(id)) {
      this.id = freshId();
      this.#isNew = true;
      return this.#write(this);
    }
    const stored = this.storage.load(id);
    this.#isNew = !stored;
    if (!stored || stored.text === this.text) return;
    const { games } = this;
    this.#mark();
    this.#typing.field = "";
    this.text = stored.text;
    this.#update();
    Object.assign(games, await this.storage.loadGames(id));
  }

  #update() {
    this.programme = this.#read();
    const { scenes, faults } = this.programme.talk;
    const parts = split(this.text);
    let next = 1 + (parts.front ? parts.front.split("\n").length : Number(this.text.startsWith("\n")));
    this.entries = parts.scenes.map((scene) => {
      const first = next;
      next += scene.split("\n").length;
      const isOwn = (/** @type {{line: number}} */ { line }) => first <= line && line < next;
      const fault = faults.find(isOwn);
      return {
        ...fieldsOf(scene),
        playable: scenes.findIndex(isOwn),
        fault: fault ? `Line ${fault.line}: ${fault.message}.` : "",
      };
    });
    this.place = Math.max(0, Math.min(this.place, this.entries.length - 1));
    this.changed();
  }

  #read() {
    return { talk: { ...readTalk(this.text), games: this.games }, prefix: `${this.id}.`, stays: true };
  }
}
