// A run as one HTML file: the server's player, with a recording inside.
/** @import { Source, Timeline } from "../../core/types.js" */
/** @import { Job } from "../job.js" */
/** @import { Order } from "../order.js" */
/** @import { Recording } from "../recording/recorded.js" */
/** @import { Take } from "../recording/recorder.js" */
import { algorithmOf } from "../../core/algorithm.js";
import { Refused } from "../../core/requests.js";
import { counted } from "../../ui/words.js";
import { mostInspected } from "../order.js";
import { RECORDING_VERSION } from "../recording/recorded.js";
import { follow } from "../recording/recorder.js";

const SLOT = '<script id="recording" type="application/gzip">';

/** @param {AbortSignal} signal */
async function fetchPlayer(signal) {
  const response = await fetch("/api/player", { signal }).catch(() => null);
  signal.throwIfAborted();
  if (response?.ok) return response.text();
  const message = response ? `the server answered ${response.status}` : "the server cannot be reached";
  throw new Refused({ code: "network", message });
}

/** JSON as gzip in base 64, in which no name can be taken for markup. @param {Recording} recording @param {Job} job */
async function pack({ frames, inspections, ...rest }, job) {
  const packer = new CompressionStream("gzip");
  const packed = new Response(packer.readable).blob();
  const writer = packer.writable.getWriter();
  const encoder = new TextEncoder();
  /** @param {string} words */
  const write = (words) => writer.write(encoder.encode(words));
  // An item at a time: all at once would hold up the page.
  await write(JSON.stringify(rest).slice(0, -1));
  let done = 0;
  for (const [name, items] of Object.entries({ frames, inspections })) {
    await write(`,"${name}":[`);
    for (const [place, item] of items.entries()) {
      await write((place ? "," : "") + JSON.stringify(item));
      await job.reach("Packing", Math.floor(done++ / (inspections.length ? 2 : 1)), frames.length);
    }
    await write("]");
  }
  await write("}");
  await writer.close();
  const reader = new FileReader();
  reader.readAsDataURL(await packed);
  await new Promise((loaded) => reader.addEventListener("loadend", loaded));
  return String(reader.result).split(",")[1];
}

/** @param {Source} source @param {Order} order @param {Take[]} takes @param {Job} job */
export async function toHtml(source, order, takes, job) {
  const { run, opened, setting, view, folding, count, speed } = order;
  const { scene } = setting.geometry;
  const player = await fetchPlayer(job.signal);
  /** @type {Timeline[]} */
  const timelines = [];
  if (view !== "game")
    await follow(source, { op: "timeline", run, ahead: false }, job, {
      item: (found) => timelines.push(found),
    });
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
    unfolded: folding.opened,
    layers: setting.layers,
    speed,
    timeline: timelines.at(-1) ?? null,
    frames: takes.map(({ frame }) => frame),
    inspections: takes.flatMap(({ inspections }) => inspections ?? []),
    uninspected: takes[0].inspections
      ? ""
      : `this file holds no ${valued ? "valuations" : "accounts of nodes"}: ${reason}`,
  };
  const at = player.lastIndexOf(SLOT) + SLOT.length;
  return new Blob([player.slice(0, at), await pack(recording, job), player.slice(at)], { type: "text/html" });
}
