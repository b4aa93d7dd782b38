/** @import { Command } from "../core/commands.js" */
/** @import { Catalog, Method, OfferedFamily } from "../core/types.js" */
/** @import { Entry } from "./entries.js" */
import {
  ChartLine,
  Cog,
  Dices,
  Flag,
  GraduationCap,
  LayoutGrid,
  ListChecks,
  Play,
  Save,
  Waypoints,
} from "lucide";
import { query } from "../core/address.js";
import { http } from "../core/requests.js";
import { firstGame } from "../families/about.js";
import { capitalised, counted } from "../ui/words.js";
import { matching } from "./matching.js";

const PAGES = [
  { name: "main", path: "/", title: "Watch a run", icon: Play },
  { name: "paper", path: "/paper", title: "Claims of the paper", icon: ListChecks },
  { name: "growth", path: "/growth", title: "Growth chart", icon: ChartLine },
  { name: "race", path: "/race", title: "Race", icon: Flag },
  { name: "atlas", path: "/atlas", title: "Atlas", icon: LayoutGrid },
];
/** As in "zadeh 5", "zadeh:5", "Zadeh's counter, n = 5" and "G5". */
const SIZED = /^(.*?\p{L})(?:[\s,]+n\s*=)?[\s:_]*(\d+)$/u;
const RANDOM = /^random(?:[\s:]+(\d+))?(?:[\s:]+(\d+))?$/i;

/**
 * @typedef {object} Ways How a page opens what is found.
 * @property {(name: string) => unknown} game
 * @property {(name: string) => unknown} tour
 * @property {(method: Method) => unknown} [method] Runs the game on screen by a policy or an algorithm.
 */

/** @type {Ways} */
const ON_THE_MAIN_PAGE = {
  game: (game) => location.assign(`/${query({ game })}`),
  tour: (tour) => location.assign(`/${query({ tour })}`),
};

/** The games, tours, algorithms and pages that a server offers. */
export class Places {
  /** @type {{game: string, title: string, nodes: number}[]} */
  saved = [];

  /** @param {Catalog} catalog @param {Partial<Ways>} [ways] */
  constructor(catalog, ways) {
    this.catalog = catalog;
    this.ways = { ...ON_THE_MAIN_PAGE, ...ways };
  }

  /** A command for each other page. @returns {Command[]} */
  get pages() {
    return PAGES.filter(({ path }) => path !== location.pathname).map(({ name, path, title, icon }) => ({
      id: `page-${name}`,
      title,
      icon,
      group: "Pages",
      run: () => location.assign(path),
    }));
  }

  async fetchSaved() {
    this.saved = (await http("GET", "/api/games")).games;
  }

  /** @param {string} game @param {string} title @param {Partial<Entry>} [more] @returns {Entry} */
  #game(game, title, more) {
    return { title, kind: game, words: game, icon: Waypoints, run: () => this.ways.game(game), ...more };
  }

  /** @param {OfferedFamily} family @param {number} [n] */
  #member(family, n) {
    const { name, title, minSize, maxSize } = family;
    const words = family === this.catalog.families[0] ? `${name} Gn` : name;
    if (n === undefined) return this.#game(firstGame(family), title, { words });
    const obstacle = n < minSize || n > maxSize ? `Its n goes from ${minSize} to ${maxSize}.` : "";
    return this.#game(`${name}:${n}`, `${title}, n = ${n}`, { words, obstacle });
  }

  /** All that has a name. @returns {Entry[]} */
  named() {
    const { families, gallery, methods } = this.catalog;
    const ofNoFamily = gallery.filter(({ name }) => !families.some((each) => firstGame(each) === name));
    return [
      ...this.saved.map(({ game, title, nodes }) =>
        this.#game(game, title || "Untitled game", { kind: `Saved, ${counted(nodes, "node")}`, icon: Save }),
      ),
      ...families.map((family) => this.#member(family)),
      ...ofNoFamily.map(({ name, title }) => this.#game(name, title)),
      ...families.map(({ name, title }) => ({
        title: `Tour: ${title}`,
        kind: "Tour",
        words: `tour ${name}`,
        icon: GraduationCap,
        run: () => this.ways.tour(name),
      })),
      ...(this.ways.method ? methods : []).map((method) => ({
        title: capitalised(method.title),
        kind: method.policy ? "Policy" : "Algorithm",
        words: method.name,
        icon: Cog,
        run: () => this.ways.method?.(method),
      })),
    ];
  }

  /** The built-ins of the size that the text asks for. @param {string} text @returns {Entry[]} */
  sized(text) {
    const typed = text.normalize("NFKC").trim();
    const [random, nodes = "12", seed = "0"] = RANDOM.exec(typed) ?? [];
    const title = `A random game of ${counted(Number(nodes), "node")}`;
    if (random) return [this.#game(`random:${nodes}:${seed}`, title, { icon: Dices })];
    const [, name, n] = SIZED.exec(typed) ?? [];
    const members = name ? this.catalog.families.map((family) => this.#member(family, Number(n))) : [];
    return matching(members, name?.replace(/^g$/i, this.catalog.families[0].name) ?? "");
  }
}
