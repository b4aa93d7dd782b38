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
    if (line) put(subject, subject === "start" || line === before.get(subject) ? was : line);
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
 * @returns {Draft}
 */
export function firstDraft(nodes, { family, bits }, start) {
  const [header, line] = ["parity;", `start ${start};`];
  /** @type {Statement[]} */
  const statements = [
    ["parity", 0, header.length],
    ["start", header.length + 1, header.length + 1 + line.length],
  ];
  const outline = start === null ? {} : { text: `${header}\n${line}\n`, statements };
  return rewritten({ ...EMPTY_DRAFT, ...outline, family, bits }, nodes);
}
