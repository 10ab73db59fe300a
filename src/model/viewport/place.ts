/** Choosing a window's top line so that the cursor's line is at the top, in the middle or at the bottom. */
import { columnOfRow } from "../columns/layout.ts";
import type { Editor } from "../editor.ts";
import type { Window } from "../window.ts";
import { indicatorsOf } from "./indicators.ts";
import type { Spot, WindowRows } from "./rows.ts";

/** 'scrolloff' */
export function contextRows(editor: Editor, window: Window): number {
  const local = window.options.scrolloff ?? -1;
  const { dragging } = indicatorsOf(editor);
  if (dragging?.cursor === window.cursor) return dragging.contextRows;
  return local >= 0 ? local : editor.options.scrolloff;
}

export function scrollTo(rows: WindowRows, line: number, fill = 0): void {
  const { window } = rows;
  const top = rows.first(Math.max(1, Math.min(line, rows.lineCount)));
  if (top !== window.topLine) window.skipColumn = 0;
  window.topLine = top;
  window.topFill = fill === 0 ? 0 : Math.max(0, Math.min(fill, rows.filler(top), window.height - rows.height(top)));
}

/** Puts exactly `count` rows above the cursor's line, cutting the top line if need be. */
function placeBelowRows(rows: WindowRows, count: number): void {
  const { window } = rows;
  let line = rows.first(window.cursor.line);
  while (count > 0 && line > 1) count -= rows.height(line = rows.first(line - 1), Infinity);
  scrollTo(rows, line);
  window.skipColumn = columnOfRow(rows.layout, -count);
}

/** With `fillsWindow`, rows past the end of the buffer count as used, as for `zz`. */
export function placeInMiddle(rows: WindowRows, fillsWindow = false, prefersAbove = false): void {
  const { window, lineCount } = rows;
  const upper: Spot = { line: rows.first(window.cursor.line), fill: 0 };
  const lower: Spot = { line: rows.last(window.cursor.line), fill: 0 };
  let top = { ...upper };
  let used = rows.height(upper.line);
  if (fillsWindow && window.options.smoothscroll) return placeBelowRows(rows, (window.height - used) >> 1);
  let above = 0;
  let below = 0;
  while (top.line > 1) {
    if (prefersAbove ? below < above : below <= above) {
      const height = lower.line < lineCount ? rows.stepDown(lower) : undefined;
      below += height ?? 1;
      used += height ?? (fillsWindow ? 1 : 0);
      if (height !== undefined && used > window.height) break;
    } else {
      const height = rows.stepUp(upper);
      above += height;
      if ((used += height) > window.height) break;
      top = { ...upper };
    }
  }
  window.skipColumn = 0;
  scrollTo(rows, top.line, top.fill);
  // With 'smoothscroll' the end of a line that is too tall gives the context.
  const lacksContext = top.line > 1 && rows.rowsAbove(window.cursor.line) < contextRows(rows.editor, window);
  if (window.options.smoothscroll && lacksContext) {
    placeBelowRows(rows, (window.height - rows.height(window.cursor.line)) >> 1);
  }
}

/** Scrolls back by at least `minimum` rows, leaving 'scrolloff' above the cursor. Only `always` scrolls forward. */
export function placeAtTop(rows: WindowRows, minimum: number, always: boolean): void {
  const { editor, window } = rows;
  const { topLine, cursor } = window;
  const wanted = contextRows(editor, window);
  let top = rows.first(cursor.line);
  let lower = rows.last(cursor.line) + 1;
  let used = rows.height(top);
  let scrolled = cursor.line < topLine ? used : 0;
  let context = rows.filler(cursor.line);
  for (; top > 1; lower = rows.last(lower) + 1) {
    const line = rows.first(top - 1);
    const height = rows.height(line);
    if (line < topLine) scrolled += height;
    if ((top >= topLine || scrolled > minimum) && context >= wanted) break;
    used += height;
    if (context + height <= wanted && lower < rows.lineCount) used += rows.height(lower);
    if (used > window.height) return placeInMiddle(rows);
    context += height;
    top = line;
  }
  if (always && !(window.options.smoothscroll && cursor.line === topLine)) window.skipColumn = 0;
  const line = Math.min(top < topLine || always ? top : topLine, cursor.line);
  scrollTo(rows, line, Math.max(0, rows.filler(line) - Math.max(0, context - wanted)));
}

