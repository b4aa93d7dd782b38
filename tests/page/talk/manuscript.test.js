import assert from "node:assert/strict";
import { test } from "node:test";
import { toggled } from "../../../static/js/talk/composer/capture.js";
import { Desk } from "../../../static/js/talk/composer/desk.js";
import { fieldsOf, withWord, wordOf } from "../../../static/js/talk/composer/manuscript.js";
import { readTalk } from "../../../static/js/talk/file.js";
import { takeGames, withGames } from "../../../static/js/talk/sections.js";

const TYPED = `# Mine

<!-- shorten this -->

##   One {#first} ##

\`game=lane iteration=2\`
**Notes:** Breathe.

Some *text*.  

## Broken
?gmae=lane

## Three
http://localhost:8765/?game=lane#data=1.abc
\`\`\`
## not a scene`;

/** A desk with the typed talk, in a browser that stores nothing. */
function laid() {
  globalThis.addEventListener = () => {};
  const desk = new Desk();
  desk.lay(undefined, TYPED);
  return desk;
}
const headings = (desk) => desk.entries.map(({ heading }) => heading);

test("an edit changes its own line, and undo brings back the text as it was typed", () => {
  const desk = laid();
  desk.revise({ heading: "Uno" });
  desk.rename("Ours");
  const expected = TYPED.replace("##   One {#first} ##", "## Uno {#first}").replace("# Mine", "# Ours");
  assert.equal(desk.text, `${expected}\n\`\`\``);
  desk.undo();
  desk.undo();
  assert.equal(desk.text, TYPED);
  desk.redo();
  assert.equal(desk.entries[0].heading, "Uno");
  assert.equal(desk.storage.isAtRisk(desk.id), true);
});

test("scenes are moved, copied and deleted whole, the broken ones too", () => {
  const desk = laid();
  assert.deepEqual(
    desk.entries.map(({ playable, fault }) => [playable, fault]),
    [
      [0, ""],
      [-1, "Line 13: an address has no word “gmae”."],
      [1, ""],
    ],
  );
  desk.move(2, 0);
  desk.duplicate(1);
  assert.deepEqual(headings(desk), ["Three", "One", "One", "Broken"]);
  const { scenes } = desk.programme.talk;
  assert.deepEqual(
    scenes.map(({ id, notes, directions }) => [id, notes, directions.data]),
    [
      ["three", "", "1.abc"],
      ["first", "Breathe.", undefined],
      ["one", "Breathe.", undefined],
    ],
  );
  desk.remove(3);
  assert.deepEqual([headings(desk), desk.place], [["Three", "One", "One"], 2]);
});

test("whatever is typed into a field stays in it", () => {
  const awkward = [
    "a\n\n## b",
    "Notes: c",
    "```\nd",
    "<!-- carried game e\nAAAA",
    "f\n\ng\n\n```\n\nh\n```\ni",
  ];
  for (const text of awkward)
    for (const notes of awkward) {
      const desk = laid();
      desk.revise({ text, notes: notes.replace(/[a-i]\b/g, "secret") });
      const { scenes, games } = readTalk(desk.text);
      assert.deepEqual([headings(desk), games], [["One", "Broken", "Three"], {}]);
      assert.equal(scenes[0].slide.text.replace(/\\/g, "").startsWith(text), true);
      assert.match(scenes[0].notes, /secret/);
      assert.doesNotMatch(scenes[0].slide.text, /secret/);
    }
});

test("prose where the address should be is text, so that an address does not replace it", () => {
  assert.deepEqual(fieldsOf("## A\nJust words."), {
    heading: "A",
    address: "",
    text: "Just words.",
    notes: "",
  });
});

test("one word of an address changes, however the address was typed", () => {
  for (const [address, word, value, expected] of [
    ["`game=lane iteration=2`", "iteration", "3", "`game=lane iteration=3`"],
    ["game=lane iteration=2", "game", "", "iteration=2"],
    ["<http://h/?game=lane>", "until", "end", "<http://h/?game=lane&until=end>"],
    ["?game=lane#data=1.a", "spotlight", "a&b c,#1", "?game=lane&spotlight=a%26b%20c,%231#data=1.a"],
    ["?spotlight=a, b&closeup=1", "spotlight", "", "?closeup=1"],
    ["", "game", "lane", "?game=lane"],
  ]) {
    assert.equal(withWord(address, word, value), expected);
    assert.equal(wordOf(expected, word), value);
  }
});

test("carried games come back whole, and scenes that are typed after them keep their lines", () => {
  const games = { "my game.pg": "A".repeat(250), "saved:1": "Qg==" };
  const text = "## A\n?game=lane\nWords.\n";
  const talk = readTalk(`${withGames(text, games)}\n## B\n?oops=1\n`.replaceAll("\n", "\r\n"));
  assert.deepEqual([talk.games, talk.scenes[0].slide.text, talk.faults[0].line], [games, "Words.", 16]);
  assert.equal(takeGames(withGames(text, games), false).text.trim(), text.trim());
});

test("a click puts a node in the spotlight by a name that is its alone, or takes it out of a pattern", () => {
  const nodes = ["a_0", "a_1", "a_2", "twin", "twin", "x,y"].map((name, id) => ({ id: String(id), name }));
  assert.equal(toggled("a_*", nodes[3], nodes), "a_*,3");
  assert.equal(toggled("", nodes[5], nodes), "5");
  assert.equal(toggled("t*,a_*", nodes[1], nodes), "t*,a_0,a_2");
});
