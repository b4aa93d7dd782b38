// Asks the server for what each scene of a talk shows, and leaves the page as it is.
/** @import { App } from "../app/app.js" */
/** @import { Frame, Opened } from "../core/types.js" */
/** @import { Job } from "../export/job.js" */
/** @import { Table } from "../paper/figure.js" */
/** @import { Measurement } from "../paper/measurements.js" */
/** @import { Talk, TalkScene } from "../talk/file.js" */
import { settled } from "../core/algorithm.js";
import { Refused, refusalOf } from "../core/requests.js";
import { concluded, foldedFor } from "../core/view.js";
import { follow, gather, seeking } from "../export/recording/recorder.js";
import { memberOf } from "../families/registry.js";
import { previewOf } from "../paper/growth-preview.js";
import { addressOf } from "../talk/games.js";
import { namedIn } from "../talk/names.js";

/** @typedef {{app: App, talk: Talk, job: Job, remark: (fault: Talk["faults"][number]) => void}} TalkOrder */
/** @typedef {Awaited<ReturnType<typeof stage>>} Staged */

/** A frame that takes the server longer than this is given up. */
const PATIENCE_S = 30;

/** @param {TalkOrder} order @param {Record<string, unknown>} request @returns {Promise<Frame>} */
function firstFrame({ app, job }, request) {
  const over = new AbortController();
  const signal = AbortSignal.any([job.signal, over.signal]);
  const report = seeking(job);
  let since = 0;
  return new Promise((resolve, reject) => {
    follow(
      app.source,
      { op: "frames", stride: 1, ...request },
      { signal },
      {
        item(frame) {
          resolve(frame);
          over.abort();
        },
        progress(progress) {
          report?.(progress);
          if (!progress.iteration) return;
          since ||= performance.now();
          const message = `the run does not get there within ${PATIENCE_S} seconds`;
          if (performance.now() - since > 1000 * PATIENCE_S)
            over.abort(new Refused({ code: "too-long", message }));
        },
      },
    ).catch(reject);
  });
}

/** @param {TalkOrder} order @param {string} game */
async function measure({ app, job }, game) {
  const { family, series, maxN } = previewOf(app.catalog, memberOf(game, app.catalog.families)?.family.name);
  const lines = series.map((each) => ({ series: each, known: 0 }));
  job.report("Measuring", 0, 0);
  /** @type {Measurement[]} */
  const points = await gather(app.source, { op: "growth", lines, max_n: maxN, reuse: true }, job);
  return { family, series, maxN, points };
}

/** @param {TalkOrder} order @param {TalkScene} scene */
async function stage(order, scene) {
  const { app, talk, job, remark } = order;
  const { line, slide, directions } = scene;
  /** @param {string} message */
  const tell = (message) => remark({ line, heading: slide.title, message });
  const address = await addressOf(talk, scene, app.catalog.game);
  const { focus, iteration = "1" } = address;
  const look = /** @type {Required<typeof address.view>} */ (address.view);
  /** @type {Opened} */
  const answer = await follow(app.source, { op: "open", run: address.run, focus }, job);
  const [run, opened] = [settled(address.run, answer), foldedFor(look.view, answer, focus)];
  const framing = { run, focus: opened.scene.focus, folded: opened.scene.folded };
  /** @param {{start: string} | {seek: "last"}} destination */
  const frameAt = async (destination) =>
    concluded(await firstFrame(order, { ...framing, ...destination }), opened);
  const first = await frameAt({ start: iteration });
  const { selection, complaint } = namedIn(first.scene ?? opened.scene, slide.spotlight, directions.select);
  if (complaint) tell(complaint);
  /** @type {Table | undefined} */
  const table = slide.figure
    ? await follow(app.source, { op: "figure", number: slide.figure }, job)
    : undefined;
  const chart = slide.chart ? await measure(order, run.game) : undefined;
  /** @returns {Promise<import("../core/types.js").Timeline | null>} */
  const timeline = async () =>
    (await gather(app.source, { op: "timeline", run, ahead: true }, job)).at(-1) ?? null;
  return { scene, look, answer, opened, framing, first, selection, table, chart, frameAt, timeline, tell };
}

/**
 * What `take` makes of each scene. One that the server refuses is named, and left out.
 * @template Taken
 * @param {TalkOrder} order
 * @param {(staged: Staged) => Promise<Taken>} take
 */
export async function eachScene(order, take) {
  const { talk, job, remark } = order;
  /** @type {Taken[]} */
  const taken = [];
  for (const [place, scene] of talk.scenes.entries()) {
    job.scene = { place, count: talk.scenes.length };
    await job.reach("Opening", 0, 0);
    try {
      taken.push(await take(await stage(order, scene)));
    } catch (error) {
      const { code, message } = refusalOf(error);
      if (code === "network") throw error;
      remark({ line: scene.line, heading: scene.slide.title, message: `left out, since ${message}` });
    }
  }
  job.scene = null;
  if (!taken.length) throw new Refused({ code: "bad-input", message: "none of the scenes can be shown" });
  return taken;
}
