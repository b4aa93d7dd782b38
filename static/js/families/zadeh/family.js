import { ZadehLayout } from "./layout.js";

/** The closed form holds from n = 3. */
const SHORT_RUNS = [6n, 46n];

/** @type {import("../registry.js").Family} */
export const zadeh = {
  name: "zadeh",
  letter: "Z",
  size: (n) => ({
    nodes: 17n * n - 6n,
    iterations: SHORT_RUNS[Number(n) - 1] ?? 8n * n * 2n ** n - 14n * n + 12n,
  }),
  layout: (bits) => new ZadehLayout(bits),
};
