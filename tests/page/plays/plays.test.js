import assert from "node:assert/strict";
import test from "node:test";
import { ALL_LAYERS } from "../../../static/js/core/store.js";
import { distance } from "../../../static/js/geometry/route.js";
import { graphGroups } from "../../../static/js/picture/graph.js";
import { foldMarks, groundMarks } from "../../../static/js/picture/plays.js";
import { layOutPlays } from "../../../static/js/plays/geometry.js";
import { range } from "../scenes.js";
import { faultsOf, pixelsOf } from "./faults.js";
import { playsOf, randomPlays, SHAPES } from "./forests.js";

const SMALL = [500, 400];
const wordsOf = (marks) => marks.flatMap(({ spans = [] }) => spans.map(({ text }) => text));
const hiddenIn = (geometry) =>
  [...geometry.shapes.keys()].filter((place) => geometry.shownAs(place) !== place);
const offset = ({ shapes }, from, to) =>
  [shapes[to].x - shapes[from].x, shapes[to].y - shapes[from].y].map(Math.round);

for (const shape in SHAPES) {
  test(`${shape}: no moves cross, no nodes overlap, and all can be read`, () => {
    let previous;
    for (const [seed, count] of [4, 9, 60, 500].entries()) {
      const [scene, frame] = randomPlays(shape, count, seed);
      previous = layOutPlays(scene, frame, { previous });
      assert.deepEqual(faultsOf(previous, frame), [], `${count} nodes`);
    }
  });
}

test("a cycle that takes several columns closes on its ground, however far its rows are spread", () => {
  const [scene, frame] = randomPlays("one cycle", 25, 40);
  assert.deepEqual(faultsOf(layOutPlays(scene, frame, { stage: [1280, 480] }), frame), []);
});

test("the judge sees a crossing, an overlap and nodes that are too small", () => {
  const [scene, frame] = playsOf([0, 0, 0, 1, 2]);
  const spoilt = (spoil) => {
    const geometry = layOutPlays(scene, frame);
    spoil(geometry);
    return faultsOf(geometry, frame).join("; ");
  };
  assert.match(
    spoilt(({ shapes }) => ([shapes[3].x, shapes[4].x] = [shapes[4].x, shapes[3].x])),
    /crosses/,
  );
  assert.match(
    spoilt(({ shapes }) => Object.assign(shapes[3], { x: shapes[4].x - 20 })),
    /4 on 3/,
  );
  assert.match(
    spoilt(({ bounds }) => Object.assign(bounds, { right: 9000 })),
    /px wide/,
  );
});

test("grounds stand in order of reward, and say who wins and why", () => {
  const [scene, frame] = playsOf([0, 1, 2, 2, 2], { priority: (place) => [4, 3, 5, 0, 0][place] });
  const geometry = layOutPlays(scene, frame);
  const fromTheLeft = geometry.grounds.toSorted((one, other) => one.box.left - other.box.left);
  assert.deepEqual(
    fromTheLeft.map(({ top }) => top),
    [2, 1, 0],
  );
  assert.deepEqual(wordsOf(groundMarks(geometry, frame).over).slice(0, 2), [
    "Player 1 wins so far",
    "3 plays end in a cycle whose top priority, 5, is odd",
  ]);
  assert.equal(wordsOf(groundMarks(geometry, { outcome: {} }).over).at(-2), "Player 0 wins");
});

test("a dead end is not called a cycle", () => {
  const [scene, frame] = playsOf([null, 0], { priority: () => 1 });
  assert.equal(
    wordsOf(groundMarks(layOutPlays(scene, frame), frame).over)[1],
    "2 plays end where player 0 cannot move",
  );
});

test("a switched subtree keeps its shape, and the rest stays where it is", () => {
  const parents = [0, 0, 0, 0, 1, 1, 2, 6, 6, 3, 3, 9, 11];
  const before = layOutPlays(...playsOf(parents));
  const after = layOutPlays(...playsOf(parents.with(6, 10)), { previous: before });
  for (const place of [7, 8]) assert.deepEqual(offset(after, 6, place), offset(before, 6, place));
  assert.notDeepEqual(after.centre(6), before.centre(6));
  for (const place of [0, 1, 2, 4, 5]) assert.deepEqual(after.centre(place), before.centre(place));
});

