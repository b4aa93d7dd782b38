/** @import { App } from "../app.js" */
/** @import { Connection } from "../core/connection.js" */
/** @import { Frame, Inspection, Layers, Opened, RunSpec, Selection, State, Timeline } from "../core/types.js" */

import { DEFAULT_SPEED } from "../core/store.js";
import { playOf } from "../inspector/inspector.js";

const ROOM_ID = /^[a-z2-7]{16}$/;
/** Half the server's window, so that it never waits for a page that keeps up. */
const ACKNOWLEDGE_EVERY = 8;

/** @typedef {"joining" | "waiting" | "live" | "away" | "ended" | "unknown"} Status */
/** @typedef {{selection: Selection | null, layers: Layers, tour: string | null, inspecting: boolean, speed: number}} Look */
/** @typedef {{run: RunSpec, opened: Opened, timeline: Timeline, look: Look, frame: Frame, inspection: Inspection | null}} Picture */

/** Keeps what is already on screen, so that it is not laid out again. @template T @param {T} fresh @param {T} present */
const unlessSame = (fresh, present) => (JSON.stringify(fresh) === JSON.stringify(present) ? present : fresh);

/** Shows what a room's speaker shows. The address has `room`, and `alone` while the follower explores. */
export class Follower {
  /** @type {string | null} */
  room = null;
  /** @type {Status} */
  status = "joining";
  /** @type {(() => void)[]} */
  #watchers = [];
  /** @type {Partial<Picture>} The parts that have arrived since the last screen refresh. */
  #fresh = {};
  #unacknowledged = 0;
  #refresh = 0;
  /** @type {Frame | null} The last frame on screen that the user did not ask for. */
  #shown = null;
  #inspecting = false;

  /** @param {App} app @param {Connection} connection */
  constructor(app, connection) {
    this.app = app;
    this.store = app.store;
    this.connection = connection;
    connection.on("room", (message) => this.#receive(message));
    connection.onStatus((online) => online && this.store.state.following && this.#enter());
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

  /** React now, and whenever the room or its status changes. @param {() => void} react */
  watch(react) {
    this.#watchers.push(react);
    react();
  }

  join() {
    const { alone: _, ...extras } = this.store.state.extras;
    this.app.player.detach();
    this.#shown = this.store.state.frame;
    this.#inspecting = false;
    this.store.set({ following: true, extras, panel: null, tool: "select" });
    this.#setStatus(ROOM_ID.test(this.room ?? "") ? "joining" : "unknown");
    this.#enter();
  }

  /** Go on alone from the frame on screen. */
  leave() {
    const { run, frame, opened } = this.store.state;
    this.#stop();
    this.store.set({ tour: null });
    if (frame) this.app.player.load(run, { iteration: frame.iteration, focus: opened?.scene.focus });
    else this.app.openGame(this.app.catalog.game);
  }

  #stop() {
    const { following, extras } = this.store.state;
    if (this.status === "ended" || this.status === "unknown") this.room = null;
    if (following) {
      this.connection.tell("follow", { room: null });
      const { room: _room, alone: _alone, ...others } = extras;
      const words = this.room ? { ...others, room: this.room, alone: "1" } : others;
      this.store.set({ following: false, playing: false, speed: DEFAULT_SPEED, extras: words });
    }
    this.#setStatus("joining");
  }

  #enter() {
    this.#fresh = {};
    this.#unacknowledged = 0;
    if (this.status !== "unknown") this.connection.tell("follow", { room: this.room });
  }

  /** @param {Status} status */
  #setStatus(status) {
    this.status = status;
    for (const react of this.#watchers) react();
  }

  /** @param {Partial<Picture> & {room: string, status?: Status}} message */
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
    const { state } = this.store;
    const { run, opened, timeline, look, frame, inspection } = this.#fresh;
    this.#fresh = {};
    if (this.#unacknowledged >= ACKNOWLEDGE_EVERY) {
      this.connection.tell("seen", { count: this.#unacknowledged });
      this.#unacknowledged = 0;
    }
    this.#shown = frame ?? this.#shown;
    this.store.set({
      ...(run && { run: unlessSame(run, state.run) }),
      ...(opened && { opened: unlessSame(opened, state.opened) }),
      ...(timeline && { timeline }),
      ...(inspection !== undefined && { inspection, highlight: inspection && playOf(inspection) }),
      ...(look && this.#lookingLike(look)),
      frame: this.#shown,
    });
  }

  /** @param {Look} look @returns {Partial<State>} */
  #lookingLike({ selection, layers, tour, inspecting, speed }) {
    const { state } = this.store;
    // A follower who has closed the inspector keeps it closed, until the speaker opens it anew.
    const panel = inspecting === this.#inspecting ? state.panel : inspecting ? "inspector" : null;
    this.#inspecting = inspecting;
    return {
      selection: unlessSame(selection, state.selection),
      layers: unlessSame(layers, state.layers),
      tour,
      panel,
      playing: speed > 0,
      speed: speed || DEFAULT_SPEED,
    };
  }
}
