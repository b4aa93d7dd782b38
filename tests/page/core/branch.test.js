import assert from "node:assert/strict";
import { test } from "node:test";
import { readBranch, toggleMove, withSwitch, writeBranch } from "../../../static/js/core/branch.js";

test("a branch is read step by step, and written as it was", () => {
  const branch = "15:3-4,5-6@memo;123456789012345678901:7-8";
  assert.deepEqual(readBranch(branch), [
    { iteration: "15", switches: "3-4,5-6", policy: "memo" },
    { iteration: "123456789012345678901", switches: "7-8", policy: undefined },
  ]);
  assert.equal(writeBranch(readBranch(branch)), branch);
  assert.deepEqual(readBranch(""), []);
});

test("a switch replaces those from its iteration on, and keeps the policy that led to it", () => {
  const run = { policy: "local", branch: "9:1-2;20:3-4@memo;30:5-6" };
  assert.equal(withSwitch(run, "100", "7-8").branch, "9:1-2;20:3-4@memo;30:5-6;100:7-8");
  assert.equal(withSwitch(run, "20", "7-8").branch, "9:1-2;20:7-8@memo");
  assert.equal(withSwitch(run, "10", "7-8").branch, "9:1-2;10:7-8@memo");
  assert.equal(withSwitch(run, "1", "7-8").branch, "1:7-8");
});

test("an initial move is added, replaces the node's other one, or is unset", () => {
  const toggled = [
    ["5", "6"],
    ["1", "7"],
    ["1", "2"],
  ].map((move) => toggleMove("1-2,3-4", ...move));
  assert.deepEqual(toggled, ["1-2,3-4,5-6", "1-7,3-4", "3-4"]);
});
