import assert from "node:assert/strict";
import { test } from "node:test";
import { DEFAULT_RUN } from "../../../static/js/core/store.js";
import { speedName } from "../../../static/js/ui/words.js";
import { LAST, pausedAt } from "./fakes.js";

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, step) => first + step);

test("playing shows every strategy at its speed, and stops at the end", (t) => {
  const { player, store, shown, wait, at } = pausedAt(t, 1, { speed: 10 });
  player.play();
  wait(1050);
  assert.equal(at(), 12);
  wait(9000);
  assert.deepEqual(shown, range(1, LAST));
  assert.equal(store.state.playing, false);
});

test("a paused player stays, and takes no more frames than its credit", (t) => {
  const { source, wait, at } = pausedAt(t, 5);
  wait(3000);
  assert.equal(at(), 5);
  assert.deepEqual(
    source.open.map((stream) => stream.at),
    [12],
  );
});

test("a step back to a frame that was shown asks nothing, and earns no credit", (t) => {
  const { player, source, wait, at } = pausedAt(t, 5);
  const asked = source.streams.length;
  for (const move of ["forward", "forward", "back", "back", "forward", "back"]) {
    player[move]();
    wait(10);
  }
  assert.deepEqual([at(), source.streams.length, source.open[0].at], [5, asked, 14]);
  player.back();
  wait(200);
  assert.deepEqual([at(), source.streams.length], [4, asked + 1]);
});

test("playing at the end starts again", (t) => {
  const { player, store, wait, at } = pausedAt(t, LAST);
  player.play();
  wait(600);
  assert.deepEqual([at(), store.state.playing], [2, true]);
});

test("above sixty a second frames are skipped, and after a pause a step is one again", (t) => {
  const { player, source, wait, at } = pausedAt(t, 1, { speed: 300 });
  player.play();
  wait(100);
  assert.equal(source.streams.at(-1).request.stride, 5);
  player.pause();
  const paused = at();
  player.forward();
  wait(10);
  assert.ok(paused > 20);
  assert.equal(at(), paused + 1);
});

test("the run waits while its graph is laid out", (t) => {
  const { player, store, wait, at } = pausedAt(t, 1);
  store.set({ geometry: null });
  player.play();
  wait(2000);
  assert.equal(at(), 1);
  store.set({ geometry: { scene: store.state.opened.scene } });
  wait(600);
  assert.equal(at(), 2);
});

const times = (count, move) => Array(count).fill(move);
for (const [name, moves, landing] of [
  ["steps", [...times(30, "forward"), ...times(12, "back"), ...times(3, "forward")], 61],
  ["ticks", [...times(3, "next-tick"), "forward", "previous-tick", "back"], 72],
  ["the end", ["last", "back"], 94],
  ["steps before the start", times(50, "back"), 1],
]) {
  test(`moves that come faster than the answers all count: ${name}`, (t) => {
    const { player, wait, at } = pausedAt(t, 40);
    for (const move of moves) move in player ? player[move]() : player.seek(move);
    wait(1000);
    assert.equal(at(), landing);
    player.forward();
    wait(10);
    assert.equal(at(), landing + 1);
  });
}

test("scrubbing asks for the first and the newest iteration, not for those between", (t) => {
  const { player, shown, wait } = pausedAt(t, 1);
  for (const iteration of [20n, 30n, 40n, 50n]) player.goTo(iteration);
  wait(500);
  assert.deepEqual(shown, [1, 20, 50]);
});

test("the speed runs from one in four seconds to flat out", (t) => {
  const { player, store } = pausedAt(t, 1);
  player.changeSpeed(-6);
  assert.equal(speedName(store.state.speed), "1 in 4 s");
  player.changeSpeed(30);
  assert.equal(speedName(store.state.speed), "flat out");
});

test("a load is superseded by the next, and a refused one leaves the screen as it is", async (t) => {
  const { player, store, source, refusals, at } = pausedAt(t, 7);
  const first = player.load({ ...DEFAULT_RUN, game: "lane" });
  const second = player.load({ ...DEFAULT_RUN, game: "missing" }, { playing: true });
  source.answer();
  assert.deepEqual([await first, await second], ["superseded", "refused"]);
  assert.deepEqual([store.state.run.game, at(), store.state.playing], [DEFAULT_RUN.game, 7, false]);
  assert.deepEqual(
    refusals.map(({ code }) => code),
    ["unknown-game"],
  );
});

test("another policy keeps the scene and the selection; another game keeps neither", (t) => {
  const { player, store, source } = pausedAt(t, 7);
  const { opened } = store.state;
  store.set({ selection: { node: "4" } });
  player.load({ ...DEFAULT_RUN, policy: "memo" });
  source.answer();
  assert.equal(store.state.opened, opened);
  assert.deepEqual(store.state.selection, { node: "4" });
  player.load({ ...DEFAULT_RUN, game: "lane" });
  source.answer();
  assert.deepEqual([store.state.opened.title, store.state.selection], ["lane", null]);
});

test("a silent server is waited for aloud, and cancelling stays on the frame", (t) => {
  const { player, store, server, wait, at } = pausedAt(t, 7);
  server.answers = false;
  player.load({ ...DEFAULT_RUN, game: "lane" });
  wait(250);
  assert.equal(store.state.progress, null);
  wait(100);
  assert.equal(store.state.progress.stage, "preparing");
  player.cancel();
  server.answers = true;
  player.forward();
  wait(10);
  assert.deepEqual([store.state.progress, store.state.run.game, at()], [null, DEFAULT_RUN.game, 8]);
});

test("after a lost connection the run carries on without a gap or a repeat", (t) => {
  const { player, store, source, server, shown, wait } = pausedAt(t, 1, { speed: 30 });
  player.play();
  wait(500);
  server.answers = false;
  source.setOnline(false);
  for (const stream of source.streams) stream.open = false;
  wait(1000);
  assert.equal(store.state.online, false);
  assert.ok(shown.length < 30);
  server.answers = true;
  source.setOnline(true);
  wait(4000);
  assert.deepEqual(shown, range(1, LAST));
});

const LONG_STEP = { stage: "computing", iteration: null, target: null };

test("a cancelled long step is not asked for again until the next move", (t) => {
  const { player, store, source, wait, at } = pausedAt(t, 7);
  source.open[0].listener.progress(LONG_STEP);
  player.cancel();
  wait(100);
  assert.deepEqual([source.open.length, store.state.progress, at()], [0, null, 7]);
  player.forward();
  wait(10);
  assert.equal(at(), 8);
});

test("the word of a long step goes when its frame comes", (t) => {
  const { player, store, source, wait } = pausedAt(t, 7);
  source.open[0].listener.progress(LONG_STEP);
  player.forward();
  wait(10);
  assert.equal(store.state.progress, null);
});
