/** @import { App } from "../app/app.js" */
/** @import { Geometry } from "../geometry/geometry.js" */

const DIRECTIONS = /** @type {Record<string, [number, number]>} */ ({
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
});

/**
 * The nearest node in a direction, where straying sideways counts double.
 * @param {Geometry} geometry
 * @param {number} from
 * @param {[number, number]} direction
 */
function neighbour({ shapes }, from, [right, down]) {
  const costs = shapes.map(({ x, y }) => {
    const [across, along] = [x - shapes[from].x, y - shapes[from].y];
    const ahead = across * right + along * down;
    return ahead > 1 ? ahead + 2 * Math.abs(across * down - along * right) : Number.POSITIVE_INFINITY;
  });
  const least = Math.min(...costs);
  return Number.isFinite(least) ? costs.indexOf(least) : from;
}

/** Selecting nodes and edges in the graph, by pointer and by keyboard. @param {App} app */
export function mountPointing({ store, intents, graph }) {
  const { surface } = graph;

  surface.addEventListener("click", (event) => {
    const scene = graph.geometry?.scene;
    if (!scene || store.state.tool === "edit" || event.defaultPrevented) return;
    const node = graph.nodeAt(event);
    const edge = node === undefined ? graph.edgeAt(event) : undefined;
    const [source, target] = edge === undefined ? [node] : scene.edges[edge];
    const successor = target === undefined ? undefined : scene.nodes[target].id;
    intents.inspect(source === undefined ? null : { node: scene.nodes[source].id, successor });
  });
  // The pointer takes the keys from whatever had them and gives them to playback, not to a node.
  surface.addEventListener("pointerdown", () =>
    /** @type {HTMLElement | null} */ (document.activeElement)?.blur(),
  );
  surface.addEventListener("mousedown", (event) => event.preventDefault(), { capture: true });

  surface.addEventListener("keydown", (event) => {
    const { geometry } = graph;
    const place = graph.nodeAt(event);
    if (!geometry || place === undefined || store.state.tool === "edit") return;
    if (event.key in DIRECTIONS) {
      const next = graph.nodes[neighbour(geometry, place, DIRECTIONS[event.key])];
      graph.nodes[place].removeAttribute("tabindex");
      next.setAttribute("tabindex", "0");
      next.focus({ preventScroll: true });
      graph.camera.keepInView(next);
    } else if (event.key === "Enter") {
      intents.inspect({ node: geometry.scene.nodes[place].id });
    } else {
      return;
    }
    event.preventDefault();
  });
}
