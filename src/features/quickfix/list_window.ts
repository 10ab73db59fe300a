/** The window that shows a list. */
import { VimError, vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { editFile, wipeBuffer } from "../../model/buffers/mod.ts";
import { unbindWindow } from "../../model/buffers/switch.ts";
import { clampCursor, endSelection } from "../../model/cursor/mod.ts";
import { resetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent, withoutSomeEvents } from "../../model/events/mod.ts";
import { reportError } from "../../model/messages/mod.ts";
import { setOption } from "../../model/options/set.ts";
import { optionCallback } from "../../model/script/expression_option.ts";
import { slot } from "../../model/slot.ts";
import { clearUndo } from "../../model/undo/mod.ts";
import { scrollToCursor } from "../../model/viewport/mod.ts";
import type { Window } from "../../model/window.ts";
import {
  allWindows,
  closeWindow,
  goToWindow,
  setWindowHeight,
  setWindowWidth,
  splitWindow,
  windowsShowing,
  withBuffer,
} from "../../model/windows/mod.ts";
import { withLock } from "../../model/windows/locks.ts";
import { toText } from "../../script/convert.ts";
import { Dict, List } from "../../script/value.ts";
import { type Bytes, stringToLine } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { Rope } from "../../text/rope.ts";
import { windowLine } from "./describe.ts";
import { type ErrorList, isListWindow, type ListStack, locationsOf, locationStack, mentionOf } from "./lists.ts";

const DEFAULT_HEIGHT = 10;

const formatting = slot((_: Editor) => ({ isRunning: false }));

function shows(window: Window, stack: ListStack): boolean {
  return isListWindow(window) && locationsOf(window).shown === (stack.isLocal ? stack : undefined);
}

export function listWindowOf(editor: Editor, stack: ListStack): Window | undefined {
  return editor.tab.windows.find((window) => shows(window, stack));
}

function bufferOf(editor: Editor, stack: ListStack): Buffer | undefined {
  return stack.buffer?.valid ? stack.buffer : allWindows(editor).find((window) => shows(window, stack))?.buffer;
}

/** What 'quickfixtextfunc' makes of the entries from `first` on. An empty or missing line gets the usual form. */
function customLines(editor: Editor, stack: ListStack, list: ErrorList, first: number): Bytes[] {
  const state = formatting(editor);
  const callback = list.textFunction ?? optionCallback(editor, "quickfixtextfunc");
  if (callback === undefined || state.isRunning || first > list.entries.length) return [];
  const owner = allWindows(editor).find((window) => locationStack(window) === stack && !isListWindow(window));
  const winid = stack.isLocal ? (owner ?? listWindowOf(editor, stack))?.id ?? 0 : 0;
  const request = Dict.of({
    quickfix: Number(!stack.isLocal),
    winid,
    id: list.id,
    start_idx: first,
    end_idx: list.entries.length,
  });
  const lines: Bytes[] = [];
  state.isRunning = true;
  try {
    const result = editor.script.call(callback, [request]);
    for (const item of result instanceof List ? result.items : []) lines.push(stringToLine(toText(item)));
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    if (error.message !== "") reportError(editor, error.message);
  } finally {
    state.isRunning = false;
  }
  return lines;
}

/** The first `kept` lines stay as they are. */
function fill(editor: Editor, stack: ListStack, buffer: Buffer, kept: number): void {
  const list = stack.current;
  const custom = list ? customLines(editor, stack, list, kept + 1) : [];
  const lines = list?.entries.slice(kept).map((entry, index) => custom[index] || windowLine(editor, entry)) ?? [];
  resetText(editor, buffer, (kept > 0 ? buffer.text : Rope.empty).replace(kept + 1, 0, lines));
  clearUndo(editor, buffer);
  for (const window of allWindows(editor)) if (window.buffer === buffer) clampCursor(editor, window);
  if (kept > 0) return;
  withBuffer(editor, buffer, () =>
    withLock(editor, "currentBuffer", () => {
      setOption(editor, "filetype", "qf", "local");
      buffer.options.modifiable = false;
      for (const event of ["BufReadPost", "BufWinEnter"] as const) fireEvent(editor, event, { match: "quickfix" });
    }));
}

export function showTitle(editor: Editor, stack: ListStack): void {
  for (const window of allWindows(editor)) {
    if (shows(window, stack) && stack.current) window.variables.set("quickfix_title", stack.current.title);
  }
}

export function moveInListWindow(editor: Editor, window: Window, line: number): void {
  window.cursor = at(Math.max(1, Math.min(line, window.buffer.lineCount)));
  window.wantedColumn = 0;
  scrollToCursor(editor, window);
}

export function showIndex(editor: Editor, stack: ListStack): void {
  const window = listWindowOf(editor, stack);
  if (window) moveInListWindow(editor, window, stack.current?.index ?? 1);
}

/** After the current list changed. `kept` is how many entries it had, if some were only added. */
export function refreshListWindow(editor: Editor, stack: ListStack, kept = 0): void {
  const buffer = bufferOf(editor, stack);
  if (buffer === undefined || !buffer.loaded) return;
  showTitle(editor, stack);
  fill(editor, stack, buffer, buffer.lineCount === kept && !buffer.isEmpty ? kept : 0);
  if (kept === 0) showIndex(editor, stack);
}

function makeListWindow(editor: Editor, stack: ListStack, height: number): Window {
  const origin = editor.window;
  const buffer = bufferOf(editor, stack);
  const { split, vertical } = editor.modifiers;
  const position = split ?? (vertical ? undefined : "belowright");
  if (split === undefined && !vertical && !stack.isLocal) goToWindow(editor, editor.tab.windows.at(-1)!);
  splitWindow(editor, { size: height, position, vertical });
  // An autocommand may have gone to another window.
  const { window } = editor;
  unbindWindow(window);
  Object.assign(locationsOf(window), { own: undefined, shown: stack.isLocal ? stack : undefined });
  // BufWinEnter comes once the buffer is filled.
  const options = { hide: true, keepText: true, line: 1, newWindow: true };
  withoutSomeEvents(editor, ["BufWinEnter"], () => editFile(editor, buffer, options));
  if (!window.valid || editor.window !== window) throw vimError("E924");
  stack.buffer = window.buffer;
  window.buffer.options.buflisted = true;
  mentionOf(window.buffer).holdsList = true;
  if (!isListWindow(window)) {
    const settings = { swapfile: false, buftype: "quickfix", bufhidden: "hide", foldmethod: "manual", diff: false };
    for (const [name, value] of Object.entries(settings)) setOption(editor, name, value, "local");
  }
  if (window.width === editor.options.columns && editor.tab.windows.length > 1) setWindowHeight(editor, window, height);
  window.options.winfixheight = true;
  if (origin.valid && editor.tab.windows.includes(origin)) editor.tab.previousWindow = origin;
  return window;
}

function sharesHeight({ tab }: Editor, window: Window): boolean {
  return tab.windows.some(({ row, column }) => row !== window.row && column <= window.column);
}

export function openListWindow(editor: Editor, stack: ListStack, size?: number): void {
  endSelection(editor);
  let window = editor.modifiers.tab === undefined ? listWindowOf(editor, stack) : undefined;
  if (window === undefined) {
    window = makeListWindow(editor, stack, size ?? DEFAULT_HEIGHT);
  } else {
    goToWindow(editor, window);
    if (size !== undefined && editor.modifiers.vertical) setWindowWidth(editor, window, size);
    else if (size !== undefined && sharesHeight(editor, window)) setWindowHeight(editor, window, size);
  }
  showTitle(editor, stack);
  // Opening the window is no change of its buffer.
  const { buffer, buffer: { changedTick } } = window;
  fill(editor, stack, buffer, 0);
  buffer.changedTick = changedTick;
  if (window.valid) moveInListWindow(editor, window, stack.current?.index ?? 1);
}

/** A location list that no window has any more takes its buffer with it. */
export function releaseStack(editor: Editor, stack: ListStack): void {
  const isInUse = allWindows(editor).some((window) => window.valid && locationStack(window) === stack);
  if (!isInUse && stack.buffer?.valid && windowsShowing(editor, stack.buffer).length === 0) {
    wipeBuffer(editor, stack.buffer);
  }
}

export function closeListWindow(editor: Editor, stack: ListStack): void {
  const window = listWindowOf(editor, stack);
  if (window) closeWindow(editor, window);
}
