// What an algorithm shows of its own state, in a column beside the graph.
/** @import { Frame } from "../core/types.js" */
import { liftingMarks } from "./measures.js";
import { STACK_WIDTH, stackOf, stackRows } from "./stack.js";

export const ASIDE_WIDTH = STACK_WIDTH;

/** @param {Frame} frame */
export const liftingOf = ({ bare, facts }) => (!bare && facts && "table" in facts ? facts : null);

/** @param {Frame} frame */
export const hasAside = (frame) => Boolean(stackOf(frame).length || liftingOf(frame));

/** From the origin, ASIDE_WIDTH wide and no higher than this. @param {Frame} frame @param {number} height @returns {ReturnType<typeof stackRows>} */
export function asideRows(frame, height) {
  const lifting = liftingOf(frame);
  return lifting ? [{ marks: liftingMarks(lifting, ASIDE_WIDTH, height) }] : stackRows(frame, height);
}
