// Turns what is on screen into the words of a scene's address.
/** @import { App } from "../../app/app.js" */
/** @import { SceneNode } from "../../core/types.js" */
import { writeAddress } from "../../core/address.js";
import { slideOf } from "../../core/view.js";
import { labelOf } from "../../ui/words.js";
import { cameraWord } from "../close-up.js";
import { patternsOf, spotlit } from "../names.js";
import { withWord } from "./manuscript.js";

/** @param {App} app */
export function addressOnScreen({ store: { state }, graph: { camera, geometry } }) {
  const slide = slideOf(state);
  const isLit = slide && state.spotlight;
  const words = {
    tool: state.tool === "hand" && "hand",
    spotlight: isLit && slide.spotlight,
    closeup: isLit && slide.closeUp && !camera.moved && "1",
    camera: camera.moved && geometry && cameraWord(geometry, camera.seen),
  };
  return Object.entries(words).reduce(
    (address, [word, value]) => withWord(address, word, value || ""),
    writeAddress({ ...state, tour: null, presenting: false, embedded: false, extras: {} }),
  );
}

/** Its label, if that names no other node, or else its id. @param {SceneNode} node @param {SceneNode[]} nodes */
function nameOf(node, nodes) {
  const label = labelOf(node);
  const { ids, missing } = spotlit(label, nodes);
  return String(ids) === node.id && !missing.length && !/[*?]/.test(label) ? label : node.id;
}

/**
 * A spotlight with a node put in, or taken out. Only a pattern that had the node is spelt out.
 * @param {string} spotlight
 * @param {SceneNode} node
 * @param {SceneNode[]} nodes
 */
export function toggled(spotlight, node, nodes) {
  const [{ ids }, patterns] = [spotlit(spotlight, nodes), patternsOf(spotlight)];
  if (!ids.includes(node.id)) return [...patterns, nameOf(node, nodes)].join(",");
  const left = patterns.flatMap((pattern) => {
    const own = spotlit(pattern, nodes).ids;
    if (!own.includes(node.id)) return pattern;
    return nodes.filter((each) => each !== node && own.includes(each.id)).map((each) => nameOf(each, nodes));
  });
  return left.join(",");
}
