/** Going to an entry: finding a window for it, its buffer, and its place. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { editFile, findBuffer, jumpToBuffer, requireAbandon } from "../../model/buffers/mod.ts";
import { unbindWindow } from "../../model/buffers/switch.ts";
import { columnAtScreenColumn } from "../../model/columns/mod.ts";
import { clampCursor, toFirstNonBlank } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { messageAreaOf, showMessage } from "../../model/messages/mod.ts";
import { hasItem } from "../../model/options/values.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import type { Window } from "../../model/window.ts";
import { enterWindow, goToWindow, splitWindow, windowsShowing } from "../../model/windows/mod.ts";
import { search } from "../../edit/search/search.ts";
import { at } from "../../text/position.ts";
import { enterHelpWindow } from "../help/window.ts";
import { messageText, typeText } from "./describe.ts";
import { listWindowOf, showIndex } from "./list_window.ts";
import {
  checkStillThere,
  copyStack,
  type Entry,
  type ErrorList,
  HELP_TYPE,
  isListWindow,
  type ListStack,
  locationsOf,
} from "./lists.ts";

export interface JumpOptions {
  readonly force?: boolean;
  /** Always split. */
  readonly newWindow?: boolean;
}

function isOrdinary({ buffer, options }: Window): boolean {
  return buffer.options.buftype === "" && !options.previewwindow;
}

/** The windows of this tab page, nearest above the current one first, wrapping round at the top. */
function windowsUpward({ tab: { windows }, window }: Editor): Window[] {
  const index = windows.indexOf(window);
  return [...windows.slice(0, index).reverse(), ...windows.slice(index + 1).reverse()];
}

function usableWindow(editor: Editor, stack: ListStack, buffer: Buffer): Window | undefined {
  const { switchbuf } = editor.options;
  const others = windowsUpward(editor);
  const owner = stack.isLocal
    ? others.find((window) => locationsOf(window).own === stack && !isListWindow(window))
    : undefined;
  const showing = others.find((window) => window.buffer === buffer);
  const last = hasItem(switchbuf, "uselast") && !stack.isLocal ? editor.tab.previousWindow : undefined;
  const ordinary = others.find(isOrdinary) ?? others.find((window) => window.buffer.options.buftype === "");
  return owner ?? showing ?? (ordinary && (last ?? ordinary)) ??
    (hasItem(switchbuf, "usetab") ? windowsShowing(editor, buffer)[0] : undefined);
}

/** From a list window, a file opens in another. Gives whether one was made for it. */
function leaveListWindow(editor: Editor, stack: ListStack, buffer: Buffer, mustSplit: boolean): boolean {
  const window = mustSplit ? undefined : usableWindow(editor, stack, buffer);
  if (window) goToWindow(editor, window);
  else unbindWindow(splitWindow(editor, { position: "aboveleft", ignoreTab: true }));
  if (stack.isLocal && (!window || !locationsOf(editor.window).own)) {
    locationsOf(editor.window).own = mustSplit ? copyStack(editor, stack) : stack;
  }
  return window === undefined;
}

function showBuffer(editor: Editor, stack: ListStack, entry: Entry, options: JumpOptions): boolean {
  const { force = false, newWindow = false } = options;
  const buffer = findBuffer(editor, entry.bufferNumber);
  if (buffer === undefined) throw vimError("E92", entry.bufferNumber);
  if (entry.type === HELP_TYPE) {
    const isNew = enterHelpWindow(editor, newWindow);
    if (isNew && stack.isLocal) locationsOf(editor.window).own = newWindow ? copyStack(editor, stack) : stack;
    requireAbandon(editor, editor.buffer, force || editor.buffer === buffer);
    return editor.buffer === buffer || editFile(editor, buffer, { hide: true, help: true, line: 1 });
  }
  const hasSplit = isListWindow(editor.window) && leaveListWindow(editor, stack, buffer, newWindow);
  const { window } = editor;
  const isShown = jumpToBuffer(editor, buffer, { line: 1, force, switchbuf: !hasSplit, jump: true });
  if (stack.isLocal && !window.valid) throw vimError("E924");
  return isShown;
}

function goToPlace(editor: Editor, { line, column, isScreenColumn, pattern }: Entry): void {
  const { window, buffer } = editor;
  if (pattern !== "") {
    const found = search(editor, patternFor(editor, pattern), at(1), { acceptAtStart: true });
    if (found) window.cursor = found.position;
    return;
  }
  const target = line > 0 ? Math.min(line, buffer.lineCount) : window.cursor.line;
  if (column <= 0) return toFirstNonBlank(editor, window, target);
  window.cursor = at(target, isScreenColumn ? columnAtScreenColumn(editor, window, target, column - 1) : column - 1);
  window.wantedColumn = undefined;
  clampCursor(editor);
}

function announce(editor: Editor, list: ErrorList, entry: Entry): void {
  const overwrite = editor.options.shortmess.includes("O") && messageAreaOf(editor).scrolled === 0;
  const head = `(${list.index} of ${list.entries.length})${entry.gone ? " (line deleted)" : ""}${typeText(entry)}: `;
  showMessage(editor, head + messageText(entry, true), { keep: true, overwrite });
}

/** `index` counts from 1. If the file cannot be shown, the list stays at the entry that it was at. */
export function jumpToEntry(
  editor: Editor,
  stack: ListStack,
  list: ErrorList,
  index: number,
  options: JumpOptions = {},
): void {
  const entry = list.entries[index - 1];
  const before = { index: list.index, window: editor.window, buffer: editor.buffer, cursor: editor.window.cursor };
  const wasInSight = listWindowOf(editor, stack) !== undefined;
  list.index = index;
  showIndex(editor, stack);
  if (entry.bufferNumber === 0 && isListWindow(editor.window)) return;
  let isShown = false;
  try {
    isShown = entry.bufferNumber === 0 || showBuffer(editor, stack, entry, options);
  } finally {
    if (!isShown) {
      list.index = before.index;
      showIndex(editor, stack);
      if (before.window.valid && isListWindow(before.window) && isListWindow(editor.window)) {
        enterWindow(editor, before.window);
      }
    }
  }
  if (!isShown) return;
  checkStillThere(stack, list, entry);
  if (editor.window === before.window && editor.buffer === before.buffer) {
    editor.window.cursor = before.cursor;
    pushJump(editor);
  }
  goToPlace(editor, entry);
  openFoldsAtCursor(editor, "quickfix");
  if (!wasInSight) announce(editor, list, entry);
}
