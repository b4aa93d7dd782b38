/** @import { Mark } from "./marks.js" */
import { boxAround } from "../geometry/boxes.js";
import { circle, line, rectangle } from "./marks.js";

/** Each sample stands at the right end of a box of this size. */
export const SAMPLE = { width: 44, height: 20 };

/** @param {string} style */
const edge = (style) => line([4, 10], [40, 10], style);
/** @param {string} style */
const node = (style) => circle([33, 10], 8.5, style);

/** The legend's entries. Some are only for the run, or only for its end. @type {{name: string, sample: Mark, ended?: boolean}[]} */
export const LEGEND = [
  { name: "player 0", sample: node("outline") },
  { name: "player 1", sample: rectangle(boxAround([[34, 10]], 8), 3, "outline") },
  { name: "strategy", sample: edge("strategy") },
  { name: "reply", sample: edge("reply") },
  { name: "switches next", sample: edge("next"), ended: false },
  { name: "improving", sample: edge("improving"), ended: false },
  { name: "won by 0", sample: node("outline won-by-0"), ended: true },
  { name: "won by 1", sample: node("outline won-by-1"), ended: true },
];
