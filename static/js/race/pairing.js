/** @import { Frame, Listener, RunSpec, Source, Stream } from "../core/types.js" */

/** @typedef {{op: string, run: RunSpec, start: string, seek?: string, stride: number, credit: number}} FramesRequest */

/** @param {Frame} first @param {Frame} second */
const byIteration = (first, second) => Number(BigInt(first.iteration) - BigInt(second.iteration));

/**
 * Both runs at one iteration. It reads as the frame of the side that is still running, so that it has an
 * outcome only when both have ended.
 * @param {RunSpec[]} runs
 * @param {Frame[]} frames
 * @returns {Frame}
 */
function pair(runs, frames) {
  const lead = frames.find(({ outcome }) => !outcome) ?? frames.toSorted(byIteration)[1];
  const text = frames
    .map(({ caption }, side) => `${runs[side].policy || runs[side].algorithm}: ${caption.text}`)
    .join(" ");
  return {
    ...lead,
    caption: { ...lead.caption, text },
    sides: frames.map((frame, side) => ({ run: runs[side], frame })),
  };
}

/** One stream of paired frames, made of a stream for each run. @implements {Stream} */
class Lockstep {
  /** @type {Stream[]} */
  #streams = [];

  /** @param {Pairing} pairing @param {FramesRequest} request @param {Listener} listener */
  constructor(pairing, request, listener) {
    this.pairing = pairing;
    this.request = request;
    this.listener = listener;
    this.runs = pairing.runsOf(request.run);
    if (request.seek === "next-tick" || request.seek === "previous-tick") this.#seekTick();
    else this.#follow({ start: request.start, seek: request.seek });
  }

  grant(count = 1) {
    for (const stream of this.#streams) stream.grant(count);
  }

  cancel() {
    for (const stream of this.#streams) stream.cancel();
    this.#streams = [];
  }

  /** @param {Partial<FramesRequest>} changes @param {(frame: Frame, side: number) => void} take */
  #askBoth(changes, take) {
    this.cancel();
    this.#streams = this.runs.map((run, side) =>
      this.pairing.source.stream(
        { ...this.request, ...changes, run },
        {
          item: (frame) => take(frame, side),
          progress: this.listener.progress,
          refused: (refusal) => {
            this.cancel();
            this.listener.refused?.(refusal);
          },
        },
      ),
    );
  }

  /** Go to the nearer of the two runs' ticks. */
  #seekTick() {
    const { start, seek } = this.request;
    /** @type {Frame[]} */
    const found = [];
    this.#askBoth({ credit: 1 }, (frame) => {
      if (found.push(frame) < 2) return;
      const [earlier, later] = found.sort(byIteration).map(({ iteration }) => iteration);
      const ahead = seek === "next-tick" && BigInt(earlier) > BigInt(start);
      this.#follow({ start: ahead ? earlier : later, seek: undefined });
    });
  }

  /**
   * A stride of 0 lets each run go at its own speed, so it is passed on only when one is left alone.
   * @param {Frame[]} frames The pair that was given last.
   */
  #strideAfter(frames) {
    return this.request.stride || (frames.some(({ outcome }) => outcome) ? 0 : this.pairing.fullStride());
  }

  /**
   * @param {{start: string, seek: string | undefined}} place
   * @param {Frame[]} [given] The pair at `start`, if it has been given already.
   */
  #follow(place, given = []) {
    const stride = this.#strideAfter(given);
    /** @type {Frame[][]} */
    const queues = [[], []];
    let repeated = given.length > 0;
    this.#askBoth({ ...place, stride }, (frame, side) => {
      const streams = this.#streams;
      queues[side].push(frame);
      while (streams === this.#streams && queues.every((queue) => queue.length)) {
        const frames = queues.map((queue) => (queue[0].outcome ? queue[0] : queue.splice(0, 1)[0]));
        const paired = pair(this.runs, frames);
        const wanted = this.#strideAfter(frames);
        if (paired.outcome) this.cancel();
        else if (wanted > 2 * stride || 2 * wanted < stride)
          this.#follow({ start: paired.iteration, seek: undefined }, frames);
        if (!repeated) this.listener.item?.(paired);
        repeated = false;
      }
    });
  }
}

/**
 * Answers a request for frames with those of two runs in lockstep, so that one Player drives both.
 * The run that ends first stays on its last frame.
 * @implements {Source}
 */
export class Pairing {
  /**
   * @param {Source} source
   * @param {(run: RunSpec) => RunSpec[]} runsOf The two sides' runs, from that of a request.
   * @param {() => number} fullStride How many iterations both can compute between two refreshes of the screen.
   */
  constructor(source, runsOf, fullStride) {
    this.source = source;
    this.runsOf = runsOf;
    this.fullStride = fullStride;
  }

  /** @type {Source["stream"]} */
  stream(request, listener) {
    const asked = /** @type {FramesRequest} */ (request);
    if (asked.op === "frames") return new Lockstep(this, asked, listener);
    return this.source.stream(asked.run ? { ...asked, run: this.runsOf(asked.run)[0] } : asked, listener);
  }

  /** @type {Source["onStatus"]} */
  onStatus(listener) {
    this.source.onStatus(listener);
  }
}
