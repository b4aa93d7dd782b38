import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ALL_LAYERS } from "../../../static/js/core/store.js";
import { digitMarks, outlineMarks } from "../../../static/js/picture/counter.js";
import { edgeLooks } from "../../../static/js/picture/edges.js";
import { graphGroups } from "../../../static/js/picture/graph.js";
import { LEGEND } from "../../../static/js/picture/legend.js";
import { LOOKS, STYLES, styleOf } from "../../../static/js/picture/styles.js";
import { friedmannScene, placed, sceneOf } from "../scenes.js";

const at = (x, y, more) => ({ position: [x, y], ...more });
const ROWS = [
  ["u", 0, ["v", "the long one"], at(0, 0)],
  ["v", 1, ["u", "the long one"], at(300, 0)],
  ["the long one", 1, ["u"], at(150, 300)],
];
const TRIANGLE = placed(sceneOf(ROWS));

/** The marks of each group that has some. */
function picture({ frame, highlight = null, layers, ...staging } = {}) {
  const all = {
    geometry: TRIANGLE,
    selection: null,
    spotlight: null,
    ...staging,
    layers: { ...ALL_LAYERS, ...layers },
  };
  const shot = { frame: { edges: "snr.r", counter: null, outcome: null, ...frame }, highlight };
  const groups = graphGroups(all, shot, 1).filter(({ marks }) => marks.length);
  return Object.fromEntries(groups.map(({ name, marks }) => [name, marks]));
}

const words = (marks) =>
  marks.flatMap(({ spans }) => (spans?.length ? spans.map(({ text }) => text).join("") : []));
const outlines = ({ nodes }) => nodes.filter(({ paint }) => paint.data).map(({ paint }) => paint);

test("every colour of the styles is a custom property of the theme", () => {
  const theme = readFileSync(new URL("../../../static/css/theme.css", import.meta.url), "utf8");
  const colours = Object.values(STYLES).flatMap(({ fill, stroke, colour }) => [fill, stroke, colour]);
  assert.deepEqual(
    colours.filter((name) => name && !theme.includes(`--${name}:`)),
    [],
  );
});

test("the style further down the table wins, in whatever order a mark names them", () => {
  const wanted = { fill: "odd-wash", stroke: "carry", width: 5, dash: [7, 3] };
  assert.deepEqual(styleOf("selected outline won-by-1"), wanted);
});

test("the looks of edges differ without their colours, and so do the legend's entries", () => {
  const plain = ({ width, dash }) => `${width} ${dash}`;
  assert.equal(new Set(LOOKS.map((look) => plain(styleOf(look)))).size, LOOKS.length);
  assert.equal(new Set(LEGEND.map(({ sample }) => sample.kind + plain(sample.paint))).size, LEGEND.length);
});

test("edges are stacked by look, each with its hooks and its arrowhead", () => {
  const drawn = picture();
  const looks = ["idle", "forced", "reply", "strategy", "next"];
  assert.deepEqual(Object.keys(drawn), [...looks.map((look) => `${look} edges`), "nodes"]);
  const [line, head] = drawn["forced edges"];
  assert.deepEqual(line.paint.data, { from: "2", to: "0", state: "reply" });
  assert.deepEqual([line.paint.stroke, head.paint.fill], ["forced", "forced"]);
});

test("hidden layers are left out, but not the selected node's idle edges", () => {
  const layers = { idle: false, reply: false, improving: false, priorities: false };
  assert.deepEqual(Object.keys(picture({ layers })), ["forced edges", "strategy edges", "nodes"]);
  assert.deepEqual(words(picture().nodes), ["u", "2", "v", "2", "2", "2", "the long one"]);
  assert.deepEqual(words(picture({ layers }).nodes), ["u", "v", "2", "the long one"]);
  assert.equal(picture({ layers, selection: { node: "1" } })["idle edges"][0].paint.stroke, "forced");
});

