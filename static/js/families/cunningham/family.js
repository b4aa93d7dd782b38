import { CunninghamLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const cunningham = {
  name: "cunningham",
  layout: (bits) => new CunninghamLayout(bits),
};
