// Each tree gets a ground, and the grounds fill the stage in their order. As many nodes as can be stay where they were.
/** @import { Box, Point } from "../core/types.js" */

/** @typedef {[width: number, height: number]} Size */

/**
 * What a tree asks for.
 * @typedef {object} Claim
 * @property {Size} size
 * @property {number} weight Its number of nodes.
 * @property {{at: Point, corner: Point}} [was] Where that room must begin for the tree to stay, and where its ground began.
 */

/** @typedef {[start: number, end: number]} Stretch */
/** @typedef {{length: number, weight: number, at?: number, corner?: number}} Need A claim along one axis. */

const EXACT = 0.01;

/** @param {Need[]} needs @param {number} gap Each with a gap. */
const lengthOf = (needs, gap) => needs.reduce((sum, { length }) => sum + length + gap, 0);

/** @template {{weight: number}} T @param {T[]} all @returns {T | undefined} */
const heaviest = (all) => all.toSorted((one, other) => other.weight - one.weight)[0];

/**
 * The heaviest that can stay does, and so on to either side of it. The others share what is left.
 * @param {Need[]} needs
 * @param {Stretch} stretch
 * @param {number} gap
 * @param {[boolean, boolean]} [beside] Whether each end is next to one that stays, which gets some of the air.
 * @returns {Stretch[]}
 */
function pin(needs, [start, end], gap, beside = [false, false]) {
  const spare = end - start + gap - lengthOf(needs, gap);
  let least = start;
  const able = needs.filter(({ at = NaN, length }) => {
    least += length + gap;
    return Math.abs(at - (least - length - gap) - spare / 2) <= spare / 2 + EXACT;
  });
  const stays = heaviest(able);
  if (stays?.at !== undefined) {
    const [index, until] = [needs.indexOf(stays), stays.at + stays.length];
    return [
      ...pin(needs.slice(0, index), [start, stays.at - gap], gap, [beside[0], true]),
      [stays.at, until],
      ...pin(needs.slice(index + 1), [until + gap, end], gap, [true, beside[1]]),
    ];
  }
  const [before, after] = beside.map((is) => (is ? spare / 3 : 0));
  const growth = 1 + (spare - before - after) / lengthOf(needs, 0);
  let reached = start + before - gap;
  return needs.map(({ length }) => {
    reached += gap + length * growth;
    return [reached - length * growth, reached];
  });
}

/** Divide the room along one axis. A tree may stand anywhere across its ground, but always at its top. @param {Need[]} needs @param {Size} room @param {number} gap @param {number} axis @returns {Stretch[]} */
function divide(needs, room, gap, axis) {
  const pinned = pin(needs, [0, room[axis]], gap);
  const starts = pinned.map(([start], index) => {
    if (!index) return 0;
    const [least, { corner = NaN }] = [pinned[index - 1][1] + gap, needs[index]];
    if (axis) return start;
    return least - EXACT <= corner && corner <= start + EXACT ? corner : (least + start) / 2;
  });
  return starts.map((start, index) => [start, (starts[index + 1] ?? room[axis] + gap) - gap]);
}

/**
 * Break the claims into lines as words are, and stretch them to fill the room.
 * @param {Claim[]} claims
 * @param {Size} room
 * @param {number} gap
 * @param {number} along 0 for rows, 1 for columns.
 * @param {(index: number, line: Claim[]) => boolean} begins Whether one must begin a line.
 * @returns {Box[] | null} Null if they do not fit.
 */
function inLines(claims, room, gap, along, begins) {
  const across = 1 - along;
  /** @param {number} axis @returns {(claim: Claim) => Need} */
  const on =
    (axis) =>
    ({ size, weight, was }) => ({ length: size[axis], weight, at: was?.at[axis], corner: was?.corner[axis] });
  /** @type {Claim[][]} */
  const lines = [];
  let filled = Infinity;
  for (const [index, claim] of claims.entries()) {
    if (claim.size[along] > room[along]) return null;
    if (filled + claim.size[along] > room[along] || begins(index, lines[lines.length - 1])) {
      lines.push([]);
      filled = 0;
    }
    lines[lines.length - 1].push(claim);
    filled += claim.size[along] + gap;
  }
  const needs = lines.map((line) => {
    const length = Math.max(...line.map(({ size }) => size[across]));
    const lead = on(across)(heaviest(line.filter(({ was }) => was)) ?? line[0]);
    const at = lead.at && Math.max(lead.corner ?? 0, lead.at + lead.length - length);
    return { ...lead, length, at: at && Math.min(at, lead.at ?? at) };
  });
  if (lengthOf(needs, gap) - gap > room[across]) return null;
  return divide(needs, room, gap, across).flatMap((band, index) =>
    divide(lines[index].map(on(along)), room, gap, along).map((stretch) => {
      const [[left, right], [top, bottom]] = along ? [band, stretch] : [stretch, band];
      return { left, top, right, bottom };
    }),
  );
}

/**
 * In rows, or in columns, where small trees can stand over each other beside a tall one.
 * @param {Claim[]} claims
 * @param {Size} room
 * @param {number} gap
 * @param {number} even The index of the first ground of player 0, which begins a column if it can.
 * @returns {Box[] | null}
 */
export function pack(claims, room, gap, even) {
  /** @type {[number, Parameters<typeof inLines>[4]][]} */
  const ways = [
    [0, () => false],
    [1, (index) => index === even],
    [1, () => false],
  ];
  const remembers = claims.some(({ was }) => was);
  for (const along of remembers ? [1, 0] : []) {
    /** @param {Claim} [claim] */
    const lineOf = (claim) => claim?.was?.corner[1 - along] ?? NaN;
    ways.unshift([
      along,
      (index, line) => lineOf(claims[index]) > lineOf(line.findLast(({ was }) => was)) + EXACT,
    ]);
  }
  /** @param {Box} box @param {Claim} claim */
  const stays = ({ left, top, right }, { size, was }) =>
    was &&
    Math.abs(top - was.at[1]) < EXACT &&
    left - EXACT <= was.at[0] &&
    was.at[0] + size[0] <= right + EXACT;
  let [best, most] = [/** @type {Box[] | null} */ (null), -1];
  for (const [along, begins] of ways) {
    const boxes = inLines(claims, room, gap, along, begins);
    if (boxes && !remembers) return boxes;
    const staying =
      boxes?.reduce((sum, box, index) => sum + (stays(box, claims[index]) ? claims[index].weight : 0), 0) ??
      -1;
    if (staying > most) [best, most] = [boxes, staying];
  }
  return best;
}
