/** @import { Store } from "../core/store.js" */
import { RotateCcw, X } from "lucide";
import { button, iconButton } from "../ui/controls.js";
import { fill, html, part, setAttribute, setText } from "../ui/dom.js";
import { typeset } from "../ui/words.js";
import { SLIDES } from "./slides.js";

/** @param {string} text */
const withSymbols = (text) => text.split("$").map((piece, place) => (place % 2 ? typeset(piece) : piece));

/**
 * The slide's words, and the buttons that move through the tour.
 * @param {Store} store
 * @param {{show: (place: number) => void, move: (by: number) => void, leave: () => void}} tour
 */
export function mountCard(store, { show, move, leave }) {
  const [title, text] = [html("h2"), html("p")];
  const back = button("Back", () => move(-1));
  const next = button("", () => move(1), { class: "button primary" });
  const replay = iconButton("Replay the scene", RotateCcw, () => move(0));
  const close = iconButton("Leave the tour", X, leave);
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
    fill(text, ...withSymbols(SLIDES[place].text));
    setText(next, place === SLIDES.length - 1 ? "Finish" : "Next");
    setAttribute(back, "disabled", place === 0);
    for (const [each, dot] of dots.entries()) setAttribute(dot, "aria-current", each === place && "step");
  });
}
