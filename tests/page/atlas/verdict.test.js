import assert from "node:assert/strict";
import { test } from "node:test";
import { judge } from "../../../static/js/atlas/verdict.js";

const curve = (count, maxN = 8) => Array.from({ length: maxN }, (_, place) => count(place + 1));

const CASES = [
  ["13·2^n − 9", "trapped", (n) => 13 * 2 ** n - 9],
  ["n·2^n", "trapped", (n) => n * 2 ** n],
  ["2^n beside a large square", "trapped", (n) => 11 * 2 ** (n - 1) + 5 * n * n + 3 * n - 5],
  ["a constant", "escapes", () => 5],
  ["n²", "escapes", (n) => 3 * n ** 2 + 1],
  ["a cubic", "escapes", (n) => n ** 3 + 5 * n],
  ["n^3.5", "unclear", (n) => n ** 3.5],
  ["1.5^n", "unclear", (n) => 1.5 ** n],
];
for (const [name, verdict, count] of CASES) {
  test(`the verdict on ${name} is "${verdict}"`, () => {
    for (const maxN of [8, 10]) assert.equal(judge(curve(count, maxN)).verdict, verdict);
  });
}

test("the factor is that of a bit", () => {
  assert.equal(judge(curve((n) => 7 * 3 ** n)).factor.toFixed(6), "3.000000");
});

test("a short curve is not judged", () => {
  assert.equal(judge(curve((n) => 2 ** n, 5)), null);
});

test("at n = 6 doubling is trapped already, and a cubic is not", () => {
  assert.equal(judge(curve((n) => 2 ** n, 6)).verdict, "trapped");
  assert.equal(judge(curve((n) => n ** 3 + 5 * n, 6)).verdict, "unclear");
});
