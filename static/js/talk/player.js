/** @import { App } from "../app/app.js" */
/** @import { Address } from "../core/address.js" */
/** @import { State } from "../core/types.js" */
/** @import { Talk, TalkScene } from "./file.js" */
/** @import { Origin } from "./origin.js" */
import { readAddress } from "../core/address.js";
import { refusalOf } from "../core/requests.js";
import { DEFAULT_RUN, DEFAULT_SPEED } from "../core/store.js";
import { Watched } from "../core/watched.js";
import { addressOf, isCarried } from "./games.js";
import { namedIn } from "./names.js";
import { forgetOrigin, markOrigin, recallOrigin, returnTo } from "./origin.js";

/**
 * A talk, and how it sits in the page.
 * @typedef {object} Programme
 * @property {Talk} talk
 * @property {string} prefix Before a scene's id, it makes the address's `tour`.
 * @property {{title: string, href: string}} [onward] A link that the last scene offers.
 * @property {boolean} [alone] Whether the page has nothing but this talk, which so cannot be left.
 * @property {boolean} [stays] Whether the clicker stops at the last scene, where a tour would end.
 */

/**
 * @typedef {object} Found
 * @property {Programme} programme
 * @property {number} place It is -1 if the talk has no such scene.
 * @property {boolean} [anew] Whether the scene's own frame opens, even if the address names one.
 */

/** Plays any talk: moves from scene to scene, puts each one's run on screen, and goes back afterwards. */
export class TalkPlayer extends Watched {
  /** @type {Programme | null} */
  programme = null;
  place = 0;
  /** @type {Programme | null} The user's own talk, which the panel shows. */
  #chosen = null;
  /** What the address's `tour` may name; the last is asked first. @type {((word: string) => Promise<Found | null>)[]} */
  finders = [];
  /** True while only the words or the spotlight of the scene on screen change. */
  revising = false;
  /** Counts the scenes that were asked for, so that a slow one does not come after a later one. */
  #turn = 0;
  /** @type {Origin | null} Where the user was before, unless they came by a link. */
  #origin = null;
  /** @type {bigint | null} Where the scene that is playing stops. */
  #until = null;
  /** @type {TalkScene | null} */
  #loading = null;
  #app;
  #report;

