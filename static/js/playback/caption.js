/** @import { Page } from "../app/page.js" */
/** @import { Frame } from "../core/types.js" */
import { algorithmOf } from "../core/algorithm.js";
import { counterLabel } from "../picture/counter.js";
import { fill, html, part, setText } from "../ui/dom.js";
import { grouped, realizability, stepName } from "../ui/words.js";

/** A screen reader cannot keep up with more than one announcement in this time. */
const ANNOUNCE_MS = 700;

/** @param {NonNullable<Frame["outcome"]>} outcome */
const verdict = ({ flaw }) =>
  html(
    "span",
    {
      class: `badge ${flaw ? "bad" : "good"}`,
      "data-testid": "verdict",
      title: "An independent verifier checks both regions and both strategies",
    },
    flaw ? `✗ the verifier objects: ${flaw}` : "✓ verified",
  );

/** @param {NonNullable<Frame["outcome"]>} outcome */
function answer(outcome) {
  const word = realizability(outcome);
  if (!word) return [];
  const attributes = {
    class: `badge ${outcome.realizable ? "good" : "bad"}`,
    "data-testid": "realizability",
    title: `The ${outcome.realizable ? "controller, player 0" : "environment, player 1"}, wins from the start state`,
  };
  return [" ", html("span", attributes, word)];
}

/** The caption under the graph, and what screen readers hear: each step, and while playing each tick. @param {Page} page */
export function mountCaption({ store }) {
  const [caption, announcer] = [part("caption"), part("announcer")];
  /** @type {Frame | null} */
  let before = null;
  let announced = Number.NEGATIVE_INFINITY;
  let timer = 0;

  /** @param {string} text */
  function announce(text) {
    clearTimeout(timer);
    timer = setTimeout(
      () => {
        announced = performance.now();
        setText(announcer, text);
      },
      announced + ANNOUNCE_MS - performance.now(),
    );
  }

  store.watch(["frame"], ({ frame, playing, opened }) => {
    if (!frame) return;
    const { text } = frame.caption;
    if (frame.outcome) fill(caption, text, " ", verdict(frame.outcome), ...answer(frame.outcome));
    else setText(caption, text);
    const tick =
      before &&
      frame.counter &&
      frame.counter.bits !== before.counter?.bits &&
      `${counterLabel(frame.counter)}.`;
    const heard = [
      tick,
      `${stepName(algorithmOf(opened))} ${grouped(frame.iteration)}.`,
      text,
      realizability(frame.outcome),
    ];
    if (!playing) announce(heard.filter(Boolean).join(" "));
    else if (tick) announce(tick);
    before = frame;
  });
}
