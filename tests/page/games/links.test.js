import assert from "node:assert/strict";
import { test } from "node:test";
import { DEFAULT_RUN, WritableStore } from "../../../static/js/core/store.js";
import { linkIn, linkTo } from "../../../static/js/games/links.js";

test("a link leaves out the room and the window's mode", () => {
  const extras = { room: "abc", alone: "1", theme: "dark" };
  const run = { ...DEFAULT_RUN, policy: "local" };
  const { state } = new WritableStore({ run, extras, presenting: true, embedded: true, view: "plays" });
  assert.equal(linkTo(state, "1.x"), "?game=friedmann:3&policy=local&view=plays&theme=dark#data=1.x");
});

test("a link is found whatever its server, and whatever mail has done to it", () => {
  const mailed = "> <https://scope.example.edu/?game=saved:ab&itera\r\n> tion=2#data=1.a-\n> b_c>\n";
  assert.equal(linkIn(mailed), "?game=saved:ab&iteration=2#data=1.a-b_c");
});

test("a game is no link, and a link to something else is refused", () => {
  assert.equal(linkIn('0 1 0 0 "http://a/?game=b";'), null);
  assert.throws(() => linkIn("https://example.org/game.pg"), /not to a game/);
});
