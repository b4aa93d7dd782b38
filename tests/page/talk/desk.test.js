import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { Desk } from "../../../static/js/talk/composer/desk.js";

const storage = () =>
  Object.create({
    getItem(key) {
      return this[key] ?? null;
    },
    setItem(key, value) {
      this[key] = value;
    },
    removeItem(key) {
      delete this[key];
    },
  });

beforeEach(() => {
  globalThis.window = { localStorage: storage(), sessionStorage: storage() };
  globalThis.addEventListener = () => {};
});

/** The page is loaded anew, as by a link, and gets some scenes. */
async function loaded(...headings) {
  const desk = new Desk();
  await desk.reopen();
  for (const heading of headings) desk.add(heading, "?game=lane");
  return desk;
}
const headingsOf = ({ entries }) => entries.map(({ heading }) => heading).join("");

test("scenes come in the order in which they were added, over reloads and in a new tab", async () => {
  await loaded("A", "B");
  (await loaded("C")).choose(0);
  assert.equal(headingsOf(await loaded("D")), "ADBC");
  window.sessionStorage = storage();
  assert.equal(headingsOf(await loaded("E")), "ADBCE");
});

test("a new talk stays open over a reload, though it has no scene yet", async () => {
  (await loaded("A")).lay();
  const desk = await loaded("B");
  assert.deepEqual([headingsOf(desk), desk.storage.list().length], ["B", 2]);
});
