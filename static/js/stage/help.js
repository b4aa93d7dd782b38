/** @import { Page } from "../app/page.js" */
/** @import { Command, Commands } from "../core/commands.js" */
import { CircleHelp } from "lucide";
import { keyName } from "../core/commands.js";
import { openDialog } from "../ui/dialog.js";
import { html } from "../ui/dom.js";
import { THEME_COMMAND } from "../ui/shell.js";

/** @param {Command} command */
const row = ({ title, keys = [] }) =>
  html(
    "div",
    {},
    html("dt", {}, title),
    html("dd", {}, ...keys.slice(0, 2).map((key) => html("kbd", {}, keyName(key)))),
  );

/** The table of keys, written from the commands themselves. @param {Commands} commands */
function showKeys(commands) {
  const keyed = commands.all.filter(({ keys }) => keys?.length);
  const groups = [...new Set(["Playback", ...keyed.map(({ group }) => group)])];
  const sections = groups.map((name) =>
    html(
      "section",
      {},
      html("h3", {}, name),
      html("dl", {}, ...keyed.filter(({ group }) => group === name).map(row)),
    ),
  );
  openDialog("Keys", html("div", { class: "keys" }, ...sections));
}

/** @param {Page} page */
export function mountHelp({ shell, commands }) {
  shell.addTool("page", THEME_COMMAND);
  shell.addTool("page", {
    id: "help",
    title: "Keys",
    group: "View",
    keys: ["?"],
    icon: CircleHelp,
    run: () => showKeys(commands),
  });
}
