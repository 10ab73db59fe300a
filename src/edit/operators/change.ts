/** The operators that go on in Insert mode: `c`, and `I` and `A` on a block, which repeat the text in every line. */
import { clampCursor } from "../../model/cursor/mod.ts";
import { beginChange, spliceLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { inputOf, runInsertMode } from "../../model/input/mod.ts";
import { marksOf, noteChangeAt, setChangeMarks } from "../../model/marks/mod.ts";
import { skipBlanks } from "../../text/ascii.ts";
import { indicatorsOf } from "../../model/viewport/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { previousCharacter } from "../../text/utf8.ts";
import { at } from "../../text/position.ts";
import { changeEachLine } from "../each_line.ts";
import { spaces } from "../indent/mod.ts";
import { indentsAsTyped, reindentLine, usesExpressionForLisp } from "../insert/reindent.ts";
import type { Region } from "../region.ts";
import { cellAt, columnOfByte } from "./block.ts";
import { deleteRegion } from "./delete.ts";
import { realizeColumn, realizePosition } from "./virtual.ts";

interface Insertion {
  readonly text: Bytes;
  /** By how many cells its place differs from where Insert mode began, after a cursor key or a new indent. */
  readonly shift: number;
  /** Its first byte in the line where it was typed. */
  readonly start: number;
}

/** What was typed at `column` of `old`, if it began with a soft tab that took in the spaces after a word. */
function tabsForSpaces(old: Bytes, column: number, text: Bytes): Insertion | undefined {
  const start = old.slice(0, column).search(/(?<=[^ \t]\t*) +$/);
  const isMerged = start >= 0 && text.startsWith(`${old.slice(0, start)}\t`) && text.endsWith(old.slice(column));
  return isMerged ? { text: text.slice(start, text.length - old.length + column), shift: 0, start } : undefined;
}

/** Runs Insert mode, and gives what it added to the cursor's line; undefined if it left the line or was interrupted. */
function readInsertion(editor: Editor, operator: "c" | "I" | "A", count: number): Insertion | undefined {
  const { window, buffer } = editor;
  const { cursor: { line, column }, cursorLine: old } = window;
  runInsertMode(editor, { command: "change", count });
  // After `c`, Vim repeats what the line with that number has gained, wherever the cursor went.
  const isLost = operator === "c" ? line > buffer.lineCount : window.cursor.line !== line;
  if (editor.window !== window || isLost || inputOf(editor).last.key === "\x03") return undefined;
  const text = buffer.line(line);
  const tabs = operator === "I" ? tabsForSpaces(old, column, text) : undefined;
  if (tabs !== undefined) return tabs;
  const indentGrowth = column > skipBlanks(old) ? skipBlanks(text) - skipBlanks(old) : 0;
  const length = text.length - old.length - indentGrowth;
  const typedAt = marksOf(buffer).changeStart;
  const isInPlace = operator === "c" || (text.startsWith(old.slice(0, column)) && text.endsWith(old.slice(column)));
  const start = !isInPlace && indentGrowth === 0 && typedAt?.line === line ? typedAt.column : column + indentGrowth;
  const shift = indentGrowth === 0 ? columnOfByte(editor, text, start) - columnOfByte(editor, old, column) : 0;
  return length > 0 ? { text: text.slice(start, start + length), shift, start } : undefined;
}

/** The line with `text` at a screen column. A tab there is split, and a wide character is pushed right. */
function insertedAt(editor: Editor, line: Bytes, column: number, text: Bytes): Bytes {
  const cell = cellAt(editor, line, column);
  const head = line.slice(0, cell.index) + spaces(column - cell.column);
  if (cell.column === column || line[cell.index] !== "\t") return head + text + line.slice(cell.index);
  return head + text + spaces(cell.column + cell.width - column) + line.slice(cell.index + 1);
}

/** Gives each line below the first its new text; undefined leaves it. */
function repeatBelow(editor: Editor, { start, end }: Region, change: (line: Bytes) => Bytes | undefined): void {
  const { buffer } = editor;
  const last = Math.min(end.line, buffer.lineCount);
  if (last > start.line) beginChange(editor, buffer, start.line + 1, last);
  changeEachLine(editor, { first: start.line + 1, last }, change);
  noteChangeAt(editor, buffer, at(start.line + 1));
}

function reaches(editor: Editor, line: Bytes, column: number): boolean {
  const cell = cellAt(editor, line, column);
  return cell.length > 0 || cell.column >= column;
}

/** With `$` in 'cpoptions', what is changed within a line stays in sight, with a `$` for its last character. */
function leaveOldText(editor: Editor, { shape, start, end, visual }: Region, old: Bytes): void {
  if (!editor.options.cpoptions.includes("$") || visual || shape !== "character" || start.line !== end.line) return;
  const removed = old.length - editor.window.cursorLine.length;
  const last = previousCharacter(old, start.column + removed);
  if (removed > 0) indicatorsOf(editor).leftover = { line: start.line, text: `${old.slice(0, last)}$` };
}

export function changeRegion(editor: Editor, region: Region, register: Bytes | undefined): boolean {
  const { window, buffer } = editor;
  const { shape, start, left } = region;
  const old = buffer.line(start.line);
  if (buffer.isEmpty) beginChange(editor, buffer, 1);
  else if (!deleteRegion(editor, region, register, "c")) return false;
  leaveOldText(editor, region, old);
  if (shape === "block" && region.virtual) {
    const { column, index } = cellAt(editor, buffer.line(start.line), left);
    window.cursor = column < left ? realizeColumn(editor, start.line, left) : at(start.line, index);
  } else if (region.virtual && window.cursor.offset > 0) window.cursor = realizePosition(editor, window.cursor);
  if (shape !== "block") {
    const autoIndented = shape === "line" && buffer.options.autoindent;
    const byLisp = autoIndented && buffer.options.lisp && !editor.options.paste && !usesExpressionForLisp(editor);
    if (byLisp || (shape === "line" && indentsAsTyped(editor))) reindentLine(editor, byLisp ? "lisp" : undefined);
    runInsertMode(editor, {
      command: "change",
      autoIndented: autoIndented || (shape === "line" && window.cursor.column > 0),
    });
    return true;
  }
  const insertion = readInsertion(editor, "c", 1);
  if (insertion === undefined || region.end.line === start.line) return true;
  repeatBelow(editor, region, (line) => {
    const cell = cellAt(editor, line, left);
    if (cell.length === 0) {
      return cell.column >= left || region.virtual ? insertedAt(editor, line, left, insertion.text) : undefined;
    }
    const index = cell.column < left ? cell.index + cell.length : cell.index;
    return line.slice(0, index) + insertion.text + line.slice(index);
  });
  return true;
}

/** Puts the cursor where `A` appends to the block's first line. */
function toBlockEnd(editor: Editor, { start: { line }, right, toLineEnd, virtual }: Region): void {
  const { buffer, window } = editor;
  const text = buffer.line(line);
  const cell = cellAt(editor, text, right + 1);
  if (toLineEnd) window.cursor = at(line, text.length);
  else if (cell.length === 0 || (virtual && cell.column <= right)) {
    window.cursor = cell.length === 0
      ? at(line, text.length + right + 1 - cell.column)
      : realizeColumn(editor, line, right + 1);
    if (cell.length === 0 && cell.column <= right) {
      spliceLine(editor, buffer, line, text.length, 0, spaces(right + 1 - cell.column));
    }
  } else window.cursor = at(line, cell.index);
}

export function insertInBlock(editor: Editor, region: Region, appends: boolean, count: number): void {
  const { window } = editor;
  const { start, end, toLineEnd } = region;
  if (appends) toBlockEnd(editor, region);
  else if (start.offset > 0) window.cursor = realizePosition(editor, start);
  const origin = window.cursor;
  const originColumn = columnOfByte(editor, window.cursorLine, origin.column);
  const old = window.cursorLine;
  const insertion = readInsertion(editor, appends ? "A" : "I", count);
  // Vim sees no insertion in a line that lost more indent than it gained text.
  const lostIndent = window.cursorLine.length <= old.length && (appends || origin.column <= skipBlanks(old));
  if (insertion === undefined || lostIndent) return;
  const { text, shift } = insertion;
  if (appends && toLineEnd && shift < 0 && -shift >= region.right) return;
  const column = (!appends ? region.left : toLineEnd ? originColumn : region.right + 1) + shift;
  const changed = (line: Bytes) => {
    if (appends && toLineEnd && (shift === 0 || !reaches(editor, line, column))) return line + text;
    return appends || reaches(editor, line, column) ? insertedAt(editor, line, column, text) : undefined;
  };
  const lastLine = editor.buffer.line(end.line);
  repeatBelow(editor, region, changed);
  const grown = editor.buffer.line(end.line).length - lastLine.length;
  const lastColumn = (appends && toLineEnd ? lastLine.length : cellAt(editor, lastLine, column).index) + grown;
  if (end.line > start.line && grown > 0) {
    setChangeMarks(editor, marksOf(editor.buffer).changeStart ?? origin, at(end.line, lastColumn));
  }
  const typedAt = shift === 0 ? Math.min(origin.column, insertion.start) : insertion.start;
  window.cursor = at(start.line, appends ? start.column : typedAt);
  clampCursor(editor);
}
