import { vimError } from "../../errors/error.ts";
import { showFileInfo } from "../../model/buffers/file_info.ts";
import type { Editor } from "../../model/editor.ts";
import { filtersKeys, interceptKey, willWaitForKey } from "../../model/input/ports.ts";
import { closeTerminalPopup } from "../../model/jobs/ports.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { capability } from "../../model/script/ports.ts";
import { flushScreen, screenOf, willRedraw, willScrollScreen } from "../../model/viewport/screen.ts";
import { didCloseWindow } from "../../model/windows/hooks.ts";
import * as ports from "../../model/windows/popup_ports.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { didRunCommand } from "../../modes/normal/key.ts";
import { decorateLine, drawAboveMenu, drawOverlay } from "../../view/decorations.ts";
import { showInfoPopup } from "../insert_completion/state.ts";
import { balloons, noteKeyForBalloon } from "./balloons.ts";
import { echoInWindow, enterPreview, hideMessages, parseSettings, showInfo, updateBuiltInPopups } from "./built_in.ts";
import { creationFunctions } from "./creation.ts";
import { drawPictures, highlightSelectedLine, layPicturesOver } from "./drawing.ts";
import { activeFilters, closeOutdated, offerKey, wantsUnmappedKeys } from "./filters.ts";
import { popupFunctions } from "./functions.ts";
import { followCursor } from "./layout.ts";
import { closePopup, discardPopup, dismissPopup, expirySource } from "./lifetime.ts";
import { MENU_ZINDEX, popupAt, popupOf, popupsOf, popupWithRole } from "./popup.ts";

/** The commands that would give a popup another buffer, or leave it for another window. */
const LEAVES_POPUP =
  /^(?:v?split|v?new|close|only|wincmd|hide|quit|help|e(?:dit|new|x)|visual|view|find|drop|pedit|terminal|args|tab(?!s$|do$|le|close$|move$).*|s?(?:next|Next|previous|rewind|first|last|argument)|s?b(?:uffer|next|Next|previous|first|rewind|last|modified)|b(?:delete|wipeout|unload))$/;

function checkCommand(editor: Editor, name: string): void {
  const isTerminal = popupOf(editor, editor.window)?.showsTerminal;
  if (!LEAVES_POPUP.test(name) || (isTerminal && /^(?:quit|close|hide|b(?:delete|wipeout|unload))$/.test(name))) return;
  throw vimError(isTerminal && name !== "help" ? "E863" : "E994");
}

/** Popups go with their tab page, and with the window whose text they are next to. */
function closeOrphans(editor: Editor): void {
  for (const popup of [...popupsOf(editor)]) {
    if (popup.tab && !editor.tabs.includes(popup.tab)) discardPopup(editor, popup);
    else if (popup.anchor?.window.valid === false) dismissPopup(editor, popup);
  }
}

export const feature: Feature = [
  ["popupwin", "balloon_eval_term"].map((name) => capability(name)),
  creationFunctions,
  popupFunctions,
  balloons,
  expirySource,
  listen(willRedraw, (editor) => {
    if (popupsOf(editor).length === 0) return;
    updateBuiltInPopups(editor);
    drawPictures(editor);
  }),
  listen(drawOverlay, (editor, grid) => layPicturesOver(editor, grid, 0)),
  listen(willScrollScreen, (editor) => layPicturesOver(editor, screenOf(editor).grid, 0)),
  listen(drawAboveMenu, (editor, grid) => layPicturesOver(editor, grid, MENU_ZINDEX + 1)),
  listen(decorateLine, highlightSelectedLine),
  listen(willWaitForKey, (editor) => {
    const { length } = popupsOf(editor);
    closeOutdated(editor);
    if (popupsOf(editor).length < length) flushScreen(editor);
  }),
  listen(didRunCommand, followCursor),
  listen(didCloseWindow, closeOrphans),
  provide(interceptKey, (editor, key, modifiers) => (noteKeyForBalloon(editor, key), offerKey(editor, key, modifiers))),
  provide(filtersKeys, (editor) => activeFilters(editor).length > 0),
  provide(ports.suspendsMappings, wantsUnmappedKeys),
  provide(ports.checkCommandInPopup, checkCommand),
  provide(ports.closePopupWindow, (editor, window) => closePopup(editor, popupOf(editor, window)!, 0)),
  provide(ports.enterPreviewPopup, enterPreview),
  provide(ports.showInMessageWindow, echoInWindow),
  provide(ports.hideMessageWindow, hideMessages),
  provide(ports.popupWindowAt, (editor, cell) => {
    const popup = popupAt(editor, cell);
    return popup && { window: popup.window, corner: popup.box };
  }),
  provide(showInfoPopup, showInfo),
  provide(closeTerminalPopup, (editor, buffer) => {
    const popup = popupsOf(editor).find(({ window }) => window.buffer === buffer);
    if (!popup) return;
    dismissPopup(editor, popup, 0);
    showFileInfo(editor);
  }),
  onOptionChange(["previewpopup"], (editor) => void parseSettings(editor, "previewpopup")),
  onOptionChange(["completepopup"], (editor) => {
    parseSettings(editor, "completepopup");
    const info = popupWithRole(editor, "info");
    if (info) discardPopup(editor, info);
  }),
];
