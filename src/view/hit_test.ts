/** What is at a cell of the screen. */
import { concealingOf } from "./window.ts";
import { foldColumnWidth } from "../model/columns/gutter.ts";
import { columnOfRow } from "../model/columns/layout.ts";
import { virtualRowsOf } from "../model/columns/ports.ts";
import type { Editor } from "../model/editor.ts";
import { WindowRows } from "../model/viewport/rows.ts";
import type { Window } from "../model/window.ts";
import type { Cell } from "../tty/grid.ts";

export interface Hit {
  readonly window: Window;
  readonly part: "toolbar" | "text" | "foldColumn" | "statusLine" | "separator";
}

export function hitTest(editor: Editor, { row, column }: Cell): Hit | undefined {
  for (const window of editor.tab.windows) {
    const [y, x] = [row - window.row - window.toolbarHeight, column - window.column];
    if (row < window.row || y >= window.height + window.statusHeight) continue;
    if (x < 0 || x >= window.width + window.separatorWidth) continue;
    if (y >= window.height) return { window, part: "statusLine" };
    if (x >= window.width) return { window, part: "separator" };
    return { window, part: y < 0 ? "toolbar" : x < foldColumnWidth(editor, window) ? "foldColumn" : "text" };
  }
}

/** The line and screen column of a window that are nearest to a cell. */
export function placeAtCell(editor: Editor, window: Window, cell: Cell): { line: number; screenColumn: number } {
  const rows = new WindowRows(editor, window);
  const { layout } = rows;
  let row = Math.max(0, cell.row - window.row - window.toolbarHeight);
  let line = window.topLine;
  for (; rows.last(line) < rows.lineCount && row >= rows.shownHeight(line); line = rows.last(line) + 1) {
    row -= rows.shownHeight(line);
  }
  const isTop = line === window.topLine;
  row = Math.max(0, row - (isTop ? window.topFill : rows.filler(line))) + (isTop ? rows.skippedRows : 0);
  row = Math.min(row, Math.max(rows.shownHeight(line) - 1, 0) + (isTop ? rows.skippedRows : 0));
  row = Math.max(0, row - (virtualRowsOf(editor, window, line)?.above ?? 0));
  const x = window.options.rightleft ? window.column + window.width - 1 - cell.column : cell.column - window.column;
  const rowStart = (cell.row - window.row - window.toolbarHeight) * window.width;
  const { columns } = concealingOf(window);
  for (let left = Math.min(x, window.width - 1); left >= 0 && columns?.size; left--) {
    const shown = columns.get(rowStart + left);
    if (shown !== undefined) return { line, screenColumn: shown + x - left };
  }
  const inText = Math.max(0, x - window.width + (row === 0 ? layout.firstWidth : layout.laterWidth));
  return { line, screenColumn: columnOfRow(layout, row) + window.leftColumn + inText };
}
