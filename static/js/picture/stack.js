// The stack of calls, outermost first. The call that runs is open, and shows how far its code has come.
/** @import { Box, Call, Frame } from "../core/types.js" */
/** @import { Mark } from "./marks.js" */
import { priorityLabel } from "../geometry/labels.js";
import { counted, grouped, isNumber } from "../ui/words.js";
import { label, rectangle } from "./marks.js";
import { styled } from "./styles.js";

export const STACK_WIDTH = 330;
const [HEAD, ROW, LINE, GAP] = [22, 33, 26, 3];
const STAGES = ["attract", "first", "oppose", "second", "return"];
/** With room for fewer rows than this, the open call shows only its present line. */
const MIN_ROWS = 4;
/** So many of the outermost calls stay in view, if there is room. */
const OUTERMOST = 2;
/** A column for each call's top node has this width. It fits if names and sizes are no longer than this. */
const [TOP_WIDTH, MAX_TOP_LETTERS, MAX_NAMED_SIZE] = [42, 3, 999];

/** @typedef {{marks: Mark[], call?: Call}} Row */

/** @param {Frame} frame @returns {Call[]} */
export const stackOf = (frame) => (frame.bare ? [] : (frame.facts?.stack ?? []));

/** A line for each stage. @param {Call} call */
const codeOf = ({ player, priority }) => [
  `A: player ${player} attracts to ${priority?.endsWith("∞") ? "dead ends" : `priority ${priorityLabel({ priority: priority ?? "" })}`}`,
  "first call: solve all but A",
  `B: player ${1 - player} attracts to its wins`,
  "second call: solve all but B",
  "return who wins where",
];

/** The calls that fit into so many rows. A number stands for as many that are left out. @param {Call[]} stack @param {number} rows @returns {(Call | number)[]} */
export function shownCalls(stack, rows) {
  const depth = stack.at(-1)?.depth ?? 0;
  if (depth === stack.length && depth <= rows) return stack;
  if (rows < 3) return stack.slice(-Math.max(rows, 1));
  const outer = stack.slice(0, Math.min(OUTERMOST, Math.floor((rows - 2) / 3)));
  // The server leaves a gap too.
  const unbroken = stack.filter((call, place) => depth - call.depth === stack.length - 1 - place);
  const inner = unbroken.slice(outer.length + 1 - rows);
  return [...outer, depth - outer.length - inner.length, ...inner];
}

/**
 * A card, filled as far as the call's share of the game.
 * @param {Call} call
 * @param {Box} box
 * @param {number} whole The size of the outermost call's game.
 * @param {number[] | null} lines Those of the code that are shown, if this is the call that runs.
 * @param {boolean} named Whether its top node is named.
 */
function card(call, box, whole, lines, named) {
  const { depth, priority, player, size, stage, second } = call;
  const { left, right, top } = box;
  const baseline = top + 21;
  const filled = left + Math.max(12, ((right - left) * size) / whole);
  const digits = priority === null ? "" : priorityLabel({ priority });
  const note = lines ? depth > 1 && `a ${second ? "second" : "first"} call` : `in ${stage} call`;
  const code = (lines ?? []).flatMap((line, row) => {
    const [y, now] = [top + ROW + row * LINE, STAGES[line] === stage];
    const plate = { left: left + 4, right: right - 4, top: y, bottom: y + LINE - 1 };
    const words = size ? codeOf(call)[line] : "return: nothing to solve";
    const isMarked = now || !size;
    return [
      ...(isMarked ? [rectangle(plate, 5, "now")] : []),
      label({ at: [left + 10, y + 18] }, words, styled("code", isMarked && "code-now")),
    ];
  });
  return [
    label({ at: [left - 6, baseline - 1] }, grouped(depth), "call-note call-end"),
    rectangle(box, 7, size ? `ground-${player}` : "call-empty"),
    ...(size ? [rectangle({ left, right: filled, top, bottom: top + ROW - GAP }, 7, `set-${player}`)] : []),
    ...(lines ? [rectangle(box, 7, "call-open")] : []),
    ...(digits
      ? [
          label(
            { at: [left + 27, baseline], size: Math.min(19, 66 / digits.length) },
            digits,
            `call-priority ground-ink-${player}`,
          ),
        ]
      : []),
    ...(named ? [label({ at: [left + 54, baseline] }, call.top ?? "", "call-size")] : []),
    label(
      { at: [left + 58 + (named ? TOP_WIDTH : 0), baseline] },
      size ? counted(size, "node") : "empty",
      "call-size",
    ),
    label(
      { at: [right - 8, baseline - 1] },
      note || "",
      styled("call-note call-end", !lines && stage === "second" && "call-second"),
    ),
    ...code,
  ];
}

/** The height at which a frame's whole stack is shown. @param {Frame} frame */
export const stackHeight = (frame) =>
  HEAD + Math.max(MIN_ROWS, stackOf(frame).at(-1)?.depth ?? 0) * ROW + STAGES.length * LINE + 3 * GAP;

/** From the origin, STACK_WIDTH wide and no higher than this. @param {Frame} frame @param {number} height @returns {Row[]} */
export function stackRows(frame, height) {
  const stack = stackOf(frame);
  const running = stack.at(-1);
  if (!running) {
    const words = frame.outcome ? "Every call has returned." : "No call yet.";
    return [{ marks: [label({ at: [8, HEAD - 6] }, words, "code")] }];
  }
  const isTall = height >= HEAD + MIN_ROWS * ROW + STAGES.length * LINE + 2 * GAP;
  const lines = isTall && running.size ? [...STAGES.keys()] : [Math.max(0, STAGES.indexOf(running.stage))];
  const head = isTall ? HEAD : 0;
  const rows = Math.floor((height - head - (isTall ? STAGES.length : 1) * LINE - 2 * GAP) / ROW);
  const [left, right] = [10 + 9 * Math.max(2, grouped(running.depth).length), STACK_WIDTH - 2];
  const named =
    stack[0].size <= MAX_NAMED_SIZE &&
    stack.every(({ top }) => !top || (top.length <= MAX_TOP_LETTERS && !isNumber(top)));
  const heads = [
    label({ at: [left + 2, HEAD - 7] }, "priority", "call-note"),
    ...(named ? [label({ at: [left + 58, HEAD - 7] }, "at", "call-note")] : []),
    label({ at: [left + 62 + (named ? TOP_WIDTH - 4 : 0), HEAD - 7] }, "subgame", "call-note"),
    label({ at: [right - 8, HEAD - 7] }, "stack of calls", "call-note call-end call-second"),
  ];
  const cards = shownCalls(stack, rows).map((call, row) => {
    const top = head + 1 + row * ROW;
    if (typeof call === "number")
      return { marks: [label({ at: [left + 58, top + 20] }, `… ${counted(call, "more call")}`, "code")] };
    const bottom = top + (call === running ? ROW + lines.length * LINE + GAP : ROW - GAP);
    const marks = card(
      call,
      { left, right, top, bottom },
      stack[0].size,
      call === running ? lines : null,
      named,
    );
    return { call, marks };
  });
  return [{ marks: isTall ? heads : [] }, ...cards];
}
