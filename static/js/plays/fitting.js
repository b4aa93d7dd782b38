// The largest scale at which a forest fits a stage, or the one that it had before if that is nearly as good.
/** @import { Box } from "../core/types.js" */
/** @import { Figure } from "./figures.js" */
/** @import { Forest } from "./forest.js" */
/** @import { Size } from "./grounds.js" */
import { NODE_RADIUS } from "../geometry/geometry.js";
import { Figures, ROW, widthOf } from "./figures.js";
import { pack } from "./grounds.js";

/**
 * @typedef {object} Wrapping
 * @property {number} scale Pixels a unit.
 * @property {number} share The share of the stage's width at which trees wrap into tiers.
 * @property {boolean} columns Whether deep trees go on in further columns.
 */

/** @typedef {Wrapping & {spread: Size, room: Size, boxes: Box[]}} Fit With how far the nodes are drawn apart, and the grounds. */
/** @typedef {Fit & {figures: Figure[]}} Fitted */

/** At this scale a box is 18.4 px wide. */
export const LEGIBLE = 0.34;
/** From the largest down, to that at which a box is 12 px wide. */
const SCALES = Array.from({ length: 32 }, (_, step) => LEGIBLE * 1.06 ** (24 - step));
/** Wrapping makes a tree harder to read, so it has to wait until nodes are this small. */
const WRAP_SCALE = 0.8;
const SHARES = [1, 0.85, 0.7, 0.55, 0.4];
/** Columns hide how deep a node is, so they must make the nodes this much larger, and count only up to an ample scale. */
const [COLUMNS_GAIN, AMPLE] = [1.35, 0.58];
/** The picture keeps its scale until it could grow by this factor. */
const STEADY = 1.18;
/** Room that is left over goes between the nodes. */
const SPREADS = [1.8, 1.4, 1.15, 1].flatMap((across) =>
  [1.45, 1.2, 1].map((down) => /** @type {Size} */ ([across, down])),
);
/** In pixels: what the camera leaves free round the picture, and the gap between grounds. */
const [MARGIN, GAP] = [[28, 14], 6];
/** In pixels: the height of a ground's title, its width in brief and in full, and the air round a tree. */
const [TITLE, BRIEF, FULL, AIR] = [46, 108, 184, 10];

/** Discs that cover a ground's title, for curves to keep clear of. @param {Box} box @param {number} scale */
export function titleDiscs({ left, right, top }, scale) {
  const radius = (TITLE / 2) * titleUnit(scale);
  const discs = [1, 3, 5, 7, 9, 11].map((steps) => ({
    x: left + steps * radius,
    y: top + radius,
    radius,
    square: true,
  }));
  return discs.filter(({ x }) => x < right);
}

/** A pixel of a title, in the drawing's units. Titles grow a little with large nodes, and shrink with the smallest. @param {number} scale */
export const titleUnit = (scale) => Math.min(Math.max(1, scale / 0.75), 1.4) / Math.max(scale, LEGIBLE);

/** How far from a ground's sides its tree keeps, and how far down its top stands. @param {number} scale */
export const insetsAt = (scale) => ({ side: AIR / scale, top: TITLE * titleUnit(scale) + NODE_RADIUS + 14 });

/** @param {Omit<Wrapping, "share">} wrapping */
const worthOf = ({ scale, columns }) => (columns ? Math.min(scale, AMPLE) / COLUMNS_GAIN : scale);

/** The trees as they wrap, and the room that there is for them. @param {Figures} trees @param {Size} stage @param {Wrapping} wrapping */
function wrap(trees, stage, { scale, share, columns }) {
  /** @type {Size} */
  const room = [(stage[0] - MARGIN[0]) / scale, (stage[1] - MARGIN[1]) / scale];
  const { side, top } = insetsAt(scale);
  const spare = top + NODE_RADIUS + side;
  const [width, rows] = [
    scale > WRAP_SCALE ? Infinity : share * room[0] - 2 * side,
    1 + (room[1] - spare) / ROW,
  ];
  const figures = trees.forest.tops.map((place) => trees.within(place, width, columns ? rows : Infinity));
  const title = titleUnit(scale) * (figures.length * FULL * titleUnit(scale) < 0.6 * room[0] ? FULL : BRIEF);
  /** @param {Size} spread @returns {Size[]} */
  const sizesAt = (spread) =>
    figures.map((figure) => [
      Math.max(widthOf(figure) * spread[0] + 2 * side, title),
      (figure.rows - 1) * ROW * spread[1] + spare,
    ]);
  return {
    wrapping: { scale, share, columns },
    room,
    figures,
    sizesAt,
    even: trees.forest.tops.findIndex((place) => trees.forest.winners[place] === "0"),
    tooTall: figures.some((figure) => figure.rows > rows),
  };
}

/** @param {ReturnType<typeof wrap>} wrapped @param {Size[]} spreads To try in turn. @param {Fit} [before] @returns {Fitted | null} */
function settle({ wrapping, room, figures, sizesAt, even }, spreads, before) {
  const earlier = String(before?.room) === String(room) ? before?.boxes : [];
  for (const spread of spreads) {
    const boxes = pack(sizesAt(spread), room, GAP / wrapping.scale, even, earlier);
    if (boxes) return { ...wrapping, spread, room, boxes, figures };
  }
  return null;
}

/** By bisection, from the smallest scales: where those fail, all are taken to. @param {Figures} trees @param {Size} stage @param {number[]} scales @param {boolean} columns */
function largest(trees, stage, scales, columns) {
  /** @param {number} scale */
  function at(scale) {
    for (const share of scale > WRAP_SCALE ? [1] : SHARES) {
      const wrapped = wrap(trees, stage, { scale, share, columns });
      // Narrower trees are only taller.
      if (wrapped.tooTall) break;
      const fitted = settle(wrapped, [[1, 1]]);
      if (fitted) return fitted;
    }
    return null;
  }
  /** @type {Fitted | null} */
  let best = null;
  let [fits, fails] = [scales.length, -1];
  while (!best && fits > Math.max(scales.length - 2, 0)) best = at(scales[--fits]);
  while (best && fits - fails > 1) {
    const middle = (fits + fails) >> 1;
    const fitted = at(scales[middle]);
    if (fitted) [best, fits] = [fitted, middle];
    else fails = middle;
  }
  return best;
}

/**
 * @param {Forest} forest
 * @param {Size} stage In pixels.
 * @param {number} least The least scale that will do.
 * @param {{fit: Fit, offsets: number[]}} [before]
 * @returns {Fitted | null}
 */
export function fit(forest, stage, least, before) {
  const fresh = new Figures(forest);
  /** @type {Fitted | null} */
  let steady = null;
  if (before && before.fit.scale >= least) {
    const spreads = SPREADS.filter((spread) =>
      spread.every((factor, axis) => factor <= before.fit.spread[axis]),
    );
    for (const trees of [new Figures(forest, before.offsets), fresh])
      steady ??= settle(wrap(trees, stage, before.fit), spreads, before.fit);
  }
  let [best, worth] = [steady, steady ? worthOf(steady) * STEADY : 0];
  for (const columns of [false, true]) {
    const scales = SCALES.filter(
      (scale) => scale >= least && worthOf({ scale, columns }) > worth && !(columns && scale > WRAP_SCALE),
    );
    const fitted = largest(fresh, stage, scales, columns);
    if (fitted) [best, worth] = [settle(wrap(fresh, stage, fitted), SPREADS), worthOf(fitted)];
  }
  return best;
}
