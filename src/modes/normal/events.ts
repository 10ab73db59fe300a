/** The events that fire when Normal mode comes to rest between commands. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent, hasListeners } from "../../model/events/mod.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { hasTypeahead } from "../../model/input/mod.ts";
import { slot } from "../../model/slot.ts";
import type { Window } from "../../model/window.ts";
import { at, samePosition } from "../../text/position.ts";

const announcedCursorOf = slot((_: Editor) => ({ window: undefined as Window | undefined, cursor: at(0) }));
const announcedTextOf = slot((buffer: Buffer) => ({ changedTick: buffer.changedTick }));

/** The buffer's changes so far call for no TextChanged, as when it was just read or TextChangedI told of them. */
export function skipTextChanged(buffer: Buffer): void {
  announcedTextOf(buffer).changedTick = buffer.changedTick;
}

export function announceRest(editor: Editor): void {
  const announced = announcedCursorOf(editor);
  const hasMoved = announced.window !== editor.window || !samePosition(announced.cursor, editor.window.cursor);
  if (hasMoved && hasListeners(editor, "CursorMoved")) {
    fireEvent(editor, "CursorMoved");
    Object.assign(announced, { window: editor.window, cursor: editor.window.cursor });
  }
  if (announcedTextOf(editor.buffer).changedTick !== editor.buffer.changedTick) {
    if (hasListeners(editor, "TextChanged")) fireEvent(editor, "TextChanged");
    skipTextChanged(editor.buffer);
  }
  if (hasTypeahead(editor)) return;
  if (editor.options.foldopen.includes("all")) openFoldsAtCursor(editor);
  if (editor.resumeMode === undefined && hasListeners(editor, "SafeState")) fireEvent(editor, "SafeState");
}
