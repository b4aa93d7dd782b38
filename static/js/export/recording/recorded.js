// A recorded run: how it is packed, and how it answers the views in place of a server.
/** @import { Frame, Inspection, Layers, Listener, Opened, Placement, RunSpec, Selection, Solution, Source, Timeline, View } from "../../core/types.js" */

import { unpack } from "../../core/base64.js";
import { Refused } from "../../core/requests.js";
import { stackOf } from "../../picture/stack.js";

/**
 * @typedef {object} Recording
 * @property {number} version
 * @property {RunSpec} run
 * @property {Opened} opened
 * @property {Placement | null} placement The graph's. The folded overview of a big game has none.
 * @property {View} [view]
 * @property {Solution} [solution] A dropped one, which then is all that the file shows.
 * @property {string[]} [unfolded]
 * @property {Layers} layers
 * @property {string[] | null} [spotlight] The ids of the nodes that stay bright.
 * @property {number} speed
 * @property {Timeline | null} timeline The bare game has none.
 * @property {Frame[]} frames Of consecutive iterations.
 * @property {string[]} inspections Each frame's, packed by themselves; or none.
 * @property {string} uninspected Why there are none.
 * @property {Inspection[]} [selected] In a talk, each frame's inspection of what its scene selects.
 * @property {Selection | null} [selection] What that is.
 * @property {unknown} [table] In a talk, the answer to `figure`.
 * @property {unknown[]} [growth] In a talk, the points of the chart.
 */

export const RECORDING_VERSION = 1;
/** Flat out, a recording of any length takes at most this many frames. */
const FLAT_OUT_FRAMES = 600;

/** The first release knew one family, which it did not name, and told the winners only in the outcome. @param {any} recording @returns {Recording} */
function completed({ opened, frames, ...rest }) {
  const scene = { family: opened.scene.bits ? "friedmann" : null, ...opened.scene };
  /** @param {Pick<Frame, "outcome">} frame */
  const withWinners = (frame) => ({ winners: frame.outcome?.winners, ...frame });
  return { ...rest, opened: { ...opened, scene }, frames: frames.map(withWinners) };
}

/** @param {string} packed @returns {Promise<Recording>} */
export async function readRecording(packed) {
  const recording = completed(await unpack(packed));
  // JSON has no infinity.
  return { ...recording, speed: recording.speed ?? Number.POSITIVE_INFINITY };
}

/** @implements {Source} */
export class RecordedSource {
  /** @param {Recording} recording */
  constructor(recording) {
    this.recording = recording;
    this.last = recording.frames.length - 1;
  }

  /** @type {Source["stream"]} */
  stream(request, listener) {
    const items = this.#items(request);
    let credit = Number(request.credit ?? 1);
    let open = true;
    /** @template {keyof Listener} Ending @param {Ending} ending @param {any} data */
    const finish = (ending, data) => {
      if (!open) return;
      open = false;
      listener[ending]?.(data);
    };
    let ended = false;
    const flow = () => {
      while (open && credit > 0 && !ended) {
        const { done, value } = items.next();
        credit -= 1;
        ended = Boolean(done);
        if (!done) listener.item?.(value);
        else {
          this.#answer(request).then(
            (answer) => finish("end", answer),
            (error) =>
              finish("refused", error.refusal ?? { code: "damaged", message: "the recording is damaged" }),
          );
        }
      }
    };
    // As over a socket, no answer comes before the asker has the stream.
    queueMicrotask(flow);
    return {
      grant(count = 1) {
        credit += count;
        queueMicrotask(flow);
      },
      cancel() {
        open = false;
      },
    };
  }

  /** A recording is never offline. */
  onStatus() {}

  /** The place of the recorded frame that is nearest to an iteration. @param {string} iteration */
  #place(iteration = "1") {
    const ahead = Number(BigInt(iteration) - BigInt(this.recording.frames[0].iteration));
    return Math.max(0, Math.min(ahead, this.last));
  }

  /** @param {number} from @param {string | undefined} seek */
  #seek(from, seek) {
    if (!seek) return from;
    const calls = this.recording.frames.map((frame) => stackOf(frame).at(-1));
    /** @param {number} place */
    const deeper = (place) => (calls[place]?.depth ?? 0) - (calls[from]?.depth ?? 0);
    /** @type {Record<string, (place: number) => boolean>} */
    const stops = {
      into: (place) => calls[place]?.start === this.recording.frames[place].iteration,
      over: (place) => deeper(place) <= 0,
      out: (place) => deeper(place) < 0,
    };
    if (stops[seek])
      return [...calls.keys()].find((place) => place > from && stops[seek](place)) ?? this.last;
    const bits = this.recording.frames.map(({ counter }) => counter?.bits);
    const ticks = [...bits.keys()].filter((place) => place > 0 && bits[place] !== bits[place - 1]);
    if (seek === "previous-tick") return ticks.findLast((place) => place < from) ?? 0;
    if (seek === "next-tick") return ticks.find((place) => place > from) ?? this.last;
    return this.last;
  }

  /** @param {Record<string, any>} request @returns {Generator<unknown>} */
  *#items({ op, start, seek, stride }) {
    const { frames, timeline, growth = [] } = this.recording;
    if (op === "growth") yield* growth;
    if (op === "timeline" && timeline) yield timeline;
    if (op !== "frames") return;
    const step = stride || Math.ceil(frames.length / FLAT_OUT_FRAMES);
    for (let place = this.#seek(this.#place(start), seek); place < this.last; place += step)
      yield frames[place];
    yield frames[this.last];
  }

  /** @param {Record<string, any>} request */
  async #answer({ op, run, start, count, iteration, node, successor }) {
    const { opened, frames, table } = this.recording;
    if (op === "figure") return table;
    if (op === "open" && run.game !== this.recording.run.game)
      throw new Refused({ code: "unrecorded", message: "that game is not in this file" });
    if (op === "open") return opened;
    if (op === "inspect") return this.#inspect(iteration, node, successor);
    if (op !== "log") return null;
    const first = this.#place(start);
    return frames.slice(first, first + count).map(({ caption }) => caption);
  }

  /** @param {string} iteration @param {string} id @param {string} [successor] @returns {Promise<Inspection>} */
  async #inspect(iteration, id, successor) {
    const { inspections, uninspected, selection, selected } = this.recording;
    if (selected && selection?.node === id && selection.successor === successor)
      return selected[this.#place(iteration)];
    if (!inspections.length) throw new Refused({ code: "unrecorded", message: uninspected });
    /** @type {{mentions: Inspection["mentions"], nodes: Inspection[]}} */
    const { mentions, nodes } = await unpack(inspections[this.#place(iteration)]);
    const inspection = nodes.find(({ node }) => node === id);
    if (!inspection) throw new Refused({ code: "unrecorded", message: `node ${id} is not in this file` });
    const onward = nodes.find(({ node }) => node === successor)?.play;
    return { ...inspection, mentions, detour: onward ? [id, ...onward] : [] };
  }
}
