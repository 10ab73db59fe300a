/** `<BS>`, CTRL-W, CTRL-U and `<Del>`. */
import { shiftWidth } from "../../edit/indent/mod.ts";
import {
  eraseCharacter,
  insertText,
  isInIndent,
  replaceBytes,
  typeText,
  typingColumn,
} from "../../edit/insert/characters.ts";
import { indentsAsTyped, reindentLine } from "../../edit/insert/reindent.ts";
import { formatsWith, isReplacing, typingOf } from "../../edit/insert/state.ts";
import { setCursorColumn } from "../../model/cursor/mod.ts";
import { applyEdit, beginChange, spliceLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { appendRedo } from "../../model/input/mod.ts";
import { shiftMarkColumns } from "../../model/marks/adjust.ts";
import { noteChangeAt } from "../../model/marks/mod.ts";
import { beep } from "../../model/messages/mod.ts";
import { wordClass } from "../../model/patterns/characters.ts";
import { indicatorsOf } from "../../model/viewport/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import { isBlank, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import { at } from "../../text/position.ts";
import { characterLength, codePointAt, codePointStart, previousCharacter } from "../../text/utf8.ts";
import { beginTyping, hasMoved, insertionOf, isReversed } from "./insertion.ts";
import { insertKey } from "./key.ts";
import { softTabStops, usesSmartTab } from "./tabs.ts";
import { formatWhileTyping } from "./typing.ts";

type Extent = "character" | "word" | "line";

const NUMBERED_VALUES = ["", "indent,eol", "indent,eol,start", "indent,eol,nostop"];

/** What 'backspace' allows. "nostop" includes "start". */
export function mayBackspace(editor: Editor, over: "indent" | "eol" | "start" | "nostop"): boolean {
  const { backspace } = editor.options;
  if (over === "start" && editor.buffer.options.buftype === "prompt") return false;
  const items = NUMBERED_VALUES[Number(backspace)] ?? backspace;
  return items.includes(over) || (over === "start" && items.includes("nostop"));
}

function isBlocked(editor: Editor): boolean {
  const { buffer, window: { cursor: { line, column } } } = editor;
  const { limit, autoIndentLength } = typingOf(editor);
  const moved = hasMoved(editor);
  if (buffer.lineCount === 1 && buffer.line(1) === "") return true;
  if (isReversed(editor)) return false;
  const atStart = (moved && buffer.options.buftype !== "prompt") || (line === limit.line && column <= limit.column);
  return (column === 0 && (line === 1 || !mayBackspace(editor, "eol"))) ||
    (atStart && !mayBackspace(editor, "start")) ||
    (!moved && autoIndentLength > 0 && column <= autoIndentLength && !mayBackspace(editor, "indent"));
}

/** False if 'backspace' forbids it. */
export function backspace(editor: Editor, key: Bytes, extent: Extent): boolean {
  if (isBlocked(editor)) return beep(editor, "backspace"), false;
  const { window } = editor;
  const typing = typingOf(editor);
  beginTyping(editor);
  if (isInIndent(editor)) typing.mayReindent = false;
  typing.commentEnd = undefined;
  const before = window.cursor;
  if (before.offset > 0) {
    window.cursor = at(before.line, before.column, extent === "character" ? before.offset - 1 : 0);
    if (extent !== "line") return true;
  }
  if (editor.options.cpoptions.includes("v") && editor.mode === "insert") {
    indicatorsOf(editor).leftover ??= { line: before.line, text: window.cursorLine.slice(0, before.column) };
  }
  if (isReversed(editor)) eraseForward(editor, extent);
  else if (before.column === 0) eraseLineBreak(editor);
  else if (extent === "character" && isAtSoftTab(editor)) eraseSoftTab(editor);
  else eraseInLine(editor, extent);
  typing.settleSmartIndent();
  if (window.cursor.column <= 1) typing.autoIndented = false;
  appendRedo(editor, key);
  const { line, column } = window.cursor;
  if (line === typing.limit.line && column < typing.limit.column) typing.limit = window.cursor;
  if (line !== before.line) indicatorsOf(editor).leftover = undefined;
  openFoldsAtCursor(editor);
  return true;
}

/** Joins a line with the next as they are, and leaves the cursor at the seam. */
function joinWithNext(editor: Editor, line: number): void {
  const { buffer, window } = editor;
  const { length } = buffer.line(line);
  const lines = [buffer.line(line) + buffer.line(line + 1)];
  beginChange(editor, buffer, line, line + 1);
  shiftMarkColumns(editor, buffer, { line: line + 1, column: 0, lines: -1, columns: length });
  applyEdit(editor, buffer, { line, count: 2, lines, splices: [{ column: length, removed: 1, added: 0 }] });
  noteChangeAt(editor, buffer, at(line + 1));
  window.cursor = at(line, length);
}

function eraseLineBreak(editor: Editor): void {
  const { window, buffer } = editor;
  const typing = typingOf(editor);
  const { line } = window.cursor;
  const above = buffer.line(line - 1);
  const isOriginal = line <= typing.start.line;
  if (line === typing.start.line) typing.start = at(line - 1, above.length);
  typing.autoIndented = false;
  const restored = isReplacing(editor) ? typing.replaced.pop() ?? "" : "";
  window.cursor = at(line - 1, above.length);
  if (isReplacing(editor) && isOriginal) return;
  if (editor.mode !== "virtualReplace" || line > typing.originalLineCount) {
    const marksParagraph = formatsWith(editor, "a") && formatsWith(editor, "w") && above.endsWith(" ");
    if (marksParagraph) replaceBytes(editor, above.length - 1, above.length, "");
    joinWithNext(editor, line - 1);
  }
  const { column } = window.cursor;
  replaceBytes(editor, column, column, restored);
  setCursorColumn(window, column);
}

function isAtSoftTab(editor: Editor): boolean {
  if (usesSmartTab(editor)) return true;
  const previous = editor.window.cursorLine[editor.window.cursor.column - 1];
  return softTabStops(editor) !== undefined &&
    (previous === "\t" || (previous === " " && !insertionOf(editor).typedSpace));
}

function previousStop(stops: readonly number[], screenColumn: number): number {
  let start = 0;
  for (const width of stops.slice(0, -1)) {
    if (start + width > screenColumn) return start;
    start += width;
  }
  return screenColumn - (screenColumn - start) % stops.at(-1)!;
}

function eraseSoftTab(editor: Editor): void {
  const { window } = editor;
  const typing = typingOf(editor);
  const start = typingColumn(editor);
  const stops = usesSmartTab(editor) ? [shiftWidth(editor.buffer)] : softTabStops(editor)!;
  const goal = previousStop(stops, start - 1);
  insertionOf(editor).typedSpace = false;
  while (typingColumn(editor) > goal && isBlank(window.cursorLine[window.cursor.column - 1])) eraseCharacter(editor);
  const missing = goal - typingColumn(editor);
  if (missing <= 0) return;
  if (window.cursor.line === typing.limit.line && window.cursor.column < typing.limit.column) {
    typing.limit = window.cursor;
  }
  (editor.mode === "virtualReplace" ? typeText : insertText)(editor, " ".repeat(missing));
}

/** Where the word before `column` starts, with the blanks after it. */
function wordStart(editor: Editor, text: Bytes, column: number): number {
  const classBefore = (index: number) => wordClass(editor.buffer, codePointAt(text, previousCharacter(text, index)));
  while (column > 0 && /[ \t-\r]/.test(text[column - 1])) column--;
  const wanted = classBefore(column);
  while (column > 0 && classBefore(column) === wanted) column = previousCharacter(text, column);
  return column;
}

function eraseInLine(editor: Editor, extent: Extent): void {
  const { window, buffer } = editor;
  const { cursor: { line, column }, cursorLine } = window;
  if (extent === "character") {
    const mark = codePointStart(cursorLine, column - 1);
    const dropsMark = editor.options.delcombine && !isReplacing(editor) && mark > previousCharacter(cursorLine, column);
    return dropsMark ? replaceBytes(editor, mark, column, "") : eraseCharacter(editor);
  }
  const indent = skipBlanks(cursorLine);
  const keepsIndent = (buffer.options.autoindent || indentsAsTyped(editor)) && indent < column;
  let start = extent === "word" ? wordStart(editor, cursorLine, column) : keepsIndent ? indent : 0;
  const { limit } = typingOf(editor);
  if (line === limit.line && limit.column < column && !mayBackspace(editor, "nostop")) {
    start = Math.max(start, limit.column);
  }
  if (!isReplacing(editor)) replaceBytes(editor, start, column, "");
  while (window.cursor.column > start) eraseCharacter(editor);
  if (extent === "line" && keepsIndent && indentsAsTyped(editor)) reindentLine(editor);
}

/** Under 'revins' the text before the cursor, as the user sees it, is the text after it. */
function eraseForward(editor: Editor, extent: Extent): void {
  const { cursor: { line, column }, cursorLine } = editor.window;
  if (column === cursorLine.length) return line < editor.buffer.lineCount ? joinWithNext(editor, line) : undefined;
  const rest = cursorLine.slice(column);
  const word = /^[ \t]*(?:[\w\x80-\xff]+|[^\w \t\x80-\xff]*)/.exec(rest)![0].length;
  const length = extent === "character" ? characterLength(rest, 0) : extent === "word" ? word : rest.length;
  const insertion = insertionOf(editor);
  insertion.reversedLength = Math.max(0, insertion.reversedLength - length);
  replaceBytes(editor, column, column + length, "");
}

function deleteUnderCursor(editor: Editor): void {
  const { window, buffer } = editor;
  const typing = typingOf(editor);
  beginTyping(editor);
  const { cursor: { line, column }, cursorLine } = window;
  const end = column + characterLength(cursorLine, column);
  const mark = editor.options.delcombine ? codePointStart(cursorLine, end - 1) : column;
  if (column < cursorLine.length) spliceLine(editor, buffer, line, mark, end - mark, "");
  else if (mayBackspace(editor, "eol") && line < buffer.lineCount) joinWithNext(editor, line);
  else beep(editor, "backspace");
  typing.originalLineCount = Math.min(typing.originalLineCount, buffer.lineCount);
  typing.settleIndent();
  appendRedo(editor, KEYS.delete);
  formatWhileTyping(editor, true);
}

function eraser(extent: Extent): (editor: Editor, key: Bytes) => void {
  return (editor, key) => {
    backspace(editor, key, extent);
    if (extent === "line") insertionOf(editor).typedSpace = false;
    formatWhileTyping(editor, true);
  };
}

export const erasingKeys: Declaration[] = [
  insertKey({ keys: ["<BS>", "<C-H>"], help: "Delete the character before the cursor.", run: eraser("character") }),
  insertKey({ keys: "<C-W>", help: "Delete the word before the cursor.", run: eraser("word") }),
  insertKey({
    keys: "<C-U>",
    help: "Delete what was typed in this line, or else all before the cursor.",
    run: eraser("line"),
  }),
  insertKey({ keys: ["<Del>", "<kDel>"], help: "Delete the character under the cursor.", run: deleteUnderCursor }),
];
