// The course of an edge, as cubic Bézier pieces that stop short of its nodes.
/** @import { Point } from "../core/types.js" */

/** @typedef {[Point, Point, Point, Point] | [Point, Point]} Piece A curve or a straight line. */
/** @typedef {{x: number, y: number, radius: number, square: boolean}} Shape */

/**
 * @typedef {object} Route
 * @property {Piece[]} pieces From the source's outline to the base of the arrowhead.
 * @property {Point[]} points The same course, flattened.
 * @property {string} d
 * @property {number} length
 * @property {number} phase Dashes count from the arrowhead, so that edges which share a rail also share their gaps.
 */

export const ARROW_LENGTH = 14;
/** A dash, and a dash with its gap. Rails whose stops lie multiples of that apart share their dashes. */
export const [DASH, DASH_PERIOD] = [14, 22];
const CORNER = 14;
/** Makes a cubic follow a quarter circle. */
export const KAPPA = 0.5523;
const STEPS = 16;

/** @param {Point} from @param {Point} to @param {number} share @returns {Point} */
export const between = (from, to, share) => [
  from[0] + (to[0] - from[0]) * share,
  from[1] + (to[1] - from[1]) * share,
];

/** Math.hypot, but several times as fast. @param {number} across @param {number} down */
const hypot = (across, down) => Math.sqrt(across * across + down * down);

/** @param {Point} from @param {Point} to */
export const distance = (from, to) => hypot(to[0] - from[0], to[1] - from[1]);

/**
 * How far a point lies outside a shape; negative inside.
 * @param {Shape} shape
 * @param {Point} point
 */
export function clearance({ x, y, radius, square }, point) {
  const [across, down] = [Math.abs(point[0] - x), Math.abs(point[1] - y)];
  if (!square) return hypot(across, down) - radius;
  if (across <= radius || down <= radius) return Math.max(across, down) - radius;
  return hypot(across - radius, down - radius);
}

/**
 * Straight lines through the points, with rounded corners.
 * @param {Point[]} points
 * @returns {Piece[]}
 */
export function through(points) {
  const stops = points.filter((point, place) => place === 0 || distance(point, points[place - 1]) > 0.01);
  /** @type {Piece[]} */
  const pieces = [];
  let at = stops[0];
  for (let place = 1; place < stops.length - 1; place++) {
    const [before, bend, after] = stops.slice(place - 1, place + 2);
    const reach = Math.min(CORNER, distance(before, bend) / 2, distance(bend, after) / 2);
    const entry = between(bend, before, reach / distance(before, bend));
    const exit = between(bend, after, reach / distance(bend, after));
    pieces.push([at, entry], [entry, between(entry, bend, KAPPA), between(exit, bend, KAPPA), exit]);
    at = exit;
  }
  return [...pieces, [at, stops[stops.length - 1]]];
}

/**
 * A curve that bulges to the left of its direction by `bulge`.
 * @param {Point} from
 * @param {Point} to
 * @param {number} bulge
 * @returns {Piece[]}
 */
export function bow(from, to, bulge) {
  if (!bulge) return [[from, to]];
  const scale = (4 * bulge) / 3 / (distance(from, to) || 1);
  const [right, down] = [(to[1] - from[1]) * scale, (from[0] - to[0]) * scale];
  const [first, second] = [between(from, to, 1 / 4), between(from, to, 3 / 4)];
  return [[from, [first[0] + right, first[1] + down], [second[0] + right, second[1] + down], to]];
}

/**
 * A self-loop that points away from the node at `angle`.
 * @param {Shape} shape
 * @param {number} angle
 * @returns {Piece[]}
 */
export function loop({ x, y, radius }, angle) {
  /** @param {number} turn @returns {Point} */
  const out = (turn) => turned([x, y], angle + turn, [radius + 95, 0]);
  return [[[x, y], out(0.62), out(-0.62), [x, y]]];
}

/**
 * Along a circle from one angle to another. Angles grow clockwise.
 * @param {Point} centre
 * @param {number} radius
 * @param {number} from
 * @param {number} to
 * @returns {Piece[]}
 */
export function arcAround(centre, radius, from, to) {
  const count = Math.max(1, Math.ceil(Math.abs(to - from) / (Math.PI / 2)));
  const step = (to - from) / count;
  const handle = (4 / 3) * Math.tan(step / 4) * radius;
  return Array.from({ length: count }, (_, place) => {
    /** @param {number} end @param {number} aside */
    const at = (end, aside) => turned(centre, from + (place + end) * step, [radius, aside]);
    return [at(0, 0), at(0, handle), at(1, -handle), at(1, 0)];
  });
}

