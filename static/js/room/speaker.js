/** @import { App } from "../app/app.js" */
/** @import { Connection } from "../core/connection.js" */
/** @import { Refusal, Solution, State, Stream } from "../core/types.js" */
import { ask } from "../core/requests.js";
import { Watched } from "../core/watched.js";
import { recall, remember } from "../ui/memory.js";

/** The room gets at most this many frames a second, always the newest. */
const CUES_A_SECOND = 15;
const RETRY_MS = 1000;
const TOKEN_BYTES = 16;
const FASTEST = 1e9;
/** The browser keeps the token until the talk is ended, so that a printed link lasts; a tab, whether it shares. */
const TOKEN = "room-token";
const SHARING = "sharing";

/**
 * @typedef {object} Talk
 * @property {string} room
 * @property {{url: string, qr: string}[]} links Empty if nobody else can reach the server.
 * @property {number} followers
 * @property {boolean} linked Whether the server reaches its other processes.
 * @property {string} trouble Why the room does not get the frame on screen.
 */

const newToken = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(TOKEN_BYTES)), (byte) =>
    byte.toString(16).padStart(2, "0"),
  ).join("");

/** Of its scene the server needs only where a neighbourhood's nodes stand. @param {Solution} solution */
const withoutScene = ({ scene: { focus, nodes }, ...claim }) => ({
  ...claim,
  focus,
  places: Object.fromEntries(focus === null ? [] : nodes.map(({ id, position }) => [id, position])),
});

/** The parts of the state that followers get as they are. */
const SHOWN = /** @type {const} */ (["selection", "view", "layout", "unfolded", "layers", "tour"]);

/** What names the speaker's view. The server makes from it all that followers get. @param {State} state */
const cueOf = (state) => ({
  run: state.run,
  iteration: state.frame?.iteration,
  focus: state.opened?.scene.focus,
  folded: state.opened?.scene.folded,
  solution: state.solution && withoutScene(state.solution),
  look: {
    ...Object.fromEntries(SHOWN.map((key) => [key, state[key]])),
    slide: state.tour ? state.slide : null,
    inspecting: state.panel === "inspector",
    speed: state.playing ? Math.min(state.speed, FASTEST) : 0,
  },
});

/** Keeps a room on what this page shows. */
export class Speaker extends Watched {
  /** @type {Talk | null} */
  talk = null;
  /** @type {string | null} */
  #token = null;
  /** @type {{stream: Stream, run: unknown} | null} The one cue under way. */
  #steering = null;
  #outdated = false;
  #sent = 0;
  #timer = 0;

  /** @param {App} app @param {Connection} connection */
  constructor({ store }, connection) {
    super();
    this.store = store;
    this.connection = connection;
    store.watch(
      [...SHOWN, "run", "frame", "timeline", "solution", "slide", "panel", "playing", "speed"],
      () => this.#steerSoon(),
    );
    connection.on("audience", (audience) => this.#update(audience));
    connection.onStatus((online) => online && this.talk && this.#resume());
    const token = recall(SHARING, "sessionStorage");
    if (token) this.start(token).catch(() => this.#forget());
  }

  /** @param {string} [token] */
  async start(token = recall(TOKEN) ?? newToken()) {
    this.#token = token;
    const shared = await ask(this.connection, { op: "share", token, origin: location.origin });
    if (this.#token !== token) return;
    remember(TOKEN, token);
    remember(SHARING, token, "sessionStorage");
    this.talk = { followers: 0, linked: true, trouble: "", ...this.talk, ...shared };
    this.#update({});
    this.#steerSoon();
  }

  end() {
    this.connection.stream({ op: "end-talk", room: this.talk?.room, token: this.#token }, {});
    this.#forget();
  }

  #forget() {
    if (recall(TOKEN) === this.#token) remember(TOKEN, null);
    remember(SHARING, null, "sessionStorage");
    this.#steering?.stream.cancel();
    this.talk = this.#token = this.#steering = null;
    this.#update({});
  }

  /** A server that has restarted may have another address, and knows neither the room nor the run's length. */
  #resume() {
    if (this.#token) this.start(this.#token).catch(() => {});
    const request = { op: "timeline", run: this.store.state.run, credit: 64 };
    this.connection.stream(request, { end: () => this.#steerSoon() });
  }

  /** @param {Partial<Talk>} change */
  #update(change) {
    this.talk &&= { ...this.talk, ...change };
    this.changed();
  }

  /** @param {number} [delay] */
  #steerSoon(delay = this.#sent + 1000 / CUES_A_SECOND - performance.now()) {
    if (!this.talk) return;
    this.#outdated = true;
    // A long seek in a run that the speaker has left must not hold up the next.
    if (this.#steering && this.#steering.run !== this.store.state.run) {
      this.#steering.stream.cancel();
      this.#steering = null;
    }
    if (this.#steering) return;
    clearTimeout(this.#timer);
    // Timers crawl in a tab that is hidden, so none is set without need.
    if (delay > 0) this.#timer = setTimeout(() => this.#steer(), delay);
    else this.#steer();
  }

  #steer() {
    const { state } = this.store;
    if (!this.talk || !state.frame || state.following) return;
    this.#outdated = false;
    this.#sent = performance.now();
    const stream = this.connection.stream(
      { op: "steer", room: this.talk.room, token: this.#token, ...cueOf(state) },
      {
        end: ({ again }) => this.#steered("", again),
        refused: (/** @type {Refusal} */ { code, message }) =>
          code === "ended" ? this.#forget() : this.#steered(message, true),
      },
    );
    this.#steering = { stream, run: state.run };
  }

  /** @param {string} trouble @param {boolean} again */
  #steered(trouble, again) {
    this.#steering = null;
    if (trouble !== this.talk?.trouble) this.#update({ trouble });
    if (this.#outdated) this.#steerSoon();
    else if (again) this.#steerSoon(RETRY_MS);
  }
}
