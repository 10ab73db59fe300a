/** `p` and its forms. */
import { after } from "../../../edit/objects/selecting.ts";
import { cellAt } from "../../../edit/operators/block.ts";
import { deleteRegion } from "../../../edit/operators/delete.ts";
import { contentsToPut, put, type PutOptions } from "../../../edit/operators/put.ts";
import { lineCountOf, type Region } from "../../../edit/region.ts";
import { clampCursor } from "../../../model/cursor/mod.ts";
import { appendLines, deleteLines, setLine, spliceLine } from "../../../model/edit.ts";
import type { Editor } from "../../../model/editor.ts";
import { stuffKeys, stuffLastInsertion } from "../../../model/input/mod.ts";
import { marksOf } from "../../../model/marks/mod.ts";
import type { Register } from "../../../model/registers/mod.ts";
import type { Feature } from "../../../model/wiring.ts";
import { KEYS } from "../../../text/keys.ts";
import { at } from "../../../text/position.ts";
import { type KeyCall, normalKey } from "../key.ts";
import { operateOnSelection } from "../operate.ts";
import { entryFor } from "../table.ts";
import { formatAfterChange } from "./operators.ts";

function optionsOf({ keys, register, times }: KeyCall): PutOptions {
  return {
    register,
    count: times,
    before: keys.endsWith("P") || keys === "[p",
    cursorAfter: keys[0] === "g",
    fixIndent: keys[0] === "[" || keys[0] === "]",
    unpadded: keys[0] === "z",
  };
}

/** The `.` register holds keys, which only Insert mode can make text of. */
function typeLastInsertion(editor: Editor, { before, count, cursorAfter }: PutOptions): void {
  contentsToPut(editor, ".");
  stuffKeys(editor, editor.selection ? "c" : before ? "i" : "a");
  stuffLastInsertion(editor, count);
  stuffKeys(editor, KEYS.escape + (cursorAfter ? "l" : ""));
}

function putAtCursor(editor: Editor, call: KeyCall): void {
  if (call.register === ".") return typeLastInsertion(editor, optionsOf(call));
  put(editor, optionsOf(call));
  formatAfterChange(editor);
}

/** Lines that replace part of a line go between its two halves. */
function putSplitting(editor: Editor, options: PutOptions, column: number): void {
  const { buffer, window } = editor;
  const { cursor: { line }, cursorLine } = window;
  appendLines(editor, buffer, line, [cursorLine.slice(column)]);
  setLine(editor, buffer, line, cursorLine.slice(0, column));
  put(editor, { ...options, before: false });
}

/** Text of one line that replaces a block goes into each of its lines. */
function putInEachLine(editor: Editor, region: Region, options: PutOptions, { lines: [text] }: Register): void {
  const { buffer, window } = editor;
  put(editor, options);
  const { cursor } = window;
  for (let line = region.start.line + 1; line <= region.end.line; line++) {
    const cell = cellAt(editor, buffer.line(line), region.left);
    if (cell.length > 0 || cell.column >= region.left || region.virtual) {
      spliceLine(editor, buffer, line, cell.index, 0, text.repeat(options.count ?? 1));
    }
  }
  window.cursor = cursor;
}

function putInPlace(editor: Editor, region: Region, contents: Register, given: PutOptions): void {
  const { buffer, window } = editor;
  const { shape, start } = region;
  const wasEmptied = buffer.isEmpty;
  const isAtEnd = shape === "line" ? start.line > buffer.lineCount : start.column > window.cursor.column;
  const options = { ...given, contents, before: !isAtEnd || (shape !== "line" && window.cursorLine === "") };
  if (shape === "line") put(editor, { ...options, asLines: "first" });
  else if (contents.shape === "line" && shape === "character") {
    putSplitting(editor, options, Math.min(start.column, window.cursorLine.length));
  } else if (contents.shape === "line") {
    if (!given.before) window.cursor = at(Math.min(region.origin.line, buffer.lineCount));
    put(editor, { ...options, before: given.before });
  } else if (
    shape === "block" && contents.shape === "character" && contents.lines.length === 1 && lineCountOf(region) > 1
  ) {
    putInEachLine(editor, region, options, contents);
  } else put(editor, options);
  const marks = marksOf(buffer);
  marks.visual = { ...marks.visual!, anchor: marks.changeStart ?? start, cursor: marks.changeEnd ?? start };
  if (editor.options.selection === "exclusive") {
    marks.visual = { ...marks.visual, cursor: after(editor, marks.visual.cursor) };
  }
  if (wasEmptied && buffer.lineCount > 1 && buffer.line(buffer.lineCount) === "") {
    deleteLines(editor, buffer, buffer.lineCount, buffer.lineCount);
  }
}

/** The selection is deleted first, and that alone is what `.` repeats. `P` keeps the unnamed register as it is. */
function putOverSelection(editor: Editor, call: KeyCall): boolean {
  const options = optionsOf(call);
  if (call.register === ".") return typeLastInsertion(editor, options), true;
  let contents: Register | undefined;
  let failure: unknown;
  try {
    contents = contentsToPut(editor, call.register);
  } catch (error) {
    failure = error;
  }
  const run = (_: Editor, region: Region) => {
    deleteRegion(editor, region, call.keys === "P" ? "_" : undefined);
    clampCursor(editor);
    if (contents === undefined) return;
    putInPlace(editor, region, contents, options);
    formatAfterChange(editor);
  };
  const deletion = entryFor(editor, "visual", "d");
  const record = { keys: "d", help: "", modifies: true, run };
  const register = call.keys === "P" ? "_" : undefined;
  // With nothing to put it is only a deletion, which under 'nostartofline' ends in the first column.
  if (contents === undefined && editor.selection!.shape === "line") editor.window.wantedColumn = 0;
  const notation = contents === undefined ? "d" : call.keys;
  operateOnSelection(editor, { ...deletion, notation, binding: { role: "operator", record } }, { ...call, register });
  if (contents === undefined) throw failure;
  return true;
}

const keys = ["p", "P", "gp", "gP", "]p", "]P", "[p", "[P", "zp", "zP"];

export const putKeys: Feature = [
  normalKey({
    keys,
    modes: ["normal"],
    repeatable: true,
    help:
      "Put a register's text after the cursor, or with P before it. g leaves the cursor after it, ] and [ adjust its indent, and z adds no padding.",
    run: putAtCursor,
  }),
  normalKey({ keys, modes: ["visual"], help: "Replace the selection by a register's text.", run: putOverSelection }),
];
