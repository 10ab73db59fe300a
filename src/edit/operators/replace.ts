/** Replacing every character of a region by one character, as `r` does in Visual mode. */
import { printableWidth, screenColumns } from "../../model/columns/mod.ts";
import { applyEdit, beginChange, setLine, spliceLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { noteChangeAt, setChangeMarks } from "../../model/marks/mod.ts";
import { type Bytes, stringToLine } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { countCharacters } from "../../text/utf8.ts";
import { spaces } from "../indent/mod.ts";
import type { Region } from "../region.ts";
import { replaceSlice, sliceBlock } from "./block.ts";
import { extentInLine } from "./case.ts";
import { realizeColumn } from "./virtual.ts";

function replaceBlock(editor: Editor, region: Region, character: Bytes, breaksLines: boolean): void {
  const { buffer } = editor;
  const width = character < "\x80" ? 1 : Math.min(printableWidth(editor, character), 2);
  for (let line = region.end.line; line >= region.start.line; line--) {
    const text = buffer.line(line);
    const slice = sliceBlock(editor, text, region);
    const fillsAll = region.virtual && !region.toLineEnd;
    if (slice.start === slice.end && !fillsAll) continue;
    const cells = region.right - region.left + 1 - (fillsAll ? 0 : slice.shortOfRight);
    const padding = slice.shortOfRight > 0 ? "" : spaces(cells % width);
    const middle = breaksLines
      ? "\n"
      : spaces(slice.shortOfLeft) + character.repeat(Math.floor(cells / width)) + padding;
    const lines = replaceSlice(text, breaksLines ? { ...slice, outsideRight: 0 } : slice, middle).split("\n");
    if (breaksLines) applyEdit(editor, buffer, { line, count: 1, lines });
    else setLine(editor, buffer, line, lines[0]);
  }
}

/** Under 'virtualedit' each selected cell of a tab, or past the end of a line, is replaced by itself. */
function realized(editor: Editor, region: Region): Region {
  const columnOf = (position: Region["start"]) =>
    screenColumns(editor, editor.window, position, { virtual: true }).start;
  const [left, right] = [columnOf(region.start), columnOf(region.end)];
  const { line } = region.end;
  const start = realizeColumn(editor, region.start.line, left);
  const end = realizeColumn(editor, line, right);
  if (end.column >= editor.buffer.line(line).length) realizeColumn(editor, line, right + 1);
  return { ...region, start, end };
}

export function replaceRegion(editor: Editor, given: Region, typed: Bytes, literal: boolean): void {
  const { buffer, window } = editor;
  if (buffer.isEmpty || given.empty) return;
  const character = stringToLine(typed);
  beginChange(editor, buffer, given.start.line, given.end.line);
  const region = given.virtual && given.shape === "character" ? realized(editor, given) : given;
  const start = region.shape === "line" ? at(region.start.line) : region.start;
  if (region.shape === "block") replaceBlock(editor, region, character, !literal && (typed === "\r" || typed === "\n"));
  else {
    for (let line = start.line; line <= region.end.line; line++) {
      const [from, to] = extentInLine(editor, region, line);
      const count = countCharacters(buffer.line(line).slice(from, to));
      if (count > 0) spliceLine(editor, buffer, line, from, to - from, character.repeat(count));
    }
  }
  buffer.options.modified = true;
  window.cursor = start;
  noteChangeAt(editor, buffer, start);
  const lastLength = buffer.line(region.end.line).length;
  setChangeMarks(
    editor,
    start,
    region.shape === "line" ? at(region.end.line, Math.max(lastLength - 1, 0)) : region.end,
  );
}
