/** Motions by what is on the screen rather than by the lines of the text. */
import { columnOfRow, rowOfColumn } from "../../model/columns/layout.ts";
import { isVirtualEditing, lineWidth, screenColumns } from "../../model/columns/mod.ts";
import { setCursorColumn, setCursorLine, toLineStart, toScreenColumn, wantedColumnOf } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { scrollToCursor } from "../../model/viewport/mod.ts";
import { WindowRows } from "../../model/viewport/rows.ts";
import { lineAfter, nearestLineInSight } from "../../model/viewport/scroll.ts";
import type { Feature } from "../../model/wiring.ts";
import { type KeyCall, motion, type MotionOutcome } from "../../modes/normal/key.ts";
import { skipBlanks } from "../../text/ascii.ts";
import { MAX_COLUMN } from "../../text/position.ts";
import { previousCharacter } from "../../text/utf8.ts";

function lastRowOf({ editor, window, layout }: WindowRows, line: number): number {
  return rowOfColumn(layout, lineWidth(editor, window, line) - 1);
}

function stepBackOneCharacter({ window }: Editor): void {
  setCursorColumn(window, previousCharacter(window.cursorLine, window.cursor.column));
}

/** As `gj`, or `gk` for a negative count. It goes as far as it can even when it fails. */
function moveByRows(editor: Editor, count: number): boolean {
  const { window } = editor;
  const rows = new WindowRows(editor, window);
  const { layout } = rows;
  const wanted = wantedColumnOf(editor);
  const column = wanted === MAX_COLUMN ? screenColumns(editor, window, window.cursor).cursor : wanted;
  let { line } = window.cursor;
  let row = Math.min(rowOfColumn(layout, column), lastRowOf(rows, line));
  const fromRight = wanted === MAX_COLUMN ? 1 : Math.max(1, columnOfRow(layout, row + 1) - column);
  let left = Math.abs(count);
  for (const step = Math.sign(count); left > 0; left--) {
    if (rows.foldAt(line) === undefined && row + step >= 0 && row + step <= lastRowOf(rows, line)) {
      row += step;
      continue;
    }
    if (step > 0 ? rows.last(line) >= rows.lineCount : rows.first(line) <= 1) break;
    line = lineAfter(rows, line, step);
    row = step > 0 ? 0 : lastRowOf(rows, line);
  }
  const target = Math.max(0, columnOfRow(layout, row + 1) - fromRight);
  setCursorLine(window, line);
  toScreenColumn(editor, window, wanted === MAX_COLUMN && isVirtualEditing(editor) ? MAX_COLUMN : target);
  // A character that reaches into the next row would show the cursor there.
  const reached = screenColumns(editor, window, window.cursor).cursor;
  if (rowOfColumn(layout, reached) > row && fromRight < layout.laterWidth / 2) stepBackOneCharacter(editor);
  // One that is spelled out, such as <200d>, may start in the row that is being left.
  if (count > 0 && rowOfColumn(layout, reached) < row) {
    toScreenColumn(editor, window, screenColumns(editor, window, window.cursor).end + 1);
  }
  window.wantedColumn = wanted === MAX_COLUMN ? wanted : target;
  return left === 0;
}

function moveVertically(editor: Editor, count: number): MotionOutcome | boolean {
  const { window } = editor;
  const rows = new WindowRows(editor, window);
  const wanted = window.wantedColumn = wantedColumnOf(editor);
  if (rows.layout.wraps) {
    return moveByRows(editor, count) && { kind: wanted === MAX_COLUMN ? "inclusive" : "exclusive" };
  }
  const line = lineAfter(rows, window.cursor.line, count);
  if (line === rows.first(window.cursor.line)) return false;
  setCursorLine(window, line);
  toScreenColumn(editor, window, wanted);
  return { kind: "linewise" };
}

/** The screen columns of the row that the cursor is in. */
function cursorRow(editor: Editor): { start: number; width: number } {
  const { window } = editor;
  const { layout } = new WindowRows(editor, window);
  scrollToCursor(editor);
  if (!layout.wraps) return { start: window.leftColumn, width: layout.firstWidth };
  const row = rowOfColumn(layout, screenColumns(editor, window, window.cursor).cursor);
  return { start: columnOfRow(layout, row), width: row === 0 ? layout.firstWidth : layout.laterWidth };
}

