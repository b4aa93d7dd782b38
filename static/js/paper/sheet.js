import { readCatalog } from "../app/page.js";
import { mountBar } from "../bar/bar.js";
import { mountPicker } from "../bar/picker.js";
import { Places } from "../bar/places.js";
import { query } from "../core/address.js";
import { Commands } from "../core/commands.js";
import { Connection } from "../core/connection.js";

/** Bring the bar to life, and connect. @param {() => void} cancel What Escape does. */
export function mountSheet(cancel) {
  const commands = new Commands();
  commands.add({ id: "cancel", title: "Cancel", group: "View", keys: ["Escape"], run: cancel });
  mountPicker(commands);
  mountBar({ commands }, new Places(readCatalog()));
  document.body.classList.toggle("embedded", new URLSearchParams(location.search).get("embed") === "1");
  return new Connection();
}

/** Set these words of the address, and keep the others. @param {Parameters<typeof query>[0]} words */
export function setWords(words) {
  const present = Object.fromEntries(new URLSearchParams(location.search));
  history.replaceState(null, "", query({ ...present, ...words }));
}
