/** @import { Source } from "../core/types.js" */
/** @import { Job } from "./job.js" */
/** @import { Order } from "./order.js" */
/** @import { Take } from "./recording/recorder.js" */
import { playOf } from "../core/inspection.js";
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

/** @param {Source} source @param {Order} order @param {Job} job */
function recordFor(source, { format, run, setting, start, count, inspected }, job) {
  const { scene } = setting.geometry;
  const extras =
    format === FORMATS.html
      ? { inspected: inspected && count <= mostInspected(scene) }
      : { selection: [setting.selection?.node, setting.selection?.successor].filter(Boolean) };
  return record(source, { run, start, count, focus: scene.focus, ...extras }, job);
}

/** @param {Source} source @param {Order} order @param {Take[]} takes @param {Job} job */
function rangeFile(source, order, takes, job) {
  if (order.format === FORMATS.html) return toHtml(source, order, takes, job);
  const shots = takes.map(({ frame, selected }) => ({
    frame,
    highlight: selected ? playOf(selected) : null,
  }));
  const sheet = new Sheet(
    order.setting,
    takes.map(({ frame }) => frame),
  );
  return order.format === FORMATS.gif ? toGif(sheet, shots, job, order) : toPdf(sheet, shots, job);
}

/**
 * The file that an order asks for.
 * @param {Source} source
 * @param {Order} order
 * @param {Job} job
 * @returns {Promise<{name: string, file: Blob}>}
 */
export async function makeFile(source, order, job) {
  if (!order.format.limit) return { name: fileName(order), file: await frameFile(order) };
  const takes = await recordFor(source, order, job);
  return {
    name: fileName({ ...order, count: takes.length }),
    file: await rangeFile(source, order, takes, job),
  };
}
