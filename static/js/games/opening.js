/** @import { App } from "../app/app.js" */
/** @import { Refusal, RunSpec, Solution } from "../core/types.js" */
import { query } from "../core/address.js";
import { sameGame } from "../core/player.js";
import { http, Refused } from "../core/requests.js";
import { viewOf } from "../core/view.js";
import { playsIn } from "../picture/solution.js";
import { clearToasts, toast } from "../ui/toasts.js";
import { COMPILING, grouped, sentence } from "../ui/words.js";
import { Busy } from "./busy.js";
import { followLink, linkIn } from "./links.js";

const MEGABYTE = 2 ** 20;

/** @param {number} bytes */
const sizeInWords = (bytes) =>
  bytes % MEGABYTE ? `${grouped(bytes)} bytes` : `${grouped(bytes / MEGABYTE)} MB`;

/** Refuse what is not worth sending. @param {File} file */
async function check(file) {
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch {
    throw new Refused({ code: "bad-file", message: "it is a folder, or the browser may not open it" });
  }
  if (file.size <= MEGABYTE) return;
  const { bytes } = await http("GET", "/api/limits");
  if (file.size > bytes) {
    const message = `the file is larger than ${sizeInWords(bytes)}, which is the limit`;
    throw new Refused({ code: "too-large", message });
  }
}

/** The reader of a large file has to wait for the compiler. @param {Busy} busy @param {string} name */
async function sayReading(busy, name) {
  busy.say(`Reading ${name}…`);
  const health = await http("GET", "/health").catch(() => null);
  if (health?.engine === "compiling") busy.say(`Reading ${name}… ${COMPILING}`);
}

/**
 * What to write above a refusal.
 * @param {string} name
 * @param {Refusal} refusal
 */
export const refusalTitle = (name, { code }) =>
  code === "bad-solution"
    ? `${name} is a solution, not a game, and does not fit the game on screen`
    : `${name} cannot be read`;

/** @param {App} app @param {Solution} solution @param {RunSpec} run The run that it was dropped on. */
function showSolution({ store, intents }, solution, run) {
  intents.showSolution(null);
  const [{ opened }, view] = [store.state, viewOf(store.state)];
  if (!opened || !sameGame(store.state.run, run)) {
    toast("notice", `The game changed while ${solution.name} was verified. Drop it again.`);
    return true;
  }
  intents.clearStage();
  const lacksPlays = view === "plays" && solution.scene.focus === null && !playsIn(solution, opened.parity);
  if (view === "game" || lacksPlays) intents.showView("graph");
  intents.showSolution(solution);
  return true;
}

/** Sends files to the server. A game, or a link to one, comes on screen; a solution is verified against the game there. */
export class Opener {
  /** @type {Busy | null} The newest file's banner; the answers for earlier files are dropped. */
  #busy = null;

  /** @param {App} app */
  constructor(app) {
    this.app = app;
  }

  /**
   * @param {File} file
   * @returns {Promise<boolean>} Whether it is on screen. A refusal is thrown, as `Refused`.
   */
  async open(file) {
    this.#busy?.end();
    /** @type {Busy} */
    const busy = new Busy(`Uploading ${file.name}…`, () => busy.end());
    this.#busy = busy;
    try {
      await check(file);
      const link = file.size <= MEGABYTE && linkIn(await file.text());
      if (link) return await followLink(link);
      return await this.#send(file, busy);
    } catch (error) {
      if (busy.ended && error instanceof Refused) return false;
      throw error;
    } finally {
      busy.end();
    }
  }

  /** @param {File} file @param {Busy} busy */
  async #send(file, busy) {
    const { run, opened } = this.app.store.state;
    const { game, parity, transform } = run;
    const onScreen = opened && { game, parity, transform, focus: opened.scene.focus };
    const answer = await http(
      "POST",
      `/api/files${query({ name: file.name, ...onScreen })}`,
      file,
      (sent) => (sent < 1 ? busy.say(`Uploading ${file.name}…`, sent) : sayReading(busy, file.name)),
      busy.signal,
    );
    if (busy.ended) return false;
    busy.end();
    clearToasts();
    if (answer.claim) return showSolution(this.app, { ...answer.claim, name: file.name }, run);
    for (const notice of answer.notices) toast("notice", sentence(notice));
    return (await this.app.intents.openGame(answer.game)) === "shown";
  }
}
