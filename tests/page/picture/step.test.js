import assert from "node:assert/strict";
import { test } from "node:test";
import { ALL_LAYERS } from "../../../static/js/core/store.js";
import { bared } from "../../../static/js/core/view.js";
import { boxAround, holds, overlaps } from "../../../static/js/geometry/boxes.js";
import { edgeLooks } from "../../../static/js/picture/edges.js";
import { nodeStates } from "../../../static/js/picture/nodes.js";
import { STACK_WIDTH, shownCalls, stackHeight, stackRows } from "../../../static/js/picture/stack.js";
import { stepMarks } from "../../../static/js/picture/step.js";
import { friedmannScene, placed, range, sceneOf } from "../scenes.js";

const NAMES = [..."abcd"];
const ROW = placed(
  sceneOf(NAMES.map((name, at) => [name, at % 2, [NAMES[(at + 3) % 4]], { position: [150 * at, 0] }])),
);
const FRAME = {
  nodes: "aAo.",
  edges: "onoo",
  winners: "2212",
  labels: ["(0,1,2)", "(10,1,2)", "⊤", "(0,0,0)"],
};

test("an attractor, its newest layer, what is outside and what is undecided all look different", () => {
  assert.deepEqual(nodeStates(ROW, FRAME, {}), [
    "gathered-0",
    "gathered-0 joined",
    "won-by-1 outside faded",
    "",
  ]);
  const { under } = stepMarks(ROW, FRAME, null);
  assert.deepEqual(
    under.map(({ style }) => style),
    ["band set-0-band", "set-0", "now"],
  );
  assert.deepEqual(stepMarks(ROW, bared(FRAME), null), { under: [], over: [] });
});

test("the editor can carry a step's edges over to another drawing", () => {
  assert.deepEqual(edgeLooks(ROW, { edges: FRAME.edges }, ALL_LAYERS), ["idle", "next", "idle", "idle"]);
});

test("where unused edges are left out, those of the node at which the step acts are drawn", () => {
  const sparse = Object.assign(placed(ROW.scene), { layout: { follows: true } });
  const looks = edgeLooks(sparse, { nodes: "....", edges: "....", at: "2" }, ALL_LAYERS);
  assert.deepEqual(looks, ["idle", "idle", "neutral", "idle"]);
});

test("labels cover no node and no other label, and stay to the end", () => {
  const { over } = stepMarks(ROW, { ...FRAME, nodes: undefined, outcome: {} }, null);
  assert.deepEqual(
    over.flatMap(({ spans }) => spans?.[0].text ?? []),
    FRAME.labels,
  );
  const nodes = ROW.shapes.map(({ x, y, radius }) => boxAround([[x, y]], radius));
  const boxes = [...over.flatMap(({ box }) => box ?? []), ...nodes];
  for (const [place, box] of boxes.entries())
    assert.ok(!boxes.slice(0, place).some((other) => overlaps(box, other)));
});

/** The plates of one label on every node of a grid, whose edges lead right and down. */
function platesOn(side, words) {
  const cells = range(0, side * side);
  const rows = cells.map((at) => {
    const next = [at % side < side - 1 && at + 1, at + side < cells.length && at + side].filter(Boolean);
    const position = [130 * (at % side), 130 * Math.floor(at / side)];
    return [`v_${at}`, at % 2, next.map((each) => `v_${each}`), { position }];
  });
  const grid = placed(sceneOf(rows));
  return [
    grid,
    stepMarks(grid, { labels: cells.map(() => words) }, null).over.flatMap(({ box }) => box ?? []),
  ];
}

test("labels with long priorities do not cover each other", () => {
  const [, plates] = platesOn(5, "1003¹ 1001²");
  assert.equal(plates.length, 25);
  for (const [place, box] of plates.entries())
    assert.ok(!plates.slice(0, place).some((other) => overlaps(box, other)), `label ${place}`);
});

test("in a small game, labels keep off the edges", () => {
  const [grid, plates] = platesOn(3, "(0,1)");
  const lines = grid.scene.edges.map((_, edge) => boxAround(grid.route(edge).points));
  assert.equal(plates.filter((box) => lines.some((line) => overlaps(box, line))).length, 0);
});

/** As the server sends it: of a deep one, the outermost 4 and the innermost 36. */
const stackOf = (depth) =>
  range(1, depth + 1)
    .filter((each) => each <= 4 || each > depth - 36)
    .map((each) => {
      const stage = each === depth ? "oppose" : "first";
      return { depth: each, priority: "7", player: 1, size: depth + 1 - each, stage };
    });

test("a stack of any depth fits any room, ends with the call that runs, and counts what it leaves out", () => {
  for (const depth of [1, 5, 40, 41, 100_000]) {
    const stack = stackOf(depth);
    for (const rows of [3, 8, 39, 60]) {
      const shown = shownCalls(stack, rows);
      let reached = 0;
      for (const call of shown) {
        reached += call.depth ? 1 : call;
        assert.equal(call.depth ?? reached, reached);
      }
      assert.ok(reached === depth && shown.length <= rows);
    }
    for (const bottom of [80, 140, 300, 900]) {
      const marks = stackRows({ facts: { stack } }, bottom).flatMap((row) => row.marks);
      const room = { left: 0, top: 0, right: STACK_WIDTH, bottom };
      assert.ok(marks.every(({ box, at }) => holds(room, box ?? boxAround([at]))));
      const present = marks
        .filter(({ style }) => style.includes("code-now"))
        .map(({ spans }) => spans[0].text);
      assert.deepEqual(present, ["B: player 0 attracts to its wins"]);
    }
  }
  const frame = { facts: { stack: stackOf(12) } };
  assert.equal(stackRows(frame, stackHeight(frame)).filter(({ call }) => call).length, 12);
});

test("a long label at the side of G_3 stays inside the drawing", () => {
  const geometry = placed(friedmannScene(3));
  const labels = geometry.scene.nodes.map(({ name }) => (name === "q" ? "17¹ 13¹ 11¹ 7¹ 5¹" : "0"));
  const plates = stepMarks(geometry, { labels }, null).over.flatMap(({ box }) => box ?? []);
  assert.equal(plates.length, 53);
  assert.ok(Math.min(...plates.map(({ left }) => left)) > geometry.bounds.left - 1);
});
