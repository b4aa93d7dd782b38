/** @import { App } from "../app.js" */
import { FilePlus, Pencil } from "lucide";
import { Actions } from "./actions.js";
import { mountBar } from "./bar.js";
import { Gestures } from "./canvas/gestures.js";
import { keepPicture } from "./canvas/picture.js";
import { Desk } from "./desk.js";
import { addCommands, keepFocus } from "./keys.js";
import { Properties } from "./properties.js";
import { mountUnsavedSign } from "./saving.js";
import { keepDrafts } from "./storage.js";
import { mountTextPanel } from "./text/panel.js";

/** The game editor: a canvas and a text that follow each other, and a run that follows both. @param {App} app */
export function mountEditor(app) {
  const desk = new Desk(app);
  app.shell.addTool(
    "make",
    {
      id: "edit",
      title: "Edit the game",
      group: "Editor",
      keys: ["E"],
      icon: Pencil,
      run: () => (desk.isOpen ? desk.close() : desk.open()),
    },
    { pressed: ["tool", ({ tool }) => tool === "edit"] },
  );
  app.commands.add({
    id: "new-game",
    title: "New game",
    group: "Editor",
    icon: FilePlus,
    run: () => desk.startNew(),
  });
  app.refusalHandlers.push((refusal) => desk.handleRefusal(refusal));

  const actions = new Actions(desk);
  const properties = new Properties(desk, actions);
  const gestures = new Gestures(desk, actions, () => properties.focus("priority"));
  mountBar(desk, actions, properties, addCommands(desk, actions, gestures, properties));
  // After the bar, which decides how much room the picture has.
  keepPicture(desk);
  keepFocus(desk, actions);
  mountTextPanel(desk);
  mountUnsavedSign(desk);
  keepDrafts(desk);
}
