// A journey is painted on a canvas, which stands in for the drawing's elements: to move hundreds of those takes
// the browser several refreshes. Unseen, they are meanwhile made as they will be in the end.
/** @import { Point } from "../core/types.js" */
/** @import { ZoomTransform } from "d3-zoom" */
/** @import { Traveller } from "./travellers.js" */
/** @import { Packed } from "./underway.js" */
import { zoomTransform } from "d3-zoom";
import { distance } from "../geometry/route.js";
import { html } from "../ui/dom.js";
import { flush } from "./canvas.js";
import { Stamps } from "./stamps.js";
import { pageTheme, penOf } from "./theme.js";
import { matched } from "./travellers.js";
import { paintFully, paintQuickly, pointsOf } from "./underway.js";

/** @typedef {{canvas: HTMLCanvasElement, sight?: string, holds: Set<Packed>}} Still What stays where it is, painted once, and in which theme and view. */

/** Bounds the memory of the stamps, however far one has zoomed in: pixels a unit, times the root of their number. */
const MAX_DETAIL = 40;
/**
 * When more than this move, most lines are thin on the way: wide and dashed ones take five times as long to paint.
 * A slow journey is looked at more closely, so it allows this many for each of its milliseconds.
 */
const [MAX_PAINTED_IN_FULL, MORE_IF_SLOW] = [200, 0.8];
/** So many of those that stay are painted without a pause. */
const BATCH = 16;
/** A canvas in the page gets so many buffers, one a refresh. Each takes as long as a picture, so it is done before setting out. */
const BUFFERS = 3;

/** @param {number} time From 0 to 1. */
const eased = (time) => (1 - Math.cos(Math.PI * time)) / 2;

/** @param {Traveller} traveller */
const stays = ({ from, to, restless }) =>
  !restless && Boolean(from?.every((point, at) => distance(point, to[at]) < 0.01));

export class Journey {
  #canvas = html("canvas", { class: "journey", "aria-hidden": "true" });
  /** @type {Still} */
  #still = { canvas: html("canvas"), holds: new Set() };
  /** The one that is painted meanwhile, to take its place. @type {Still} */
  #next = { canvas: html("canvas"), holds: new Set() };
  #stamps = new Stamps();
  /** @type {Packed[]} */
  #travellers = [];
  /** Those that the still does not hold. @type {Packed[]} */
  #moving = [];
  #share = 1;
  /** The view and the share that the canvas shows. */
  #painted = "";
  #size = [0, 0];
  #refresh = 0;
  #duration = 0;
  #begun = 0;
  #arrival = 0;
  /** For how many more refreshes the canvas is painted even if nothing has changed. */
  #rehearsals = 0;

  /** @param {HTMLElement} surface It has the class `travelling` meanwhile. @param {() => boolean} mayEnd Whether the elements are ready. */
  constructor(surface, mayEnd) {
    this.surface = surface;
    this.mayEnd = mayEnd;
  }

