import assert from "node:assert/strict";
import { test } from "node:test";
import { readAddress, writeAddress } from "../../../static/js/core/address.js";
import { readTalk } from "../../../static/js/talk/file.js";
import { TalkPlayer } from "../../../static/js/talk/player.js";
import { LAST, pausedAt } from "../core/fakes.js";

const TALK = `## Range
?game=lane&iteration=3&until=9&speed=1000&hide=idle
Shown.

Notes: Secret.
## Typo
?game=lane&untl=3
## Gone
?game=missing
## Names
?game=lane&until=end&speed=1000&spotlight=c,z&select=c&tool=hand
`;

/** A page at iteration 40 of G_3, on which the talk has just begun. */
async function begun(context, initial) {
  const core = pausedAt(context, 40, initial);
  const { store, source, refusals, wait } = core;
  const stream = source.stream.bind(source);
  const scene = { nodes: [{ id: "7", name: "c" }], edges: [], focus: null };
  source.stream = (request, listener) =>
    stream(request, { ...listener, end: (opened) => listener.end({ ...opened, scene }) });
  const [faults, refusalHandlers] = [[], []];
  refusals.push = (refusal) => refusalHandlers[0](refusal);
  const app = { ...core, refusalHandlers, catalog: { game: "friedmann:3" } };
  const talks = new TalkPlayer(app, (more) =>
    faults.push(...more.map(({ line, message }) => `${line}: ${message}`)),
  );
  const before = writeAddress(store.state);
  const settle = async (acting) => {
    source.answer();
    await acting;
    wait(400);
  };
  await settle(talks.play({ talk: readTalk(TALK), prefix: "mine." }));
  return { ...core, talks, faults, before, settle };
}

test("a scene plays its range and stops, however fast, and its notes stay out of the state", async (t) => {
  const { store, at } = await begun(t);
  const { tour, slide, playing, layers } = store.state;
  assert.deepEqual([at(), playing, tour, slide.text, layers.idle], [9, false, "mine.range", "Shown.", false]);
  assert.doesNotMatch(JSON.stringify(store.state), /Secret/);
});

test("what is broken is named with its line, and the talk goes on", async (t) => {
  const { store, talks, faults, settle, at } = await begun(t);
  await settle(talks.move(1));
  await settle(talks.move(1));
  assert.deepEqual(faults, [
    "7: an address has no word “untl”",
    "9: no such game",
    "11: nothing in the game is called “z”",
  ]);
  assert.deepEqual([at(), store.state.selection, store.state.tool], [LAST, { node: "7" }, "hand"]);
});

test("a reload stays on its frame, unless the scene's game had not yet come", async (t) => {
  const { store, talks, settle } = await begun(t);
  const { programme } = talks;
  assert.equal(await talks.resume(programme, 0, readAddress("?game=lane&iteration=5", "")), true);
  const early = talks.resume(programme, 2, readAddress("?game=friedmann:3&iteration=40", ""));
  await new Promise(setImmediate);
  await settle(early);
  assert.deepEqual([await early, store.state.run.game, store.state.tour], [false, "lane", "mine.names"]);
});

test("leaving, or finishing, returns to where the user was", async (t) => {
  const initial = { speed: 8, view: "plays", panel: "log", selection: { node: "3" } };
  const { store, talks, before, settle } = await begun(t, initial);
  const { programme } = talks;
  await settle(talks.leave());
  assert.deepEqual([writeAddress(store.state), store.state.panel], [before, "log"]);
  await settle(talks.play(programme, 2));
  await settle(talks.move(1));
  assert.deepEqual([writeAddress(store.state), store.state.tool], [before, "select"]);
});

test("opening another game ends the talk there, at the user's speed", async (t) => {
  const { store, talks, intents, settle } = await begun(t, { speed: 8 });
  await settle(intents.openGame("other", { playing: false }));
  const { run, tour, speed } = store.state;
  assert.deepEqual([run.game, tour, speed, talks.programme], ["other", null, 8, null]);
});
