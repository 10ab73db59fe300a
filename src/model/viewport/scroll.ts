/** Scrolling a window, with the cursor following. */
import { columnOfRow, rowOfColumn } from "../columns/layout.ts";
import { screenColumns } from "../columns/mod.ts";
import { setCursorLine, toScreenColumn, wantedColumnOf } from "../cursor/mod.ts";
import type { Editor } from "../editor.ts";
import type { Window } from "../window.ts";
import { acceptView, contextColumns, isUnderMarker } from "./follow.ts";
import { contextRows, placeAtTop, scrollTo } from "./place.ts";
import { type Spot, WindowRows } from "./rows.ts";

/** The line nearest to the cursor that is in sight with 'scrolloff' around it. */
export function nearestLineInSight(rows: WindowRows): number {
  const { editor, window, lineCount } = rows;
  const context = contextRows(editor, window);
  const { below } = rows.extent();
  const [atStart, atEnd] = [window.topLine === 1, below > lineCount];
  const wantedAbove = atStart ? 0 : atEnd ? Math.min(context, (window.height - 1) >> 1) : context;
  const wantedBelow = atEnd ? 0 : atStart ? Math.min(context, window.height >> 1) : context;
  let [top, bottom] = [window.topLine, Math.max(window.topLine, below - 1)];
  for (let above = window.topFill, under = 0; (above < wantedAbove || under < wantedBelow) && top < bottom;) {
    if (under < wantedBelow && (under <= above || above >= wantedAbove)) {
      under += rows.height(bottom) + rows.filler(bottom);
      bottom = rows.first(bottom) - 1;
    }
    if (above < wantedAbove && (above < under || under >= wantedBelow)) {
      above += rows.height(top);
      top = rows.last(top) + 1;
      above += top < bottom ? rows.filler(top) : 0;
    }
  }
  return Math.max(1, Math.min(Math.max(window.cursor.line, top), bottom));
}

/** With 'smoothscroll', moves the cursor out of the rows of the top line that are out of sight. */
function followSkippedRows(rows: WindowRows): void {
  const { editor, window, layout } = rows;
  if (window.cursor.line !== window.topLine || !window.options.smoothscroll || !layout.wraps) return;
  const column = screenColumns(editor, window, window.cursor).cursor;
  const context = Math.min(contextRows(editor, window), window.height >> 1);
  const row = rowOfColumn(layout, column);
  const lowest = rows.skippedRows === 0 ? 0 : rows.skippedRows + Math.max(context, isUnderMarker(rows, column) ? 1 : 0);
  const wanted = Math.max(Math.min(row, rows.skippedRows + window.height - 1 - context), lowest);
  if (wanted === row) return;
  window.wantedColumn = column + columnOfRow(layout, wanted) - columnOfRow(layout, row);
  toScreenColumn(editor, window, window.wantedColumn);
}

/** Moves the cursor as little as it takes to be in sight, keeping its column. */
export function bringCursorInSight(rows: WindowRows): void {
  const { editor, window } = rows;
  const line = nearestLineInSight(rows);
  if (line !== window.cursor.line) {
    const column = window.wantedColumn = wantedColumnOf(editor, window);
    setCursorLine(window, line);
    toScreenColumn(editor, window, column);
  }
  followSkippedRows(rows);
  if (window.options.smoothscroll || rows.height(window.topLine) < window.height) acceptView(window);
}

function stepForward(rows: WindowRows): boolean {
  const { window, layout } = rows;
  const skipped = rows.skippedRows + 1;
  if (window.topFill > 0) return window.topFill--, true;
  if (window.options.smoothscroll && rows.height(window.topLine, skipped + 1) > skipped) {
    return window.skipColumn = columnOfRow(layout, skipped), true;
  }
  const next = rows.last(window.topLine) + 1;
  if (next <= rows.lineCount) scrollTo(rows, next, rows.filler(next));
  return next <= rows.lineCount;
}

function stepBack(rows: WindowRows): boolean {
  const { window, layout } = rows;
  const isSmooth = window.options.smoothscroll;
  if (isSmooth && window.skipColumn > 0) return window.skipColumn = columnOfRow(layout, rows.skippedRows - 1), true;
  if (window.topFill < Math.min(rows.filler(window.topLine), window.height - 1)) return window.topFill++, true;
  if (window.topLine === 1) return false;
  scrollTo(rows, window.topLine - 1);
  if (isSmooth) window.skipColumn = columnOfRow(layout, rows.height(window.topLine, Infinity) - 1);
  return true;
}

/** As CTRL-E does, or CTRL-Y for a negative count. */
export function scrollBy(editor: Editor, window: Window, count: number): void {
  const rows = new WindowRows(editor, window);
  const step = count > 0 ? stepForward : stepBack;
  for (let left = Math.abs(count); left > 0 && step(rows);) left--;
  // Going back to just the last row of a line leaves the cursor no place, so Vim shows all of it.
  const isLastRow = window.skipColumn > 0 && rows.shownHeight(window.topLine) === 1;
  const holdsCursor = count < 0 && isLastRow && nearestLineInSight(rows) === window.topLine;
  if (holdsCursor && contextRows(editor, window) === 0) window.skipColumn = 0;
  bringCursorInSight(rows);
}

/** The line `count` lines down, or up if negative, with a closed fold as one. It stops at either end. */
export function lineAfter(rows: WindowRows, line: number, count: number): number {
  if (!rows.hasFolds || count === 0) return Math.max(1, Math.min(line + count, rows.lineCount));
  for (; count > 0 && rows.last(line) < rows.lineCount; count--) line = rows.last(line) + 1;
  for (; count < 0 && rows.first(line) > 1; count++) line = rows.first(line) - 1;
  return rows.first(line);
}

