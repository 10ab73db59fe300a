/** Closing windows and tab pages at the user's wish, which must not lose changes. */
import { vimError } from "../../errors/error.ts";
import {
  askAboutChanges,
  canAbandon,
  isModified,
  shouldHide,
  unsavedError,
  wantsConfirmation,
} from "../buffers/abandon.ts";
import type { Editor } from "../editor.ts";
import { runningEvent } from "../events/store.ts";
import { showMessage } from "../messages/mod.ts";
import type { TabPage } from "../tab_page.ts";
import type { Window } from "../window.ts";
import { closeWindow } from "./close.ts";
import { isOnlyWindowInTab, windowsShowing } from "./find.ts";
import { checkLayoutUnlocked } from "./locks.ts";

/** `:close`. With `force` a changed buffer becomes hidden. */
export function dismissWindow(editor: Editor, window: Window, force = false): boolean {
  if (window.kind === "popup" && window.options.previewwindow) return closeWindow(editor, window);
  if (window.kind !== "normal") throw vimError("E813");
  checkLayoutUnlocked(editor);
  const { buffer } = window;
  const hasChanges = () => isModified(editor, buffer) && windowsShowing(editor, buffer).length <= 1;
  if (hasChanges() && !shouldHide(editor, buffer) && !force) {
    if (!wantsConfirmation(editor)) throw unsavedError(editor, buffer);
    askAboutChanges(editor, buffer);
    if (buffer.valid && hasChanges()) return false;
  }
  return closeWindow(editor, window, { unload: !hasChanges() && !shouldHide(editor, buffer) });
}

/** Closes the other windows of the tab page, but for those whose changes would be lost. */
export function closeOtherWindows(editor: Editor, force: boolean, mayAsk = false): void {
  for (const window of editor.tab.windows.slice()) {
    if (window === editor.window || !window.valid || !window.frame) continue;
    const { buffer } = window;
    if (!canAbandon(editor, buffer, force)) {
      if (mayAsk && wantsConfirmation(editor)) askAboutChanges(editor, buffer);
      if (isModified(editor, buffer)) continue;
    }
    if (window.valid) {
      closeWindow(editor, window, { unload: !shouldHide(editor, buffer) && !isModified(editor, buffer) });
    }
  }
}

/** `:only` */
export function keepOnlyWindow(editor: Editor, force: boolean): void {
  if (isOnlyWindowInTab(editor)) {
    if (!runningEvent(editor)) showMessage(editor, "Already only one window");
    return;
  }
  closeOtherWindows(editor, force, true);
  if (!isOnlyWindowInTab(editor)) throw vimError("E445");
}

export function dismissTab(editor: Editor, tab: TabPage, force: boolean): void {
  if (tab === editor.tab) {
    if (!isOnlyWindowInTab(editor)) keepOnlyWindow(editor, force);
    if (isOnlyWindowInTab(editor)) dismissWindow(editor, editor.window, force);
    return;
  }
  // Autocommands may keep making windows, so this must have an end.
  for (let left = 1000; left > 0 && tab.valid; left--) if (!dismissWindow(editor, tab.windows[0], force)) return;
}
