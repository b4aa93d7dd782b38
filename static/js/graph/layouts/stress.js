// The overall shape of a drawing: distances on the page follow distances in the graph. This is stress
// minimisation by stochastic gradient descent (Zheng, Pawar and Goodman, 2019).
/** @import { Point } from "../../core/types.js" */

const ROUNDS = 16;
const LAST_RATE = 0.1;

/**
 * How far apart any two nodes are. An edge at a hub counts as long, or else a sink that all nodes reach
 * would make them all neighbours. Separate parts count as half the greatest distance apart.
 * @param {number[][]} neighbours
 */
function distances(neighbours) {
  const halves = neighbours.map(({ length }) => Math.round(Math.sqrt(Math.max(length - 1, 1))) / 2);
  let most = 1;
  const rows = neighbours.map((_, source) => {
    const row = new Float32Array(neighbours.length).fill(Number.POSITIVE_INFINITY);
    const queue = [source];
    row[source] = 0;
    for (const node of queue) {
      for (const next of neighbours[node]) {
        const way = row[node] + halves[node] + halves[next];
        if (way >= row[next]) continue;
        row[next] = way;
        queue.push(next);
      }
    }
    for (const node of queue) most = Math.max(most, row[node]);
    return row;
  });
  return { rows: rows.map((row) => row.map((way) => (way > most ? most / 2 + 1 : way))), most: most + 1 };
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
  const { rows, most } = distances(neighbours);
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
