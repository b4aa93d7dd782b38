import assert from "node:assert/strict";
import { test } from "node:test";
import { Intents } from "../../../static/js/core/intents.js";
import { playsOf } from "../../../static/js/core/solution-plays.js";
import { ALL_LAYERS, WritableStore } from "../../../static/js/core/store.js";
import { bared } from "../../../static/js/core/view.js";
import { GeometryKeeper } from "../../../static/js/graph/keeper.js";
import { countCrossings } from "../../../static/js/graph/layouts/crossings.js";
import { geometryOf } from "../../../static/js/graph/layouts/placing.js";
import { spaced } from "../../../static/js/graph/travellers.js";
import { undrawnNote } from "../../../static/js/graph/undrawn.js";
import { range, sceneOf } from "../scenes.js";

const inRow = (scene) => geometryOf(scene, { positions: scene.nodes.map((_, place) => [150 * place, 0]) });
/** Every node moves to the first. */
const star = (count) => sceneOf(range(0, count).map((node) => [`v${node}`, 0, ["v0"]]));
const frameOf = ({ edges, nodes }) => ({
  edges: "s".repeat(edges.length),
  winners: "0".repeat(nodes.length),
  cycles: [0],
});

/** A keeper on a game, whose graphs come when the test says so. */
function keeping(scene) {
  Object.assign(globalThis, {
    ResizeObserver: class {
      observe() {}
    },
  });
  const store = new WritableStore({ opened: { nodes: scene.nodes.length, scene }, frame: frameOf(scene) });
  const intents = new Intents(store, { pause() {} });
  const asked = [];
  const layOut = (wanted) => new Promise((resolve) => asked.push(() => resolve(inRow(wanted))));
  new GeometryKeeper(store, intents, layOut, { clientWidth: 500, clientHeight: 400 });
  const answer = async () => {
    await asked.at(-1)();
    await new Promise((resume) => setTimeout(resume, 5));
  };
  let notice = () => {};
  store.watch(["geometry"], ({ geometry }) => notice(geometry));
  const drawn = () =>
    new Promise((resolve) => {
      notice = resolve;
    });
  return { store, intents, asked, answer, drawn };
}

test("the graph of a game that opens as plays is laid out when it is first wanted, and only once", async () => {
  const { store, intents, asked, answer } = keeping(star(70));
  const plays = store.state.geometry;
  assert.deepEqual([plays.compact, asked.length], [true, 0]);
  intents.showView("graph");
  assert.equal(store.state.geometry, plays);
  await answer();
  const graph = store.state.geometry;
  assert.equal(graph.compact, false);
  for (const view of ["plays", "game"]) intents.showView(view);
  assert.deepEqual([store.state.geometry === graph, asked.length], [true, 1]);
});

test("a graph that comes after the user has gone back to the plays is not drawn", async () => {
  const { store, intents, answer } = keeping(star(70));
  for (const view of ["graph", "plays"]) intents.showView(view);
  await answer();
  assert.equal(store.state.geometry.compact, true);
});

test("the plays follow the frame, and a selection only if it is folded away", async () => {
  const scene = star(400);
  const { store, intents, drawn } = keeping(scene);
  const first = await drawn();
  store.set({ frame: frameOf(scene) });
  const second = await drawn();
  assert.notEqual(second, first);
  intents.select({ node: "0" });
  const hidden = range(0, 400).find((place) => second.shownAs(place) !== place);
  intents.select({ node: String(hidden) });
  assert.equal((await drawn()).shownAs(hidden), hidden);
});

test("large plays that are late are still drawn, and then the newest frame's", async () => {
  const scene = star(400);
  const { store, drawn } = keeping(scene);
  const frames = [store.state.frame, frameOf(scene), frameOf(scene)];
  for (const frame of frames) store.set({ frame });
  assert.equal(store.state.geometry, null);
  assert.deepEqual([frames.indexOf((await drawn()).moves), frames.indexOf((await drawn()).moves)], [0, 2]);
});

test("crossings are counted between edges as they are drawn, and not where they meet a node", async () => {
  const scene = sceneOf([
    ["a", 0, ["b", "c", "d"]],
    ["b", 0, ["c", "d"]],
    ["c", 0, ["d"]],
    ["d", 0, []],
  ]);
  const corners = [
    [0, 0],
    [400, 0],
    [400, 400],
  ];
  const withLastAt = (last) => countCrossings(geometryOf(scene, { positions: [...corners, last] }));
  assert.deepEqual([await withLastAt([0, 400]), await withLastAt([290, 120])], [1, 0]);
});

test("a picture says how many edges it draws, unless it draws them all", () => {
  const names = range(0, 50).map((node) => `v${node}`);
  const dense = inRow(sceneOf(names.map((name) => [name, 0, names])));
  const frame = { edges: `s${".".repeat(49)}`.repeat(50) };
  assert.equal(undrawnNote(dense, frame, ALL_LAYERS, 2500), "50 of 2,500 edges drawn");
  assert.equal(undrawnNote(dense, bared(frame), ALL_LAYERS, 2500), "");
  assert.equal(undrawnNote(inRow(star(3)), { edges: "s.." }, ALL_LAYERS, 3), "");
  const withoutUnused = { ...ALL_LAYERS, idle: false };
  assert.equal(undrawnNote(inRow(star(3)), { edges: "s.." }, withoutUnused, 3), "1 of 3 edges drawn");
});

test("a line travels as points at equal distances", () => {
  assert.deepEqual(
    spaced(
      [
        [0, 0],
        [1, 0],
        [4, 0],
        [4, 4],
      ],
      5,
    ).map(String),
    ["0,0", "2,0", "4,0", "4,2", "4,4"],
  );
  assert.deepEqual(
    spaced(
      [
        [3, 3],
        [3, 3],
      ],
      3,
    ).map(String),
    ["3,3", "3,3", "3,3"],
  );
});

test("in a solution's plays a loser follows the flaw, and each cycle has its true winner", () => {
  const scene = sceneOf([
    ["a", 0, ["b", "a"], { priority: "2" }],
    ["b", 1, ["a", "c"], { priority: "1" }],
    ["c", 1, ["b"], { priority: "3" }],
    ["end", 1, [], { priority: "1" }],
  ]);
  const solution = { scene, edges: "s....", winners: "0000", flaw: null };
  assert.deepEqual(playsOf(solution, "max"), {
    edges: "s.r.r",
    winners: "0000",
    cycles: [3, 0],
    start: null,
  });
  assert.equal(playsOf(solution, "min").winners, "1110");
  const flaw = {
    edges: [
      ["1", "2"],
      ["2", "1"],
    ],
  };
  assert.deepEqual(playsOf({ ...solution, flaw }, "max"), {
    edges: "s..rr",
    winners: "1110",
    cycles: [2, 3],
    start: null,
  });
  assert.equal(playsOf({ ...solution, edges: "....." }, "max"), null);
});
