/**
 * Closing windows and tab pages. The events of leaving and closing come first, while everything is still whole; only
 * then is the window taken out, and after that come the events of entering another.
 */
import { closePopupWindow } from "./popup_ports.ts";
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../buffer.ts";
import { ensureLiveBuffer } from "../buffers/switch.ts";
import { releaseBuffer } from "../buffers/unload.ts";
import { forgetWindow } from "../buffers/visits.ts";
import { endSelection } from "../cursor/mod.ts";
import type { Editor } from "../editor.ts";
import { fireEvent } from "../events/fire.ts";
import { eventsOf } from "../events/store.ts";
import type { TabPage } from "../tab_page.ts";
import { requestRedraw } from "../viewport/mod.ts";
import type { Window } from "../window.ts";
import { arrangeWindows, layoutScreen } from "./arrange.ts";
import { arriveInWindow, enterTab, makeCurrent } from "./enter.ts";
import { equalizedAxes, equalizeWindows } from "./equalize.ts";
import { allWindows, isLastWindow, isOnlyWindowInTab, tabOf, windowsShowing } from "./find.ts";
import { didCloseWindow, willCloseWindow, willLeaveWindow } from "./hooks.ts";
import { checkLayoutUnlocked, withLock } from "./locks.ts";
import { restoreSnapshot, saveSnapshot } from "./snapshot.ts";
import { removeFrame, successorOf } from "./tree.ts";

export interface CloseOptions {
  /** Unload the buffer if no other window shows it, whatever changes it has. */
  readonly unload?: boolean;
}

/** Gives whether the window is gone; autocommands can keep it. */
export function closeWindow(editor: Editor, window: Window, { unload = false }: CloseOptions = {}): boolean {
  const tab = tabOf(editor, window);
  if (window.kind === "popup") return closePopupWindow(editor, window), true;
  if (window.kind !== "normal") throw vimError("E813");
  if (!tab) return true;
  if (tab === editor.tab && isLastWindow(editor)) throw vimError(editor.window.frame ? "E444" : "E814");
  checkLayoutUnlocked(editor);
  if (window.closing || window.buffer.locks > 0) return false;
  if (tab !== editor.tab) closeInBackground(editor, window, unload);
  else if (!isOnlyWindowInTab(editor)) closeInCurrentTab(editor, window, unload);
  else if (tab.windows.length > 1) throw vimError("E814");
  else closeCurrentTab(editor, window, unload);
  return !window.valid;
}

function whileClosing(window: Window, action: () => void): void {
  window.closing = true;
  try {
    action();
  } finally {
    window.closing = false;
  }
}

/** Gives false if the window is to stay, or is gone already. */
function announceClosing(editor: Editor, window: Window, unload: boolean): boolean {
  const match = String(window.id);
  whileClosing(window, () => {
    if (eventsOf(editor).running?.name !== "WinClosed") {
      fireEvent(editor, "WinClosed", { buffer: window.buffer, match });
    }
    const { buffer } = window;
    if (buffer.options.buftype === "quickfix" && windowsShowing(editor, buffer).every((other) => other === window)) {
      buffer.options.buflisted = false;
    }
    releaseBuffer(editor, buffer, unload ? "unload" : "keep", { window, closing: true });
  });
  const staysAlone = editor.tab.windows.includes(window) && isLastWindow(editor);
  if (staysAlone) ensureLiveBuffer(editor, window);
  return window.valid && !staysAlone;
}

function discard(editor: Editor, tab: TabPage, window: Window): void {
  window.valid = false;
  if (tab.previousWindow === window) tab.previousWindow = undefined;
  forgetWindow(editor, window);
}

