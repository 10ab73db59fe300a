/** The times at which autocommands and expressions may not pull windows or buffers from under their caller. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";

export type LockKind =
  /** No other buffer may be edited (E788). */
  | "currentBuffer"
  /** No buffer's name or state may change, nor the directory (E811). */
  | "allBuffers"
  /** No window may be split (E242), and no window or tab page closed or opened (E1312). */
  | "layout";

const locksOf = slot((_: Editor): Record<LockKind, number> => ({
  currentBuffer: 0,
  allBuffers: 0,
  layout: 0,
}));

export function isLocked(editor: Editor, kind: LockKind): boolean {
  return locksOf(editor)[kind] > 0;
}

export function withLock<T>(editor: Editor, kind: LockKind, action: () => T): T {
  const locks = locksOf(editor);
  locks[kind]++;
  try {
    return action();
  } finally {
    locks[kind]--;
  }
}

export function checkAllBuffersUnlocked(editor: Editor): void {
  if (isLocked(editor, "allBuffers")) throw vimError("E811");
}

export function checkBufferUnlocked(editor: Editor): void {
  if (isLocked(editor, "currentBuffer")) throw vimError("E788");
  checkAllBuffersUnlocked(editor);
}

export function checkLayoutUnlocked(editor: Editor): void {
  if (isLocked(editor, "layout")) throw vimError("E1312");
}

export function checkNotInCommandWindow(editor: Editor): void {
  if (editor.commandWindow) throw vimError("E11");
}

export function checkTextUnlocked(editor: Editor): void {
  checkNotInCommandWindow(editor);
  if (editor.textLock > 0) throw vimError("E565");
}

/** What must hold before the user goes to another window or buffer. */
export function checkMayLeave(editor: Editor): void {
  checkTextUnlocked(editor);
  checkBufferUnlocked(editor);
}
