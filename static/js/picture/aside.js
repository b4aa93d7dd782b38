// What an algorithm shows of its own state, in a column beside the graph.
/** @import { Frame } from "../core/types.js" */
import { liftingMarks } from "./measures.js";
import { STACK_WIDTH, stackHeight, stackOf, stackRows } from "./stack.js";

export const ASIDE_WIDTH = STACK_WIDTH;
const MIN_HEIGHT = 450;

/** @param {Frame} frame */
const liftingOf = ({ bare, facts }) => (!bare && facts && "table" in facts ? facts : null);

/** @param {Frame} frame */
export const hasAside = (frame) => Boolean(stackOf(frame).length || liftingOf(frame));

/** The height that it would like. @param {Frame} frame */
export const asideHeight = (frame) => Math.max(MIN_HEIGHT, stackHeight(frame));

/** From the origin, ASIDE_WIDTH wide and no higher than this. @param {Frame} frame @param {number} height @returns {ReturnType<typeof stackRows>} */
export function asideRows(frame, height) {
  const lifting = liftingOf(frame);
  return lifting ? [{ marks: liftingMarks(lifting, ASIDE_WIDTH, height) }] : stackRows(frame, height);
}
