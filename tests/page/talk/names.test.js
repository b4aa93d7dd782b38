import assert from "node:assert/strict";
import { test } from "node:test";
import { fits, selected, spotlit } from "../../../static/js/talk/names.js";

const nodes = ["a_1", "a_10", "c", "d_{0,1}", "go-on", ""].map((name, id) => ({ id: String(id), name }));

test("a star is any text, a question mark one character, and all else itself", () => {
  for (const pattern of ["a_10", "a_*", "*", "a_??", "*_*0", "a*1*0*"])
    assert.ok(fits(pattern, "a_10"), pattern);
  for (const pattern of ["a_1", "a_?", "", "*1", "a.10", "a_\\d+", "[a]_10"])
    assert.ok(!fits(pattern, "a_10"), pattern);
  // As a regular expression, this would not end.
  assert.ok(!fits(`${"*a".repeat(50)}b`, "a".repeat(200)));
});

test("a spotlight has names, patterns and ids", () => {
  assert.deepEqual(spotlit("a_*, a_1,d_{0,1},5,z_*", nodes), { ids: ["0", "1", "3", "5"], missing: ["z_*"] });
  assert.deepEqual(spotlit("", nodes), { ids: [], missing: [] });
});

test("a selection is a node or an edge that the game has", () => {
  const scene = { nodes, edges: [[4, 2]] };
  assert.deepEqual(selected("go-on", scene), { node: "4" });
  for (const edge of ["go-on-c", "4-2"])
    assert.deepEqual(selected(edge, scene), { node: "4", successor: "2" });
  for (const words of ["z", "c-go-on", "c-z", "9"]) assert.equal(selected(words, scene), null);
});
