/** Whether a buffer may be left, and saving it first where the user wants that. */
import { VimError, vimError } from "../../errors/error.ts";
import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { writeBuffer } from "../files/ports.ts";
import { confirm } from "../messages/mod.ts";
import { markSaved } from "../undo/mod.ts";
import { windowsShowing } from "../windows/find.ts";
import { reportingErrors } from "./carry_on.ts";
import { hasRunningJob } from "./hooks.ts";
import { isNeverWritten, renameBuffer } from "./names.ts";
import { stopTerminalJob } from "../jobs/ports.ts";

/** Whether leaving it would lose something. */
export function isModified(editor: Editor, buffer: Buffer): boolean {
  const { buftype, modified } = buffer.options;
  if (buftype === "terminal") return hasRunningJob(editor, buffer);
  return modified && (buftype === "prompt" || !isNeverWritten(buffer));
}

/** Whether it stays loaded when its last window goes. */
export function shouldHide(editor: Editor, { options: { bufhidden } }: Buffer): boolean {
  return bufhidden === "" ? editor.options.hidden || (editor.modifiers.hide ?? false) : bufhidden === "hide";
}

/** Tells the user of a failure, and gives whether the buffer is saved. */
function save(editor: Editor, buffer: Buffer, force: boolean): boolean {
  const written = reportingErrors(editor, () => writeBuffer(editor, buffer, { force })) ?? false;
  return written && buffer.valid && !isModified(editor, buffer);
}

/** Writes the buffer if 'autowrite' or 'autowriteall' asks for that. */
export function autoWrite(editor: Editor, buffer: Buffer, force = false): boolean {
  const { autowrite, autowriteall, write } = editor.options;
  if (!(autowrite || autowriteall) || !write || isNeverWritten(buffer) || buffer.fullPath === undefined) return false;
  return (force || !buffer.options.readonly) && save(editor, buffer, force);
}

export function autoWriteAll(editor: Editor): void {
  for (const buffer of editor.buffers.slice()) {
    if (buffer.valid && isModified(editor, buffer)) autoWrite(editor, buffer);
  }
}

export function wantsConfirmation(editor: Editor): boolean {
  return (editor.options.confirm || (editor.modifiers.confirm ?? false)) && editor.options.write;
}

/** Asks what to do with the changes. Unless the user cancels, the buffer is unmodified afterwards. */
export function askAboutChanges(editor: Editor, buffer: Buffer, offerAll = false): void {
  if (hasRunningJob(editor, buffer)) return void stopTerminalJob(editor, buffer);
  const choices = offerAll ? "&Yes\n&No\nSave &All\n&Discard All\n&Cancel" : "&Yes\n&No\n&Cancel";
  const answer = confirm(editor, `Save changes to "${buffer.name ?? "Untitled"}"?`, choices, 1);
  const modified = editor.buffers.filter((other) => isModified(editor, other));
  if (answer === 1) {
    if (buffer.name === undefined) renameBuffer(editor, buffer, "Untitled");
    save(editor, buffer, false);
  } else if (answer === 2) discardChanges(editor, buffer);
  else if (offerAll && answer === 3) {
    for (const other of modified) {
      if (other.valid && other.name !== undefined && !other.options.readonly) save(editor, other, false);
    }
  } else if (offerAll && answer === 4) { for (const other of modified) discardChanges(editor, other); }
}

function discardChanges(editor: Editor, buffer: Buffer): void {
  buffer.options.modified = false;
  markSaved(editor, buffer);
}

export interface AbandonOptions {
  readonly force?: boolean;
  /** Write it if 'autowrite' is on. By default only 'autowriteall' does that. */
  readonly autowrite?: boolean;
  /** The changes are lost even though another window shows the buffer. */
  readonly everywhere?: boolean;
  /** The question offers to save or discard all buffers. */
  readonly offerAll?: boolean;
}

/** Saves or asks where options say so. Gives false if the user cancelled, and throws E37 if there are changes left. */
export function checkAbandon(editor: Editor, buffer: Buffer, options: AbandonOptions = {}): boolean {
  if (options.force || !isModified(editor, buffer)) return true;
  if (!options.everywhere && windowsShowing(editor, buffer).length > 1) return true;
  if ((options.autowrite || editor.options.autowriteall) && autoWrite(editor, buffer)) return true;
  if (!wantsConfirmation(editor)) throw unsavedError(editor, buffer);
  const several = editor.buffers.filter((other) => other.name !== undefined && isModified(editor, other)).length > 1;
  askAboutChanges(editor, buffer, options.offerAll && several);
  return !buffer.valid || !isModified(editor, buffer);
}

export function unsavedError(editor: Editor, buffer: Buffer): VimError {
  return vimError(hasRunningJob(editor, buffer) ? "E948" : "E37");
}

/** Whether its window may go on to something else, after 'autowrite' has had its turn. */
export function canAbandon(editor: Editor, buffer: Buffer, force: boolean): boolean {
  return shouldHide(editor, buffer) || !isModified(editor, buffer) || windowsShowing(editor, buffer).length > 1 ||
    autoWrite(editor, buffer, force) || force;
}

/** Like {@link canAbandon}, but asks under `:confirm` and throws E37 if the answer is no. */
export function requireAbandon(editor: Editor, buffer: Buffer, force: boolean): void {
  if (canAbandon(editor, buffer, force)) return;
  if (wantsConfirmation(editor)) askAboutChanges(editor, buffer);
  if (!buffer.valid || !isModified(editor, buffer)) return;
  // The user who has just declined to end a job needs no error.
  throw wantsConfirmation(editor) && hasRunningJob(editor, buffer) ? new VimError("") : unsavedError(editor, buffer);
}
