// What a family says about the picture of one of its games. A digit's place counts from the left of `Counter.bits`.
/** @import { Box, Counter, Memory, Point } from "../core/types.js" */
/** @import { Mark } from "../picture/marks.js" */
/** @import { Piece } from "./route.js" */

/** @typedef {{at: Point, size: number}} Lettering A text's anchor on its baseline, and its font size. */
/** @typedef {{at: Point, radius: number}} Ring The inside of a cycle, which fills when the cycle closes. */
/** @typedef {{box: Box, name: string, label: Lettering, place?: number, ring?: Ring}} Outline A gadget's, and the place of the digit that it holds, if any. */
/** @typedef {{from: number, to: number, value: Lettering, note: Lettering}} Readout The decimal value of the digits in these places, and the end of the word "carry". */

/**
 * @typedef {object} Layout
 * @property {(role: string) => Point | undefined} position
 * @property {(source: string, target: string) => Piece[] | null} course Between two roles, from centre to centre.
 *   Null leaves the edge to find its own way.
 * @property {Box} bounds
 * @property {number} top The height of the first row of nodes, under the digits.
 * @property {Outline[]} outlines
 * @property {{digit: Lettering, carry: Lettering}[]} digits By place.
 * @property {Readout[]} readouts One for each counter.
 * @property {boolean} longRails Whether so many edges share a rail that painting each one whole is slow.
 * @property {boolean} [fewEdges] Whether the idle edges are so few that they need not keep to the background.
 * @property {boolean} follows Whether the whole is too small to read, so that the view keeps to the active region.
 * @property {boolean} [sweeps] Whether the switches wander over all bits, so that only a close-up can follow them.
 * @property {(counter: Counter | null, head: Point | null) => Box} activeRegion
 * @property {(source: string, target: string) => Point | undefined} [labelAt] Where a policy's label stands on an edge.
 * @property {(counter: Counter) => string} [heading] The digits that the arrows point to, if not `Counter.closed`.
 * @property {(counter: Counter | null) => Mark[]} [details] What more it draws of the gadgets, over their outlines.
 * @property {(memory: Memory) => Mark[]} [figures] Its own drawing of a policy's memory.
 * @property {Box} [withoutFigures] The bounds under a policy of which it has no such drawing.
 */

export {};
