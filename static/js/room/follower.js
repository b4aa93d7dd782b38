/** @import { App } from "../app/app.js" */
/** @import { Connection } from "../core/connection.js" */
/** @import { Frame, Opened, SpeakersView } from "../core/types.js" */

import { concluded, openedAt } from "../core/view.js";
import { Watched } from "../core/watched.js";

const ROOM_ID = /^[a-z2-7]{16}$/;
/** Half the server's window, so that it never waits for a page that keeps up. */
const ACKNOWLEDGE_EVERY = 8;
const DRAFT_WAIT_MS = 750;

/** @typedef {"joining" | "waiting" | "live" | "away" | "ended" | "unknown"} Status */

/** Shows what a room's speaker shows. The address has `room`, and `alone` while the follower explores. */
export class Follower extends Watched {
  /** @type {string | null} */
  room = null;
  /** @type {Status} */
  status = "joining";
  /** @type {Partial<SpeakersView>} The parts that have arrived since the last screen refresh. */
  #fresh = {};
  #unacknowledged = 0;
  /** The first acknowledgement comes early by chance, so that a whole hall does not answer the same frame. */
  #acknowledgeAt = 0;
  #refresh = 0;
  /** @type {Frame | null} The last frame on screen that the user did not ask for. */
  #shown = null;
  /** @type {Opened | null} As the room sent it, without a folded frame's scene. */
  #opened = null;

  /** @param {App} app @param {Connection} connection */
  constructor(app, connection) {
    super();
    this.app = app;
    this.store = app.store;
    this.connection = connection;
    connection.on("room", (message) => this.#receive(message));
    connection.onStatus((online) => {
      if (!online && this.status === "live") this.#setStatus("joining");
      if (online && this.store.state.following) this.#enter();
    });
    // After a restart only the speaker's page can bring a draft back, and it may reconnect later than this one.
    connection.suppliers.push(() =>
      this.room ? new Promise((resolve) => setTimeout(resolve, DRAFT_WAIT_MS)) : null,
    );
    app.addressHandlers.unshift(({ view }) => {
      const { room = null, alone } = view.extras ?? {};
      this.room = room;
      if (room && !alone) this.join();
      else this.#stop();
      return this.store.state.following;
    });
    // Whoever gets a frame some other way, say by dropping a file, is exploring.
    this.store.watch(["frame"], ({ frame, following }) => {
      if (following && frame !== this.#shown) this.#stop();
    });
  }

  join() {
    this.#shown = this.store.state.frame;
    this.app.intents.followSpeaker();
    this.#setStatus(ROOM_ID.test(this.room ?? "") ? "joining" : "unknown");
    this.#enter();
  }

  /** Go on alone from the frame on screen. */
  leave() {
    const { run, frame, opened } = this.store.state;
    this.#stop();
    // The room spells out the usual start, which would then stay chosen in the next game.
    const initial = run.initial === "reward" && !opened?.ownStart ? "" : run.initial;
    if (frame)
      this.app.intents.openRun(
        { ...run, initial },
        { iteration: frame.iteration, focus: opened?.scene.focus },
      );
    else this.app.intents.openGame(this.app.catalog.game);
  }

  #stop() {
    if (this.status === "ended" || this.status === "unknown") this.room = null;
    if (this.store.state.following) {
      this.connection.tell("follow", { room: null });
      this.app.intents.exploreAlone(this.room);
    }
    this.#setStatus("joining");
  }

  #enter() {
    this.#fresh = {};
    this.#unacknowledged = 0;
    this.#acknowledgeAt = 1 + Math.floor(Math.random() * ACKNOWLEDGE_EVERY);
    if (this.status !== "unknown") this.connection.tell("follow", { room: this.room });
  }

  /** @param {Status} status */
  #setStatus(status) {
    this.status = status;
    this.changed();
  }

  /** @param {Partial<SpeakersView> & {room: string, status?: Status}} message */
  #receive({ room, status, ...parts }) {
    if (room !== this.room || !this.store.state.following) return;
    Object.assign(this.#fresh, parts);
    this.#unacknowledged += 1;
    // A restarted server has forgotten that the talk ended.
    if (status && !(status === "waiting" && this.status === "ended")) this.#setStatus(status);
    // A page that is hidden or slow draws and acknowledges less often, and so is sent less.
    this.#refresh ||= requestAnimationFrame(() => {
      this.#refresh = 0;
      if (this.store.state.following) this.#show();
    });
  }

  #show() {
    const view = this.#fresh;
    this.#fresh = {};
    if (this.#unacknowledged >= this.#acknowledgeAt) {
      this.connection.tell("seen", { count: this.#unacknowledged });
      this.#unacknowledged = 0;
      this.#acknowledgeAt = ACKNOWLEDGE_EVERY;
    }
    this.#opened = view.opened ?? this.#opened;
    const frame = view.frame && concluded(view.frame, this.#opened);
    this.#shown = frame ?? this.#shown;
    const changesScene = view.opened || view.frame?.scene || (view.frame && this.store.state.frame?.scene);
    const opened = changesScene && this.#opened ? openedAt(this.#opened, this.#shown) : undefined;
    this.app.intents.showSpeakersView({ ...view, frame, opened });
  }
}
