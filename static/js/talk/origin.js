// Where the user was when a talk began. The tab keeps it, so that a reload does not lose the way back.
/** @import { App } from "../app/app.js" */
/** @import { State } from "../core/types.js" */
import { readAddress, writeAddress } from "../core/address.js";
import { recall, remember } from "../ui/memory.js";

/** @typedef {Pick<State, "playing" | "panel" | "tool"> & {address: string}} Origin */

const KEY = "before-talk-1";

/** Null if the talk was opened by its link. @param {State} state @returns {Origin | null} */
export function markOrigin(state) {
  const { frame, tour, playing, panel, tool } = state;
  const origin = frame && !tour ? { address: writeAddress(state), playing, panel, tool } : null;
  remember(KEY, JSON.stringify(origin), "sessionStorage");
  return origin;
}

/** @returns {Origin | null} */
export const recallOrigin = () => JSON.parse(recall(KEY, "sessionStorage") ?? "null");

export const forgetOrigin = () => remember(KEY, null, "sessionStorage");

/** @param {Origin} origin @param {App} app */
export async function returnTo({ address, playing, panel, tool }, { player, commands }) {
  const { run, iteration, focus, view: look } = readAddress(address, "");
  const { view, layout, unfolded, layers, speed, selection } = look;
  // The other tools have sessions of their own, which the talk has ended.
  const aside = tool === "select" || tool === "hand" ? { tool, panel } : {};
  const arriving = { view, layout, unfolded, layers, speed, selection, ...aside };
  const outcome = await player.load(run, { iteration, focus, playing, arriving });
  if (outcome === "shown" && tool === "edit") commands.find("edit")?.run();
}
