/** @import { App } from "../app/app.js" */
/** @import { View } from "../core/types.js" */

import { mountInspector } from "../inspector/inspector.js";
import { mountPointing } from "../inspector/pointing.js";
import { mountCaption } from "../playback/caption.js";
import { mountCounter } from "../playback/counter.js";
import { mountLog } from "../playback/log.js";
import { mountStatus } from "../playback/status.js";
import { mountTimeline } from "../playback/timeline.js";
import { mountTransport } from "../playback/transport.js";
import { mountWaiting } from "../playback/waiting.js";
import { part } from "../ui/dom.js";
import { mountAside } from "./aside.js";
import { mountCloseUp } from "./close-up.js";
import { mountLayers } from "./layers.js";
import { mountLegend } from "./legend.js";
import { mountPresenter } from "./presenter.js";
import { mountSolution } from "./solution.js";
import { mountViews } from "./views.js";
import { mountZoom } from "./zoom.js";

/**
 * All that shows one run, live or from an exported file.
 * @param {App} app
 * @param {View[]} [views] Those that can be shown.
 * @param {boolean} [onlySolution] Whether there is no run to go back to.
 */
export function mountStage(app, views, onlySolution = false) {
  mountTransport(app);
  mountTimeline(app);
  mountStatus(app);
  mountWaiting(app);
  mountLegend(part("legend"), app.store);
  mountCounter(app);
  mountAside(app);
  mountCaption(app);
  mountViews(app, views);
  mountZoom(app, [{ camera: app.graph.camera, fit: mountCloseUp(app) }]);
  mountPointing(app);
  mountInspector(app);
  mountLog(app);
  mountLayers(app);
  mountPresenter(app);
  mountSolution(app, onlySolution);
}
