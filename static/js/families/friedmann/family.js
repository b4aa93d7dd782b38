import { FriedmannLayout } from "./layout.js";

/** @type {import("../registry.js").Family} */
export const friedmann = {
  name: "friedmann",
  layout: (bits) => new FriedmannLayout(bits),
};
