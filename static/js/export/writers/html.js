// A run as one HTML file: the server's player, with a recording inside.
/** @import { Source } from "../../core/types.js" */
/** @import { Job } from "../job.js" */
/** @import { Order } from "../order.js" */
/** @import { Recording } from "../recording/recorded.js" */
/** @import { Take } from "../recording/recorder.js" */

import { algorithmOf } from "../../core/algorithm.js";
import { base64Of } from "../../core/base64.js";
import { Refused } from "../../core/requests.js";
import { counted } from "../../ui/words.js";
import { mostInspected } from "../order.js";
import { RECORDING_VERSION } from "../recording/recorded.js";
import { gather } from "../recording/recorder.js";

const SLOT = '<script id="recording" type="application/gzip">';

/** A player's file, as a function of the recording that goes into it. @param {string} route @param {Job} job */
export async function fetchPlayer(route, { signal }) {
  const response = await fetch(route, { signal }).catch(() => null);
  signal.throwIfAborted();
  if (response?.ok) {
    const player = await response.text();
    const at = player.lastIndexOf(SLOT) + SLOT.length;
    return (/** @type {string} */ packed) =>
      new Blob([player.slice(0, at), packed, player.slice(at)], { type: "text/html" });
  }
  const message = response ? `the server answered ${response.status}` : "the server cannot be reached";
  throw new Refused({ code: "network", message });
}

/**
 * JSON as gzip in base 64, in which no name can be taken for markup.
 * @param {object} rest
 * @param {Record<string, unknown[]>} lists Its long members, which are equally long or empty.
 * @param {Job} job
 */
export async function pack(rest, lists, job) {
  const lengths = Object.values(lists)
    .map(({ length }) => length)
    .filter(Boolean);
  const packer = new CompressionStream("gzip");
  const packed = new Response(packer.readable).blob();
  const writer = packer.writable.getWriter();
  const encoder = new TextEncoder();
  /** @param {string} words */
  const write = (words) => writer.write(encoder.encode(words));
  // An item at a time: all at once would hold up the page.
  await write(JSON.stringify(rest).slice(0, -1));
  let done = 0;
  for (const [name, items] of Object.entries(lists)) {
    await write(`,"${name}":[`);
    for (const [place, item] of items.entries()) {
      await write((place ? "," : "") + JSON.stringify(item));
      await job.reach("Packing", Math.floor(done++ / lengths.length), lengths[0]);
    }
    await write("]");
  }
  await write("}");
  await writer.close();
  return base64Of(await packed);
}

/** @param {Recording} recording @param {Job} job */
export const packRecording = ({ frames, inspections, ...rest }, job) =>
  pack(rest, { frames, inspections }, job);

/** @param {Source} source @param {Order} order @param {Take[]} takes @param {Job} job */
export async function toHtml(source, order, takes, job) {
  const { run, opened, setting, view, folding, count, speed } = order;
  const { scene } = setting.geometry;
  const fileWith = await fetchPlayer("/api/player", job);
  const timelines =
    view === "game" || order.solution ? [] : await gather(source, { op: "timeline", run, ahead: false }, job);
  const { step, valued } = algorithmOf(opened);
  const most = mostInspected(scene);
  const reason =
    count > most
      ? `for this game they fit into a file of at most ${counted(most, step)}`
      : "it was exported without the inspector";
  const recording = {
    version: RECORDING_VERSION,
    run,
    opened,
    placement: await order.placement(),
    view,
    solution: order.solution ?? undefined,
    unfolded: folding.opened,
    layers: setting.layers,
    spotlight: setting.spotlight,
    speed,
    timeline: timelines.at(-1) ?? null,
    frames: takes.map(({ frame }) => frame),
    inspections: takes.flatMap(({ inspections }) => inspections ?? []),
    uninspected: takes[0].inspections
      ? ""
      : `this file holds no ${valued ? "valuations" : "accounts of nodes"}: ${reason}`,
  };
  return fileWith(await packRecording(recording, job));
}
