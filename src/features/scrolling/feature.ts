import { layoutOf, screenColumns } from "../../model/columns/mod.ts";
import { clampCursor, setCursorLine, toFirstNonBlank, toLineStart, wantedColumnOf } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { closedFoldAt } from "../../model/folds/mod.ts";
import { readPlainKey } from "../../model/input/mod.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { contextColumns } from "../../model/viewport/follow.ts";
import { bottomLine, placeCursorLine, scrollToCursor } from "../../model/viewport/mod.ts";
import { WindowRows } from "../../model/viewport/rows.ts";
import { scrollBy, scrollHalfPage, scrollPage, scrollSidewaysTo } from "../../model/viewport/scroll.ts";
import { setWindowHeight } from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { type KeyCall, normalKey } from "../../modes/normal/key.ts";
import { isDigit } from "../../text/ascii.ts";
import { parseKeys } from "../../text/keys.ts";
import { screenLineMotions } from "./screen_lines.ts";

function scrollKey(
  keys: string | string[],
  help: string,
  run: (editor: Editor, call: KeyCall) => boolean | void,
): Feature {
  return normalKey({ keys, help, run: (editor, call) => (scrollToCursor(editor), run(editor, call)) });
}

function halfPage(editor: Editor, count: number | undefined, direction: 1 | -1): boolean {
  const { window } = editor;
  if (window.cursor.line === (direction > 0 ? window.buffer.lineCount : 1)) return false;
  if (count !== undefined) window.options.scroll = Math.min(count, window.height);
  window.wantedColumn = wantedColumnOf(editor);
  scrollHalfPage(new WindowRows(editor, window), direction);
  toLineStart(editor, window);
  return true;
}

function pages(editor: Editor, times: number, direction: 1 | -1): boolean {
  const { window } = editor;
  const rows = new WindowRows(editor, window);
  window.wantedColumn = wantedColumnOf(editor);
  while (times > 0 && rows.lineCount > 1 && scrollPage(rows, direction)) times--;
  if (times === 0) toLineStart(editor, window);
  else clampCursor(editor);
  return times === 0;
}

function place(editor: Editor, { keys, count }: KeyCall, where: "top" | "middle" | "bottom"): void {
  const { window } = editor;
  const goTo = (line: number) => {
    setCursorLine(window, Math.max(1, Math.min(line, window.buffer.lineCount)));
    clampCursor(editor);
  };
  if (count !== undefined && count !== window.cursor.line) pushJump(editor), goTo(count);
  if (keys === "z+" && count === undefined) goTo(bottomLine(editor, window) + 1);
  if (keys === "z^" && count !== undefined) placeCursorLine(editor, window, "bottom");
  if (keys === "z^") goTo(window.topLine - (count === undefined ? 1 : 0));
  if (!/^z[tzb]$/.test(keys)) toFirstNonBlank(editor, window);
  placeCursorLine(editor, window, where);
}

function textWidth(editor: Editor): number {
  return layoutOf(editor, editor.window).firstWidth;
}

function sideways(editor: Editor, columns: number): void {
  scrollSidewaysTo(editor, editor.window, editor.window.leftColumn + columns);
}

function cursorToSide(editor: Editor, { keys }: KeyCall): void {
  const { window } = editor;
  if (window.options.wrap) return;
  const isFolded = closedFoldAt(editor, window, window.cursor.line) !== undefined;
  const { start, end } = isFolded ? { start: 0, end: 0 } : screenColumns(editor, window, window.cursor);
  const context = contextColumns(editor, window);
  window.leftColumn = Math.max(0, keys === "zs" ? start - context : end + context - textWidth(editor) + 1);
}

/** `z{height}<CR>`. The number may also be the count of a sideways scroll. */
function numberAfterZ(editor: Editor, { keys, times }: KeyCall): boolean {
  let digits = keys[1];
  for (let key = readPlainKey(editor);; key = readPlainKey(editor)) {
    if (isDigit(key)) digits += key;
    else if (key === parseKeys("<Del>")) digits = digits.slice(0, -1);
    else if (key === "\r") return setWindowHeight(editor, editor.window, Number(digits)), true;
    else if (key === "l" || key === parseKeys("<Right>")) return sideways(editor, times * Number(digits)), true;
    else if (key === "h" || key === parseKeys("<Left>")) return sideways(editor, -times * Number(digits)), true;
    else return false;
  }
}

export const feature: Feature = [
  screenLineMotions,
  scrollKey("<C-E>", "Scroll [count] lines forward.", (editor, { times }) => scrollBy(editor, editor.window, times)),
  scrollKey("<C-Y>", "Scroll [count] lines back.", (editor, { times }) => scrollBy(editor, editor.window, -times)),
  scrollKey(
    "<C-D>",
    "Scroll forward by 'scroll' rows, which a count sets.",
    (editor, { count }) => halfPage(editor, count, 1),
  ),
  scrollKey(
    "<C-U>",
    "Scroll back by 'scroll' rows, which a count sets.",
    (editor, { count }) => halfPage(editor, count, -1),
  ),
  scrollKey(
    ["<C-F>", "<PageDown>", "<kPageDown>", "<S-Down>", "<S-CR>", "<S-NL>", "<S-+>"],
    "Scroll [count] pages forward.",
    (editor, { times }) => pages(editor, times, 1),
  ),
  scrollKey(
    ["<C-B>", "<PageUp>", "<kPageUp>", "<S-Up>", "<S-->"],
    "Scroll [count] pages back.",
    (editor, { times }) => pages(editor, times, -1),
  ),
  scrollKey(
    ["zt", "z<CR>", "z<NL>", "z<kEnter>", "z+"],
    "Put the cursor's line, or line [count], at the top. z+ takes the line below the window.",
    (editor, call) => place(editor, call, "top"),
  ),
  scrollKey(
    ["zz", "z."],
    "Put the cursor's line, or line [count], in the middle.",
    (editor, call) => place(editor, call, "middle"),
  ),
  scrollKey(
    ["zb", "z-", "z^"],
    "Put the cursor's line, or line [count], at the bottom. z^ takes the line above the window.",
    (editor, call) => place(editor, call, "bottom"),
  ),
  scrollKey(["zl", "z<Right>"], "Scroll [count] columns to the right.", (editor, { times }) => sideways(editor, times)),
  scrollKey(["zh", "z<Left>"], "Scroll [count] columns to the left.", (editor, { times }) => sideways(editor, -times)),
  scrollKey(
    "zL",
    "Scroll half a window to the right.",
    (editor, { times }) => sideways(editor, times * (editor.window.width >> 1)),
  ),
  scrollKey(
    "zH",
    "Scroll half a window to the left.",
    (editor, { times }) => sideways(editor, -times * (editor.window.width >> 1)),
  ),
  scrollKey(["zs", "ze"], "Scroll sideways until the cursor is at the start or the end of the window.", cursorToSide),
  scrollKey(
    [..."0123456789"].map((digit) => `z${digit}`),
    "z{height}<CR> sets the height of the window.",
    numberAfterZ,
  ),
];
