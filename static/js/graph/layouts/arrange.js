// Automatic layouts. The slow ones run in workers, so the page stays alive. They give positions only,
// so that a game which is saved with them looks the same again.
/** @import { Placement, Point, Scene } from "../../core/types.js" */
import { boxAround } from "../../geometry/boxes.js";
import { NODE_RADIUS } from "../../geometry/geometry.js";
import { outsideLabel } from "../../geometry/labels.js";

/** @typedef {"layered" | "force" | "circular"} LayoutKind */

const SIZE = 2 * NODE_RADIUS;
const LETTER_WIDTH = 9.5;
/** The width of the page's canvas over its height, on a wide screen. */
const ASPECT = 2.5;
const MOST_STRETCH = { force: 1.4, layered: 2.5 };
/** With more edges than this, ELK's best placement takes too long. */
const MAX_CAREFUL_EDGES = 200;

/** The width of the longest name that stands under a node. @param {Scene} scene */
const labelWidth = ({ nodes }) => LETTER_WIDTH * Math.max(...nodes.map((node) => outsideLabel(node).length));

/**
 * @param {Scene} scene
 * @param {LayoutKind} kind
 * @param {AbortSignal} [signal] Ends the worker; the promise then never settles.
 * @returns {Promise<Placement>}
 */
export function arrange(scene, kind, signal) {
  if (kind === "circular") return Promise.resolve(circular(scene));
  const running = new Worker(`/static/vendor/${kind === "layered" ? "elk" : "force"}-worker.js`);
  signal?.addEventListener("abort", () => running.terminate());
  return new Promise((resolve, reject) => {
    running.onerror = () => reject(new Error("the layout could not be computed"));
    (kind === "layered" ? layered : force)(scene, running).then(resolve, reject);
  }).finally(() => running.terminate());
}

/**
 * Stretch a drawing that came out narrow into the room that it would leave empty.
 * @param {Point[]} points
 * @param {number} most
 * @returns {Placement}
 */
function filling(points, most) {
  const { left, top, right, bottom } = boxAround(points, SIZE);
  const stretch = Math.max(1, Math.min((ASPECT * (bottom - top)) / (right - left), most));
  return { positions: points.map(([x, y]) => [Math.round(x * stretch), Math.round(y)]) };
}

/** The nodes in the order of a depth-first walk, so that many edges join neighbours. @param {Scene} scene */
function walked({ nodes, edges }) {
  const successors = nodes.map(() => /** @type {number[]} */ ([]));
  for (const [source, target] of edges) successors[source].unshift(target);
  const seen = /** @type {Set<number>} */ (new Set());
  const stack = [...nodes.keys()].reverse();
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (!seen.has(node)) stack.push(...successors[node]);
    seen.add(node);
  }
  return [...seen];
}

/** @param {Scene} scene @returns {Placement} */
export function circular(scene) {
  const order = walked(scene);
  const angle = (2 * Math.PI) / order.length;
  const radius = Math.max(130, Math.max(1.9 * SIZE, labelWidth(scene)) / angle);
  /** @type {Point[]} */
  const positions = [];
  for (const [turn, place] of order.entries())
    positions[place] = [
      Math.round(radius * Math.sin(turn * angle)),
      Math.round(-radius * Math.cos(turn * angle)),
    ];
  return { positions };
}

/** @param {Scene} scene @param {Worker} running @returns {Promise<Placement>} */
function force(scene, running) {
  return new Promise((resolve) => {
    running.onmessage = ({ data }) => resolve(filling(data, MOST_STRETCH.force));
    running.postMessage([scene.nodes.length, scene.edges, labelWidth(scene), ASPECT]);
  });
}

/** @param {Scene} scene @param {Worker} running @returns {Promise<Placement>} */
async function layered(scene, running) {
  const { default: Elk } = await import("elkjs/lib/elk-api.js");
  const { nodes, edges } = scene;
  const label = labelWidth(scene);
  const careful = edges.length <= MAX_CAREFUL_EDGES;
  const laid = await new Elk({ workerFactory: () => running }).layout({
    id: "game",
    layoutOptions: {
      "elk.algorithm": "layered",
      "elk.direction": "RIGHT",
      "elk.edgeRouting": "POLYLINE",
      "elk.aspectRatio": String(ASPECT),
      "elk.spacing.nodeNode": label ? "75" : "50",
      "elk.spacing.edgeNode": "25",
      "elk.spacing.edgeEdge": careful ? "8" : "0",
      "elk.spacing.componentComponent": "130",
      "elk.layered.spacing.nodeNodeBetweenLayers": String(Math.max(80, label - SIZE)),
      "elk.layered.cycleBreaking.strategy": "BFS_NODE_ORDER",
      "elk.layered.nodePlacement.strategy": careful ? "NETWORK_SIMPLEX" : "SIMPLE",
      "elk.layered.thoroughness": careful ? "7" : "1",
    },
    children: nodes.map((_, place) => ({ id: `n${place}`, width: SIZE, height: SIZE })),
    edges: edges.flatMap(([source, target], edge) =>
      source === target ? [] : [{ id: String(edge), sources: [`n${source}`], targets: [`n${target}`] }],
    ),
  });
  /** @type {Point[]} */
  const points = (laid.children ?? []).map(({ x = 0, y = 0 }) => [x, y]);
  const { left, top, right, bottom } = boxAround(points);
  // Few and long layers fill a wide screen better as rows.
  const asRows = bottom - top > right - left && label < 2 * SIZE;
  return filling(asRows ? points.map(([x, y]) => [y, x]) : points, MOST_STRETCH.layered);
}
