/** @import { Store } from "../core/store.js" */
/** @import { Catalog, Method } from "../core/types.js" */
import { Flag } from "lucide";
import { GraphView } from "../graph/view.js";
import { showStrip } from "../playback/counter.js";
import { fill, html, icon, setAttribute, setText } from "../ui/dom.js";
import { grouped, orderName } from "../ui/words.js";
import { contenders, methodNamed, methodOf } from "./rivals.js";
import { workOf } from "./standing.js";

/** @param {Method} method */
function optionOf({ name, title, policy, order }) {
  const ofPolicy = title === name.replace("-", " ") ? name : `${name} (${title})`;
  const ofOther = order ? `${title}, ${orderName(order)}` : title;
  return html("option", { value: name }, policy ? ofPolicy : ofOther);
}

/** @param {Catalog} catalog */
function groupedOptions(catalog) {
  const all = contenders(catalog);
  return [
    html("optgroup", { label: "Strategy iteration" }, ...all.filter(({ policy }) => policy).map(optionOf)),
    html("optgroup", { label: "Other algorithms" }, ...all.filter(({ policy }) => !policy).map(optionOf)),
  ];
}

/** One method's half of the race: its score, its graph and its caption, all from a store of its own. */
export class Side {
  canvas = html("div", { class: "canvas" });
  legend = html("ul", { class: "legend", "aria-label": "Legend" });

  /**
   * @param {string} name
   * @param {Catalog} catalog
   * @param {Store} store
   * @param {(method: Method) => Promise<unknown>} choose
   */
  constructor(name, catalog, store, choose) {
    this.store = store;
    const menu = html("select", { "aria-label": name }, ...groupedOptions(catalog));
    menu.addEventListener("change", async () => {
      const method = methodNamed(catalog, menu.value);
      if (method && (await choose(method)) === "refused") menu.value = this.element.dataset.method ?? "";
    });
    // After a choice by pointer the keys go back to playback; a keyboard needs them to move through the list.
    let pointed = false;
    for (const kind of ["pointerdown", "keydown"])
      menu.addEventListener(kind, () => {
        pointed = kind === "pointerdown";
      });
    menu.addEventListener("change", () => pointed && menu.blur());
    const count = html("b", { "data-testid": "count" });
    const unit = html("span", { class: "quiet" });
    const meaning = html("p", { class: "meaning quiet" });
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
        html("div", { class: "name" }, menu, finish),
        html("p", { class: "count" }, count, unit),
        strip,
        meaning,
      ),
      this.canvas,
      caption,
      this.legend,
    );
    this.graph = new GraphView(this.canvas, this.store);

    this.store.watch(["run", "frame"], ({ run, frame }) => {
      this.element.classList.toggle("empty", !frame);
      const method = methodOf(catalog, run);
      if (!frame || !method) return;
      const [{ iteration, outcome }, work] = [frame, workOf(frame)];
      if (this.element.dataset.method !== method.name) menu.value = method.name;
      setAttribute(this.element, "data-method", method.name);
      setAttribute(this.element, "data-policy", run.policy);
      setAttribute(this.element, "data-finished", Boolean(outcome));
      setAttribute(count, "data-at", iteration);
      setText(count, grouped(work));
      count.style.setProperty("--length", String(grouped(work).length));
      setText(unit, ` ${work === "1" ? method.counts.slice(0, -1) : method.counts}`);
      setText(meaning, method.unit);
      setText(caption, frame.caption.text);
      showStrip(strip, frame.counter);
      finish.hidden = !outcome;
      if (!outcome) return;
      setAttribute(finish, "class", `badge ${outcome.flaw ? "bad" : "good"}`);
      fill(finish, icon(Flag), outcome.flaw ? `the verifier objects: ${outcome.flaw}` : "finished");
    });
  }
}
