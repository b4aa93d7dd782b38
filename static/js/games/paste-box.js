/** @import { Refusal } from "../core/types.js" */
/** @import { Opener } from "./opening.js" */
import { refusalOf } from "../core/requests.js";
import { openDialog } from "../ui/dialog.js";
import { fill, html } from "../ui/dom.js";
import { sentence } from "../ui/words.js";

const EXAMPLE = 'parity 2;\n0 2 0 1,2 "idle";\n1 1 1 0 "ask";\n2 3 1 2 "stall";';

/** @param {string} text */
export const pasted = (text) => new File([text], "Pasted text");

/** Select a line from the column on. @param {HTMLTextAreaElement} field @param {Refusal} refusal */
function pointAt(field, { line, column = 1 }) {
  field.focus();
  if (!line) return;
  const lines = field.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  const text = lines[line - 1] ?? "";
  const skipped = [...text].slice(0, column - 1).join("").length;
  field.setSelectionRange(start + skipped, start + text.length);
}

/** A dialog to type or paste into. Text that is refused stays, to be put right. @param {Opener} opener */
export function openPasteBox(opener) {
  const field = html("textarea", {
    rows: 12,
    spellcheck: "false",
    wrap: "off",
    placeholder: EXAMPLE,
    "aria-label": "The game or solution, as text",
    onkeydown: (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && submit(),
  });
  const either = new Intl.ListFormat("en-GB", { type: "disjunction" });
  const formats = either.format(opener.app.catalog.formats.map(({ title }) => title));
  const trouble = html("div", { class: "trouble", role: "alert" });

  async function submit() {
    try {
      if (await opener.open(pasted(field.value))) dialog.close();
    } catch (error) {
      const { line, column, message, excerpt } = refusalOf(error);
      const cause = line ? `Line ${line}, column ${column}: ${message}` : sentence(message);
      fill(trouble, html("p", {}, cause), excerpt && html("pre", {}, excerpt));
      pointAt(field, refusalOf(error));
    }
  }

  const dialog = openDialog(
    "Paste a game",
    html("div", { class: "field paste-box" }, field),
    trouble,
    html(
      "div",
      { class: "row" },
      html("small", { class: "grows" }, `${formats}; a link; or a solution to verify.`),
      html("button", { class: "button primary", title: "Ctrl+Enter", onclick: submit }, "Open"),
    ),
  );
  field.focus();
}
