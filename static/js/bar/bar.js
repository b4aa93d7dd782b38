/** @import { Command, Commands } from "../core/commands.js" */
/** @import { Store } from "../core/store.js" */
/** @import { Places } from "./places.js" */
/** @import { Entry } from "./entries.js" */
import { CircleHelp, Moon, Search } from "lucide";
import { part, setAttribute } from "../ui/dom.js";
import { commandButton } from "../ui/shell.js";
import { toggleTheme } from "../ui/theme.js";
import { choose, entryOf } from "./entries.js";
import { openFinder } from "./finder.js";
import { showKeys } from "./help.js";
import { Menu } from "./menu.js";

/** The commands that have a button of their own, and its label. */
const BUTTONS = { "open-file": "Open", tour: "Tour", present: "Present" };

/** Each menu's commands, in sections. A page shows those that it has. */
const MENUS = [
  {
    name: "Explore",
    sections: [
      ["inspector", "log", "nodes", "layers"],
      ["hand", "set-start", "play-it"],
      ["edit", "new-game"],
    ],
  },
  {
    name: "Talk",
    sections: [
      ["talk", "add-scene", "play-talk", "speaker-window", "notes", "example-talk"],
      ["download-talk", "export-talk", "export-handout"],
      ["share", "qr"],
    ],
  },
  {
    name: "More",
    sections: [
      ["export", "copy-link"],
      ["paper", "page-main", "page-paper", "page-growth", "page-race", "page-atlas"],
      ["find", "help", "theme"],
    ],
  },
];
const PLACED = [...Object.keys(BUTTONS), ...MENUS.flatMap(({ sections }) => sections.flat())];

/** @param {Commands} commands @param {Places} [places] */
function addOwnCommands(commands, places) {
  const own = [
    {
      id: "find",
      title: places ? "Find a command or a game" : "Find a command",
      keys: ["Ctrl+K"],
      icon: Search,
      run: () => openFinder(commands, PLACED, places),
    },
    { id: "help", title: "Keys", keys: ["?"], icon: CircleHelp, run: () => showKeys(commands) },
    {
      id: "theme",
      title: "Dark theme",
      keys: ["D"],
      icon: Moon,
      isOn: () => document.documentElement.dataset.theme === "dark",
      run: toggleTheme,
    },
  ];
  for (const command of own) commands.add({ ...command, group: "View" });
  for (const command of places?.pages ?? []) commands.add(command);
}

/**
 * The bar's buttons and menus, the finder and the key help. Mount it last, when the page has its commands.
 * @param {{commands: Commands, store?: Store}} page
 * @param {Places} [places] Where the finder can go. An exported file has nowhere.
 */
export function mountBar({ commands, store }, places) {
  addOwnCommands(commands, places);
  /** @param {(typeof MENUS)[number]} menu */
  const sectionsOf = ({ sections }) => sections.map((ids) => ids.flatMap((id) => commands.find(id) ?? []));

  const buttons = Object.entries(BUTTONS).flatMap(([id, label]) => {
    const command = commands.find(id);
    return command ? { command, element: commandButton(command, label) } : [];
  });
  store?.watch(["tour"], () => {
    for (const { command, element } of buttons)
      setAttribute(element, "aria-pressed", command.isOn && String(command.isOn()));
  });

  /** What the style sheet leaves no room for goes to the head of the last menu. @returns {Command[][]} */
  const crowdedOut = () => [
    buttons.filter(({ element }) => !element.offsetWidth).map(({ command }) => command),
    ...menus.flatMap(({ menu, element }) => (element.offsetWidth ? [] : sectionsOf(menu))),
  ];
  /** @param {(typeof MENUS)[number]} menu @returns {Entry[][]} */
  const entriesOf = (menu) =>
    [...(menu === MENUS.at(-1) ? crowdedOut() : []), ...sectionsOf(menu)]
      .filter((section) => section.length)
      .map((section) => section.map((command) => entryOf(commands, command)));
  const menus = MENUS.filter((menu) => sectionsOf(menu).flat().length).map((menu) => ({
    menu,
    element: new Menu(
      menu.name,
      () => entriesOf(menu),
      (entry) => choose(commands, entry),
    ).element,
  }));
  part("toolbar").append(...[...buttons, ...menus].map(({ element }) => element));
}
