// While the editor is open the picture is the draft's, and does not wait for the server.
/** @import { Geometry } from "../../geometry/geometry.js" */
/** @import { Box, Scene } from "../../core/types.js" */
/** @import { Editor } from "../editor.js" */
import { geometryOf } from "../../graph/layouts/placing.js";
import { contentOf, nodesOf, sceneOf, wordsOf } from "../draft.js";

/** A small game is not shown larger than this, so that there is space to draw. */
const LARGEST_SCALE = 1.1;
const MARGIN = 30;

/** @param {Box} box @param {Element} surface @returns {Box} */
function padded({ left, top, right, bottom }, surface) {
  const { width, height } = surface.getBoundingClientRect();
  const [x, y] = Number.isFinite(left) ? [(left + right) / 2, (top + bottom) / 2] : [0, 0];
  const across = Math.max(width / LARGEST_SCALE / 2, (right - left) / 2 + MARGIN);
  const down = Math.max(height / LARGEST_SCALE / 2, (bottom - top) / 2 + MARGIN);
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

/** @param {Geometry} geometry */
const drawnIn = ({ scene, placement }) =>
  `${scene.family} ${scene.bits} ${contentOf(nodesOf(scene, placement.positions))}`;

/** @param {Editor} editor */
export function keepPicture(editor) {
  const { store, intents, graph } = editor.app;
  /** @type {unknown} The session for which the view was last fitted. */
  let fitted = null;
  /** @type {{geometry: Geometry | null, letters: string}} The last picture that had a frame. */
  let coloured = { geometry: null, letters: "" };

  store.watch(["frame", "geometry"], ({ frame, geometry, opened }) => {
    if (!frame || geometry?.scene === opened?.scene) coloured = { geometry, letters: frame?.edges ?? "" };
  });

  /** @returns {Geometry} */
  function redraw() {
    const { nodes, family, bits } = editor.draft;
    const before = store.state.geometry;
    if (before && drawnIn(before) === `${family} ${bits} ${contentOf(nodes)}`) return before;
    const geometry = geometryOf(sceneOf(editor.draft), {
      positions: nodes.map(({ position }) => position),
    });
    if (!geometry.layout) geometry.bounds = padded(geometry.bounds, graph.surface);
    intents.draw(geometry);
    graph.showStates({ edges: carried(geometry.scene, coloured.geometry, coloured.letters) });
    return geometry;
  }

  /** Once the run is of the game that is drawn, its frames go onto this picture, which saves drawing another. @param {Scene} scene */
  function joinRun(scene) {
    const { opened } = store.state;
    if (!opened || opened.scene === scene) return;
    if (wordsOf(nodesOf(opened.scene, [])) === wordsOf(editor.draft.nodes)) intents.adoptScene(scene);
  }

  editor.watch(() => {
    const { session, isOpen, draft, sync } = editor;
    const [before, fresh] = [store.state.geometry, session !== fitted];
    fitted = isOpen ? session : null;
    if (!fitted) return;
    const geometry = redraw();
    joinRun(geometry.scene);
    // Nodes that come from the text may lie anywhere; on the canvas, the view must hold still.
    const typedIn = sync?.reading?.text === draft.text && before?.scene.nodes.length !== draft.nodes.length;
    if (fresh && !geometry.layout && geometry === before)
      graph.camera.frame(padded(geometry.bounds, graph.surface));
    else if (fresh || (typedIn && !graph.camera.moved)) graph.fit(!fresh);
  });
}
