/**
 * Each break copies and measures the rest of its line. So while a very long line is wrapped, its tail waits in short
 * lines below it. The marks in the tail stay in the cursor's line meanwhile, past its end.
 */
import { setCursorColumn } from "../../model/cursor/mod.ts";
import { applyEdit } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { marksOf, noteChangeAt } from "../../model/marks/mod.ts";
import { attachedTo } from "../../model/undo/attached.ts";
import { trimBlanksEnd } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { previousCharacter } from "../../text/utf8.ts";

const PIECE_LENGTH = 2000;

/** Each ends in a character that is no blank, before an ASCII or Han one, which cannot combine with it. */
function piecesOf(text: Bytes): Bytes[] {
  const seam = /[!-~](?=[ -~])|[\x80-\xbf](?=[\xe4-\xe9])/g;
  const end = trimBlanksEnd(text).length - PIECE_LENGTH;
  const pieces: Bytes[] = [];
  let start = 0;
  for (seam.lastIndex = PIECE_LENGTH; seam.test(text) && seam.lastIndex < end; seam.lastIndex += PIECE_LENGTH) {
    pieces.push(text.slice(start, start = seam.lastIndex));
  }
  return [...pieces, text.slice(start)];
}

export function toLastCharacter({ window }: Editor): void {
  const text = trimBlanksEnd(window.cursorLine);
  setCursorColumn(window, previousCharacter(text, text.length));
}

/** It does not count as the latest change. */
function regroup(editor: Editor, count: number, lines: Bytes[]): void {
  const { buffer, window } = editor;
  const { lastChange } = marksOf(buffer);
  applyEdit(editor, buffer, { line: window.cursor.line, count, lines });
  if (lastChange) noteChangeAt(editor, buffer, lastChange);
  toLastCharacter(editor);
}

/** For a cursor on the last character that is no blank. Gives the number of lines that hold the tail. */
export function setTailAside(editor: Editor): number {
  const { buffer, window: { cursor: { line }, cursorLine } } = editor;
  const { lisp, cindent, indentexpr } = buffer.options;
  if (cursorLine.length < 4 * PIECE_LENGTH || lisp || cindent || indentexpr !== "") return 0;
  if (attachedTo(editor, buffer, line, 0) !== undefined) return 0;
  const lines = piecesOf(cursorLine);
  regroup(editor, 1, lines);
  return lines.length - 1;
}

/** Doubles the line, as far as the `waiting` lines suffice. Gives how many are left. */
export function takeTailBack(editor: Editor, waiting: number, isWhole = false): number {
  const { buffer, window: { cursor: { line }, cursorLine } } = editor;
  const count = isWhole ? waiting : Math.min(waiting, Math.ceil((cursorLine.length + 1) / PIECE_LENGTH));
  regroup(editor, count + 1, [buffer.text.lines(line, line + count).join("")]);
  return waiting - count;
}
