/** Deleting a region. */
import { positionAtScreenColumn, screenColumnOf, toFirstNonBlank } from "../../model/cursor/mod.ts";
import { applyEdit, beginChange, deleteLines, spliceLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { noteChangeAt, setChangeMarks } from "../../model/marks/mod.ts";
import { beepAndFlush, showMessageLater } from "../../model/messages/mod.ts";
import { isWritableRegister } from "../../model/registers/mod.ts";
import { storeDeletion } from "../../model/registers/yank.ts";
import { forgetSavedLine } from "../../model/undo/mod.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { changeEachLine } from "../each_line.ts";
import { lineCountOf, type Region } from "../region.ts";
import { cellAt, replaceSlice, sliceBlock } from "./block.ts";
import { joinLines } from "./join.ts";
import { reportLineDifference } from "./report.ts";
import { realizeColumn } from "./virtual.ts";
import { asYanked, contentsOf, endColumnOf } from "./yank.ts";

/** `:help d-special`: with only blanks before and after it, text of several lines goes as whole lines. */
export function asDeleted(editor: Editor, region: Region): Region {
  const { start, end } = region;
  if (region.shape !== "character" || region.visual || region.forced || start.line === end.line) return region;
  const last = editor.buffer.line(end.line);
  const restIsBlank = skipBlanks(last, endColumnOf(editor, region)) >= last.length;
  return restIsBlank && start.column <= skipBlanks(editor.buffer.line(start.line))
    ? { ...region, shape: "line" }
    : region;
}

/** An undo step in which nothing changes. */
function emptyChange(editor: Editor): void {
  beginChange(editor, editor.buffer, editor.window.cursor.line);
}

function deleteBlock(editor: Editor, region: Region): void {
  const { buffer, window } = editor;
  const { start, end } = region;
  beginChange(editor, buffer, start.line, end.line);
  changeEachLine(editor, { first: start.line, last: end.line }, (text, line) => {
    const slice = sliceBlock(editor, text, region);
    if (slice.start === slice.end) return undefined;
    if (line === start.line) window.cursor = at(line, slice.start + slice.outsideLeft);
    return replaceSlice(text, slice, "");
  });
  noteChangeAt(editor, buffer, window.cursor);
}

/** For `c` the first line stays, with its indent under 'autoindent'. */
function emptyLines(editor: Editor, { start, end }: Region): void {
  const { buffer, window } = editor;
  if (end.line > start.line) {
    window.cursor = at(start.line + 1, start.column);
    deleteLines(editor, buffer, start.line + 1, end.line);
    window.cursor = start;
  }
  const text = buffer.line(start.line);
  const kept = buffer.options.autoindent ? skipBlanks(text) : 0;
  spliceLine(editor, buffer, start.line, kept, text.length - kept, "");
  window.cursor = at(start.line, kept);
  if (end.line > start.line) forgetSavedLine(buffer);
}

/** Splits the tabs that the region's ends fall in, so that bytes can be deleted. */
function realized(editor: Editor, region: Region): Region {
  const { buffer } = editor;
  const onTab = ({ line, column }: Region["start"]) => buffer.line(line)[column] === "\t";
  const [left, right] = [screenColumnOf(editor, region.start), screenColumnOf(editor, region.end)];
  let { start, end } = region;
  if (onTab(start)) start = realizeColumn(editor, start.line, left);
  if (onTab(region.end) && (region.inclusive || end.offset > 0)) end = realizeColumn(editor, end.line, right);
  else if (start.line === end.line) end = at(end.line, cellAt(editor, buffer.line(end.line), right).index);
  editor.window.cursor = start;
  return { ...region, start, end };
}

function deleteCharacters(editor: Editor, given: Region): void {
  const { buffer, window } = editor;
  const region = given.virtual ? realized(editor, given) : given;
  const { start, end } = region;
  const endColumn = endColumnOf(editor, region);
  if (start.line === end.line) {
    if (endColumn <= start.column) return emptyChange(editor);
    if (start.column < buffer.line(start.line).length) window.cursor = at(start.line, start.column);
    return spliceLine(editor, buffer, start.line, start.column, endColumn - start.column, "");
  }
  beginChange(editor, buffer, start.line, end.line);
  spliceLine(editor, buffer, start.line, start.column, Math.max(buffer.line(start.line).length - start.column, 0), "");
  if (end.line > start.line + 1) {
    applyEdit(editor, buffer, { line: start.line + 1, count: end.line - start.line - 1, lines: [] });
  }
  spliceLine(editor, buffer, start.line + 1, 0, endColumn, "");
  joinLines(editor, 2, { marks: false });
  window.cursor = start;
}

/** The cursor must be at the region's start. False if the register cannot be written. */
export function deleteRegion(editor: Editor, given: Region, register?: Bytes, operator: "d" | "c" = "d"): boolean {
  const { buffer, window } = editor;
  if (buffer.isEmpty) return true;
  if (given.empty) return emptyChange(editor), true;
  const region = operator === "d" ? asDeleted(editor, given) : given;
  const { shape, start, end, visual, inclusive } = region;
  if (shape !== "line" && lineCountOf(region) === 1 && operator === "d" && buffer.line(start.line) === "") {
    if (region.virtual) setChangeMarks(editor, start, start);
    else if (editor.options.cpoptions.includes("E")) beepAndFlush(editor);
    return true;
  }
  if (register !== undefined && !isWritableRegister(register)) return false;
  if (register !== "_") {
    const taking = { operator, register, visual, inclusive, numbered: region.numberedRegister };
    storeDeletion(editor, contentsOf(editor, asYanked(editor, region)), taking);
  }
  const lineCount = buffer.lineCount;
  if (shape === "block") deleteBlock(editor, region);
  else if (shape === "character") deleteCharacters(editor, region);
  else if (operator === "c") emptyLines(editor, region);
  else {
    deleteLines(editor, buffer, start.line, end.line);
    forgetSavedLine(buffer);
    toFirstNonBlank(editor, window, Math.min(start.line, buffer.lineCount));
  }
  if (shape === "block" && region.virtual) {
    window.cursor = positionAtScreenColumn(editor, window, start.line, region.left, true);
  }
  if (buffer.isEmpty) showMessageLater(editor, "--No lines in buffer--");
  else reportLineDifference(editor, buffer.lineCount - lineCount);
  setChangeMarks(editor, start, shape === "block" ? at(end.line, start.column) : start);
  return true;
}
