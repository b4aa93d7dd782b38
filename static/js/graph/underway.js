// Travellers as pixels, at some share of their way.
/** @import { Point } from "../core/types.js" */
/** @import { Stamp } from "./stamps.js" */
/** @import { Traveller } from "./travellers.js" */
import { between } from "../geometry/route.js";
import { paintMark } from "./canvas.js";
import { pageTheme, paletteOf } from "./theme.js";

/** @typedef {Traveller & {stamp?: Stamp}} Packed */
/** @typedef {CanvasRenderingContext2D} Pen */

/** In pixels. Only a line of under one is quick to paint. */
const HAIRLINE = 0.99;
/** How far from its centre a node's marks may reach. */
const NODE_REACH = 150;

/** @param {Traveller} traveller @param {number} share */
export const pointsOf = ({ from, to }, share) =>
  from?.map((point, at) => between(point, to[at], share)) ?? to;

/** How clearly what is new is seen. @param {number} share */
const fadedIn = (share) => Math.sqrt(share);

/** For want of a stamp that will do. @param {Pen} pen @param {Packed} node @param {Point} at @param {number} size */
function paintNode(pen, { marks }, at, size) {
  const place = pen
    .getTransform()
    .translate(...at)
    .scale(size);
  const [{ width, height }, reach] = [pen.canvas, NODE_REACH * place.a];
  if (Math.min(place.e, place.f, width - place.e, height - place.f) < -reach) return;
  pen.save();
  pen.setTransform(place);
  for (const mark of marks) paintMark(pen, mark, paletteOf(pageTheme()));
  pen.restore();
}

/** @param {Pen} pen @param {Packed[]} travellers @param {number} share */
export function paintFully(pen, travellers, share) {
  const [theme, scale] = [pageTheme(), pen.getTransform().a];
  const palette = paletteOf(theme);
  let alpha = 1;
  for (const traveller of travellers) {
    const { from, marks, bent, stamp } = traveller;
    const [points, wanted] = [pointsOf(traveller, share), from ? 1 : fadedIn(share)];
    if (alpha !== wanted) pen.globalAlpha = alpha = wanted;
    const size = points[1][0] - points[0][0];
    if (bent) for (const mark of share < 1 ? bent(points) : marks) paintMark(pen, mark, palette);
    else if (stamp?.theme === theme && stamp.scale >= scale) stamp.print(pen, points[0], size);
    else paintNode(pen, traveller, points[0], size);
  }
  pen.globalAlpha = 1;
}

/** @param {Pen} pen @param {Point[]} from @param {Point[]} to @param {number} share */
function trace(pen, from, to, share) {
  for (let at = 0; at < to.length; at++) {
    const x = from[at][0] + share * (to[at][0] - from[at][0]);
    const y = from[at][1] + share * (to[at][1] - from[at][1]);
    if (at) pen.lineTo(x, y);
    else pen.moveTo(x, y);
  }
}

/** Lines of which there are many are thin, and those of one colour are one path. @param {Pen} pen @param {Packed[]} travellers @param {number} share */
export function paintQuickly(pen, travellers, share) {
  const lines = travellers.filter(({ thread }) => thread);
  const first = lines.length ? travellers.indexOf(lines[0]) : 0;
  paintFully(pen, travellers.slice(0, first), share);
  pen.lineWidth = (HAIRLINE * devicePixelRatio) / pen.getTransform().a;
  pen.setLineDash([]);
  for (const colour of new Set(lines.map(({ thread }) => thread))) {
    pen.strokeStyle = paletteOf(pageTheme())[colour ?? "ink"];
    for (const isNew of [true, false]) {
      pen.globalAlpha = isNew ? fadedIn(share) : 1;
      pen.beginPath();
      for (const { thread, from, to } of lines)
        if (thread === colour && !from === isNew) trace(pen, from ?? to, to, share);
      pen.stroke();
    }
  }
  const others = travellers.slice(first).filter(({ thread }) => !thread);
  paintFully(pen, others, share);
}