function closeInCurrentTab(editor: Editor, window: Window, unload: boolean): void {
  const { tab } = editor;
  const isHelp = window.buffer.options.buftype === "help";
  const canGoOn = () => window.valid && !isLastWindow(editor) && !editor.script.aborting;
  const otherBuffer = window === editor.window &&
    successorOf(editor, window.frame!).firstWindow.buffer !== window.buffer;
  if (!isHelp) saveSnapshot(editor, false);
  if (window === editor.window) {
    willLeaveWindow(editor, window);
    if (otherBuffer) endSelection(editor);
    if (otherBuffer) whileClosing(window, () => fireEvent(editor, "BufLeave"));
    if (canGoOn()) whileClosing(window, () => fireEvent(editor, "WinLeave"));
  }
  if (!canGoOn() || !announceClosing(editor, window, unload)) return;
  if (editor.tab === tab && isOnlyWindowInTab(editor)) {
    enterTab(editor, neighbouringTab(editor), { leaveSilently: true });
  }
  if (editor.tab !== tab) return removeFromBackground(editor, tab, window);
  withLock(editor, "layout", () => removeFromCurrentTab(editor, window, otherBuffer));
  didCloseWindow(editor, window);
}

/** The cursor does not land in a preview or quickfix window if there is another. */
function landingWindow({ windows }: TabPage, heir: Window): Window {
  const start = windows.indexOf(heir);
  const isSpecial = ({ options, buffer, frame }: Window) =>
    options.previewwindow || buffer.options.buftype === "quickfix" || !frame;
  return [...windows.slice(start), ...windows.slice(0, start)].find((window) => !isSpecial(window)) ?? heir;
}

function removeFromCurrentTab(editor: Editor, window: Window, otherBuffer: boolean): void {
  const { tab } = editor;
  const wasCurrent = window === editor.window;
  willCloseWindow(editor, window);
  const { heir, axis, remainder } = removeFrame(editor, tab, window);
  discard(editor, tab, window);
  const beforeHelp = restoreSnapshot(editor);
  if (wasCurrent) makeCurrent(editor, beforeHelp ?? landingWindow(tab, heir));
  if (!beforeHelp && editor.options.equalalways && equalizedAxes(editor).includes(axis)) {
    equalizeWindows(editor, { axes: [axis], nearby: editor.window.frame?.parent === remainder });
  } else arrangeWindows(editor);
  requestRedraw(editor, "all");
  if (wasCurrent) arriveInWindow(editor, { otherBuffer: otherBuffer || editor.buffer !== window.buffer });
}

function neighbouringTab({ tabs, tab }: Editor): TabPage {
  const index = tabs.indexOf(tab);
  return tabs[index + 1] ?? tabs[index - 1];
}

function closeCurrentTab(editor: Editor, window: Window, unload: boolean): void {
  const { buffer, tab } = editor;
  enterTab(editor, neighbouringTab(editor), { enterSilently: true });
  if (tab !== editor.tab && window.valid) closeInBackground(editor, window, unload);
  fireEvent(editor, "WinEnter");
  fireEvent(editor, "TabEnter");
  if (editor.buffer !== buffer) fireEvent(editor, "BufEnter");
}

function closeInBackground(editor: Editor, window: Window, unload: boolean): void {
  if (!announceClosing(editor, window, unload)) return;
  const tab = tabOf(editor, window)!;
  if (tab === editor.tab) ensureLiveBuffer(editor, window);
  else removeFromBackground(editor, tab, window);
}

function removeFromBackground(editor: Editor, tab: TabPage, window: Window): void {
  willCloseWindow(editor, window);
  if (window.frame!.parent) {
    const { heir } = removeFrame(editor, tab, window);
    if (tab.window === window) tab.window = heir;
    arrangeWindows(editor, tab);
  } else {
    tab.valid = false;
    editor.tabs.splice(editor.tabs.indexOf(tab), 1);
    layoutScreen(editor);
  }
  discard(editor, tab, window);
  requestRedraw(editor, "all");
  didCloseWindow(editor, window);
  if (!tab.valid) fireEvent(editor, "TabClosed");
}

/** Closes the windows that show a buffer, but never the last one of the current tab page. */
export function closeWindowsOn(editor: Editor, buffer: Buffer, keepCurrent = false): void {
  const { windows } = editor.tab;
  for (const window of new Set([...windows, ...allWindows(editor)])) {
    if (!window.valid || !window.frame || window.buffer !== buffer || (keepCurrent && window === editor.window)) {
      continue;
    }
    if (!(editor.tab.windows.includes(window) && isOnlyWindowInTab(editor))) closeWindow(editor, window);
  }
}
