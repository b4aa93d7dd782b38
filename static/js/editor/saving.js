// Saving, and the sign that says whether there is anything to save.
/** @import { Editor } from "./editor.js" */
/** @import { StoredDraft } from "./session.js" */
import { refusalOf } from "../core/requests.js";
import { button, field, form, titleInput } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { fill, html, part, setText } from "../ui/dom.js";
import { toast } from "../ui/toasts.js";
import { counted, sentence } from "../ui/words.js";

/** @param {Editor} editor */
export function askToSave(editor) {
  const { session } = editor;
  if (!session) return;
  const name = titleInput(session.title);
  const failure = html("p", { class: "failure", role: "alert", hidden: true });
  const confirm = html("button", { class: "button primary" }, "Save");

  async function submit() {
    confirm.disabled = true;
    try {
      await editor.save(name.value.trim());
      dialog.close();
      toast("notice", `Saved as “${session?.title}”. This page's address is its link.`);
    } catch (error) {
      const { line, message } = refusalOf(error);
      const cause = sentence(line ? `line ${line} of the text: ${message}` : message);
      setText(failure, `${cause} Your edit stays here, unsaved.`);
      failure.hidden = confirm.disabled = false;
    }
  }
  const dialog = openDialog(
    "Save the game",
    form(
      { class: "save-form" },
      submit,
      html("div", { class: "row" }, field("Name", name), confirm),
      html(
        "small",
        {},
        "The game and its positions are saved under a new link. Comments in the text are not.",
      ),
      failure,
    ),
  );
  name.focus();
  name.select();
}

/** @param {Editor} editor */
function listUnsaved(editor) {
  /** @param {string} label @param {() => void} act */
  const action = (label, act) =>
    button(label, () => {
      dialog.close();
      act();
    });
  /** @param {StoredDraft} kept @param {boolean} onScreen */
  function discard(kept, onScreen) {
    if (onScreen) editor.discard();
    else editor.set({ aside: editor.aside.filter((other) => other !== kept) });
    const undo = () => {
      note.remove();
      editor.resume(kept);
    };
    const note = toast("notice", `“${kept.title}” was discarded. `, button("Bring it back", undo));
  }
  /** @param {StoredDraft} kept @param {boolean} onScreen */
  const row = (kept, onScreen) =>
    html(
      "li",
      { class: "row" },
      html(
        "span",
        {},
        html("b", {}, kept.title),
        html("small", {}, counted(kept.draft.nodes.length, "node"), onScreen && ", on screen"),
      ),
      onScreen ? action("Save…", () => askToSave(editor)) : action("Resume", () => editor.resume(kept)),
      action("Discard", () => discard(kept, onScreen)),
    );
  const dialog = openDialog(
    "Unsaved edits",
    html(
      "ul",
      { class: "unsaved-list" },
      editor.session?.unsaved && row(editor.session.kept, true),
      ...editor.aside.map((kept) => row(kept, false)),
    ),
    html("small", {}, "Only this browser has them. A link to one works for good once it is saved."),
  );
}

/** @param {Editor} editor */
export function mountUnsavedSign(editor) {
  const sign = html("button", { "data-testid": "unsaved", onclick: () => listUnsaved(editor) });
  part("title").append(sign);
  editor.watch(() => {
    const here = Boolean(editor.session?.unsaved);
    const others = editor.aside.length;
    sign.hidden = !here && !others;
    sign.className = here ? "badge unsaved here" : "badge unsaved";
    sign.title = "Save, resume or discard";
    fill(sign, here ? `Unsaved${others ? ` +${others}` : ""}` : counted(others, "unsaved edit"));
  });
}
