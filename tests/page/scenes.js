// Scenes as the server sends them, and what can be wrong with their drawings.
import { boxAround, overlaps } from "../../static/js/geometry/boxes.js";
import { clearance, nearestOn } from "../../static/js/geometry/route.js";
import { geometryOf, ownPlacement } from "../../static/js/graph/layouts/placing.js";

/** Half the widest stroke, and a little more. */
const AIR = 5;

export const range = (from, to, step = 1) =>
  Array.from({ length: Math.max(0, Math.ceil((to - from) / step)) }, (_, place) => from + place * step);

/** From rows of [name, owner, successors' names, further fields]. */
export function sceneOf(rows, more = {}) {
  const places = new Map(rows.map(([name], place) => [name, place]));
  const nodes = rows.map(([name, owner, successors, fields], place) => {
    return { id: String(place), name, priority: "2", owner, degree: successors.length, ...fields };
  });
  const edges = rows.flatMap((row, source) => row[2].map((name) => [source, places.get(name)]));
  return { nodes, edges, family: null, bits: 0, focus: null, ...more };
}

/** G_n, without its priorities. */
export function friedmannScene(n) {
  const named = (letter, ...ends) => range(...ends).map((index) => `${letter}_${index}`);
  const rows = [
    ["s", 0, ["p", ...named("k", 0, n)]],
    ["t", 0, ["x", "s"]],
    ["y", 0, ["l_0", "w"]],
    ["w", 0, ["p", "y", ...named("l", 1, n)]],
    ["c", 1, ["d"]],
    ["d", 0, ["t", "x"]],
    ["x", 0, ["w", "y"]],
    ["q", 1, ["q"]],
    ["p", 1, ["q"]],
    ...range(0, 3 * n + 1).flatMap((i) => [
      [`b_${i}`, 0, ["s", "x", i ? `b_${i - 1}` : "d"]],
      [`a_${i}`, 1, [`b_${i}`]],
    ]),
    ...range(0, n).flatMap((i) => [
      [`e_${i}`, 0, ["s", `f_${i}`, "c", ...named("a", 2, 3 * i + 4, 3)]],
      [`f_${i}`, 0, [`g_${i}`, ...named("a", 1, 3 * i + 4, 3), ...named("k", 0, n)]],
      [`g_${i}`, 0, [`h_${i}`, ...named("a", 0, 3 * i + 4, 3)]],
      [`h_${i}`, 1, [`e_${i}`, `m_${i}`]],
      [`l_${i}`, 0, [`k_${i}`, `z_${i}`]],
      [`z_${i}`, 0, ["p", ...named("l", i + 1, n)]],
      [`k_${i}`, 1, [`h_${i}`]],
      [`m_${i}`, 1, [`z_${i}`]],
    ]),
  ];
  const withRoles = rows.map((row) => [...row, { role: row[0] }]);
  return sceneOf(withRoles, { family: "friedmann", bits: n });
}

export const placed = (scene) => geometryOf(scene, ownPlacement(scene));

/** A line comes nearest to a shape where it comes nearest to one of these: the centre, and a box's corners. */
const landmarks = ({ x, y, radius, square }) => [
  [x, y],
  ...(square
    ? [-radius, radius].flatMap((side) => [
        [x + side, y - radius],
        [x + side, y + radius],
      ])
    : []),
];

/** The nodes that overlap, and the edges that come too close to a node. */
export function collisions(geometry) {
  const { scene, shapes } = geometry;
  const name = (place) => scene.nodes[place].name || `#${scene.nodes[place].id}`;
  const found = [];
  for (const [place, shape] of shapes.entries()) {
    for (const [other, { x, y, radius, square }] of shapes.slice(0, place).entries()) {
      if (clearance(shape, [x, y]) < radius * (square ? Math.SQRT2 : 1))
        found.push(`${name(other)} on ${name(place)}`);
    }
  }
  for (const [edge, ends] of scene.edges.entries()) {
    const { points } = geometry.route(edge);
    const box = boxAround(points, AIR);
    for (const [place, shape] of shapes.entries()) {
      if (ends.includes(place) || !overlaps(box, boxAround([[shape.x, shape.y]], shape.radius))) continue;
      if (landmarks(shape).some((point) => clearance(shape, nearestOn(points, point)) < AIR))
        found.push(`${ends.map(name).join(" → ")} through ${name(place)}`);
    }
  }
  return found;
}