function toRowEnd(editor: Editor, { times }: KeyCall): boolean {
  const { window } = editor;
  if (times > 1 && window.options.wrap) {
    window.wantedColumn = MAX_COLUMN;
    return moveByRows(editor, times - 1);
  }
  const { start, width } = cursorRow(editor);
  if (times > 1) moveVertically(editor, times - 1);
  toScreenColumn(editor, window, start + width - 1);
  const { cursor, end } = screenColumns(editor, window, window.cursor);
  if (window.cursor.column > 0 && (window.options.wrap ? cursor : end) >= start + width) stepBackOneCharacter(editor);
  window.wantedColumn = undefined;
  return true;
}

function middleLine(rows: WindowRows): number {
  const { window } = rows;
  const half = (window.height - rows.extent().spareRows + 1) >> 1;
  let line = window.topLine;
  for (let used = rows.shownHeight(line); used < half && rows.last(line) < rows.lineCount;) {
    used += rows.shownHeight(rows.last(line) + 1);
    if (used <= window.height) line = rows.last(line) + 1;
  }
  return line;
}

function windowLineMotion(keys: string, help: string, choose: (rows: WindowRows, times: number) => number): Feature {
  return motion({
    keys,
    kind: "linewise",
    jump: true,
    keepsColumn: true,
    help,
    run: (editor, { times, operator }) => {
      const { window } = editor;
      scrollToCursor(editor);
      const rows = new WindowRows(editor, window);
      window.wantedColumn = wantedColumnOf(editor);
      setCursorLine(window, choose(rows, times));
      toLineStart(editor, window, operator === undefined ? nearestLineInSight(rows) : window.cursor.line);
    },
  });
}

export const screenLineMotions: Feature = [
  windowLineMotion(
    "H",
    "To line [count] from the top of the window.",
    (rows, times) => lineAfter(rows, rows.window.topLine, times - 1),
  ),
  windowLineMotion("M", "To the middle line of the window.", middleLine),
  windowLineMotion(
    "L",
    "To line [count] from the bottom of the window.",
    (rows, times) => lineAfter(rows, Math.max(1, rows.extent().below - 1), 1 - times),
  ),
  motion({
    keys: ["gj", "g<Down>"],
    kind: "exclusive",
    keepsColumn: true,
    help: "Down by screen rows.",
    run: (editor, { times }) => moveVertically(editor, times),
  }),
  motion({
    keys: ["gk", "g<Up>"],
    kind: "exclusive",
    keepsColumn: true,
    help: "Up by screen rows.",
    run: (editor, { times }) => moveVertically(editor, -times),
  }),
  motion({
    keys: ["g0", "g<Home>", "g<kHome>", "g^", "gm"],
    kind: "exclusive",
    help: "To the start of the screen row; with ^ to its first non-blank, and with m to the middle of the window.",
    run: (editor, { keys }) => {
      const { window } = editor;
      const { start, width } = cursorRow(editor);
      toScreenColumn(editor, window, start + (keys === "gm" ? width >> 1 : 0));
      const { cursorLine, cursor } = window;
      if (keys !== "g^" || cursorLine === "") return;
      setCursorColumn(
        window,
        Math.min(skipBlanks(cursorLine, cursor.column), previousCharacter(cursorLine, cursorLine.length)),
      );
    },
  }),
  motion({
    keys: "gM",
    kind: "exclusive",
    help: "To the middle of the line's text, or to [count] percent of it.",
    run: (editor, { count = 50 }) => {
      const width = lineWidth(editor, editor.window, editor.window.cursor.line);
      toScreenColumn(editor, editor.window, Math.floor(width * (count <= 100 ? count : 50) / 100));
    },
  }),
  motion({
    keys: ["g$", "g<End>", "g<kEnd>"],
    kind: "inclusive",
    keepsColumn: true,
    help: "To the end of the screen row.",
    run: toRowEnd,
  }),
];
