/** @import { App } from "../app/app.js" */
/** @import { Layers } from "../core/types.js" */
import { Layers as LayersIcon } from "lucide";
import { option } from "../ui/controls.js";
import { html } from "../ui/dom.js";

/** @type {[keyof Layers, string][]} */
const LAYERS = [
  ["idle", "Unused edges"],
  ["reply", "Player 1's reply"],
  ["improving", "Improving edges"],
  ["priorities", "Priorities"],
  ["outlines", "The gadgets' outlines"],
];

/** @param {App} app */
export function mountLayers({ store, intents, shell, commands }) {
  for (const [place, [name, title]] of LAYERS.entries()) {
    commands.add({
      id: `layer-${name}`,
      title,
      group: "Layers",
      keys: [String(place + 1)],
      run: () => intents.toggleLayer(name),
    });
  }
  shell.addPanel({
    id: "layers",
    title: "Layers",
    key: "V",
    icon: LayersIcon,
    slot: "explore",
    build(body) {
      for (const [place, [name, title]] of LAYERS.entries()) {
        const box = html("input", { type: "checkbox", onchange: () => intents.toggleLayer(name) });
        const choice = option(box, title);
        choice.append(html("kbd", { "aria-hidden": "true" }, place + 1));
        body.append(choice);
        store.watch(["layers"], ({ layers }) => {
          box.checked = layers[name];
        });
      }
    },
  });
}
