/** `:bunload`, `:bdelete` and `:bwipeout` of one buffer, with the windows that show it. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../buffer.ts";
import { endSelection } from "../cursor/mod.ts";
import type { Editor } from "../editor.ts";
import { pushJump } from "../marks/mod.ts";
import { windowMarksOf } from "../marks/store.ts";
import { closeWindow, closeWindowsOn } from "../windows/close.ts";
import { isLastWindow, windowsShowing } from "../windows/find.ts";
import { askAboutChanges, isModified, wantsConfirmation } from "./abandon.ts";
import { editFile } from "./edit_file.ts";
import { replaceCurrentBuffer } from "./switch.ts";
import { checkNotInUse, type Disposal, releaseBuffer } from "./unload.ts";
import { hasRunningJob } from "./hooks.ts";

export type Removal = Exclude<Disposal, "keep">;

/** Gives whether there was anything to do. */
export function removeBuffer(editor: Editor, buffer: Buffer, removal: Removal, force = false): boolean {
  checkNotInUse(buffer);
  if (removal !== "wipe" && !buffer.loaded && !buffer.options.buflisted) return false;
  if (!force && isModified(editor, buffer)) {
    if (!wantsConfirmation(editor)) {
      throw hasRunningJob(editor, buffer) ? vimError("E948") : vimError("E89", buffer.number);
    }
    askAboutChanges(editor, buffer);
    if (!buffer.valid || isModified(editor, buffer)) return false;
  }
  if (buffer === editor.buffer) endSelection(editor);
  const isLastListed = !editor.buffers.some((other) => other !== buffer && other.options.buflisted);
  if (buffer === editor.buffer && isLastListed) return replaceByEmptyBuffer(editor, removal, force);
  while (buffer === editor.buffer && !isLastWindow(editor) && editor.window.frame) {
    if (!closeWindow(editor, editor.window)) break;
  }
  if (buffer !== editor.buffer) closeWindowsOn(editor, buffer);
  if (buffer !== editor.buffer) releaseIfHidden(editor, buffer, removal);
  else {
    const next = successor(editor);
    if (!next) return replaceByEmptyBuffer(editor, removal, force);
    replaceCurrentBuffer(editor, next, removal);
  }
  return true;
}

/** Whatever changes it has. */
export function wipeBuffer(editor: Editor, buffer: Buffer): void {
  if (buffer.valid) removeBuffer(editor, buffer, "wipe", true);
}

function releaseIfHidden(editor: Editor, buffer: Buffer, removal: Removal): void {
  if (buffer.valid && windowsShowing(editor, buffer).length === 0) releaseBuffer(editor, buffer, removal);
}

function replaceByEmptyBuffer(editor: Editor, removal: Removal, force: boolean): boolean {
  const { buffer } = editor;
  if (removal === "unload") throw vimError("E90");
  closeWindowsOn(editor, buffer, true);
  pushJump(editor);
  const edited = editFile(editor, undefined, { line: 1, force, hide: false });
  releaseIfHidden(editor, buffer, removal);
  return edited;
}

/** What to show in place of the current buffer: preferably a loaded one, and of those the one last jumped from. */
function successor(editor: Editor): Buffer | undefined {
  const { buffers, buffer: current, window } = editor;
  const { jumps, jumpIndex } = windowMarksOf(window);
  const recent = [...jumps.slice(0, jumpIndex).reverse(), ...jumps.slice(jumpIndex).reverse()].flatMap(({ buffer }) =>
    buffer ?? []
  );
  const index = buffers.indexOf(current);
  const nearby = [...buffers.slice(index + 1), ...buffers.slice(0, index).reverse()];
  const isHelp = (buffer: Buffer) => buffer.options.buftype === "help";
  const isUsable = (buffer: Buffer) => buffer.valid && buffer !== current && buffer.options.buftype !== "quickfix";
  const isListed = (buffer: Buffer) => isUsable(buffer) && buffer.options.buflisted;
  const preferred = [...recent, ...nearby.filter((buffer) => isHelp(buffer) === isHelp(current))].filter(isListed);
  return preferred.find(({ loaded }) => loaded) ?? preferred[0] ?? buffers.find(isListed) ?? nearby.find(isUsable);
}
