/** @import { App } from "../app/app.js" */
/** @import { ListedNode } from "../inspector/chip.js" */
/** @import { Match } from "./match.js" */
/** @import { Words } from "./verdict.js" */
import { MapPin, RotateCcw, Undo2, X } from "lucide";
import { ask, refusalOf } from "../core/requests.js";
import { nodeChip } from "../inspector/chip.js";
import { button, form, iconButton, option, radio, segments } from "../ui/controls.js";
import { fill, html, icon, part, setText } from "../ui/dom.js";
import { COMPILING, grouped, nodeName, sentence } from "../ui/words.js";
import { aim, decision, lesson } from "./verdict.js";

export const NUMBERED_CHOICES = 9;
const LONGEST_TRAIL = 60;

/** @param {Words} words */
const spoken = (words) => words.map((word) => (typeof word === "string" ? word : nodeName(word)));

/** Above the graph, the side and the buttons; below it, the path so far and what is to be done. */
export class PlayBar {
  #aim = html("span", { class: "grows aim" });
  #trail = html("ol", {
    class: "trail",
    "aria-label": "The play so far",
    tabindex: 0,
    "data-testid": "trail",
  });
  #words = html("div", { class: "words", role: "status", "data-testid": "match" });
  #offers = html("div", { class: "offers" });
  #field = html("input", {
    type: "search",
    maxlength: 4000,
    spellcheck: "false",
    placeholder: "Find a node",
    "aria-label": "A node's id or name",
  });
  #finder = form({ class: "field finder" }, () => this.#find(), this.#field);
  #story = html(
    "div",
    { class: "match-story" },
    this.#trail,
    html("div", { class: "turn" }, this.#words, this.#offers),
  );
  /** Whether the next buttons should take the focus, since the keys pressed the last. */
  #byKeys = false;

  /** @param {App} app @param {Match} match @param {{choose: (id: string) => void, leave: () => void}} actions */
  constructor(app, match, { choose, leave }) {
    this.app = app;
    this.match = match;
    this.choose = choose;
    this.sides = [0, 1].map((side) =>
      radio("side", String(side), () => match.begin(match.path[0]?.id, side)),
    );
    const sides = this.sides.map((input, side) =>
      option(input, html("i", { class: "owner", "data-owner": side }), `Player ${side}`),
    );
    this.buttons = [
      { text: "Undo", shape: Undo2, run: () => match.undo() },
      { text: "Play again", shape: RotateCcw, run: () => match.begin(match.path[0]?.id) },
      { text: "Another node", shape: MapPin, run: () => match.begin(undefined) },
    ].map(({ text, shape, run }) =>
      button([icon(shape), html("span", { class: "label" }, text)], run, { title: text, "aria-label": text }),
    );
    const bar = html(
      "div",
      { class: "match-bar", "data-testid": "play-it" },
      segments({ "aria-label": "Your side" }, sides),
      this.#aim,
      html("div", { class: "row" }, ...this.buttons, iconButton("Stop playing", X, leave)),
    );
    part("canvas").before(bar);
    part("story").append(this.#story);
  }

  /** @param {string | undefined} suggested Where to start. */
  show(suggested) {
    const { match } = this;
    const { path, side, begun } = match;
    this.sides[side].checked = true;
    setText(this.#aim, aim(side, this.#parity));
    for (const [place, able] of [match.mayUndo, path.length > 1, begun].entries())
      this.buttons[place].disabled = !able;
    this.#showTrail();
    this.#byKeys ||= this.#offers.matches(":has(:focus-visible)");
    const { words, offers = [] } = this.#turn(suggested);
    const trouble = match.trouble && html("span", { class: "trouble" }, sentence(match.trouble), " ");
    fill(this.#words, trouble, ...words);
    fill(this.#offers, ...offers);
    if (!this.#byKeys || (begun && !match.rest)) return;
    this.#byKeys = false;
    this.#offers.querySelector("button")?.focus();
  }

  get #parity() {
    return this.app.store.state.opened?.parity ?? "max";
  }

  /** @param {string | undefined} suggested @returns {{words: (Node | string)[], offers?: (Node | false)[]}} */
  #turn(suggested) {
    const { match } = this;
    const { path, rest, progress, side } = match;
    const here = path.at(-1);
    if (!match.begun) {
      const { nodes = [], focus } = this.app.graph.geometry?.scene ?? {};
      const node =
        nodes.find(({ id }) => id === suggested) ?? nodes.find(({ id }) => id === focus) ?? nodes[0];
      const start =
        node &&
        button(["Start at ", nodeName(node)], () => this.choose(node.id), { class: "button primary" });
      return { words: ["Click the node to start from, or"], offers: [start ?? false, this.#finder] };
    }
    if (progress) {
      const reached = progress.iteration ? ` Iteration ${grouped(progress.iteration)}.` : "";
      const text = progress.stage === "compiling" ? COMPILING : `The computer is solving the game…${reached}`;
      return { words: [html("i", { class: "spinner" }), text], offers: [this.#cancel] };
    }
    if (!rest || !here) {
      const isOwn = here?.owner === side;
      return {
        words: [here ? html("span", { class: "quiet" }, isOwn ? "Your move…" : "The computer moves…") : ""],
      };
    }
    if (rest.ending) {
      const { winner, slip } = rest.ending;
      const lead = html(
        "b",
        { class: winner === side ? "won" : "lost" },
        winner === side ? "You win. " : "The computer wins. ",
      );
      const why = html("p", {}, lead, ...spoken(decision(path, rest.ending, side, this.#parity)));
      const told = html("p", { class: "lesson" }, ...spoken(lesson(path, rest.ending, side)));
      const next = slip
        ? button(`Back to move ${slip.move}`, () => match.retry(slip.move))
        : button("Swap sides", () => match.begin(path[0].id, 1 - side));
      return { words: [why, told], offers: [next] };
    }
    const offers = rest.choices.map((node, place) =>
      button(
        [place < NUMBERED_CHOICES && html("kbd", {}, place + 1), nodeChip(node)],
        () => this.choose(node.id),
        {
          class: "button offer",
          "data-choice": node.id,
        },
      ),
    );
    const more = rest.degree > offers.length && `, one of ${grouped(rest.degree)}`;
    return {
      words: ["Your move from ", nodeName(here), `${more || ""}:`],
      offers: [Boolean(more) && this.#finder, ...offers],
    };
  }

  #cancel = button("Cancel", () => this.match.undo());

  #showTrail() {
    const { path, rest } = this.match;
    const { cycle = null, decider, slip } = rest?.ending ?? {};
    const first = Math.max(0, path.length - LONGEST_TRAIL);
    /** @param {ListedNode} node @param {number} place */
    const step = (node, place) =>
      html(
        "li",
        {
          class: cycle !== null && place >= cycle ? "on-cycle" : null,
          title: place ? `Move ${place}` : "The start",
        },
        place > 0 &&
          html(
            "span",
            { class: place === slip?.move ? "slipped" : "quiet" },
            place === slip?.move ? "✗" : "→",
          ),
        nodeChip(node, place === decider),
      );
    fill(
      this.#trail,
      first > 0 && html("li", {}, "…"),
      ...path.slice(first).map((node, place) => step(node, first + place)),
    );
    this.#trail.scrollLeft = this.#trail.scrollWidth;
  }

  async #find() {
    const { source, store } = this.app;
    const query = this.#field.value.trim();
    if (!query) return;
    const found = await ask(source, { op: "find-nodes", run: store.state.run, query, count: 1 }).catch(
      refusalOf,
    );
    const id = found.rows?.[0]?.id;
    if (id === undefined) return fill(this.#words, html("span", { class: "trouble" }, "No node matches."));
    this.#field.value = "";
    this.choose(id);
  }
}
