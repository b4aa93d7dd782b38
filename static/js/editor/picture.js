// While the editor is open the picture is the draft's, and does not wait for the server.
/** @import { Box, Scene } from "../types.js" */
/** @import { Desk } from "./desk.js" */
import { Geometry } from "../graph/geometry.js";
import { contentOf, nodesOf, sceneOf, wordsOf } from "./draft.js";

/** The least that the view shows, so that there is room to draw. */
const SHEET = { width: 1000, height: 520, margin: 50 };

/** @param {Box} box @returns {Box} */
function roomy({ left, top, right, bottom }) {
  const [x, y] = Number.isFinite(left) ? [(left + right) / 2, (top + bottom) / 2] : [0, 0];
  const across = Math.max(SHEET.width / 2, (right - left) / 2 + SHEET.margin);
  const down = Math.max(SHEET.height / 2, (bottom - top) / 2 + SHEET.margin);
  return { left: x - across, right: x + across, top: y - down, bottom: y + down };
}

/**
 * The edges' states in one picture, carried over to the next until its own frame comes.
 * @param {Scene} scene
 * @param {Geometry | null} before
 * @param {string} letters
 */
const carried = ({ nodes, edges }, before, letters) =>
  edges
    .map(([source, target]) => letters[before?.edge(nodes[source].id, nodes[target].id) ?? -1] ?? ".")
    .join("");

/** @param {Desk} desk */
export function keepPicture(desk) {
  const { store, graph } = desk.app;
  let drawn = "";
  /** @type {unknown} The session for which the view was last fitted. */
  let fitted = null;
  /** @type {{geometry: Geometry | null, letters: string}} The last picture that had a frame. */
  let coloured = { geometry: null, letters: "" };

  store.watch(["frame", "geometry"], ({ frame, geometry, opened }) => {
    if (!frame || geometry?.scene === opened?.scene) coloured = { geometry, letters: frame?.edges ?? "" };
  });

  function redraw() {
    const { draft } = desk;
    const { opened, geometry: before } = store.state;
    const running =
      opened && wordsOf(nodesOf(opened.scene, [])) === wordsOf(draft.nodes) ? opened.scene : null;
    const content = contentOf(draft.nodes);
    if (content === drawn && (!running || running === before?.scene)) return;
    drawn = content;
    const scene = running ?? sceneOf(draft);
    const geometry = new Geometry(scene, { positions: draft.nodes.map(({ position }) => position) });
    if (!geometry.counter) geometry.bounds = roomy(geometry.bounds);
    store.set({ geometry });
    if (!running) graph.edges?.show(carried(scene, coloured.geometry, coloured.letters), 0);
  }

  desk.watch(() => {
    const session = desk.isOpen ? desk.session : null;
    const before = store.state.geometry;
    if (session !== fitted) drawn = "";
    if (session) redraw();
    // Nodes that come from the text may lie anywhere; on the canvas, the view must hold still.
    const typedIn = desk.courier?.verdict?.text === desk.draft.text && store.state.geometry !== before;
    const grew = typedIn && before?.scene.nodes.length !== desk.draft.nodes.length && !graph.camera.moved;
    if (session && (session !== fitted || grew)) graph.fit(session === fitted);
    fitted = session;
  });
}
