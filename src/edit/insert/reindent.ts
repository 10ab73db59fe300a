/** Changing the indent of the line that is being typed. */
import { columnAtScreenColumn } from "../../model/columns/mod.ts";
import { isInserting, setCursorColumn } from "../../model/cursor/mod.ts";
import { setLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { hasItem } from "../../model/options/values.ts";
import { skipBlanks } from "../../text/ascii.ts";
import { at } from "../../text/position.ts";
import { computeIndent, type IndentMethod, indentOfLine, setIndent } from "../indent/mod.ts";
import { eraseBackTo, replaceBytes, resizeReplaced, typeText, typingColumn } from "./characters.ts";
import { typingOf } from "./state.ts";

/** Gives the cursor's line an indent. The cursor keeps its place in the text, or its distance from the text. */
export function changeIndent(editor: Editor, width: number): void {
  const { window } = editor;
  const { cursor, cursorLine } = window;
  const oldLength = skipBlanks(cursorLine);
  const distance = indentOfLine(editor.buffer, cursor.line) - typingColumn(editor, Math.min(cursor.column, oldLength));
  setIndent(editor, cursor.line, width);
  const length = window.cursor.column;
  if (cursor.column >= oldLength) setCursorColumn(window, cursor.column - oldLength + length);
  else if (isInserting(editor)) stopInIndent(editor, Math.max(0, width - distance));
  if (!isInserting(editor)) return;
  moveLimits(editor, cursor.column > oldLength ? oldLength - length : Infinity);
  if (editor.mode === "replace" && cursor.column <= oldLength) {
    resizeReplaced(editor, window.cursor.column - cursor.column);
  }
  if (editor.mode !== "virtualReplace") return;
  const typed = window.cursorLine.slice(0, window.cursor.column);
  setLine(editor, editor.buffer, cursor.line, cursorLine);
  window.cursor = cursor;
  eraseBackTo(editor, 0);
  typeText(editor, typed);
}

/** Spaces make up for a screen column that lies inside a tab. */
function stopInIndent(editor: Editor, screenColumn: number): void {
  const { window } = editor;
  const column = columnAtScreenColumn(editor, window, window.cursor.line, screenColumn, { list: true });
  replaceBytes(editor, column, column, " ".repeat(Math.max(0, screenColumn - typingColumn(editor, column))));
}

function moveLimits(editor: Editor, shrinkage: number): void {
  const typing = typingOf(editor);
  const { line, column } = typing.start;
  if (line === editor.window.cursor.line && column !== 0) typing.start = at(line, Math.max(0, column - shrinkage));
  typing.autoIndentLength = Math.max(0, typing.autoIndentLength - shrinkage);
}

/** Whether 'cindent' or 'indentexpr' reacts to what is typed. */
export function indentsAsTyped(editor: Editor): boolean {
  const { cindent, indentexpr } = editor.buffer.options;
  return !editor.options.paste && (cindent || indentexpr !== "");
}

export function usesExpressionForLisp({ buffer: { options } }: Editor): boolean {
  return options.lisp && options.indentexpr !== "" && hasItem(options.lispoptions, "expr:1");
}

/** Indents the cursor's line by a method; by default 'indentexpr', or without that 'cindent'. */
export function reindentLine(editor: Editor, method?: IndentMethod): void {
  const { window, buffer } = editor;
  const width = computeIndent(editor, window.cursor.line, method ?? (buffer.options.indentexpr ? "expression" : "c"));
  if (width === undefined || width < 0) return;
  changeIndent(editor, width);
  if (skipBlanks(window.cursorLine) === window.cursorLine.length) typingOf(editor).autoIndented = true;
}
