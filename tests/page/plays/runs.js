// For tests/plays: reads a run from each line of the input, and prints the faults of its drawings as JSON.
import { createInterface } from "node:readline";
import { layOutPlays } from "../../../static/js/plays/geometry.js";
import { faultsOf, STAGE } from "./faults.js";

const report = { frames: 0, smallestFolded: Number.MAX_SAFE_INTEGER, faults: [] };
for await (const line of createInterface({ input: process.stdin })) {
  const { name, scene, frames } = JSON.parse(line);
  let previous;
  for (const [index, frame] of frames.entries()) {
    previous = layOutPlays(scene, frame, { stage: STAGE, previous });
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
