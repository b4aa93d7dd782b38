// The round-robin pointer as a dial: a dot for each edge of player 0, clockwise in the family's order.
/** @import { Point } from "../../core/types.js" */
/** @import { Mark } from "../../picture/marks.js" */
import { arcAround, turned } from "../../geometry/route.js";
import { circle, label, path, polyline } from "../../picture/marks.js";
import { styled } from "../../picture/styles.js";

/** @typedef {{sectors: string[], place: number, edge: string}} Facts A letter an edge, "i" if it improves; and where the pointer rests. */

/** What each sector's edges do. The last holds those that an editor has added. */
const NAMES = [
  ["chain b,", "open d,", "close e"],
  ["chain c"],
  ["open e"],
  ["close d"],
  ["chain a"],
  ["others"],
];
const [RADIUS, BAND, TEXT] = [150, 20, 24];
/** From the dial's middle to the far side of its words. */
export const DIAL_REACH = RADIUS + 136;

/** @param {Facts} facts @returns {Mark[]} About the origin. */
export function dialMarks({ sectors, place, edge }) {
  /** @type {Point} */
  const middle = [0, 0];
  const letters = [...sectors.join("")];
  const step = (2 * Math.PI) / letters.length;
  /** The first edge stands just after twelve o'clock. @param {number} at */
  const angle = (at) => (at + 0.5) * step - Math.PI / 2;

  const parts = sectors.flatMap((sector, index) => {
    if (!sector) return [];
    const first = sectors.slice(0, index).join("").length;
    const gap = Math.min(0.025, step / 5);
    const [from, to] = [angle(first - 0.5) + gap, angle(first + sector.length - 0.5) - gap];
    const [outer, inner] = [
      arcAround(middle, RADIUS + BAND, from, to),
      arcAround(middle, RADIUS - BAND, to, from),
    ];
    const pointed = place >= first && place < first + sector.length;
    const [x, y] = turned(middle, (from + to) / 2, [RADIUS + BAND + 14 + 5 * NAMES[index].length, 0]);
    const words = styled("note", x > 0 ? "note-start" : "note-end", pointed && "note-pointer");
    const lines = NAMES[index];
    return [
      path(
        [...outer, [turned(middle, to, [RADIUS + BAND, 0]), inner[0][0]], ...inner],
        styled("sector", pointed && "sector-pointed"),
      ),
      ...lines.map((line, row) =>
        label({ at: [x, y + 1.2 * TEXT * (row + 0.8 - lines.length / 2)], size: TEXT }, line, words),
      ),
    ];
  });

  const dots = letters.map((letter, at) => {
    const room = (step * RADIUS) / 2;
    const radius = letter === "i" ? Math.min(12, Math.max(room, 6)) : Math.min(4, room * 0.6);
    return circle(
      turned(middle, angle(at), [RADIUS, 0]),
      radius,
      styled("notch", letter === "i" && "notch-improving"),
    );
  });

  const ahead = [...letters.slice(place), ...letters.slice(0, place)].indexOf("i");
  const inside = RADIUS - BAND - 18;
  const sweep = ahead > 0 ? arcAround(middle, inside, angle(place), angle(place + ahead)) : [];
  const barbs = [
    [inside - 8, -12],
    [inside, 0],
    [inside + 7, -13],
  ].map((at) => turned(middle, angle(place + ahead), at));
  const hand = [
    [-18, 0],
    [0, 11],
    [RADIUS - 6, 0],
    [0, -11],
  ];
  return [
    ...parts,
    ...dots,
    ...(sweep.length ? [path(sweep, "sweep"), polyline(barbs, "sweep")] : []),
    polyline(
      [...hand, hand[0]].map((corner) => turned(middle, angle(place), corner)),
      "hand",
    ),
    label({ at: [0, -RADIUS - BAND - 50], size: 28 }, `pointer on ${edge}`, "note note-pointer"),
  ];
}
