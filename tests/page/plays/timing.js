// For tests/benchmarks: prints how many milliseconds each layout of 500 nodes took, with the routes of its edges.
import { layOutPlays } from "../../../static/js/plays/geometry.js";
import { randomPlays, SHAPES } from "./forests.js";

const times = Object.keys(SHAPES).flatMap((shape) =>
  [1, 2, 3].map((seed) => {
    const [scene, frame] = randomPlays(shape, 500, seed);
    const started = performance.now();
    const geometry = layOutPlays(scene, frame);
    for (const edge of scene.edges.keys()) if (geometry.draws(edge)) geometry.route(edge);
    return performance.now() - started;
  }),
);
console.log(JSON.stringify(times));
