/** 'scrollbind' and 'cursorbind': after each command, bound windows follow the current one. */
import type { Buffer } from "../../model/buffer.ts";
import { clampCursor, isInserting, wantedColumnOf } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { exCommand } from "../../model/ex_command.ts";
import { willWaitForKey } from "../../model/input/ports.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { hasItem } from "../../model/options/values.ts";
import { slot } from "../../model/slot.ts";
import { contextRows, scrollToCursor } from "../../model/viewport/mod.ts";
import { scrollTo } from "../../model/viewport/place.ts";
import { WindowRows } from "../../model/viewport/rows.ts";
import type { Window } from "../../model/window.ts";
import { didSplitWindow } from "../../model/windows/mod.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { didRunCommand } from "../../modes/normal/key.ts";
import { at } from "../../text/position.ts";
import { matchingLine, matchingTop } from "../diff/lines.ts";
import { bringCursorInSight, scrollSidewaysTo } from "../../model/viewport/scroll.ts";
import { settleDiff } from "../diff/blocks.ts";

/** Where the top line would be if the text had no ends, so that windows get their old distance back. */
const boundTop = slot((window: Window) => ({ line: window.topLine }));

interface Seen {
  window?: Window;
  buffer?: Buffer;
  topLine?: number;
  leftColumn?: number;
}

const lastSeen = slot((_: Editor): Seen => ({}));

function boundWindows(editor: Editor, option: "scrollbind" | "cursorbind"): Window[] {
  return editor.tab.windows.filter((window) => window !== editor.window && window.options[option]);
}

/** The cursor gives way to the view. */
function scrollWindow(editor: Editor, window: Window, line: number, fill = 0): void {
  const rows = new WindowRows(editor, window);
  scrollTo(rows, line, fill);
  bringCursorInSight(rows);
}

function scrollOthers(editor: Editor, lines: number, sideways: boolean): void {
  const { window: leader, options: { scrollopt } } = editor;
  for (const window of boundWindows(editor, "scrollbind")) {
    const top = window.options.diff ? matchingTop(editor, leader, window) : undefined;
    if (top) {
      if (top.line !== window.topLine || top.fill !== window.topFill) scrollWindow(editor, window, top.line, top.fill);
    } else if (lines !== 0 && hasItem(scrollopt, "ver")) scrollWindow(editor, window, boundTop(window).line += lines);
    if ((sideways || lines !== 0) && hasItem(scrollopt, "hor") && !window.options.wrap) {
      scrollSidewaysTo(editor, window, leader.leftColumn);
    }
  }
}

function moveOtherCursors(editor: Editor): void {
  const { window: leader } = editor;
  for (const window of boundWindows(editor, "cursorbind")) {
    const { line, column, offset } = leader.cursor;
    window.cursor = at(matchingLine(editor, leader, window) ?? line, column, offset);
    window.wantedColumn = wantedColumnOf(editor);
    clampCursor(editor, window);
    // It may stand just past the end of its line, until the window is entered.
    const { length } = window.cursorLine;
    if (column >= length && offset === 0) window.cursor = at(window.cursor.line, length, window.cursor.offset);
    if (!window.options.scrollbind) scrollToCursor(editor, window);
  }
}

function followCurrentWindow(editor: Editor, withCursor = true): void {
  const { window, buffer } = editor;
  const { scrollbind, cursorbind, diff } = window.options;
  const seen = lastSeen(editor);
  if (diff) settleDiff(editor);
  if (scrollbind) {
    scrollToCursor(editor, window);
    const sideways = window.leftColumn !== seen.leftColumn;
    if (window !== seen.window && !diff) {
      if (hasItem(editor.options.scrollopt, "jump")) {
        scrollOthers(editor, window.topLine - boundTop(window).line, false);
      }
    } else if (buffer === seen.buffer || diff) {
      scrollOthers(editor, window === seen.window ? window.topLine - seen.topLine! : 0, sideways);
    }
    boundTop(window).line = window.topLine;
  }
  if (cursorbind && withCursor) moveOtherCursors(editor);
  if (scrollbind || seen.window) noteView(editor);
}

function noteView(editor: Editor, window: Window = editor.window): void {
  const { buffer } = window;
  Object.assign(lastSeen(editor), { window, buffer, topLine: window.topLine, leftColumn: window.leftColumn });
}

/** Gives all bound windows the same top line, as far as the shortest buffer allows. */
function synchronize(editor: Editor): void {
  const { window: leader } = editor;
  const windows = editor.tab.windows.filter(({ options }) => options.scrollbind);
  const limits = windows.map((window) => window.buffer.lineCount - contextRows(editor, window));
  const line = leader.options.scrollbind ? Math.max(1, Math.min(leader.topLine, ...limits)) : 1;
  for (const window of windows) {
    scrollWindow(editor, window, line);
    boundTop(window).line = line;
  }
  noteView(editor);
}

export const feature: Feature = [
  exCommand({
    name: "sync[bind]",
    help: "Scroll all windows that have 'scrollbind' set to the same line.",
    run: synchronize,
  }),
  listen(didRunCommand, (editor) => followCurrentWindow(editor)),
  listen(willWaitForKey, (editor) => {
    if (isInserting(editor)) followCurrentWindow(editor);
    else if (editor.window.options.diff) followCurrentWindow(editor, false);
  }),
  listen(didSplitWindow, (editor, original, window) => {
    boundTop(window).line = boundTop(original).line;
    if (window.options.scrollbind) noteView(editor, window);
  }),
  onOptionChange("scrollbind", (editor, { window, value }) => {
    if (!value) return;
    boundTop(window).line = window.topLine;
    noteView(editor);
  }),
];
