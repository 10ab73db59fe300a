/** What can stand in the way of quitting: changes that are not saved, and files that are not edited yet. */
import { errorText, vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { askAboutChanges } from "../../model/buffers/abandon.ts";
import { argumentStateOf } from "../../model/buffers/arguments.ts";
import {
  argumentIndex,
  argumentsOf,
  autoWrite,
  hasRunningJob,
  isModified,
  specialName,
  wantsConfirmation,
} from "../../model/buffers/mod.ts";
import { replaceCurrentBuffer } from "../../model/buffers/switch.ts";
import type { Editor } from "../../model/editor.ts";
import { confirm, reportError } from "../../model/messages/mod.ts";
import { slot } from "../../model/slot.ts";
import { allWindows, enterWindow, windowsShowing } from "../../model/windows/mod.ts";
import { stopTerminalJob } from "../../model/jobs/ports.ts";

/** Whether `:quit` ends the editor: help and preview windows do not keep it open. */
export function isFinalWindow(editor: Editor): boolean {
  if (editor.tabs.length > 1 || editor.window.kind === "popup") return false;
  const isHelp = (buffer: Buffer) => buffer.options.buftype === "help";
  const counts = editor.tab.windows.filter((window) => {
    const isAside = window.options.previewwindow || (isHelp(window.buffer) && !isHelp(editor.buffer));
    return window.frame && (window === editor.window || !isAside);
  });
  return counts.length <= 1;
}

/** Where the user was when told of the files that are left. Quitting again from there goes through. */
const lastWarning = slot((_: Editor) => ({ place: "" }));

function placeOf(editor: Editor): string {
  return `${editor.buffer.number} ${editor.buffer.changedTick} ${argumentIndex(editor.window)} ${
    argumentsOf(editor).entries.length
  }`;
}

export function filesLeft(editor: Editor): number {
  if (!isFinalWindow(editor) || argumentStateOf(editor).sawLast || lastWarning(editor).place === placeOf(editor)) {
    return 0;
  }
  return Math.max(0, argumentsOf(editor).entries.length - argumentIndex(editor.window) - 1);
}

/** Gives false if the user declines, and throws E173 if there is nobody to ask. */
export function checkFilesLeft(editor: Editor): boolean {
  const count = filesLeft(editor);
  if (count === 0) return true;
  if ((editor.options.confirm || editor.modifiers.confirm) && editor.buffer.name !== undefined) {
    return confirm(editor, `${count} more file${count === 1 ? "" : "s"} to edit.  Quit anyway?`, "&Yes\n&No", 1) === 1;
  }
  lastWarning(editor).place = placeOf(editor);
  throw vimError(count === 1 ? "E173b" : "E173", count);
}

function staysModified(editor: Editor, buffer: Buffer): boolean {
  const hasChanges = (other: Buffer) => other.valid && isModified(editor, other);
  if (hasRunningJob(editor, buffer)) return !stopTerminalJob(editor, buffer);
  if (!hasChanges(buffer) || (editor.options.autowriteall && autoWrite(editor, buffer))) return false;
  if (wantsConfirmation(editor)) askAboutChanges(editor, buffer, editor.buffers.filter(hasChanges).length > 1);
  return hasChanges(buffer);
}

/** Shows the first buffer with changes, if there is one, and gives whether all is saved. */
export function checkAllSaved(editor: Editor, hiddenOnly: boolean, unloadCurrent: boolean): boolean {
  const windows = [editor.window, ...editor.tab.windows, ...allWindows(editor)];
  const ordered = [...new Set([...windows.map((window) => window.buffer), ...editor.buffers])];
  const buffer = ordered.find((other) =>
    !(hiddenOnly && windowsShowing(editor, other).length > 0) && staysModified(editor, other)
  );
  if (!buffer) return true;
  const window = windows.find((other) => other.valid && other.buffer === buffer);
  if (window) enterWindow(editor, window);
  if (buffer.valid && buffer !== editor.buffer) {
    replaceCurrentBuffer(editor, buffer, unloadCurrent ? "unload" : undefined);
  }
  if (!wantsConfirmation(editor)) {
    if (hasRunningJob(editor, buffer)) return reportError(editor, errorText("E947", buffer.name!)), false;
    reportError(editor, errorText("E37b"));
    reportError(editor, errorText("E162", specialName(editor, buffer) ?? buffer.name!));
  }
  return false;
}
