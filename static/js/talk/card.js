/** @import { Store } from "../core/store.js" */
/** @import { Slide } from "../core/types.js" */
/** @import { TalkPlayer } from "./player.js" */
import { ArrowRight, RotateCcw, X } from "lucide";
import { slideOf } from "../core/view.js";
import { button, iconButton } from "../ui/controls.js";
import { fill, html, icon, part, setAttribute, setText } from "../ui/dom.js";

/** The buttons that move through a talk, and its last scene's link. @param {TalkPlayer} talks */
function steeringOf(talks) {
  const isOver = () => talks.programme?.stays && talks.place === talks.programme.talk.scenes.length - 1;
  const back = button("Back", () => talks.move(-1));
  const next = button("", () => (isOver() ? talks.leave() : talks.move(1)), { class: "button primary" });
  const replay = iconButton("Replay the scene", RotateCcw, () => talks.move(0));
  const close = iconButton("Leave the tour", X, () => talks.leave());
  const dots = html("div", { class: "dots" });
  const steering = html(
    "div",
    { class: "steering" },
    html("div", { class: "row" }, replay, back, next, close),
    dots,
  );
  const link = html("a", { class: "onward" });
  /** @type {TalkPlayer["programme"]} */
  let dotted = null;

  talks.watch(() => {
    const { programme, place } = talks;
    const scenes = programme?.talk.scenes ?? [];
    const isLast = place === scenes.length - 1;
    const onward = isLast ? programme?.onward : undefined;
    link.hidden = !onward;
    setAttribute(link, "href", onward?.href);
    fill(link, onward?.title, icon(ArrowRight));
    for (const name of ["title", "aria-label"])
      setAttribute(close, name, programme?.stays ? "Leave the talk" : "Leave the tour");
    setText(next, isLast && !programme?.alone ? "Finish" : "Next");
    setAttribute(next, "disabled", isLast && programme?.alone);
    close.hidden = Boolean(programme?.alone);
    setAttribute(back, "disabled", place === 0);
    if (programme !== dotted) {
      const dot = (/** @type {string} */ title, /** @type {number} */ each) =>
        html("button", { "aria-label": title, title, onclick: () => talks.show(each) });
      fill(dots, ...scenes.map(({ id, slide }, each) => dot(slide.title || id, each)));
    }
    dotted = programme;
    for (const [each, dot] of [...dots.children].entries())
      setAttribute(dot, "aria-current", each === place && "step");
  });
  return { steering, link };
}

/** The slide's words, which a follower has too, and the speaker's buttons. @param {Store} store @param {TalkPlayer} talks */
export function mountCard(store, talks) {
  const [title, text] = [html("h2"), html("div", { class: "words" })];
  const { steering, link } = steeringOf(talks);
  link.hidden = true;
  const card = html(
    "section",
    { class: "tour", "aria-label": "Guided tour", "data-testid": "tour", hidden: true },
    html("div", { "aria-live": "polite" }, html("div", { class: "scene-title" }, title, link), text),
    steering,
  );
  part("story").append(card);
  /** @type {Slide | null} */
  let shown = null;

  store.watch(["tour", "slide", "following"], async (state) => {
    const slide = slideOf(state);
    steering.hidden = state.following;
    setAttribute(card, "data-scene", state.tour);
    if (slide === shown) return;
    shown = slide;
    card.hidden = !slide;
    if (!slide) return;
    // Without its libraries, the text is shown as it was typed.
    const typesetting = await import("./typesetting.js").catch(() => null);
    if (slide !== shown) return;
    fill(title, ...(typesetting?.typesetHeading(slide.title) ?? [slide.title]));
    fill(text, ...(typesetting?.typesetText(slide.text) ?? [slide.text]));
    // Long text scrolls, and then needs the keyboard too.
    setAttribute(text, "tabindex", text.scrollHeight > text.clientHeight + 4 && 0);
  });
}
