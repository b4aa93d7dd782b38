// Beside each row of diamonds: the route that its bit needs now, and those that the rule remembers.
/** @import { Point } from "../../core/types.js" */
/** @import { Mark } from "../../picture/marks.js" */
import { label, line, rectangle } from "../../picture/marks.js";
import { styled } from "../../picture/styles.js";

/** @typedef {{safe: string, closed: string | null, count: number, newest: string[]}} Routes A route has a letter, v or w, for each diamond. */

const [LETTER, PADDING, GAP, TEXT] = [32, 6, 10, 27];
/** The room for the words before the route that is needed. */
const LEAD = 160;

/** @param {number} arms */
const chipWidth = (arms) => arms * LETTER + 2 * PADDING;

/** @param {number} bits */
export const shelfWidth = (bits) => Math.max(360, LEAD + chipWidth(bits - 1) + 2 * GAP);

/** An arm that player 1 would now escape from is struck out. @param {string} route @param {string} safe @param {Point} left @param {string} style @returns {Mark[]} */
function chip(route, safe, [x, y], style) {
  const arms = [...route].flatMap((arm, place) => {
    const [middle, unsafe] = [x + PADDING + (place + 0.5) * LETTER, arm !== safe[place]];
    const letter = label(
      { at: [middle, y + 8], size: 34 },
      arm,
      styled("name symbol", unsafe && "arm-unsafe"),
    );
    return unsafe ? [letter, line([middle - 14, y + 1], [middle + 14, y + 1], "arm-struck")] : [letter];
  });
  const box = { left: x, right: x + chipWidth(route.length), top: y - 21, bottom: y + 21 };
  return [rectangle(box, 10, style), ...arms];
}

/** @param {Routes} routes @param {number} bit @param {Point} left On the row's line. @param {number} bits @returns {Mark[]} */
export function shelfMarks({ safe, closed, count, newest }, bit, [x, y], bits) {
  const pitch = chipWidth(safe.length) + GAP;
  const shown = newest.slice(-Math.floor((shelfWidth(bits) - GAP) / pitch));
  const tally =
    count > shown.length ? `${count} remembered; newest:` : count ? "remembered:" : "none remembered";
  return [
    label({ at: [x, y - 32], size: TEXT }, `bit ${bit} needs`, "shelf-title"),
    ...chip(safe, safe, [x + LEAD, y - 41], "route-needed"),
    label({ at: [x, y + 10], size: 23 }, tally, "shelf-note"),
    ...shown.flatMap((route, place) =>
      chip(route, safe, [x + place * pitch, y + 43], route === closed ? "route-closed" : "route-remembered"),
    ),
  ];
}
