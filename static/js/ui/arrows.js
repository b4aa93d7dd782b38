// Moving through a graph by the arrow keys.
/** @import { Point } from "../core/types.js" */

/** @type {Record<string, Point>} */
export const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * The nearest point in a direction, where straying sideways counts double; the same one if there is none.
 * @param {Point[]} points
 * @param {number} from
 * @param {Point} direction
 */
export function nearestTowards(points, from, [right, down]) {
  const costs = points.map(([x, y]) => {
    const [across, along] = [x - points[from][0], y - points[from][1]];
    const ahead = across * right + along * down;
    return ahead > 1 ? ahead + 2 * Math.abs(across * down - along * right) : Number.POSITIVE_INFINITY;
  });
  const least = Math.min(...costs);
  return Number.isFinite(least) ? costs.indexOf(least) : from;
}

/** Make one node the graph's only stop for Tab. @param {SVGElement[]} nodes @param {SVGElement} node */
export function makeTabStop(nodes, node, { focus = true } = {}) {
  node.setAttribute("tabindex", "0");
  if (focus) node.focus({ preventScroll: true });
  for (const other of nodes) if (other !== node) other.removeAttribute("tabindex");
}
