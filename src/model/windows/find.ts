import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import type { TabPage } from "../tab_page.ts";
import { FIRST_WINDOW_ID, type Window } from "../window.ts";

/** Windows that belong to no layout and have no number, such as popups. They keep their buffers loaded. */
export const floatingWindows = slot((_: Editor): Window[] => []);

/** The windows of all tab pages, in order. Do not change the result. */
export function allWindows(editor: Editor): readonly Window[] {
  return editor.tabs.length === 1 ? editor.tabs[0].windows : editor.tabs.flatMap((tab) => tab.windows);
}

export function windowById(editor: Editor, id: number): Window | undefined {
  const hasId = (window: Window) => window.id === id;
  return allWindows(editor).find(hasId) ?? floatingWindows(editor).find(hasId);
}

/** By number in `tab`, where 0 is its current window, or by id in any tab page. */
export function findWindow(editor: Editor, numberOrId: number, tab: TabPage = editor.tab): Window | undefined {
  if (numberOrId >= FIRST_WINDOW_ID) return windowById(editor, numberOrId);
  if (numberOrId === 0) return tab === editor.tab ? editor.window : tab.window;
  return tab.windows[numberOrId - 1];
}

export function tabOf(editor: Editor, window: Window): TabPage | undefined {
  return editor.tab.windows.includes(window) ? editor.tab : editor.tabs.find((tab) => tab.windows.includes(window));
}

/** From 1; 0 if it is not in that tab page. */
export function windowNumber(editor: Editor, window: Window, tab: TabPage = editor.tab): number {
  return tab.windows.indexOf(window) + 1;
}

export function tabNumber(editor: Editor, tab: TabPage = editor.tab): number {
  return editor.tabs.indexOf(tab) + 1;
}

export function windowsShowing(editor: Editor, buffer: Buffer): Window[] {
  const shows = (window: Window) => window.buffer === buffer;
  return [...allWindows(editor).filter(shows), ...floatingWindows(editor).filter(shows)];
}

/** Whether the current tab page has one window, not counting the autocommand window. */
export function isOnlyWindowInTab(editor: Editor): boolean {
  return editor.tab.frame.kind === "leaf";
}

export function isLastWindow(editor: Editor): boolean {
  return isOnlyWindowInTab(editor) && editor.tabs.length === 1;
}

export function previewWindow(editor: Editor): Window | undefined {
  return [...editor.tab.windows, ...floatingWindows(editor)].find((window) => window.options.previewwindow);
}
