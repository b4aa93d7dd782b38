import { SnareLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const snare = {
  name: "snare",
  layout: (bits) => new SnareLayout(bits),
};
