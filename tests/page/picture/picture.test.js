import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ALL_LAYERS } from "../../../static/js/core/store.js";
import { overlaps } from "../../../static/js/geometry/boxes.js";
import { headRoom, nameRoom } from "../../../static/js/picture/beside.js";
import { digitMarks, outlineMarks } from "../../../static/js/picture/counter.js";
import { edgeLooks } from "../../../static/js/picture/edges.js";
import { graphGroups } from "../../../static/js/picture/graph.js";
import { legendOf } from "../../../static/js/picture/legend.js";
import { LOOKS, STYLES, styleOf } from "../../../static/js/picture/styles.js";
import { friedmannScene, placed, sceneOf } from "../scenes.js";

const at = (x, y, more) => ({ position: [x, y], ...more });
const ROWS = [
  ["u", 0, ["v", "the long one"], at(0, 0)],
  ["v", 1, ["u", "the long one"], at(300, 0)],
  ["the long one", 1, ["u"], at(150, 300)],
];
const TRIANGLE = placed(sceneOf(ROWS));
const ENDED = { edges: "s.r.r", winners: "011", cycles: [1], outcome: {} };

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
  const legend = legendOf(TRIANGLE, ENDED, ALL_LAYERS);
  const samples = legend.map(({ marks }) => marks.map(({ kind, paint }) => kind + plain(paint)).join());
  assert.equal(new Set(samples).size, legend.length);
});

test("edges are stacked by look, each with its hooks and its arrowhead", () => {
  const drawn = picture();
  const looks = ["idle", "reply", "strategy", "next"];
  assert.deepEqual(Object.keys(drawn), [...looks.map((look) => `${look} edges`), "nodes"]);
  const [line, head] = drawn["reply edges"].slice(2);
  assert.deepEqual(line.paint.data, { from: "2", to: "0", state: "reply" });
  assert.deepEqual([line.paint.stroke, head.paint.fill], ["reply", "reply"]);
});

test("a hidden layer's edges turn neutral, and a move never disappears", () => {
  const looks = (layers) => edgeLooks(TRIANGLE, { edges: "snr.r" }, { ...ALL_LAYERS, ...layers }).join(" ");
  assert.equal(looks({ reply: false }), "strategy next idle idle idle");
  assert.equal(looks({ improving: false }), "strategy idle reply idle reply");
  assert.equal(looks({ reply: false, idle: false }), "strategy next neutral idle neutral");
});

test("unused edges can be left out, but not the selected node's", () => {
  const layers = { idle: false };
  assert.equal(picture({ layers })["idle edges"], undefined);
  assert.equal(picture({ layers, selection: { node: "1" } })["idle edges"][0].paint.stroke, "forced");
});

test("at the end only the winner's moves keep their colour", () => {
  const looks = (winners) => edgeLooks(TRIANGLE, { ...ENDED, winners }, ALL_LAYERS).join(" ");
  assert.equal(looks("000"), "strategy idle neutral idle neutral");
  assert.equal(looks("111"), "neutral idle reply idle reply");
});

test("the deciding cycle is marked at the end, with its top priority", () => {
  const { cycles } = picture({ frame: ENDED });
  assert.deepEqual(
    cycles.flatMap(({ paint }) => paint.ends?.join("→") ?? []),
    ["1→0", "0→1"],
  );
  assert.deepEqual(words(cycles), ["priority 2"]);
  assert.equal(picture({ frame: { ...ENDED, outcome: null } }).cycles, undefined);
});

test("during the run regions are paler than at the end, and G_n is not washed red", () => {
  const fills = (drawn) => outlines(drawn).map(({ fill }) => fill);
  assert.deepEqual(fills(picture({ frame: { winners: "011" } })), ["even-tint", "odd-tint", "odd-tint"]);
  const geometry = placed(friedmannScene(1));
  const frame = { edges: ".".repeat(geometry.scene.edges.length), winners: "1".repeat(25) };
  assert.deepEqual([...new Set(fills(picture({ geometry, frame })))], ["node"]);
});

test("nor is the game of a family that has no layout", () => {
  const geometry = placed(sceneOf(ROWS, { in_family: true }));
  const fills = outlines(picture({ geometry, frame: { winners: "011" } })).map(({ fill }) => fill);
  assert.deepEqual(fills, ["even-tint", "node", "node"]);
});

