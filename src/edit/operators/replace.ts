/** Replacing every character of a region by one character, as `r` does in Visual mode. */
import { printableWidth, screenColumns } from "../../model/columns/mod.ts";
import { applyEdit, beginChange } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { noteChangeAt, setChangeMarks } from "../../model/marks/mod.ts";
import { type Bytes, stringToLine } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { countCharacters } from "../../text/utf8.ts";
import { changeEachLine, spliceEachLine } from "../each_line.ts";
import { spaces } from "../indent/mod.ts";
import type { Region } from "../region.ts";
import { replaceSlice, sliceBlock } from "./block.ts";
import { extentInLine } from "./case.ts";
import { realizeColumn } from "./virtual.ts";

function replaceBlock(editor: Editor, region: Region, character: Bytes, breaksLines: boolean): void {
  const { buffer } = editor;
  const width = character < "\x80" ? 1 : Math.min(printableWidth(editor, character), 2);
  const replaced = (text: Bytes) => {
    const slice = sliceBlock(editor, text, region);
    const fillsAll = region.virtual && !region.toLineEnd;
    if (slice.start === slice.end && !fillsAll) return undefined;
    const cells = region.right - region.left + 1 - (fillsAll ? 0 : slice.shortOfRight);
    const padding = slice.shortOfRight > 0 ? "" : spaces(cells % width);
    const middle = breaksLines
      ? "\n"
      : spaces(slice.shortOfLeft) + character.repeat(Math.floor(cells / width)) + padding;
    return replaceSlice(text, breaksLines ? { ...slice, outsideRight: 0 } : slice, middle);
  };
  if (!breaksLines) return changeEachLine(editor, { first: region.start.line, last: region.end.line }, replaced);
  for (let line = region.end.line; line >= region.start.line; line--) {
    const lines = replaced(buffer.line(line))?.split("\n");
    if (lines) applyEdit(editor, buffer, { line, count: 1, lines });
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
    spliceEachLine(editor, { first: start.line, last: region.end.line }, (text, line) => {
      const [column, to] = extentInLine(editor, region, line, text);
      const count = countCharacters(text.slice(column, to));
      return count > 0 ? { column, removed: to - column, added: character.repeat(count) } : undefined;
    });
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
