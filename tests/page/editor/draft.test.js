import assert from "node:assert/strict";
import { test } from "node:test";
import {
  contentOf,
  excerpt,
  moved,
  movesLeft,
  nodesOf,
  patched,
  rulesOf,
  sceneOf,
  surviving,
  withCopies,
  withEdge,
  withNode,
  without,
  wordsOf,
} from "../../../static/js/editor/draft.js";
import { node, TRIANGLE } from "./drafts.js";

test("a draft becomes a scene of its family, and comes back", () => {
  const nodes = TRIANGLE.map((each) => ({ ...each, role: `a_${each.id}` }));
  const scene = sceneOf({ nodes, family: "friedmann", bits: 2 });
  assert.deepEqual([scene.family, scene.bits, scene.edges.join(" ")], ["friedmann", 2, "0,1 1,2 2,0 2,2"]);
  assert.deepEqual(
    nodesOf(
      scene,
      nodes.map(({ position }) => position),
    ),
    nodes,
  );
});

test("a new node gets the next id, however large, and the lowest free priority", () => {
  const { id, priority, owner } = withNode(TRIANGLE, [0, 0], 1)[3];
  assert.deepEqual([id, priority, owner], ["3", "3", 1]);
  assert.equal(withNode([node("9007199254740993", 1, 0, [])], [0, 0], 0)[1].id, "9007199254740994");
  assert.equal(withNode([], [0, 0], 0)[0].id, "0");
});

test("an edge is added once, and only to a node that is there", () => {
  assert.deepEqual(withEdge(TRIANGLE, ["0", "2"])[0].successors, ["1", "2"]);
  assert.deepEqual(withEdge(TRIANGLE, ["0", "1"]), TRIANGLE);
  assert.deepEqual(withEdge(TRIANGLE, ["0", "7"]), TRIANGLE);
});

test("a deleted node takes its edges and its selection with it", () => {
  const rest = without(TRIANGLE, { nodes: ["1"], edges: [["2", "2"]] });
  assert.equal(rulesOf(rest), "0 1 0 ;2 4 0 0");
  const picked = {
    nodes: ["0", "1"],
    edges: [
      ["0", "1"],
      ["2", "0"],
    ],
  };
  assert.deepEqual(surviving(picked, rest), { nodes: ["0"], edges: [["2", "0"]] });
});

test("copies get new ids and names, and only the edges among them", () => {
  const copied = excerpt(TRIANGLE, ["0", "2"]);
  const twice = withCopies(withCopies(TRIANGLE, copied, [5, 5]), copied, [9, 9]).slice(3);
  assert.equal(rulesOf(twice), "3 1 0 ;4 4 0 3,4;5 1 0 ;6 4 0 5,6");
  assert.deepEqual(
    twice.map(({ name }) => name),
    ["a′", "c′", "a′′", "c′′"],
  );
  assert.deepEqual(twice[1].position, [205, 5]);
});

test("a move changes the picture only, and a name the words too", () => {
  const differences = (nodes) => [rulesOf, wordsOf, contentOf].map((of) => of(nodes) !== of(TRIANGLE));
  assert.deepEqual(differences(moved(TRIANGLE, ["1"], [1, 0])), [false, false, true]);
  assert.deepEqual(differences(patched(TRIANGLE, ["1"], () => ({ name: "b" }))), [false, true, true]);
  assert.deepEqual(differences(patched(TRIANGLE, ["1"], () => ({ owner: 0 }))), [true, true, true]);
});

test("an edit keeps the initial moves that are still player 0's edges", () => {
  assert.equal(movesLeft("2-2,0-1", TRIANGLE), "0-1,2-2");
  assert.equal(movesLeft("0-2,1-2,2-0,7-0", TRIANGLE), "2-0");
  assert.equal(movesLeft("", TRIANGLE), "");
});
