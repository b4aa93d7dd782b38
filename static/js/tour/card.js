/** @import { Store } from "../core/store.js" */
import { RotateCcw, X } from "lucide";
import { fill, html, icon, part, setAttribute, setText } from "../ui/dom.js";
import { nodeName } from "../ui/words.js";
import { SLIDES } from "./slides.js";

/** @param {string} text */
const typeset = (text) => text.split("$").map((piece, place) => (place % 2 ? nodeName("", piece) : piece));

/**
 * The slide's words, and the buttons that move through the tour.
 * @param {Store} store
 * @param {{show: (place: number) => void, move: (by: number) => void, leave: () => void}} tour
 */
export function mountCard(store, { show, move, leave }) {
  const [title, text] = [html("h2"), html("p")];
  const back = html("button", { class: "button", onclick: () => move(-1) }, "Back");
  const next = html("button", { class: "button primary", onclick: () => move(1) });
  const replay = html(
    "button",
    { class: "tool", "aria-label": "Replay the scene", title: "Replay the scene", onclick: () => move(0) },
    icon(RotateCcw),
  );
  const close = html(
    "button",
    { class: "tool", "aria-label": "Leave the tour", title: "Leave the tour", onclick: leave },
    icon(X),
  );
  const dots = SLIDES.map((slide, place) =>
    html("button", { "aria-label": slide.title, title: slide.title, onclick: () => show(place) }),
  );
  const steering = html(
    "div",
    { class: "steering" },
    html("div", { class: "row" }, replay, back, next, close),
    html("div", { class: "dots" }, ...dots),
  );
  const card = html(
    "section",
    { class: "tour", "aria-label": "Guided tour", "data-testid": "tour" },
    html("div", { "aria-live": "polite" }, title, text),
    steering,
  );
  part("story").append(card);

  store.watch(["tour", "following"], ({ tour, following }) => {
    const place = SLIDES.findIndex(({ id }) => id === tour);
    card.hidden = place < 0;
    steering.hidden = following;
    setAttribute(card, "data-scene", tour);
    if (place < 0) return;
    setText(title, SLIDES[place].title);
    fill(text, ...typeset(SLIDES[place].text));
    setText(next, place === SLIDES.length - 1 ? "Finish" : "Next");
    setAttribute(back, "disabled", place === 0);
    for (const [each, dot] of dots.entries()) setAttribute(dot, "aria-current", each === place && "step");
  });
}
