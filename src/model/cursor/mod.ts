/** Placing the cursor. */
import { skipBlanks } from "../../text/ascii.ts";
import { at, MAX_COLUMN, type Position } from "../../text/position.ts";
import { characterLength, characterStart, previousCharacter } from "../../text/utf8.ts";
import { isVirtualEditing, screenColumns, seekInLine } from "../columns/mod.ts";
import type { Editor } from "../editor.ts";
import { hasItem } from "../options/values.ts";
import type { Window } from "../window.ts";

export { lineArgument, positionArgument } from "./arguments.ts";
export { endSelection } from "./selection.ts";

export function hasVirtualEdit(editor: Editor, item: string, window: Window = editor.window): boolean {
  return hasItem(window.options.virtualedit || editor.options.virtualedit, item);
}

export function isInserting({ mode }: Editor): boolean {
  return mode === "insert" || mode === "replace" || mode === "virtualReplace";
}

/** Whether the mode lets the cursor stand just past the last character. */
function modeAllowsLineEnd(editor: Editor): boolean {
  return isInserting(editor) || editor.resumeMode !== undefined || editor.mode === "terminal" ||
    (editor.selection !== undefined && editor.options.selection !== "old");
}

export function setCursorColumn(window: Window, column: number): void {
  window.cursor = at(window.cursor.line, column);
}

/** Keeps the column, valid or not. */
export function setCursorLine(window: Window, line: number): void {
  window.cursor = at(line, window.cursor.column, window.cursor.offset);
}

/** The nearest position that is in the buffer, on a character or at the end of a line. */
export function clampPosition({ buffer }: Window, position: Position): Position {
  const line = Math.max(1, Math.min(position.line, buffer.lineCount));
  const column = Math.min(position.column, buffer.line(line).length);
  return line === position.line && column === position.column ? position : at(line, column, position.offset);
}

/** Moves the cursor to the nearest place where the mode allows it. */
export function clampCursor(editor: Editor, window: Window = editor.window): void {
  const { cursor, buffer } = window;
  const line = Math.max(1, Math.min(cursor.line, buffer.lineCount));
  const text = buffer.line(line);
  let column = Math.max(cursor.column, 0);
  if (column < text.length) column = characterStart(text, column);
  else if (modeAllowsLineEnd(editor) || hasVirtualEdit(editor, "onemore", window) || isVirtualEditing(editor, window)) {
    column = text.length;
  } else column = previousCharacter(text, text.length);
  let offset = cursor.column >= MAX_COLUMN ? 0 : cursor.offset;
  if ((offset > 0 || cursor.column > text.length) && cursor.column < MAX_COLUMN) {
    if (hasVirtualEdit(editor, "all", window)) offset = virtualOffset(editor, window, line, column, cursor);
  }
  if (line !== cursor.line || column !== cursor.column || offset !== cursor.offset) {
    window.cursor = at(line, column, offset);
  }
}

/** After a few of Vim's commands, a cursor that ended up past the last character stays there until it is moved. */
export function restAtLineEnd(window: Window): void {
  const { cursor: { line, column }, cursorLine: { length } } = window;
  if (column >= length) window.cursor = window.restingCursor = at(line, length);
}

/** Keeps the cell that `wanted` asked for, as far as the character at `column` reaches. */
function virtualOffset(editor: Editor, window: Window, line: number, column: number, wanted: Position): number {
  const offset = Math.max(wanted.column + wanted.offset - column, 0);
  if (column + 1 >= window.buffer.line(line).length) return offset;
  const { start, end } = screenColumns(editor, window, at(line, column), { virtual: false });
  return Math.min(offset, end - start);
}

/** On a line of blanks it stops on the last of them. */
export function toFirstNonBlank(_editor: Editor, window: Window, line: number = window.cursor.line): void {
  const text = window.buffer.line(line);
  window.cursor = at(line, Math.max(0, Math.min(skipBlanks(text), text.length - 1)));
  window.wantedColumn = undefined;
}

/** Goes to the first non-blank of a line, or with 'nostartofline' to the wanted column. */
export function toLineStart(editor: Editor, window: Window, line: number = window.cursor.line): void {
  if (editor.options.startofline) return toFirstNonBlank(editor, window, line);
  const wanted = wantedColumnOf(editor, window);
  window.cursor = positionAtScreenColumn(editor, window, line, wanted);
}

/** The screen column that `j` and `k` aim for, which is fixed from now on. Ask before moving the cursor. */
export function wantedColumnOf(editor: Editor, window: Window = editor.window): number {
  return window.wantedColumn ??= screenColumns(editor, window, window.cursor).cursor;
}

/** Where the cursor would go to be on a screen column, or as near to it as the line and the mode allow. */
export function positionAtScreenColumn(
  editor: Editor,
  window: Window,
  line: number,
  screenColumn: number,
  virtual: boolean = isVirtualEditing(editor, window),
): Position {
  const text = window.buffer.line(line);
  if (screenColumn >= MAX_COLUMN) {
    return at(line, modeAllowsLineEnd(editor) ? text.length : previousCharacter(text, text.length));
  }
  if (screenColumn <= 0) return at(line);
  const walker = seekInLine(editor, window, line, Infinity, screenColumn);
  if (virtual) {
    const offset = Math.max(screenColumn - walker.column - walker.head, 0);
    const isWide = walker.width === 2 && text.charCodeAt(walker.index) >= 0x80;
    return at(line, walker.index, isWide ? 0 : offset);
  }
  if (!walker.atEnd || modeAllowsLineEnd(editor) || hasVirtualEdit(editor, "onemore", window)) {
    return at(line, walker.index);
  }
  return at(line, previousCharacter(text, text.length));
}

/** Moves within the cursor's line. False if the line is too short to reach the column. */
export function toScreenColumn(editor: Editor, window: Window, screenColumn: number): boolean {
  const position = window.cursor = positionAtScreenColumn(editor, window, window.cursor.line, screenColumn);
  const text = window.cursorLine;
  if (screenColumn >= MAX_COLUMN) return false;
  if (position.column + characterLength(text, position.column) < text.length) return true;
  if (isVirtualEditing(editor, window)) return true;
  return position.column < text.length && screenColumns(editor, window, position).end >= screenColumn;
}

/** The first screen column of the cell that a position stands for, offset included. */
export function screenColumnOf(editor: Editor, position: Position = editor.window.cursor): number {
  return screenColumns(editor, editor.window, position, { virtual: false }).start + position.offset;
}

/** Steps back from the end of the line, unless the mode lets the cursor stay there. */
export function leaveLineEnd(editor: Editor): void {
  const { window } = editor;
  const { line, column } = window.cursor;
  if (column === 0 || column < window.cursorLine.length || editor.resumeMode !== undefined) return;
  if (editor.selection !== undefined && editor.options.selection !== "old") return;
  if (isVirtualEditing(editor) || hasVirtualEdit(editor, "onemore")) return;
  window.cursor = at(line, previousCharacter(window.cursorLine, window.cursorLine.length));
  window.wantedColumn = undefined;
}
