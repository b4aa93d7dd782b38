/** @import { App } from "../app/app.js" */
/** @import { Catalog, Opened, Point, Scene } from "../core/types.js" */

import { Dices } from "lucide";
import { DEFAULT_RUN } from "../core/store.js";
import { boxAround } from "../geometry/boxes.js";
import { iconButton } from "../ui/controls.js";
import { html, setAttribute, setText, svg } from "../ui/dom.js";
import { grouped } from "../ui/words.js";

const MAX_RANDOM_NODES = 1_000_000;
const SEEDS_TO_DRAW = 10_000;
/** A thumbnail's size, and that of a node in it. */
const [WIDTH, HEIGHT, DOT] = [96, 44, 3.4];

/**
 * On a phone the panel covers the graph, so it makes way for the game that was chosen.
 * @param {App} app
 * @param {string} game
 */
export function choose(app, game) {
  if (matchMedia("(max-width: 820px)").matches) app.intents.closePanel();
  app.intents.openGame(game);
}

/** @param {App} app @param {string} game @param {string} kind @param {...(Node | string)} content */
function gameButton(app, game, kind, ...content) {
  const button = html(
    "button",
    { class: kind, "data-game": game, onclick: () => choose(app, game) },
    ...content,
  );
  app.store.watch(["run"], ({ run }) => setAttribute(button, "aria-current", run.game === game && "true"));
  return button;
}

/** @param {string} label @param {number} value @param {number} min @param {number} max */
function numberField(label, value, min, max) {
  const input = html("input", { type: "number", value, min, max, step: 1, required: true });
  return { input, element: html("label", { class: "field" }, label, input) };
}

/** @param {() => void} submit @param {...Node} content */
function form(submit, ...content) {
  /** @param {SubmitEvent} event */
  const onsubmit = (event) => {
    event.preventDefault();
    submit();
  };
  return html("form", { class: "row", onsubmit }, ...content, html("button", { class: "button" }, "Show"));
}

/** @param {App} app */
function counters(app) {
  const { input, element } = numberField("n", 3, 1, app.catalog.maxBits);
  const facts = html("small", { class: "grows" });
  function describe() {
    const bits = input.validity.valid && BigInt(input.valueAsNumber);
    const text = bits && `${14n * bits + 11n} nodes, ${grouped(13n * 2n ** bits - 9n)} iterations`;
    setText(facts, text || `From 1 to ${app.catalog.maxBits} bits`);
  }
  input.addEventListener("input", describe);
  app.store.watch(["run"], ({ run }) => {
    input.value = /^friedmann:(\d+)$/.exec(run.game)?.[1] ?? input.value;
    describe();
  });
  const offered = app.catalog.gallery.filter(({ name }) => name.startsWith("friedmann:"));
  const quick = offered.map(({ name }) =>
    gameButton(app, name, "button quick", html("span", {}, "G", html("sub", {}, name.split(":")[1]))),
  );
  return [
    html("h3", {}, "Friedmann's counter"),
    html("div", { class: "row" }, ...quick),
    form(() => choose(app, `friedmann:${input.valueAsNumber}`), element, facts),
  ];
}

/** @param {Scene} scene */
function sketch({ nodes, edges }) {
  /** @type {Point[]} */
  const positions = nodes.map(({ position }) => position ?? [0, 0]);
  const { left, top, right, bottom } = boxAround(positions, 1);
  const points = positions.map(([x, y]) => [
    ((x - left) / (right - left)) * WIDTH,
    ((y - top) / (bottom - top)) * HEIGHT,
  ]);
  return [
    svg("path", { d: edges.map(([source, target]) => `M${points[source]}L${points[target]}`).join("") }),
    ...points.map(([x, y], place) =>
      nodes[place].owner
        ? svg("rect", { x: x - DOT, y: y - DOT, width: 2 * DOT, height: 2 * DOT, rx: 1 })
        : svg("circle", { cx: x, cy: y, r: DOT + 0.3 }),
    ),
  ];
}

/** @param {App} app @param {string} heading @param {Catalog["gallery"]} games */
function tiles(app, heading, games) {
  const items = games.map(({ name, title, summary }) => {
    const picture = svg("svg", { viewBox: `-5 -5 ${WIDTH + 10} ${HEIGHT + 10}`, "aria-hidden": "true" });
    app.source.stream(
      { op: "open", run: { ...DEFAULT_RUN, game: name } },
      { end: (/** @type {Opened} */ { scene }) => picture.append(...sketch(scene)) },
    );
    const button = gameButton(app, name, "tile", picture, title);
    button.title = summary;
    return html("li", {}, button);
  });
  const about = html("small");
  app.store.watch(["run"], ({ run }) => {
    setText(about, games.find(({ name }) => name === run.game)?.summary ?? "");
  });
  return [html("h3", {}, heading), html("ul", { class: "tiles" }, ...items), about];
}

/** @param {App} app */
function randomGames(app) {
  const size = numberField("Nodes", 12, 1, MAX_RANDOM_NODES);
  const seed = numberField("Seed", 0, 0, Number.MAX_SAFE_INTEGER);
  const show = () => choose(app, `random:${size.input.valueAsNumber}:${seed.input.valueAsNumber}`);
  function roll() {
    seed.input.value = String(Math.floor(Math.random() * SEEDS_TO_DRAW));
    if (size.input.reportValidity()) show();
  }
  app.store.watch(["run"], ({ run }) => {
    const [, nodes, drawn = "0"] = /^random:(\d+)(?::(\d+))?$/.exec(run.game) ?? [];
    if (nodes) [size.input.value, seed.input.value] = [nodes, drawn];
  });
  const dice = iconButton("Another seed", Dices, roll, { type: "button" });
  return [html("h3", {}, "A random game"), form(show, size.element, seed.element, dice)];
}

/** The built-in games. @param {App} app */
export function buildGallery(app) {
  const drawn = app.catalog.gallery.filter(({ name }) => !/^(friedmann|random):/.test(name));
  /** @param {{name: string}} game */
  const teaches = ({ name }) => name.startsWith("example:");
  return [
    ...counters(app),
    ...tiles(
      app,
      "The paper's gadgets",
      drawn.filter((game) => !teaches(game)),
    ),
    ...tiles(app, "Games that teach one thing", drawn.filter(teaches)),
    ...randomGames(app),
  ];
}
