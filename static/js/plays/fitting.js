// The largest scale at which a forest fits a stage.
/** @import { Box } from "../core/types.js" */
/** @import { Figure } from "./figures.js" */
/** @import { Forest } from "./forest.js" */
/** @import { Size } from "./grounds.js" */
import { NODE_RADIUS } from "../geometry/geometry.js";
import { Figures, ROW, widthOf } from "./figures.js";
import { pack } from "./grounds.js";

/** @typedef {{scale: number, share: number}} Fit Pixels a unit, and the share of the stage's width at which trees wrap. */
/** @typedef {Fit & {room: Size, figures: Figure[], boxes: Box[]}} Fitted */

/** At this scale a box is 18.4 px wide. */
export const LEGIBLE = 0.34;
/** From the largest down, to a little under what is legible. */
const SCALES = Array.from({ length: 29 }, (_, step) => LEGIBLE * 1.06 ** (24 - step));
/** Wrapping makes a tree harder to read, so it has to wait until nodes are this small. */
const WRAP_SCALE = 0.8;
const SHARES = [1, 0.85, 0.7, 0.55, 0.4, 0.25];
/** The picture keeps its scale until it could grow by this factor. */
const STEADY = 1.25;
/** In pixels: what the camera leaves free round the picture, the gap between grounds, and a ground's least width. */
const [MARGIN, GAP, MIN_WIDTH] = [[28, 14], 6, 84];
/** In pixels: the room of a ground's title, and the air round its tree. */
const [TITLE, AIR] = [46, 10];

/** How far from a ground's sides its tree keeps, and how far down its top stands. @param {number} scale */
export const insetsAt = (scale) => ({ side: AIR / scale, top: TITLE / scale + NODE_RADIUS + 14 });

/** @param {Figures} trees @param {Size} stage @param {Fit} fit @returns {Fitted | null} */
function attempt(trees, stage, { scale, share }) {
  /** @type {Size} */
  const room = [(stage[0] - MARGIN[0]) / scale, (stage[1] - MARGIN[1]) / scale];
  const { side, top } = insetsAt(scale);
  const spare = top + NODE_RADIUS + side;
  const [width, rows] =
    scale > WRAP_SCALE
      ? [Infinity, Infinity]
      : [share * room[0] - 2 * side, Math.floor((room[1] - spare) / ROW + 0.6)];
  const figures = trees.forest.tops.map((place) => trees.within(place, width, rows));
  /** @type {Size[]} */
  const sizes = figures.map((figure) => [
    Math.max(widthOf(figure) + 2 * side, MIN_WIDTH / scale),
    (figure.rows - 1) * ROW + spare,
  ]);
  const boxes = pack(sizes, room, GAP / scale);
  return boxes && { scale, share, room, figures, boxes };
}

/**
 * @param {Forest} forest
 * @param {Size} stage In pixels.
 * @param {number} least The least scale that will do.
 * @param {Fit} [before] Kept if it is nearly as good as the best.
 * @returns {Fitted | null}
 */
export function fit(forest, stage, least, before) {
  const trees = new Figures(forest);
  /** @param {number} scale */
  function at(scale) {
    for (const share of scale > WRAP_SCALE ? [1] : SHARES) {
      const fitted = attempt(trees, stage, { scale, share });
      if (fitted) return fitted;
    }
    return null;
  }
  const steady = before && before.scale >= least ? attempt(trees, stage, before) : null;
  const floor = steady ? steady.scale * STEADY : least;
  const scales = SCALES.filter((scale) => scale >= floor);
  // By bisection, but the smallest scale first: where that fails, so do all.
  let [best, fits, fails] = [steady, scales.length, -1];
  for (let next = fits - 1; next > fails && next < fits; next = (fits + fails) >> 1) {
    const fitted = at(scales[next]);
    if (fitted) [best, fits] = [fitted, next];
    else fails = next;
  }
  return best;
}
