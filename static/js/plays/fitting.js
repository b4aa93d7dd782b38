// The largest scale at which a forest fits a stage, or the one that it had before if that is nearly as good.
/** @import { Box, Point } from "../core/types.js" */
/** @import { Figure, Seat } from "./figures.js" */
/** @import { Forest } from "./forest.js" */
/** @import { Claim, Size } from "./grounds.js" */
import { NODE_RADIUS } from "../geometry/geometry.js";
import { distance } from "../geometry/route.js";
import { Figures, ROW, widthOf } from "./figures.js";
import { pack } from "./grounds.js";
import { plant } from "./planting.js";

/**
 * @typedef {object} Wrapping
 * @property {number} scale Pixels a unit.
 * @property {number} share The share of the stage's width at which trees wrap into tiers.
 * @property {boolean} columns Whether deep trees go on in further columns.
 */

/** @typedef {Wrapping & {spread: Size, room: Size, boxes: Box[]}} Fit With how far the nodes are drawn apart, and the grounds. */
/** @typedef {Fit & {figures: Figure[], xs: number[]}} Fitted With where each tree's top stands. */

/**
 * What a forest can keep to.
 * @typedef {object} Memory
 * @property {Fit} fit
 * @property {Seat[]} seats By place, for the nodes whose parent is the same.
 * @property {Point[]} positions Of the same nodes.
 * @property {{x: number, box: Box}[]} tops By place, for those that topped a tree.
 */

/** At this scale a box is 18.4 px wide. */
export const LEGIBLE = 0.34;
/** From the largest down, to that at which a box is 12 px wide. */
const SCALES = Array.from({ length: 32 }, (_, step) => LEGIBLE * 1.06 ** (24 - step));
/** Wrapping makes a tree harder to read, so it has to wait until nodes are this small. */
const WRAP_SCALE = 0.8;
const SHARES = [1, 0.85, 0.7, 0.55, 0.4];
/** Columns hide how deep a node is, so they must make the nodes this much larger, and count only up to an ample scale. */
const [COLUMNS_GAIN, AMPLE] = [1.35, 0.58];
/** While the run goes on, the picture leaves room for trees to grow: so many steps of scale down to a least, and this factor across. */
const HEADROOM = { steps: 2, across: 1.15, least: 0.4 };
/** The picture keeps its scale until it could grow by this factor. */
const STEADY = 1.36;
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

/** @param {number} value @param {number} least @param {number} most */
const within = (value, least, most) => Math.max(least, Math.min(value, most));

/** @param {Omit<Wrapping, "share">} wrapping */
const worthOf = ({ scale, columns }) => (columns ? Math.min(scale, AMPLE) / COLUMNS_GAIN : scale);

/** The trees as they wrap, and the room that there is for them. @param {Figures} trees @param {Size} stage @param {Wrapping} wrapping @param {Memory} [memory] */
function wrap(trees, stage, { scale, share, columns }, memory) {
  const { tops, winners } = trees.forest;
  /** @type {Size} */
  const room = [(stage[0] - MARGIN[0]) / scale, (stage[1] - MARGIN[1]) / scale];
  const { side, top } = insetsAt(scale);
  const spare = top + NODE_RADIUS + side;
  const [width, rows] = [
    scale > WRAP_SCALE ? Infinity : share * room[0] - 2 * side,
    1 + (room[1] - spare) / ROW,
  ];
  const figures = tops.map((place) => trees.within(place, width, columns ? rows : Infinity));
  const title = titleUnit(scale) * (figures.length * FULL * titleUnit(scale) < 0.6 * room[0] ? FULL : BRIEF);
  const zoom = room.map((length, axis) => length / (memory?.fit.room[axis] ?? length));
  const stood = tops.map((place) => memory?.tops[place]);

  /** @param {Size} spread @returns {Claim[]} */
  const claimsAt = (spread) =>
    figures.map((figure, index) => {
      const own = widthOf(figure) * spread[0] + 2 * side;
      /** @type {Claim} */
      const claim = {
        size: [Math.max(own, title), (figure.rows - 1) * ROW * spread[1] + spare],
        weight: figure.weight,
      };
      if (!stood[index]) return claim;
      const { x, box } = stood[index];
      const [left, corner, y] = [
        x * zoom[0] + figure.min * spread[0] - side,
        box.left * zoom[0],
        box.top * zoom[1],
      ];
      return {
        ...claim,
        was: { at: [within(corner, left + own - claim.size[0], left), y], corner: [corner, y] },
      };
    });

  /** The first of some spreads that fits. @param {Size[]} spreads @param {number} [across] Leave room to be so much wider. @returns {Fitted | null} */
  function settle(spreads, across = 1) {
    const even = tops.findIndex((place) => winners[place] === "0");
    /** @param {Size} spread */
    const packed = (spread) => pack(claimsAt(spread), room, GAP / scale, even);
    for (const spread of spreads) {
      const isRoomy =
        across === 1 ||
        String(spread) === "1,1" ||
        packed([spread[0] * across, spread[1] > 1 ? spread[1] * across : 1]);
      const boxes = isRoomy && packed(spread);
      if (!boxes) continue;
      // A top keeps to where it stood if it nearly can.
      const xs = boxes.map(({ left, right }, index) => {
        const { min, max } = figures[index];
        const [least, most] = [left + side - min * spread[0], right - side - max * spread[0]];
        const before = (stood[index]?.x ?? Infinity) * zoom[0];
        return Math.abs(within(before, least, most) - before) <= ROW
          ? within(before, least, most)
          : (least + most) / 2;
      });
      return { scale, share, columns, spread, room, boxes, figures, xs };
    }
    return null;
  }
  return { settle, tooTall: figures.some((figure) => figure.rows > rows) };
}

