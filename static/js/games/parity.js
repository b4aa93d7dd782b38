/** @import { App } from "../app/app.js" */
import { option, radio, segments } from "../ui/controls.js";

const READINGS = { max: "highest", min: "lowest" };

/**
 * The switch that reads the game on screen as max- or min-parity.
 * @param {App} app
 * @param {string} name Sets it apart from the page's other such switches.
 */
export function paritySwitch({ store, intents }, name) {
  const options = Object.entries(READINGS).map(([parity, end]) => {
    const input = radio(name, parity, () => intents.readAs(parity));
    store.watch(["run", "opened"], ({ opened }) => {
      input.checked = opened?.parity === parity;
    });
    const title = `The ${end} priority on a cycle decides who wins it`;
    return Object.assign(option(input, `${parity}-parity`), { title });
  });
  const label = "How to read the priorities";
  return segments({ class: "segments parity", "aria-label": label, "data-testid": name }, options);
}
