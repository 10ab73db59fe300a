/** Making another window or tab page the current one, with the events that announce it. */
import { vimError } from "../../errors/error.ts";
import { adoptGlobalOptions } from "../buffers/options.ts";
import { isVirtualEditing } from "../columns/mod.ts";
import { clampCursor, endSelection } from "../cursor/mod.ts";
import type { Editor } from "../editor.ts";
import { fireEvent } from "../events/fire.ts";
import { slot } from "../slot.ts";
import type { TabPage } from "../tab_page.ts";
import { closeUndoBlock } from "../undo/mod.ts";
import { requestRedraw, scrollToCursor } from "../viewport/mod.ts";
import type { Window } from "../window.ts";
import { at } from "../../text/position.ts";
import { growCurrentWindow, layoutScreen } from "./arrange.ts";
import { followBufferDirectory, followDirectory } from "./directory.ts";
import { tabOf } from "./find.ts";
import { didEnterTab, didEnterWindow, willLeaveWindow } from "./hooks.ts";
import { bringCursorIntoView } from "./keep_view.ts";
import { checkMayLeave } from "./locks.ts";

/** The tab page that `g<Tab>` goes back to. */
export const lastUsedTab = slot((_: Editor): { tab?: TabPage } => ({}));
/** Each tab page has its own 'cmdheight'. */
const commandHeight = slot((_: TabPage): { rows?: number } => ({}));

/** Only sets who is current. */
export function makeCurrent(editor: Editor, window: Window, tab: TabPage = editor.tab): void {
  editor.tab = tab;
  editor.window = tab.window = window;
}

export interface Arrival {
  readonly isNew?: boolean;
  readonly otherBuffer?: boolean;
  /** In place of 'winheight' and 'winwidth'. */
  readonly size?: { height?: number; width?: number };
  readonly silent?: boolean;
}

/** All that follows a window's becoming current. */
export function arriveInWindow(editor: Editor, arrival: Arrival = {}): void {
  const { window } = editor;
  clampCursor(editor, window);
  if (window.cursor.offset > 0 && !isVirtualEditing(editor)) {
    window.cursor = at(window.cursor.line, window.cursor.column);
  }
  bringCursorIntoView(editor);
  followDirectory(editor);
  didEnterWindow(editor, window);
  if (arrival.isNew) fireEvent(editor, "WinNew");
  if (!arrival.silent) fireEvent(editor, "WinEnter");
  if (arrival.otherBuffer) fireEvent(editor, "BufEnter");
  growCurrentWindow(editor, arrival.size);
  followBufferDirectory(editor);
}

/** Goes to a window, in whichever tab page it is. An autocommand can prevent that: see `editor.window` afterwards. */
export function enterWindow(editor: Editor, window: Window, arrival: Arrival = {}): void {
  const tab = tabOf(editor, window);
  if (tab && tab !== editor.tab) enterTab(editor, tab);
  const isReachable = () => window.valid && editor.tab.windows.includes(window);
  if (window === editor.window || !isReachable()) return;
  const otherBuffer = window.buffer !== editor.buffer;
  willLeaveWindow(editor, editor.window);
  if (otherBuffer) fireEvent(editor, "BufLeave");
  if (isReachable()) fireEvent(editor, "WinLeave");
  if (!isReachable() || editor.script.aborting) return;
  if (editor.options.splitkeep === "cursor") scrollToCursor(editor, editor.window);
  if (window.buffer !== editor.buffer) {
    closeUndoBlock(editor);
    adoptGlobalOptions(editor, window.buffer);
  }
  if (editor.window.kind !== "popup") editor.tab.previousWindow = editor.window;
  makeCurrent(editor, window);
  arriveInWindow(editor, { ...arrival, otherBuffer });
}

/** {@link enterWindow} at the user's wish: refused while text is locked, and Visual mode goes along within a buffer. */
export function goToWindow(editor: Editor, window: Window): void {
  if (editor.window.kind === "popup") throw vimError("E994");
  checkMayLeave(editor);
  if (window.buffer !== editor.buffer) endSelection(editor);
  else if (editor.selection) window.cursor = editor.window.cursor;
  enterWindow(editor, window);
}

/** Gives false if an autocommand went elsewhere. `next` is the window that will be current. */
export function leaveTab(editor: Editor, next: Window, silent = false): boolean {
  const { tab } = editor;
  willLeaveWindow(editor, editor.window);
  endSelection(editor);
  for (const event of silent ? [] : ["BufLeave", "WinLeave", "TabLeave"] as const) {
    if (event !== "BufLeave" || next.buffer !== editor.buffer) fireEvent(editor, event);
    if (editor.tab !== tab) return false;
  }
  commandHeight(tab).rows = editor.options.cmdheight;
  return true;
}

export interface TabEntry {
  readonly leaveSilently?: boolean;
  readonly enterSilently?: boolean;
}

export function enterTab(editor: Editor, tab: TabPage, how: TabEntry = {}): void {
  if (tab === editor.tab || !leaveTab(editor, tab.window, how.leaveSilently)) return;
  const { buffer, tab: previous } = editor;
  const target = tab.valid ? tab : previous;
  if (target.window.buffer !== buffer) closeUndoBlock(editor);
  makeCurrent(editor, target.window, target);
  editor.options.cmdheight = commandHeight(target).rows ?? editor.options.cmdheight;
  layoutScreen(editor);
  lastUsedTab(editor).tab = previous;
  didEnterTab(editor, target);
  requestRedraw(editor, "all");
  arriveInWindow(editor, { silent: how.enterSilently });
  if (how.enterSilently) return;
  fireEvent(editor, "TabEnter");
  if (editor.buffer !== buffer) fireEvent(editor, "BufEnter");
}
