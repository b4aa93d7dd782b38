// For tests/plays: reads a run from each line of the input, and prints the faults of its drawings as JSON.
import { createInterface } from "node:readline";
import { distance } from "../../../static/js/geometry/route.js";
import { layOutPlays } from "../../../static/js/plays/geometry.js";
import { faultsOf, STAGE } from "./faults.js";

const report = { frames: 0, smallestFolded: Number.MAX_SAFE_INTEGER, faults: [], unchanged: 0, stayed: 0 };

/** The nodes whose whole play is as it was, and those of them that are on the same pixel. */
function countStaying(before, after) {
  const pixel = (geometry, place) => geometry.centre(place).map((at) => at * geometry.fit.scale);
  const unchanged = after.grounds
    .map(({ top }) => top)
    .filter((top) => before.grounds.some((ground) => ground.top === top));
  for (const place of unchanged) {
    if (before.parents[place] !== after.parents[place] || before.shownAs(place) !== place) continue;
    unchanged.push(...after.children[place]);
    report.unchanged += 1;
    report.stayed += distance(pixel(before, place), pixel(after, place)) < 1;
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  const { name, scene, frames } = JSON.parse(line);
  let previous;
  for (const [index, frame] of frames.entries()) {
    const before = previous;
    previous = layOutPlays(scene, frame, { stage: STAGE, previous });
    if (before) countStaying(before, previous);
    // As the run plays, and as if one went straight there. In a long run those differ little from one frame to the next.
    const drawings =
      index && (frames.length < 50 || index % 10 === 0)
        ? [previous, layOutPlays(scene, frame, { stage: STAGE })]
        : [previous];
    const where = `${name}, iteration ${frame.iteration}`;
    report.faults.push(
      ...drawings.flatMap((drawing) => faultsOf(drawing, frame)).map((fault) => `${where}: ${fault}`),
    );
    if (drawings.some(({ folded }) => folded.some(Boolean)))
      report.smallestFolded = Math.min(report.smallestFolded, scene.nodes.length);
    report.frames += 1;
  }
}
console.log(JSON.stringify(report));
