// Between a draft and the server: it has the typed text read, and keeps the run on the edited game.
/** @import { App } from "../app/app.js" */
/** @import { Point, Refusal, Scene } from "../core/types.js" */
/** @import { Draft, DraftNode, Statement } from "./draft.js" */
/** @import { Session } from "./session.js" */
import { http, refusalOf } from "../core/requests.js";
import { layOutGraph } from "../graph/layouts/placing.js";
import { settled } from "./canvas/free-position.js";
import { movesLeft, nodesOf, rulesOf } from "./draft.js";
import { EMPTY_DRAFT } from "./text/writing.js";

/** Hosted servers limit the rate of requests. */
const GAP_MS = 260;
const RETRY_MS = 2000;
/** Among so few nodes, each is simply put beside its neighbour. */
const FEW = 3;

/**
 * @typedef {object} Answer
 * @property {Refusal} [problem]
 * @property {string | null} game
 * @property {Scene | null} scene
 * @property {string[]} notices
 * @property {string | null} parity The text's own, whatever the switch says.
 * @property {Statement[] | null} statements
 */

/** @typedef {{text: string, problem?: Refusal, notices: string[]}} Reading */

/** @param {Scene} scene Some of its nodes may have no position. */
const nodesAsPlaced = (scene) =>
  nodesOf(scene, /** @type {Point[]} */ (scene.nodes.map(({ position }) => position)));

/** Whether a text was replaced by another game's, which shares little but ids. @param {DraftNode[]} before @param {DraftNode[]} after */
function isAnotherGame(before, after) {
  const old = new Map(before.map((node) => [node.id, node]));
  const kept = after.filter(({ id, name, priority, successors }) => {
    const was = old.get(id);
    if (!was || was.name !== name) return false;
    return name || was.priority === priority || String(was.successors) === String(successors);
  });
  return after.length > FEW && 2 * kept.length < after.length;
}

export class Sync {
  /** What the reader said of the last text that it saw. @type {Reading | null} */
  reading = null;
  /** Why the server cannot be asked just now. */
  trouble = "";
  /** The game of this session that is on screen; empty while it has no nodes, or is yet to come. */
  shown = "";
  /** The game that is on its way there. */
  loading = "";
  /** @type {Promise<void> | null} */
  #working = null;
  #again = false;
  #retry = 0;
  #stopped = false;
  /** @type {Promise<unknown> | null} */
  #supplying = null;
  /** What the server was sent for the game that it holds. */
  #heldBody = "";
  #lastPost = Number.NEGATIVE_INFINITY;
  /** @type {{body: string, answer: Answer} | null} */
  #latest = null;
  /** The body whose game is running. */
  #running = "";
  /** @type {{iteration?: string, playing: boolean, run: import("../core/types.js").RunSpec} | null} */
  #resumeAt = null;
  /** The parity that the last sound text had by itself. */
  #textParity;

  /** @param {App} app @param {Session} session @param {() => void} changed */
  constructor(app, session, changed) {
    this.app = app;
    this.session = session;
    this.changed = changed;
    this.#textParity = session.draft.text.startsWith("parity min") ? "min" : "max";
  }

