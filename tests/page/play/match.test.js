import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as settled } from "node:timers/promises";
import { Match } from "../../../static/js/play/match.js";
import { decision, lesson } from "../../../static/js/play/verdict.js";
import { FakeSource } from "../core/fakes.js";

const nodes = (ids) => [...ids].map((id) => ({ id, priority: "3", odd: true }));
const turn = (ids, choices) => ({
  nodes: nodes(ids),
  choices: nodes(choices),
  degree: choices.length,
  ending: null,
});

/** A play that has gone from a to b, where the user chooses between c and d. */
async function begun(travel = async () => {}) {
  const source = new FakeSource();
  const match = new Match(source, () => ({}), travel);
  const asked = () => source.streams.at(-1);
  const answer = (...parts) => {
    asked().listener.end(turn(...parts));
    return settled();
  };
  const shown = () =>
    [match.path, match.rest?.choices ?? []].map((some) => some.map(({ id }) => id).join(""));
  match.begin("a");
  await answer("ab", "cd");
  return { match, asked, answer, shown };
}

test("the token travels each move, and a long stretch is asked for in parts", async () => {
  const travelled = [];
  const { match, asked, answer, shown } = await begun(async (from, to) =>
    travelled.push(`${from?.id ?? ""}${to.id}`),
  );
  match.move("c");
  await answer("ce", "");
  assert.deepEqual(asked().request.path, [..."abce"]);
  await answer("ef", "ab");
  assert.deepEqual(shown(), ["abcef", "ab"]);
  assert.deepEqual(travelled, ["a", "ab", "bc", "ce", "ef"]);
});

test("undo goes back to the user's last choice, also while the token moves", async () => {
  let arrive;
  const { match, answer, shown } = await begun(
    (_, { id }) => id === "e" && new Promise((resolve) => (arrive = resolve)),
  );
  match.move("c");
  await answer("cef", "ab");
  match.undo();
  arrive();
  await settled();
  assert.deepEqual([shown(), match.mayUndo], [["ab", "cd"], false]);
});

test("a cancelled or refused move leaves the choice open", async () => {
  const { match, asked, shown } = await begun();
  match.move("c");
  match.undo();
  assert.deepEqual([shown(), asked().open], [["ab", "cd"], false]);
  match.move("x");
  asked().listener.refused({ message: "no such edge" });
  assert.deepEqual([shown(), match.trouble], [["ab", "cd"], "no such edge"]);
});

test("the move that threw the game away can be made anew", async () => {
  const { match, answer, shown } = await begun();
  match.move("c");
  await answer("c", "ef");
  match.move("e");
  await answer("e", "ab");
  match.retry(2);
  assert.deepEqual(shown(), ["ab", "cd"]);
});

test("the verdict names the deciding priority or dead end, and the move that lost", () => {
  const said = (words) => words.map((word) => word.id ?? word).join("");
  const [path, better] = [nodes("abcb"), { id: "d" }];
  const ending = { winner: 1, cycle: 1, decider: 2, slip: { move: 2, kind: "left", better } };
  assert.match(said(decision(path, ending, 0, "min")), /lowest priority is 3, at c, and that is odd/);
  assert.equal(
    said(decision(path, { ...ending, cycle: null }, 1, "max")),
    "The computer cannot move from c.",
  );
  assert.match(said(lesson(path, ending, 0)), /at move 2: b → c left your winning region\. b → d wins/);
  assert.match(said(lesson(path, { ...ending, slip: null }, 0)), /no mistake: from a player 1 wins/);
});
