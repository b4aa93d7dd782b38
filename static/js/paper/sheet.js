// What the pages of the claims and of the chart share.
import { SunMoon } from "lucide";
import { query } from "../core/address.js";
import { Commands } from "../core/commands.js";
import { Connection } from "../core/connection.js";
import { part } from "../ui/dom.js";
import { commandButton } from "../ui/shell.js";
import { toggleTheme } from "../ui/theme.js";

export const OFFLINE = "The connection to the server is lost. Trying again…";
export const COMPILING = "Compiling the engine. Only the first start takes this long.";

/** Bring the bar to life, and connect. @param {() => void} cancel What Escape does. */
export function mountSheet(cancel) {
  const commands = new Commands();
  const theme = { id: "theme", title: "Light or dark", keys: ["D"], icon: SunMoon, run: toggleTheme };
  part("tools-page").append(commandButton(commands.add({ ...theme, group: "View" })));
  commands.add({ id: "cancel", title: "Cancel", group: "View", keys: ["Escape"], run: cancel });
  document.body.classList.toggle("embedded", new URLSearchParams(location.search).get("embed") === "1");
  return new Connection();
}

/** Set these words of the address, and keep the others. @param {Parameters<typeof query>[0]} words */
export function setWords(words) {
  const present = Object.fromEntries(new URLSearchParams(location.search));
  history.replaceState(null, "", query({ ...present, ...words }));
}
