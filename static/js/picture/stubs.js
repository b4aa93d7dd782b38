// Where a part of a game is drawn, a stub with a count stands for a node's edges that lead out of view.
/** @import { Box, Layers } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Standing } from "./standing.js" */
import { cornersOf } from "../geometry/boxes.js";
import { direction, freeDirection } from "../geometry/free-routes.js";
import { NODE_RADIUS } from "../geometry/geometry.js";
import { turned } from "../geometry/route.js";
import { grouped } from "../ui/words.js";
import { baselineOf, nameRoom } from "./beside.js";
import { isNeutral } from "./edges.js";
import { arrow, label, line } from "./marks.js";

/** @typedef {{place: number, count: number, inward: boolean, angle: number, room: Box}} Stub With the room that its count takes. */

const [START, TIP, HEAD] = [NODE_RADIUS + 5, NODE_RADIUS + 44, 11];
const DIGIT_WIDTH = 11;
/** Turns away from the direction that a stub would like best, in twelfths of a circle. */
const TURNS = [0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, 6].map((twelfths) => (twelfths * Math.PI) / 6);
/** The cosine of the least angle that a stub keeps from an edge. */
const CLEAR = 0.88;

/** The directions in which something lies at each node. @param {Geometry} geometry */
function directionsTaken(geometry) {
  const { nodes, edges } = geometry.scene;
  /** @type {number[][]} */
  const taken = nodes.map((_, place) => {
    const room = nameRoom(geometry, place);
    return room
      ? [baselineOf(room), ...cornersOf(room)].map((at) => direction(geometry.shapes[place], at))
      : [];
  });
  for (const [edge, [source, target]] of edges.entries()) {
    const { points } = geometry.route(edge);
    taken[source].push(direction(geometry.shapes[source], points[0]));
    taken[target].push(direction(geometry.shapes[target], points[points.length - 1]));
  }
  return taken;
}

/** @param {Geometry} geometry @returns {Stub[]} */
export function stubsOf(geometry) {
  const { scene, shapes, leaving } = geometry;
  if (!scene.focus || scene.folded) return [];
  const taken = directionsTaken(geometry);
  return scene.nodes.flatMap(({ degree, entering = 0 }, place) => {
    const { x, y } = shapes[place];
    const arriving = scene.edges.filter(([, target]) => target === place);
    return [degree - leaving[place].length, entering - arriving.length].flatMap((count, side) => {
      if (count <= 0) return [];
      const inward = side === 1;
      const angles = TURNS.map((turn) => (inward || x < 0 ? Math.PI : 0) + turn);
      const angle = freeDirection(angles, taken[place], CLEAR);
      taken[place].push(angle);
      const half = (DIGIT_WIDTH * `+${grouped(count)}`.length) / 2;
      const [across, down] = [x + Math.cos(angle) * (TIP + 6 + half), y + Math.sin(angle) * (TIP + 14)];
      const room = { left: across - half, right: across + half, top: down - 12, bottom: down + 12 };
      return [{ place, count, inward, angle, room }];
    });
  });
}

/** In strategy iteration each node has one move. If none of its edges in view is that move, the stub stands for it. @param {Geometry} geometry @param {Stub} stub @param {Standing} standing */
export function moveOf({ scene, leaving }, { place, inward }, { edges, bare, nodes }) {
  if (inward || bare || nodes || leaving[place].some((edge) => "sr".includes(edges[edge]))) return null;
  return scene.nodes[place].owner ? "reply" : "strategy";
}

/** @param {Geometry} geometry @param {Stub} stub @param {Standing | null} standing @param {Layers} layers */
export function stubMarks(geometry, stub, standing, layers) {
  const { place, count, inward, angle, room } = stub;
  const move = standing && moveOf(geometry, stub, standing);
  const style = `stub-${move && !isNeutral(move, place, standing, layers) ? move : "unused"}`;
  const [tail, tip, neck] = inward ? [TIP, START, START + HEAD] : [START, TIP, TIP - HEAD];
  /** @param {number} along */
  const at = (along, aside = 0) => turned(geometry.centre(place), angle, [along, aside]);
  return [
    line(at(tail), at(neck), style),
    arrow([at(neck, -6), at(tip), at(neck, 6)], style),
    label({ at: [(room.left + room.right) / 2, room.bottom - 5] }, `+${grouped(count)}`, "stub-count"),
  ];
}
