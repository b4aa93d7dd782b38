/** @import { Layers } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Standing } from "../picture/standing.js" */
import { dropsIdle, edgeLooks } from "../picture/edges.js";
import { grouped } from "../ui/words.js";

/**
 * What a picture says of the edges that it leaves out; nothing if it draws them all.
 * @param {Geometry} geometry
 * @param {Standing} standing
 * @param {Layers} layers
 * @param {number} total How many edges the game has.
 */
export function undrawnNote(geometry, standing, layers, total) {
  const { nodes, folded } = geometry.scene;
  const stoodFor = nodes.reduce((sum, node) => sum + (node.folded ?? 0), 0);
  if (folded && stoodFor) {
    const shown = nodes.filter((_, place) => geometry.shownAs(place) === place).length;
    return `${grouped(shown)} of ${grouped(nodes.length + stoodFor)} nodes drawn`;
  }
  // A neighbourhood counts the edges out of view on its stubs.
  const all = geometry.scene.focus && !geometry.compact ? geometry.scene.edges.length : total;
  const dropped = dropsIdle(geometry) || !layers.idle;
  const drawn = edgeLooks(geometry, standing, layers).filter(
    (look, edge) => geometry.draws(edge) && !(dropped && look === "idle"),
  ).length;
  return drawn < all ? `${grouped(drawn)} of ${grouped(all)} edges drawn` : "";
}
