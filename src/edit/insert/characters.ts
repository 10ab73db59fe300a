/** Putting text in at the cursor and taking it back, in Insert, Replace and Virtual Replace mode. */
import { displayWidth, screenColumns } from "../../model/columns/mod.ts";
import { setCursorColumn } from "../../model/cursor/mod.ts";
import { spliceLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { characterAt, characters, codePointAt, isCombining, previousCharacter } from "../../text/utf8.ts";
import { realizePosition } from "../operators/virtual.ts";
import { isReplacing, typingOf } from "./state.ts";

/** Tabs have their own width under 'list' too, unless 'cpoptions' has `L`. */
function measuring(editor: Editor) {
  return { list: !editor.options.cpoptions.includes("L"), virtual: false };
}

/** The screen column at which a byte of the cursor's line starts. */
export function typingColumn(editor: Editor, column: number = editor.window.cursor.column): number {
  const { window } = editor;
  return screenColumns(editor, window, at(window.cursor.line, column), measuring(editor)).start;
}

export function typingWidth(editor: Editor, text: Bytes, screenColumn: number): number {
  return displayWidth(editor, text, screenColumn, measuring(editor));
}

/** Whether only blanks stand before the cursor. */
export function isInIndent({ window }: Editor): boolean {
  return skipBlanks(window.cursorLine) >= window.cursor.column;
}

/** Replaces the bytes from `start` to `end` of the cursor's line, and leaves the cursor after the new text. */
export function replaceBytes(editor: Editor, start: number, end: number, text: Bytes): void {
  const { window, buffer } = editor;
  if (start < end || text !== "") spliceLine(editor, buffer, window.cursor.line, start, end - start, text);
  setCursorColumn(window, start + text.length);
}

/** Under 'virtualedit', makes real spaces of the room between the text and the cursor. */
export function fillVirtualSpace(editor: Editor): void {
  const { window } = editor;
  if (window.cursor.offset > 0) window.cursor = realizePosition(editor, window.cursor);
}

/** Inserts without replacing anything, whatever the mode. */
export function insertText(editor: Editor, text: Bytes): void {
  fillVirtualSpace(editor);
  const { column } = editor.window.cursor;
  replaceBytes(editor, column, column, text);
  if (isReplacing(editor)) typingOf(editor).replaced.push(...characters(text).fill(""));
}

/** Inserts or replaces, as the mode says. */
export function typeText(editor: Editor, text: Bytes): void {
  if (!isReplacing(editor)) return insertText(editor, text);
  fillVirtualSpace(editor);
  for (const character of characters(text)) overwrite(editor, character);
}

function overwrite(editor: Editor, character: Bytes): void {
  const { cursor: { column }, cursorLine } = editor.window;
  if (column > 0 && isCombining(codePointAt(character, 0))) return replaceBytes(editor, column, column, character);
  const old = editor.mode === "virtualReplace" ? coveredText(editor, character) : characterAt(cursorLine, column);
  const padding = editor.mode === "virtualReplace" ? uncoveredCells(editor, character, old) : 0;
  replaceBytes(editor, column, column + old.length, character + " ".repeat(padding));
  setCursorColumn(editor.window, column + character.length);
  typingOf(editor).replaced.push(old);
}

/** The text whose cells a character takes. A tab stays until its last cell is taken. */
function coveredText(editor: Editor, character: Bytes): Bytes {
  const { cursor, cursorLine } = editor.window;
  let screenColumn = typingColumn(editor);
  const goal = screenColumn + typingWidth(editor, character, screenColumn);
  let end = cursor.column;
  while (screenColumn < goal && end < cursorLine.length) {
    const old = characterAt(cursorLine, end);
    screenColumn += typingWidth(editor, old, screenColumn);
    if (screenColumn > goal && old === "\t") break;
    end += old.length;
  }
  return cursorLine.slice(cursor.column, end);
}

function uncoveredCells(editor: Editor, character: Bytes, old: Bytes): number {
  const start = typingColumn(editor);
  return Math.max(0, typingWidth(editor, old, start) - typingWidth(editor, character, start));
}

/** Removes the character before the cursor. In Replace mode what it replaced comes back, or the cursor only moves. */
export function eraseCharacter(editor: Editor): void {
  const { window } = editor;
  const { cursor: { column }, cursorLine } = window;
  const start = previousCharacter(cursorLine, column);
  const old = isReplacing(editor) ? typingOf(editor).replaced.pop() : "";
  if (old !== undefined) {
    const screenColumn = editor.mode === "virtualReplace" && old !== "" ? typingColumn(editor, start) : undefined;
    const padding = screenColumn === undefined
      ? 0
      : typingWidth(editor, old, screenColumn) - typingWidth(editor, cursorLine.slice(start, column), screenColumn);
    const spaces = padding > 0 ? /^ */.exec(cursorLine.slice(column, column + padding))![0].length : 0;
    replaceBytes(editor, start, column + spaces, old);
  }
  setCursorColumn(window, start);
}

export function eraseBackTo(editor: Editor, column: number): void {
  const { window } = editor;
  if (!isReplacing(editor)) replaceBytes(editor, Math.min(column, window.cursor.column), window.cursor.column, "");
  while (window.cursor.column > column) eraseCharacter(editor);
}

/**
 * Exchanges the blanks from `start` to the cursor for others. In Replace mode the entries for the blanks that go are
 * merged, so that backspacing still restores all that they replaced.
 */
export function retypeBlanks(editor: Editor, start: number, blanks: Bytes): void {
  const { column } = editor.window.cursor;
  if (editor.mode === "virtualReplace") {
    eraseBackTo(editor, start);
    return typeText(editor, blanks);
  }
  replaceBytes(editor, start, column, blanks);
  if (editor.mode === "replace") resizeReplaced(editor, blanks.length - (column - start));
}

/** Adds entries that replaced nothing, or merges the last ones. */
export function resizeReplaced(editor: Editor, change: number): void {
  const { replaced } = typingOf(editor);
  for (; change > 0; change--) replaced.push("");
  if (change < 0 && replaced.length > 0) replaced.push(replaced.splice(change - 1).join(""));
}
