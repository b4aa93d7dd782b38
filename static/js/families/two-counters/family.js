import { TwoCountersLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const twoCounters = {
  name: "two-counters",
  layout: (bits) => new TwoCountersLayout(bits),
};