/** Scrolls by 'scroll' rows and moves the cursor as many lines, as CTRL-D and CTRL-U do. */
export function scrollHalfPage(rows: WindowRows, direction: 1 | -1): void {
  const { window } = rows;
  let left = Math.min(window.options.scroll || Math.max(1, window.height >> 1), window.height);
  let lines = 0;
  while (left > 0 && (direction < 0 || rows.extent().below <= rows.lineCount)) {
    const isFiller = direction > 0 ? window.topFill > 0 : window.topFill < rows.filler(window.topLine);
    const line = direction > 0 ? window.topLine : window.topLine - 1;
    if (!isFiller && (line < 1 || (direction > 0 && rows.last(line) >= rows.lineCount))) break;
    left -= isFiller ? 1 : rows.height(line);
    if (left < 0 && lines > 0) break;
    if (isFiller) window.topFill -= direction;
    else if (direction > 0) scrollTo(rows, rows.last(line) + 1, Infinity);
    else scrollTo(rows, line);
    if (!isFiller) lines++;
  }
  // Going back, a fold that scrolled by takes the cursor only one line with it.
  const line = direction > 0 ? lineAfter(rows, window.cursor.line, lines) : Math.max(1, window.cursor.line - lines);
  setCursorLine(window, rows.first(lineAfter(rows, line, Math.max(0, left) * direction)));
  setCursorLine(window, nearestLineInSight(rows));
}

/** Moves a spot over the lines, two at most, that the old page and the new one have in common. */
function overlap(rows: WindowRows, spot: Spot, step: (spot: Spot) => number): Spot {
  const limit = rows.window.height - 2;
  const spots = [spot];
  const heights = [spot.fill > 0 ? 1 : rows.height(spot.line)];
  while (spots.length < 4) {
    spots.push({ ...spots.at(-1)! });
    heights.push(step(spots.at(-1)!));
  }
  const [a, b, c, d] = heights;
  return spots[a + b > limit || b + c > limit ? 0 : b + c + Math.max(a, d) > limit ? 1 : 2];
}

/** As Vim does, this goes up until a window is overfull and then two steps back, whatever the height of `line`. */
function pageTopAbove(rows: WindowRows, line: number): Spot {
  const spots: Spot[] = [{ line: rows.first(line), fill: 0 }];
  for (let used = 0; used <= rows.window.height;) {
    spots.push({ ...spots.at(-1)! });
    used += rows.stepUp(spots.at(-1)!);
  }
  return spots.at(-1)!.line < 1 ? { line: 1, fill: 0 } : spots.at(-3) ?? spots[0];
}

/** As CTRL-F and CTRL-B do. False if the window is at that end already. */
export function scrollPage(rows: WindowRows, direction: 1 | -1): boolean {
  const { editor, window, lineCount } = rows;
  const { topLine, topFill } = window;
  const { below, spareRows } = rows.extent();
  const isAtEnd = direction > 0
    ? topLine >= lineCount - contextRows(editor, window) && below > lineCount
    : topLine === 1 && topFill === rows.filler(1);
  if (isAtEnd) return false;
  const page = editor.options.window;
  if (editor.tab.windows.length === 1 && page > 0 && page < editor.options.lines - 1) {
    scrollTo(rows, topLine + Math.max(1, page - 2) * direction);
    setCursorLine(window, Math.min(lineCount, window.topLine + (direction > 0 ? 0 : page - 1)));
  } else if (direction > 0) {
    const start = { line: below, fill: Math.max(0, rows.filler(below) - spareRows) };
    const top = below > lineCount ? { line: lineCount, fill: 0 } : overlap(rows, start, (spot) => rows.stepUp(spot));
    scrollTo(rows, top.line > topLine ? top.line : rows.last(topLine) + 1, top.fill);
    setCursorLine(window, window.topLine);
  } else if (topLine === 1) {
    scrollTo(rows, 1, Infinity);
  } else {
    const bottom = overlap(
      rows,
      { line: topLine - 1, fill: rows.filler(topLine) - topFill },
      (spot) => rows.stepDown(spot),
    );
    const top = pageTopAbove(rows, Math.min(bottom.line, lineCount));
    scrollTo(rows, top.line, top.fill);
    if (window.topLine >= topLine) scrollTo(rows, topLine - 1);
    setCursorLine(window, rows.first(Math.min(bottom.line, lineCount)));
  }
  setCursorLine(window, nearestLineInSight(rows));
  // The last line is given 'scrolloff' above it, and not put in the middle.
  if (direction > 0 && window.topLine === rows.first(lineCount)) placeAtTop(rows, 0, false);
  return true;
}

/** Under 'nowrap', makes a screen column the first in sight. */
export function scrollSidewaysTo(editor: Editor, window: Window, leftColumn: number): void {
  if (window.options.wrap) return;
  const left = window.leftColumn = Math.max(0, leftColumn);
  const right = left + new WindowRows(editor, window).layout.firstWidth - 1;
  const context = contextColumns(editor, window);
  const { cursor } = screenColumns(editor, window, window.cursor);
  const before = window.cursor;
  if (cursor > right - context) toScreenColumn(editor, window, right - context);
  else if (cursor < left + context) toScreenColumn(editor, window, left + context);
  const { start, end } = screenColumns(editor, window, window.cursor);
  if (end > right) toScreenColumn(editor, window, start - 1);
  else if (start < left && !toScreenColumn(editor, window, end + 1)) window.leftColumn = start;
  if (window.cursor !== before) window.wantedColumn = undefined;
}
