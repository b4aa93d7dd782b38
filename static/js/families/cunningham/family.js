import { CunninghamLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const cunningham = {
  name: "cunningham",
  letter: "C",
  size: (n) => ({ nodes: 9n * n, iterations: n > 1n ? (2n * n + 1n) * 2n ** n - 5n * n - 2n : 1n }),
  layout: (bits) => new CunninghamLayout(bits),
};
