/** @import { Box, Point } from "../core/types.js" */
/** @import { D3ZoomEvent, ZoomBehavior } from "d3-zoom" */
import { select } from "d3-selection";
import "d3-transition";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { boxAround, middleOf, shifted, wayTo } from "../geometry/boxes.js";
import { weightAt } from "../picture/edges.js";
import { mayAnimate } from "../ui/dom.js";

/** @typedef {[x: number, y: number, width: number]} ZoomView */

const MARGIN = 14;
const MAX_FIT_SCALE = 2;
const MAX_SCALE = 6;
const GLIDE_MS = 550;

/** Pan and zoom. It keeps a box in view through every resize, until the user takes over. */
export class Camera {
  /** @type {Box | null} */
  #framed = null;
  /** Whether the user has panned or zoomed since the last fit. */
  moved = false;
  /** Whether the box is one that the user once chose, and has not left since. */
  #holds = false;
  /** Decides whether a gesture may pan; a tool can claim the others. @type {(event: any) => boolean} */
  mayPan = () => true;
  /** Asked after a resize: whether someone else will fit the view. */
  waits = () => false;
  /** Told what is in view, whenever that changes. @type {(box: Box) => void} */
  onLook = () => {};
  /** The surface's, as last observed: to measure it would lay the page out. @type {Point} */
  #size = [innerWidth, innerHeight];
  /** How the camera stood when the sheets were last painted. */
  #painted = zoomIdentity;
  #leaves = false;

