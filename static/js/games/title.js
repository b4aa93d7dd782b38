/** @import { Page } from "../app/page.js" */
/** @import { RunSpec } from "../core/types.js" */
import { ChevronDown, Minus, Plus } from "lucide";
import { memberOf } from "../families/registry.js";
import { button } from "../ui/controls.js";
import { fill, html, icon, part, setAttribute, setText } from "../ui/dom.js";
import { commandButton } from "../ui/shell.js";
import { runDetails } from "../ui/words.js";

/** The game and the run at the head of the page; each opens the panel that changes it. @param {Page} page */
export function mountTitle(page) {
  const { store, player, intents, shell, commands, catalog } = page;
  const [game, how] = [html("span", { "data-testid": "title" }), html("span")];
  /** @param {string} panel @param {HTMLElement} text @param {string} title */
  const opener = (panel, text, title) =>
    button([text, icon(ChevronDown)], () => shell.toggle(panel), {
      class: `opener ${panel}`,
      title,
      "data-command": panel,
    });

  /** The next larger or smaller game of a run's family, if there is one. @param {RunSpec} run @param {number} by */
  function resized(run, by) {
    const member = memberOf(run.game, catalog.families);
    if (!member) return null;
    const [{ name, minSize, maxSize }, n] = [member.family, member.n + by];
    return n >= minSize && n <= maxSize && `${name}:${n}`;
  }
  /** @param {number} by */
  function resize(by) {
    const game = resized(player.run, by);
    if (game) intents.changeRun({ game });
  }
  const [fewer, more] = [
    { id: "fewer-bits", title: "One bit fewer", keys: ["<"], icon: Minus, run: () => resize(-1) },
    { id: "more-bits", title: "One bit more", keys: [">"], icon: Plus, run: () => resize(1) },
  ].map((command) => commandButton(commands.add({ ...command, group: "Playback" })));
  fill(
    part("title"),
    opener("games", game, "Choose or open a game (O)"),
    fewer,
    more,
    opener("run", how, "Algorithm, policy, start and transformation (R)"),
  );

  store.watch(["run", "opened", "extras"], ({ run, opened }) => {
    const title = opened?.title || (opened ? "Untitled game" : "Games");
    // Where the room is short, a family's name is cut, and not its n.
    const [name, size] = title.split(/(?=, n = \d+(?: \(edited\))?$)/);
    fill(game, html("span", {}, name), size && html("span", { class: "size" }, size));
    setText(how, [page.runTitle(run), ...runDetails(run, opened?.parity)].filter(Boolean).join(" · "));
    fewer.hidden = more.hidden = !memberOf(run.game, catalog.families);
    setAttribute(fewer, "disabled", !resized(run, -1));
    setAttribute(more, "disabled", !resized(run, 1));
    if (opened) document.title = `${title} · ParityScope`;
  });
}
