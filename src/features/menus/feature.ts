import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { exCommand } from "../../model/ex_command.ts";
import { completionKind } from "../../model/input/completion.ts";
import { sharesMode } from "../../model/input/mappings.ts";
import { clickToolbar, openContextMenu, toolbarLabels } from "../../model/input/menu_ports.ts";
import { type Feature, provide } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { keyNotation } from "../../text/keys.ts";
import { completeMenuPath, menuCandidates } from "./completion.ts";
import { menuCommands, MODES_BY_PREFIX } from "./define.ts";
import { executeItem, runEmenu, runPopup, showContextMenu } from "./execute.ts";
import { findMenu, type Menu, MENU_MODES, splitPath, windowMenusOf } from "./tree.ts";

/** The prefix of the command that covers most of the modes. */
function modesLabel(modes: string): string {
  const covers = (prefix: string) => [...MODES_BY_PREFIX[prefix]].every((mode) => modes.includes(mode));
  const prefix = ["a", "", "!", "v", "x", "s", "o", "i", "c", "n", "tl", "t"].find(covers);
  return prefix === "" ? " " : prefix ?? "";
}

function describeItem(menu: Menu, modes: string): Record<string, Value | undefined> {
  if (menu.children.length > 0) return { submenus: new List(menu.children.map(({ display }) => display)) };
  const mode = [...MENU_MODES].find((each) => modes.includes(each))!;
  const action = menu.actions.get(mode);
  return {
    rhs: action && (keyNotation(action.keys) || "<Nop>"),
    noremenu: action?.remap === "none",
    script: action?.remap === "script",
    silent: action?.silent ?? false,
    enabled: menu.isEnabledIn(mode),
  };
}

function menuInfo(editor: Editor, [name, prefix]: Value[]): Dict {
  const path = splitPath(toText(name));
  const modes = MODES_BY_PREFIX[prefix === undefined ? "" : toText(prefix)] ?? MODES_BY_PREFIX[""];
  const menu = findMenu(editor, path);
  if (menu && path.length === 0 && menu.children.length > 0) {
    return Dict.of({
      submenus: new List(menu.children.filter(({ isHidden }) => !isHidden).map(({ display }) => display)),
    });
  }
  if (!menu || path.length === 0 || !sharesMode(menu.modes, modes)) return new Dict();
  const { display, accelerator: accel, priority, shortcut } = menu;
  return Dict.of({
    name: menu.name,
    display,
    accel,
    priority,
    shortcut,
    modes: modesLabel(menu.modes),
    ...describeItem(menu, modes),
  });
}

export const feature: Feature = [
  menuCommands,
  completionKind({ name: "menu", keepOrder: true, candidates: menuCandidates }),
  provide(openContextMenu, showContextMenu),
  provide(
    toolbarLabels,
    (_editor, window) => windowMenusOf(window).child("WinBar")?.children.map(({ display }) => display) ?? [],
  ),
  provide(clickToolbar, (editor, index) => {
    const item = windowMenusOf(editor.window).child("WinBar")?.children[index];
    if (item) executeItem(editor, item, "n", true);
  }),
  exCommand({
    name: "em[enu]",
    range: "currentLine",
    argument: "required",
    ending: "keys",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: (_editor, argument) => completeMenuPath(argument),
    help: "Run a menu item, optionally that of the mode whose letter comes first.",
    run: runEmenu,
  }),
  exCommand({
    name: "popu[p]",
    accepts: ["bang"],
    argument: "required",
    ending: "keys",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: (editor, argument) => ({
      start: argument.lastIndexOf(".") + 1,
      candidates: menuCandidates(editor, argument, true),
    }),
    help: "Show a menu at the cursor, with ! at the mouse pointer, and let the user pick an item.",
    run: runPopup,
  }),
  builtin({
    name: "menu_info",
    signature: "(name: string, mode?: string): dict<any>",
    help: "All about a menu or menu item; empty if there is none for the mode.",
    run: menuInfo,
  }),
];
