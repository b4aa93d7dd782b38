// Reads a talk from its Markdown file, as docs/reference/talks.md describes it.
/** @import { Slide } from "../core/types.js" */
import { Fault, readDirections } from "./directions.js";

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
 * @property {{line: number, heading: string, message: string}[]} faults The heading is empty for the whole file's.
 */

/** @typedef {{text: string, number: number, fenced: boolean}} Line */
/** @typedef {{heading: string, id?: string, line: number, body: Line[]}} Section */

const VERSION = 1;
/** A room carries as much. */
const LONGEST = { id: 40, heading: 200, text: 4000 };
const NOTES = /^\s*[*_]{0,2}notes[*_]{0,2}:[*_]{0,2}\s*/i;

/** @param {Uint8Array} bytes */
function decode(bytes) {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows by the zero in its first character.
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** @param {string} source @returns {Line[]} */
function linesOf(source) {
  let fence = "";
  return source.split(/\r\n?|\n/).map((line, place) => {
    const text = line.replace(/^\ufeff/, "");
    const mark = /^ {0,3}(`{3,}(?!.*`)|~{3,})/.exec(text)?.[1];
    const fenced = Boolean(fence || mark);
    if (mark) fence = !fence ? mark : mark.startsWith(fence) ? "" : fence;
    return { text, number: place + 1, fenced };
  });
}

/** @param {Line} line @param {string} marks */
function headingOf({ text, fenced }, marks) {
  const [, found, words = ""] = /^ {0,3}(#+)(?:\s(.*))?$/.exec(text) ?? [];
  return !fenced && found === marks ? words.trim().replace(/ #+$/, "") : null;
}

/** What comes before the first scene, and then each scene's lines. @param {Line[]} lines */
function sectionsOf(lines) {
  /** @type {Section[]} */
  const sections = [{ heading: "", line: 1, body: [] }];
  for (const line of lines) {
    const words = headingOf(line, "##");
    if (words === null) sections[sections.length - 1].body.push(line);
    else {
      const [mark = "", id] = /\{#([^{}]*)\}$/.exec(words) ?? [];
      sections.push({
        heading: words.slice(0, words.length - mark.length).trim(),
        id,
        line: line.number,
        body: [],
      });
    }
  }
  return sections;
}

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

/** Notes run from their mark to the next empty line after their first words. @param {Line[]} lines */
function textAndNotes(lines) {
  let [text, notes] = ["", ""];
  /** @type {"text" | "mark" | "notes"} */
  let within = "text";
  for (const line of lines) {
    const marked = !line.fenced && NOTES.test(line.text);
    const words = marked ? line.text.replace(NOTES, "") : line.text;
    if (marked) within = "mark";
    if (within === "text") text += `${words}\n`;
    else notes += `${words}\n`;
    if (words.trim()) within = within === "text" ? "text" : "notes";
    else if (within === "notes" && !line.fenced) within = "text";
  }
  return { text: text.trim(), notes: notes.trim() };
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
  const [front, ...sections] = sectionsOf(linesOf(typeof file === "string" ? file : decode(file)));
  const title = front.body.map((line) => headingOf(line, "#")).find(Boolean) ?? "";
  /** @type {Talk} */
  const talk = { title, scenes: [], faults: [] };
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
