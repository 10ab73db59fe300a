/** What the buttons and the wheel do, in every mode that shows the text. */
import type { Cell } from "../../tty/grid.ts";
import { printableWidth } from "../../model/columns/mod.ts";
import { endSelection, isInserting } from "../../model/cursor/mod.ts";
import { checkModifiable } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { closedFoldAt, foldLevelAt } from "../../model/folds/mod.ts";
import { clickToolbar, openContextMenu, toolbarLabels } from "../../model/input/menu_ports.ts";
import { keyModifiers, stuffKeys } from "../../model/input/mod.ts";
import { slot } from "../../model/slot.ts";
import { mousePosition } from "../../model/terminal/mod.ts";
import { bottomLine, indicatorsOf, scrollToCursor } from "../../model/viewport/mod.ts";
import { contextRows } from "../../model/viewport/place.ts";
import { scrollBy, scrollSidewaysTo } from "../../model/viewport/scroll.ts";
import { dragSeparator, dragStatusLine, enterWindow, tabLineHeight, tabNumber } from "../../model/windows/mod.ts";
import type { Window } from "../../model/window.ts";
import { KEYS, MODIFIER } from "../../text/keys.ts";
import { isBefore, type Position } from "../../text/position.ts";
import { type Hit, hitTest } from "../../view/hit_test.ts";
import { tabTargetsOf } from "../../view/status_line.ts";
import { setFoldAtCursor } from "../folds/opening.ts";
import {
  cursorToPointer,
  extendSelection,
  extendToWord,
  isPointerInSelection,
  selectByClicks,
  startMouseSelection,
  wordAround,
} from "./selecting.ts";

const WHEEL_ROWS = 3;
const WHEEL_COLUMNS = 6;
const CLOSE_CURRENT_TAB = -999;

/** Where the button that is down was pressed. */
const pressOf = slot((_: Editor): { on?: Hit | "tabLine"; cell?: Cell; word?: [Position, Position] } => ({}));

/** Whether the button that is down has hold of a status line or a separator. */
export function isDraggingFrame(editor: Editor): boolean {
  const { on } = pressOf(editor);
  return typeof on === "object" && (on.part === "statusLine" || on.part === "separator");
}

function holds(editor: Editor, modifier: keyof typeof MODIFIER): boolean {
  return (keyModifiers(editor) & MODIFIER[modifier]) !== 0;
}

function clickCount(editor: Editor): number {
  return (keyModifiers(editor) & MODIFIER.quadrupleClick) / MODIFIER.doubleClick + 1;
}

/** Gives the keys that Insert mode needs in front of a Normal mode command. */
function commandPrefix(editor: Editor): string {
  return isInserting(editor) || editor.selection?.select ? "\x0f" : "";
}

function clickTabLine(editor: Editor): void {
  const target = tabTargetsOf(editor)[mousePosition(editor).column] ?? 0;
  if (editor.commandWindow !== undefined) return;
  pressOf(editor).on = "tabLine";
  if (target >= 0 && editor.selection) endSelection(editor);
  if (target < 0 && editor.tabs.length === 1) return;
  if (target < 0) editor.script.execute(`tabclose ${target === CLOSE_CURRENT_TAB ? "" : -target}`);
  else if (clickCount(editor) === 2) editor.script.execute(`${target === 0 ? "$" : target - 1}tabnew`);
  else editor.script.execute(`tabnext ${target || ""}`);
}

/** The button acts in its own window, and then the focus goes back. */
function clickButtonOfToolbar(editor: Editor, window: Window): void {
  const { window: focused, selection } = editor;
  let start = window.column;
  const { column } = mousePosition(editor);
  toolbarLabels(editor, window).forEach((label, index) => {
    const end = start + 1 + printableWidth(editor, label) + 2;
    if (column > start && column < end) {
      if (window !== focused) Object.assign(editor, { window, selection: undefined });
      clickToolbar(editor, index);
      if (window !== focused && focused.valid) Object.assign(editor, { window: focused, selection });
    }
    start = end + 1;
  });
}

/** Enters the window under the pointer. Gives what was hit if the click is not dealt with by that. */
function press(editor: Editor): Hit | undefined {
  const cell = mousePosition(editor);
  const hit = hitTest(editor, cell);
  Object.assign(pressOf(editor), { on: hit, cell: { ...cell }, word: undefined });
  if (cell.row === 0 && tabLineHeight(editor) > 0) clickTabLine(editor);
  if (hit === undefined || (editor.commandWindow !== undefined && hit.window !== editor.window)) return undefined;
  if (hit.part === "toolbar") return void clickButtonOfToolbar(editor, hit.window);
  if (hit.window !== editor.window) {
    if (editor.selection && hit.window.buffer !== editor.buffer) endSelection(editor);
    enterWindow(editor, hit.window);
  }
  return hit.part === "text" || hit.part === "foldColumn" ? hit : undefined;
}

function clickFoldColumn(editor: Editor): void {
  const { window } = editor;
  const { line } = window.cursor;
  if (foldLevelAt(editor, window, line) > 0) {
    setFoldAtCursor(editor, closedFoldAt(editor, window, line) !== undefined, 1);
  }
}

/** Whether 'mouse' lets the mouse work in Visual mode. */
export function selectsByMouse({ options: { mouse }, buffer }: Editor): boolean {
  return /[av]/.test(mouse) || (mouse.includes("h") && buffer.options.buftype === "help");
}

