/** @import { Box, Point } from "../core/types.js" */

/** @param {Point[]} points @param {number} [margin] @returns {Box} */
export function boxAround(points, margin = 0) {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x - margin);
    box.right = Math.max(box.right, x + margin);
    box.top = Math.min(box.top, y - margin);
    box.bottom = Math.max(box.bottom, y + margin);
  }
  return box;
}

/** @param {Box} box @returns {[Point, Point]} */
export const cornersOf = ({ left, top, right, bottom }) => [
  [left, top],
  [right, bottom],
];

/** @param {Box} box @returns {[x: number, y: number, width: number, height: number]} */
export const extentOf = ({ left, top, right, bottom }) => [left, top, right - left, bottom - top];

/** @param {Box} box @returns {Point} */
export const middleOf = ({ left, top, right, bottom }) => [(left + right) / 2, (top + bottom) / 2];

/** @param {Box} box @param {Point} by @returns {Box} */
export const shifted = ({ left, top, right, bottom }, [x, y]) => ({
  left: left + x,
  top: top + y,
  right: right + x,
  bottom: bottom + y,
});

/** The least move after which a window holds a box. @param {Box} window @param {Box} box @returns {Point} */
export const wayTo = (window, box) => [
  Math.min(0, box.left - window.left) + Math.max(0, box.right - window.right),
  Math.min(0, box.top - window.top) + Math.max(0, box.bottom - window.bottom),
];

/** @param {Box} first @param {Box} second */
export const overlaps = (first, second) =>
  first.left < second.right &&
  second.left < first.right &&
  first.top < second.bottom &&
  second.top < first.bottom;

/** @param {Box} first @param {Box} second @returns {Box} */
export const common = (first, second) => ({
  left: Math.max(first.left, second.left),
  top: Math.max(first.top, second.top),
  right: Math.min(first.right, second.right),
  bottom: Math.min(first.bottom, second.bottom),
});

/** @param {Box} outer @param {Box} inner */
export const holds = (outer, inner) =>
  outer.left <= inner.left &&
  outer.top <= inner.top &&
  inner.right <= outer.right &&
  inner.bottom <= outer.bottom;
