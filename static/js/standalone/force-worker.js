// The force layout, off the main thread.
import { forceLayout } from "../graph/layouts/force.js";

addEventListener("message", ({ data }) =>
  postMessage(forceLayout(data.count, data.edges, data.labelWidth, data.aspect)),
);