test("the legend has an entry for each look of a move, and tells nothing about the bare game", () => {
  const names = (geometry, standing) => legendOf(geometry, standing, ALL_LAYERS).map(({ name }) => name);
  assert.ok(names(placed(friedmannScene(1)), { edges: "", winners: "1" }).includes("forced"));
  assert.ok(names(TRIANGLE, ENDED).includes("loser's"));
  const bare = { edges: ".....", bare: true, start: { id: "0" } };
  assert.deepEqual(names(TRIANGLE, bare), ["player 0", "player 1", "odd", "start"]);
});

test("without a short name the priority leads, and an odd one is underlined", () => {
  const rows = [
    ["156", 0, ["156"], at(0, 0, { priority: "14" })],
    ["", 1, ["156"], at(300, 0, { priority: "123456789" })],
  ];
  const drawn = (layers) =>
    picture({ geometry: placed(sceneOf(rows)), frame: { edges: "sr" }, layers }).nodes;
  assert.deepEqual(words(drawn()), ["14", "#0", "123…89", "#1"]);
  assert.ok(drawn()[1].size > 2 * drawn()[2].size);
  assert.deepEqual(
    drawn().flatMap(({ style, paint }) => (style === "odd-bar" ? paint.of : [])),
    ["1"],
  );
  assert.deepEqual(words(drawn({ priorities: false })), ["#0", "#1"]);
});

test("the start node has an arrow", () => {
  const { nodes } = picture({ frame: { start: { id: "1" } } });
  assert.deepEqual(
    nodes.flatMap(({ style, paint }) => (style === "arrow start-arrow" ? paint.of : [])),
    ["1"],
  );
});

test("a name covers no arrowhead, from however many sides edges come", () => {
  const sides = [2, 1, 3, 6, 5, 7, 0, 4].map((eighths) => (eighths * Math.PI) / 4);
  for (let count = 1; count <= sides.length; count++) {
    const around = sides
      .slice(0, count)
      .map((angle, place) => [
        `v${place}`,
        0,
        ["a long name"],
        at(250 * Math.cos(angle), 250 * Math.sin(angle)),
      ]);
    const geometry = placed(sceneOf([["a long name", 1, [], at(0, 0)], ...around]));
    const covered = around.filter((_, edge) => overlaps(nameRoom(geometry, 0), headRoom(geometry, edge)));
    assert.deepEqual(covered, [], `${count} edges`);
  }
});

test("nodes show their winners, and the selection above that", () => {
  const drawn = picture({ frame: ENDED, selection: { node: "2" } });
  const colours = outlines(drawn).map(({ fill, stroke }) => `${fill} ${stroke}`);
  assert.deepEqual(colours, ["even-wash strategy", "odd-wash reply", "odd-wash carry"]);
});

test("outside a spotlight, nodes and edges fade and go underneath", () => {
  const drawn = picture({ spotlight: ["0", "1"] });
  assert.deepEqual(
    outlines(drawn).map(({ stroke }) => stroke),
    ["ink", "ink", "ink-faded"],
  );
  const looks = ["faded idle", "faded reply", "faded next", "reply", "strategy"];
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

test("a stub is not coloured for a loser's move, nor in the bare game", () => {
  const geometry = placed(sceneOf([["u", 0, [], at(0, 0, { degree: 2 })]], { focus: "0" }));
  const stroke = (frame) => picture({ geometry, frame: { edges: "", ...frame } }).stubs[0].paint.stroke;
  const frames = [{ winners: "0", outcome: {} }, { winners: "1", outcome: {} }, { bare: true }];
  assert.deepEqual(frames.map(stroke), ["strategy", "forced", "forced"]);
});

test("past a helper node, an edge looks like the move that it continues", () => {
  const rows = [
    ["u", 0, ["v", "helper"], at(0, 0)],
    ["v", 1, ["u"], at(300, 0)],
    ["helper", 0, ["v", "u"], at(0, 0, { host: 0 })],
  ];
  const geometry = placed(sceneOf(rows));
  const looks = (edges) => edgeLooks(geometry, { edges }, ALL_LAYERS);
  assert.deepEqual(looks("s.rs."), ["strategy", "idle", "reply", "idle", "idle"]);
  assert.deepEqual(looks("snrs."), ["strategy", "next", "reply", "next", "idle"]);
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

test("a flaw along an unused edge is drawn in ink and with its direction, also where such edges have none", () => {
  const geometry = placed(friedmannScene(1));
  const frame = { edges: ".".repeat(geometry.scene.edges.length) };
  const highlight = { tone: "flaw", nodes: [], edges: [["1", "0"]] };
  const marks = picture({ geometry, frame, highlight, layers: { idle: false } })["idle edges"];
  assert.deepEqual(
    marks.map(({ paint }) => paint.fill ?? paint.stroke),
    ["ink", "ink"],
  );
});
