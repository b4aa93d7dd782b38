// The part of the drawing that a scene shows: its camera, or a close-up of its spotlight.
/** @import { Box } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
import { boxAround, common, middleOf, overlaps, shifted } from "../geometry/boxes.js";
import { distance } from "../geometry/route.js";
import { boxOf } from "./directions.js";

const MARGIN = 100;

/** What a close-up of some nodes shows. A counter's digits stay in view, unless the nodes lie far below them. @param {Geometry} geometry @param {string[]} ids */
export function closeUpOf(geometry, ids) {
  const centres = geometry.centresOf(ids);
  if (!centres.length) return null;
  const { top, bottom } = geometry.bounds;
  const box = boxAround(centres, MARGIN);
  return geometry.layout && centres.some(([, y]) => y <= (top + bottom) / 2) ? { ...box, top } : box;
}

/**
 * The word for a camera that sees this box. The plays stand elsewhere on each screen and in each iteration,
 * so there the box is measured from the node in its middle.
 * @param {Geometry} geometry
 * @param {Box} seen
 */
export function cameraWord(geometry, seen) {
  /** @param {Box} box */
  const numbers = ({ left, top, right, bottom }) => [left, top, right, bottom].map(Math.round).join(",");
  if (!geometry.compact) return numbers(seen);
  const { nodes } = geometry.scene;
  /** @param {number} place */
  const away = (place) => distance(geometry.centre(place), middleOf(seen));
  const anchor = [...nodes.keys()]
    .filter((place) => geometry.shownAs(place) === place)
    .reduce((best, place) => (away(place) < away(best) ? place : best));
  const [x, y] = geometry.centre(anchor);
  return `${numbers(shifted(seen, [-x, -y]))}@${nodes[anchor].id}`;
}

/** What a camera shows of a drawing, if anything. @param {Geometry} geometry @param {string} camera */
export function seenBy(geometry, camera) {
  const [box, anchor] = [boxOf(camera), camera.split("@")[1]];
  if (!box || !anchor) return box;
  const [centre] = geometry.centresOf([anchor]);
  const seen = centre && shifted(box, centre);
  return seen && overlaps(seen, geometry.bounds) ? common(seen, geometry.bounds) : null;
}