/** Makes `line` the last whole line of the window, with `fill` filler rows below it. */
export function placeLineAtBottom(rows: WindowRows, line: number, fill = 0): void {
  const { window } = rows;
  const spot: Spot = { line: rows.first(line), fill: 0 };
  let top = { ...spot };
  let free = window.height - fill - rows.height(line);
  for (let height = rows.stepUp(spot); height <= free; height = rows.stepUp(spot)) {
    free -= height;
    top = { ...spot };
  }
  window.skipColumn = 0;
  if (!window.options.smoothscroll || free <= 0 || spot.line < 1 || spot.fill > 0) {
    return scrollTo(rows, top.line, top.fill);
  }
  scrollTo(rows, spot.line);
  window.skipColumn = columnOfRow(rows.layout, rows.height(spot.line, Infinity) - free);
}

/** Scrolls forward until `count` rows have left at the top. With 'smoothscroll' that may be part of a line. */
export function dropTopRows(rows: WindowRows, count: number): void {
  const { window } = rows;
  while (count > 0 && window.topLine < window.cursor.line) {
    if (window.topFill > 0) {
      window.topFill--;
      count--;
      continue;
    }
    const remaining = rows.height(window.topLine, rows.skippedRows + count + 1) - rows.skippedRows;
    if (window.options.smoothscroll && remaining > count) {
      window.skipColumn = columnOfRow(rows.layout, rows.skippedRows + count);
      return;
    }
    count -= remaining;
    const next = rows.last(window.topLine) + 1;
    scrollTo(rows, next, rows.filler(next));
  }
  window.topFill = Math.max(0, window.topFill - Math.max(0, count));
}

/** On the way down an odd row goes above the cursor, unless that still falls short of 'scrolloff'. */
function placeInMiddleFromAbove(rows: WindowRows): void {
  const { editor, window } = rows;
  placeInMiddle(rows, false, true);
  if (window.topLine > 1 && rows.rowsAbove(window.cursor.line) < contextRows(editor, window)) placeInMiddle(rows);
}

/** Scrolls forward by at least `minimum` rows, until the cursor's line and 'scrolloff' below it are in sight. */
export function revealBelow(rows: WindowRows, minimum: number): void {
  const { editor, window, lineCount } = rows;
  const wanted = contextRows(editor, window);
  const lower: Spot = { line: rows.last(window.cursor.line), fill: 0 };
  const upper: Spot = { line: rows.first(window.cursor.line), fill: 0 };
  const firstHidden = rows.extent().below;
  let used = rows.height(lower.line);
  let excess = rows.rowsAbove(upper.line) + rows.shownHeight(upper.line) - window.height;
  let context = 0;
  const wantsMore = () => lower.line < lineCount && (context < wanted || (excess > 0 && excess < minimum));
  // Lines are taken in pairs around the cursor, so a jump of more than half a window ends up in the middle.
  while (upper.line > 1 && (wantsMore() || upper.line > firstHidden)) {
    const counts = wantsMore();
    used += rows.stepUp(upper);
    const height = lower.line < lineCount ? rows.stepDown(lower) : 0;
    if ((used += height) > window.height && (counts || !window.options.smoothscroll)) {
      return placeInMiddleFromAbove(rows);
    }
    if (counts) context += height, excess += height;
  }
  if (excess <= 0) return;
  const before = window.topLine;
  if (window.options.smoothscroll && excess >= window.height && before === window.cursor.line - 1) {
    return placeInMiddle(rows, true);
  }
  dropTopRows(rows, excess);
  const scrolledLines = rows.distance(before, window.topLine, window.height);
  if (scrolledLines >= window.height && scrolledLines > minimum) placeInMiddleFromAbove(rows);
}
