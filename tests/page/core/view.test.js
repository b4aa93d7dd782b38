import assert from "node:assert/strict";
import { test } from "node:test";
import { standingOf, viewOf } from "../../../static/js/core/view.js";
import { pausedAt } from "./fakes.js";

const game = (nodes, scene = {}) => ({ nodes, scene: { family: null, focus: null, nodes: [{}], ...scene } });

test("a game of over 60 nodes opens in the plays view, unless it has a layout or a focus", () => {
  const opening = (opened) => viewOf({ view: null, tool: "select", opened });
  assert.deepEqual([null, game(60), game(61)].map(opening), ["graph", "graph", "plays"]);
  for (const scene of [{ family: "friedmann" }, { nodes: [{ position: [0, 0] }] }, { focus: "0" }])
    assert.equal(opening(game(900, scene)), "graph");
});

test("a chosen view holds, except in the editor", () => {
  assert.equal(viewOf({ view: "plays", tool: "select", opened: game(3) }), "plays");
  assert.equal(viewOf({ view: "plays", tool: "edit", opened: game(3) }), "graph");
});

test("the bare game keeps nothing of the run or the solution", () => {
  const frame = { edges: "srn", winners: "01", cycles: [1], counter: {}, outcome: {} };
  assert.equal(standingOf({ view: "graph", frame }), frame);
  const { edges, winners, cycles, counter, outcome } = standingOf({ view: "game", frame });
  assert.deepEqual([edges, winners, cycles, counter, outcome], ["...", "", [], null, null]);
});

test("a start that is only assumed is no part of the bare game, or of one that is edited", () => {
  const starts = (assumed) =>
    [{}, { view: "game" }, { tool: "edit" }].map(
      (state) => standingOf({ ...state, frame: { edges: "", start: { id: "0", assumed } } }).start?.id,
    );
  assert.deepEqual(starts(false), ["0", "0", "0"]);
  assert.deepEqual(starts(true), ["0", undefined, undefined]);
});

test("the bare game stops the run, and puts away what explains it", (t) => {
  const { intents, player, store } = pausedAt(t, 5);
  intents.inspect({ node: "1" });
  player.play();
  intents.showView("game");
  const { playing, selection, panel, frame } = store.state;
  assert.deepEqual([playing, selection, panel, frame.iteration], [false, null, null, "5"]);
});

test("another game arrives in its own view with its folds closed, and a refused one changes nothing", (t) => {
  const { intents, source, store } = pausedAt(t, 1, { view: "plays", layout: "force" });
  for (const id of ["4", "7", "9"]) intents.unfold(id);
  intents.foldAgain();
  const after = (ask) => {
    ask();
    source.answer();
    return [store.state.view, store.state.layout, store.state.unfolded];
  };
  assert.deepEqual(
    after(() => intents.openGame("missing")),
    ["plays", "force", ["4", "7"]],
  );
  assert.deepEqual(
    after(() => intents.changeRun({ game: "friedmann:4" })),
    ["plays", "force", []],
  );
  assert.deepEqual(
    after(() => intents.openGame("lane")),
    [null, null, []],
  );
});
