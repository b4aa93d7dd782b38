/** @import { App } from "../app/app.js" */
/** @import { Frame, Timeline } from "../core/types.js" */

import { algorithmOf } from "../core/algorithm.js";
import { UNDECIDED } from "../picture/standing.js";
import { fill, html, part, setAttribute, setText } from "../ui/dom.js";
import { duration, grouped, stepName, typeset, workDone } from "../ui/words.js";

/** A run is worth an estimate from this many iterations on. */
const LONG_RUN = 20_000;
const CONVENTION =
  "The file names no start node. As is usual with PGSolver's and Oink's games, node 0 is taken for it.";

/** @param {Timeline | null} timeline */
function ofTotal(timeline) {
  if (!timeline) return "";
  if (timeline.forecast) return ` of about ${grouped(timeline.forecast)}`;
  return ` of ${timeline.complete ? "" : "more than "}${grouped(timeline.reached)}`;
}

/** @param {NonNullable<Frame["appendix"]>} appendix @returns {[string, string, string]} Its tone, text and tooltip. */
function provenance({ phase, alpha, beta, agrees }) {
  const place = `strategy family ${phase}${alpha ? `, α = ${alpha}` : ""}, β = ${beta}`;
  if (agrees === null)
    return ["formula", "by the appendix's formula", `Jumped to without the engine: ${place}`];
  if (agrees)
    return [
      "agrees",
      "✓ engine = appendix",
      `The engine computed this strategy, and it is the appendix's: ${place}`,
    ];
  return ["differs", "✗ engine ≠ appendix", `The engine's strategy differs from the appendix's: ${place}`];
}

/** The line above the graph: which iteration this is, and where it stands in the paper's terms. @param {App} app */
export function mountStatus({ store, graph }) {
  const number = html("b", { "data-testid": "iteration" });
  const [noun, total] = [html("span"), html("span")];
  const work = html("span", { class: "fact", "data-testid": "work" });
  const phase = html("span", { class: "fact", "data-testid": "phase" });
  const source = html("span", { class: "fact", "data-testid": "provenance" });
  const estimate = html("span", { class: "fact", "data-testid": "estimate" });
  const start = html("span", { class: "fact start", "data-testid": "start" });
  const line = part("status");
  fill(line, html("span", {}, noun, " ", number, total), work, start, phase, source, estimate);

  store.watch(["frame"], ({ frame, opened, playing }) => {
    const algorithm = algorithmOf(opened);
    setText(noun, stepName(algorithm));
    line.classList.toggle("empty", !frame);
    if (!frame) return;
    // Whoever waits for this hook may then read the picture, unless the run plays on.
    const tell = () => setAttribute(number, "data-iteration", frame.iteration);
    if (playing && !frame.outcome) tell();
    graph.whenDrawn("iteration", tell);
    setText(number, grouped(frame.iteration));
    setText(work, frame.work ? workDone(algorithm, frame.work) : "");
    const assumed = frame.start?.assumed;
    const winner = String(frame.start?.winner);
    const verdict =
      winner === UNDECIDED ? ": undecided" : `: player ${winner} wins${frame.outcome ? "" : " so far"}`;
    if (frame.start) fill(start, "start ", typeset(frame.start.label), assumed && ", by convention", verdict);
    else setText(start, "");
    setAttribute(start, "title", assumed ? CONVENTION : null);
    const { phase: name, lane } = frame.caption;
    setText(phase, [name, lane && `lane ${lane}`].filter(Boolean).join(", "));
    const [tone, text, tooltip] = frame.appendix ? provenance(frame.appendix) : [null, "", null];
    setAttribute(source, "data-tone", tone);
    setAttribute(source, "title", tooltip);
    setText(source, text);
  });
  store.watch(["timeline"], ({ timeline, opened }) => {
    setText(total, ofTotal(timeline));
    const last = timeline?.forecast ?? timeline?.reached ?? "";
    const isLong = Number(last) >= LONG_RUN;
    if (timeline) line.style.setProperty("--more", isLong ? `${12 + 1.5 * last.length}em` : "0em");
    const pace = (timeline?.complete || Boolean(timeline?.forecast)) && isLong && timeline?.pace;
    setText(estimate, pace ? `the whole run: ${duration(pace * Number(last))}` : "");
    setAttribute(
      estimate,
      "title",
      pace && `At the measured ${duration(pace)} for each ${algorithmOf(opened).step}`,
    );
  });
}
