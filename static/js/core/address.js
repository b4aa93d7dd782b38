/** @import { Store } from "./store.js" */
/** @import { Layers, RunSpec, Selection, State } from "./types.js" */
import { SPEEDS } from "./speeds.js";
import { ALL_LAYERS, DEFAULT_RUN, DEFAULT_SPEED } from "./store.js";
import { MAX_UNFOLDED } from "./view.js";

const RUN_WORDS = /** @type {(keyof RunSpec)[]} */ (Object.keys(DEFAULT_RUN));
const LAYER_NAMES = /** @type {(keyof Layers)[]} */ (Object.keys(ALL_LAYERS));
const OWN_WORDS = [
  ...RUN_WORDS,
  "iteration",
  "focus",
  "view",
  "layout",
  "unfold",
  "select",
  "hide",
  "speed",
  "tour",
  "present",
  "embed",
];
/** Browsers allow about ten changes of address a second, with some room for bursts. */
const BURST = 40;
const REFILL_MS = 200;
/** A new address keeps the browser busy, so a step in playing is painted first. */
const PAINT_MS = 50;
/** Each change costs the browser a frame or so, which fast playing cannot spare often. */
const FAST_SPEED = 8;
const FAST_MS = 1000;

/**
 * @typedef {object} Address
 * @property {RunSpec} run
 * @property {string | undefined} iteration
 * @property {string | null} focus
 * @property {Partial<State>} view
 * @property {string[]} ignored Words whose values make no sense.
 */

/**
 * @param {string} search
 * @param {string} game What to show if the address names none.
 * @returns {Address}
 */
export function readAddress(search, game) {
  const words = new URLSearchParams(search);
  /** @type {string[]} */
  const ignored = [];
  /** @param {string} word @param {RegExp} form */
  const read = (word, form) => {
    const value = words.get(word) || undefined;
    if (value === undefined || form.test(value)) return value;
    ignored.push(`${word}=${value}`);
    return undefined;
  };
  const named = Object.fromEntries(
    RUN_WORDS.filter((word) => words.get(word)).map((word) => [word, words.get(word)]),
  );
  const [node, successor] = read("select", /^\d+(-\d+)?$/)?.split("-") ?? [];
  const hidden = words.get("hide")?.split(",") ?? [];
  const speed = read("speed", /^(max|\d*\.?\d+)$/);
  const focus = read("focus", /^\d+$/) ?? null;
  return {
    run: {
      ...DEFAULT_RUN,
      game,
      ...named,
      parity: read("parity", /^(max|min)$/) ?? "",
      seed: Number(read("seed", /^(\d{1,15}|[1-8]\d{15})$/) ?? 0),
    },
    iteration: read("iteration", /^\d+$/),
    focus,
    view: {
      // By itself, a focus names a neighbourhood.
      view: /** @type {State["view"]} */ (read("view", /^(graph|plays|game)$/) ?? (focus && "graph")),
      layout: /** @type {State["layout"]} */ (read("layout", /^(force|layered)$/) ?? null),
      unfolded:
        read("unfold", /^\d+(,\d+)*$/)
          ?.split(",")
          .slice(-MAX_UNFOLDED) ?? [],
      selection: node ? { node, successor } : null,
      layers: /** @type {Layers} */ (
        Object.fromEntries(LAYER_NAMES.map((name) => [name, !hidden.includes(name)]))
      ),
      speed:
        speed === "max"
          ? Number.POSITIVE_INFINITY
          : Math.max(SPEEDS[0], Math.min(Number(speed ?? DEFAULT_SPEED), 1e9)),
      tour: words.get("tour"),
      presenting: words.get("present") === "1",
      embedded: words.get("embed") === "1",
      extras: Object.fromEntries([...words].filter(([word]) => !OWN_WORDS.includes(word))),
    },
    ignored,
  };
}

/**
 * A query string that leaves the punctuation of game names and branches readable.
 * @param {Record<string, string | number | null | undefined | false>} words Empty ones are left out.
 */
export function query(words) {
  const kept = Object.entries(words).flatMap(([word, value]) => (value ? [[word, String(value)]] : []));
  return `?${String(new URLSearchParams(kept)).replace(/%(3A|2C|3B|40)/g, (code) => decodeURIComponent(code))}`;
}

/**
 * The words that name a run: its game and policy, and whatever else is not the default.
 * @param {RunSpec} run
 */
export function runWords(run) {
  const named = RUN_WORDS.filter(
    (word) => word === "game" || word === "policy" || run[word] !== DEFAULT_RUN[word],
  );
  return Object.fromEntries(named.map((word) => [word, run[word]]));
}

/** @param {Selection | null} selection */
const selectionWord = (selection) =>
  selection && [selection.node, selection.successor].filter(Boolean).join("-");

/** @param {State} state */
export function writeAddress(state) {
  const { focus, folded } = state.opened?.scene ?? {};
  return query({
    ...runWords(state.run),
    iteration: state.frame?.iteration,
    focus,
    view: focus && folded ? "plays" : !(focus && state.view === "graph") && state.view,
    layout: state.layout,
    unfold: state.unfolded.join(","),
    select: selectionWord(state.selection),
    hide: LAYER_NAMES.filter((name) => !state.layers[name]).join(","),
    speed: state.speed !== DEFAULT_SPEED && (Number.isFinite(state.speed) ? state.speed : "max"),
    tour: state.tour,
    present: state.presenting && "1",
    embed: state.embedded && "1",
    ...state.extras,
  });
}

/**
 * Open the address, now and after Back or Forward, and keep it on the frame that is shown. Another game,
 * or starting the tour, makes a new entry in the browser's history.
 * @param {Store} store
 * @param {() => Promise<unknown>} open Shows what the address names.
 */
export function keepAddress(store, open) {
  let allowance = BURST;
  let refilled = performance.now();
  let timer = 0;
  /** While an address is being opened, the state still is that of the one before. */
  let opening = 0;
  /** @type {State | null} What the present entry was last written from. */
  let written = null;

  async function follow() {
    opening += 1;
    await open();
    opening -= 1;
    written = null;
    write();
  }

  function write() {
    const { frame, run, tour, tool, following } = store.state;
    const address = writeAddress(store.state);
    clearTimeout(timer);
    timer = 0;
    if (!frame || opening) return;
    const moved = written && (tour ? !written.tour : written.run.game !== run.game && tool !== "edit");
    written = store.state;
    if (address !== location.search)
      history[moved && !following ? "pushState" : "replaceState"](null, "", address);
  }

  follow();
  addEventListener("popstate", follow);
  store.watch(
    [
      "run",
      "frame",
      "playing",
      "selection",
      "view",
      "layout",
      "unfolded",
      "layers",
      "speed",
      "tour",
      "presenting",
      "extras",
    ],
    (state) => {
      const now = performance.now();
      allowance = Math.min(BURST, allowance + (now - refilled) / REFILL_MS);
      refilled = now;
      // Playing leaves a reserve, so that the frame on which it stops is written at once.
      const fast = state.playing && state.speed > FAST_SPEED;
      if (!fast && allowance >= (state.playing ? BURST / 2 : 1)) {
        allowance -= 1;
        if (state.playing && written?.run === state.run) timer ||= setTimeout(write, PAINT_MS);
        else write();
      } else if (!timer) {
        allowance -= 1;
        timer = setTimeout(write, fast ? FAST_MS : REFILL_MS);
      }
    },
  );
  addEventListener("beforeunload", write);
}
