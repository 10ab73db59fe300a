/** The events that fire when Normal mode comes to rest between commands. */
import type { Buffer } from "../../model/buffer.ts";
import type { Change } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { reachSafeState } from "../../model/event_loop/safe_state.ts";
import { fireEvent, hasListeners } from "../../model/events/mod.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { hasTypeahead } from "../../model/input/mod.ts";
import { slot } from "../../model/slot.ts";
import type { Window } from "../../model/window.ts";
import { at, samePosition } from "../../text/position.ts";

const NOWHERE = at(0);

const announcedCursorOf = slot((_: Editor) => ({ window: undefined as Window | undefined, cursor: NOWHERE }));
const announcedTextOf = slot((buffer: Buffer) => ({ changedTick: buffer.changedTick }));

/** The buffer's changes so far call for no TextChanged, as when it was just read. */
export function skipTextChanged(buffer: Buffer): void {
  announcedTextOf(buffer).changedTick = buffer.changedTick;
}

/** A change in the cursor's line counts as a move, so that what depends on the text under the cursor is renewed. */
export function noteChangeAtCursor(editor: Editor, { buffer, line, removed, added }: Change): void {
  const { line: cursorLine } = editor.window.cursor;
  const isTouched = buffer === editor.buffer && line <= cursorLine && cursorLine < line + Math.max(removed, added);
  if (isTouched) announcedCursorOf(editor).cursor = NOWHERE;
}

/** Normal and Insert mode share the last position, so a change of mode alone is no move. */
export function announceMove(editor: Editor, event: "CursorMoved" | "CursorMovedI", fire: () => void): void {
  const announced = announcedCursorOf(editor);
  const hasMoved = announced.window !== editor.window || !samePosition(announced.cursor, editor.window.cursor);
  if (!hasMoved || !hasListeners(editor, event)) return;
  fire();
  Object.assign(announced, { window: editor.window, cursor: editor.window.cursor });
}

export function announceRest(editor: Editor): void {
  announceMove(editor, "CursorMoved", () => fireEvent(editor, "CursorMoved"));
  if (announcedTextOf(editor.buffer).changedTick !== editor.buffer.changedTick) {
    if (hasListeners(editor, "TextChanged")) fireEvent(editor, "TextChanged");
    skipTextChanged(editor.buffer);
  }
  if (hasTypeahead(editor)) return;
  if (editor.options.foldopen.includes("all")) openFoldsAtCursor(editor);
  if (editor.resumeMode === undefined && reachSafeState(editor)) fireEvent(editor, "SafeState");
}
