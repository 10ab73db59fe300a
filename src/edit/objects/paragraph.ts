/** `ip` and `ap`. Paragraphs and runs of blank lines take turns, and an inner count counts both. */
import type { Editor } from "../../model/editor.ts";
import { skipBlanks } from "../../text/ascii.ts";
import { at } from "../../text/position.ts";
import { startsParagraph } from "../motions/paragraph.ts";
import { type ObjectRequest, type ObjectResult, select } from "./selecting.ts";

function isBlankLine({ buffer }: Editor, line: number): boolean {
  return skipBlanks(buffer.line(line)) === buffer.line(line).length;
}

/** The furthest line of the paragraph or the blank run that `line` is in. */
function edgeOf(editor: Editor, line: number, step: 1 | -1): number {
  const isBlank = isBlankLine(editor, line);
  for (; line + step >= 1 && line + step <= editor.buffer.lineCount; line += step) {
    if (isBlankLine(editor, line + step) !== isBlank) break;
    if (!isBlank && startsParagraph(editor, step > 0 ? line + 1 : line)) break;
  }
  return line;
}

function grow(editor: Editor, from: number, { count, around }: ObjectRequest): boolean {
  const step = from < editor.selection!.anchor.line ? -1 : 1;
  const limit = step < 0 ? 1 : editor.buffer.lineCount;
  let line = from;
  for (; count > 0 && line !== limit; count--) {
    line = edgeOf(editor, line + step, step);
    if (around && line !== limit && isBlankLine(editor, line + step) !== isBlankLine(editor, line)) {
      line = edgeOf(editor, line + step, step);
    }
  }
  editor.window.cursor = at(line);
  return count === 0;
}

export function paragraphObject(editor: Editor, request: ObjectRequest): ObjectResult {
  const { selection, buffer, window: { cursor } } = editor;
  const { count, around } = request;
  if (selection !== undefined && selection.anchor.line !== cursor.line) return grow(editor, cursor.line, request);
  const startsBlank = isBlankLine(editor, cursor.line);
  let first = edgeOf(editor, cursor.line, -1);
  let last = startsBlank && around ? edgeOf(editor, first, 1) : first - 1;
  for (let left = count; left > 0; left--) {
    if (last === buffer.lineCount) return false;
    last = edgeOf(editor, last + 1, 1);
    const takesBlanks = around && !(left === 1 && startsBlank) && last < buffer.lineCount &&
      isBlankLine(editor, last + 1);
    if (takesBlanks) last = edgeOf(editor, last + 1, 1);
  }
  if (around && !startsBlank && !isBlankLine(editor, last) && first > 1 && isBlankLine(editor, first - 1)) {
    first = edgeOf(editor, first - 1, -1);
  }
  if (selection === undefined) return { start: at(first), end: at(last), kind: "linewise" };
  if (selection.shape === "line" && first === cursor.line && last === first) return grow(editor, first, request);
  return select(editor, selection.anchor.line === first ? selection.anchor : at(first), at(last), "line");
}