function extendByClick(editor: Editor): void {
  if (!selectsByMouse(editor)) return cursorToPointer(editor);
  extendSelection(editor);
  const clicks = holds(editor, "alt") ? 4 : clickCount(editor);
  if (clicks > 1) editor.selection!.shape = clicks === 4 ? "block" : clicks === 3 ? "line" : "character";
  if (clicks === 2) extendToWord(editor);
}

export function leftClick(editor: Editor): void {
  // Where the right button opens a menu, Shift or Alt lets the left one extend the selection.
  const extendsSelection = (holds(editor, "shift") || holds(editor, "alt")) &&
    editor.options.mousemodel.startsWith("popup");
  const hit = press(editor);
  if (hit === undefined) return;
  if (extendsSelection) return extendByClick(editor);
  if (editor.selection && !holds(editor, "shift")) endSelection(editor);
  cursorToPointer(editor);
  const clicks = clickCount(editor);
  const { buftype } = editor.buffer.options;
  if (hit.part === "foldColumn") return clickFoldColumn(editor);
  if (buftype === "quickfix" && (clicks === 2 || holds(editor, "control"))) return stuffKeys(editor, "\r");
  if (holds(editor, "control") || (clicks === 2 && buftype === "help")) {
    return stuffKeys(editor, `${commandPrefix(editor)}\x1d`);
  }
  if (holds(editor, "shift")) return stuffKeys(editor, `${commandPrefix(editor)}*`);
  if (clicks === 2) pressOf(editor).word = wordAround(editor, editor.window.cursor);
  if (clicks > 1 && editor.mode !== "operatorPending" && selectsByMouse(editor)) {
    selectByClicks(editor, clicks, holds(editor, "alt"));
  }
}

export function rightClick(editor: Editor): void {
  if (holds(editor, "control")) return stuffKeys(editor, `${commandPrefix(editor)}\x14`);
  const { mousemodel } = editor.options;
  if (mousemodel === "popup") return openContextMenu(editor);
  if (press(editor) === undefined) return;
  if (mousemodel === "popup_setpos") {
    if (!isPointerInSelection(editor)) {
      if (editor.selection) endSelection(editor);
      cursorToPointer(editor);
    }
    pressOf(editor).on = undefined;
    return openContextMenu(editor);
  }
  if (holds(editor, "shift")) return cursorToPointer(editor), stuffKeys(editor, `${commandPrefix(editor)}#`);
  extendByClick(editor);
}

export function middleClick(editor: Editor, register?: string, count?: number): void {
  const name = register ?? '"';
  if (holds(editor, "shift") || holds(editor, "control")) return;
  if (isInserting(editor)) return stuffKeys(editor, `\x12\x0f${name}`);
  if (editor.selection) return stuffKeys(editor, editor.selection.select ? '\x07"+p' : `y${KEYS.middleMouse}`);
  const hit = press(editor);
  checkModifiable(editor, editor.buffer);
  if (hit === undefined) return;
  cursorToPointer(editor);
  const isPastEnd = editor.window.wantedColumn! >= printableWidth(editor, editor.window.cursorLine);
  stuffKeys(editor, `"${name}${count ?? ""}g${isPastEnd ? "p" : "P"}`);
}

export function drag(editor: Editor): void {
  const { on, cell, word } = pressOf(editor);
  const { row, column } = mousePosition(editor);
  pressOf(editor).cell = { row, column };
  if (on === "tabLine") {
    const target = row === 0 ? tabTargetsOf(editor)[column] ?? 0 : tabNumber(editor);
    if (target !== tabNumber(editor)) {
      editor.script.execute(`tabmove ${target <= 0 ? "$" : target < tabNumber(editor) ? target - 1 : target}`);
    }
    return;
  }
  if (on === undefined || !on.window.valid) return;
  const { window, part } = on;
  if (part === "statusLine") {
    return dragStatusLine(editor, window, row - window.row - window.toolbarHeight - window.height);
  }
  if (part === "separator") return dragSeparator(editor, window, column - window.column - window.width);
  if (part !== "text" || window !== editor.window) return;
  const hasMoved = cell?.row !== row || cell.column !== column;
  if (editor.selection === undefined && hasMoved && selectsByMouse(editor)) startMouseSelection(editor, "character");
  cursorToPointer(editor, true);
  if (word && editor.selection) {
    editor.selection.anchor = word[isBefore(window.cursor, word[0]) ? 1 : 0];
    extendToWord(editor);
  }
  // With 'scrolloff' the text scrolls only when the pointer is in the first row, or below the window.
  const isScrolling = contextRows(editor, window) > 0 && row === window.row;
  indicatorsOf(editor).dragging = { cursor: window.cursor, contextRows: Number(isScrolling) };
}

export function release(editor: Editor): void {
  const { on, cell } = pressOf(editor);
  const { row, column } = mousePosition(editor);
  if (typeof on === "object" && (cell?.row !== row || cell.column !== column)) drag(editor);
  Object.assign(pressOf(editor), { on: undefined, word: undefined });
}

/** The window under the pointer scrolls; with Shift or CTRL by a page. */
export function turnWheel(editor: Editor, down: number, right: number): void {
  const window = hitTest(editor, mousePosition(editor))?.window ?? editor.window;
  const byPage = holds(editor, "shift") || holds(editor, "control");
  scrollToCursor(editor, window);
  if (down !== 0) {
    const page = isInserting(editor) ? bottomLine(editor, window) - window.topLine + 1 : window.height - 2;
    scrollBy(editor, window, down * Math.max(1, byPage ? page : Math.min(WHEEL_ROWS, window.height - 2)));
  } else scrollSidewaysTo(editor, window, window.leftColumn + right * (byPage ? window.width : WHEEL_COLUMNS));
}
