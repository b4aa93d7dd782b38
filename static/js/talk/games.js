// The games that a talk carries: fetching them from the server, and handing them to another.
/** @import { Talk, TalkScene } from "./file.js" */
import { query, readAddress } from "../core/address.js";
import { http, Refused } from "../core/requests.js";

/** What the server has called each game, by its data. @type {Map<string, string>} */
const handed = new Map();

/** A saved game, or one that is being edited, as a talk carries it. @param {string} game @returns {Promise<string>} */
export const fetchGame = async (game) => (await http("GET", `/api/talk/games/${game}`)).data;

/** @param {string} data @param {string} route @returns {Promise<string>} The game's name on the server. */
async function hand(data, route) {
  const name = handed.get(data);
  // A server that was restarted has forgotten it.
  if (name && (await http("GET", `/api/talk/held/${name}`)).held) return name;
  const { game } = await http("POST", route, data);
  handed.set(data, game);
  return game;
}

/** Whether the scene's game comes with the talk. @param {Talk} talk @param {TalkScene} scene */
export const isCarried = ({ games }, { directions }) =>
  Boolean(directions.data) || Object.hasOwn(games, readAddress(directions.search, "").run.game);

/**
 * A scene's address on this server, which by then has the scene's game.
 * @param {Talk} talk
 * @param {TalkScene} scene
 * @param {string} game What to show if the scene names none.
 * @throws {Refused}
 */
export async function addressOf(talk, scene, game) {
  const { search, data } = scene.directions;
  const address = readAddress(search, game);
  const name = address.run.game;
  if (!isCarried(talk, scene)) return address;
  try {
    address.run.game = await (data
      ? hand(data, "/api/links")
      : hand(talk.games[name], `/api/talk/games${query({ name })}`));
  } catch (error) {
    if (!(error instanceof Refused && error.refusal.line)) throw error;
    const { code, line, message } = error.refusal;
    throw new Refused({ code, message: `line ${line} of the game ${name}: ${message}` });
  }
  return address;
}
