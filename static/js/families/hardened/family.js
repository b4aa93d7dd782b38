import { HardenedLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const hardened = {
  name: "hardened",
  layout: (bits) => new HardenedLayout(bits),
};
