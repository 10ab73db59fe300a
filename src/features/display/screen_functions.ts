/** Functions that look at the screen and at a window's view. */
import { shownCursorCell } from "../../view/window.ts";
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { screenColumns } from "../../model/columns/mod.ts";
import { clampCursor, wantedColumnOf } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { cellOfColumn, screenOf, scrollToCursor } from "../../model/viewport/mod.ts";
import { WindowRows } from "../../model/viewport/rows.ts";
import { findWindow } from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { showLine } from "../../modes/command_line/display.ts";
import { currentCommandLine } from "../../modes/command_line/state.ts";
import { expectRealDict, toNumber } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { codePointAt, codePointLength } from "../../text/utf8.ts";
import { ATTRIBUTES, type Grid, PLAIN_STYLE } from "../../tty/grid.ts";
import { catchUp, composedScreen } from "../../view/screen.ts";

function cellFunction(
  name: string,
  result: string,
  help: string,
  outside: () => Value,
  read: (text: Bytes, grid: Grid, cell: number) => Value,
): Feature {
  return builtin({
    name,
    signature: `(row: number, col: number): ${result}`,
    help,
    run: (editor, args) => {
      const [row, column] = args.map((value) => toNumber(value) - 1);
      catchUp(editor);
      const grid = composedScreen(editor);
      return grid.contains(row, column) ? read(grid.textAt(row, column), grid, row * grid.columns + column) : outside();
    },
  });
}

function codePoints(text: Bytes): number[] {
  const codes = [codePointAt(text, 0)];
  for (let index = codePointLength(text, 0); index < text.length; index += codePointLength(text, index)) {
    codes.push(codePointAt(text, index));
  }
  return codes;
}

/** Equal styles give equal numbers. As in Vim, a style without colours gives bits, with 1 for reverse and 2 for bold. */
function styleNumber(grid: Grid, cell: number): number {
  const style = grid.styleTable.get(grid.styles[cell]);
  const isBare = grid.styles[cell] === grid.styleTable.intern({ ...PLAIN_STYLE, attributes: style.attributes });
  const bits = [ATTRIBUTES.reverse, ATTRIBUTES.bold, ATTRIBUTES.italic, ATTRIBUTES.underline];
  const number = bits.reduce((sum: number, bit, index) => sum | (style.attributes & bit ? 1 << index : 0), 0);
  return isBare && bits.reduce((rest: number, bit) => rest & ~bit, style.attributes) === 0
    ? number
    : 0x1000 + grid.styles[cell];
}

function screenPosition(editor: Editor, [id, lineValue, columnValue]: Value[]): Dict {
  const window = findWindow(editor, toNumber(id));
  if (window === undefined) return new Dict();
  const line = toNumber(lineValue);
  if (line > window.buffer.lineCount) throw vimError("E966", line);
  const rows = new WindowRows(editor, window);
  const { start, cursor, end } = screenColumns(editor, window, at(line, Math.max(0, toNumber(columnValue) - 1)), {
    virtual: false,
  });
  const { row, column } = cellOfColumn(rows, line, start);
  const isInSight = rows.last(line) >= window.topLine && row >= 0 && row < window.height && column < window.width &&
    (rows.layout.wraps || start >= window.leftColumn);
  if (!isInSight) return Dict.of({ row: 0, col: 0, curscol: 0, endcol: 0 });
  const col = window.column + column + 1;
  const spread = rows.foldAt(line) === undefined ? 1 : 0;
  return Dict.of({
    row: window.row + window.toolbarHeight + row + 1,
    col,
    curscol: col + (cursor - start) * spread,
    endcol: col + (end - start) * spread,
  });
}

function restoreView(editor: Editor, [value]: Value[]): void {
  const { window } = editor;
  const view = expectRealDict(value, 1);
  const read = (key: string, current: number) => toNumber(view.get(key) ?? current);
  window.wantedColumn = read("curswant", wantedColumnOf(editor));
  window.cursor = at(
    read("lnum", window.cursor.line),
    Math.max(0, read("col", window.cursor.column)),
    read("coladd", window.cursor.offset),
  );
  window.topLine = Math.max(1, Math.min(read("topline", window.topLine), window.buffer.lineCount));
  window.topFill = read("topfill", window.topFill);
  window.leftColumn = read("leftcol", window.leftColumn);
  window.skipColumn = read("skipcol", window.skipColumn);
  clampCursor(editor);
}

function cursorInWindow(editor: Editor): { row: number; column: number } {
  scrollToCursor(editor);
  return shownCursorCell(editor, editor.window);
}

function drawnCursor(editor: Editor): { row: number; column: number } {
  const line = editor.mode === "commandLine" ? currentCommandLine(editor) : undefined;
  if (line) showLine(editor, line);
  else catchUp(editor);
  return screenOf(editor).cursor;
}

export const screenFunctions: Feature = [
  cellFunction(
    "screenchar",
    "number",
    "The code of the character in a screen cell, or -1.",
    () => -1,
    (text) => codePointAt(text, 0),
  ),
  cellFunction(
    "screenchars",
    "list<number>",
    "The codes of the character in a screen cell and of its combining marks.",
    () => new List(),
    (text) => new List(codePoints(text)),
  ),
  cellFunction("screenstring", "string", "The character in a screen cell.", () => "", (text) => text),
  cellFunction(
    "screenattr",
    "number",
    "A number that stands for the look of a screen cell, or -1.",
    () => -1,
    (_, grid, cell) => styleNumber(grid, cell),
  ),
  builtin({
    name: "screenrow",
    signature: "(): number",
    help: "The screen row that the cursor was last drawn in.",
    run: (editor) => drawnCursor(editor).row + 1,
  }),
  builtin({
    name: "screencol",
    signature: "(): number",
    help: "The screen column that the cursor was last drawn in.",
    run: (editor) => drawnCursor(editor).column + 1,
  }),
  builtin({
    name: "screenpos",
    signature: "(winid: number, lnum: number, col: number): dict<number>",
    help: "Where on the screen a place in a window's text is; all zeros if it is out of sight.",
    run: screenPosition,
  }),
  builtin({
    name: "winline",
    signature: "(): number",
    help: "The cursor's row in the window, from 1.",
    run: (editor) => cursorInWindow(editor).row + 1,
  }),
  builtin({
    name: "wincol",
    signature: "(): number",
    help: "The cursor's column in the window, from 1.",
    run: (editor) => cursorInWindow(editor).column + 1,
  }),
  builtin({
    name: "winsaveview",
    signature: "(): dict<number>",
    help: "The cursor and the scrolling of the current window, for winrestview().",
    run: (editor) => {
      const { cursor, topLine, topFill, leftColumn, skipColumn } = editor.window;
      const curswant = wantedColumnOf(editor);
      return Dict.of({
        lnum: cursor.line,
        col: cursor.column,
        coladd: cursor.offset,
        curswant,
        topline: topLine,
        topfill: topFill,
        leftcol: leftColumn,
        skipcol: skipColumn,
      });
    },
  }),
  builtin({
    name: "winrestview",
    signature: "(view: dict<any>): void",
    help: "Puts back what winsaveview() gave, or the parts of it that are given.",
    run: restoreView,
  }),
];
