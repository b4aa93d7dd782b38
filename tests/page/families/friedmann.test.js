import assert from "node:assert/strict";
import { test } from "node:test";
import { familyNamed, layoutOf, memberOf } from "../../../static/js/families/registry.js";
import { holds } from "../../../static/js/geometry/boxes.js";
import { DASH_PERIOD } from "../../../static/js/geometry/route.js";
import { collisions, friedmannScene, placed, range } from "../scenes.js";

const family = familyNamed("friedmann");

test("a game's name gives its family and its n", () => {
  assert.deepEqual(memberOf("friedmann:12", [family]), { family, n: 12 });
  for (const game of ["random:12", "friedmann", "friedmann:3:1", "lane"])
    assert.equal(memberOf(game, [family]), null);
});

test("the family picks the layout, and not the counter's width", () => {
  assert.equal(layoutOf({ family: "friedmann", bits: 3 }).digits.length, 3);
  assert.equal(layoutOf({ family: null, bits: 3 }), null);
  assert.equal(layoutOf({ family: "unknown", bits: 3 }), null);
  assert.equal(layoutOf({ family: "friedmann", bits: 3, focus: "0" }), null);
});

// The layout does not depend on the iteration, so what holds here holds at every iteration.
for (const n of range(1, 7)) {
  test(`in G_${n} no nodes overlap and no edge passes through a node`, () => {
    const scene = friedmannScene(n);
    assert.equal(scene.nodes.length, 14 * n + 11);
    assert.equal(scene.edges.length, 3 * n ** 2 + 28 * n + 17);
    assert.deepEqual(collisions(placed(scene)), []);
  });
}

test("the check sees a node in the way", () => {
  const scene = friedmannScene(3);
  const [x, y] = layoutOf(scene).position("b_3");
  scene.nodes.find(({ name }) => name === "q").position = [x, y - 30];
  const found = collisions(placed(scene));
  assert.ok(found.includes("q on b_3"));
  assert.ok(found.includes("a_3 → b_3 through q"));
});

test("every edge of G_n but its loop has a course, and no other pair has one", () => {
  const scene = friedmannScene(4);
  const layout = layoutOf(scene);
  const roles = scene.edges.map((ends) => ends.map((end) => scene.nodes[end].role));
  assert.deepEqual(
    roles.filter((ends) => !layout.course(...ends)),
    [["q", "q"]],
  );
  for (const ends of [
    ["b_1", "b_2"],
    ["e_0", "f_1"],
    ["z_2", "l_1"],
  ])
    assert.equal(layout.course(...ends), null);
});

test("edges on one rail share their dashes", () => {
  const geometry = placed(friedmannScene(3));
  const { nodes, edges } = geometry.scene;
  const phases = [...edges.keys()]
    .filter((edge) => nodes[edges[edge][1]].name === "s")
    .map((edge) => (geometry.route(edge).length + geometry.route(edge).phase) % DASH_PERIOD);
  assert.ok(phases.length > 10);
  assert.ok(Math.max(...phases) - Math.min(...phases) < 0.01);
});

test("up to ten bits all is in view; beyond, the columns up to the carry or the lane's head", () => {
  const short = placed(friedmannScene(10));
  assert.equal(short.activeRegion(null), short.bounds);
  const geometry = placed(friedmannScene(20));
  const bitsIn = (counter) =>
    geometry.layout.outlines
      .filter(({ box }) => holds(geometry.activeRegion({ counter, edges: "" }), box))
      .map(({ name }) => Number(name.slice(4)));
  const bits = "0".repeat(20);
  const carrying = (bit) => ({ bits, closed: (1 << bit).toString(2).padStart(20, "0"), head: null });
  assert.deepEqual(bitsIn(null), [4, 3, 2, 1, 0]);
  assert.deepEqual(bitsIn(carrying(5)), [6, 5, 4, 3, 2, 1, 0]);
  assert.deepEqual(bitsIn(carrying(12)), [12, 11, 10, 9, 8, 7, 6]);
  const head = geometry.scene.nodes.find(({ name }) => name === "b_37").id;
  assert.deepEqual(bitsIn({ bits, closed: bits, head }), [12, 11, 10, 9, 8, 7, 6]);
});
