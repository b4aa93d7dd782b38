import assert from "node:assert/strict";
import { test } from "node:test";
import { readBranch, writeBranch } from "../../../static/js/core/branch.js";

test("a branch is read step by step, and written as it was", () => {
  const branch = "15:3-4,5-6@memo;123456789012345678901:7-8";
  assert.deepEqual(readBranch(branch), [
    { iteration: "15", switches: "3-4,5-6", policy: "memo" },
    { iteration: "123456789012345678901", switches: "7-8", policy: undefined },
  ]);
  assert.equal(writeBranch(readBranch(branch)), branch);
  assert.deepEqual(readBranch(""), []);
});
