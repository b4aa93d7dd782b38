/** @import { App } from "../app/app.js" */
/** @import { Address } from "../core/address.js" */
/** @import { State } from "../core/types.js" */
/** @import { Talk, TalkScene } from "./file.js" */
/** @import { Origin } from "./origin.js" */
import { readAddress } from "../core/address.js";
import { DEFAULT_RUN, DEFAULT_SPEED } from "../core/store.js";
import { Watched } from "../core/watched.js";
import { selected, spotlit } from "./names.js";
import { forgetOrigin, markOrigin, recallOrigin, returnTo } from "./origin.js";

/**
 * A talk, and how it sits in the page.
 * @typedef {object} Programme
 * @property {Talk} talk
 * @property {string} prefix Before a scene's id, it makes the address's `tour`.
 * @property {{title: string, href: string}} [onward] A link that the last scene offers.
 */

/** Plays any talk: moves from scene to scene, puts each one's run on screen, and goes back afterwards. */
export class TalkPlayer extends Watched {
  /** @type {Programme | null} */
  programme = null;
  place = 0;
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
      if (this.#loading) this.#complain(this.#loading, message);
      return Boolean(this.#loading);
    });
  }

  get scene() {
    return this.programme?.talk.scenes[this.place];
  }

  /** Begin a talk, or change to another. @param {Programme} programme */
  async play(programme, place = 0) {
    const { faults, scenes } = programme.talk;
    if (faults.length) this.#report(faults);
    if (!scenes.length) return;
    if (!this.programme) this.#origin = markOrigin(this.#app.store.state);
    this.programme = programme;
    await this.show(place);
  }

  /**
   * Be in a scene, but leave the run to an address that names a frame, as after a reload.
   * @param {Programme} programme
   * @param {number} place
   * @param {Address} address
   */
  resume(programme, place, { view }) {
    this.#origin ??= recallOrigin();
    this.programme = programme;
    const { slide, own } = this.#enter(place);
    this.#app.intents.restoreView({ ...slide, view: view.view ?? own.view.view });
  }

  /** @param {number} place */
  async show(place) {
    const { store, player, intents } = this.#app;
    const { scene, slide, own } = this.#enter(place);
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
    if (outcome !== "shown" || !drawn || this.scene !== scene) return;
    this.#until = until && until !== "end" ? BigInt(until) : null;
    // Of a big game, only a part is drawn.
    const isPart = Boolean(drawn.focus || drawn.folded);
    const selection = select ? selected(select, drawn) : null;
    intents.select(
      selection ?? (isPart ? (readAddress(`select=${select}`, "").view.selection ?? null) : null),
    );
    const missing = [...spotlit(scene.slide.spotlight, drawn.nodes).missing, selection ? "" : select];
    if (!isPart && missing.some(Boolean))
      this.#complain(scene, `nothing in the game is called “${missing.filter(Boolean).join("” or “")}”`);
  }

  /** After the last scene, the talk is over. @param {number} by */
  async move(by) {
    const place = this.place + by;
    if (!this.programme || place < 0) return;
    if (place < this.programme.talk.scenes.length) return this.show(place);
    if (this.#origin) return this.leave();
    const { store, intents } = this.#app;
    const run = { ...DEFAULT_RUN, game: store.state.run.game };
    await intents.openRun(run, { playing: true, arriving: { view: null, speed: DEFAULT_SPEED } });
  }

  /** Go back to where the user was. Whoever came by a link stays on the frame. */
  async leave() {
    const origin = this.#origin;
    this.#app.intents.leaveTour();
    if (origin) await returnTo(origin, this.#app);
    else this.#app.intents.restoreView({ view: null, speed: DEFAULT_SPEED });
  }

  /** @param {number} place */
  #enter(place) {
    const { talk, prefix } = /** @type {Programme} */ (this.programme);
    const scene = talk.scenes[place];
    const own = readAddress(scene.directions.search, this.#app.catalog.game);
    this.place = place;
    this.#until = null;
    this.changed();
    /** @type {Partial<State>} */
    const slide = {
      tour: prefix + scene.id,
      slide: { ...scene.slide, game: own.run.game, branch: own.run.branch },
      tool: scene.directions.hand ? "hand" : "select",
    };
    return { scene, slide, own };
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
