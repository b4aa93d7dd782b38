import assert from "node:assert/strict";
import { test } from "node:test";
import { keepAddress, query, readAddress } from "../../../static/js/core/address.js";
import { ALL_LAYERS, DEFAULT_RUN, WritableStore } from "../../../static/js/core/store.js";
import { fakeClock } from "./fakes.js";

const FULL =
  "?game=random:9:2&algorithm=improvement&order=random&policy=memo&initial=random&seed=7&parity=min&transform=binary&branch=3:0-1,2-4@local;5:1-2&strategy=0-2,3-1" +
  "&iteration=123456789012345678901&focus=8&view=plays&layout=layered&unfold=3,12&select=4-5&hide=idle,reply&speed=max&tour=bit&present=1&embed=1&room=abc";

/** A browser's history, kept on a store that shows what the address names. */
async function browsing(context, search) {
  const wait = fakeClock(context);
  const writes = [];
  const writer = (how) => (_state, _title, address) => {
    writes.push(how);
    location.search = address;
  };
  globalThis.location = { search };
  globalThis.history = { pushState: writer("push"), replaceState: writer("replace") };
  globalThis.addEventListener = () => {};
  const store = new WritableStore();
  keepAddress(store, async () => {
    const { run, iteration = "1", focus, view } = readAddress(search, "friedmann:3");
    store.set({ ...view, run, frame: { iteration }, opened: { scene: { focus } } });
  });
  await null;
  return { store, writes, wait };
}

test("a bare address names the page's own game, with all defaults", () => {
  const { run, iteration, view, ignored } = readAddress("", "lane");
  assert.deepEqual([run, iteration, ignored], [{ ...DEFAULT_RUN, game: "lane" }, undefined, []]);
  assert.deepEqual([view.layers, view.speed, view.selection], [ALL_LAYERS, 2, null]);
});

test("every word is read", () => {
  const { run, iteration, focus, view } = readAddress(FULL, "lane");
  assert.deepEqual(run, {
    game: "random:9:2",
    algorithm: "improvement",
    order: "random",
    policy: "memo",
    initial: "random",
    seed: 7,
    parity: "min",
    transform: "binary",
    branch: "3:0-1,2-4@local;5:1-2",
    strategy: "0-2,3-1",
  });
  assert.deepEqual([iteration, focus], ["123456789012345678901", "8"]);
  assert.deepEqual(view, {
    view: "plays",
    layout: "layered",
    unfolded: ["3", "12"],
    selection: { node: "4", successor: "5" },
    layers: { ...ALL_LAYERS, idle: false, reply: false },
    speed: Number.POSITIVE_INFINITY,
    tour: "bit",
    presenting: true,
    embedded: true,
    extras: { room: "abc" },
  });
});

for (const word of [
  "iteration=-1",
  "focus=a",
  "view=forest",
  "layout=round",
  "unfold=3,",
  "select=1-2-3",
  "speed=fast",
  "parity=odd",
  "seed=9007199254740993",
]) {
  test(`${word} is ignored, and named`, () => {
    assert.deepEqual(readAddress(`?${word}`, "lane"), { ...readAddress("", "lane"), ignored: [word] });
  });
}

test("a speed of nothing is the slowest", () => {
  assert.equal(readAddress("?speed=0", "lane").view.speed, 0.25);
});

test("a query leaves out empty words, and escapes all but a run's punctuation", () => {
  assert.equal(
    query({ game: "a:1,2;3@4", name: "x&y=#", seed: 0, focus: null }),
    "?game=a:1,2;3@4&name=x%26y%3D%23",
  );
});

test("what is read is written as it was", async (t) => {
  const { store } = await browsing(t, FULL);
  store.set({ frame: { iteration: "6" } });
  assert.equal(location.search, FULL.replace("123456789012345678901", "6"));
});

test("only another game, or the tour's start, makes an entry in the history", async (t) => {
  const { store, writes } = await browsing(t, "");
  assert.equal(location.search, "?game=friedmann:3&iteration=1");
  const on = (game) => ({ run: { ...DEFAULT_RUN, game } });
  for (const [change, how] of [
    [{ frame: { iteration: "2" } }, "replace"],
    [on("lane"), "push"],
    [{ tour: "game" }, "push"],
    [{ tour: "bit", ...on("friedmann:3") }, "replace"],
    [{ tour: null, tool: "edit", ...on("saved:edited") }, "replace"],
    [{ tool: "select", following: true, ...on("lane") }, "replace"],
  ]) {
    writes.length = 0;
    store.set(change);
    assert.deepEqual(writes, [how], JSON.stringify(change));
  }
});

test("fast playing writes once a second, and a pause at once", async (t) => {
  const { store, writes, wait } = await browsing(t, "?speed=60");
  writes.length = 0;
  for (let iteration = 2; iteration <= 300; iteration++) {
    store.set({ playing: true, frame: { iteration: String(iteration) } });
    wait(16);
  }
  assert.equal(writes.length, 4);
  store.set({ playing: false });
  assert.match(location.search, /iteration=300&/);
});