test("trees stay where they are when one beside them goes, and so do siblings in tiers", () => {
  const chains = range(0, 240).map((place) => (place < 3 ? place : place % 3 ? place - 1 : 2));
  const plays = (parents) => playsOf(parents, { switches: [[1, 0]] });
  const before = layOutPlays(...plays(chains));
  const [scene, frame] = plays(chains.with(0, 1).with(30, 1));
  const after = layOutPlays(scene, frame, { previous: before });
  assert.deepEqual(faultsOf(after, frame), []);
  const moved = range(2, 240).filter((place) => distance(before.centre(place), after.centre(place)) > 1);
  assert.deepEqual(moved, [30, 31, 32]);
});

test("laying out the same frame again moves nothing", () => {
  for (const shape in SHAPES) {
    const plays = randomPlays(shape, 150, 1);
    const first = layOutPlays(...plays);
    const again = layOutPlays(...plays, { previous: first });
    for (const place of first.shapes.keys())
      assert.ok(
        Math.hypot(...again.centre(place).map((at, axis) => at - first.centre(place)[axis])) < 1,
        shape,
      );
  }
});

test("a fan is folded only where there is no room, and opens", () => {
  const [scene, frame] = playsOf(range(0, 500).fill(0), { start: 40, switches: [[50, 60]] });
  assert.deepEqual(hiddenIn(layOutPlays(scene, frame)), []);
  const folded = layOutPlays(scene, frame, { stage: SMALL, kept: ["70"] });
  assert.deepEqual(faultsOf(folded, frame), []);
  for (const place of [40, 50, 60, 70]) assert.equal(folded.shownAs(place), place);
  assert.deepEqual(wordsOf(foldMarks(folded, 1)), ["+249"]);
  assert.deepEqual([folded.centre(3), folded.draws(folded.edge("3", "0"))], [folded.centre(1), false]);
  const opened = layOutPlays(scene, frame, { stage: SMALL, opened: ["1"], previous: folded });
  assert.deepEqual([opened.shownAs(3), opened.shownAs(4)], [3, 2]);
  assert.ok(pixelsOf(opened, SMALL) < pixelsOf(folded, SMALL));
});

test("small trees fold into the first of their kind, which counts their cycles", () => {
  const [scene, frame] = playsOf(range(0, 400).map((place) => place ^ 1));
  const geometry = layOutPlays(scene, frame);
  assert.equal(
    wordsOf(groundMarks(geometry, frame).over)[1],
    "400 plays end in 200 cycles with top priority 0",
  );
});

test("cycles that the server has folded are given one top priority only if they all have it", () => {
  const tally = (alike) => {
    const [scene, frame] = playsOf([0]);
    Object.assign(scene.nodes[0], { folded: 8, trees: 2, alike });
    return wordsOf(groundMarks(layOutPlays(scene, frame), frame).over)[1];
  };
  assert.deepEqual(
    [tally(true), tally(false)],
    ["9 plays end in 3 cycles with top priority 0", "9 plays end in 3 cycles"],
  );
});

test("what the server has folded is counted, and shows that something in it switches", () => {
  const [scene, frame] = playsOf([0, 0, 0]);
  Object.assign(scene.nodes[2], { folded: 123_456, switches: 7 });
  const geometry = layOutPlays(scene, frame);
  assert.equal(geometry.grounds[0].plays, 123_459);
  assert.deepEqual(wordsOf(foldMarks(geometry, 2)), ["+123k"]);
  assert.match(foldMarks(geometry, 2).at(-1).style, /fold-switching/);
});

function drawn(scene, frame, group) {
  const staging = {
    geometry: layOutPlays(scene, frame),
    layers: ALL_LAYERS,
    selection: null,
    spotlight: null,
  };
  return graphGroups(staging, { frame, highlight: null }, 1).find(({ name }) => name === group).marks;
}

