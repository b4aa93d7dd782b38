// How long the picture may take to change.
/** @import { Store } from "../core/store.js" */
/** @import { State } from "../core/types.js" */
import { mayAnimate } from "../ui/dom.js";

const MAX_ANIMATED_SPEED = 8;
/** The share of the time between two steps that an animation takes. */
const ANIMATED_SHARE = 0.6;
/** One that begins late is over so long before the next step. */
const LEEWAY_MS = 30;

/** @param {State} state */
export const isWatchable = ({ playing, speed }) => !playing || speed <= MAX_ANIMATED_SPEED;

/** Whether plays are only fitted to a window of another size. @param {State} state @param {State} shown */
export const isRefitted = (state, shown) =>
  state.frame === shown.frame &&
  state.geometry?.compact &&
  shown.geometry?.compact &&
  state.unfolded === shown.unfolded &&
  state.selection === shown.selection &&
  state.panel === shown.panel &&
  state.geometry.scene === shown.geometry.scene;

export class Pace {
  #shownAt = 0;
  #steppedAt = 0;
  #onCalm = () => {};

  /** @param {Store} store */
  constructor(store) {
    this.store = store;
    store.watch(["frame"], () => {
      this.#steppedAt = performance.now();
    });
    store.watch(["playing", "speed"], () => this.isHurried || this.#onCalm());
  }

  /** Whether the next step would come before large plays have their elements. */
  get isHurried() {
    return this.store.state.playing && this.store.state.speed > 1;
  }

  /** Settles once the run is no longer hurried, unless it is asked for again. @returns {Promise<void>} */
  calm() {
    return new Promise((resume) => {
      this.#onCalm = resume;
      if (!this.isHurried) resume();
    });
  }

  /** An animation should be over before the next step comes, by the clock or by an impatient key. @param {State} state @param {State} shown */
  allowed(state, shown) {
    const [now, last] = [performance.now(), this.#shownAt];
    if (state.frame !== shown.frame) this.#shownAt = now;
    if (!isWatchable(state) || !mayAnimate()) return 0;
    if (state.frame === shown.frame) return Number.POSITIVE_INFINITY;
    return ANIMATED_SHARE * (state.playing ? 1000 / state.speed : now - last);
  }

  /** What is left of such a time, for an animation that begins only now. @param {number} milliseconds */
  left(milliseconds) {
    const { playing, speed } = this.store.state;
    const free = this.#steppedAt + 1000 / speed - LEEWAY_MS - performance.now();
    return playing ? Math.max(milliseconds / 2, Math.min(milliseconds, free)) : milliseconds;
  }
}