test("nodes show their winners, and the selection above that", () => {
  const drawn = picture({ frame: { outcome: { winners: "011" } }, selection: { node: "2" } });
  const colours = outlines(drawn).map(({ fill, stroke }) => `${fill} ${stroke}`);
  assert.deepEqual(colours, ["even-wash strategy", "odd-wash reply", "odd-wash carry"]);
});

test("outside a spotlight, nodes and edges fade and go underneath", () => {
  const drawn = picture({ spotlight: ["0", "1"] });
  assert.deepEqual(
    outlines(drawn).map(({ stroke }) => stroke),
    ["ink", "ink", "ink-faded"],
  );
  const looks = ["faded idle", "faded forced", "faded next", "reply", "strategy"];
  assert.deepEqual(Object.keys(drawn), [...looks.map((look) => `${look} edges`), "nodes"]);
});

test("a flaw has a band on each edge and a disc behind each node", () => {
  const { play } = picture({ highlight: { tone: "flaw", nodes: ["0", "1"], edges: [["0", "1"]] } });
  const colours = play.map(({ kind, paint }) => `${kind} ${paint.stroke ?? paint.fill}`);
  assert.deepEqual(colours, ["path flaw", "circle flaw", "circle flaw"]);
});

test("in a neighbourhood, stubs count the edges out of view, and stand for a move among them", () => {
  const rows = [
    ["u", 0, ["v"], at(0, 0, { degree: 1201, entering: 3 })],
    ["v", 1, ["u"], at(300, 0, { degree: 2 })],
  ];
  const { stubs } = picture({ geometry: placed(sceneOf(rows, { focus: "0" })), frame: { edges: ".r" } });
  assert.deepEqual(words(stubs), ["+1,200", "+2", "+1"]);
  assert.deepEqual(
    stubs.flatMap(({ paint }) => paint.stroke ?? []),
    ["strategy", "forced", "forced"],
  );
});

test("past a helper node, an edge looks like the move that it continues", () => {
  const rows = [
    ["u", 0, ["v", "helper"], at(0, 0)],
    ["v", 1, ["u"], at(300, 0)],
    ["helper", 0, ["v", "u"], at(0, 0, { host: 0 })],
  ];
  const geometry = placed(sceneOf(rows));
  assert.deepEqual(edgeLooks(geometry, "s.rs."), ["strategy", "idle", "forced", "idle", "idle"]);
  assert.deepEqual(edgeLooks(geometry, "snrs."), ["strategy", "next", "forced", "next", "idle"]);
});

test("a carry shows in the digits and the outlines", () => {
  const { layout } = placed(friedmannScene(3));
  const counter = { bits: "011", closed: "101", head: null };
  assert.deepEqual(words(digitMarks(layout, counter)), ["0", "→1", "1", "→0", "1", "= 3", "carry"]);
  const styles = (kind) =>
    outlineMarks(layout, counter).flatMap((mark) => (mark.kind === kind ? mark.style : []));
  assert.deepEqual(styles("box"), [
    "backdrop lane",
    "backdrop changing",
    "backdrop bit-set changing",
    "backdrop bit-set",
  ]);
  assert.deepEqual(styles("circle"), ["ring closed", "ring", "ring closed"]);
});

test("a layout with two counters has a value and a carry for each", () => {
  const spot = { at: [0, 0], size: 50 };
  const digits = Array(4).fill({ digit: spot, carry: spot });
  const readouts = [0, 2].map((from) => ({ from, to: from + 2, value: spot, note: spot }));
  const marks = digitMarks({ digits, readouts }, { bits: "1001", closed: "1000" });
  assert.deepEqual(words(marks).slice(-3), ["= 2", "= 1", "carry"]);
});

test("the counter's marks keep their kinds and their order, which the page relies on to redraw them", () => {
  const { layout } = placed(friedmannScene(3));
  const kinds = (counter) =>
    [...outlineMarks(layout, counter), ...digitMarks(layout, counter)].map(({ kind }) => kind);
  assert.deepEqual(kinds({ bits: "011", closed: "100" }), kinds(null));
});
