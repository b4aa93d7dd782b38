/** @import { App } from "../app/app.js" */
/** @import { Connection } from "../core/connection.js" */
import { FilePlus, Pencil } from "lucide";
import { Actions } from "./actions.js";
import { mountBar } from "./bar.js";
import { Gestures } from "./canvas/gestures.js";
import { keepPicture } from "./canvas/picture.js";
import { Editor } from "./editor.js";
import { addCommands, keepFocus } from "./keys.js";
import { Properties } from "./properties.js";
import { mountUnsavedSign } from "./saving.js";
import { keepDrafts } from "./storage.js";
import { mountTextPanel } from "./text/panel.js";

/** The game editor: a canvas and a text that follow each other, and a run that follows both. @param {App} app @param {Connection} connection */
export function mountEditor(app, connection) {
  const editor = new Editor(app);
  app.commands.add({
    id: "edit",
    title: "Edit the game",
    group: "Editor",
    keys: ["E"],
    icon: Pencil,
    isOn: () => app.store.state.tool === "edit",
    run: () => (editor.isOpen ? editor.close() : editor.open()),
  });
  app.commands.add({
    id: "new-game",
    title: "New game",
    group: "Editor",
    icon: FilePlus,
    run: () => editor.startNew(),
  });
  connection.suppliers.push((game) => editor.supply(game));

  const actions = new Actions(editor);
  const properties = new Properties(editor, actions);
  const gestures = new Gestures(editor, actions, () => properties.focus("priority"));
  mountBar(editor, actions, properties, addCommands(editor, actions, gestures, properties));
  // After the bar, which decides how much space the picture has.
  keepPicture(editor);
  keepFocus(editor, actions);
  mountTextPanel(editor);
  mountUnsavedSign(editor);
  keepDrafts(editor);
}
