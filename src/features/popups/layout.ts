/**
 * The size and place of a popup. The width comes first, from the lines that will be in sight and the room to the right
 * of the target. That fixes how many rows the lines take, and the rows then decide on which side of the target it goes.
 */
import { gutterWidth, lineWidth, printableWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { hasRunningJob } from "../../model/buffers/hooks.ts";
import { bottomLine } from "../../model/viewport/mod.ts";
import { WindowRows } from "../../model/viewport/rows.ts";
import { at } from "../../text/position.ts";
import { outerTextWidth } from "../text_properties/outer_text.ts";
import { targetOf } from "./anchor.ts";
import { type Popup, popupOf } from "./popup.ts";

const LEAST_TERMINAL = { height: 5, width: 20 };

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

/** The lines in sight, when they are at most `room` cells wide. */
interface Content {
  readonly width: number;
  readonly rows: number;
  readonly isPartial: boolean;
}

function measure(editor: Editor, popup: Popup, room: number): Content {
  const { window, window: { buffer, options } } = popup;
  const mostRows = popup.maxheight > 0 ? popup.maxheight : editor.options.lines;
  const step = popup.firstline < 0 ? -1 : 1;
  // Wide enough that 'linebreak' and 'showbreak' add nothing to a line that fits.
  window.width = Math.min(room, editor.options.columns);
  const gutter = gutterWidth(editor, window);
  const heights = new WindowRows(editor, window);
  let [width, rows, line] = [1, 0, step < 0 ? buffer.lineCount : window.topLine];
  for (; line >= 1 && line <= buffer.lineCount && rows < mostRows; line += step) {
    width = Math.max(width, lineWidth(editor, window, line) + outerTextWidth(editor, window, line) + gutter);
    rows += options.wrap ? heights.height(line, mostRows + 1) : 1;
  }
  if (step < 0) window.topLine = line + 1;
  const isPartial = window.topLine > 1 || (step > 0 && line <= buffer.lineCount);
  return { width, rows, isPartial };
}

/** The first column and the width of the text, and how wide the text would be if the screen did not end. */
interface Columns {
  readonly column: number;
  readonly width: number;
  readonly fullWidth: number;
  readonly content: Content;
}

function placeAcross(editor: Editor, popup: Popup, target: number | undefined, isRunning: boolean): Columns {
  const { columns } = editor.options;
  const { wrap } = popup.window.options;
  const [, right, , left] = popup.insets;
  const startsAtTarget = target !== undefined && popup.pos.endsWith("left");
  const limit = popup.maxwidth > 0 ? popup.maxwidth : Infinity;
  let column = startsAtTarget ? clamp(target - 1, 0, columns - 1) : 0;
  const end = target !== undefined && !startsAtTarget && popup.fixed && wrap ? target - right : columns;
  const room = () => Math.max(1, Math.min(limit, end - column - left));
  const content = measure(editor, popup, room());
  if (!wrap && !popup.fixed) column = clamp(columns - left - Math.min(content.width, limit), 0, column);
  popup.hasScrollbar = popup.scrollbar && content.isPartial && !isRunning;

  const frame = left + right + Number(popup.hasScrollbar);
  const title = printableWidth(editor, popup.title) + 2 - frame;
  const asked = popup.minwidth || (popup.showsTerminal ? LEAST_TERMINAL.width : 0);
  const least = wrap || popup.fixed || !startsAtTarget ? asked : Math.min(asked, room());
  const wanted = Math.max(least, Math.min(limit, Math.max(content.width, popup.title ? title : 0)));
  const beforeScrollbar = wrap && popup.hasScrollbar && !popup.minwidth
    ? columns - column - left - popup.padding[1] - 1
    : Infinity;
  const width = Math.max(1, Math.min(wanted, room(), beforeScrollbar));
  const fullWidth = wrap || width === limit ? width : wanted;
  if (target === undefined) column = Math.max(0, (columns - width - frame) >> 1);
  else if (!startsAtTarget) column = Math.max(popup.fixed ? -Infinity : 0, target - width - frame);
  if ((wrap || !popup.fixed) && column > 0) column = clamp(columns - width - frame, 0, column);
  return { column, width, fullWidth, content };
}

/** `wanted` is the height of the text, and so is the height that it gives. */
function placeDown(editor: Editor, popup: Popup, target: number | undefined, wanted: number): [number, number] {
  const { lines } = editor.options;
  const frame = popup.insets[0] + popup.insets[2];
  const whole = wanted + frame;
  const endingAt = (end: number): [number, number] => [Math.max(0, end - whole), Math.min(wanted, end - frame)];
  const startingAt = (start: number): [number, number] => {
    const row = clamp(start, 0, lines - 1);
    return [row, Math.min(wanted, popup.scrollbar ? lines - row - frame : lines)];
  };
  if (target === undefined) return [Math.max(0, (lines - whole) >> 1), Math.min(wanted, lines)];
  if (popup.pos.startsWith("bot")) {
    return whole > target && popup.posinvert && target * 2 < lines
      ? startingAt(Math.max(target, 0) + 1)
      : endingAt(Math.min(target, lines + wanted - 1));
  }
  // Bare text is cut off at the bottom instead.
  const flips = popup.posinvert && (frame > 0 || target > lines) && target + whole - 1 > lines && target * 2 > lines;
  const [row, height] = flips ? endingAt(target - 2) : startingAt(target - 1);
  return [row, Math.min(height, lines - row)];
}

/** Scrolls as little as possible. */
export function revealCursorLine(editor: Editor, { window }: Popup): void {
  const { line } = window.cursor;
  window.topLine = clamp(window.topLine, line - Math.max(1, window.height) + 1, line);
  while (window.topLine < line && bottomLine(editor, window) < line) window.topLine++;
}

export function keepCursorInSight(editor: Editor, { window }: Popup): void {
  const line = clamp(window.cursor.line, window.topLine, bottomLine(editor, window));
  if (line !== window.cursor.line) window.cursor = at(line);
}

/** Lays it out around the lines that it is scrolled to. */
export function arrange(editor: Editor, popup: Popup): void {
  const { window, window: { buffer } } = popup;
  if (window.cursor.line > buffer.lineCount) window.cursor = at(buffer.lineCount);
  window.topLine = clamp(window.topLine, 1, buffer.lineCount);
  const target = targetOf(editor, popup);
  popup.isOutOfSight = target === undefined;
  if (target === undefined) return;

  const isRunning = popup.showsTerminal && hasRunningJob(editor, buffer);
  const { column, width, fullWidth, content } = placeAcross(editor, popup, target.column, isRunning);
  const least = popup.minheight || (popup.showsTerminal ? LEAST_TERMINAL.height : 0);
  const wanted = Math.min(Math.max(content.rows, least), popup.maxheight > 0 ? popup.maxheight : Infinity);
  const [row, fitted] = placeDown(editor, popup, target.line, wanted);
  const height = Math.max(1, fitted);
  const [top, right, bottom, left] = popup.insets;
  const isCutBelow = target.line !== undefined && (top + bottom > 0 || popup.pos.startsWith("bot")) &&
    height < content.rows &&
    row + top + height + bottom >= editor.options.lines;
  if (isCutBelow && height < wanted && popup.scrollbar && !isRunning) popup.hasScrollbar = true;
  Object.assign(window, { row: row + top, column: column + left, height, width });
  const outerWidth = left + fullWidth + right + Number(popup.hasScrollbar);
  popup.box = { row, column, height: top + height + bottom, width: outerWidth };
}

/** After a command in a popup: the next one has to see how wide the lines around the cursor make it. */
export function followCursor(editor: Editor): void {
  const popup = popupOf(editor, editor.window);
  if (popup === undefined || popup.showsTerminal) return;
  revealCursorLine(editor, popup);
  arrange(editor, popup);
}

/** Goes back to "firstline" too, as after a change to its options or its text. */
export function reposition(editor: Editor, popup: Popup): void {
  const { window } = popup;
  popup.placedTick = window.buffer.changedTick;
  if (popup.firstline > 0) window.topLine = popup.firstline;
  arrange(editor, popup);
  if (popup.firstline !== 0) keepCursorInSight(editor, popup);
}
