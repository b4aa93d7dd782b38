// Reads a talk from its Markdown file, as docs/reference/talks.md describes it.
/** @import { Slide } from "../core/types.js" */
/** @import { Games, Section } from "./sections.js" */
import { Fault, readDirections } from "./directions.js";
import { headingOf, linesOf, sectionsOf, takeGames, textAndNotes, textOf } from "./sections.js";

/**
 * @typedef {object} TalkScene
 * @property {string} id
 * @property {number} line That of its address.
 * @property {import("./directions.js").Directions} directions
 * @property {Omit<Slide, "game" | "branch">} slide All that the audience may get.
 * @property {string} notes For the speaker alone.
 */

/**
 * @typedef {object} Talk
 * @property {string} title
 * @property {TalkScene[]} scenes Those that can be played.
 * @property {Games} games Those that it carries.
 * @property {{line: number, heading: string, message: string}[]} faults The heading is empty for the whole file's.
 */

export const VERSION = 1;
/** A room carries as much. */
export const LONGEST = { id: 40, heading: 200, text: 4000 };

/** An id from a heading, which is not yet taken. @param {string} heading @param {Set<string | undefined>} taken */
function freshId(heading, taken) {
  const plain = heading
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, "");
  const stem =
    plain
      .match(/[a-z0-9]+/g)
      ?.join("-")
      .slice(0, LONGEST.id - 6)
      .replace(/-$/, "") ?? "scene";
  let id = stem;
  for (let count = 2; taken.has(id); count += 1) id = `${stem}-${count}`;
  taken.add(id);
  return id;
}

/** @param {Section} section @param {string} id @param {TalkScene[]} earlier @returns {TalkScene} */
function readScene({ heading: title, line, body }, id, earlier) {
  if (!/^[\w-]+$/.test(id) || id.length > LONGEST.id)
    throw new Fault(line, `an id has 1 to ${LONGEST.id} letters, digits and hyphens`);
  if (earlier.some((scene) => scene.id === id)) throw new Fault(line, `an earlier scene has the id ${id}`);
  if (title.length > LONGEST.heading)
    throw new Fault(line, `a heading has at most ${LONGEST.heading} characters`);
  const first = body.findIndex(({ text }) => text.trim());
  if (first < 0) throw new Fault(line, "the scene has no address");
  const { directions, effects } = readDirections(body[first].text, body[first].number);
  const { text, notes } = textAndNotes(body.slice(first + 1));
  if (text.length > LONGEST.text)
    throw new Fault(line, `a scene's text has at most ${LONGEST.text} characters`);
  return { id, line: body[first].number, directions, slide: { title, text, ...effects }, notes };
}

/** Never throws: what is wrong is among the talk's faults. @param {string | Uint8Array} file @returns {Talk} */
export function readTalk(file) {
  const { text: source, games } = takeGames(textOf(file), true);
  const [front, ...sections] = sectionsOf(linesOf(source));
  const title = front.body.map((line) => headingOf(line, "#")).find(Boolean) ?? "";
  /** @type {Talk} */
  const talk = { title, scenes: [], games, faults: [] };
  /** @param {number} line @param {string} message */
  const unreadable = (line, message) => ({ ...talk, faults: [{ line, heading: "", message }] });

  for (const { text, number } of front.body) {
    const version = /<!--\s*talk version (\S+?)\s*-->/i.exec(text)?.[1];
    if (version && version !== String(VERSION))
      return unreadable(
        number,
        `this talk has version ${version}, and this ParityScope reads version ${VERSION}`,
      );
  }
  if (!sections.length) return unreadable(1, "there is no scene: begin each with a line like “## Heading”");

  const taken = new Set(sections.map(({ id }) => id));
  for (const section of sections) {
    try {
      talk.scenes.push(readScene(section, section.id ?? freshId(section.heading, taken), talk.scenes));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      talk.faults.push({ line: error.line, heading: section.heading, message: error.message });
    }
  }
  return talk;
}
