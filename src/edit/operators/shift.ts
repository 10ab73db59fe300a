/** Shifting lines and blocks sideways. */
import { toLineStart } from "../../model/cursor/mod.ts";
import { beginChange, setLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { noteChangeAt, setChangeMarks } from "../../model/marks/mod.ts";
import { isBlank, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, MAX_COLUMN } from "../../text/position.ts";
import { indentingLines } from "../indent/batch.ts";
import { blanksBetween, keepsDirectivesLeft, shiftedWidth, shiftWidth, spaces } from "../indent/mod.ts";
import { lineCountOf, type Region } from "../region.ts";
import { cellAt, columnOfByte } from "./block.ts";
import { reportLines } from "./report.ts";

/** The blanks at the block's left edge grow or shrink by `distance` cells. */
function shiftedFromColumn(editor: Editor, text: Bytes, left: number, distance: number): Bytes {
  const cell = cellAt(editor, text, left);
  if ((cell.length === 0 && cell.column < left) || distance > MAX_COLUMN) return text;
  const cutsWide = cell.column < left && !isBlank(text[cell.index]);
  const end = cutsWide ? cell.index : skipBlanks(text, cell.index);
  const endColumn = columnOfByte(editor, text, end);
  if (distance > 0) {
    let start = cell.index;
    while (isBlank(text[start - 1])) start--;
    const blanks = blanksBetween(editor.buffer, columnOfByte(editor, text, start), endColumn + distance);
    return text.slice(0, start) + blanks + text.slice(end);
  }
  if (cutsWide) return text;
  const goal = Math.max(left, endColumn + distance);
  const kept = cellAt(editor, text, goal, cell);
  return text.slice(0, kept.index) + spaces(goal - kept.column) + text.slice(end);
}

function shiftBlock(editor: Editor, { start, end, left }: Region, steps: number): void {
  const { buffer } = editor;
  for (let line = start.line; line <= end.line; line++) {
    checkInterrupt(editor);
    const text = buffer.line(line);
    if (text !== "") {
      setLine(editor, buffer, line, shiftedFromColumn(editor, text, left, steps * shiftWidth(buffer, left)));
    }
  }
}

function shiftLines(editor: Editor, first: number, last: number, steps: number): void {
  const { buffer, window, window: { cursor } } = editor;
  const skipsDirectives = keepsDirectivesLeft(buffer);
  indentingLines(editor, last - first + 1, (batch) => {
    for (let line = first; line <= last; line++) {
      checkInterrupt(editor);
      const text = buffer.line(line);
      if (text === "" || (skipsDirectives && text[0] === "#")) continue;
      batch.set(line, shiftedWidth(buffer, text, steps, editor.options.shiftround));
      window.cursor = cursor;
    }
  });
}

/** Negative steps go left. */
export function shiftRegion(editor: Editor, region: Region, steps: number): void {
  const { buffer, window } = editor;
  const { start, end } = region;
  beginChange(editor, buffer, start.line, end.line);
  if (region.shape === "block") shiftBlock(editor, region, steps);
  else shiftLines(editor, start.line, end.line, steps);
  buffer.options.modified = true;
  noteChangeAt(editor, buffer, at(start.line));
  if (region.shape === "block") window.cursor = start;
  else toLineStart(editor, window, start.line);
  openFoldsAtCursor(editor);
  const times = Math.abs(steps);
  reportLines(editor, lineCountOf(region), `${steps < 0 ? "<" : ">"}ed ${times} time${times === 1 ? "" : "s"}`);
  setChangeMarks(editor, start, at(end.line, Math.max(buffer.line(end.line).length - 1, 0)));
}
