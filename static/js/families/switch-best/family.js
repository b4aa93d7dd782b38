import { SwitchBestLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const switchBest = {
  name: "switch-best",
  letter: "B",
  size: (n) => ({ nodes: 21n * n + 1n, iterations: 16n * 2n ** n - 17n }),
  layout: (bits) => new SwitchBestLayout(bits),
};
