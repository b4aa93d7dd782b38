// For tests/benchmarks: prints how many milliseconds each layout of 500 nodes took, with the routes of its edges,
// and the most of them between two places at which it can pause.
import { routed } from "../../../static/js/graph/keeper.js";
import { layingOutPlays } from "../../../static/js/plays/geometry.js";
import { randomPlays, SHAPES } from "./forests.js";

const times = Object.keys(SHAPES).flatMap((shape) =>
  [1, 2, 3].map((seed) => {
    const [scene, frame] = randomPlays(shape, 500, seed);
    const clock = [performance.now()];
    for (const _ of routed(layingOutPlays(scene, frame))) clock.push(performance.now());
    clock.push(performance.now());
    return [clock.at(-1) - clock[0], Math.max(...clock.slice(1).map((time, at) => time - clock[at]))];
  }),
);
console.log(JSON.stringify(times));
