/** @import { Frame, Inspection, Listener, Source } from "../../core/types.js" */
/** @import { Job } from "../job.js" */
import { Refused } from "../../core/requests.js";
import { grouped } from "../../ui/words.js";

/** @typedef {{frame: Frame, selected?: Inspection, inspections?: string}} Take */

const CREDIT = 4;

/**
 * Follow a stream to its end, or until the job is cancelled.
 * @param {Source} source
 * @param {Record<string, unknown>} request
 * @param {{signal: AbortSignal}} job
 * @param {Pick<Listener, "item" | "progress">} [listener]
 * @returns {Promise<any>} What it ends with.
 */
export function follow(source, request, { signal }, { item, progress } = {}) {
  return new Promise((end, reject) => {
    signal.throwIfAborted();
    const stream = source.stream(
      { ...request, credit: CREDIT },
      {
        item(data) {
          item?.(data);
          stream.grant();
        },
        progress,
        end,
        refused: (refusal) => reject(new Refused(refusal)),
      },
    );
    signal.addEventListener("abort", () => {
      stream.cancel();
      reject(signal.reason);
    });
  });
}

/** @param {Job} job @returns {Listener["progress"]} */
export const seeking =
  (job) =>
  ({ iteration }) =>
    iteration && job.report(`Seeking, at iteration ${grouped(iteration)}`, 0, 0);

/** All items of a stream. @param {Source} source @param {Record<string, unknown>} request @param {Job} job */
export async function gather(source, request, job) {
  /** @type {any[]} */
  const items = [];
  await follow(source, request, job, { item: (item) => items.push(item) });
  return items;
}

/**
 * Have the server compute a range of iterations. It is shorter than asked if the run ends.
 * @param {Source} source
 * @param {{start: string, count: number} & Record<string, unknown>} request
 * @param {Job} job
 */
export async function record(source, request, job) {
  /** @type {Take[]} */
  const takes = [];
  job.report("Computing", 0, request.count);
  await follow(source, { op: "record", ...request }, job, {
    item(/** @type {Take[]} */ batch) {
      // After a reconnect the stream starts again, and writes over what it had sent.
      for (const take of batch) takes[Number(BigInt(take.frame.iteration) - BigInt(request.start))] = take;
      job.report("Computing", takes.length, request.count);
    },
    progress: seeking(job),
  });
  return takes;
}
