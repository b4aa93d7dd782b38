import assert from "node:assert/strict";
import { test } from "node:test";
import { boxAround, holds } from "../../../static/js/geometry/boxes.js";
import { layOutPlays } from "../../../static/js/plays/geometry.js";
import { cameraWord, seenBy } from "../../../static/js/talk/close-up.js";
import { readDirections } from "../../../static/js/talk/directions.js";
import { randomPlays } from "../plays/forests.js";
import { friedmannScene, placed } from "../scenes.js";

const written = (geometry, box) => readDirections(`?camera=${cameraWord(geometry, box)}`, 1).effects.camera;

test("a camera on a graph is its box", () => {
  const [geometry, box] = [placed(friedmannScene(1)), { left: -10, top: 20, right: 300, bottom: 400 }];
  assert.equal(written(geometry, box), "-10,20,300,400");
  assert.deepEqual(seenBy(geometry, "-10,20,300,400"), box);
});

test("a camera on the plays shows the same node on a screen of any shape", () => {
  const [scene, frame] = randomPlays("any moves", 120, 1);
  const [laptop, phone] = [
    [1280, 500],
    [390, 600],
  ].map((stage) => layOutPlays(scene, frame, { stage }));
  for (const [place, { id }] of scene.nodes.entries()) {
    if (laptop.shownAs(place) !== place) continue;
    const camera = written(laptop, boxAround([laptop.centre(place)], 100));
    assert.equal(camera, `-100,-100,100,100@${id}`);
    assert.ok(holds(seenBy(phone, camera), boxAround(phone.centresOf([id]))), id);
  }
  assert.equal(seenBy(phone, "-100,-100,100,100@999"), null);
});
