/** @import { App } from "../app/app.js" */
/** @import { Caption, RunSpec } from "../core/types.js" */
import { ListOrdered } from "lucide";
import { newestOnly } from "../core/requests.js";
import { button } from "../ui/controls.js";
import { fill, html, setAttribute } from "../ui/dom.js";
import { grouped } from "../ui/words.js";

const PAGE = 100n;

/** The captions as a list to click, a hundred iterations a page. @param {App} app */
export function mountLog({ store, source, player, shell }) {
  /** @param {HTMLElement} body */
  function build(body) {
    const list = html("ol", { class: "log", "data-testid": "log" });
    /** @type {{run: RunSpec, start: bigint} | null} */
    let page = null;
    /** @param {string} text @param {bigint} by */
    const turn = (text, by) => button(text, () => page && player.goTo(page.start + by), { hidden: true });
    const [earlier, later] = [turn("Earlier", -1n), turn("Later", PAGE)];
    body.append(earlier, list, later);

    /** @param {Caption} caption */
    const row = ({ iteration, text, kind }) =>
      html(
        "li",
        { "data-kind": kind },
        html(
          "button",
          { "data-at": iteration, onclick: () => player.goTo(BigInt(iteration)) },
          html(
            "span",
            { class: "rank" },
            iteration.length > 6 ? `…${iteration.slice(-4)}` : grouped(iteration),
          ),
          html("span", {}, text),
        ),
      );

    function markCurrent() {
      const current = list.querySelector(`[data-at="${store.state.frame?.iteration}"]`);
      for (const marked of list.querySelectorAll("[aria-current]"))
        setAttribute(marked, "aria-current", null);
      current?.setAttribute("aria-current", "step");
      current?.scrollIntoView({ block: "nearest" });
    }

    const ask = newestOnly(source, (/** @type {Caption[]} */ captions) => {
      fill(list, ...captions.map(row));
      earlier.hidden = captions[0].iteration === "1";
      later.hidden = captions.length < PAGE;
      markCurrent();
    });

    store.watch(["frame", "panel"], ({ frame, run, panel }) => {
      if (panel !== "log" || !frame) return;
      const start = ((BigInt(frame.iteration) - 1n) / PAGE) * PAGE + 1n;
      if (page?.run !== run || page.start !== start)
        ask({ op: "log", run, start: String(start), count: Number(PAGE) });
      page = { run, start };
      markCurrent();
    });
  }
  shell.addPanel({ id: "log", title: "Log", key: "L", icon: ListOrdered, build });
}
