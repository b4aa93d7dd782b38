import assert from "node:assert/strict";
import { test } from "node:test";
import { ALL_LAYERS } from "../../../static/js/core/store.js";
import { bared } from "../../../static/js/core/view.js";
import { overlaps } from "../../../static/js/geometry/boxes.js";
import { clearance, distance, nearestOn } from "../../../static/js/geometry/route.js";
import { legendOf } from "../../../static/js/picture/legend.js";
import { memoryMarks } from "../../../static/js/picture/memory.js";
import { friedmannScene, placed } from "../scenes.js";

const G_2 = placed(friedmannScene(2));
const { nodes, edges } = G_2.scene;
const CHOICES = [...edges.keys()].filter((edge) => nodes[edges[edge][0]].owner === 0);
const NEXT = CHOICES.at(-1);
/** Each of player 0's edges is labelled with its own number. */
const FRAME = {
  edges: edges.map((_, edge) => (edge === NEXT ? "n" : ".")).join(""),
  memory: {
    legend: "times taken",
    labels: CHOICES.map((edge) => [edge, `${edge}`]),
    marked: [],
    facts: null,
  },
};

function pills(frame, layers = ALL_LAYERS, lit = null) {
  const { over } = memoryMarks(G_2, frame, layers, lit);
  return over.flatMap(({ box }, place) => (box ? { box, edge: Number(over[place + 1].spans[0].text) } : []));
}

test("labels stand on their own edges, clear of the nodes and of each other", () => {
  const shown = pills(FRAME);
  assert.ok(shown.length > CHOICES.length / 2);
  for (const [place, { box, edge }] of shown.entries()) {
    const middle = [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
    assert.ok(distance(nearestOn(G_2.route(edge).points, middle), middle) < 1);
    assert.ok(G_2.shapes.every((shape) => clearance(shape, middle) > 12));
    assert.ok(!shown.slice(0, place).some((other) => overlaps(other.box, box)));
  }
});

test("a label goes when its edge is hidden or out of the spotlight", () => {
  const labelled = (...more) => pills(FRAME, ...more).map(({ edge }) => edge);
  assert.deepEqual(labelled({ ...ALL_LAYERS, idle: false }), [NEXT]);
  assert.deepEqual(labelled(ALL_LAYERS, new Set(edges[NEXT].map((place) => nodes[place].id))), [NEXT]);
});

test("the legend explains the labels, and the bare game has neither", () => {
  const explains = (frame) => legendOf(G_2, frame, ALL_LAYERS).some(({ name }) => name === "times taken");
  assert.deepEqual([explains(FRAME), explains(bared(FRAME))], [true, false]);
  assert.deepEqual(pills(bared(FRAME)), []);
});
