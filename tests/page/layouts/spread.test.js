import assert from "node:assert/strict";
import { test } from "node:test";
import { FAMILIES, layoutOf } from "../../../static/js/families/registry.js";
import { spread } from "../../../static/js/graph/layouts/transformed/spread.js";
import { digitMarks } from "../../../static/js/picture/counter.js";

test("a spread layout keeps all that is no length", () => {
  for (const { name, layout } of FAMILIES) {
    for (const flag of ["longRails", "follows", "fewEdges", "sweeps"])
      assert.equal(spread(layout(3), 2)[flag], layout(3)[flag], `${flag} of ${name}`);
  }
});

test("spread, a cycle that is left over from a carry still announces no bit", () => {
  const layout = layoutOf({ family: "switch-all", bits: 3 });
  const counter = { bits: "100", closed: "111", parts: "100", head: null };
  const words = (each) => digitMarks(each, counter).map(({ spans }) => spans[0]?.text);
  assert.ok(!words(layout).includes("→1"));
  assert.deepEqual(words(spread(layout, 2)), words(layout));
});
