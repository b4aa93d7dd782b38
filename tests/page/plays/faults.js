// What can be wrong with a drawing of the plays, judged by the lines and shapes that are drawn.
import { boxAround, holds, overlaps } from "../../../static/js/geometry/boxes.js";
import { clearance, distance, nearestOn } from "../../../static/js/geometry/route.js";

/** What a screen of 1920×1080 leaves for the picture. */
export const STAGE = [1920, 820];
const LEAST_PIXELS = 18;
/** Between two moves, and between a move and a node: more than the widest stroke. */
const AIR = 6;

const turn = (from, to, [x, y]) => (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
const cut = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
const gap = (points, point) => distance(nearestOn(points, point), point);
const spot = ([x, y]) => Math.round(x) * 1e4 + Math.round(y);
const angle = ([from, to]) => Math.atan2(to[1] - from[1], to[0] - from[0]);

/** Moves to one node may flow together, but not across each other. Other moves may not even touch. */
function clash(one, other) {
  const [own, each] = [one.segment, other.segment];
  if (one.target === other.target) return cut(own, each) && Math.cos(angle(own) - angle(each)) < 0.7;
  return cut(own, each) || own.some((end) => gap(each, end) < AIR) || each.some((end) => gap(own, end) < AIR);
}

/** A sweep from left to right over the moves' segments, of which those on a shared rail count once. */
function crossings(moves) {
  const pieces = new Map();
  for (const { ends, points, name } of moves) {
    // Every fourth point follows a corner closely enough.
    const bends = points.filter(
      (point, at) =>
        at % 4 === 0 ||
        !points[at + 1] ||
        Math.max(distance(point, points[at - 1]), distance(point, points[at + 1])) > 4,
    );
    for (const [at, to] of bends.slice(1).entries()) {
      const segment = [bends[at], to];
      const key = `${ends[1]} ${spot(bends[at])} ${spot(to)}`;
      if (!pieces.has(key))
        pieces.set(key, { segment, name, target: ends[1], box: boxAround(segment, AIR / 2) });
    }
  }
  const sorted = [...pieces.values()].sort((one, other) => one.box.left - other.box.left);
  const found = new Set();
  for (const [index, one] of sorted.entries()) {
    for (let next = index + 1; sorted[next]?.box.left < one.box.right; next++) {
      const other = sorted[next];
      if (one.name !== other.name && overlaps(one.box, other.box) && clash(one, other))
        found.add(`${one.name} crosses ${other.name}`);
    }
  }
  return [...found];
}

/** How wide the narrowest node is on a stage, as the camera frames the drawing. Beads are no nodes of the game. */
export function pixelsOf({ bounds, shapes, scene }, [width, height] = STAGE) {
  const scale = Math.min(
    (width - 28) / (bounds.right - bounds.left),
    (height - 14) / (bounds.bottom - bounds.top),
  );
  return (
    2 *
    scale *
    Math.min(
      ...shapes.filter((_, place) => scene.nodes[place].host === undefined).map(({ radius }) => radius),
    )
  );
}

export function faultsOf(geometry, frame, leastPixels = LEAST_PIXELS) {
  const { scene, shapes, grounds } = geometry;
  const found = [];
  const nodes = [...shapes.entries()]
    .filter(([place]) => geometry.shownAs(place) === place)
    .map(([place, shape]) => ({ place, shape, box: boxAround([[shape.x, shape.y]], shape.radius) }));
  const moves = [...scene.edges.entries()]
    .filter(([edge]) => "sr".includes(frame.edges[edge]) && geometry.draws(edge))
    .map(([edge, ends]) => {
      const { points } = geometry.route(edge);
      return { ends, points, box: boxAround(points, AIR), name: ends.join(" → ") };
    });

  for (const [index, { place, box }] of nodes.entries()) {
    for (const other of nodes.slice(0, index))
      if (overlaps(box, other.box)) found.push(`${place} on ${other.place}`);
    const ground = grounds.find((each) => holds(each.box, box));
    if (String(ground?.winner) !== frame.winners[place]) found.push(`${place} is not on its winner's ground`);
    if (scene.nodes[place].degree && !moves.some(({ ends }) => ends[0] === place))
      found.push(`${place} has no move`);
  }
  for (const { ends, points, box, name } of moves) {
    if (!grounds.some((ground) => holds(ground.box, boxAround(points))))
      found.push(`${name} leaves its ground`);
    for (const node of nodes) {
      if (ends.includes(node.place) || !overlaps(box, node.box)) continue;
      if (clearance(node.shape, nearestOn(points, geometry.centre(node.place))) < AIR)
        found.push(`${name} through ${node.place}`);
    }
  }
  found.push(...crossings(moves));
  for (const [index, { box }] of grounds.entries())
    if (grounds.slice(0, index).some((other) => overlaps(box, other.box)))
      found.push(`ground ${index} overlaps`);
  const [counted, all] = [
    grounds.map(({ plays }) => plays),
    scene.nodes.map(({ folded = 0 }) => 1 + folded),
  ].map((counts) => counts.reduce((sum, count) => sum + count));
  if (counted !== all) found.push(`${counted} of ${all} plays are counted`);
  if (pixelsOf(geometry) < leastPixels) found.push(`nodes are ${pixelsOf(geometry).toFixed(1)} px wide`);
  return found;
}
