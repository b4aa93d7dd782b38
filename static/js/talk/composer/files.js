// A talk as a file: dropped, served, linked to and downloaded.
/** @import { App } from "../../app/app.js" */
/** @import { Programme, TalkPlayer } from "../player.js" */
/** @import { Games } from "../sections.js" */
/** @import { Desk } from "./desk.js" */

import { query } from "../../core/address.js";
import { base64Of, bytesOf } from "../../core/base64.js";
import { http, Refused, refusalOf } from "../../core/requests.js";
import { download } from "../../ui/download.js";
import { recall, remember } from "../../ui/memory.js";
import { clearToasts, showRefusal, toast } from "../../ui/toasts.js";
import { readTalk } from "../file.js";
import { fetchGame } from "../games.js";
import { takeGames, textOf, withGames } from "../sections.js";
import { SERVED } from "./desk.js";
import { gamesNamed } from "./manuscript.js";

const HEAD_BYTES = 2 ** 16;

/** A game may be Markdown too, if it was copied with its code fence. @param {File} file */
async function isTalk(file) {
  const bytes = await file
    .slice(0, HEAD_BYTES)
    .arrayBuffer()
    .catch(() => null);
  if (!bytes) return false;
  const head = textOf(new Uint8Array(bytes));
  if (/\.(md|markdown)$/i.test(file.name)) return !head.trimStart().startsWith("```");
  return /^\s*<!--\s*talk version|^## .*\n\s*\S*\bgame=/im.test(head);
}

/** @param {File} file @returns {Promise<string>} */
async function packed(file) {
  return base64Of(await new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).blob());
}

/** The text is as a download would have it, before the games. @param {string | Uint8Array} file */
function unpacked(file) {
  const { text, games } = takeGames(textOf(file), false);
  return { text: Object.keys(games).length ? `${text.trimEnd()}\n` : text, games };
}

/** A file's faults are named by its own lines, among which its games may lie. @param {Desk} desk @param {string | Uint8Array} file @returns {Programme} */
function asInFile({ programme, games }, file) {
  Object.assign(programme.talk, { ...readTalk(file), games });
  return programme;
}

/** @param {Desk} desk @param {TalkPlayer} talks @param {File} file @param {File[]} beside */
async function openFile(desk, talks, file, beside) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const talk = readTalk(bytes);
  clearToasts();
  // The player says why it cannot be played, and the desk stays as it is.
  if (!talk.scenes.length) return talks.play({ talk, prefix: "" });
  const { text, games } = unpacked(bytes);
  for (const other of beside) {
    const names = gamesNamed(text).filter((name) => name.split("/").at(-1) === other.name);
    for (const name of names) games[name] = await packed(other);
    if (!names.length) toast("notice", `No scene names ${other.name}, so it was not opened.`);
  }
  await desk.receive(text, games);
  await talks.play(asInFile(desk, bytes));
}

/** @param {Desk} desk */
async function openServed(desk) {
  const key = /^#key=([\w-]+)/.exec(location.hash)?.[1] ?? recall("talk-key");
  remember("talk-key", key);
  /** @type {{file: string, games: Games}} */
  const served = await http("GET", `/api/talk${query({ key })}`);
  const bytes = bytesOf(atob(served.file));
  const { text, games } = unpacked(bytes);
  desk.lay(SERVED, text, { ...games, ...served.games });
  asInFile(desk, bytes);
}

/** @param {Desk} desk */
export async function downloadTalk({ text, games, programme }) {
  /** @type {Games} */
  const carried = {};
  for (const name of gamesNamed(text)) {
    try {
      if (Object.hasOwn(games, name)) carried[name] = games[name];
      else if (name.startsWith("saved:") && !isLinked(programme, name)) carried[name] = await fetchGame(name);
    } catch (error) {
      showRefusal(`The download lacks the game ${name}`, refusalOf(error));
    }
  }
  const file = new Blob([withGames(text, carried)], { type: "text/markdown" });
  download(`${programme.talk.title || "talk"}.md`, file);
}

/** Whether each scene of this game is a link that holds it. @param {Programme} programme @param {string} name */
function isLinked({ talk }, name) {
  const own = talk.scenes.filter(
    ({ directions }) => new URLSearchParams(directions.search).get("game") === name,
  );
  return own.length > 0 && own.every(({ directions }) => directions.data);
}

/** @param {App} app @param {TalkPlayer} talks @param {Desk} desk @param {Promise<unknown>} reopened */
export function mountFiles({ fileHandlers }, talks, desk, reopened) {
  fileHandlers.push(async (files) => {
    const kinds = await Promise.all(files.map(isTalk));
    const beside = files.filter((_, place) => !kinds[place]);
    await reopened;
    for (const file of files.filter((_, place) => kinds[place])) await openFile(desk, talks, file, beside);
    return kinds.includes(true);
  });

  talks.finders.push(async (word) => {
    const [id, scene] = word.split(".");
    if (id !== SERVED && !id.startsWith("my-")) return null;
    await reopened;
    try {
      if (id === SERVED) await openServed(desk);
      else if (id !== desk.id && !(await desk.open(id)))
        throw new Refused({
          code: "bad-input",
          message: "another browser has it; download it there, and drop the file here",
        });
    } catch (error) {
      showRefusal("The talk cannot be opened", refusalOf(error));
      return { programme: { talk: readTalk(""), prefix: "" }, place: -1 };
    }
    const { programme } = desk;
    if (!programme.talk.scenes.length) talks.play(programme);
    const place = programme.talk.scenes.findIndex((each) => !scene || each.id === scene);
    // The file may have changed since the link was made.
    return id === SERVED && programme.talk.scenes.length
      ? { programme, place: Math.max(place, 0), anew: true }
      : { programme, place };
  });
}
