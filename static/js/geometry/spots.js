// Where on an edge a small label can stand.
/** @import { Point } from "../core/types.js" */
/** @import { Geometry } from "./geometry.js" */
import { between, clearance, distance, nearestOn } from "./route.js";

/** @typedef {{at: Point, shared: boolean}} Spot It is shared if another edge runs through it. */

/** How far a label's middle keeps from nodes, and from other edges. */
const [OFF_NODES, OFF_EDGES] = [13, 9];
/** Spots are tried at these distances from either end of the edge. */
const DISTANCES = [34, 20, 52, 76, 104, 140, 190, 260];

/** @type {WeakMap<Geometry, Spot[][]>} */
const known = new WeakMap();

/** @param {Point[]} points @param {number} along @returns {Point} */
function pointAlong(points, along) {
  let left = along;
  for (let place = 1; place < points.length; place++) {
    const step = distance(points[place - 1], points[place]);
    if (left < step) return between(points[place - 1], points[place], left / step);
    left -= step;
  }
  return points[points.length - 1];
}

/** @param {Geometry} geometry @param {number} edge @param {boolean} careful @returns {Spot[]} */
function findSpots(geometry, edge, careful) {
  const { edges } = geometry.scene;
  const [source, target] = edges[edge];
  const [from, to] = edges[edge].map((place) => geometry.roleAtHome(place));
  const given = from && to && geometry.layout?.labelAt?.(from, to);
  if (given) return [{ at: given, shared: false }];

  const { points, length } = geometry.route(edge);
  // Edges that run together for long have an end in common.
  const others = (careful ? [...edges.keys()] : [])
    .filter((other) => other !== edge && edges[other].some((end) => end === source || end === target))
    .map((other) => geometry.route(other).points);
  // In the plays, a move joins those of its siblings right after its node.
  const near = [...(geometry.compact ? [OFF_NODES + 1] : []), ...DISTANCES].filter(
    (along) => along < length / 2,
  );
  const drawn = geometry.shapes.filter((_, place) => geometry.shownAs(place) === place);
  return [...(length < 90 ? [length / 2] : []), ...near, length / 2, ...near.map((along) => length - along)]
    .map((along) => pointAlong(points, along))
    .filter((at) => drawn.every((shape) => clearance(shape, at) >= OFF_NODES))
    .map((at) => ({ at, shared: others.some((course) => distance(nearestOn(course, at), at) < OFF_EDGES) }))
    .sort((first, second) => Number(first.shared) - Number(second.shared));
}

/**
 * The best first: near the source, and clear of nodes.
 * @param {Geometry} geometry
 * @param {number} edge
 * @param {boolean} careful Whether all edges are drawn, so that it pays to keep clear of them too.
 */
export function spotsOn(geometry, edge, careful) {
  const spots = known.get(geometry) ?? [];
  known.set(geometry, spots);
  spots[edge] ??= findSpots(geometry, edge, careful);
  return spots[edge];
}
