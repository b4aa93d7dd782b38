import assert from "node:assert/strict";
import { test } from "node:test";
import { text } from "../../../static/js/picture/marks.js";
import { HEIGHT, linesOf, MARGIN, paginate } from "../../../static/js/talk-export/paging.js";

const ruler = (spans) => spans.reduce((sum, span) => sum + span.text.length, 0);
const broken = (texts, width) =>
  linesOf(
    texts.map((words) => ({ text: words })),
    1,
    width,
    ruler,
  ).map((line) => line.map((span) => span.text).join(""));

test("a line breaks at plain spaces, and inside a word only if that is too long", () => {
  assert.deepEqual(broken(["one two a", "3", "\u00a0+\u00a0b c"], 10), ["one two ", "a3 + b c"]);
  assert.deepEqual(broken(["abcdefg"], 3), ["abc", "def", "g"]);
});

/** It has a mark at its lower edge. */
const block = (share, shrinks = false) => ({
  height: share * HEIGHT,
  shrinks,
  groups: [{ name: "", marks: [text([0, share * HEIGHT], 1, "start")] }],
});

test("a section keeps to one page by shrinking or moving, and else runs on", () => {
  const sections = {
    title: [block(0.1)],
    first: [block(0.1), block(0.9, true)],
    moved: [block(0.1), block(0.4, true)],
    shrunk: [block(0.1), block(0.45, true)],
    long: Array.from({ length: 15 }, () => block(0.1)),
  };
  const pages = paginate(Object.entries(sections).map(([name, blocks]) => ({ name, blocks })));
  assert.deepEqual(
    pages.map(({ names }) => names),
    [["title", "first"], ["moved", "shrunk"], ["long"], ["long"]],
  );
  const feet = pages.flatMap(({ groups }) => groups.map(({ marks }) => marks[0].at[1]));
  assert.equal(feet.length, 22);
  assert.ok(Math.max(...feet) <= MARGIN + HEIGHT + 1);
});
