/** @import { Page } from "../app/page.js" */

import { algorithmOf } from "../core/algorithm.js";
import { readMoves } from "../core/branch.js";
import { button, field, numberInput, option, radio } from "../ui/controls.js";
import { html, setText } from "../ui/dom.js";
import { capitalised, counted, orderName } from "../ui/words.js";

/** @typedef {{name: string, title: string, summary?: string}} Option */

/** A command for each algorithm, so that the finder knows them by name. @param {Page} page */
export function mountAlgorithms({ store, intents, catalog, commands }) {
  for (const [algorithm, { title }] of Object.entries(catalog.algorithms))
    commands.add({
      id: `algorithm-${algorithm}`,
      title: `Solve with ${title}`,
      group: "Games",
      when: () => !store.state.following,
      isOn: () => store.state.opened?.algorithm === algorithm,
      run: () => store.state.opened?.algorithm === algorithm || intents.changeRun({ algorithm }),
    });
}

/** The panel that chooses the algorithm, those of its options that apply, the parity and a transformation. @param {Page} page */
export function mountRunSettings(page) {
  const { store, intents, shell, catalog, commands } = page;
  /** @param {"algorithm" | "order" | "policy" | "initial" | "parity" | "transform"} word @param {string} title @param {Option[]} options */
  function choice(word, title, options) {
    const labels = options.map(({ name, title: text, summary }) => {
      const input = radio(word, name, () => intents.changeRun({ [word]: name }));
      const label = option(input, text, summary && html("small", {}, summary));
      store.watch(["run", "opened"], ({ run, opened }) => {
        const ownStart = opened?.ownStart && run.policy === opened.policy;
        const initial = run.initial || (ownStart ? "" : "reward");
        const order = run.order || algorithmOf(opened).options.order?.[0];
        input.checked =
          name === { ...run, initial, order, parity: opened?.parity, algorithm: opened?.algorithm }[word];
        label.hidden = word === "initial" && !name && !ownStart;
      });
      return label;
    });
    return html(
      "fieldset",
      { class: ["algorithm", "policy"].includes(word) ? null : "segments" },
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
    store.watch(["run", "tool", "extras"], ({ run, tool }) => {
      const { size } = readMoves(run.strategy);
      setText(count, size ? `${counted(size, "move")} set` : "");
      reset.hidden = !size;
      if (set) set.disabled = tool === "edit";
      row.hidden = (!size && !canSet) || !page.runOptions().includes("strategy");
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
        ![run.initial, run.order].includes("random") &&
        !catalog.methods.some(({ name, seeded }) => seeded && [run.policy, extras.versus].includes(name));
    });
    const policies = choice(
      "policy",
      "Improvement policy",
      catalog.methods.filter(({ policy }) => policy),
    );
    const starts = choice("initial", "Initial strategy", [
      { name: "", title: "the game's own" },
      { name: "reward", title: "best reward" },
      { name: "random", title: "random" },
    ]);
    body.append(
      policies,
      starts,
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
    /** @type {HTMLElement | undefined} The algorithms come with the first game. */
    let orders;
    store.watch(["opened", "extras"], ({ opened }) => {
      if (!opened?.algorithms) return;
      if (!orders) {
        const all = Object.entries(opened.algorithms);
        const names = new Set(all.flatMap(([, { options }]) => options.order ?? []));
        orders = choice(
          "order",
          "Order",
          [...names].map((name) => ({ name, title: orderName(name) })),
        );
        const titled = all.map(([name, { title }]) => ({ name, title: capitalised(title) }));
        body.prepend(choice("algorithm", "Algorithm", titled), orders);
      }
      const options = page.runOptions();
      orders.hidden = !options.includes("order");
      policies.hidden = !options.includes("policy");
      starts.hidden = !options.includes("initial");
    });
  }
  shell.addPanel({ id: "run", title: "Algorithm, policy and start", key: "R", build });
}
