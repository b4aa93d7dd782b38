import assert from "node:assert/strict";
import { test } from "node:test";
import { DEFAULT_RUN } from "../../../static/js/core/store.js";
import { methodNamed, methodOf, suited, usualPair } from "../../../static/js/race/rivals.js";
import { standing } from "../../../static/js/race/standing.js";

const families = [
  { name: "ladder", policy: "bland", traps: "bland", rival: "local" },
  { name: "snare", policy: "memo", traps: "memo", rival: "global" },
  { name: "two-counters", policy: "local", traps: "zielonka", rival: "local" },
];
const method = (name, algorithm, counts, options, more) => ({
  name,
  algorithm,
  counts,
  options,
  policy: "",
  order: "",
  rival: "local",
  ...more,
});
const lifting = (order) =>
  method(order ? `lifting:${order}` : "lifting", "lifting", "lifts", ["order", "seed"], { order });
const local = method("local", "improvement", "iterations", ["policy", "initial", "strategy", "seed"], {
  policy: "local",
  rival: "memo",
});
const zielonka = method("zielonka", "zielonka", "calls", []);
const catalog = { families, methods: [local, zielonka, ...["", "input", "random"].map(lifting)] };
const pair = (game, words) => Object.values(usualPair(catalog, { game, ...words }));

test("what a family traps races its rival, and any other pair is as on any game", () => {
  assert.deepEqual(pair("ladder:3"), ["bland", "local"]);
  assert.deepEqual(pair("snare:3"), ["memo", "global"]);
  assert.deepEqual(pair("snare:3", { policy: "zadeh" }), ["zadeh", "local"]);
  assert.deepEqual(pair("snare:3", { algorithm: "zielonka" }), ["zielonka", "local"]);
  assert.deepEqual(pair("two-counters:3"), ["zielonka", "local"]);
  assert.deepEqual(pair("two-counters:3", { algorithm: "improvement" }), ["local", "memo"]);
  assert.deepEqual(pair("two-counters:3", { initial: "random" }), ["local", "memo"]);
  assert.deepEqual(pair("random:12"), ["local", "memo"]);
});

test("an algorithm's name means the run's order, or else its first", () => {
  assert.equal(methodNamed(catalog, "lifting").name, "lifting:input");
  assert.equal(methodNamed(catalog, "lifting", "random").name, "lifting:random");
  assert.equal(methodNamed(catalog, "zielonka", "random"), zielonka);
  assert.equal(methodNamed(catalog, "best"), undefined);
  assert.equal(methodOf(catalog, { algorithm: "zielonka", policy: "local" }), undefined);
});

test("a side keeps only the shared options that it takes", () => {
  const run = { ...DEFAULT_RUN, initial: "random", seed: 4 };
  assert.deepEqual(suited(run, local), run);
  assert.deepEqual(suited(run, lifting("input")), { ...DEFAULT_RUN, seed: 4 });
  assert.deepEqual(suited(run, zielonka), DEFAULT_RUN);
});

test("only counts in one unit are compared", () => {
  const ended = (each, iteration, work) => ({ method: each, frame: { iteration, work, outcome: {} } });
  assert.equal(
    standing([ended(local, "95"), ended(zielonka, "30", "1")]),
    "local took 95 iterations, zielonka took 1 call",
  );
  assert.equal(
    standing([ended(lifting("input"), "44", "40"), ended(lifting("random"), "24", "20")]),
    "lifting:random finished first: 20 against 40, a factor of 2",
  );
});