  /** @param {HTMLElement} surface @param {SVGGElement[]} worlds */
  constructor(surface, worlds) {
    this.surface = surface;
    this.worlds = worlds;
    this.selection = select(surface);
    /** @type {ZoomBehavior<HTMLElement, unknown>} */
    this.zoom = zoom();
    this.zoom
      .scaleExtent([0.005, MAX_SCALE])
      .clickDistance(4)
      // D3's own glide zooms out on the way, and at each new scale the browser sets every text anew.
      .interpolate(
        (from, to) => (share) =>
          /** @type {ZoomView} */ (from.map((start, at) => start + share * (to[at] - start))),
      )
      .filter((event) => !event.button && (event.type === "wheel" || this.mayPan(event)))
      .on("zoom", (/** @type {D3ZoomEvent<HTMLElement, unknown>} */ { sourceEvent }) => {
        if (sourceEvent) this.#takeOver();
        if (!this.#leaves) this.place();
        this.#look();
      });
    this.selection.call(this.zoom).on("dblclick.zoom", null);
    new ResizeObserver(([{ contentRect }]) => {
      this.#size = [contentRect.width, contentRect.height];
      if (this.#holds || !(this.moved || this.waits())) this.#aim(false);
      this.#look();
    }).observe(surface.parentElement ?? surface);
  }

  /** Leave the sheets as they are until `place`, while something else stands in for them. */
  leave() {
    this.#leaves = true;
  }

  /** Whether the sheets are at another scale than the camera. */
  get rescales() {
    return Math.abs(this.scale / this.#painted.k - 1) > 1e-9;
  }

  /** Where it pans all the time, it slides the sheets, so that the browser need not paint them anew. @param {boolean} roams */
  roam(roams) {
    this.surface.classList.toggle("roaming", roams);
    if (!this.#leaves) this.place();
  }

  /** Have the sheets show what the camera does. They slide by whole pixels of the screen. */
  place() {
    const [transform, { worlds }] = [zoomTransform(this.surface), this];
    this.#leaves = false;
    if (this.rescales || (transform !== this.#painted && !this.surface.matches(".roaming"))) {
      this.#painted = transform;
      for (const world of worlds) world.setAttribute("transform", String(transform));
      this.surface.style.setProperty("--weight", String(Math.round(10 * weightAt(transform.k)) / 10));
    }
    const way = [transform.x - this.#painted.x, transform.y - this.#painted.y];
    const [x, y] = way.map((length) => Math.round(length * devicePixelRatio) / devicePixelRatio);
    for (const world of worlds)
      world.ownerSVGElement?.style.setProperty("transform", `translate(${x}px, ${y}px)`);
  }

  #look() {
    const transform = zoomTransform(this.surface);
    this.onLook(boxAround([transform.invert([0, 0]), transform.invert(this.#size)]));
  }

  get scale() {
    return zoomTransform(this.surface).k;
  }

  /** @param {Box} framed @param {boolean} [glide] */
  frame(framed, glide = false) {
    this.#framed = framed;
    this.moved = this.#holds = false;
    this.#aim(glide);
  }

  /** The box of the drawing that is in view. @returns {Box} */
  get seen() {
    const { width, height } = this.surface.getBoundingClientRect();
    const transform = zoomTransform(this.surface);
    const [left, top] = transform.invert([MARGIN, MARGIN / 2]);
    const [right, bottom] = transform.invert([width - MARGIN, height - MARGIN / 2]);
    return (this.#holds && this.#framed) || { left, top, right, bottom };
  }

  /** Show what was once `seen`, as if the user had moved there. @param {Box} box */
  hold(box) {
    this.#framed = box;
    this.moved = this.#holds = true;
    this.#aim(true);
  }

  #takeOver() {
    this.moved = true;
    this.#holds = false;
  }

  /** Note how the camera stands. What this returns, called after a move, maps points so that they stay put on screen. */
  carrier() {
    const before = zoomTransform(this.surface);
    return () => {
      const after = zoomTransform(this.surface);
      return (/** @type {Point} */ point) => after.invert(before.apply(point));
    };
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.#takeOver();
    this.#mover(true, 200).call(this.zoom.scaleBy, factor);
  }

  /** Pan just far enough to show a box. Unlike a pan by the user, this leaves the view free to follow the run. @param {Box} box */
  include(box) {
    const framed = !this.moved && this.#framed;
    const scale = framed ? this.scaleFor(framed) : this.scale;
    if (this.#holds || !scale) return;
    const { width, height } = this.surface.getBoundingClientRect();
    const [[x, y], across, down] = [middleOf(framed || this.seen), width / scale / 2, height / scale / 2];
    const way = wayTo({ left: x - across, right: x + across, top: y - down, bottom: y + down }, box);
    if (!way.some(Boolean)) return;
    if (framed) this.frame(shifted(framed, way), true);
    else this.#mover(true, 200).call(this.zoom.translateBy, -way[0], -way[1]);
  }

  /** Pan just far enough to show an element of the drawing. @param {Element} element */
  keepInView(element) {
    const [inner, outer] = [element, this.surface].map((each) => each.getBoundingClientRect());
    const right = Math.max(0, outer.left - inner.left) + Math.min(0, outer.right - inner.right);
    const down = Math.max(0, outer.top - inner.top) + Math.min(0, outer.bottom - inner.bottom);
    if (!right && !down) return;
    this.#takeOver();
    this.selection.call(this.zoom.translateBy, right / this.scale, down / this.scale);
  }

  /**
   * Where in the drawing an event happened.
   * @param {{clientX: number, clientY: number}} event
   * @returns {Point}
   */
  locate({ clientX, clientY }) {
    const { left, top } = this.surface.getBoundingClientRect();
    return zoomTransform(this.surface).invert([clientX - left, clientY - top]);
  }

  /** @param {boolean} glide @param {number} milliseconds @returns {{call: (act: any, ...values: unknown[]) => unknown}} */
  #mover(glide, milliseconds) {
    return glide && mayAnimate()
      ? this.selection.transition().duration(milliseconds)
      : this.selection.interrupt();
  }

  /** The scale at which a box fills the view; 0 while there is no room. @param {Box} box */
  scaleFor(box) {
    const { width, height } = this.surface.getBoundingClientRect();
    if (width <= 2 * MARGIN || height <= 2 * MARGIN) return 0;
    const most = this.#holds && box === this.#framed ? MAX_SCALE : MAX_FIT_SCALE;
    const { left, top, right, bottom } = box;
    return Math.min((width - 2 * MARGIN) / (right - left), (height - MARGIN) / (bottom - top), most);
  }

  /** How the camera stands when it frames a box; as it does now while there is no room. @param {Box | null} box */
  aimedAt(box) {
    const scale = box && this.scaleFor(box);
    if (!scale) return zoomTransform(this.surface);
    const { width, height } = this.surface.getBoundingClientRect();
    const [x, y] = middleOf(box);
    return zoomIdentity
      .translate(width / 2, height / 2)
      .scale(scale)
      .translate(-x, -y);
  }

  /** @param {boolean} glide */
  #aim(glide) {
    this.#mover(glide, GLIDE_MS).call(this.zoom.transform, this.aimedAt(this.#framed));
  }
}
