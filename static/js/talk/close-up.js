/** @import { Geometry } from "../geometry/geometry.js" */
import { boxAround } from "../geometry/boxes.js";

const MARGIN = 100;

/** What a close-up of some nodes shows. A counter's digits stay in view, unless the nodes lie far below them. @param {Geometry} geometry @param {string[]} ids */
export function closeUpOf(geometry, ids) {
  const centres = ids.flatMap((id) => geometry.places.get(id) ?? []).map((place) => geometry.centre(place));
  if (!centres.length) return null;
  const { top, bottom } = geometry.bounds;
  const box = boxAround(centres, MARGIN);
  return geometry.layout && centres.some(([, y]) => y <= (top + bottom) / 2) ? { ...box, top } : box;
}
