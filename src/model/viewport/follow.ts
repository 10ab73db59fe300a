/** Keeping the cursor in sight by scrolling. */
import { slot } from "../slot.ts";
import { columnOfRow, rowOfColumn } from "../columns/layout.ts";
import { screenColumns } from "../columns/mod.ts";
import type { Editor } from "../editor.ts";
import { hasFolds } from "../folds/mod.ts";
import type { Window } from "../window.ts";
import { contextRows, dropTopRows, placeAtTop, placeInMiddle, revealBelow, scrollTo } from "./place.ts";
import { type Spot, WindowRows } from "./rows.ts";

const acceptedOf = slot((_: Window) => ({ view: undefined as unknown[] | undefined }));

function viewOf({ cursor, topLine, height, width, buffer }: Window): unknown[] {
  return [cursor.line, cursor.column, topLine, height, width, buffer.text];
}

/** Lets a view stand even if it lacks 'scrolloff', as after CTRL-E at the end, until the cursor or text moves. */
export function acceptView(window: Window): void {
  acceptedOf(window).view = viewOf(window);
}

function isAccepted(window: Window): boolean {
  const accepted = acceptedOf(window);
  if (accepted.view !== undefined && viewOf(window).every((part, index) => part === accepted.view![index])) return true;
  accepted.view = undefined;
  return false;
}

const holdOf = slot((_: Editor) => ({ depth: 0 }));

/**
 * For a window that comes and goes again, as the command-line window does. Where 'splitkeep' holds the text still, neither
 * a view nor a cursor gives way meanwhile.
 */
export function holdingViews<Result>(editor: Editor, action: () => Result): Result {
  holdOf(editor).depth++;
  try {
    return action();
  } finally {
    holdOf(editor).depth--;
  }
}

export function viewsAreHeld(editor: Editor): boolean {
  return editor.options.splitkeep !== "cursor" && holdOf(editor).depth > 0;
}

/** 'scrolljump' in rows. */
function jumpRows({ editor, window }: WindowRows): number {
  const { scrolljump } = editor.options;
  return scrolljump >= 0 ? scrolljump : Math.floor(window.height * -scrolljump / 100);
}

function lacksContextAbove(rows: WindowRows, wanted: number): boolean {
  const { cursor, topLine, topFill, skipColumn } = rows.window;
  if (cursor.line < topLine) return true;
  if (wanted === 0 || topLine === 1 || (cursor.line === topLine && skipColumn > 0)) return false;
  return rows.rowsAbove(cursor.line, wanted) + (cursor.line === topLine ? topFill : rows.filler(cursor.line)) < wanted;
}

function followDown(rows: WindowRows, wanted: number): void {
  const { window } = rows;
  const { line } = window.cursor;
  if (wanted === 0 && rows.rowsAbove(line, window.height) + rows.shownHeight(line) <= window.height) return;
  const { below, spareRows } = rows.extent();
  // A top line that is scrolled inside finds its context among its own rows.
  if (
    below > rows.lineCount || (line === window.topLine && window.skipColumn > 0 && below <= line + 1 && spareRows === 0)
  ) return;
  if (window.cursor.line < below) {
    const spot: Spot = { line: rows.last(window.cursor.line), fill: 0 };
    let context = spareRows;
    while (context < wanted && spot.line < below - 1) context += rows.stepDown(spot);
    if (context >= wanted) return;
  }
  const distance = rows.distance(below, window.cursor.line, window.height + 2) + 1 + wanted;
  if (distance <= window.height + 1) revealBelow(rows, jumpRows(rows));
  else placeInMiddle(rows);
}

function followVertically(rows: WindowRows): void {
  const { editor, window } = rows;
  // Without a screen, Vim keeps the cursor line at the top.
  if (window.height <= 0 || editor.batch) return scrollTo(rows, window.cursor.line);
  const wanted = isAccepted(window) ? 0 : contextRows(editor, window);
  scrollTo(rows, window.topLine, window.topFill);
  if (lacksContextAbove(rows, wanted)) {
    const far = Math.max(2, (window.height >> 1) - 1);
    if (rows.distance(window.cursor.line, window.topLine + wanted, far) >= far) return placeInMiddle(rows);
    placeAtTop(rows, jumpRows(rows), false);
  }
  followDown(rows, wanted);
}

/** 'sidescrolloff' */
export function contextColumns(editor: Editor, window: Window): number {
  const local = window.options.sidescrolloff ?? -1;
  return local >= 0 ? local : editor.options.sidescrolloff;
}

