import assert from "node:assert/strict";
import { test } from "node:test";
import { moved, withEdge } from "../../../static/js/editor/draft.js";
import { Session } from "../../../static/js/editor/session.js";
import { firstDraft, rewritten } from "../../../static/js/editor/text/writing.js";
import { fakeClock } from "../core/fakes.js";
import { TRIANGLE } from "./drafts.js";

function editing(family = null) {
  const nodes = TRIANGLE.map((node) => ({ ...node, role: family ? `a_${node.id}` : undefined }));
  const draft = firstDraft(nodes, { family, bits: family ? 1 : 0 }, null);
  const session = new Session({ title: "Triangle", parity: "max", draft });
  session.markSaved("example", draft);
  const change = (how, kind) => session.push(rewritten(session.draft, how(session.draft.nodes)), kind);
  return { session, change };
}

test("an edit is unsaved until it is undone, and a new one ends redoing", () => {
  const { session, change } = editing();
  change((nodes) => withEdge(nodes, ["0", "0"]));
  assert.deepEqual([session.unsaved, session.canUndo, session.canRedo], [true, true, false]);
  session.undo();
  assert.deepEqual([session.unsaved, session.canUndo, session.canRedo], [false, false, true]);
  change((nodes) => moved(nodes, ["0"], [1, 1]));
  assert.deepEqual([session.unsaved, session.canRedo], [true, false]);
});

test("quick changes of one kind are undone together", (t) => {
  const wait = fakeClock(t);
  const { session, change } = editing();
  for (const pause of [100, 100, 2000, 100]) {
    wait(pause);
    change((nodes) => moved(nodes, ["0"], [10, 0]), "nudge");
  }
  session.undo();
  assert.deepEqual(session.draft.nodes[0].position, [20, 0]);
  session.undo();
  assert.equal(session.canUndo, false);
});

test("the server is told whose roles these are, also while their lines are cut", () => {
  const { session } = editing("ladder");
  session.amend(rewritten(session.draft, []));
  const { family, roles, positions } = JSON.parse(session.body("0 1 0 0;"));
  assert.deepEqual([family, roles[2], positions[2]], ["ladder", "a_2", [200, 0]]);
});
