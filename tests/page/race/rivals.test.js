import assert from "node:assert/strict";
import { test } from "node:test";
import { usualPair } from "../../../static/js/race/rivals.js";

const families = [
  { name: "ladder", policy: "bland", rival: "" },
  { name: "snare", policy: "memo", rival: "global" },
];
const pair = (game, policy) => Object.values(usualPair({ families }, { game, policy }));

test("a family's rule races its rival, and any other pair is as on any game", () => {
  assert.deepEqual(pair("ladder:3"), ["bland", "local"]);
  assert.deepEqual(pair("snare:3"), ["memo", "global"]);
  assert.deepEqual(pair("snare:3", "zadeh"), ["zadeh", "local"]);
  assert.deepEqual(pair("random:12"), ["local", "memo"]);
});
