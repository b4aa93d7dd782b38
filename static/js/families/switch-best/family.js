import { SwitchBestLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const switchBest = {
  name: "switch-best",
  layout: (bits) => new SwitchBestLayout(bits),
};