  /** How many milliseconds remain. */
  get left() {
    return Math.max(0, this.#arrival - performance.now());
  }

  /** Where the nodes are seen, the topmost last; null unless they are on the canvas. */
  get nodes() {
    if (!this.#travellers.length) return null;
    return this.#travellers
      .filter(({ stamp }) => stamp)
      .map((node) => {
        const [at, [right]] = pointsOf(node, this.#share);
        return { id: node.name, at, size: right - at[0] };
      });
  }

  /**
   * Give each node its stamp and each line its points, and paint what will not move.
   * @param {Iterable<Traveller>} travellers
   * @param {number} nodes How many.
   * @param {ZoomTransform} camera As it will stand.
   * @param {boolean} sudden Whether all are to be there at once.
   */
  *pack(travellers, nodes, camera, sudden) {
    if (!this.#canvas.isConnected) {
      this.surface.append(this.#canvas);
      this.#refresh = requestAnimationFrame(this.#step);
    }
    this.#rehearsals = BUFFERS;
    // At twice the screen's resolution, a stamp is sharp between pixels too.
    const detail = Math.min(2 * camera.k * devicePixelRatio, MAX_DETAIL / Math.sqrt(nodes));
    /** @type {Packed[]} */
    const packed = [];
    for (const { name, from, to, marks, ground, restless, thread, bent } of travellers) {
      const ends = from ? matched(from, to) : [];
      const stamp = bent ? undefined : this.#stamps.of(marks, detail);
      packed.push({
        name,
        from: ends[0] ?? null,
        to: ends[1] ?? to,
        marks,
        ground,
        restless,
        thread,
        bent,
        stamp,
      });
      yield;
    }
    this.#stamps.age();
    this.#measure();
    const underWay = new Set(this.#share < 1 ? this.#moving.map(({ name }) => name) : []);
    const isSteady = String(camera) === String(zoomTransform(this.surface));
    const staying = packed.filter((each) => sudden || (isSteady && stays(each) && !underWay.has(each.name)));
    yield* this.#paintingNext(staying, camera);
    return packed;
  }

  /**
   * Whatever is still on its way goes on from where it has got to.
   * @param {Packed[]} travellers Those that were packed last.
   * @param {number} milliseconds
   * @param {(point: Point) => Point} carried Where a point of the earlier drawing is in this one, if it stays put on screen.
   */
  start(travellers, milliseconds, carried) {
    const underWay = this.#share < 1 ? this.#moving : [];
    const reached = new Map(underWay.map((each) => [each.name, pointsOf(each, this.#share)]));
    for (const each of travellers) {
      const start = (reached.get(each.name) ?? each.from)?.map(carried);
      if (start) [each.from, each.to] = matched(start, each.to);
    }
    const duration = travellers.every(stays) ? 0 : milliseconds;
    [this.#travellers, this.#share] = [travellers, duration ? 0 : 1];
    [this.#duration, this.#begun, this.#arrival] = [duration, 0, performance.now() + duration];
    this.#takeNext();
    this.surface.classList.add("travelling");
  }

  /** Once all have arrived, paint in full what was thin on the way. */
  *resting() {
    yield* this.#paintingNext(this.#travellers, zoomTransform(this.surface));
    this.#takeNext();
  }

  end() {
    cancelAnimationFrame(this.#refresh);
    [this.#travellers, this.#moving, this.#duration, this.#arrival] = [[], [], 0, 0];
    this.#canvas.remove();
    this.surface.classList.remove("travelling");
  }

  /** @param {number} now */
  #step = (now) => {
    this.#begun ||= now;
    const time = now - this.#begun;
    this.#share = time >= this.#duration ? 1 : eased(time / this.#duration);
    this.#rehearsals -= 1;
    if (this.#share === 1 && this.#rehearsals < 0 && this.mayEnd()) return this.end();
    this.#measure();
    this.#paint();
    this.#refresh = requestAnimationFrame(this.#step);
  };

  #measure() {
    this.#size = [this.surface.clientWidth, this.surface.clientHeight];
  }

  /** Setting its size also clears a canvas. @param {HTMLCanvasElement} canvas @param {ZoomTransform} camera @param {CanvasRenderingContext2DSettings} [settings] */
  #cleared(canvas, { k, x, y }, settings) {
    const [width, height, scale, left, top] = [...this.#size, k, x, y].map(
      (length) => length * devicePixelRatio,
    );
    Object.assign(canvas, { width: Math.ceil(width) || 1, height: Math.ceil(height) || 1 });
    const pen = penOf(canvas, settings);
    pen.setTransform(scale, 0, 0, scale, left, top);
    pen.textRendering = "geometricPrecision";
    return pen;
  }

  /** @param {Packed[]} staying @param {ZoomTransform} camera */
  *#paintingNext(staying, camera) {
    const { canvas } = this.#next;
    const sight = pageTheme() + camera;
    const pen = this.#cleared(canvas, camera, { willReadFrequently: true });
    for (let first = 0; first < staying.length; first += BATCH) {
      paintFully(pen, staying.slice(first, first + BATCH), 1);
      yield flush(pen);
    }
    this.#next = { canvas, sight, holds: new Set(staying) };
  }

  #takeNext() {
    [this.#still, this.#next, this.#painted] = [this.#next, this.#still, ""];
    this.#moving = this.#travellers.filter((each) => !this.#still.holds.has(each));
  }

  #paint() {
    const [share, camera] = [this.#share, zoomTransform(this.surface)];
    const painted = String([share, camera, this.#size, pageTheme()]);
    if (painted === this.#painted && this.#rehearsals < 0) return;
    this.#painted = painted;
    // Once the camera has moved or the theme has changed, the still is of no use.
    const holds = this.#still.sight === pageTheme() + camera;
    const [pen, moving] = [this.#cleared(this.#canvas, camera), holds ? this.#moving : this.#travellers];
    // A canvas on which nothing is done gets no buffer.
    pen.clearRect(0, 0, 1, 1);
    const [grounds, others] = [true, undefined].map((is) => moving.filter(({ ground }) => ground === is));
    paintFully(pen, grounds, share);
    if (moving.length < this.#travellers.length) {
      pen.save();
      pen.resetTransform();
      pen.drawImage(this.#still.canvas, 0, 0);
      pen.restore();
    }
    const hurried = moving.length > Math.max(MAX_PAINTED_IN_FULL, MORE_IF_SLOW * this.#duration);
    (hurried ? paintQuickly : paintFully)(pen, others, share);
  }
}
