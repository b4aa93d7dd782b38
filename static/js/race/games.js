/** @import { Race } from "./race.js" */
import { query, runWords } from "../core/address.js";
import { button, cardWords } from "../ui/controls.js";
import { html, setAttribute } from "../ui/dom.js";

/** The panel that chooses the game to race on. @param {Race} race */
export function mountGames(race) {
  /** @param {HTMLElement} body */
  function build(body) {
    const cards = race.catalog.gallery.map(({ name, title, summary }) => {
      const onclick = () => race.intents.changeRun({ game: name, parity: "" }, { playing: true });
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
