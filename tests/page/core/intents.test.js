import assert from "node:assert/strict";
import { test } from "node:test";
import { ALL_LAYERS, DEFAULT_RUN, DEFAULT_SPEED } from "../../../static/js/core/store.js";
import { LAST, pausedAt } from "./fakes.js";

const NODE = { node: "4" };
const has = (store, wanted) =>
  assert.deepEqual(Object.fromEntries(Object.keys(wanted).map((key) => [key, store.state[key]])), wanted);

test("another game plays from its start under the same policy, and ends the tour", (t) => {
  const run = { ...DEFAULT_RUN, policy: "memo", transform: "binary", branch: "3:0-1" };
  const { intents, store, source, at } = pausedAt(t, 9, { run, tour: "bit" });
  intents.openGame("lane");
  source.answer();
  has(store, { run: { ...DEFAULT_RUN, game: "lane", policy: "memo" }, tour: null, playing: true });
  assert.equal(at(), 1);
});

test("a change builds on one that is still loading", (t) => {
  const { intents, store, source } = pausedAt(t, 9);
  intents.changeRun({ game: "friedmann:4" });
  intents.changeRun({ seed: 7 });
  source.answer();
  has(store, { run: { ...DEFAULT_RUN, game: "friedmann:4", policy: "local", seed: 7 }, playing: false });
});

test("a refused change tells the controls to go back", async (t) => {
  const { intents, store, source } = pausedAt(t, 9);
  const told = [];
  store.watch(["run"], ({ run }) => told.push(run.game));
  const changed = intents.changeRun({ game: "missing" });
  source.answer();
  assert.equal(await changed, "refused");
  assert.deepEqual(told, [DEFAULT_RUN.game, DEFAULT_RUN.game]);
});

test("a switch by hand branches the run, another policy takes over from it, and undo goes back", (t) => {
  const { intents, store, source, at } = pausedAt(t, 15);
  const after = (intent) => {
    intent();
    source.answer();
    return [store.state.run.policy, store.state.run.branch, at()];
  };
  assert.deepEqual(
    after(() => intents.switchByHand("3", "4")),
    ["local", "15:3-4", 16],
  );
  assert.deepEqual(
    after(() => intents.changeRun({ policy: "memo" })),
    ["memo", "15:3-4@local", 16],
  );
  assert.deepEqual(
    after(() => intents.switchByHand("5", "6")),
    ["memo", "15:3-4@local;16:5-6", 17],
  );
  assert.deepEqual(
    after(() => intents.undoSwitches(0)),
    ["local", "", 15],
  );
  after(() => intents.switchByHand("3", "4"));
  assert.deepEqual(
    after(() => intents.changeRun({ initial: "random" })),
    ["local", "", 1],
  );
});

test("a solved game is solved again when it is read the other way", (t) => {
  const { intents, store, source } = pausedAt(t, LAST);
  intents.readAs("min");
  source.answer();
  has(store, { run: { ...DEFAULT_RUN, policy: "local", parity: "min" }, playing: true });
});

test("pointing at a node opens the inspector, and at nothing closes only that", (t) => {
  const { intents, store } = pausedAt(t, 1);
  intents.inspect(NODE);
  has(store, { selection: NODE, panel: "inspector" });
  intents.inspect(null);
  has(store, { selection: null, panel: null });
  intents.openPanel("log");
  intents.inspect(null);
  intents.closePanel("text");
  has(store, { panel: "log" });
  intents.closePanel();
  has(store, { panel: null });
});

for (const mode of ["presenting", "embedded"]) {
  test(`no inspector opens before an audience: ${mode}`, (t) => {
    const { intents, store } = pausedAt(t, 1, { [mode]: true });
    intents.inspect(NODE);
    has(store, { selection: NODE, panel: null });
  });
}

test("presenting closes any panel but the tour's", (t) => {
  const { intents, store } = pausedAt(t, 1, { panel: "log" });
  intents.present(true);
  has(store, { presenting: true, panel: null });
  intents.restoreView({ tour: "lane", speed: 0.5 });
  intents.openPanel("figure-2");
  intents.present(false);
  has(store, { presenting: false, panel: "figure-2", tour: "lane", speed: 0.5 });
});

test("switching by hand pauses, and shows the improving edges", (t) => {
  const { intents, store, player } = pausedAt(t, 1);
  intents.toggleLayer("improving");
  has(store, { layers: { ...ALL_LAYERS, improving: false } });
  player.play();
  intents.toggleHand();
  has(store, { tool: "hand", playing: false, layers: ALL_LAYERS });
  intents.toggleHand();
  has(store, { tool: "select" });
});

test("the editor gets a still graph without marks", (t) => {
  const { intents, store, player } = pausedAt(t, 1, { selection: NODE, spotlight: ["4"], tour: "bit" });
  player.play();
  intents.edit("text");
  has(store, { tool: "edit", panel: "text", playing: false, selection: null, spotlight: null, tour: null });
});

test("a new title shows only if its game is on screen", (t) => {
  const { intents, store } = pausedAt(t, 1);
  intents.renameGame("saved:other", "Other");
  assert.equal(store.state.opened.title, DEFAULT_RUN.game);
  intents.renameGame(DEFAULT_RUN.game, "Mine");
  assert.equal(store.state.opened.title, "Mine");
});

test("a follower sees the speaker's view, may close the inspector, and can explore alone", (t) => {
  const { intents, store, source } = pausedAt(t, 1, { extras: { room: "abc", alone: "1", theme: "dark" } });
  const { opened } = store.state;
  const look = { selection: NODE, layers: ALL_LAYERS, tour: null, inspecting: true, speed: 5 };
  intents.followSpeaker();
  has(store, { following: true, extras: { room: "abc", theme: "dark" } });
  assert.deepEqual(source.open, []);

  intents.showSpeakersView({ opened: structuredClone(opened), look, frame: { iteration: "30" } });
  assert.equal(store.state.opened, opened);
  has(store, { panel: "inspector", selection: NODE, playing: true, speed: 5, frame: { iteration: "30" } });
  intents.closePanel();
  intents.showSpeakersView({ look });
  has(store, { panel: null });
  intents.showSpeakersView({ look: { ...look, inspecting: false } });
  intents.showSpeakersView({ look });
  has(store, { panel: "inspector" });

  intents.exploreAlone("abc");
  const extras = { theme: "dark", room: "abc", alone: "1" };
  has(store, { following: false, playing: false, speed: DEFAULT_SPEED, extras });
});

test("the initial moves last for as long as the graph does", (t) => {
  const { intents, store, source } = pausedAt(t, 9);
  const after = (patch) => {
    intents.changeRun({ strategy: "3-4" });
    intents.changeRun(patch);
    source.answer();
    return store.state.run.strategy;
  };
  const patches = [{ policy: "memo" }, { initial: "random" }, { transform: "binary" }, { game: "lane" }];
  assert.deepEqual(patches.map(after), ["3-4", "3-4", "", ""]);
});

test("a family's game brings its own rule, which does not follow the user to the next game", (t) => {
  const { intents, store, source } = pausedAt(t, 1);
  const policies = ["ladder:3", "lane"].map((game) => {
    intents.openGame(game);
    source.answer();
    return store.state.run.policy;
  });
  assert.deepEqual(policies, ["bland", "local"]);
});
