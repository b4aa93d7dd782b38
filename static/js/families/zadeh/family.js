import { ZadehLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const zadeh = {
  name: "zadeh",
  layout: (bits) => new ZadehLayout(bits),
};
