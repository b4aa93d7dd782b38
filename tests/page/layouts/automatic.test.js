import assert from "node:assert/strict";
import { test } from "node:test";
import { boxAround, extentOf } from "../../../static/js/geometry/boxes.js";
import { distance } from "../../../static/js/geometry/route.js";
import { circular } from "../../../static/js/graph/layouts/arrange.js";
import { forceLayout } from "../../../static/js/graph/layouts/force.js";
import { geometryOf, ownPlacement } from "../../../static/js/graph/layouts/placing.js";
import { collisions, range, sceneOf } from "../scenes.js";

/** Two boxes, corner to corner. */
const LEAST_GAP = 77;

const numbered = (count, successors) =>
  sceneOf(
    range(0, count).map((node) => [String(node), node % 2, [...new Set(successors(node))].map(String)]),
  );
const grid = numbered(12, (node) => [node < 8 ? node + 4 : node, node % 4 < 3 ? node + 1 : node]);
const tangled = (count) => numbered(count, (node) => [(7 * node + 1) % count, (node * node + 3) % count]);
const force = ({ nodes, edges }) => forceLayout(nodes.length, edges, 0, 2.5);
const pairs = (items) => items.flatMap((one, place) => items.slice(0, place).map((other) => [one, other]));
const leastGap = (points) =>
  pairs(points).reduce((least, pair) => Math.min(least, distance(...pair)), Infinity);

function crossings(points, edges) {
  const side = (...nodes) => {
    const [[ax, ay], [bx, by], [cx, cy]] = nodes.map((node) => points[node]);
    return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
  };
  const straddles = (line, other) => side(...line, other[0]) * side(...line, other[1]) < 0;
  return pairs(edges).filter(([one, other]) => straddles(one, other) && straddles(other, one)).length;
}

test("a planar game is drawn without crossings, and always alike", () => {
  assert.ok(crossings(circular(grid).positions, grid.edges) > 0);
  assert.equal(crossings(force(grid), grid.edges), 0);
  assert.deepEqual(force(grid), force(grid));
});

for (const count of [12, 25]) {
  test(`of ${count} nodes, none touches another or lies on an edge`, () => {
    const scene = tangled(count);
    assert.deepEqual(collisions(geometryOf(scene, { positions: force(scene) })), []);
  });
}

test("500 nodes fill a wide area without overlap", () => {
  const points = force(tangled(500));
  const [, , width, height] = extentOf(boxAround(points));
  assert.ok(leastGap(points) > LEAST_GAP);
  assert.ok(width > 2 * height && width < 3 * height);
});

test("on a circle, nodes follow their edges", () => {
  const ring = numbered(20, (node) => [(node + 7) % 20]);
  const { positions } = circular(ring);
  assert.equal(crossings(positions, ring.edges), 0);
  assert.ok(leastGap(positions) > LEAST_GAP);
});

test("a scene needs no layout if all its nodes have positions", () => {
  const scene = sceneOf([
    ["u", 0, ["v"], { position: [1, 2] }],
    ["v", 0, ["u"]],
  ]);
  assert.equal(ownPlacement(scene), null);
  scene.nodes[1].position = [300, 4];
  assert.deepEqual(ownPlacement(scene).positions.flat(), [1, 2, 300, 4]);
});
