/** The rows of one window: lines, closed folds, diff filler and what follows the last line. */
import { type Position, samePosition } from "../text/position.ts";
import { slot } from "../model/slot.ts";
import type { Editor } from "../model/editor.ts";
import { type ClosedFold, closedFoldAt } from "../model/folds/mod.ts";
import { hasItem } from "../model/options/values.ts";
import { cursorCell } from "../model/viewport/mod.ts";
import { paintText } from "../model/viewport/paint.ts";
import type { Window } from "../model/window.ts";
import { type Cell, type Grid, SPACE, WIDE_TAIL } from "../tty/grid.ts";
import { shapeArabic } from "./arabic.ts";
import { foldText } from "./fold_text.ts";
import { drawGutter } from "./gutter.ts";
import { drawLine } from "./line.ts";
import { Scene } from "./scene.ts";

/** What the last frame made of concealed text. */
export const concealingOf = slot((
  _: Window,
): { position?: Position; cell?: Cell; columns?: ReadonlyMap<number, number> } => ({}));

interface DrawnLine {
  /** The window's rows from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  readonly cursorColumn: number;
  readonly changedTick: number;
  readonly place: string;
}

/** Where the last frame put the cursor's line. */
export const drawnCursorLineOf = slot((_: Window): { drawn?: DrawnLine } => ({}));

/** As long as this stays the same, so does the place of the cursor's line on the screen. */
export function placeOf({ buffer, cursor, topLine, leftColumn, row, column, width, height }: Window): string {
  return [buffer.number, buffer.lineCount, cursor.line, topLine, leftColumn, row, column, width, height].join();
}

/** Where the cursor is in the window. If it has not moved since the last frame, this allows for concealed text. */
export function shownCursorCell(editor: Editor, window: Window): Cell {
  const { position, cell } = concealingOf(window);
  return cell !== undefined && position && samePosition(position, window.cursor) ? cell : cursorCell(editor, window);
}

function drawFold(scene: Scene, fold: ClosedFold, row: number): void {
  const { editor, window, grid, area } = scene;
  const start = drawGutter(scene, row, "folded", scene.decorate(fold.first, 0, 0));
  const style = scene.style("Folded");
  const end = paintText(grid, scene.rows.layout.rules, row, start, foldText(editor, window, fold), style);
  grid.fill(row, end, grid.columns, scene.fill.fold, style);
  // The text reads from left to right even once the whole window is mirrored.
  if (window.options.rightleft) mirrorRow(grid, row, start);
  if (area !== undefined && area.kind !== "match" && area.first <= fold.first && area.last >= fold.last) {
    const [left, right] = area.kind === "block" ? [area.start, area.end] : [0, Infinity];
    const cells = grid.styles.subarray(row * grid.columns, (row + 1) * grid.columns);
    cells.fill(area.style, start + left, start + right);
  }
  const mark = (column: number, group: string) => {
    const x = start + column - window.leftColumn;
    if (x >= start) scene.restyle(row, x, x + 1, scene.style(group));
  };
  for (const column of scene.colorColumns) mark(column, "ColorColumn");
  if (window.options.cursorcolumn) mark(scene.cursorColumn, "CursorColumn");
}

function drawFiller(scene: Scene, line: number, row: number, count: number): number {
  const { grid, rows } = scene;
  for (const end = Math.min(row + count, grid.rows); row < end; row++) {
    const start = drawGutter(scene, row, "filler", line > rows.lineCount ? undefined : scene.decorate(line, 0, 0));
    grid.fill(row, start, grid.columns, scene.fill.diff, scene.style("DiffDelete"));
  }
  return row;
}

/** The rows from `row` down are for a line that does not fit. */
function drawPartialLine(scene: Scene, line: number, row: number): void {
  const { grid, editor: { options: { display } } } = scene;
  const style = scene.style("NonText");
  const isTruncated = hasItem(display, "truncate");
  if (isTruncated || hasItem(display, "lastline")) {
    drawLine(scene, line, row, 0);
    if (isTruncated) grid.fill(grid.rows - 1, 0, grid.columns, SPACE, style);
    // Vim puts the mark on the same side under 'rightleft'.
    const start = isTruncated !== scene.window.options.rightleft ? 0 : grid.columns - 3;
    return grid.fill(grid.rows - 1, start, start + 3, scene.fill.lastline, style);
  }
  for (; row < grid.rows; row++) {
    const start = drawGutter(scene, row, "later");
    grid.fill(row, start, grid.columns, SPACE, style);
    grid.put(row, start, scene.fill.lastline, style);
  }
}

function drawWholeLine(scene: Scene, line: number, start: number, skippedRows: number): number {
  const { window, cursorColumn } = scene;
  const end = drawLine(scene, line, start, skippedRows);
  if (line !== window.cursor.line || skippedRows > 0) return end;
  const { changedTick } = window.buffer;
  drawnCursorLineOf(window).drawn = { start, end, cursorColumn, changedTick, place: placeOf(window) };
  return end;
}

function drawText(scene: Scene): void {
  const { editor, window, rows, grid } = scene;
  drawnCursorLineOf(window).drawn = undefined;
  let row = 0;
  for (let line = window.topLine; row < grid.rows; line = rows.last(line) + 1) {
    const isTop = line === window.topLine;
    row = drawFiller(scene, line, row, isTop ? window.topFill : rows.filler(line));
    if (line > rows.lineCount || row >= grid.rows) break;
    const fold = rows.hasFolds ? closedFoldAt(editor, window, line) : undefined;
    if (fold !== undefined) drawFold(scene, fold, row++);
    else if (!isTop && window.kind !== "popup" && rows.height(line, grid.rows + 1) > grid.rows - row) {
      return drawPartialLine(scene, line, row);
    } else row = drawWholeLine(scene, line, row, isTop ? rows.skippedRows : 0);
  }
  for (; row < grid.rows; row++) {
    grid.fill(row, 0, grid.columns, SPACE, scene.style("EndOfBuffer"));
    if (window.kind !== "popup") grid.put(row, 0, scene.fill.eob, scene.style("EndOfBuffer"));
  }
}

/** Turns a row round, from column `from` on. */
function mirrorRow({ glyphs, styles, columns }: Grid, row: number, from = 0): void {
  const [start, end] = [row * columns + from, (row + 1) * columns];
  styles.subarray(start, end).reverse();
  const cells = glyphs.subarray(start, end).reverse();
  for (let column = 0; column < cells.length - 1; column++) {
    if (cells[column] !== WIDE_TAIL) continue;
    cells[column] = cells[column + 1];
    cells[++column] = WIDE_TAIL;
  }
}

/** Swaps left and right. */
export function mirror(grid: Grid): void {
  for (let row = 0; row < grid.rows; row++) mirrorRow(grid, row);
}

/** A window's cells, without its status line, and where its cursor is among them. Popup windows use this too. */
export function drawWindow(editor: Editor, window: Window): { grid: Grid; cursor: Cell } {
  const scene = new Scene(editor, window);
  const { grid } = scene;
  drawText(scene);
  const base = scene.style(window.options.wincolor);
  if (base !== 0) grid.styles.forEach((style, cell) => grid.styles[cell] = scene.combine(base, style));
  Object.assign(concealingOf(window), { position: window.cursor, cell: scene.cursor, columns: scene.concealedColumns });
  const cursor = shownCursorCell(editor, window);
  if (!window.options.rightleft) return { grid, cursor };
  if (editor.options.arabicshape && !editor.options.termbidi) shapeArabic(grid);
  mirror(grid);
  const column = grid.columns - 1 - cursor.column;
  return {
    grid,
    cursor: { ...cursor, column: column - (grid.glyphs[cursor.row * grid.columns + column] === WIDE_TAIL ? 1 : 0) },
  };
}
