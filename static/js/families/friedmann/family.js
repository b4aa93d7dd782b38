import { FriedmannLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const friedmann = {
  name: "friedmann",
  letter: "G",
  size: (n) => ({ nodes: 14n * n + 11n, iterations: 13n * 2n ** n - 9n }),
  layout: (bits) => new FriedmannLayout(bits),
};
