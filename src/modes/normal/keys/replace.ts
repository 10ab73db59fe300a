/** `r` in Normal mode. */
import { cellAt } from "../../../edit/operators/block.ts";
import { realizeColumn } from "../../../edit/operators/virtual.ts";
import { isVirtualEditing, screenColumns } from "../../../model/columns/mod.ts";
import { screenColumnOf } from "../../../model/cursor/mod.ts";
import { beginChange, spliceLine } from "../../../model/edit.ts";
import type { Editor } from "../../../model/editor.ts";
import { withoutSomeEvents } from "../../../model/events/mod.ts";
import { preservingRedo, runInsertMode, setLastInsertion, startRedo, stuffKeys } from "../../../model/input/mod.ts";
import { noteChangeAt, setChangeMarks } from "../../../model/marks/mod.ts";
import { type Bytes, stringToLine } from "../../../text/bytes.ts";
import { encodeKey, isSpecialKey, KEYS } from "../../../text/keys.ts";
import { at } from "../../../text/position.ts";
import { characterAt, characterLength, previousCharacter } from "../../../text/utf8.ts";
import type { KeyCall } from "../key.ts";

/** CTRL-Y and CTRL-E take each character from the line above or below. */
function copiedFrom(editor: Editor, line: number, old: Bytes): Bytes {
  const other = editor.buffer.line(line);
  let cell = cellAt(editor, other, screenColumns(editor, editor.window, editor.window.cursor).cursor);
  let text = "";
  for (let index = 0; index < old.length; index += characterLength(old, index)) {
    text += cell.length > 0 ? characterAt(other, cell.index) : characterAt(old, index);
    cell = cellAt(editor, other, cell.column + cell.width, cell);
  }
  return text;
}

function realizeCells(editor: Editor, count: number): void {
  const { window } = editor;
  const column = screenColumnOf(editor);
  beginChange(editor, editor.buffer, window.cursor.line);
  window.cursor = realizeColumn(editor, window.cursor.line, column);
  if (window.cursor.column >= window.cursorLine.length) realizeColumn(editor, window.cursor.line, column + count);
}

export function replaceCharacters(editor: Editor, { character, literal, times, count }: KeyCall): boolean {
  const { window, buffer } = editor;
  if (isSpecialKey(character)) return false;
  if (isVirtualEditing(editor)) realizeCells(editor, times);
  const { cursor: { line, column }, cursorLine } = window;
  let end = column;
  for (let left = times; left > 0; left--, end += characterLength(cursorLine, end)) {
    if (end >= cursorLine.length) return false;
  }
  if (!literal && character === "\t" && (buffer.options.expandtab || editor.options.smarttab)) {
    stuffKeys(editor, `${times}R\t${KEYS.escape}`);
    return true;
  }
  const keys = (literal ? "\x16" : "") + encodeKey(character);
  if (!literal && (character === "\r" || character === "\n")) {
    // However many characters go, one line break comes, and Insert mode gives it indent and comment leader.
    spliceLine(editor, buffer, line, column, end - column, "");
    stuffKeys(editor, `\r${KEYS.escape}`);
    const insert = () => preservingRedo(editor, () => runInsertMode(editor, { command: "change" }));
    withoutSomeEvents(editor, ["InsertEnter", "InsertLeavePre", "InsertLeave"], insert);
    startRedo(editor, { count, keys: `r${keys}` });
    return true;
  }
  startRedo(editor, { count, keys: `r${keys}` });
  const source = literal ? undefined : character === "\x19" ? line - 1 : character === "\x05" ? line + 1 : undefined;
  const text = source === undefined
    ? stringToLine(character).repeat(times)
    : copiedFrom(editor, source, cursorLine.slice(column, end));
  spliceLine(editor, buffer, line, column, end - column, text);
  window.cursor = at(line, column + previousCharacter(text, text.length));
  window.wantedColumn = undefined;
  noteChangeAt(editor, buffer, window.cursor);
  setChangeMarks(editor, at(line, column), window.cursor);
  setLastInsertion(editor, character < " " ? `\x16${character}` : encodeKey(character));
  return true;
}
