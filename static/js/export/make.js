/** @import { Frame, Source } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Job } from "./job.js" */
/** @import { Order } from "./order.js" */
/** @import { Take } from "./recording/recorder.js" */

import { playOf } from "../core/inspection.js";
import { concluded } from "../core/view.js";
import { layOutPlays } from "../plays/geometry.js";
import { FORMATS, fileName, mostInspected } from "./order.js";
import { record } from "./recording/recorder.js";
import { pictureOf, Sheet } from "./sheet/sheet.js";
import { toGif } from "./writers/gif.js";
import { toHtml } from "./writers/html.js";
import { toPdf } from "./writers/pdf.js";
import { toPng } from "./writers/raster.js";
import { toSvg } from "./writers/svg.js";
import { toTikz } from "./writers/tikz.js";

/** @param {Order} order */
function frameFile({ format, setting, shot }) {
  const picture = pictureOf(setting, shot);
  if (format === FORMATS.svg) return toSvg(picture);
  return format === FORMATS.png ? toPng(picture) : toTikz(picture);
}

/** Each frame's plays, laid out as the page would when it plays on. @param {Order} order @param {Frame[]} frames @param {Job} job */
async function forestsOf({ setting, folding }, frames, job) {
  /** @type {Map<Frame, Geometry>} */
  const forests = new Map();
  let previous = setting.geometry;
  for (const frame of frames) {
    await job.reach("Laying out", forests.size, frames.length);
    previous = layOutPlays(frame.scene ?? previous.scene, frame, { ...folding, previous });
    forests.set(frame, previous);
  }
  return forests;
}

/**
 * The file that an order asks for.
 * @param {Source} source
 * @param {Order} order
 * @param {Job} job
 * @returns {Promise<{name: string, file: Blob}>}
 */
export async function makeFile(source, order, job) {
  const { format, run, setting, start, count } = order;
  if (!format.limit) return { name: fileName(order), file: await frameFile(order) };
  const { scene } = setting.geometry;
  const extras =
    format === FORMATS.html
      ? { inspected: order.inspected && count <= mostInspected(scene) }
      : { selection: [setting.selection?.node, setting.selection?.successor].filter(Boolean) };
  const request = { run, start, count, focus: scene.focus, folded: scene.folded, ...extras };
  const isStill = order.view === "game" || Boolean(order.solution);
  /** @type {Take[]} */
  const takes = isStill ? [{ frame: order.shot.frame }] : await record(source, request, job);
  if (order.view === "plays") for (const take of takes) take.frame = concluded(take.frame, order.opened);
  const name = fileName({ ...order, count: takes.length });
  if (format === FORMATS.html) return { name, file: await toHtml(source, order, takes, job) };
  const shots = takes.map(({ frame, selected }) => ({
    frame,
    highlight: isStill ? order.shot.highlight : selected ? playOf(selected) : null,
  }));
  const frames = takes.map(({ frame }) => frame);
  const forests = order.view === "plays" && !isStill ? await forestsOf(order, frames, job) : undefined;
  return {
    name,
    file: await (format === FORMATS.gif ? toGif : toPdf)(
      new Sheet(setting, frames, forests),
      shots,
      job,
      order,
    ),
  };
}
