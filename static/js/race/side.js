/** @import { Store } from "../core/store.js" */
/** @import { Catalog } from "../core/types.js" */
import { Flag } from "lucide";
import { GraphView } from "../graph/view.js";
import { showStrip } from "../playback/counter.js";
import { fill, html, icon, setAttribute, setText } from "../ui/dom.js";
import { grouped } from "../ui/words.js";

/** @param {Catalog["policies"][number]} policy */
const policyOption = ({ name, title }) =>
  html("option", { value: name }, title === name.replace("-", " ") ? name : `${name} (${title})`);

/** One policy's half of the race: its score, its graph and its caption, all from a store of its own. */
export class Side {
  canvas = html("div", { class: "canvas" });

  /**
   * @param {string} name
   * @param {Catalog} catalog
   * @param {Store} store
   * @param {(policy: string) => void} choose
   */
  constructor(name, catalog, store, choose) {
    this.store = store;
    const policy = html("select", { "aria-label": name }, ...catalog.policies.map(policyOption));
    policy.addEventListener("change", () => choose(policy.value));
    // After a choice by pointer the keys go back to playback; a keyboard needs them to move through the list.
    let pointed = false;
    for (const kind of ["pointerdown", "keydown"])
      policy.addEventListener(kind, () => {
        pointed = kind === "pointerdown";
      });
    policy.addEventListener("change", () => pointed && policy.blur());
    const count = html("b", { "data-testid": "count" });
    const unit = html("span", { class: "quiet" });
    const finish = html("span", {
      class: "badge",
      "data-testid": "finish",
      title: "An independent verifier checks both regions and both strategies",
      hidden: true,
    });
    const strip = html("div", { class: "strip", role: "img", "data-testid": "counter", hidden: true });
    const caption = html("p", { class: "caption" });
    this.element = html(
      "section",
      { class: "side", "data-testid": "side" },
      html(
        "div",
        { class: "score" },
        html("div", { class: "name" }, policy, finish),
        html("p", { class: "count" }, count, unit),
        strip,
      ),
      this.canvas,
      caption,
    );
    this.graph = new GraphView(this.canvas, this.store);

    this.store.watch(["run", "frame"], ({ run, frame }) => {
      this.element.classList.toggle("empty", !frame);
      if (!frame) return;
      const { iteration, outcome } = frame;
      if (this.element.dataset.policy !== run.policy) policy.value = run.policy;
      setAttribute(this.element, "data-policy", run.policy);
      setAttribute(this.element, "data-finished", Boolean(outcome));
      setAttribute(count, "data-at", iteration);
      setText(count, grouped(iteration));
      count.style.setProperty("--length", String(grouped(iteration).length));
      setText(unit, iteration === "1" ? " iteration" : " iterations");
      setText(caption, frame.caption.text);
      showStrip(strip, frame.counter);
      finish.hidden = !outcome;
      if (!outcome) return;
      setAttribute(finish, "class", `badge ${outcome.flaw ? "bad" : "good"}`);
      fill(finish, icon(Flag), outcome.flaw ? `the verifier objects: ${outcome.flaw}` : "finished");
    });
  }
}
