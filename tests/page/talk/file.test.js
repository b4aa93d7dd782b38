import assert from "node:assert/strict";
import { test } from "node:test";
import { readTalk } from "../../../static/js/talk/file.js";

const TALK = `# On Gₙ

Not shown.

## A carry {#carry}

http://127.0.0.1:8765/?game=friedmann:3&iteration=47&until=50&spotlight=e_*,s&closeup=1&theme=dark

Bit 2 closes at $g_2$.

Notes: Slowly,
and twice.

More text.

## Zadeh’s café
game=lane select=c-d tool=hand figure=2
`;

const sceneOf = (body) => readTalk(`## One\n${body}`).scenes[0];
const idsOf = (...headings) =>
  readTalk(headings.map((heading) => `## ${heading}\n?game=lane\n`).join("")).scenes.map(({ id }) => id);

test("a talk has a title, and scenes with an address, text and notes", () => {
  const { title, scenes, faults } = readTalk(TALK);
  assert.deepEqual([title, faults, scenes.length], ["On Gₙ", [], 2]);
  assert.deepEqual(scenes[0], {
    id: "carry",
    line: 7,
    directions: {
      search: "game=friedmann%3A3&iteration=47&theme=dark",
      until: "50",
      select: "",
      hand: false,
    },
    slide: {
      title: "A carry",
      text: "Bit 2 closes at $g_2$.\n\nMore text.",
      spotlight: "e_*,s",
      closeUp: true,
      camera: "",
      figure: 0,
      chart: false,
    },
    notes: "Slowly,\nand twice.",
  });
  assert.deepEqual(scenes[1].directions, { search: "game=lane", until: "", select: "c-d", hand: true });
  assert.deepEqual([scenes[1].id, scenes[1].slide.figure], ["zadehs-cafe", 2]);
});

test("a stray byte of another encoding spoils nothing else", () => {
  const file = Buffer.concat([Buffer.from("# Café "), Buffer.from([0xe0]), Buffer.from(" Gₙ")]);
  assert.equal(readTalk(file).title, "Café à Gₙ");
});

test("line ends, byte-order marks and encodings make no difference", () => {
  for (const end of ["\n", "\r\n", "\r"])
    for (const mark of ["", "\ufeff"]) {
      const text = mark + TALK.replaceAll("\n", end);
      const wide = () => Buffer.from(text, "utf16le");
      for (const file of [text, Buffer.from(text), wide(), wide().swap16()])
        assert.deepEqual(readTalk(file), readTalk(TALK));
    }
  assert.equal(readTalk(Buffer.from("# Café\n", "latin1")).title, "Café");
});

test("an address may have a host or not", () => {
  const hosts = ["", "?", "/?", "localhost:8765/?", "https://a.example?", "https://a.example/scope/?"];
  const lines = [...hosts.map((host) => `${host}game=lane`), "`?game=lane`", "<http://a/?game=lane#data=x>"];
  for (const line of lines) assert.equal(sceneOf(line)?.directions.search, "game=lane", line);
  assert.equal(sceneOf("http://127.0.0.1:8765/").directions.search, "");
});

for (const [broken, line, message] of [
  ["## Bad\n", 3, /no address/],
  ["## Bad\n\nWhy? Because.", 5, /first line is an address/],
  ["## Bad\n/race?game=lane", 4, /main page/],
  ["## Bad\n?game=lane&spotlite=a", 4, /no word “spotlite”/],
  ["## Bad\n?iteration=many", 4, /iteration=many/],
  ["## Bad\n?until=soon", 4, /until=soon/],
  ["## Bad\n?iteration=9&until=9", 4, /not after iteration 9/],
  ["## Bad\n?figure=3", 4, /2, 5 or 8/],
  ["## Bad\n[see](http://localhost/?game=lane)", 4, /link's brackets/],
  ["## Bad\n?camera=0,0,9@3", 4, /four numbers/],
  ["## Bad\n?closeup=1", 4, /needs a spotlight/],
  ["## Bad {#a.b}\n?game=lane", 3, /letters, digits and hyphens/],
  ["## Bad {#first}\n?game=lane", 3, /earlier scene/],
  [`## Bad\n?game=lane\n${"x".repeat(4001)}`, 3, /at most 4000/],
])
  test(`a broken scene is named, and the others play: ${message}`, () => {
    const { scenes, faults } = readTalk(`## A {#first}\n?game=lane\n${broken}\n## Last\n?game=lane`);
    assert.equal(scenes.map(({ id }) => id).join(), "first,last");
    assert.deepEqual([faults.length, faults[0].line, faults[0].heading], [1, line, "Bad"]);
    assert.match(faults[0].message, message);
  });

test("a version is optional, and another one is refused", () => {
  assert.deepEqual(
    readTalk(`<!-- talk version 1 -->${TALK.slice(TALK.indexOf("\n"))}`).scenes,
    readTalk(TALK).scenes,
  );
  const { scenes, faults } = readTalk(`\n<!-- talk version 2 -->\n${TALK}`);
  assert.deepEqual([scenes, faults[0].line], [[], 2]);
  assert.match(faults[0].message, /version 2/);
});

test("a file without scenes says so", () => {
  for (const file of ["", "parity 1;\n0 0 0 0;", new Uint8Array([0x1f, 0x8b, 8, 0])])
    assert.match(readTalk(file).faults[0].message, /no scene/);
});

test("ids are unique, and one that was given is never taken by another scene", () => {
  assert.deepEqual(idsOf("Bit", "Bit", "Other {#bit-2}", "进位"), ["bit", "bit-3", "bit-2", "scene"]);
  assert.ok(idsOf("long ".repeat(30), "long ".repeat(30)).every((id) => /^[a-z2-]{30,40}$/.test(id)));
});

test("no way of typing notes puts them on the slide", () => {
  for (const notes of [
    "Notes: secret",
    "\n**Notes:** secret",
    "\nnotes:\n- secret\n- secret",
    "\nNotes:\n\nsecret",
  ]) {
    const scene = sceneOf(`?game=lane\nBefore.\n${notes}\n\nAfter.`);
    assert.match(scene.slide.text, /^Before\.\s+After\.$/);
    assert.match(scene.notes, /^(- )?secret/);
  }
});

test("in a block of code, headings and notes are text", () => {
  const code = "```\n## Two\nNotes: none\n```";
  const { scenes } = readTalk(`## One\n?game=lane\n${code}\n### Part\n## Three\n?game=lane`);
  assert.deepEqual([scenes.length, scenes[0].slide.text], [2, `${code}\n### Part`]);
});
