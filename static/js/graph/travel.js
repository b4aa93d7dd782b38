// From one drawing of a game to the next, whatever is in both travels. The elements are already as they will
// be in the end; a journey only bends them back for a while.
/** @import { Point } from "../core/types.js" */
/** @import { Mark } from "../picture/marks.js" */
import { boxAround, cornersOf } from "../geometry/boxes.js";
import { between, distance, lengthOf } from "../geometry/route.js";

/**
 * @typedef {object} Traveller
 * @property {string} name The same in every drawing.
 * @property {Point[] | null} from In the earlier drawing. What was not there grows from its first point.
 * @property {Point[]} to
 * @property {(points: Point[]) => void} show On the way.
 * @property {() => void} arrive
 */

/** A curve travels as a line of this many points, and one with many bends as a line of that many. */
const [FEW_POINTS, MANY_POINTS] = [9, 25];

/** Points at equal distances along a line. @param {Point[]} points @param {number} count @returns {Point[]} */
export function spaced(points, count) {
  const step = lengthOf(points) / (count - 1);
  let [next, passed] = [1, 0];
  return Array.from({ length: count }, (_, index) => {
    const reach = () => distance(points[next - 1], points[next]);
    for (; next < points.length - 1 && passed + reach() < index * step; next++) passed += reach();
    return between(points[next - 1], points[next], (index * step - passed) / (reach() || 1));
  });
}

/** Two points that say where something is, and how large. @param {Point} at @returns {Point[]} */
export const pinned = ([x, y], size = 1) => [
  [x, y],
  [x + size, y],
];

/** What holds a box or a text in place. @param {Mark} mark */
export const pinsOf = (mark) =>
  mark.kind === "box" ? cornersOf(mark.box) : mark.kind === "text" ? pinned(mark.at, mark.size) : [];

/** @param {Mark} mark @param {Point[]} pins @returns {Mark} */
export function pinnedTo(mark, pins) {
  if (mark.kind === "box") return { ...mark, box: boxAround(pins) };
  return mark.kind === "text" ? { ...mark, at: pins[0], size: pins[1][0] - pins[0][0] } : mark;
}

/** @param {number} time From 0 to 1. */
const eased = (time) => (1 - Math.cos(Math.PI * time)) / 2;

export class Journey {
  /** @type {(Traveller & {from: Point[]})[]} */
  #travellers = [];
  /** Where each has got to. @type {Map<string, Point[]>} */
  #reached = new Map();
  #refresh = 0;
  #arrival = 0;

  /** @param {HTMLElement} surface It has the class `travelling` meanwhile. */
  constructor(surface) {
    this.surface = surface;
  }

  /** How many milliseconds remain. */
  get left() {
    return Math.max(0, this.#arrival - performance.now());
  }

  /** Put everything where it belongs. Returns how far each had come, for the next journey to go on from. */
  end() {
    const reached = this.#reached;
    cancelAnimationFrame(this.#refresh);
    for (const { arrive } of this.#travellers.splice(0)) arrive();
    this.#reached = new Map();
    this.surface.classList.remove("travelling");
    return reached;
  }

  /**
   * @param {Traveller[]} travellers
   * @param {number} milliseconds
   * @param {(point: Point) => Point} carried Where a point of the earlier drawing is in this one, if it stays put on screen.
   * @param {Map<string, Point[]>} reached
   */
  start(travellers, milliseconds, carried, reached) {
    for (const traveller of travellers) {
      const { name, to } = traveller;
      const from = (reached.get(name) ?? traveller.from)?.map(carried) ?? [to[0], to[0]];
      const most = Math.max(from.length, to.length);
      /** @param {Point[]} line */
      const matched = (line) =>
        most > 2 ? spaced(line, most > MANY_POINTS ? MANY_POINTS : FEW_POINTS) : line;
      const stays = from.length === to.length && from.every((point, at) => distance(point, to[at]) < 0.01);
      if (stays) traveller.arrive();
      else this.#travellers.push({ ...traveller, from: matched(from), to: matched(to) });
    }
    if (!this.#travellers.length) return;
    this.#arrival = performance.now() + milliseconds;
    this.surface.classList.add("travelling");
    this.#show(0);
    // The clock starts once the new drawing has been painted, which may take longer than a step.
    let start = 0;
    /** @param {number} now */
    const step = (now) => {
      start ||= now;
      if (now - start >= milliseconds) return void this.end();
      if (now > start) this.#show(eased((now - start) / milliseconds));
      this.#refresh = requestAnimationFrame(step);
    };
    this.#refresh = requestAnimationFrame(step);
  }

  /** @param {number} share */
  #show(share) {
    for (const { name, from, to, show } of this.#travellers) {
      const points = from.map((point, at) => between(point, to[at], share));
      this.#reached.set(name, points);
      show(points);
    }
  }
}
