/** Showing another buffer of the list in the current window. */
import { vimError } from "../../errors/error.ts";
import { skipBlanks } from "../../text/ascii.ts";
import { at } from "../../text/position.ts";
import type { Buffer } from "../buffer.ts";
import { clampCursor, endSelection, isInserting, toFirstNonBlank } from "../cursor/mod.ts";
import type { Editor } from "../editor.ts";
import { fireEvent } from "../events/fire.ts";
import { checkFileTimes } from "../files/ports.ts";
import { pushJump } from "../marks/mod.ts";
import { hasItem } from "../options/values.ts";
import { closeUndoBlock } from "../undo/mod.ts";
import { scrollToCursor } from "../viewport/mod.ts";
import { placeInMiddle } from "../viewport/place.ts";
import { WindowRows } from "../viewport/rows.ts";
import type { Window } from "../window.ts";
import { closeWindowsOn } from "../windows/close.ts";
import { followBufferDirectory } from "../windows/directory.ts";
import { enterWindow } from "../windows/enter.ts";
import { allWindows, windowsShowing } from "../windows/find.ts";
import { checkMayLeave } from "../windows/locks.ts";
import { openTab, splitWindow } from "../windows/split.ts";
import { withWindow } from "../windows/visit.ts";
import { isModified, requireAbandon, shouldHide } from "./abandon.ts";
import { checkArgumentIndex } from "./arguments.ts";
import { editFile, setAlternate } from "./edit_file.ts";
import { showFileInfoLater } from "./file_info.ts";
import { didRestoreVisit, didShowBuffer } from "./hooks.ts";
import { addBuffer } from "./list.ts";
import { openBuffer } from "./load.ts";
import { adoptGlobalOptions } from "./options.ts";
import { type Disposal, releaseBuffer } from "./unload.ts";
import { noteUse, rememberedPosition, restoreVisit, saveVisit } from "./visits.ts";

export function resetView(window: Window): void {
  Object.assign(window, {
    cursor: at(1),
    wantedColumn: undefined,
    topLine: 1,
    topFill: 0,
    leftColumn: 0,
    skipColumn: 0,
  });
}

/** Scrolls the cursor to the middle of the window, as far as the ends of the text allow. */
export function centreCursor(editor: Editor): void {
  const { window } = editor;
  if (window.cursor.line > 1) placeInMiddle(new WindowRows(editor, window));
  scrollToCursor(editor, window);
}

/** Autocommands can leave a window with a buffer that is unloaded or gone. */
export function ensureLiveBuffer(editor: Editor, window: Window): void {
  if (!window.valid || window.buffer.loaded || window.buffer.locks > 0) return;
  const buffer = window.buffer.valid ? window.buffer : editor.buffers.findLast((other) => other.options.buflisted);
  withWindow(editor, window, () => enterBuffer(editor, buffer ?? addBuffer(editor, undefined)));
}

/** Puts a buffer in the current window, which has let go of its old one. */
function enterBuffer(editor: Editor, buffer: Buffer): void {
  const { window } = editor;
  window.buffer = buffer;
  adoptGlobalOptions(editor, buffer);
  if (buffer.options.buftype === "help") didRestoreVisit(editor, window, undefined);
  else restoreVisit(editor);
  resetView(window);
  if (buffer.loaded) {
    showFileInfoLater(editor);
    checkFileTimes(editor, buffer);
    fireEvent(editor, "BufEnter");
    fireEvent(editor, "BufWinEnter");
  } else openBuffer(editor);
  returnToRememberedPosition(editor);
  checkArgumentIndex(editor, editor.window);
  didShowBuffer(editor, editor.window);
  if (editor.window.topLine === 1) centreCursor(editor);
  followBufferDirectory(editor);
  noteUse(editor);
}

function returnToRememberedPosition(editor: Editor): void {
  const { window, buffer } = editor;
  if (window.cursor.line !== 1 || window.cursor.column > skipBlanks(buffer.line(1))) return;
  const { line, column } = rememberedPosition(editor, buffer);
  window.cursor = at(Math.max(1, line), editor.options.startofline ? 0 : column);
  clampCursor(editor, window);
}

