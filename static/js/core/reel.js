/** @import { Frame, Opened, Refusal, RunSpec, Source, State } from "./types.js" */

/** So many frames are kept once they have been shown, so that a step back need not ask the server. */
const MAX_BEHIND = 16;

/**
 * @typedef {object} Listener
 * @property {(frame: Frame) => void} first
 * @property {() => void} further One more frame lies ahead.
 * @property {(progress: State["progress"]) => void} progress
 * @property {(refusal: Refusal) => void} refused
 */

/** A stream of frames, with a place in it. It grants credit for those that are taken: that is the back-pressure. */
export class Reel {
  /** @type {Frame[]} */
  #frames = [];
  /** Of the frame that is shown. */
  #place = 0;
  /** How many frames were taken and not yet granted; negative after going back. */
  #taken = 0;
  #credit;
  #stream;

  /**
   * @param {Source} source
   * @param {{run: RunSpec, opened: Opened}} target
   * @param {{start?: string, seek?: string}} destination
   * @param {number} stride
   * @param {Listener} listener
   */
  constructor(source, { run, opened }, destination, stride, { first, further, progress, refused }) {
    const { focus, folded } = opened.scene;
    this.stride = stride;
    this.#credit = focus === null && !folded && opened.edges < 2000 ? 8 : 3;
    this.#stream = source.stream(
      { op: "frames", run, ...destination, stride, focus, folded, credit: this.#credit },
      { item: (frame) => (this.#frames.push(frame) === 1 ? first(frame) : further()), progress, refused },
    );
  }

  /** How many frames have come that are not yet shown. */
  get ahead() {
    return Math.max(0, this.#frames.length - 1 - this.#place);
  }

  /** The last of the next frames. @param {number} count @param {boolean} [hurried] Whether more are about to be taken, so that one grant may do for several. */
  take(count, hurried = false) {
    this.#taken += count;
    if (this.#taken > (hurried ? this.#credit / 4 : 0)) {
      this.#stream.grant(this.#taken);
      this.#taken = 0;
    }
    this.#place += count;
    this.#place -= this.#frames.splice(0, this.#place - MAX_BEHIND).length;
    return this.#frames[this.#place];
  }

  /** The iteration before the one that is shown, if it is at hand. */
  takeBack() {
    if (this.stride !== 1 || !this.#place) return undefined;
    this.#taken -= 1;
    return this.#frames[--this.#place];
  }

  cancel() {
    this.#stream.cancel();
  }
}
