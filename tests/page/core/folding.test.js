import assert from "node:assert/strict";
import { test } from "node:test";
import { readAddress } from "../../../static/js/core/address.js";
import { DEFAULT_RUN } from "../../../static/js/core/store.js";
import { viewOf } from "../../../static/js/core/view.js";
import { pausedAt } from "./fakes.js";

const run = { ...DEFAULT_RUN, game: "big" };

test("a big game opens folded, and its scene is always the frame's", (context) => {
  const { store, player, wait } = pausedAt(context, 5, { run });
  assert.deepEqual(store.state.opened.scene, { focus: null, folded: true, at: 5 });
  assert.equal(viewOf(store.state), "plays");
  player.forward();
  wait(5);
  assert.deepEqual(store.state.opened.scene, { focus: null, folded: true, at: 6 });
});

test("the node gone down to outlasts another policy, a reconnect and a visit to the graph", (context) => {
  const { store, player, intents, source, wait } = pausedAt(context, 5, { run });
  const after = (change) => {
    change();
    wait(5);
    return store.state.opened.scene;
  };
  assert.deepEqual(
    after(() => player.focus("7")),
    { focus: "7", folded: true, at: 5 },
  );
  assert.deepEqual(
    after(() => intents.changeRun({ policy: "memo" })),
    { focus: "7", folded: true, at: 1 },
  );
  source.setOnline(true);
  assert.deepEqual(
    after(() => player.forward()),
    { focus: "7", folded: true, at: 2 },
  );
  assert.deepEqual(
    after(() => intents.showView("graph")),
    { focus: "7" },
  );
  assert.deepEqual(
    after(() => intents.showView("plays")),
    { focus: "7", folded: true, at: 2 },
  );
  assert.deepEqual(
    after(() => player.focus(null)),
    { focus: null, folded: true, at: 2 },
  );
});

test("a look at the start's neighbourhood leads back to the overview, however quick", (context) => {
  const { store, intents, wait } = pausedAt(context, 5, { run });
  for (const pause of [5, 0]) {
    intents.showView("graph");
    wait(pause);
    intents.showView("plays");
    wait(5);
    assert.deepEqual(store.state.opened.scene, { focus: null, folded: true, at: 5 });
  }
});

test("a link with a focus and no view shows the neighbourhood", () => {
  assert.equal(readAddress("?focus=7", "big").view.view, "graph");
  assert.equal(readAddress("?focus=7&view=plays", "big").view.view, "plays");
});
