// Each tree gets a ground, and the grounds fill the stage in their order.
/** @import { Box } from "../core/types.js" */

/** @typedef {[width: number, height: number]} Size */

/**
 * Break things into lines as words are, and stretch them to fill the room.
 * @param {Size[]} sizes
 * @param {Size} room
 * @param {number} gap
 * @param {number} [fresh] The index of one that must begin a line.
 * @returns {Box[] | null} Null if they do not fit.
 */
function inRows(sizes, [width, height], gap, fresh) {
  /** @type {{sizes: Size[], width: number, height: number}[]} */
  const rows = [];
  for (const [index, size] of sizes.entries()) {
    if (size[0] > width) return null;
    if (index === fresh || (rows.at(-1)?.width ?? Infinity) + gap + size[0] > width)
      rows.push({ sizes: [], width: -gap, height: 0 });
    const row = rows[rows.length - 1];
    row.sizes.push(size);
    row.width += gap + size[0];
    row.height = Math.max(row.height, size[1]);
  }
  const [filled, gaps] = [rows.reduce((sum, row) => sum + row.height, 0), gap * (rows.length - 1)];
  if (filled + gaps > height) return null;
  let bottom = -gap;
  return rows.flatMap((row) => {
    const [top, between] = [bottom + gap, gap * (row.sizes.length - 1)];
    bottom = top + (row.height * (height - gaps)) / filled;
    let right = -gap;
    return row.sizes.map(([own]) => {
      const left = right + gap;
      right = left + (own * (width - between)) / (row.width - between);
      return { left, top, right, bottom };
    });
  });
}

/**
 * As they were, if each still fits. Else in rows, or in columns, where small trees can stand over each other beside a tall one.
 * @param {Size[]} sizes
 * @param {Size} room
 * @param {number} gap
 * @param {number} even The index of the first ground of player 0, which begins a column if it can.
 * @param {Box[]} [before]
 * @returns {Box[] | null}
 */
export function pack(sizes, room, gap, even, before = []) {
  /** @param {Box} box @param {number} index */
  const fits = ({ left, top, right, bottom }, index) =>
    sizes[index][0] <= right - left && sizes[index][1] <= bottom - top;
  if (before.length === sizes.length && before.every(fits)) return before;
  /** @param {Size} size @returns {Size} */
  const turned = ([width, height]) => [height, width];
  /** @param {Box} box */
  const turnedBack = (box) => ({ left: box.top, top: box.left, right: box.bottom, bottom: box.right });
  /** @param {number} [fresh] */
  const inColumns = (fresh) => inRows(sizes.map(turned), turned(room), gap, fresh)?.map(turnedBack);
  return inRows(sizes, room, gap) ?? inColumns(even) ?? inColumns() ?? null;
}
