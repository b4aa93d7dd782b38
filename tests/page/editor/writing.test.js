import assert from "node:assert/strict";
import { test } from "node:test";
import { moved, patched, withEdge, withNode, without } from "../../../static/js/editor/draft.js";
import { EMPTY_DRAFT, firstDraft, rewritten } from "../../../static/js/editor/text/writing.js";
import { node, TRIANGLE } from "./drafts.js";

const NO_FAMILY = { family: null, bits: 0 };
const TEXT = "# mine\nparity 7;\nstart 7;\n7 2 0   3; % last\n3 1 1 3,7, 5;\n5  4 0 5; // loop\n";
const STATED = [
  ["parity", "parity 7;"],
  ["start", "start 7;"],
  ["7", "7 2 0   3;"],
  ["3", "3 1 1 3,7, 5;"],
  ["5", "5  4 0 5;"],
];
const TYPED = {
  ...EMPTY_DRAFT,
  nodes: [node(3, 1, 1, [3, 7, 5]), node(5, 4, 0, [5]), node(7, 2, 0, [3])],
  text: TEXT,
  statements: STATED.map(([subject, words]) => [
    subject,
    TEXT.indexOf(words),
    TEXT.indexOf(words) + words.length,
  ]),
};
const stated = ({ text, statements }) =>
  statements.map(([subject, from, to]) => [subject, text.slice(from, to)]);

test("a first text has a line a node, and the start if there is one", () => {
  const lines = '0 1 0 1 "a";\n1 2 1 2;\n2 4 0 0,2 "c";\n';
  assert.equal(firstDraft(TRIANGLE, NO_FAMILY, null).text, `parity 2;\n${lines}`);
  assert.equal(firstDraft(TRIANGLE, NO_FAMILY, "1").text, `parity 2;\nstart 1;\n${lines}`);
});

test("the text of a min-parity game says so, with the user's priorities, and goes on saying it", () => {
  const draft = firstDraft(TRIANGLE, NO_FAMILY, null, "min");
  assert.equal(draft.text, 'parity min 2;\n0 1 0 1 "a";\n1 2 1 2;\n2 4 0 0,2 "c";\n');
  assert.match(rewritten(draft, withNode(TRIANGLE, [0, 0], 0)).text, /^parity min 3;\n0 1 0 1/);
});

test("a name with a quote or a line break is escaped", () => {
  const { text } = firstDraft([node(0, 1, 0, [], 'say "a"\n')], NO_FAMILY, null);
  assert.equal(text, 'parity 0;\n0 1 0 e"say \\"a\\"\\n";\n');
});

test("only the statements that change are rewritten", () => {
  assert.equal(rewritten(TYPED, moved(TYPED.nodes, ["3"], [9, 9])).text, TEXT);
  const changed = rewritten(
    TYPED,
    patched(TYPED.nodes, ["7"], () => ({ priority: "100" })),
  );
  assert.equal(changed.text, TEXT.replace("7 2 0   3;", "7 100 0 3;"));
  assert.deepEqual(stated(changed), STATED.with(2, ["7", "7 100 0 3;"]));
});

test("a new node comes last, and raises the header", () => {
  const { text } = rewritten(TYPED, withEdge(withNode(TYPED.nodes, [0, 0], 1), ["8", "3"]));
  assert.equal(text, `${TEXT.replace("parity 7", "parity 8")}8 3 1 3;\n`);
});

test("a deleted node takes its start with it, and leaves its comment", () => {
  const { text } = rewritten(TYPED, without(TYPED.nodes, { nodes: ["7"], edges: [] }));
  assert.equal(text, "# mine\nparity 5;\n% last\n3 1 1 3,5;\n5  4 0 5; // loop\n");
});

test("a text in another format is written anew when the game changes", () => {
  const dot = { ...EMPTY_DRAFT, nodes: [node(0, 1, 0, [])], text: "digraph { 0 }", statements: null };
  assert.equal(rewritten(dot, moved(dot.nodes, ["0"], [1, 1])).text, dot.text);
  assert.equal(rewritten(dot, withEdge(dot.nodes, ["0", "0"])).text, "parity 0;\n0 1 0 0;\n");
});

test("a draft keeps its family until its last node goes", () => {
  const draft = firstDraft(TRIANGLE, { family: "friedmann", bits: 2 }, null);
  const familyOf = ({ family, bits }) => [family, bits];
  assert.deepEqual(familyOf(rewritten(draft, withNode(TRIANGLE, [0, 0], 0))), ["friedmann", 2]);
  assert.deepEqual(familyOf(rewritten(draft, [])), [null, 0]);
});
