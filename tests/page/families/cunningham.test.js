import assert from "node:assert/strict";
import { test } from "node:test";
import { holds } from "../../../static/js/geometry/boxes.js";
import { placed, sceneOf } from "../scenes.js";

test("the view leaves room for the dial only under the rule that has one", () => {
  const geometry = placed(sceneOf([], { family: "cunningham", bits: 3 }));
  const [plain, turning] = [null, { facts: { sectors: [] } }].map((memory) =>
    geometry.activeRegion({ memory }),
  );
  assert.deepEqual(turning, geometry.bounds);
  assert.ok(plain.right < turning.right - 250 && holds(plain, geometry.layout.outlines.at(-1).box));
});
