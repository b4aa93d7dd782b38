/** @import { App } from "../app.js" */
import { Scan, ZoomIn, ZoomOut } from "lucide";
import { part } from "../ui/dom.js";
import { commandButton } from "../ui/shell.js";

const STEP = 1.4;

/** @param {App} app */
export function mountZoom({ graph, commands }) {
  const tools = [
    { id: "zoom-in", title: "Zoom in", keys: ["]"], icon: ZoomIn, run: () => graph.camera.zoomBy(STEP) },
    {
      id: "zoom-out",
      title: "Zoom out",
      keys: ["["],
      icon: ZoomOut,
      run: () => graph.camera.zoomBy(1 / STEP),
    },
    { id: "fit", title: "Fit the view", keys: ["0"], icon: Scan, run: () => graph.fit() },
  ];
  part("view-tools").append(...tools.map((tool) => commandButton(commands.add({ ...tool, group: "View" }))));
}
