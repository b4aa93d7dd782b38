/** @import { Store } from "../core/store.js" */
/** @import { Frame } from "../core/types.js" */
import { fill, html, part, setAttribute, setText } from "../ui/dom.js";
import { grouped } from "../ui/words.js";

/** From this ratio on, the lead is told as a factor. */
const WORTH_A_FACTOR = 1.5;
const FACTOR = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 2 });

/** @param {Frame} frame */
function standing({ sides = [], iteration, outcome }) {
  const first = sides.find(({ frame }) => frame.outcome && (!outcome || frame.iteration !== iteration));
  if (!first) return outcome ? "a tie" : "";
  if (!outcome) return `${first.run.policy} finished first, at iteration ${grouped(first.frame.iteration)}`;
  const factor = Number(iteration) / Number(first.frame.iteration);
  const counts = `${grouped(first.frame.iteration)} against ${grouped(iteration)}`;
  const times = factor >= WORTH_A_FACTOR ? `, a factor of ${FACTOR.format(factor)}` : "";
  return `${first.run.policy} finished first: ${counts}${times}`;
}

/** The line above the graphs: the iteration, and who has won. @param {Store} store */
export function mountStanding(store) {
  const number = html("b", { "data-testid": "iteration" });
  const result = html("span", { class: "fact result", "data-testid": "result" });
  fill(part("status"), html("span", {}, "Iteration ", number), result);
  store.watch(["frame"], ({ frame }) => {
    part("status").classList.toggle("empty", !frame);
    if (!frame) return;
    setAttribute(number, "data-iteration", frame.iteration);
    setText(number, grouped(frame.iteration));
    setText(result, standing(frame));
  });
}