test("where nodes are too small for their labels, the start and the nodes that a caption names have theirs", () => {
  const switches = [10, 20, 30, 40].map((place) => [place, place + 1]);
  const tags = (count, folded = 0) => {
    const [scene, frame] = playsOf(range(0, 80).fill(0), { start: 5, switches: switches.slice(0, count) });
    scene.nodes[70].switches = folded;
    return wordsOf(drawn(scene, frame, "nodes").filter(({ style }) => style.startsWith("tag")));
  };
  assert.deepEqual([tags(1), tags(4), tags(1, 3)], [["#5", "#10", "#11"], ["#5"], ["#5"]]);
});

test("a label covers no part of its node's move", () => {
  const parents = range(0, 80).map((place) => Math.floor(place / 3));
  const [scene, frame] = playsOf(parents, {
    start: 5,
    switches: [
      [3, 70],
      [20, 2],
    ],
  });
  const geometry = layOutPlays(scene, frame);
  const tags = drawn(scene, frame, "nodes").filter(({ style }) => style.startsWith("tag"));
  assert.equal(tags.length, 5);
  for (const { at, size, paint } of tags) {
    const { points } = geometry.route(geometry.edge(paint.of, String(parents[paint.of])));
    assert.ok(
      points.every(([, y]) => y < at[1] - size),
      paint.of,
    );
  }
});

test("a swarm of switches is drawn thinner than a few", () => {
  const width = (count) => {
    const switches = range(2, 2 + count).map((place) => [place, 1]);
    return drawn(...playsOf(range(0, 40).fill(0), { switches }), "next edges")[0].paint.width;
  };
  assert.ok(width(30) < width(3) / 2);
});

test("a switch keeps clear of the counts", () => {
  for (const target of [3, 4, 5, 6]) {
    const [scene, frame] = playsOf(range(0, 7).fill(0), { switches: [[1, target]] });
    for (const node of scene.nodes.slice(2, target)) node.folded = 1234;
    const geometry = layOutPlays(scene, frame);
    const { points } = geometry.route(geometry.edge("1", String(target)));
    for (const place of range(2, target)) {
      const [[x, y], { at, size }] = [geometry.centre(place), foldMarks(geometry, place).at(-1)];
      const middle = [x + at[0], y + at[1] - size / 3];
      assert.ok(
        points.every((point) => distance(point, middle) > size / 2),
        `${place} on the way to ${target}`,
      );
    }
  }
});

test("the narrowest ground still says who wins how much, and whether that is final", () => {
  const [scene, frame] = playsOf(range(0, 16), { priority: (place) => place });
  const geometry = layOutPlays(scene, frame, { stage: [900, 300] });
  const title = (standing) => wordsOf(groundMarks(geometry, standing).over).slice(0, 2).join(" ");
  assert.match(title(frame), /^Player 1 wins 1 so far/);
  assert.match(title({ outcome: {} }), /^Player 1 wins 1 play/);
  geometry.grounds[0].plays = 93_529;
  assert.equal(title(frame), "Player 1 wins 93,529 so far");
});

test("a curve passes behind a ground's title", () => {
  const [scene, frame] = playsOf([0, 1, 1]);
  const staging = {
    geometry: layOutPlays(scene, frame),
    layers: ALL_LAYERS,
    selection: null,
    spotlight: null,
  };
  const marks = graphGroups(staging, { frame, highlight: null }, 1).flatMap((group) => group.marks);
  const [plate, , title] = marks
    .slice(marks.findLastIndex(({ paint }) => paint.ends))
    .filter(({ kind }) => kind !== "path");
  assert.deepEqual(plate.paint, marks[0].paint);
  assert.match(wordsOf([title])[0], /^Player . wins/);
});

test("a tree stays in one column while its nodes are large enough that way", () => {
  const { shapes } = layOutPlays(...playsOf(range(0, 15).map((place) => Math.max(place - 1, 0))));
  assert.equal(new Set(shapes.map(({ x }) => x)).size, 1);
});
