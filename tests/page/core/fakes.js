// A server and a clock that move only when a test says so.
import { Intents } from "../../../static/js/core/intents.js";
import { Player } from "../../../static/js/core/player.js";
import { DEFAULT_RUN, WritableStore } from "../../../static/js/core/store.js";

export const LAST = 95;
const TICKS = [11, 24, 34, 50, 60, 73, 83];
const REFRESH_MS = 16;

export const ALGORITHMS = {
  improvement: { valued: true, options: { policy: [], initial: [], seed: [], strategy: [], branch: [] } },
  zielonka: { valued: false, options: {} },
  lifting: { valued: false, options: { order: [], seed: [] } },
};

const SEEKS = {
  last: () => LAST,
  "next-tick": (from) => TICKS.find((tick) => tick > from) ?? LAST,
  "previous-tick": (from) => TICKS.findLast((tick) => tick < from) ?? 1,
};

/** Every game runs for 95 iterations and ticks as G_3 does, but for "missing", which is refused. "big" is not drawn whole. */
export class FakeSource {
  streams = [];
  #listeners = [];

  stream(request, listener) {
    const stream = { request, listener, credit: request.credit, open: true };
    this.streams.push(stream);
    return {
      grant: (count = 1) => (stream.credit += count),
      cancel: () => (stream.open = false),
    };
  }

  onStatus(listener) {
    this.#listeners.push(listener);
  }

  setOnline(online) {
    for (const listener of this.#listeners) listener(online);
  }

  get open() {
    return this.streams.filter(({ open }) => open);
  }

  /** Send all that there is credit for, also to the requests that this gives rise to. */
  answer() {
    while (this.open.some((stream) => this.#sendOne(stream)));
  }

  #sendOne(stream) {
    const { request, listener } = stream;
    if (request.op === "frames" && !stream.credit) return false;
    if (request.run.game === "missing") {
      stream.open = false;
      listener.refused({ code: "unknown-game", message: "no such game" });
    } else if (request.op === "open") {
      stream.open = false;
      const focus = request.focus ?? (request.run.game === "big" ? "0" : null);
      const policy = request.run.game === "ladder:3" ? "bland" : "local";
      const algorithms = { algorithm: request.run.algorithm || "improvement", algorithms: ALGORITHMS };
      listener.end({ title: request.run.game, edges: 10, policy, ...algorithms, scene: { focus } });
    } else {
      const start = Number(request.start);
      const next = stream.at ? stream.at + (request.stride || 40) : (SEEKS[request.seek]?.(start) ?? start);
      stream.at = Math.min(next, LAST);
      stream.credit -= 1;
      stream.open = stream.at < LAST;
      const scene = request.folded && { scene: { focus: request.focus, folded: true, at: stream.at } };
      listener.item({ iteration: String(stream.at), outcome: stream.open ? null : {}, ...scene });
    }
    return true;
  }
}

/** Put timers, animation frames and the time under the test's control. Returns what lets time pass. */
export function fakeClock({ mock }, eachMillisecond = () => {}) {
  let now = 0;
  mock.timers.enable({ apis: ["setTimeout"] });
  mock.method(performance, "now", () => now);
  globalThis.requestAnimationFrame = (react) => setTimeout(react, REFRESH_MS);
  globalThis.document = { hidden: false };
  return (milliseconds) => {
    for (const end = now + milliseconds; now < end; ) {
      now += 1;
      mock.timers.tick(1);
      eachMillisecond();
    }
  };
}

/** The core of a page, paused on an iteration of G_3. While `wait` lets time pass, the server answers. */
export function pausedAt(context, iteration, initial = {}) {
  const [store, source, refusals, shown] = [new WritableStore(initial), new FakeSource(), [], []];
  const server = { answers: true };
  const wait = fakeClock(context, () => server.answers && source.answer());
  const player = new Player(store, source, (refusal) => refusals.push(refusal));
  store.watch(["opened"], ({ opened }) => opened && store.set({ geometry: { scene: opened.scene } }));
  store.watch(["frame"], ({ frame }) => frame && shown.push(Number(frame.iteration)));
  player.load(initial.run ?? DEFAULT_RUN, { iteration: String(iteration) });
  source.answer();
  const at = () => Number(store.state.frame.iteration);
  return { store, source, server, player, intents: new Intents(store, player), refusals, shown, wait, at };
}
