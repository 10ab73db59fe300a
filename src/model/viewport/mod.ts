/** What part of its buffer a window shows. */
import type { Position } from "../../text/position.ts";
import type { Cell } from "../../tty/grid.ts";
import { columnOfRow, rowOfColumn } from "../columns/layout.ts";
import { screenColumns } from "../columns/mod.ts";
import { virtualRowsOf } from "../columns/ports.ts";
import type { Editor } from "../editor.ts";
import type { Window } from "../window.ts";
import { placeAtTop, placeInMiddle, placeLineAtBottom, revealBelow, scrollTo } from "./place.ts";
import { WindowRows } from "./rows.ts";

export { scrollToCursor } from "./follow.ts";
export { indicatorsOf, type MenuItem, type PopupMenu, type WildMenu } from "./indicators.ts";
export { contextRows } from "./place.ts";
export {
  catchUpScreen,
  echoTyping,
  flushScreen,
  redraw,
  requestRedraw,
  screenOf,
  styleOf,
  updateScreen,
} from "./screen.ts";

/** The last line that is in sight whole, as `line("w$")`. */
export function bottomLine(editor: Editor, window: Window): number {
  return new WindowRows(editor, window).extent().below - 1;
}

/** The rows that a line takes, up to the window's height. A closed fold takes one. */
export function lineHeight(editor: Editor, window: Window, line: number): number {
  return new WindowRows(editor, window).height(line);
}

export function setTopLine(editor: Editor, window: Window, line: number): void {
  scrollTo(new WindowRows(editor, window), line);
}

/** Scrolls as `zt`, `zz` and `zb` do. */
export function placeCursorLine(editor: Editor, window: Window, where: "top" | "middle" | "bottom"): void {
  const rows = new WindowRows(editor, window);
  if (where === "top") return placeAtTop(rows, 0, true);
  if (where === "middle") return placeInMiddle(rows, true);
  placeLineAtBottom(rows, window.cursor.line);
  revealBelow(rows, 0);
}

/** Where a screen column of a line at or below the top line falls, from the window's corner. It may be outside. */
export function cellOfColumn(rows: WindowRows, line: number, screenColumn: number): Cell {
  const { editor, window, layout } = rows;
  const isTop = rows.first(line) <= window.topLine;
  const top = isTop ? window.topFill : rows.rowsAbove(line, window.height + 1) + rows.filler(rows.first(line));
  const gutter = window.width - layout.firstWidth;
  if (rows.foldAt(line) !== undefined) return { row: top, column: gutter };
  const row = rowOfColumn(layout, screenColumn);
  const start = row === 0 ? gutter : window.width - layout.laterWidth;
  return {
    row: top + row + (virtualRowsOf(editor, window, line)?.above ?? 0) - (isTop ? rows.skippedRows : 0),
    column: start + screenColumn - (layout.wraps ? columnOfRow(layout, row) : window.leftColumn),
  };
}

/** Where the cursor, or another position in sight, is inside the window: `winline()` and `wincol()` less one. */
export function cursorCell(editor: Editor, window: Window, position: Position = window.cursor): Cell {
  const { cursor } = screenColumns(editor, window, position);
  const rows = new WindowRows(editor, window);
  // Under 'virtualedit' a cursor that is past the rows of its line shows at their end.
  const isVirtual = position.offset > 0 && rows.layout.wraps;
  const limit = isVirtual ? columnOfRow(rows.layout, rows.textRows(position.line, Infinity)) - 1 : Infinity;
  const { row, column } = cellOfColumn(rows, position.line, Math.min(cursor, limit));
  return {
    row: Math.max(0, Math.min(row, window.height - 1)),
    column: Math.max(0, Math.min(column, window.width - 1)),
  };
}
