// The game as text, beside the canvas, with what the reader says of it.
/** @import { Code } from "./code.js" */
/** @import { Reading } from "../sync.js" */
/** @import { Editor } from "../editor.js" */
import { button } from "../../ui/controls.js";
import { fill, html } from "../../ui/dom.js";
import { counted, sentence } from "../../ui/words.js";
import { askToSave } from "../saving.js";

/** @param {Editor} editor @param {Code} code */
function report(editor, code) {
  const { draft, sync } = editor;
  const { problem, notices = [] } = sync?.reading ?? {};
  if (sync?.trouble) {
    const words = `${sentence(sync.trouble)} Your edits are kept, and will run when it answers.`;
    return [html("p", { class: "failure" }, words)];
  }
  if (problem) {
    const place = `Line ${problem.line}, column ${problem.column}`;
    return [
      html(
        "p",
        { class: "failure" },
        problem.line && html("button", { class: "place", onclick: () => code.goTo(problem) }, place),
        problem.line ? `: ${problem.message}` : sentence(problem.message),
      ),
      draft.typed !== null &&
        html(
          "div",
          { class: "row" },
          html("small", {}, "The graph shows the last sound text."),
          button("Revert to it", () => editor.type(draft.text)),
        ),
    ];
  }
  const edges = draft.nodes.reduce((sum, { successors }) => sum + successors.length, 0);
  return [
    html("p", {}, `${counted(draft.nodes.length, "node")}, ${counted(edges, "edge")}`),
    ...notices.map((notice) => html("p", { class: "forgiven" }, sentence(notice))),
  ];
}

/** @param {Editor} editor @param {HTMLElement} body */
async function build(editor, body) {
  const host = html("div", { class: "code" });
  const verdict = html("div", { class: "verdict", role: "status", tabindex: 0, "data-testid": "verdict" });
  body.removeAttribute("tabindex");
  fill(body, html("small", { class: "pattern" }, 'id priority owner successor,… "name";'), host, verdict);
  const loaded = await import("./code.js").catch(() => null);
  if (!loaded)
    return fill(verdict, "The text editor could not be loaded. Reload the page; your edit is kept.");
  const code = new loaded.Code(host.attachShadow({ mode: "open" }), {
    typed: (text, kind) => editor.type(text, kind),
    pointed(at) {
      const { statements, typed } = editor.draft;
      const subject = statements?.find(([, from, to]) => from <= at && at <= to)?.[0];
      if (typed === null) queueMicrotask(() => editor.pick(subject ? [subject] : []));
    },
    undo: () => editor.undo(),
    redo: () => editor.redo(),
    save: () => askToSave(editor),
  });

  /** @type {{reading?: Reading | null, picked: string}} */
  const shown = { picked: "" };
  function show() {
    const { draft, picked, sync } = editor;
    const text = draft.typed ?? draft.text;
    code.setText(text);
    if (sync?.reading !== shown.reading && (sync?.reading?.text ?? text) === text) {
      shown.reading = sync?.reading;
      code.mark(shown.reading?.problem);
    }
    const subjects = new Set([...picked.nodes, ...picked.edges.map(([source]) => source)]);
    const statements =
      draft.typed === null ? draft.statements?.filter(([subject]) => subjects.has(subject)) : null;
    if (statements && String(statements) !== shown.picked)
      code.setPicked(statements.map(([, from, to]) => [from, to]));
    shown.picked = String(statements);
    const fresh = html("div", {}, ...report(editor, code));
    if (fresh.textContent !== verdict.textContent) fill(verdict, ...fresh.children);
  }
  // CodeMirror takes no change while it reports one.
  editor.watch(() => queueMicrotask(show));
}

/** @param {Editor} editor */
export function mountTextPanel(editor) {
  editor.app.shell.addPanel({
    id: "text",
    title: "Text",
    when: () => editor.isOpen,
    build: (body) => build(editor, body),
  });
}
