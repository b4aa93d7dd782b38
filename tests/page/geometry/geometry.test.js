import assert from "node:assert/strict";
import { test } from "node:test";
import { boxAround, holds } from "../../../static/js/geometry/boxes.js";
import { insideLabel, outsideLabel } from "../../../static/js/geometry/labels.js";
import {
  ARROW_LENGTH,
  bow,
  clearance,
  flatten,
  nearestOn,
  split,
} from "../../../static/js/geometry/route.js";
import { labelsOf } from "../../../static/js/ui/words.js";
import { collisions, friedmannScene, placed, sceneOf } from "../scenes.js";

const at = (x, y) => ({ position: [x, y] });
const near = (found, wanted) => assert.ok(Math.abs(found - wanted) < 0.05, `${found} is not ${wanted}`);

test("an edge runs from one outline to an arrowhead's length before the other", () => {
  const geometry = placed(
    sceneOf([
      ["u", 0, ["v"], at(0, 0)],
      ["v", 1, ["v"], at(300, 200)],
    ]),
  );
  const { points } = geometry.route(geometry.edge("0", "1"));
  near(clearance(geometry.shapes[0], points[0]), 0);
  near(clearance(geometry.shapes[1], points.at(-1)), ARROW_LENGTH + 1);
  assert.equal(geometry.edge("1", "0"), undefined);
});

test("an edge bows round a node in its way, and twins keep apart", () => {
  const geometry = placed(
    sceneOf([
      ["u", 0, ["w"], at(0, 0)],
      ["v", 1, ["v"], at(200, 0)],
      ["w", 0, ["u"], at(400, 0)],
    ]),
  );
  assert.deepEqual(collisions(geometry), []);
  const [there, back] = [0, 2].map((edge) => nearestOn(geometry.route(edge).points, [200, 0])[1]);
  assert.ok(there * back < 0);
});

test("a loop points away from the node's other edges, and is within the bounds", () => {
  const geometry = placed(
    sceneOf([
      ["u", 0, ["u", "v"], at(0, 0)],
      ["v", 0, ["u"], at(0, -200)],
    ]),
  );
  const loop = boxAround(geometry.route(0).points);
  assert.ok(loop.top > 0);
  assert.ok(holds(geometry.bounds, loop));
});

test("a node that is dragged from its place leaves its rails", () => {
  const scene = friedmannScene(2);
  const [source, target] = ["b_5", "x"].map((role) => scene.nodes.find(({ name }) => name === role));
  const pieces = (geometry) => geometry.route(geometry.edge(source.id, target.id)).pieces.length;
  assert.equal(pieces(placed(scene)), 5);
  source.position = [-500, 1200];
  assert.equal(pieces(placed(scene)), 1);
});

test("a chain stands along the edge that it ends with, well clear of its host", () => {
  const bead = { host: 0, position: [0, 0] };
  const rows = [
    ["u", 0, ["one"], at(0, 0)],
    ["v", 1, ["v"], at(300, 0)],
    ["one", 0, ["w", "two"], bead],
    ["two", 0, ["v"], bead],
    ["w", 1, ["w"], at(100, 200)],
  ];
  const geometry = placed(sceneOf(rows));
  const [u, v, one, two] = geometry.shapes;
  for (const { y } of [one, two]) near(y, 0);
  assert.ok(u.x + 2 * u.radius < one.x && one.x + 4 * one.radius < two.x && two.x < v.x);
  assert.deepEqual(collisions(geometry), []);
  // A recording stores the placement, and is spread again when it is opened.
  assert.deepEqual(geometry.placement.positions[1], [300, 0]);
});

test("the halves of a curve meet on it", () => {
  const [curve] = bow([0, 0], [100, 0], 30);
  const [front, back] = split(curve, 0.5);
  assert.deepEqual(
    [front[0], front[3], back[0], back[3]],
    [
      [0, 0],
      [50, -30],
      [50, -30],
      [100, 0],
    ],
  );
  assert.deepEqual(flatten([curve])[8], [50, -30]);
});

for (const [fields, inside, outside] of [
  [{ name: "b_12" }, "b12", ""],
  [{ name: "", role: "k_2" }, "k2", ""],
  [{ name: "goal" }, "goal", ""],
  [{ name: "v1" }, "v1", ""],
  [{ name: "q_{10}" }, "q10", ""],
  [{ name: "" }, "#7", ""],
  [{ name: "156" }, "#7", ""],
  [{ name: "twin", label: "#7" }, "#7", "twin"],
  [{ name: "waiting" }, "", "waiting"],
  [{ name: "a name that is a good deal too long" }, "#7", "a name that is a good…"],
]) {
  test(`a node with ${JSON.stringify(fields)} reads "${inside}" above "${outside}"`, () => {
    const node = { id: "7", ...fields };
    const { text, index } = insideLabel(node);
    assert.deepEqual([text + index, outsideLabel(node)], [inside, outside]);
  });
}

test("in the editor too, nodes whose names are set alike go by their ids", () => {
  const nodes = ["v1", "v_{1}", "v2", "twin", "twin"].map((name, place) => ({ id: String(place), name }));
  assert.deepEqual(labelsOf(nodes), ["#0", "#1", "v2", "#3", "#4"]);
});
