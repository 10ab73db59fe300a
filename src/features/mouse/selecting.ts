/** Moving the cursor and selecting with the mouse. */
import { findMatch, findPartner } from "../../edit/motions/match.ts";
import { screenColumns } from "../../model/columns/mod.ts";
import { setCursorLine, toScreenColumn } from "../../model/cursor/mod.ts";
import { startSelection } from "../../model/cursor/selection.ts";
import type { Editor, Shape } from "../../model/editor.ts";
import { hasItem } from "../../model/options/values.ts";
import { wordClass } from "../../model/patterns/characters.ts";
import { mousePosition } from "../../model/terminal/mod.ts";
import { scrollBy } from "../../model/viewport/scroll.ts";
import { at, isBefore, type Position } from "../../text/position.ts";
import { characterAt, characterLength, codePointAt, previousCharacter } from "../../text/utf8.ts";
import { placeAtCell } from "../../view/hit_test.ts";

/** While dragging above or below the window, it scrolls. */
export function cursorToPointer(editor: Editor, scrolls = false): void {
  const { window } = editor;
  const { row, column } = mousePosition(editor);
  const top = window.row + window.toolbarHeight;
  const inside = Math.max(top, Math.min(row, top + window.height - 1));
  if (scrolls && row !== inside) scrollBy(editor, window, row - inside);
  const { line, screenColumn } = placeAtCell(editor, window, { row: inside, column });
  setCursorLine(window, line);
  toScreenColumn(editor, window, screenColumn);
  window.wantedColumn = screenColumn;
}

export function isPointerInSelection(editor: Editor): boolean {
  const { window, selection } = editor;
  if (selection === undefined) return false;
  const { line, screenColumn } = placeAtCell(editor, window, mousePosition(editor));
  const ends = [selection.anchor, window.cursor];
  const [start, end] = isBefore(ends[0], ends[1]) ? ends : ends.reverse();
  if (line < start.line || line > end.line) return false;
  const [first, last] = [start, end].map((position) => screenColumns(editor, window, position));
  if (selection.shape === "block") {
    return screenColumn >= Math.min(first.start, last.start) && screenColumn <= Math.max(first.end, last.end);
  }
  return selection.shape === "line" ||
    ((line > start.line || screenColumn >= first.start) && (line < end.line || screenColumn <= last.end));
}

export function startMouseSelection(editor: Editor, shape: Shape, anchor?: Position): void {
  startSelection(editor, shape, hasItem(editor.options.selectmode, "mouse"), anchor);
}

/** The first and last character of the word, run of blanks or operator at a position. */
export function wordAround({ buffer }: Editor, { line, column }: Position): [Position, Position] {
  const text = buffer.line(line);
  const classAt = (index: number) => {
    const kind = wordClass(buffer, codePointAt(text, index));
    return kind !== 1 || "-+*/%<>&|^!=".includes(text[index]) ? kind : -text.charCodeAt(index);
  };
  const own = classAt(column);
  let [start, end] = [column, column];
  while (start > 0 && classAt(previousCharacter(text, start)) === own) start = previousCharacter(text, start);
  for (
    let next = end + characterLength(text, end);
    next < text.length && classAt(next) === own;
    next += characterLength(text, next)
  ) end = next;
  return [at(line, start), at(line, end)];
}

/** Moves the cursor on to the edge of its word that is away from the selection's other end. */
export function extendToWord(editor: Editor): void {
  const { window, selection } = editor;
  window.cursor = wordAround(editor, window.cursor)[isBefore(window.cursor, selection!.anchor) ? 0 : 1];
}

function bracketPartner(editor: Editor): Position | undefined {
  const { cursor, cursorLine } = editor.window;
  const nesting = characterAt(cursorLine, cursor.column);
  const pair = editor.buffer.options.matchpairs.split(",").map((item) => item.split(":")).find((ends) =>
    ends.includes(nesting)
  );
  const forward = pair?.[0] === nesting;
  return pair && findPartner(editor, cursor, { wanted: pair[forward ? 1 : 0], nesting, forward });
}

/** Two clicks take a word, a pair of brackets or an `#if` block, three a line and four a block. */
export function selectByClicks(editor: Editor, clicks: number, asBlock: boolean): void {
  const { window } = editor;
  startMouseSelection(editor, clicks === 4 || asBlock ? "block" : clicks === 3 ? "line" : "character");
  if (clicks !== 2) return;
  const directive = /^\s*#/.test(window.cursorLine) && window.cursorLine[window.cursor.column] === "#"
    ? findMatch(editor, window.cursor)
    : undefined;
  if (directive?.linewise && !asBlock) {
    editor.selection!.shape = "line";
    window.cursor = at(directive.line, directive.column);
    return;
  }
  const partner = asBlock ? undefined : bracketPartner(editor);
  const [anchor, cursor] = partner ? [window.cursor, partner] : wordAround(editor, window.cursor);
  const isExclusive = editor.options.selection === "exclusive";
  const widened = ({ line, column }: Position) =>
    at(line, column + (isExclusive ? characterLength(window.buffer.line(line), column) : 0));
  [editor.selection!.anchor, window.cursor] = isBefore(cursor, anchor)
    ? [widened(anchor), cursor]
    : [anchor, widened(cursor)];
  window.wantedColumn = undefined;
}

/** Moves the end of the selection that is nearer to the pointer. */
export function extendSelection(editor: Editor): void {
  const { window } = editor;
  const before = window.cursor;
  cursorToPointer(editor);
  const { selection } = editor;
  if (selection === undefined) return startMouseSelection(editor, "character", before);
  const { cursor } = window;
  const [start, end] = isBefore(before, selection.anchor) ? [before, selection.anchor] : [selection.anchor, before];
  const lead = cursor.line - start.line - (end.line - cursor.line);
  const columnOf = (position: Position) => screenColumns(editor, window, position).start;
  if (selection.shape === "block") {
    const [left, right] = [columnOf(start), columnOf(end)].sort((a, b) => a - b);
    setCursorLine(window, lead >= 0 ? start.line : end.line);
    toScreenColumn(editor, window, window.wantedColumn! > (left + right) >> 1 ? left : right);
    [selection.anchor, window.cursor] = [window.cursor, cursor];
    return;
  }
  const isNearStart = isBefore(cursor, start) ||
    (!isBefore(end, cursor) && (lead !== 0 ? lead < 0 : cursor.column < (start.column + end.column) / 2));
  selection.anchor = isNearStart ? end : start;
}
