import { LadderLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const ladder = {
  name: "ladder",
  letter: "L",
  size: (n) => ({ nodes: 4n * n + 2n, iterations: 2n ** n }),
  layout: (bits) => new LadderLayout(bits),
};
