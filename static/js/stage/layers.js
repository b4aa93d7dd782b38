/** @import { App } from "../app/app.js" */
/** @import { Layers } from "../core/types.js" */

import { Layers as LayersIcon } from "lucide";
import { algorithmOf } from "../core/algorithm.js";
import { option } from "../ui/controls.js";
import { html, setText } from "../ui/dom.js";

/** With another title where there are no valuations. @type {[keyof Layers, string, string?][]} */
const LAYERS = [
  ["idle", "Unused edges"],
  ["reply", "Player 1's reply", "Player 1's moves"],
  ["improving", "Improving edges", "The edges that act in a step"],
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
      isOn: () => store.state.layers[name],
      run: () => intents.toggleLayer(name),
    });
  }
  shell.addPanel({
    id: "layers",
    title: "Layers",
    key: "V",
    icon: LayersIcon,
    build(body) {
      for (const [place, [name, title, otherwise = title]] of LAYERS.entries()) {
        const box = html("input", { type: "checkbox", onchange: () => intents.toggleLayer(name) });
        const words = html("span");
        const choice = option(box, words);
        choice.append(html("kbd", { "aria-hidden": "true" }, place + 1));
        body.append(choice);
        store.watch(["layers", "opened"], ({ layers, opened }) => {
          setText(words, algorithmOf(opened).valued ? title : otherwise);
          box.checked = layers[name];
        });
      }
    },
  });
}
