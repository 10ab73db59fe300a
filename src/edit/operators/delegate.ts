/** The operators whose work is done elsewhere: by the formatter, an indenter, a shell command or a script. */
import { vimError } from "../../errors/error.ts";
import { clampCursor, toFirstNonBlank, toLineStart } from "../../model/cursor/mod.ts";
import { beginChange } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { stuffKeys } from "../../model/input/mod.ts";
import { marksOf, noteChangeAt, setChangeMarks } from "../../model/marks/mod.ts";
import { optionIn } from "../../model/options/values.ts";
import { optionCallback } from "../../model/script/expression_option.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { escapeText } from "../../text/keys.ts";
import { at } from "../../text/position.ts";
import { previousCharacter } from "../../text/utf8.ts";
import { followText } from "../format/follow.ts";
import { formatLines, runFormatExpression } from "../format/paragraphs.ts";
import { indentingLines } from "../indent/batch.ts";
import { computeIndent, type IndentMethod } from "../indent/mod.ts";
import { usesExpressionForLisp } from "../insert/reindent.ts";
import { lineCountOf, type Region } from "../region.ts";
import { reportLineDifference, reportLines } from "./report.ts";

/** Types the start of a filter command for the region's lines, followed by `rest`. */
export function typeFilter(editor: Editor, { start, end, visual }: Region, rest: Bytes): void {
  const last = end.line === editor.buffer.lineCount ? "$" : `.+${end.line - start.line}`;
  const range = visual ? "'<,'>" : end.line === start.line ? "." : `.,${last}`;
  stuffKeys(editor, `:${range}!${escapeText(rest)}`);
}

/** `gq`, and with `keepsCursor` `gw`. */
export function formatRegion(editor: Editor, region: Region, keepsCursor: boolean): void {
  const { buffer, window } = editor;
  const { start, end, origin } = region;
  const program = optionIn(editor, "formatprg");
  if (!keepsCursor && buffer.options.formatexpr !== "") {
    setChangeMarks(editor, start, end);
    if (runFormatExpression(editor, start.line, lineCountOf(region))) return;
  } else if (!keepsCursor && program !== "") return typeFilter(editor, region, `${program}\n']`);
  const { lineCount } = buffer;
  window.cursor = origin;
  beginChange(editor, buffer, start.line, end.line);
  window.cursor = start;
  const followed = followText(editor, origin, () => formatLines(editor, lineCountOf(region)));
  toFirstNonBlank(editor, window, Math.min(window.cursor.line + (region.endAdjusted ? 1 : 0), buffer.lineCount));
  reportLineDifference(editor, buffer.lineCount - lineCount);
  setChangeMarks(editor, start, window.cursor);
  if (keepsCursor) window.cursor = followed;
}

/** Gives the first line that changed. It all counts as one change for b:changedtick, which indent scripts watch. */
function reindentLines(editor: Editor, first: number, last: number, method: IndentMethod): number | undefined {
  const { buffer, window } = editor;
  const { changedTick } = buffer;
  let hasChanged = false;
  try {
    const { firstChanged } = indentingLines(editor, method === "c" ? last - first + 1 : 1, (batch) => {
      for (let line = first; line <= last; line++) {
        checkInterrupt(editor);
        window.cursor = at(line);
        const text = buffer.line(line);
        const width = skipBlanks(text) === text.length ? 0 : computeIndent(editor, line, method, batch);
        if (width !== undefined && width >= 0) batch.set(line, width);
        hasChanged = batch.firstChanged > 0;
        buffer.changedTick = changedTick;
      }
    });
    return firstChanged || undefined;
  } finally {
    if (hasChanged) buffer.changedTick = changedTick + 1;
  }
}

/** `=` */
export function reindentRegion(editor: Editor, region: Region): void {
  const { buffer, window } = editor;
  const { start, end } = region;
  const program = optionIn(editor, "equalprg");
  if (program !== "") return typeFilter(editor, region, `${program}\n`);
  const { lisp, indentexpr } = buffer.options;
  const method = lisp && !usesExpressionForLisp(editor) ? "lisp" : indentexpr === "" ? "c" : "expression";
  beginChange(editor, buffer, start.line, end.line);
  // As in Vi, Lisp indenting leaves the first of several lines alone.
  const first = start.line + Number(method === "lisp" && end.line > start.line);
  const firstChanged = reindentLines(editor, first, end.line, method);
  toLineStart(editor, window, start.line);
  if (firstChanged !== undefined) noteChangeAt(editor, buffer, at(firstChanged));
  reportLines(editor, lineCountOf(region), "indented ");
  setChangeMarks(editor, start, end);
}

/** `g@` */
export function callOperatorFunction(editor: Editor, { shape, start, end, inclusive }: Region): void {
  const callback = optionCallback(editor, "operatorfunc");
  if (callback === undefined) throw vimError("E774");
  const { buffer } = editor;
  const marks = marksOf(buffer);
  const { changeStart, changeEnd } = marks;
  const stepsBack = shape !== "line" && !inclusive;
  const line = stepsBack && end.column === 0 && end.line > 1 ? end.line - 1 : end.line;
  const text = buffer.line(line);
  marks.changeStart = start;
  marks.changeEnd = stepsBack ? at(line, previousCharacter(text, line === end.line ? end.column : text.length)) : end;
  try {
    editor.script.call(callback, [shape === "character" ? "char" : shape]);
  } finally {
    if (editor.modifiers.lockmarks) Object.assign(marks, { changeStart, changeEnd });
  }
  clampCursor(editor);
}
