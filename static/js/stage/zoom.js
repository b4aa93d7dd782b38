/** @import { Page } from "../app/page.js" */
/** @import { GraphView } from "../graph/view.js" */
import { Scan, ZoomIn, ZoomOut } from "lucide";
import { part } from "../ui/dom.js";
import { commandButton } from "../ui/shell.js";

const STEP = 1.4;

/** @param {Page} page @param {Pick<GraphView, "camera" | "fit">[]} graphs Of several, the others' cameras follow the first's. */
export function mountZoom({ commands }, graphs) {
  const { camera } = graphs[0];
  const tools = [
    { id: "zoom-in", title: "Zoom in", keys: ["]"], icon: ZoomIn, run: () => camera.zoomBy(STEP) },
    { id: "zoom-out", title: "Zoom out", keys: ["["], icon: ZoomOut, run: () => camera.zoomBy(1 / STEP) },
    {
      id: "fit",
      title: "Fit the view",
      keys: ["0"],
      icon: Scan,
      run: () => graphs.map((each) => each.fit()),
    },
  ];
  part("view-tools").append(...tools.map((tool) => commandButton(commands.add({ ...tool, group: "View" }))));
}
