import assert from "node:assert/strict";
import { test } from "node:test";
import { ALL_LAYERS } from "../../../static/js/core/store.js";
import { toTikz } from "../../../static/js/export/writers/tikz.js";
import { graphGroups } from "../../../static/js/picture/graph.js";
import { placed, sceneOf } from "../scenes.js";

function tikzOf([x, y]) {
  const rows = [
    ["u_1", 0, ["v", "w"], { position: [100, 100] }],
    ["v", 1, ["u_1"], { position: [400, 100] }],
    ["w", 1, ["w"], { position: [x, y] }],
  ];
  const staging = { geometry: placed(sceneOf(rows)), layers: ALL_LAYERS, selection: null, spotlight: null };
  const groups = graphGroups(staging, { frame: { edges: "snrr", counter: null }, highlight: null }, 1);
  const picture = { width: 500, height: 500, zoom: 1, title: "T", subtitle: "", palette: {}, groups };
  return toTikz(picture).text();
}

test("nodes have names and styles, and edges refer to them", async () => {
  const text = await tikzOf([100, 400]);
  assert.match(text, /^\\node\[player0, [^\]]*\] \(v0\) at \(1,-1\) \{u\\psIndex\{1\}\};$/m);
  assert.match(text, /^\\draw\[strategy\] \(v0\) to\[bend left=\d+, [^\]]*\] \(v1\);$/m);
  assert.match(text, /^\\draw\[next\] \(v0\) to \(v2\);$/m);
  assert.match(text, /^\\draw\[reply\] \(v2\) to\[out=[^\]]*\] \(v2\);$/m);
  for (const style of ["player0", "player1", "strategy", "reply", "next"])
    assert.ok(text.includes(`  ${style}/.style={`), style);
});

test("moving a node changes one line", async () => {
  const [before, after] = (await Promise.all([tikzOf([100, 400]), tikzOf([100, 450])])).map((text) =>
    text.split("\n"),
  );
  const changed = after.filter((line, place) => line !== before[place]);
  assert.deepEqual(
    changed.map((line) => line.split("] ")[1]),
    ["(v2) at (1,-4.5) {w};"],
  );
});
