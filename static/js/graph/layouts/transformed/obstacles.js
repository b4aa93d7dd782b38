// The nodes and lines that are drawn so far, filed in a grid so that those near a place are found at once.
/** @import { Point } from "../../../core/types.js" */
/** @import { Shape } from "../../../geometry/route.js" */
import { clearance, nearestOn } from "../../../geometry/route.js";

const CELL = 160;
/** What a line keeps from a node. */
const AIR = 7;

/** The cells within some reach of the box that two points span. @param {Point} from @param {Point} to @param {number} reach */
function cellsAt(from, to, reach) {
  const [left, top] = [0, 1].map((axis) => Math.floor((Math.min(from[axis], to[axis]) - reach) / CELL));
  const [right, bottom] = [0, 1].map((axis) => Math.floor((Math.max(from[axis], to[axis]) + reach) / CELL));
  const cells = [];
  for (let x = left; x <= right; x++) for (let y = top; y <= bottom; y++) cells.push(x * 4096 + y);
  return cells;
}

/** Whether a line comes too close to a node. @param {Point[]} line @param {Shape} shape */
export const grazes = (line, shape) =>
  clearance(shape, nearestOn(line, [shape.x, shape.y])) < AIR + (shape.square ? shape.radius / 8 : 0);

/** @template T @param {Map<number, T[]>} grid @param {number[]} cells @param {T} item */
function file(grid, cells, item) {
  for (const cell of cells) if (!grid.get(cell)?.push(item)) grid.set(cell, [item]);
}

export class Obstacles {
  /** @type {Map<number, Shape[]>} */
  #shapes = new Map();
  /** @type {Map<number, {edge: number, segment: Point[]}[]>} */
  #segments = new Map();
  /** @type {Map<number, Set<Point[]>>} The segments of each edge's present line. */
  #lines = new Map();

  /** @param {Shape} shape */
  addShape(shape) {
    file(this.#shapes, cellsAt([shape.x, shape.y], [shape.x, shape.y], shape.radius + 4 * AIR), shape);
  }

  /** In place of the line that the edge had. @param {number} edge @param {Point[]} line */
  setLine(edge, line) {
    const segments = line.slice(1).map((to, place) => [line[place], to]);
    this.#lines.set(edge, new Set(segments));
    for (const segment of segments)
      file(this.#segments, cellsAt(segment[0], segment[1], 4 * AIR), { edge, segment });
  }

  /** Whether a small node can stand here. @param {Shape} shape */
  admits(shape) {
    /** @type {Point} */
    const at = [shape.x, shape.y];
    const [cell] = cellsAt(at, at, 0);
    return (
      !this.#shapes.get(cell)?.some((other) => clearance(other, at) < shape.radius + 2 * AIR) &&
      !this.#segments
        .get(cell)
        ?.some(({ edge, segment }) => grazes(segment, shape) && this.#lines.get(edge)?.has(segment))
    );
  }

  /** Whether a line passes no node but the one that it starts or ends in. @param {Point[]} line @param {Shape} end */
  passes(line, end) {
    return line.slice(1).every((to, place) => {
      const segment = [line[place], to];
      return cellsAt(line[place], to, 0).every(
        (cell) => !this.#shapes.get(cell)?.some((shape) => shape !== end && grazes(segment, shape)),
      );
    });
  }
}