/** Without a `disposal` the old buffer is unloaded unless it is to be hidden or has changes. */
export function replaceCurrentBuffer(editor: Editor, buffer: Buffer, disposal?: Disposal): void {
  const { buffer: old } = editor;
  pushJump(editor);
  setAlternate(editor, old);
  saveVisit(editor, editor.window);
  endSelection(editor);
  fireEvent(editor, "BufLeave");
  if (old.valid && buffer.valid && disposal) closeWindowsOn(editor, old, true);
  const { window } = editor;
  if (old.valid && buffer.valid && !editor.script.aborting) {
    // A callback may do this while the user is typing into the same buffer in another window.
    if (!isInserting(editor) || windowsShowing(editor, old).length <= 1) closeUndoBlock(editor);
    const kept = shouldHide(editor, old) || isModified(editor, old);
    releaseBuffer(editor, old, disposal ?? (kept ? "keep" : "unload"), {
      window: window.buffer === old ? window : undefined,
    });
    if (window.valid) enterWindow(editor, window, { silent: true });
  }
  const mayEnter = !editor.script.aborting || !editor.buffer.loaded;
  if (buffer.valid && buffer !== editor.buffer && mayEnter) enterBuffer(editor, buffer);
  else ensureLiveBuffer(editor, editor.window);
}

/** `:buffer` */
export function switchToBuffer(editor: Editor, buffer: Buffer, { force = false }: { force?: boolean } = {}): void {
  if (buffer === editor.buffer) return;
  requireAbandon(editor, editor.buffer, force);
  if (buffer.valid) replaceCurrentBuffer(editor, buffer);
}

/** Goes to a window that shows the buffer, if 'switchbuf' says to look for one. */
export function goToOpenWindow(editor: Editor, buffer: Buffer): boolean {
  const { switchbuf } = editor.options;
  const anyTab = hasItem(switchbuf, "usetab");
  if (!anyTab && !hasItem(switchbuf, "useopen")) return false;
  const shows = (window: Window) => window.buffer === buffer;
  const window = [editor.window, ...editor.tab.windows].find(shows) ??
    (anyTab ? allWindows(editor).find(shows) : undefined);
  if (window) enterWindow(editor, window);
  return window !== undefined;
}

export function unbindWindow({ options }: Window): void {
  options.scrollbind = options.cursorbind = false;
}

export interface JumpOptions {
  /** The default is the remembered position. */
  readonly line?: number;
  readonly force?: boolean;
  /** Follow 'switchbuf'. */
  readonly switchbuf?: boolean;
  /** Put the present position in the jump list. */
  readonly jump?: boolean;
}

function splitForSwitchbuf(editor: Editor): void {
  const wants = (item: string) => hasItem(editor.options.switchbuf, item);
  if (!["split", "vsplit", "newtab"].some(wants) || (editor.buffer.lineCount === 1 && editor.buffer.line(1) === "")) {
    return;
  }
  if (wants("newtab")) openTab(editor);
  else splitWindow(editor, { vertical: wants("vsplit") });
  unbindWindow(editor.window);
}

/** Goes to a buffer as a mark, a tag, an error or CTRL-^ does. Gives false if that was called off. */
export function jumpToBuffer(editor: Editor, buffer: Buffer, options: JumpOptions = {}): boolean {
  if (buffer === editor.buffer) return true;
  checkMayLeave(editor);
  const { line, column } = options.line ? at(options.line) : rememberedPosition(editor, buffer);
  if (options.switchbuf && !goToOpenWindow(editor, buffer)) splitForSwitchbuf(editor);
  if (buffer === editor.buffer) {
    if (options.line) toFirstNonBlank(editor, editor.window, Math.min(line, buffer.lineCount));
    return true;
  }
  requireAbandon(editor, editor.buffer, options.force ?? false);
  if (!buffer.valid) throw vimError("E92", buffer.number);
  if (options.jump) pushJump(editor);
  if (!editFile(editor, buffer, { line, force: options.force })) return false;
  if (!editor.options.startofline && column > 0) editor.window.cursor = at(editor.window.cursor.line, column);
  clampCursor(editor);
  return true;
}
