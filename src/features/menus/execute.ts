/** Choosing a menu item: `:emenu`, `:popup` and the window toolbar. */
import { vimError } from "../../errors/error.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import { startSelection } from "../../model/cursor/selection.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import type { ExCall } from "../../model/ex_command.ts";
import { currentMapMode } from "../../model/input/mappings.ts";
import { feedKeys, hasUntypedKeys, withTypeahead } from "../../model/input/mod.ts";
import { marksOf } from "../../model/marks/mod.ts";
import { runNormalCommand } from "../../modes/normal/loop.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type LineRange, MAX_COLUMN } from "../../text/position.ts";
import { modeLabel } from "./define.ts";
import { pickItem } from "./picking.ts";
import { findMenu, type Menu, splitPath } from "./tree.ts";

const MODE_NAMES: Readonly<Record<string, string>> = {
  n: "Normal",
  x: "Visual",
  s: "Select",
  o: "Op-pending",
  i: "Insert",
  c: "Cmdline",
  T: "Terminal",
};

function currentMenuMode(editor: Editor): string {
  const mode = currentMapMode(editor) ?? "n";
  return mode === "t" ? "T" : mode;
}

/** A range that is the last Visual area selects that again; any other selects its lines. */
function selectRange(editor: Editor, { first, last }: LineRange): void {
  const { visual } = marksOf(editor.buffer);
  const isSame = visual?.anchor.line === first && visual.cursor.line === last;
  startSelection(editor, isSame ? visual.shape : "line", false, isSame ? visual.anchor : at(first));
  editor.window.cursor = isSame ? visual.cursor : at(last, MAX_COLUMN);
  clampCursor(editor);
}

/** From a script the keys run at once; otherwise they are read next, as those of a mapping. */
export function executeItem(editor: Editor, item: Menu, mode: string, atOnce: boolean): void {
  const action = item.actions.get(mode);
  if (!action) throw vimError("E335", MODE_NAMES[mode]);
  if (!atOnce) return feedKeys(editor, action.keys, { ...action, insert: true });
  const { mode: outer, resumeMode } = editor;
  Object.assign(editor, { mode: "normal", resumeMode: undefined });
  try {
    withTypeahead(editor, "", false, () => {
      feedKeys(editor, action.keys, action);
      while (hasUntypedKeys(editor)) runNormalCommand(editor);
    });
  } finally {
    Object.assign(editor, { mode: outer, resumeMode: editor.resumeMode ?? resumeMode });
  }
}

function passesItem(editor: Editor, path: readonly Bytes[]): boolean {
  return path.length > 1 && findMenu(editor, path.slice(0, -1))?.children.length === 0;
}

export function runEmenu(editor: Editor, { argument, range, addressCount }: ExCall): void {
  const [, letter, pathText] = /^(?:([^ \t\\])[ \t]+)?(.*)/s.exec(argument)!;
  if (letter !== undefined && !"nvsoict".includes(letter)) throw vimError("E475", argument);
  const path = splitPath(pathText);
  const item = findMenu(editor, path);
  if (!item && passesItem(editor, path)) throw vimError("E327");
  if (!item) throw vimError("E334", pathText);
  if (item.children.length > 0) throw vimError("E333");
  const inScript = editor.script.context.scriptId !== 0;
  let mode: string | undefined = letter?.replace("v", "x").replace("t", "T");
  mode ??= editor.resumeMode && !inScript ? "i" : editor.selection ? "x" : undefined;
  if (mode === undefined && addressCount > 0) selectRange(editor, range);
  executeItem(editor, item, mode ?? (addressCount > 0 ? "x" : "n"), inScript);
}

/** Lets the user pick among the items of a menu, shown at the cursor or at the mouse pointer. */
function showPopup(editor: Editor, menu: Menu, atPointer: boolean): void {
  const mode = currentMenuMode(editor);
  const items = menu.children.filter((item) => item.isSeparator || item.isEnabledIn(mode));
  if (items.length === 0) throw vimError("E328");
  const picked = pickItem(editor, items, atPointer);
  // A timer may have defined the item anew meanwhile.
  const chosen = picked && (menu.children.find(({ name }) => name === picked.name) ?? picked);
  if (chosen?.children.length) showPopup(editor, chosen, atPointer);
  else if (chosen) executeItem(editor, chosen, mode, false);
}

export function runPopup(editor: Editor, { argument, bang }: ExCall): void {
  const path = splitPath(argument);
  const menu = findMenu(editor, path);
  if (!menu) throw vimError(passesItem(editor, path) ? "E327" : "E337");
  if (menu.children.length === 0) throw vimError("E336");
  showPopup(editor, menu, bang);
}

/** For the right mouse button under 'mousemodel' "popup". */
export function showContextMenu(editor: Editor): void {
  fireEvent(editor, "MenuPopup", { match: modeLabel(currentMenuMode(editor)) });
  const menu = findMenu(editor, ["PopUp"]);
  if (menu) showPopup(editor, menu, true);
}
