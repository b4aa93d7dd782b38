/** @import { App } from "../app/app.js" */
/** @import { Catalog, Opened, Point, Scene } from "../core/types.js" */
import { Dices } from "lucide";
import { DEFAULT_RUN } from "../core/store.js";
import { familyNamed, memberOf } from "../families/registry.js";
import { boxAround } from "../geometry/boxes.js";
import { button, field, form, iconButton, numberInput } from "../ui/controls.js";
import { html, isNarrow, setAttribute, setText, svg } from "../ui/dom.js";
import { grouped } from "../ui/words.js";

const FIRST_SIZE = 3;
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
  if (isNarrow()) app.intents.closePanel();
  app.intents.openGame(game);
}

/** @param {App} app @param {string} game @param {string} kind @param {...(Node | string)} content */
function gameButton(app, game, kind, ...content) {
  const element = button(content, () => choose(app, game), { class: kind, "data-game": game });
  app.store.watch(["run"], ({ run }) => setAttribute(element, "aria-current", run.game === game && "true"));
  return element;
}

/** @param {string} label @param {number} value @param {number} min @param {number} max */
function numberField(label, value, min, max) {
  const input = numberInput(min, max, { value });
  return { input, element: field(label, input) };
}

/** @param {() => void} submit @param {...Node} content */
const showForm = (submit, ...content) =>
  form({ class: "row" }, submit, ...content, html("button", { class: "button" }, "Show"));

/** @param {App} app @param {Catalog["families"][number]} offered */
function familySection(app, { name, title, minSize, maxSize }) {
  const family = familyNamed(name);
  if (!family) return [];
  /** @param {string} game */
  const sizeOf = (game) => (memberOf(game)?.family === family ? memberOf(game)?.n : undefined);
  const { input, element } = numberField("n", Math.max(FIRST_SIZE, minSize), minSize, maxSize);
  const facts = html("small", { class: "grows" });
  function describe() {
    const size = input.validity.valid && family?.size(BigInt(input.valueAsNumber));
    const text = size && `${grouped(size.nodes)} nodes, ${grouped(size.iterations)} iterations`;
    setText(facts, text || `From ${minSize} to ${maxSize} bits`);
  }
  input.addEventListener("input", describe);
  app.store.watch(["run"], ({ run }) => {
    input.value = String(sizeOf(run.game) ?? input.value);
    describe();
  });
  const quick = app.catalog.gallery
    .filter((game) => sizeOf(game.name))
    .map(({ name: game }) =>
      gameButton(app, game, "button quick", html("span", {}, family.letter, html("sub", {}, sizeOf(game)))),
    );
  return [
    html("h3", {}, title),
    html("div", { class: "row" }, ...quick),
    showForm(() => choose(app, `${name}:${input.valueAsNumber}`), element, facts),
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
    const tile = gameButton(app, name, "tile", picture, title);
    tile.title = summary;
    return html("li", {}, tile);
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
  return [html("h3", {}, "A random game"), showForm(show, size.element, seed.element, dice)];
}

/** The built-in games. @param {App} app */
export function buildGallery(app) {
  const { gallery, families } = app.catalog;
  const examples = gallery.filter(({ name }) => name.startsWith("example:"));
  const gadgets = gallery.filter(({ name }) => !name.includes(":"));
  return [
    ...families.flatMap((family) => familySection(app, family)),
    ...tiles(app, "The paper's gadgets", gadgets),
    ...tiles(app, "Games that teach one thing", examples),
    ...randomGames(app),
  ];
}
