import assert from "node:assert/strict";
import { test } from "node:test";
import { inTex } from "../../../static/js/export/writers/tex.js";
import { liftingMarks, listed, percent, slotsOf, tableMarks } from "../../../static/js/picture/measures.js";
import { briefLabel } from "../../../static/js/picture/step.js";

const columnsAt = (...places) => places.map((place) => ({ place, priority: `${41 - 2 * place}`, bound: 3 }));
const textsOf = (marks) => marks.filter(({ kind }) => kind === "text");
const wordsOf = (marks) => textsOf(marks).map(({ spans }) => spans[0].text);
const table = {
  components: 20,
  counted: 2,
  columns: columnsAt(1, 2, 7),
  rows: [
    { name: "b", values: [0, 1, 2], marked: false },
    { name: "a now", values: null, marked: true },
  ],
};

test("a table shows where it leaves components out", () => {
  const places = (more) => slotsOf({ ...table, ...more }).map((slot) => slot?.place ?? "…");
  assert.deepEqual(places({}), [1, 2, "…", 7, "…"]);
  assert.deepEqual(places({ columns: columnsAt(19, 20) }), ["…", 19, 20]);
  assert.deepEqual(places({ columns: [], components: 0 }), []);
});

test("components stand under their priorities, and are pale where they do not count", () => {
  const texts = textsOf(tableMarks(table, 330));
  const under = (priority) => {
    const [x] = texts.find(({ spans }) => spans[0].text === priority).at;
    return texts.filter(({ at }) => at[0] === x).map(({ spans, style }) => `${spans[0].text} ${style}`)[2];
  };
  assert.deepEqual(["39", "37", "27"].map(under), ["0 component", "1 component", "2 component-spare"]);
  assert.ok(wordsOf(texts).includes("⊤"));
});

test("the column keeps within its height, and the table stays", () => {
  const facts = { player: 0, lifts: ["5"], sparse: true, table, climbed: { node: "a", share: 0.25 } };
  for (const height of [145, 200, 300, 450, 900]) {
    const marks = liftingMarks(facts, 330, height);
    assert.ok(Math.max(...textsOf(marks).map(({ at }) => at[1])) <= height, `${height}`);
    assert.ok(wordsOf(marks).includes("a now"));
  }
  assert.ok(wordsOf(liftingMarks(facts, 330, 900)).includes("a has reached ⊤"));
  const rising = { ...facts, table: { ...table, rows: table.rows.slice(0, 1) } };
  assert.ok(wordsOf(liftingMarks(rising, 330, 900)).includes("a: 25% of the way to ⊤"));
});

test("a share is never rounded to 0% or 100%", () => {
  assert.deepEqual([0, 1e-30, 0.00123, 0.9999, 1].map(percent), [
    "under 0.0001%",
    "under 0.0001%",
    "0.12%",
    "99%",
    "99%",
  ]);
});

test("work lists and labels are cut between their items", () => {
  assert.equal(listed({ first: ["ab", "cd", "ef"], length: 3 }, 7), "ab, cd, …");
  assert.equal(listed({ first: [], length: 0 }, 7), "empty");
  assert.equal(briefLabel("125¹ 119¹ 117¹² 3¹"), "125¹ 119¹ …");
  assert.equal(briefLabel("(0,1,0,2,0,1,0,12)"), "(0,1,0,2,0,1,0,12)");
});

test("TeX sets ⊤ in a font that it has", () => {
  assert.match(inTex([{ text: "⊤" }]).text, /scalebox\{1\}\[-1\]\{\{\\char94\}\}/);
});