  /** @param {App} app @param {(faults: Talk["faults"]) => void} report */
  constructor(app, report) {
    super();
    this.#app = app;
    this.#report = report;
    app.store.watch(["frame"], (state) => this.#stopInTime(state));
    app.store.watch(["tour", "following"], ({ tour, following }) => (!tour || following) && this.#tidyUp());
    app.refusalHandlers.push(({ message }) => {
      const { game } = readAddress(this.#loading?.directions.search ?? "", "").run;
      const missing = `the file ${game} did not come with the talk; drop both together, or keep it in the talk's folder for serve`;
      const isFile = /^[^:]*\.\w+$/.test(game) && !Object.hasOwn(this.programme?.talk.games ?? {}, game);
      if (this.#loading) this.#complain(this.#loading, isFile ? missing : message);
      return Boolean(this.#loading);
    });
  }

  get scene() {
    return this.programme?.talk.scenes[this.place];
  }

  /** The talk that plays, or else the user's own. */
  get present() {
    return this.programme ?? this.#chosen;
  }

  /** @param {Programme | null} programme */
  choose(programme) {
    this.#chosen = programme;
    this.changed();
  }

  /** @param {string} word The address's `tour`. */
  async find(word) {
    for (const finder of this.finders.toReversed()) {
      const found = await finder(word);
      if (found) return found;
    }
    return null;
  }

  /** Begin a talk, or change to another. @param {Programme} programme */
  async play(programme, place = 0, { quietly = false } = {}) {
    const { faults, scenes } = programme.talk;
    if (faults.length && !quietly) this.#report(faults);
    if (!scenes.length) return;
    if (!this.programme) this.#origin = markOrigin(this.#app.store.state);
    this.programme = programme;
    await this.show(place);
  }

  /**
   * Be in a scene, but leave the run to an address that names a frame, as after a reload.
   * An address that was written while the scene's game was on its way has the game before: then the scene begins anew.
   * @param {Programme} programme
   * @param {number} place
   * @param {Address} address
   * @returns {Promise<boolean>} Whether the run is left to the address.
   */
  async resume(programme, place, { run, view }) {
    if (programme.talk.faults.length) this.#report(programme.talk.faults);
    this.#origin ??= recallOrigin();
    this.programme = programme;
    const scene = this.#enter(place);
    const found = await this.#addressOf(scene);
    if (this.scene !== scene) return true;
    if (found && found.run.game !== run.game) return this.show(place).then(() => false);
    const own = found ?? readAddress(scene.directions.search, "");
    this.#app.intents.restoreView({ ...this.#slideFor(scene, own), view: view.view ?? own.view.view });
    return true;
  }

  /** Change to a scene that has the directions of the one on screen, and leave the run where it is. @param {Programme} programme @param {number} place */
  revise(programme, place) {
    const { store, intents } = this.#app;
    const { game, branch } = store.state.slide ?? store.state.run;
    this.programme = programme;
    this.place = place;
    this.changed();
    const { id, slide } = programme.talk.scenes[place];
    this.revising = true;
    intents.restoreView({ tour: programme.prefix + id, slide: { ...slide, game, branch } });
    this.revising = false;
  }

  /** @param {number} place */
  async show(place) {
    const { store, player, intents, catalog } = this.#app;
    const asked = this.#enter(place);
    const turn = this.#turn;
    const carried = this.programme && isCarried(this.programme.talk, asked);
    const own = carried ? await this.#addressOf(asked) : readAddress(asked.directions.search, catalog.game);
    // Its words may have been revised meanwhile.
    const { scene } = this;
    if (turn !== this.#turn || !scene) return;
    const slide = this.#slideFor(scene, own ?? readAddress(scene.directions.search, ""));
    if (!own) {
      intents.restoreView(slide);
      return void (store.state.frame ? player.pause() : await player.load(DEFAULT_RUN));
    }
    const { until, select } = scene.directions;
    const { view, layout, unfolded, layers, speed } = own.view;
    intents.restoreView({ ...slide, layers, speed, selection: null });
    const options = { iteration: own.iteration, focus: own.focus, playing: Boolean(until) };
    const loaded = player.load(own.run, { ...options, arriving: { view, layout, unfolded } });
    this.#loading = scene;
    const outcome = await loaded;
    if (this.#loading === scene) this.#loading = null;
    if (outcome === "refused" && !store.state.frame) await player.load(DEFAULT_RUN);
    const drawn = store.state.opened?.scene;
    if (outcome !== "shown" || !drawn || turn !== this.#turn) return;
    this.#until = until && until !== "end" ? BigInt(until) : null;
    const { selection, complaint } = namedIn(drawn, scene.slide.spotlight, select);
    intents.select(selection);
    if (complaint) this.#complain(scene, complaint);
  }

  /** After the last scene, the talk is over. @param {number} by */
  async move(by) {
    const place = this.place + by;
    if (!this.programme || place < 0) return;
    // A clicker cannot close a message.
    this.#report([]);
    if (place < this.programme.talk.scenes.length) return this.show(place);
    if (this.programme.stays) return;
    if (this.#origin) return this.leave();
    const { store, intents } = this.#app;
    const run = { ...DEFAULT_RUN, game: store.state.run.game };
    await intents.openRun(run, { playing: true, arriving: { view: null, speed: DEFAULT_SPEED } });
  }

  /** Go back to where the user was. Whoever came by a link stays on the frame. */
  async leave() {
    const origin = this.#origin;
    this.#app.intents.leaveTour();
    // A talk whose first game is still on its way has no scene on screen yet.
    this.#tidyUp();
    if (origin) await returnTo(origin, this.#app);
    else this.#app.intents.restoreView({ view: null, speed: DEFAULT_SPEED });
  }

  /** @param {number} place */
  #enter(place) {
    this.place = place;
    this.#until = null;
    this.#turn += 1;
    this.changed();
    return /** @type {TalkScene} */ (this.scene);
  }

  /** Null if the server does not take the scene's game. @param {TalkScene} scene */
  async #addressOf(scene) {
    try {
      return this.programme && (await addressOf(this.programme.talk, scene, this.#app.catalog.game));
    } catch (error) {
      this.#complain(scene, refusalOf(error).message);
      return null;
    }
  }

  /** @param {TalkScene} scene @param {Address} own @returns {Partial<State>} */
  #slideFor({ id, slide, directions }, { run }) {
    return {
      tour: this.programme?.prefix + id,
      slide: { ...slide, game: run.game, branch: run.branch },
      tool: directions.hand ? "hand" : "select",
    };
  }

  /** @param {State} state */
  #stopInTime({ frame, playing }) {
    const until = this.#until;
    if (!playing || !frame || until === null || BigInt(frame.iteration) < until) return;
    this.#until = null;
    this.#app.player.pause();
    if (BigInt(frame.iteration) > until) this.#app.player.goTo(until);
  }

  /** However the talk was left, say by opening another game, its scene leaves nothing behind. */
  #tidyUp() {
    const { store, player, intents } = this.#app;
    const { scene } = this;
    if (!scene) return;
    const speed = readAddress(this.#origin?.address ?? "", "").view.speed ?? DEFAULT_SPEED;
    this.programme = this.#origin = this.#until = this.#loading = null;
    this.#turn += 1;
    forgetOrigin();
    this.changed();
    if (store.state.following) return;
    if (store.state.speed === readAddress(scene.directions.search, "").view.speed) player.setSpeed(speed);
    intents.select(null);
    if (store.state.tool === "hand") intents.useTool("select");
  }

  /** @param {TalkScene} scene @param {string} message */
  #complain({ line, slide }, message) {
    this.#report([{ line, heading: slide.title, message }]);
  }
}
