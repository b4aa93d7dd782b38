import assert from "node:assert/strict";
import { test } from "node:test";
import { distance, nearestOn } from "../../../static/js/geometry/route.js";
import { carried, riderOf } from "../../../static/js/graph/rails.js";
import { friedmannScene, placed } from "../scenes.js";

const geometry = placed(friedmannScene(6));
const PAINTED = { joins: (pieces) => pieces.slice(0, 2), leaves: (pieces) => pieces.slice(-2) };

for (const every of [1, 2, 3]) {
  test(`with one edge in ${every} drawn, what is left out of one is painted by another`, () => {
    const riding = [...geometry.scene.edges.keys()]
      .filter((edge) => edge % every === 0)
      .map((edge) => ({ rider: riderOf(geometry, edge), pieces: geometry.route(edge).pieces }))
      .filter(({ rider }) => rider);
    const kinds = carried(riding.map(({ rider }) => rider));
    assert.deepEqual(new Set(kinds.values()), new Set(["joins", "leaves"]));
    const painted = riding.flatMap(({ rider, pieces }) => PAINTED[kinds.get(rider)]?.(pieces) ?? pieces);
    const covers = (line, piece) => piece.every((point) => distance(nearestOn(line, point), point) < 0.1);
    for (const piece of riding.flatMap(({ pieces }) => pieces))
      assert.ok(
        painted.some((line) => covers(line, piece)),
        String(piece),
      );
  });
}
