// A journey is painted on a canvas, which stands in for the drawing's elements: to move hundreds of those takes
// the browser several refreshes. Unseen, they are meanwhile made as they will be in the end.
/** @import { Point } from "../core/types.js" */
/** @import { Stamp } from "./stamps.js" */
/** @import { Traveller } from "./travellers.js" */
import { zoomTransform } from "d3-zoom";
import { between, distance } from "../geometry/route.js";
import { html } from "../ui/dom.js";
import { paintMark } from "./canvas.js";
import { Stamps } from "./stamps.js";
import { pageTheme, paletteOf, penOf } from "./theme.js";
import { matched } from "./travellers.js";

/** @typedef {Traveller & {stamp?: Stamp}} Packed */

/** Bounds the memory of the stamps, however far one has zoomed in: pixels a unit, times the root of their number. */
const MAX_DETAIL = 40;
/** When more than this move, lines are thin on the way: wide and dashed ones take three times as long to paint. */
const MAX_PAINTED_IN_FULL = 200;

/** @param {number} time From 0 to 1. */
const eased = (time) => (1 - Math.cos(Math.PI * time)) / 2;

export class Journey {
  #canvas = html("canvas", { class: "journey", "aria-hidden": "true" });
  /** What stays where it is, painted once. */
  #still = html("canvas");
  #stamps = new Stamps();
  /** @type {(Packed & {stays: boolean})[]} */
  #travellers = [];
  #share = 1;
  #painted = { view: "", share: 0 };
  #size = [0, 0];
  #refresh = 0;
  #duration = 0;
  #arrival = 0;

  /** @param {HTMLElement} surface It has the class `travelling` meanwhile. @param {() => boolean} mayEnd Whether the elements are ready. */
  constructor(surface, mayEnd) {
    this.surface = surface;
    this.mayEnd = mayEnd;
  }

  /** How many milliseconds remain. */
  get left() {
    return Math.max(0, this.#arrival - performance.now());
  }

  /** Give each node its stamp, and each line its points. @param {Iterable<Traveller>} travellers @param {number} scale Pixels a unit, in the end. @param {number} nodes How many. */
  *pack(travellers, scale, nodes) {
    // At twice the screen's resolution, a stamp is sharp between pixels too.
    const detail = Math.min(2 * scale * devicePixelRatio, MAX_DETAIL / Math.sqrt(nodes));
    /** @type {Packed[]} */
    const packed = [];
    for (const each of travellers) {
      const [from, to] = each.from ? matched(each.from, each.to) : [null, each.to];
      packed.push({ ...each, from, to, stamp: each.bent ? undefined : this.#stamps.of(each.marks, detail) });
      yield;
    }
    this.#stamps.age();
    return packed;
  }

  /** Call it before `start`, while the page is still laid out: afterwards that would take as long as painting. */
  measure() {
    this.#size = [this.surface.clientWidth, this.surface.clientHeight];
  }

  end() {
    cancelAnimationFrame(this.#refresh);
    [this.#travellers, this.#arrival] = [[], 0];
    this.#canvas.remove();
    this.surface.classList.remove("travelling");
  }

  /**
   * Whatever is still on its way goes on from where it has got to.
   * @param {Packed[]} travellers
   * @param {number} milliseconds
   * @param {(point: Point) => Point} carried Where a point of the earlier drawing is in this one, if it stays put on screen.
   */
  start(travellers, milliseconds, carried) {
    const underWay = this.#share < 1 ? this.#travellers : [];
    const reached = new Map(underWay.map((each) => [each.name, this.#pointsOf(each)]));
    this.#travellers = travellers.map((traveller) => {
      const start = (reached.get(traveller.name) ?? traveller.from)?.map(carried);
      const [from, to] = matched(start ?? traveller.to, traveller.to);
      const stays = Boolean(start) && from.every((point, at) => distance(point, to[at]) < 0.01);
      return { ...traveller, from: start ? from : null, to, stays };
    });
    const duration = this.#travellers.every(({ stays }) => stays) ? 0 : milliseconds;
    [this.#duration, this.#arrival] = [duration, performance.now() + duration];
    [this.#share, this.#painted.view] = [duration ? 0 : 1, ""];
    // Text on a canvas that is in the page would have the browser lay the page out first.
    this.#canvas.remove();
    this.#paint();
    this.surface.append(this.#canvas);
    this.surface.classList.add("travelling");
    let begun = 0;
    /** @param {number} now */
    const step = (now) => {
      begun ||= now;
      this.#share = now - begun >= duration ? 1 : eased((now - begun) / duration);
      if (this.#share === 1 && this.mayEnd()) return this.end();
      this.measure();
      this.#paint();
      this.#refresh = requestAnimationFrame(step);
    };
    cancelAnimationFrame(this.#refresh);
    this.#refresh = requestAnimationFrame(step);
  }

  /** @param {Traveller} traveller */
  #pointsOf({ from, to }) {
    return from?.map((point, at) => between(point, to[at], this.#share)) ?? to;
  }

  #paint() {
    const { k, x, y } = zoomTransform(this.surface);
    const [width, height, scale, left, top] = [...this.#size, k, x, y].map(
      (length) => length * devicePixelRatio,
    );
    const [view, share] = [String([width, height, scale, left, top]), this.#share];
    if (view === this.#painted.view && share === this.#painted.share) return;
    /** Setting its size also clears a canvas. @param {HTMLCanvasElement} canvas */
    function cleared(canvas) {
      const pen = penOf(
        Object.assign(canvas, { width: Math.ceil(width) || 1, height: Math.ceil(height) || 1 }),
      );
      pen.setTransform(scale, 0, 0, scale, left, top);
      pen.textRendering = "geometricPrecision";
      return pen;
    }
    if (view !== this.#painted.view) {
      const still = cleared(this.#still);
      for (const each of this.#travellers) if (each.stays) this.#paintOne(still, each);
    }
    this.#painted = { view, share };

    const pen = cleared(this.#canvas);
    const moving = this.#travellers.filter(({ stays }) => !stays);
    for (const each of moving) if (each.ground) this.#paintOne(pen, each);
    pen.globalAlpha = 1;
    pen.resetTransform();
    pen.drawImage(this.#still, 0, 0);
    pen.setTransform(scale, 0, 0, scale, left, top);
    const hurried = this.#duration > 0 && moving.length > MAX_PAINTED_IN_FULL;
    pen.imageSmoothingEnabled = !hurried;
    for (const each of moving) if (!each.ground) this.#paintOne(pen, each, hurried ? 1 / k : 0);
  }

  /** @param {CanvasRenderingContext2D} pen @param {Packed & {stays: boolean}} traveller @param {number} [hairline] The width to which lines are thinned. */
  #paintOne(pen, traveller, hairline = 0) {
    const { from, stays, marks, bent, stamp } = traveller;
    const [points, palette] = [this.#pointsOf(traveller), paletteOf(pageTheme())];
    pen.globalAlpha = from ? 1 : this.#share;
    if (stamp) {
      const [{ image, box, scale }, [[x, y], [right]]] = [stamp, points];
      const [size, grown] = [right - x, (right - x) / scale];
      pen.drawImage(
        image,
        x + size * box.left,
        y + size * box.top,
        grown * image.width,
        grown * image.height,
      );
      return;
    }
    const now = bent && !stays && (this.#share < 1 || hairline) ? bent(points, hairline) : marks;
    for (const mark of now) paintMark(pen, mark, palette);
  }
}
