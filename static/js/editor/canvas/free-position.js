// Finding a position for a node that comes without one.
/** @import { Point } from "../../core/types.js" */
/** @import { DraftNode } from "../draft.js" */
import { NODE_RADIUS } from "../../geometry/geometry.js";
import { distance } from "../../geometry/route.js";

const SPACING = 170;
const CLEAR = 0.7 * SPACING;
const SPOTS_A_RING = 8;

/**
 * The nearest free spot to a point, looking to the right first.
 * @param {Point[]} taken
 * @param {Point} near
 * @returns {Point}
 */
export function freeSpot(taken, near) {
  for (let ring = 0; ; ring++) {
    for (let step = 0; step <= ring * SPOTS_A_RING; step++) {
      const angle = ring && (2 * Math.PI * step) / (ring * SPOTS_A_RING);
      /** @type {Point} */
      const spot = [
        Math.round(near[0] + ring * SPACING * Math.cos(angle)),
        Math.round(near[1] + ring * SPACING * Math.sin(angle)),
      ];
      if (taken.every((other) => distance(other, spot) >= CLEAR)) return spot;
    }
  }
}

/**
 * Put each node that has no position beside a neighbour that has one; also a node that comes back to
 * find its old place taken.
 * @param {DraftNode[]} nodes
 * @param {DraftNode[]} before
 * @returns {DraftNode[]}
 */
export function settled(nodes, before) {
  const known = new Set(before.map(({ id }) => id));
  const staying = nodes.filter(({ id, position }) => position && known.has(id));
  const placed = nodes.filter(
    ({ id, position }) =>
      position &&
      (known.has(id) || staying.every((other) => distance(other.position, position) > 2 * NODE_RADIUS)),
  );
  return nodes.map((node) => {
    if (placed.includes(node)) return node;
    const neighbour =
      placed.find(({ id, successors }) => node.successors.includes(id) || successors.includes(node.id)) ??
      placed.at(-1);
    const taken = placed.map(({ position }) => position);
    placed.push({ ...node, position: freeSpot(taken, neighbour?.position ?? [0, 0]) });
    return placed[placed.length - 1];
  });
}