  /** Catch up with the draft. @returns {Promise<void>} Settles when that is done, or has failed. */
  send() {
    this.#again = true;
    this.#working ??= this.#work().finally(() => {
      this.#working = null;
    });
    return this.#working;
  }

  /** The draft has been saved, perhaps under another name than the one on screen. */
  showAnew() {
    this.#running = "";
    return this.send();
  }

  /**
   * Post the draft anew, and show this place in its run.
   * @param {import("../core/types.js").RunSpec} run
   * @param {string | undefined} iteration
   * @param {boolean} playing
   */
  resume(run, iteration, playing) {
    this.#resumeAt = { run, iteration, playing };
    this.#latest = null;
    this.#running = "";
    return this.send();
  }

  /**
   * The server does not know a game. If it is this draft, the server was restarted or ran out of memory,
   * and is sent it again. If it is the origin, that was deleted, and the draft takes its place.
   * @param {string} game
   */
  supply(game) {
    const { session, app } = this;
    if (this.#heldBody && game === session.held) {
      this.#supplying ??= http("POST", "/api/drafts", this.#heldBody).finally(() => {
        this.#supplying = null;
      });
      return this.#supplying;
    }
    if (game === session.origin && game === (this.loading || this.shown)) {
      const { run, frame, playing } = app.store.state;
      app.player.detach();
      session.loseOrigin();
      this.resume(run, game === run.game ? frame?.iteration : undefined, playing);
    }
    return null;
  }

  stop() {
    this.#stopped = true;
  }

  async #work() {
    clearTimeout(this.#retry);
    try {
      while (this.#again && !this.#stopped) {
        this.#again = false;
        await this.#readTyped();
        await this.#run();
      }
    } catch (error) {
      this.trouble = refusalOf(error).message;
      this.#retry = setTimeout(() => this.send(), RETRY_MS);
    }
    if (!this.#stopped) this.changed();
  }

  /** Wait until the next request is due. */
  #turn() {
    const wait = this.#lastPost + GAP_MS - performance.now();
    return wait > 0 && new Promise((resolve) => setTimeout(resolve, wait));
  }

  /** @param {string} text @returns {Promise<Answer>} */
  async #post(text) {
    const body = this.session.body(text);
    if (this.#latest?.body === body) return this.#latest.answer;
    this.#lastPost = performance.now();
    const answer = await http("POST", "/api/drafts", body);
    this.#latest = { body, answer };
    this.trouble = "";
    return answer;
  }

  async #readTyped() {
    const { session, reading } = this;
    if (session.draft.typed === null || (reading?.problem && reading.text === session.draft.typed)) return;
    await this.#turn();
    const text = session.draft.typed;
    if (text === null) return;
    const isStale = () => this.#stopped || session.draft.typed !== text;
    let answer = await this.#post(text);
    if (isStale()) return;
    let nodes = answer.scene ? nodesAsPlaced(answer.scene) : [];
    if (isAnotherGame(session.draft.nodes, nodes)) {
      await this.#turn();
      session.forgetPlaces();
      answer = await this.#post(text).finally(() => session.amend(session.draft));
      if (answer.scene)
        nodes = nodesOf(answer.scene, (await layOutGraph(answer.scene, null)).placement.positions);
      if (isStale()) return;
      session.forgetPlaces();
      this.app.graph.camera.moved = false;
    }
    const { problem, notices = [], scene, statements } = answer;
    this.reading = { text, problem, notices };
    if (answer.parity) this.#followText(answer.parity);
    const { family, bits } = scene ?? EMPTY_DRAFT;
    if (!problem)
      session.amend({
        nodes: settled(nodes, session.draft.nodes),
        family,
        bits,
        text,
        statements,
        typed: null,
      });
    this.changed();
  }

  /** Typing another parity into the text is as good as using the switch. @param {string} parity */
  #followText(parity) {
    const changed = parity !== this.#textParity && parity !== this.session.parity;
    this.#textParity = parity;
    if (!changed) return;
    const { run, playing } = this.app.store.state;
    this.session.parity = parity;
    this.#resumeAt = { run: { ...run, parity, branch: "" }, playing };
  }

  async #run() {
    const { session } = this;
    const body = () => session.body(session.draft.text);
    if (this.#stopped || body() === this.#running) return;
    if (!session.draft.nodes.length) return this.#showNothing();
    if (body() !== this.#latest?.body) await this.#turn();
    const { draft } = session;
    const posted = body();
    const { game, scene, problem, parity, notices = [] } = await this.#post(draft.text);
    if (this.#stopped || session.draft.nodes !== draft.nodes) return;
    if (session.draft.typed === null) this.reading = { text: draft.text, problem, notices };
    if (!game || !scene || !parity) return;
    this.#textParity = parity;
    // The family goes when too little of its game is left, and comes when one of its games is recognised.
    const { family, bits } = scene;
    if (family !== draft.family || bits !== draft.bits)
      session.amend({ ...session.draft, nodes: nodesAsPlaced(scene), family, bits });
    this.#running = this.#heldBody = posted;
    session.held = session.isOrigin || game === session.origin ? "" : game;
    await this.#show(session.isOrigin ? session.origin : game, draft);
  }

  #showNothing() {
    this.shown = this.#running = "";
    if (this.session.draft.typed === null) this.reading = null;
    this.app.intents.closeRun();
  }

  /** The run restarts, unless only the picture changed. @param {string} game @param {Draft} draft */
  async #show(game, draft) {
    const { store, player } = this.app;
    const { run, opened, frame, playing } = store.state;
    if (game === this.shown && !this.#resumeAt) return;
    const goesOn = opened && rulesOf(nodesOf(opened.scene, [])) === rulesOf(draft.nodes);
    const from =
      this.#resumeAt ??
      (goesOn ? { run, iteration: frame?.iteration, playing } : { run: { ...run, branch: "" }, playing });
    const { strategy: moves, transform } = from.run;
    // A transformation's ids change with the game's rules.
    const strategy = transform ? (from.iteration ? moves : "") : movesLeft(moves, draft.nodes);
    this.#resumeAt = null;
    this.loading = game;
    const outcome = await player.load({ ...from.run, game, strategy }, from);
    this.loading = "";
    if (outcome === "shown") this.shown = this.session.address = game;
    else this.#running = "";
  }
}