/** By de Casteljau's rule. @param {Piece} piece @param {number} share @returns {[Piece, Piece]} */
export function split(piece, share) {
  const [front, back] = [[piece[0]], [piece[piece.length - 1]]];
  for (let row = [...piece]; row.length > 1; ) {
    row = row.slice(1).map((point, place) => between(row[place], point, share));
    front.push(row[0]);
    back.unshift(row[row.length - 1]);
  }
  return /** @type {[Piece, Piece]} */ ([front, back]);
}

/** @param {Piece} piece @param {number} share @returns {Point} */
function pointAt(piece, share) {
  if (piece.length === 2) return between(piece[0], piece[1], share);
  const rest = 1 - share;
  /** @param {0 | 1} axis */
  const along = (axis) =>
    rest * rest * (rest * piece[0][axis] + 3 * share * piece[1][axis]) +
    share * share * (3 * rest * piece[2][axis] + share * piece[3][axis]);
  return [along(0), along(1)];
}

/** @param {Piece[]} pieces */
const reversed = (pieces) => pieces.map((piece) => /** @type {Piece} */ ([...piece].reverse())).reverse();

/**
 * Drop the start of a course, up to where it first is `margin` clear of the shape.
 * @param {Piece[]} pieces
 * @param {Shape} shape
 * @param {number} margin
 * @returns {Piece[]}
 */
function leave(pieces, shape, margin) {
  for (const [place, piece] of pieces.entries()) {
    for (let step = 1; step <= STEPS; step++) {
      if (clearance(shape, pointAt(piece, step / STEPS)) < margin) continue;
      let [inside, outside] = [(step - 1) / STEPS, step / STEPS];
      for (let round = 0; round < 14; round++) {
        const middle = (inside + outside) / 2;
        if (clearance(shape, pointAt(piece, middle)) < margin) inside = middle;
        else outside = middle;
      }
      return [split(piece, outside)[1], ...pieces.slice(place + 1)];
    }
  }
  return [split(pieces[pieces.length - 1], 0.99)[1]];
}

/** @param {Piece[]} pieces @returns {Point[]} */
export function flatten(pieces) {
  const points = [pieces[0][0]];
  for (const piece of pieces) {
    const steps = piece.length === 2 ? 1 : STEPS;
    for (let step = 1; step <= steps; step++) points.push(pointAt(piece, step / steps));
  }
  return points;
}

/** @param {Point[]} points */
export const lengthOf = (points) =>
  points.reduce((sum, point, place) => sum + distance(point, points[Math.max(place - 1, 0)]), 0);

/** A point given along and across a direction from an origin. @param {Point} origin @param {number} angle @param {number[]} offset @returns {Point} */
export const turned = ([x, y], angle, [along, aside]) => [
  x + along * Math.cos(angle) - aside * Math.sin(angle),
  y + along * Math.sin(angle) + aside * Math.cos(angle),
];

/** @param {Point} point */
const written = (point) => `${Math.round(point[0] * 100) / 100} ${Math.round(point[1] * 100) / 100}`;

/** In the notation of SVG, which a canvas reads too. @param {Piece[]} pieces */
export function pathData(pieces) {
  const steps = pieces.map(
    (piece) => (piece.length === 2 ? "L" : "C") + piece.slice(1).map(written).join(" "),
  );
  return `M${written(pieces[0][0])}${steps.join("")}`;
}

/**
 * Cut a course that runs from centre to centre down to what is drawn.
 * @param {Piece[]} course
 * @param {Shape} source
 * @param {Shape} target
 * @param {number} [arrow] The room to leave for the arrowhead.
 * @returns {Route}
 */
export function makeRoute(course, source, target, arrow = ARROW_LENGTH) {
  const pieces = reversed(leave(reversed(leave(course, source, 0)), target, arrow + 1));
  const points = flatten(pieces);
  const length = lengthOf(points);
  return { pieces, points, d: pathData(pieces), length, phase: DASH_PERIOD + DASH - (length % DASH_PERIOD) };
}

/**
 * The point of a flattened course that is nearest to another.
 * @param {Point[]} points
 * @param {Point} to
 */
export function nearestOn(points, to) {
  let [nearest, least] = [points[0], distance(points[0], to)];
  for (let place = 1; place < points.length; place++) {
    const [from, until] = [points[place - 1], points[place]];
    const [across, down] = [until[0] - from[0], until[1] - from[1]];
    const share =
      ((to[0] - from[0]) * across + (to[1] - from[1]) * down) / (across * across + down * down || 1);
    const point = between(from, until, Math.max(0, Math.min(share, 1)));
    if (distance(point, to) < least) [nearest, least] = [point, distance(point, to)];
  }
  return nearest;
}
