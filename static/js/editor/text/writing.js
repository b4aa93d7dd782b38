// From the canvas to the text. Only statements that change are rewritten, so comments and order stay.
/** @import { Draft, DraftNode, Statement } from "../draft.js" */

/** @type {Readonly<Draft>} */
export const EMPTY_DRAFT = { nodes: [], family: null, bits: 0, text: "", statements: [], typed: null };

/** @param {string} name */
function quoted(name) {
  if (!name) return "";
  return /["\p{Cc}]/u.test(name) ? ` e${JSON.stringify(name)}` : ` "${name}"`;
}

/** The statements that say these nodes, by subject. @param {DraftNode[]} nodes */
function wording(nodes) {
  const lines = new Map(nodes.length ? [["parity", `parity ${nodes[nodes.length - 1].id};`]] : []);
  for (const { id, priority, owner, successors, name } of nodes)
    lines.set(id, `${`${id} ${priority} ${owner} ${successors}`.trimEnd()}${quoted(name)};`);
  return lines;
}

/** A new header, which keeps what the old one said of the parity. @param {string} was @param {string} line */
function header(was, line) {
  const [word] = /min|max/i.exec(was) ?? [];
  if (!word) return line;
  return /\d/.test(was) ? line.replace(" ", ` ${word} `) : was;
}

/**
 * The draft with other nodes, and its text brought into line.
 * @param {Draft} draft
 * @param {DraftNode[]} nodes
 * @returns {Draft}
 */
export function rewritten(draft, nodes) {
  const [before, after] = [wording(draft.nodes), wording(nodes)];
  if (before.size === after.size && [...after].every(([subject, line]) => before.get(subject) === line))
    return { ...draft, nodes };
  const [old, present] = draft.statements ? [draft.text, draft.statements] : ["", []];
  /** @type {Statement[]} */
  const statements = [];
  let [text, at] = ["", 0];
  /** @param {string} subject @param {string} line */
  function put(subject, line) {
    statements.push([subject, text.length, text.length + line.length]);
    text += line;
  }

  for (const [subject, from, to] of present) {
    const was = old.slice(from, to);
    text += old.slice(at, from);
    at = to;
    const about = subject === "start" ? (/0*(\d+)/.exec(was)?.[1] ?? "") : subject;
    const line = after.get(about);
    if (line && (subject === "start" || line === before.get(subject))) put(subject, was);
    else if (line) put(subject, subject === "parity" ? header(was, line) : line);
    else if (!text || text.endsWith("\n")) at += /^[ \t]*\n?/.exec(old.slice(at))?.[0].length ?? 0;
  }
  text += old.slice(at);
  for (const [subject, line] of after) {
    if (present.length && (subject === "parity" || before.has(subject))) continue;
    if (text && !text.endsWith("\n")) text += "\n";
    put(subject, line);
    text += "\n";
  }
  return { ...draft, nodes, text, statements, ...(!nodes.length && { family: null, bits: 0 }) };
}

/**
 * @param {DraftNode[]} nodes
 * @param {Pick<Draft, "family" | "bits">} scene
 * @param {string | null} start
 * @param {string} [parity]
 * @returns {Draft}
 */
export function firstDraft(nodes, { family, bits }, start, parity = "max") {
  let text = parity === "min" ? "parity min 0;\n" : "parity 0;\n";
  /** @type {Statement[]} */
  const statements = [["parity", 0, text.length - 1]];
  if (start !== null) {
    const line = `start ${start};`;
    statements.push(["start", text.length, text.length + line.length]);
    text += `${line}\n`;
  }
  return rewritten({ ...EMPTY_DRAFT, text, statements, family, bits }, nodes);
}
