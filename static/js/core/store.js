/** @import { Layers, RunSpec, State } from "./types.js" */

/** @type {Readonly<RunSpec>} */
export const DEFAULT_RUN = {
  game: "friedmann:3",
  algorithm: "",
  order: "",
  policy: "",
  initial: "",
  seed: 0,
  parity: "",
  transform: "",
  branch: "",
  strategy: "",
};
export const DEFAULT_SPEED = 2;
/** @type {Readonly<Layers>} */
export const ALL_LAYERS = { idle: true, reply: true, improving: true, priorities: true, outlines: true };

/** Keeps what is already on screen, so that it is not laid out again. @template T @param {T} fresh @param {T} present */
export const unlessSame = (fresh, present) =>
  JSON.stringify(fresh) === JSON.stringify(present) ? present : fresh;

/** @typedef {Readonly<Pick<WritableStore, "state" | "watch">>} Store What views and features get. */

/** The page's one state. Only core/ writes to it: everything else asks the intents or the player. */
export class WritableStore {
  /** @type {{keys: (keyof State)[], react: (state: State) => void}[]} */
  #watchers = [];

  /** @param {Partial<State>} [initial] */
  constructor(initial = {}) {
    /** @type {State} */
    this.state = {
      run: DEFAULT_RUN,
      opened: null,
      geometry: null,
      frame: null,
      timeline: null,
      playing: false,
      speed: DEFAULT_SPEED,
      progress: null,
      online: true,
      selection: null,
      inspection: null,
      inspectionRefused: "",
      solution: null,
      highlight: null,
      spotlight: null,
      view: null,
      layout: null,
      unfolded: [],
      layers: ALL_LAYERS,
      panel: null,
      tool: "select",
      tour: null,
      slide: null,
      following: false,
      presenting: false,
      embedded: false,
      extras: {},
      ...initial,
    };
  }

  /** @param {Partial<State>} patch */
  set(patch) {
    const keys = /** @type {(keyof State)[]} */ (Object.keys(patch));
    const changed = keys.filter((key) => patch[key] !== this.state[key]);
    this.state = { ...this.state, ...patch };
    for (const watcher of this.#watchers) {
      if (watcher.keys.some((key) => changed.includes(key))) watcher.react(this.state);
    }
  }

  /**
   * React now, and whenever one of the keys changes.
   * @param {(keyof State)[]} keys
   * @param {(state: State) => void} react
   */
  watch(keys, react) {
    this.#watchers.push({ keys, react });
    react(this.state);
  }
}
