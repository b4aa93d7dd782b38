/** @import { Race } from "./race.js" */
import { query, runWords } from "../core/address.js";
import { button, cardWords } from "../ui/controls.js";
import { html, setAttribute } from "../ui/dom.js";
import { usualPair } from "./rivals.js";

/** The panel that chooses the game to race on. @param {Race} race */
export function mountGames(race) {
  /** The two policies stay, unless the game traps another rule than the last did. @param {string} game */
  function choose(game) {
    const [before, { policy, versus }] = [race.store.state.run.game, game].map((name) =>
      usualPair(race.catalog, { game: name }),
    );
    const stay = policy === before.policy;
    if (!stay) race.intents.raceAgainst(versus);
    race.intents.changeRun({ game, parity: "", ...(stay ? {} : { policy }) }, { playing: true });
  }

  /** @param {HTMLElement} body */
  function build(body) {
    const cards = race.catalog.gallery.map(({ name, title, summary }) => {
      const onclick = () => choose(name);
      return html("li", {}, button(cardWords(title, summary), onclick, { class: "pick" }));
    });
    const back = html("a", {}, "the main page");
    race.store.watch(["run"], ({ run }) => setAttribute(back, "href", `/${query(runWords(run))}`));
    body.append(
      html(
        "p",
        { class: "quiet" },
        "To race on a game of your own, open it in ",
        back,
        " and press ",
        html("kbd", {}, "P"),
        ".",
      ),
      html("ul", {}, ...cards),
    );
  }
  race.shell.addPanel({ id: "games", title: "Games", key: "O", build });
}
