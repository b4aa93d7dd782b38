// The force layout, off the main thread.
import { forceLayout } from "../graph/layouts/force.js";

addEventListener("message", (/** @type {MessageEvent<Parameters<typeof forceLayout>>} */ { data }) =>
  postMessage(forceLayout(...data)),
);
