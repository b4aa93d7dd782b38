/** @import { App } from "../app/app.js" */
/** @import { Catalog, Opened, Point, Scene } from "../core/types.js" */
import { Dices } from "lucide";
import { DEFAULT_RUN } from "../core/store.js";
import { caveat, closedForm, firstGame, iterationsAt } from "../families/about.js";
import { memberOf } from "../families/registry.js";
import { boxAround } from "../geometry/boxes.js";
import { button, cardWords, field, form, iconButton, numberInput } from "../ui/controls.js";
import { html, isNarrow, refill, setAttribute, setText, svg } from "../ui/dom.js";
import { counted, grouped, sentence } from "../ui/words.js";

/** The sizes that are one click away, beside a family's largest. */
const QUICK_SIZES = [1, 2, 3, 5, 8];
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

/** A button for each family, and one set of controls for the size of that which was shown last. @param {App} app */
function counters(app) {
  const { families } = app.catalog;
  let [family] = families;
  const picks = families.map((each) => {
    const words = cardWords(each.title, each.closedForm && `traps ${each.traps}`);
    return button(words, () => choose(app, firstGame(each)), { class: "tile", title: each.idea });
  });
  const quick = html("div", { class: "row" });
  const { input, element } = numberField("n", 3, family.minSize, family.maxSize);
  const facts = html("small", { class: "grows" });
  const about = html("small", { class: "about-family" });

  const unit = () => app.catalog.methods.find(({ name }) => name === family.traps)?.counts;

  function describeSize() {
    const { nodes, minSize, maxSize } = family;
    if (!input.validity.valid) return setText(facts, `From ${minSize} to ${maxSize} bits`);
    const [n, iterations] = [input.valueAsNumber, iterationsAt(family, input.valueAsNumber)];
    const length = iterations ? `, ${grouped(iterations)} ${unit()}` : "";
    setText(facts, counted(nodes[n - minSize], "node") + length);
  }
  /** @param {number} n @param {boolean} shown */
  function quickButton(n, shown) {
    const game = `${family.name}:${n}`;
    return button(n, () => choose(app, game), {
      class: "button quick",
      "data-game": game,
      "data-key": n,
      "aria-label": `${family.title}, n = ${n}`,
      "aria-current": shown && "true",
    });
  }
  input.addEventListener("input", describeSize);
  app.store.watch(["run"], ({ run }) => {
    const member = memberOf(run.game, families);
    family = member?.family ?? family;
    const { minSize, maxSize, source, idea } = family;
    for (const [place, pick] of picks.entries())
      setAttribute(pick, "aria-current", families[place] === member?.family && "true");
    Object.assign(input, { min: minSize, max: maxSize, value: member?.n ?? input.value });
    describeSize();
    const sizes = [...QUICK_SIZES.filter((n) => n >= minSize && n < maxSize), maxSize];
    refill(quick, html("small", {}, "Bits"), ...sizes.map((n) => quickButton(n, n === member?.n)));
    const length = html("p", {}, `${idea} ${sentence(`${unit()}: ${closedForm(family)}`)}`);
    refill(about, ...(source ? [length, html("p", {}, `${source}. ${caveat(family)}`)] : []));
  });
  return [
    html(
      "h3",
      { class: "with-link" },
      "Counters",
      html("a", { href: "/atlas" }, "Compare them in the atlas"),
    ),
    html("ul", { class: "tiles families" }, ...picks.map((pick) => html("li", {}, pick))),
    quick,
    showForm(() => choose(app, `${family.name}:${input.valueAsNumber}`), element, facts),
    html("details", {}, html("summary", {}, "Its idea and its source"), about),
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
  const { gallery } = app.catalog;
  const examples = gallery.filter(({ name }) => name.startsWith("example:"));
  const gadgets = gallery.filter(({ name }) => !name.includes(":"));
  return [
    ...counters(app),
    ...tiles(app, "The paper's gadgets", gadgets),
    ...tiles(app, "Games that teach one thing", examples),
    ...randomGames(app),
  ];
}
