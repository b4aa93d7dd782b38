/** @import { App } from "../app/app.js" */
import { ArrowDownToDot, ArrowUpFromDot, RedoDot } from "lucide";
import { algorithmOf } from "../core/algorithm.js";
import { viewOf } from "../core/view.js";
import { draw } from "../graph/marks.js";
import { ASIDE_WIDTH, asideRows, hasAside } from "../picture/aside.js";
import { stackOf } from "../picture/stack.js";
import { html, part, setAttribute, svg } from "../ui/dom.js";
import { commandButton } from "../ui/shell.js";
import { counted } from "../ui/words.js";

const SEEKS = /** @type {const} */ ([
  ["into", "Into", "Step into the next call", "Shift+ArrowDown", ArrowDownToDot],
  ["over", "Over", "Step over a call", "J", RedoDot],
  ["out", "Out", "Step out of this call", "Shift+ArrowUp", ArrowUpFromDot],
]);

/** The column beside the graph, with measures or the stack of calls, and stepping into, over and out of a call. @param {App} app */
export function mountAside({ store, player, commands }) {
  const isOn = () => algorithmOf(store.state.opened).recursive && viewOf(store.state) === "graph";
  const buttons = SEEKS.map(([seek, word, title, key, icon]) => {
    const when = () => isOn() && !store.state.following;
    const run = () => player.seek(seek);
    return commandButton(
      commands.add({ id: `step-${seek}`, title, group: "In a recursion", keys: [key], icon, when, run }),
      word,
    );
  });
  const steps = html("div", { class: "call-steps" }, ...buttons);
  const drawing = svg("svg", { class: "graph", role: "list" });
  const holder = html("div", { class: "call-stack" }, drawing);
  const column = html("div", { class: "calls", "data-testid": "calls", hidden: true }, steps, holder);
  part("canvas").append(column);

  /** In the stack's own units. */
  let height = 0;
  function show() {
    const { frame, following } = store.state;
    column.hidden =
      !frame ||
      Boolean(store.state.solution) ||
      !(isOn() || (hasAside(frame) && viewOf(store.state) === "graph"));
    part("canvas").classList.toggle("beside-calls", !column.hidden);
    if (!frame || column.hidden) return;
    steps.hidden = following || !isOn();
    setAttribute(drawing, "aria-label", isOn() ? "The stack of calls" : "The measures");
    for (const button of buttons) button.disabled = Boolean(frame.outcome);
    setAttribute(column, "data-depth", stackOf(frame).at(-1)?.depth ?? 0);
    const rows = asideRows(frame, height);
    while (drawing.children.length > rows.length) drawing.lastElementChild?.remove();
    for (const [place, { marks, call }] of rows.entries()) {
      const group =
        drawing.children[place] ?? drawing.appendChild(svg("g", { role: "listitem" }, svg("title")));
      draw(/** @type {SVGGElement} */ (group), marks);
      setAttribute(group, "data-start", call?.start);
      group.children[0].textContent = call
        ? `The call at depth ${call.depth}, on ${counted(call.size, "node")}. Click to go to its first step.`
        : "";
    }
  }
  drawing.addEventListener("click", ({ target }) => {
    const start = target instanceof Element && target.closest("[data-start]")?.getAttribute("data-start");
    if (start && !store.state.following) player.goTo(BigInt(start));
  });
  new ResizeObserver(([{ contentRect }]) => {
    if (!contentRect.width) return;
    height = (ASIDE_WIDTH * contentRect.height) / contentRect.width;
    drawing.setAttribute("viewBox", `0 0 ${ASIDE_WIDTH} ${height}`);
    show();
  }).observe(holder);
  store.watch(["frame", "opened", "view", "tool", "following", "solution"], show);
}
