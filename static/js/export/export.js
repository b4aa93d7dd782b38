/** @import { App } from "../app/app.js" */
import { Download } from "lucide";
import { fill, html } from "../ui/dom.js";

/** The export panel. All that it needs is loaded when it is first opened. @param {App} app */
export function mountExport(app) {
  app.shell.addPanel({
    id: "export",
    title: "Export",
    key: "X",
    icon: Download,
    build: (body) =>
      import("./panel.js").then(
        ({ buildPanel }) => buildPanel(app, body),
        () => fill(body, html("p", {}, "The server cannot be reached. Reload the page when it is back.")),
      ),
  });
}
