// Automatic layouts. The slow ones run in workers, so the page stays alive.
/** @import { Placement, Point, Scene } from "../types.js" */
import Elk from "elkjs/lib/elk-api.js";
import { NODE_RADIUS } from "./geometry.js";
import { outsideLabel } from "./labels.js";

/** @typedef {"layered" | "force" | "circular"} LayoutKind */

/** A layered layout of more edges than this is slow, and no longer clearer than a force layout. */
const MAX_LAYERED_EDGES = 160;
const SIZE = 2 * NODE_RADIUS;

/** @param {string} name */
const worker = (name) => new Worker(`/static/vendor/${name}.js`);

/** @param {Scene} scene @returns {LayoutKind} */
export const suitableLayout = (scene) => (scene.edges.length <= MAX_LAYERED_EDGES ? "layered" : "force");

/**
 * @param {Scene} scene
 * @param {LayoutKind} kind
 * @param {AbortSignal} signal Ends the worker; the promise then never settles.
 * @returns {Promise<Placement>}
 */
export function arrange(scene, kind, signal) {
  if (kind === "circular") return Promise.resolve(circular(scene));
  const running = worker(kind === "layered" ? "elk-worker" : "force-worker");
  signal.addEventListener("abort", () => running.terminate());
  return new Promise((resolve, reject) => {
    running.onerror = () => reject(new Error("the layout could not be computed"));
    (kind === "layered" ? layered : force)(scene, running).then(resolve, reject);
  }).finally(() => running.terminate());
}

/** @param {Scene} scene @returns {Placement} */
export function circular({ nodes }) {
  const radius = Math.max(130, (nodes.length * 1.9 * SIZE) / (2 * Math.PI));
  const angle = (2 * Math.PI) / nodes.length;
  return {
    positions: nodes.map((_, place) => [radius * Math.sin(place * angle), -radius * Math.cos(place * angle)]),
  };
}

/** @param {Scene} scene @param {Worker} running @returns {Promise<Placement>} */
function force({ nodes, edges }, running) {
  return new Promise((resolve) => {
    running.onmessage = ({ data }) => resolve({ positions: data });
    running.postMessage({ count: nodes.length, edges });
  });
}

/** @param {Scene} scene @param {Worker} running @returns {Promise<Placement>} */
async function layered({ nodes, edges }, running) {
  const named = nodes.some(outsideLabel);
  const laid = await new Elk({ workerFactory: () => running }).layout({
    id: "game",
    layoutOptions: {
      "elk.algorithm": "layered",
      "elk.direction": "RIGHT",
      "elk.edgeRouting": "POLYLINE",
      "elk.aspectRatio": "2.2",
      "elk.spacing.nodeNode": named ? "85" : "60",
      "elk.spacing.edgeNode": named ? "42" : "28",
      "elk.spacing.edgeEdge": "16",
      "elk.spacing.componentComponent": "130",
      "elk.layered.spacing.nodeNodeBetweenLayers": named ? "130" : "90",
      "elk.layered.nodePlacement.strategy": "NETWORK_SIMPLEX",
    },
    children: nodes.map((_, place) => ({ id: `n${place}`, width: SIZE, height: SIZE })),
    edges: edges.flatMap(([source, target], edge) =>
      source === target ? [] : [{ id: String(edge), sources: [`n${source}`], targets: [`n${target}`] }],
    ),
  });
  /** @type {Point[]} */
  const positions = (laid.children ?? []).map(({ x = 0, y = 0 }) => [x + NODE_RADIUS, y + NODE_RADIUS]);
  /** @type {(Point[] | null)[]} */
  const bends = edges.map(() => null);
  for (const { id, sections } of /** @type {import("elkjs").ElkExtendedEdge[]} */ (laid.edges ?? [])) {
    // Bends right beside a node only fan the edges out over its side; ours aim at its centre.
    const ends = edges[Number(id)].map((place) => positions[place][0]);
    const far = sections?.[0].bendPoints?.filter(({ x }) =>
      ends.every((end) => Math.abs(x - end) > 1.2 * SIZE),
    );
    if (far?.length) bends[Number(id)] = far.map(({ x, y }) => [x, y]);
  }
  return { positions, bends };
}
