import { didHoldIndent, type IndentBatch } from "../../edit/indent/batch.ts";
import { computeIndent, type IndentMethod, indentOfLine, isLabelLine } from "../../edit/indent/mod.ts";
import { VimError, vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { lineArgument } from "../../model/cursor/mod.ts";
import { didChange, didResetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { withSilence } from "../../model/messages/state.ts";
import { evaluateOption } from "../../model/script/expression_option.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { toNumber } from "../../script/convert.ts";
import { cIndent, forgetLinesFrom, noteChange, noteIndent, startsWithLabel } from "./c/mod.ts";
import { forgetListsAfter, lispIndent } from "./lisp.ts";

/** An error in the expression is not shown, and counts as -1. */
function evaluateWidth(editor: Editor): number {
  try {
    return withSilence(editor, "muted", () => toNumber(evaluateOption(editor, "indentexpr") ?? -1));
  } catch (error) {
    if (error instanceof VimError) return -1;
    throw error;
  }
}

/** The expression may move the cursor as it likes. A negative result keeps the line's indent. */
function expressionIndent(editor: Editor, line: number): number {
  const { window, window: { cursor, wantedColumn } } = editor;
  editor.script.setVimVariable("lnum", line);
  if (cursor.line !== line) window.cursor = { line, column: 0, offset: 0 };
  editor.textLock++;
  try {
    const width = evaluateWidth(editor);
    return width < 0 ? indentOfLine(editor.buffer, line) : width;
  } finally {
    editor.textLock--;
    Object.assign(window, { cursor, wantedColumn });
  }
}

function indentBy(editor: Editor, line: number, method: IndentMethod, batch?: IndentBatch): number | undefined {
  if (method === "c") return cIndent(editor, line, batch);
  return method === "lisp" ? lispIndent(editor, line) : expressionIndent(editor, line);
}

export const feature: Feature = [
  provide(computeIndent, indentBy),
  provide(isLabelLine, startsWithLabel),
  listen(didChange, (_editor, change) => {
    noteChange(change);
    forgetListsAfter(change.buffer, change.line);
  }),
  listen(didHoldIndent, (editor, line, old, width) => noteIndent(editor.buffer, line, old, width === 0)),
  listen(didResetText, (_editor, buffer) => {
    forgetLinesFrom(buffer, 1);
    forgetListsAfter(buffer, 1);
  }),
  builtin({
    name: "cindent",
    signature: "(lnum: line): number",
    help: "The indent that 'cindent' gives a line; -1 if there is no such line.",
    run: (editor, [given]) => {
      const line = lineArgument(editor, given);
      return line >= 1 && line <= editor.buffer.lineCount ? cIndent(editor, line) ?? -1 : -1;
    },
  }),
  builtin({
    name: "lispindent",
    signature: "(lnum: line): number",
    help: "The indent that 'lisp' gives a line; -1 if there is no such line.",
    run: (editor, [given]) => {
      const line = lineArgument(editor, given);
      if (line >= 1 && line <= editor.buffer.lineCount) return lispIndent(editor, line);
      if (editor.script.isVim9) throw vimError("E966", line);
      return -1;
    },
  }),
];
