// Saving, and the sign that says whether there is anything to save.
/** @import { Editor } from "./editor.js" */
/** @import { StoredDraft } from "./session.js" */
import { http, refusalOf } from "../core/requests.js";
import { button, field, form, titleInput } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { fill, html, part, setText } from "../ui/dom.js";
import { toast } from "../ui/toasts.js";
import { counted, sentence } from "../ui/words.js";

/**
 * The entry of a game among the user's saved games, if it has one.
 * @param {string} game
 * @returns {Promise<{game: string, title: string} | undefined>}
 */
async function entryOf(game) {
  if (!game.startsWith("saved:")) return undefined;
  // If they cannot be listed, saving will say why.
  const { games } = await http("GET", "/api/games").catch(() => ({ games: [] }));
  return games.find((/** @type {{game: string}} */ entry) => entry.game === game);
}

/** @param {Editor} editor */
export async function askToSave(editor) {
  const { session } = editor;
  if (!session) return;
  const entry = await entryOf(session.entry);
  if (session !== editor.session || document.querySelector("dialog[open]")) return;
  const name = titleInput(entry?.title ?? session.title);
  const failure = html("p", { class: "failure", role: "alert", hidden: true });
  const confirm = html("button", { class: "button primary" }, "Save");
  const copy = button("Save a copy", () => name.reportValidity() && submit(""), { type: "button" });

  /** @param {string} updated */
  async function submit(updated) {
    confirm.disabled = copy.disabled = true;
    try {
      await editor.save(name.value.trim(), updated);
      dialog.close();
      toast("notice", updated ? `“${session?.title}” is updated.` : `Saved as “${session?.title}”.`);
    } catch (error) {
      const { line, message } = refusalOf(error);
      const cause = sentence(line ? `line ${line} of the text: ${message}` : message);
      setText(failure, `${cause} Your edit stays here, unsaved.`);
      failure.hidden = confirm.disabled = copy.disabled = false;
    }
  }
  const dialog = openDialog(
    "Save the game",
    form(
      { class: "save-form" },
      () => submit(entry?.game ?? ""),
      field("Name", name),
      html(
        "small",
        {},
        entry
          ? `Save updates “${entry.title}”, and its old links still open the game as it was. A copy leaves it alone.`
          : "The game and its positions join your saved games.",
        " Comments in the text are not saved.",
      ),
      failure,
      html("div", { class: "row ends" }, entry && copy, confirm),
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
