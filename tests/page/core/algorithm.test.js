import assert from "node:assert/strict";
import { test } from "node:test";
import { lacksValuations, settled, withAlgorithm } from "../../../static/js/core/algorithm.js";
import { DEFAULT_RUN } from "../../../static/js/core/store.js";
import { concluded, needsFolding, standingOf, viewOf } from "../../../static/js/core/view.js";
import { sceneOf } from "../scenes.js";
import { ALGORITHMS, LAST, pausedAt } from "./fakes.js";

const under = (algorithm, more) => ({ algorithm, algorithms: ALGORITHMS, scene: {}, ...more });

test("another algorithm drops the options that do not apply to it, and keeps the game's", () => {
  const game = { ...DEFAULT_RUN, parity: "min", transform: "binary" };
  const run = { ...game, policy: "memo", initial: "random", seed: 7, branch: "3:0-1", strategy: "0-1" };
  const opened = under("improvement");
  assert.deepEqual(withAlgorithm(run, "zielonka", opened), { ...game, algorithm: "zielonka" });
  assert.deepEqual(withAlgorithm(run, "lifting", opened), { ...game, algorithm: "lifting" });
});

test("a seed is kept only as long as the order is random", (t) => {
  const { intents, store, source } = pausedAt(t, 9);
  const seeds = [
    { algorithm: "lifting", order: "random" },
    { seed: 7 },
    { parity: "min" },
    { order: "input" },
  ].map((patch) => {
    intents.changeRun(patch);
    source.answer();
    return store.state.run.seed;
  });
  assert.deepEqual(seeds, [0, 7, 7, 0]);
});

test("a run names its policy, or else its algorithm", () => {
  assert.deepEqual(settled(DEFAULT_RUN, under("improvement")), { ...DEFAULT_RUN, policy: "local" });
  const opened = under("zielonka", { ownAlgorithm: "zielonka", policy: "local" });
  assert.deepEqual(settled(DEFAULT_RUN, opened), { ...DEFAULT_RUN, algorithm: "zielonka" });
});

test("changing the algorithm keeps the drawing, and puts away a tool that needs valuations", (t) => {
  const { intents, store, source } = pausedAt(t, 9, { tool: "hand" });
  const { scene } = store.state.opened;
  intents.changeRun({ algorithm: "zielonka" });
  source.answer();
  assert.deepEqual(store.state.run, { ...DEFAULT_RUN, algorithm: "zielonka" });
  assert.equal(store.state.opened.scene, scene);
  assert.equal(store.state.tool, "select");
  assert.match(lacksValuations(store.state.opened, "This"), /^This needs strategy iteration/);

  intents.openGame("lane");
  source.answer();
  assert.deepEqual(store.state.run, { ...DEFAULT_RUN, game: "lane", algorithm: "zielonka" });
  intents.changeRun({ algorithm: "improvement" });
  source.answer();
  assert.equal(store.state.run.policy, "local");
  assert.equal(lacksValuations(store.state.opened, "This"), "");
});

test("no key is lost while a big game's neighbourhood moves", (t) => {
  const { player, source, at } = pausedAt(t, 9, {
    run: { ...DEFAULT_RUN, game: "big", algorithm: "zielonka" },
  });
  player.focus("5");
  player.back();
  player.back();
  source.answer();
  assert.equal(at(), 7);
  player.focus("6");
  player.seek("last");
  source.answer();
  assert.equal(at(), LAST);
});

test("without valuations there are plays only at the end, and only in them do the losers move", () => {
  const scene = sceneOf([
    ["a", 0, ["a", "b"]],
    ["b", 1, ["a"], { priority: "4" }],
  ]);
  const opened = under("zielonka", { scene, nodes: 2, parity: "max" });
  const running = { nodes: "..", edges: ".s.", winners: "00", cycles: [], outcome: null };
  const last = concluded({ ...running, outcome: {} }, opened);
  assert.equal(concluded(running, opened), running);
  assert.deepEqual([last.edges, last.cycles], [".sr", [1]]);
  assert.deepEqual(
    [running, last].map((frame) => viewOf({ view: "plays", opened, frame })),
    ["graph", "plays"],
  );
  const drawn = ["graph", "plays"].map((view) => standingOf({ view, opened, frame: last }));
  assert.deepEqual(
    drawn.map(({ edges, cycles }) => [edges, cycles]),
    [
      [".s.", []],
      [".sr", [1]],
    ],
  );
  assert.equal(needsFolding(null, under("zielonka", { scene: { focus: "0" } })), false);
});
