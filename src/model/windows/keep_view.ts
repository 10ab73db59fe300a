/** What a window shows after its height changed: the effect of 'splitkeep'. */
import { screenColumns } from "../columns/mod.ts";
import { gutterWidth } from "../columns/gutter.ts";
import { setCursorLine } from "../cursor/mod.ts";
import type { Editor } from "../editor.ts";
import { closedFoldAt } from "../folds/mod.ts";
import { pushJump } from "../marks/jumps.ts";
import { optionIn } from "../options/values.ts";
import { slot } from "../slot.ts";
import { viewsAreHeld } from "../viewport/follow.ts";
import { bottomLine, lineHeight, scrollToCursor } from "../viewport/mod.ts";
import type { Window } from "../window.ts";

const WHOLE = 16384;

/**
 * How far down the window the cursor is, as a part of {@link WHOLE}. It is kept for as long as the cursor stays in `row`,
 * so that shrinking a window and growing it again brings back the same view.
 */
const cursorShare = slot((_: Window) => ({ share: 0, row: -1 }));

export function copyCursorShare(from: Window, to: Window): void {
  Object.assign(cursorShare(to), cursorShare(from));
}

function rowWithinLine(editor: Editor, window: Window): number {
  if (!window.options.wrap || window.cursor.column === 0 || closedFoldAt(editor, window, window.cursor.line)) return 0;
  const room = Math.max(1, window.width - gutterWidth(editor, window));
  return Math.floor(screenColumns(editor, window, window.cursor).start / room);
}

function lineAfter(editor: Editor, window: Window, line: number): number {
  return (closedFoldAt(editor, window, line)?.last ?? line) + 1;
}

function lineBefore(editor: Editor, window: Window, line: number): number {
  const above = (closedFoldAt(editor, window, line)?.first ?? line) - 1;
  return closedFoldAt(editor, window, above)?.first ?? above;
}

/** Goes over `count` lines, a closed fold being one. */
function stepLines(editor: Editor, window: Window, line: number, count: number): number {
  for (; count > 0 && line < window.buffer.lineCount; count--) line = lineAfter(editor, window, line);
  for (; count < 0 && line > 1; count++) line = lineBefore(editor, window, line);
  return Math.max(1, Math.min(line, window.buffer.lineCount));
}

function cursorRow(editor: Editor, window: Window): number {
  let row = rowWithinLine(editor, window);
  for (let line = window.topLine; row < window.height; line = lineAfter(editor, window, line)) {
    if (lineAfter(editor, window, line) > window.cursor.line) return row;
    row += lineHeight(editor, window, line);
  }
  return window.height - 1;
}

/** Scrolls so that `line` is `share` of the way down, and gives the row that it ends up in. */
function scrollToShare(editor: Editor, window: Window, line: number, share: number): number {
  const { height } = window;
  const within = line === window.cursor.line ? rowWithinLine(editor, window) : 0;
  const wanted = Math.min(Math.trunc((share * height - 1) / WHOLE) - within, height - lineHeight(editor, window, line));
  let top = closedFoldAt(editor, window, line)?.first ?? line;
  let above = 0;
  while (top > 1) {
    const previous = lineBefore(editor, window, top);
    const rows = lineHeight(editor, window, previous);
    if (above + rows > wanted) break;
    [top, above] = [previous, above + rows];
  }
  if (top !== window.topLine) [window.topLine, window.topFill] = [top, 0];
  return above + within;
}

function keepCursorShare(editor: Editor, window: Window, height: number): void {
  const kept = cursorShare(window);
  const isCurrent = window === editor.window;
  if (window.height > 1) {
    if (isCurrent) scrollToCursor(editor, window);
    const row = cursorRow(editor, window);
    if (row !== kept.row) kept.share = Math.trunc((row * WHOLE + WHOLE / 2) / window.height);
  }
  window.height = height;
  if (height === 0 || (window.options.scrollbind && !isCurrent)) return;
  if (height >= window.buffer.lineCount && window.topLine === 1) return void (kept.row = cursorRow(editor, window));
  kept.row = scrollToShare(editor, window, window.cursor.line, kept.share);
  if (isCurrent) scrollToCursor(editor, window);
}

function topOfLastPage(editor: Editor, window: Window, height: number): number {
  let top = window.buffer.lineCount + 1;
  while (top > 1 && (height -= lineHeight(editor, window, lineBefore(editor, window, top))) >= 0) {
    top = lineBefore(editor, window, top);
  }
  return Math.min(top, window.buffer.lineCount);
}

/** The top line moves by as many rows as the window's top edge does. */
function keepScreenLines(editor: Editor, window: Window, row: number, height: number): void {
  let top = window.topLine;
  let rows = row - window.row;
  for (; rows > 0 && lineAfter(editor, window, top) <= window.buffer.lineCount; top = lineAfter(editor, window, top)) {
    rows -= lineHeight(editor, window, top);
  }
  while (row < window.row && top > 1 && (rows += lineHeight(editor, window, lineBefore(editor, window, top))) <= 0) {
    top = lineBefore(editor, window, top);
  }
  const lastTop = topOfLastPage(editor, window, height);
  if (row > window.row && window.topLine <= lastTop) top = Math.min(top, lastTop);
  // Text that fits in the window stays in sight.
  if (window.topLine > 1 || window.buffer.lineCount > height) window.topLine = top;
  window.height = height;
}

export function resizeKeepingView(editor: Editor, window: Window, row: number, height: number): void {
  if (height !== window.height) {
    const { splitkeep } = editor.options;
    window.skipColumn = 0;
    window.options.scroll = Math.max(1, height >> 1);
    if (editor.phase === "exiting" || splitkeep === "topline") window.height = height;
    else if (splitkeep === "screen") keepScreenLines(editor, window, row, height);
    else keepCursorShare(editor, window, height);
  }
  window.options.scroll ||= Math.max(1, height >> 1);
  window.row = row;
}

/** Where 'splitkeep' holds the text still, it is the cursor that has to give way. */
export function bringCursorIntoView(editor: Editor): void {
  const { window, buffer } = editor;
  if (editor.options.splitkeep === "cursor" || buffer.lineCount < window.height || window.height === 0) return;
  if (viewsAreHeld(editor)) return;
  const margin = Math.min(window.height >> 1, optionIn(editor, "scrolloff"));
  const lastShown = bottomLine(editor, window);
  const top = stepLines(editor, window, window.topLine, margin);
  const bottom = stepLines(editor, window, lastShown, -margin);
  const { line } = window.cursor;
  const isBelow = line > bottom && lastShown !== buffer.lineCount;
  if (!isBelow && !(line < top && window.topLine !== 1)) return;
  const target = isBelow || margin === window.height >> 1 ? bottom : top;
  if (editor.mode !== "normal" && editor.mode !== "commandLine") {
    return void scrollToShare(editor, window, line, target === bottom ? WHOLE : 0);
  }
  pushJump(editor);
  setCursorLine(window, target);
}
