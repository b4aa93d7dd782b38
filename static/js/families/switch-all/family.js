import { SwitchAllLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const switchAll = {
  name: "switch-all",
  letter: "A",
  size: (n) => ({ nodes: 10n * n + 5n, iterations: 9n * 2n ** n - 8n }),
  layout: (bits) => new SwitchAllLayout(bits),
};