function followSideways({ editor, window, layout }: WindowRows): void {
  const width = layout.firstWidth;
  const { start, cursor, end } = screenColumns(editor, window, window.cursor);
  const wanted = contextColumns(editor, window);
  const lackingLeft = window.leftColumn + wanted - start;
  const lackingRight = end + wanted + 1 - window.leftColumn - width;
  if (width <= 0 || (lackingLeft <= 0 && lackingRight <= 0)) return;
  const lacking = lackingLeft > 0 ? lackingLeft : lackingRight;
  const { sidescroll } = editor.options;
  const centres = sidescroll === 0 || lacking >= width >> 1 || lackingRight >= -lackingLeft;
  const step = Math.max(lacking, sidescroll) * (lackingLeft > 0 ? -1 : 1);
  window.leftColumn = Math.max(0, centres ? cursor - (width >> 1) : window.leftColumn + step);
}

/** Whether a screen column would be under the `<<<` that marks skipped rows, if its row were the first in sight. */
export function isUnderMarker({ editor, window, layout }: WindowRows, column: number): boolean {
  const hasPrecedes = window.options.list &&
    (window.options.listchars || editor.options.listchars).includes("precedes:");
  const covered = layout.showBreak !== "" ? 0 : hasPrecedes ? 1 : 3 - (window.width - layout.laterWidth);
  return column - columnOfRow(layout, rowOfColumn(layout, column)) < covered;
}

/** Whether Vim would have moved the window's rows to follow the cursor inside a line, since the screen last asked. */
export const innerScrollOf = slot((_: Window) => ({ happened: false }));

/** Scrolls inside the top line, when the cursor is in it and not all of it is in sight. */
function followWithinLine(rows: WindowRows): void {
  const { editor, window, layout } = rows;
  const { height } = window;
  if (isAccepted(window)) return;
  if (window.skipColumn === 0 && rows.height(window.topLine, height + 1) <= height) return;
  const { cursor } = screenColumns(editor, window, window.cursor);
  const row = rowOfColumn(layout, cursor);
  const total = Math.max(row + 1, rows.height(window.topLine, row + height + 1));
  const wanted = contextRows(editor, window);
  const { smoothscroll } = window.options;
  // With 'smoothscroll' Vim counts the cursor's own row as one of those below it, but for the first step.
  const below = smoothscroll && (window.skipColumn > 0 || row + wanted > height) ? Math.max(wanted - 1, 0) : wanted;
  const above = smoothscroll ? Math.min(wanted, height >> 1) : wanted;
  let skipped = height <= above + below ? Math.min(row - (height >> 1), total - height) : Math.max(
    Math.min(rows.skippedRows, row - above - (isUnderMarker(rows, cursor) && height > 1 ? 1 : 0)),
    Math.min(row + below + 1, total) - height,
  );
  if (!smoothscroll && total <= height) skipped = 0;
  const isRedrawn = smoothscroll && wanted === 0 && skipped < rows.skippedRows;
  if (!isRedrawn && skipped !== rows.skippedRows) innerScrollOf(window).happened = true;
  window.skipColumn = columnOfRow(layout, skipped);
}

/** A cursor just past a line that fills its last row stands in a row of its own. */
function revealLineEnd(rows: WindowRows): void {
  const { editor, window, layout } = rows;
  const { line, column } = window.cursor;
  if (column === 0 || column < window.cursorLine.length || rows.foldAt(line) !== undefined) return;
  const row = rowOfColumn(layout, screenColumns(editor, window, window.cursor).cursor);
  if (row > 0) dropTopRows(rows, rows.rowsAbove(line) + rows.filler(line) + row + 1 - window.height);
}

/**
 * Scrolls the window as little as its options allow, so that the cursor is in sight. Between the commands of `:normal`
 * Vim does not scroll `withinLine`.
 */
export function scrollToCursor(editor: Editor, window: Window = editor.window, withinLine = true): void {
  if (viewsAreHeld(editor)) return;
  const isAtTop = window.topLine === window.cursor.line && window.topFill === 0 && !hasFolds(editor, window);
  if (editor.batch && isAtTop && window.options.wrap) return;
  const rows = new WindowRows(editor, window);
  followVertically(rows);
  if (editor.batch && window.options.wrap) return;
  if (rows.layout.wraps && window.cursor.line > window.topLine) revealLineEnd(rows);
  if (window.options.wrap) window.leftColumn = 0;
  else if (rows.foldAt(window.cursor.line) === undefined) followSideways(rows);
  if (rows.layout.wraps && window.cursor.line === window.topLine && window.height > 0) {
    if (withinLine || window.options.smoothscroll) followWithinLine(rows);
  } else if (!rows.layout.wraps || !window.options.smoothscroll) window.skipColumn = 0;
}
