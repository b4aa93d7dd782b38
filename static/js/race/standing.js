/** @import { Catalog, Frame, Method } from "../core/types.js" */
/** @import { Race } from "./race.js" */
import { fill, html, part, setAttribute, setText } from "../ui/dom.js";
import { grouped, workDone } from "../ui/words.js";
import { methodOf } from "./rivals.js";

/** From this ratio on, the lead is told as a factor. */
const WORTH_A_FACTOR = 1.5;
const FACTOR = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 2 });

/** @typedef {{method: Method, frame: Frame}} Runner */

/** @param {Frame} frame */
export const workOf = ({ work, iteration }) => work ?? iteration;

/** @param {Catalog} catalog @param {Frame} frame @returns {Runner[]} */
const runnersOf = (catalog, { sides = [] }) =>
  sides.flatMap(({ run, frame }) => {
    const method = methodOf(catalog, run);
    return method ? { method, frame } : [];
  });

/** Who has won. Between two units there is no winner, and no factor. @param {Runner[]} runners */
export function standing(runners) {
  const ended = runners.filter(({ frame }) => frame.outcome);
  if (!ended.length) return "";
  /** @param {Runner} runner */
  const amount = ({ method, frame }) => workDone(method, workOf(frame));
  if (runners[0].method.counts !== runners[1].method.counts)
    return ended.map((runner) => `${runner.method.name} took ${amount(runner)}`).join(", ");
  const [{ method, frame }, second] = ended.toSorted(
    (one, other) => Number(workOf(one.frame)) - Number(workOf(other.frame)),
  );
  const won = `${method.name} finished first`;
  if (!second)
    return `${won}, ${frame.work ? `after ${amount(ended[0])}` : `at iteration ${grouped(frame.iteration)}`}`;
  const [less, more] = [frame, second.frame].map(workOf);
  if (less === more) return "a tie";
  const factor = Number(more) / Math.max(1, Number(less));
  const times = factor >= WORTH_A_FACTOR ? `, a factor of ${FACTOR.format(factor)}` : "";
  return `${won}: ${grouped(less)} against ${grouped(more)}${times}`;
}

/** The line above the graphs: the step, who has won, and a warning if the sides count different things. @param {Race} race */
export function mountStanding({ store, catalog }) {
  const [noun, number] = [html("span"), html("b", { "data-testid": "iteration" })];
  const result = html("span", { class: "fact result", "data-testid": "result" });
  fill(part("status"), html("span", {}, noun, " ", number), result);
  store.watch(["frame"], ({ frame }) => {
    part("status").classList.toggle("empty", !frame);
    if (!frame) return;
    const runners = runnersOf(catalog, frame);
    const [one, other] = runners.map(({ method }) => method.counts);
    setAttribute(part("app"), "data-mixed", one !== other);
    setText(part("units"), one === other ? "" : `Not the same unit: ${one} and ${other} do not compare.`);
    setText(noun, runners.every(({ method }) => method.policy) ? "Iteration" : "Step");
    setAttribute(number, "data-iteration", frame.iteration);
    setText(number, grouped(frame.iteration));
    setText(result, standing(runners));
  });
}
