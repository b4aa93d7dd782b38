import { SwitchAllLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const switchAll = {
  name: "switch-all",
  layout: (bits) => new SwitchAllLayout(bits),
};
