/** The end of a buffer's life, by degrees: it leaves a window, is hidden, unloaded, unlisted, wiped out. */
import { errorText, vimError } from "../../errors/error.ts";
import { at } from "../../text/position.ts";
import type { Buffer } from "../buffer.ts";
import { endSelection } from "../cursor/mod.ts";
import { resetText } from "../edit.ts";
import type { Editor } from "../editor.ts";
import { fireEvent } from "../events/fire.ts";
import type { EventName } from "../events/names.ts";
import { eventsOf } from "../events/store.ts";
import { setMark } from "../marks/mod.ts";
import { reportError } from "../messages/mod.ts";
import { clearUndo } from "../undo/mod.ts";
import type { Window } from "../window.ts";
import { enterWindow } from "../windows/enter.ts";
import { isOnlyWindowInTab, windowsShowing } from "../windows/find.ts";
import { withoutEvents } from "../events/fire.ts";
import { didHideBuffer, didResetBuffer, didWipeBuffer, hasRunningJob, willUnloadBuffer } from "./hooks.ts";
import { saveVisit } from "./visits.ts";

/** Each includes those before it. */
export type Disposal = "keep" | "unload" | "delete" | "wipe";
const DEGREES: readonly string[] = ["keep", "unload", "delete", "wipe"];

function atLeast(disposal: Disposal, degree: Disposal): boolean {
  return DEGREES.indexOf(disposal) >= DEGREES.indexOf(degree);
}

export function checkNotInUse(buffer: Buffer): void {
  if (buffer.locks > 0) throw vimError("E937", buffer.name ?? "[No Name]");
}

/** The autocommands can neither delete the buffer nor split its window. */
function announce(editor: Editor, buffer: Buffer, event: EventName): void {
  buffer.locks++;
  buffer.leaving++;
  try {
    fireEvent(editor, event, { buffer, file: buffer.name });
  } finally {
    buffer.locks--;
    buffer.leaving--;
  }
}

function disposalFor(editor: Editor, buffer: Buffer, asked: Disposal): Disposal {
  const { bufhidden, buftype } = buffer.options;
  const disposal = DEGREES.indexOf(bufhidden) > DEGREES.indexOf(asked) ? bufhidden as Disposal : asked;
  if (buftype !== "terminal") return disposal;
  return disposal === "keep" && (hasRunningJob(editor, buffer) || bufhidden === "hide") ? "keep" : "wipe";
}

export interface Release {
  /** The window that stops showing the buffer. The caller then gives it another or closes it. */
  readonly window?: Window;
  readonly closing?: boolean;
  /** The window was just split off, so its cursor is not worth remembering. */
  readonly passing?: boolean;
}

/** Disposes of a buffer as asked and as 'bufhidden' says, unless another window still shows it. */
export function releaseBuffer(editor: Editor, buffer: Buffer, asked: Disposal, release: Release = {}): void {
  const { window, closing, passing } = release;
  const disposal = disposalFor(editor, buffer, asked);
  if (!buffer.valid) return;
  if (atLeast(disposal, "delete") && buffer.locks > 0) {
    return reportError(editor, errorText("E937", buffer.name ?? "[No Name]"));
  }
  const isShownElsewhere = () => windowsShowing(editor, buffer).some((other) => other !== window);
  if (window && !passing) saveVisit(editor, window, window.cursor.line === 1 ? at(0) : window.cursor);
  if (isShownElsewhere()) return;
  if (window) {
    if (!passing) setMark(editor, '"', window.cursor, buffer);
    const wasAlone = isOnlyWindowInTab(editor);
    announce(editor, buffer, "BufWinLeave");
    if (closing && !wasAlone && isOnlyWindowInTab(editor) && editor.tab.windows.includes(window)) {
      throw vimError("E855");
    }
    if (disposal === "keep") announce(editor, buffer, "BufHidden");
    if ((editor.script.aborting && !closing) || isShownElsewhere()) return;
  }
  if (disposal === "keep") return didHideBuffer(editor, buffer);
  const degree = disposal === "unload" && buffer.fullPath === undefined ? "delete" : disposal;
  const wasCurrent = buffer === editor.buffer;
  if (wasCurrent) endSelection(editor);
  emptyBuffer(editor, buffer, degree);
  if (!buffer.valid || (buffer === editor.buffer && !wasCurrent) || isShownElsewhere()) return;
  if (atLeast(degree, "delete")) {
    forgetContents(editor, buffer);
    Object.assign(buffer, { visits: [], neverLoaded: true, hasOwnOptions: false });
    Object.assign(buffer.options, { buflisted: false, buftype: "", bufhidden: "", filetype: "", syntax: "" });
  }
  if (degree === "wipe") removeFromList(editor, buffer);
}

/** Fires the events for the degree, then drops the text. "reload" keeps the undo history and the text, for 'undoreload'. */
export function emptyBuffer(editor: Editor, buffer: Buffer, degree: Disposal | "reload" | "undoableReload"): void {
  const { window } = editor;
  const wasCurrent = window.buffer === buffer;
  if (buffer.loaded) announce(editor, buffer, "BufUnload");
  if ((degree === "delete" || degree === "wipe") && buffer.options.buflisted) announce(editor, buffer, "BufDelete");
  if (degree === "wipe") announce(editor, buffer, "BufWipeout");
  if (wasCurrent && window.valid && window !== editor.window) withoutEvents(editor, () => enterWindow(editor, window));
  if (!buffer.valid || (buffer === editor.buffer && !wasCurrent)) return;
  if (buffer.loaded) willUnloadBuffer(editor, buffer, degree === "reload" || degree === "undoableReload");
  buffer.loaded = buffer.hadReadErrors = false;
  if (degree === "undoableReload") return;
  resetText(editor, buffer);
  clearUndo(editor, buffer);
  Object.assign(buffer.options, { modified: false, endofline: true, endoffile: false, bomb: false });
}

/** Drops what scripts have attached to the buffer. */
export function forgetContents(editor: Editor, buffer: Buffer): void {
  for (const name of [...buffer.variables.entries.keys()]) if (name !== "changedtick") buffer.variables.delete(name);
  didResetBuffer(editor, buffer);
}

function removeFromList(editor: Editor, buffer: Buffer): void {
  buffer.valid = false;
  editor.buffers.splice(editor.buffers.lastIndexOf(buffer), 1);
  eventsOf(editor).removeEverywhere((rule) => rule.bufferNumber === buffer.number);
  didWipeBuffer(editor, buffer);
}