/** By bisection, from the smallest scales: where those fail, all are taken to. @param {Figures} trees @param {Size} stage @param {number[]} scales @param {boolean} columns */
function* largest(trees, stage, scales, columns) {
  /** @param {number} scale */
  function* at(scale) {
    for (const share of scale > WRAP_SCALE ? [1] : SHARES) {
      yield;
      const wrapped = wrap(trees, stage, { scale, share, columns });
      // Narrower trees are only taller.
      if (wrapped.tooTall) break;
      const fitted = wrapped.settle([[1, 1]]);
      if (fitted) return fitted;
    }
    return null;
  }
  /** @type {Fitted | null} */
  let best = null;
  let [fits, fails] = [scales.length, -1];
  while (!best && fits > Math.max(scales.length - 2, 0)) best = yield* at(scales[--fits]);
  while (best && fits - fails > 1) {
    const middle = (fits + fails) >> 1;
    const fitted = yield* at(scales[middle]);
    if (fitted) [best, fits] = [fitted, middle];
    else fails = middle;
  }
  return best;
}

/** At the scale that it had, wrapped so that most nodes stay. @param {Figures[]} variants @param {Size} stage @param {Memory} memory */
function* asBefore(variants, stage, memory) {
  const { spread, share, scale } = memory.fit;
  const narrower = SPREADS.filter((each) => each.every((factor, axis) => factor <= spread[axis]));
  const enough = 0.9 * memory.positions.filter(Boolean).length;
  let [best, most] = [/** @type {Fitted | null} */ (null), -1];
  for (const trees of variants) {
    for (const each of new Set([share, ...(scale > WRAP_SCALE ? [] : SHARES)])) {
      yield;
      const fitted = wrap(trees, stage, { ...memory.fit, share: each }, memory).settle(narrower);
      if (!fitted) continue;
      const { positions } = plant(trees.forest, fitted, insetsAt(scale).top);
      const staying = positions.filter(
        (at, place) => distance(at, memory.positions[place] ?? [NaN, NaN]) < 1,
      ).length;
      if (staying > most) [best, most] = [fitted, staying];
      if (most >= enough) return best;
    }
    if (best) return best;
  }
  return best;
}

/**
 * @param {Forest} forest
 * @param {Size} stage In pixels.
 * @param {{least: number, growing: boolean, memory?: Memory}} terms The least scale that will do, and whether the run goes on.
 * @returns {Generator<void, Fitted | null>}
 */
export function* fit(forest, stage, { least, growing, memory }) {
  const fresh = new Figures(forest);
  const variants = memory ? [new Figures(forest, memory.seats), fresh] : [fresh];
  const steady = memory && memory.fit.scale >= least ? yield* asBefore(variants, stage, memory) : null;
  let [best, worth] = [steady, steady ? worthOf(steady) * STEADY : 0];
  for (const columns of [false, true]) {
    const scales = SCALES.filter(
      (scale) => scale >= least && worthOf({ scale, columns }) > worth && !(columns && scale > WRAP_SCALE),
    );
    const fitted = yield* largest(fresh, stage, scales, columns);
    if (fitted) [best, worth] = [fitted, worthOf(fitted)];
  }
  if (!best || best === steady) return best;
  const roomy = SCALES.filter(
    (scale) => scale <= best.scale && scale >= Math.min(best.scale, Math.max(least, HEADROOM.least)),
  );
  for (const scale of [roomy.slice(0, growing ? 1 + HEADROOM.steps : 1).at(-1) ?? best.scale, best.scale]) {
    for (const trees of variants) {
      yield;

      const fitted = wrap(trees, stage, { ...best, scale }, memory).settle(
        SPREADS,
        growing ? HEADROOM.across : 1,
      );
      if (fitted) return fitted;
    }
  }
  return best;
}
