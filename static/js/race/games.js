/** @import { Race } from "./race.js" */
import { query, runWords } from "../core/address.js";
import { button, cardWords } from "../ui/controls.js";
import { html, setAttribute } from "../ui/dom.js";
import { methodNamed, usualPair, wordsOf } from "./rivals.js";

/** The panel that chooses the game to race on. @param {Race} race */
export function mountGames(race) {
  /** The two sides stay, unless the game traps another rule than the last did. @param {string} game */
  function choose(game) {
    const [before, { first, versus }] = [race.store.state.run.game, game].map((name) =>
      usualPair(race.catalog, { game: name }),
    );
    const method = first !== before.first && methodNamed(race.catalog, first);
    if (method) race.intents.raceAgainst(versus);
    race.intents.changeRun({ game, parity: "", ...(method && wordsOf(method)) }, { playing: true });
  }

  /** @param {HTMLElement} body */
  function build(body) {
    const cards = race.catalog.gallery.map(({ name, title, summary }) => {
      const onclick = () => choose(name);
      return html("li", {}, button(cardWords(title, summary), onclick, { class: "pick" }));
    });
    const back = html("a", {}, "the main page");
    race.store.watch(["run"], ({ run }) =>
      setAttribute(back, "href", `/${query(runWords(race.runsOf(run)[0]))}`),
    );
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
