import assert from "node:assert/strict";
import { test } from "node:test";
import { TwoCountersLayout } from "../../../static/js/families/two-counters/layout.js";
import { counterLabel } from "../../../static/js/picture/counter.js";
import { shownBits } from "../../../static/js/playback/waveform.js";

const names = ["player 0", "player 1"];

test("each counter is read out by itself", () => {
  assert.equal(
    counterLabel({ bits: "1001", names }),
    "The counter of player 0 reads 2, in binary 1 0. The counter of player 1 reads 1, in binary 0 1",
  );
});

test("two long counters share the waveform's rows, from the highest bit that either has set", () => {
  const rows = (alive) => Array.from({ length: 9 }, (_, row) => (row < 9 - alive ? "00" : "01"));
  const shown = shownBits({ waveform: [...rows(7), ...rows(6)], counters: names });
  assert.equal(
    shown.map(({ counter, bit }) => `${counter}${bit}`).join(" "),
    "06 05 04 03 02 16 15 14 13 12",
  );
  assert.equal(shown[5].letters, "00");
});

test("the view of a long game goes to the bit that a carry sets", () => {
  const layout = new TwoCountersLayout(10);
  const holds = (counter, role) => {
    const [{ left, right }, [x]] = [layout.activeRegion(counter), layout.position(role)];
    return left < x && x < right;
  };
  const bits = "01000000000011111111";
  assert.ok(holds({ bits, closed: bits }, "OL_9"));
  assert.ok(!holds({ bits, closed: bits }, "OH_1"));
  assert.ok(holds({ bits, closed: "01000000000100000000" }, "OH_1"));
});
