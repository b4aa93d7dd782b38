/** @import { App } from "./app.js" */
import { mountCaption } from "./panels/caption.js";
import { mountCounter } from "./panels/counter.js";
import { mountHelp } from "./panels/help.js";
import { mountInspector } from "./panels/inspector.js";
import { mountLayers } from "./panels/layers.js";
import { mountLegend } from "./panels/legend.js";
import { mountLog } from "./panels/log.js";
import { mountPointing } from "./panels/pointing.js";
import { mountPresenter } from "./panels/presenter.js";
import { mountStatus } from "./panels/status.js";
import { mountTimeline } from "./panels/timeline.js";
import { mountTransport } from "./panels/transport.js";
import { mountWaiting } from "./panels/waiting.js";
import { mountZoom } from "./panels/zoom.js";
import { part } from "./ui/dom.js";

/**
 * All that shows one run, live or from an exported file.
 * @param {App} app
 */
export function mountViews(app) {
  mountTransport(app);
  mountTimeline(app);
  mountStatus(app);
  mountWaiting(app);
  mountLegend(part("legend"), app.store);
  mountCounter(app);
  mountCaption(app);
  mountZoom(app);
  mountPointing(app);
  mountInspector(app);
  mountLog(app);
  mountLayers(app);
  mountPresenter(app);
  mountHelp(app);
}
