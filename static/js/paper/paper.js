/** @import { IconNode } from "lucide" */
/** @import { App } from "../app/app.js" */
/** @import { RunSpec } from "../core/types.js" */
import { BookOpenCheck, ChartLine, Flag, LayoutGrid, ListChecks, Play } from "lucide";
import { query, runWords } from "../core/address.js";
import { DEFAULT_RUN } from "../core/store.js";
import { memberOf } from "../families/registry.js";
import { button, cardWords } from "../ui/controls.js";
import { html, icon, setAttribute, setText } from "../ui/dom.js";
import { figureView } from "./figure.js";

/** The games behind the paper's figures: the number of the drawing, and of the table. */
const FIGURES = [
  { game: "lane", drawing: 1, table: 2 },
  { game: "simple-cycle", drawing: 3 },
  { game: "stubborn-cycle", drawing: 4, table: 5 },
  { game: "friedmann:3", table: 8 },
];

/** @param {string} href @param {IconNode} shape @param {string} title @param {Node | string} summary */
const linkCard = (href, shape, title, summary) =>
  html("a", { class: "link-card", href }, icon(shape), ...cardWords(title, summary));

/** @param {RunSpec} run */
const raceAddress = (run) => `/race${query(runWords({ ...run, branch: "" }))}`;

/** The panel that leads to the pages about the paper, and shows its figures. @param {App} app */
export function mountPaper(app) {
  const { store, intents, shell, catalog } = app;

  /** @param {(typeof FIGURES)[number]} figure */
  function section({ game, drawing, table }) {
    const { title, summary } = catalog.gallery.find(({ name }) => name === game) ?? { title: game };
    const watch = () =>
      intents.openRun({ ...DEFAULT_RUN, game }, { playing: true, arriving: { view: null } });
    const heading = drawing ? `Figure ${drawing}. ${title}` : title;
    const words = cardWords(heading, summary?.replace(/^Figure \d+\. /, ""));
    return html(
      "section",
      { class: "gadget-figure", "data-game": game },
      button([icon(Play), ...words], watch, { class: "link-card" }),
      table && figureView(app, table),
    );
  }

  /** @param {HTMLElement} body */
  function build(body) {
    const rivals = html("span");
    const race = linkCard("/race", Flag, "Race", rivals);
    const charted = html("span");
    const growth = linkCard("/growth", ChartLine, "Growth", charted);
    const sections = FIGURES.map(section);
    const figures = html("div", {}, ...sections);
    body.append(
      html(
        "nav",
        { "aria-label": "The paper's pages" },
        linkCard("/paper", ListChecks, "Claims", "Each one run, and whether it holds as printed"),
        growth,
        race,
        linkCard("/atlas", LayoutGrid, "Atlas", "Every rule, and the game that traps it"),
      ),
      figures,
    );
    store.watch(["run", "opened", "panel"], ({ run, opened, panel }) => {
      setAttribute(race, "href", raceAddress(run));
      setText(rivals, `Two policies or algorithms side by side on ${opened?.title || "this game"}`);
      const family = memberOf(run.game, catalog.families.slice(1))?.family;
      setAttribute(growth, "href", family ? `/growth?family=${family.name}` : "/growth");
      setText(charted, `${family?.title ?? "Figure 9"}, measured live`);
      const fitting = sections.find(({ dataset }) => dataset.game === run.game);
      if (panel !== "paper" || !fitting || fitting === figures.firstElementChild) return;
      // The others move instead of the fitting one, which may hold the focus.
      figures.append(...sections.filter((other) => other !== fitting));
      body.scrollTo(0, 0);
    });
  }
  shell.addPanel({ id: "paper", title: "The paper", key: "P", icon: BookOpenCheck, build });
}
