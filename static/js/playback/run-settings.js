/** @import { Page } from "../app/page.js" */

import { readMoves } from "../core/branch.js";
import { button, field, numberInput, option, radio } from "../ui/controls.js";
import { html, setText } from "../ui/dom.js";
import { counted } from "../ui/words.js";

/** @typedef {{name: string, title: string, summary?: string}} Option */

/** The panel that chooses the policy, the initial strategy, the seed, the parity and a transformation. @param {Page} page */
export function mountRunSettings({ store, intents, shell, catalog, commands }) {
  /** @param {"policy" | "initial" | "parity" | "transform"} word @param {string} title @param {Option[]} options */
  function choice(word, title, options) {
    const labels = options.map(({ name, title: text, summary }) => {
      const input = radio(word, name, () => intents.changeRun({ [word]: name }));
      const label = option(input, text, summary && html("small", {}, summary));
      store.watch(["run", "opened"], ({ run, opened }) => {
        const ownStart = opened?.ownStart && run.policy === opened.policy;
        const initial = run.initial || (ownStart ? "" : "reward");
        input.checked = name === { ...run, initial, parity: opened?.parity }[word];
        label.hidden = word === "initial" && !name && !ownStart;
      });
      return label;
    });
    return html(
      "fieldset",
      { class: word === "policy" ? null : "segments" },
      html("legend", {}, title),
      html("div", {}, ...labels),
    );
  }

  /** The moves that were set by clicking. A page without a graph of its own can only reset them. */
  function ownMoves() {
    const canSet = Boolean(commands.find("set-start"));
    const count = html("small", { class: "grows" });
    const reset = button("Reset", () => intents.changeRun({ strategy: "" }));
    const set = canSet && button("Set moves by clicking", () => intents.chooseStart());
    const row = html("div", { class: "row" }, set, count, reset);
    store.watch(["run", "tool"], ({ run, tool }) => {
      const { size } = readMoves(run.strategy);
      setText(count, size ? `${counted(size, "move")} set` : "");
      reset.hidden = !size;
      if (set) set.disabled = tool === "edit";
      row.hidden = !size && !canSet;
    });
    return row;
  }

  /** @param {HTMLElement} body */
  function build(body) {
    /** @type {HTMLInputElement} */
    const seed = numberInput(0, Number.MAX_SAFE_INTEGER, {
      onchange: () => seed.reportValidity() && intents.changeRun({ seed: seed.valueAsNumber }),
    });
    const shuffle = () => intents.changeRun({ seed: Math.floor(Math.random() * 10_000) });
    const seeding = html("div", { class: "row" }, field("Seed", seed), button("Another", shuffle));
    store.watch(["run", "extras"], ({ run, extras }) => {
      seed.value = String(run.seed);
      seeding.hidden =
        run.initial !== "random" &&
        !catalog.policies.some(({ name, seeded }) => seeded && [run.policy, extras.versus].includes(name));
    });
    body.append(
      choice("policy", "Improvement policy", catalog.policies),
      choice("initial", "Initial strategy", [
        { name: "", title: "the game's own" },
        { name: "reward", title: "best reward" },
        { name: "random", title: "random" },
      ]),
      ownMoves(),
      seeding,
      choice("parity", "The priority that decides", [
        { name: "max", title: "highest (max)" },
        { name: "min", title: "lowest (min)" },
      ]),
      choice("transform", "Transformation", [
        { name: "", title: "none" },
        { name: "binary", title: "out-degree two" },
        { name: "alternating", title: "alternating" },
      ]),
    );
  }
  shell.addPanel({ id: "run", title: "Policy and start", key: "R", build });
}
