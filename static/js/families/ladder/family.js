import { LadderLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const ladder = {
  name: "ladder",
  layout: (bits) => new LadderLayout(bits),
};
