// The overall shape of a drawing: distances on the page follow distances in the graph. This is stress
// minimisation by stochastic gradient descent (Zheng, Pawar and Goodman, 2019).
/** @import { Point } from "../../types.js" */

const ROUNDS = 16;
const LAST_RATE = 0.1;

/** The number of edges between any two nodes; separate parts count as a little more than the most. @param {number[][]} neighbours */
function hops(neighbours) {
  let most = 1;
  const rows = neighbours.map((_, source) => {
    const row = new Int32Array(neighbours.length).fill(-1);
    const queue = [source];
    row[source] = 0;
    for (const node of queue) {
      most = Math.max(most, row[node]);
      for (const next of neighbours[node]) {
        if (row[next] >= 0) continue;
        row[next] = row[node] + 1;
        queue.push(next);
      }
    }
    return row;
  });
  const apart = Math.ceil(most / 2) + 1;
  return { rows: rows.map((row) => row.map((count) => (count < 0 ? apart : count))), most: most + 1 };
}

/** Centre the points, and turn their longest extent level. @param {Point[]} points @returns {Point[]} */
function levelled(points) {
  /** @param {(point: Point) => number} measure */
  const mean = (measure) => points.reduce((sum, point) => sum + measure(point), 0) / points.length;
  const [left, top] = [mean(([x]) => x), mean(([, y]) => y)];
  const turn = Math.atan2(
    mean(([x, y]) => 2 * (x - left) * (y - top)),
    mean(([x, y]) => (x - left) ** 2 - (y - top) ** 2),
  );
  const [cos, sin] = [Math.cos(turn / 2), Math.sin(turn / 2)];
  return points.map(([x, y]) => [(x - left) * cos + (y - top) * sin, (y - top) * cos - (x - left) * sin]);
}

/**
 * @param {number[][]} neighbours
 * @param {() => number} random
 * @returns {Point[]} In which an edge is about 1 long.
 */
export function stressLayout(neighbours, random) {
  const count = neighbours.length;
  const { rows, most } = hops(neighbours);
  const [xs, ys] = [Float64Array.from(neighbours, random), Float64Array.from(neighbours, random)];
  for (let round = 0; round < ROUNDS; round++) {
    const rate = most ** 2 * (LAST_RATE / most ** 2) ** (round / (ROUNDS - 1));
    for (let pair = 0; pair < count * Math.max(count / 2, 30); pair++) {
      const one = Math.floor(random() * count);
      const other = Math.floor(random() * count);
      if (one === other) continue;
      const across = xs[one] - xs[other];
      const down = ys[one] - ys[other];
      const wanted = rows[one][other];
      const pull =
        (Math.min(rate / wanted ** 2, 1) * (1 - wanted / (Math.sqrt(across ** 2 + down ** 2) || 1))) / 2;
      xs[one] -= pull * across;
      ys[one] -= pull * down;
      xs[other] += pull * across;
      ys[other] += pull * down;
    }
  }
  return levelled(neighbours.map((_, node) => [xs[node], ys[node]]));
}
