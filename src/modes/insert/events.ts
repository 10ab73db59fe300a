/** The events that tell of typing, once no more keys are waiting. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { type EventName, fireEvent, hasListeners } from "../../model/events/mod.ts";
import { slot } from "../../model/slot.ts";
import { indicatorsOf } from "../../model/viewport/mod.ts";
import { at, samePosition } from "../../text/position.ts";
import { breakUndo } from "./insertion.ts";

const announcedTicksOf = slot((buffer: Buffer) => ({
  TextChangedI: buffer.changedTick,
  TextChangedP: buffer.changedTick,
}));
const announcedCursorOf = slot((_: Editor) => ({ cursor: at(0) }));

/** Changes from before Insert mode began are not told as typing. */
export function skipEarlierChanges({ buffer }: Editor): void {
  announcedTicksOf(buffer).TextChangedI = buffer.changedTick;
}

/** What a listener changes is an undo block of its own. */
function fire(editor: Editor, event: EventName): void {
  const { buffer, mode } = editor;
  const { changedTick } = buffer;
  fireEvent(editor, event);
  editor.mode = mode;
  if (buffer.changedTick !== changedTick) breakUndo(editor);
}

export function announceChanges(editor: Editor): void {
  const hasMenu = indicatorsOf(editor).popupMenu !== undefined;
  const announced = announcedCursorOf(editor);
  if (!hasMenu && hasListeners(editor, "CursorMovedI") && !samePosition(announced.cursor, editor.window.cursor)) {
    fire(editor, "CursorMovedI");
    announced.cursor = editor.window.cursor;
  }
  const { buffer } = editor;
  const event = hasMenu ? "TextChangedP" : "TextChangedI";
  const ticks = announcedTicksOf(buffer);
  if (ticks[event] !== buffer.changedTick && hasListeners(editor, event)) fire(editor, event);
  ticks[event] = buffer.changedTick;
  if (!hasMenu && hasListeners(editor, "SafeState")) fire(editor, "SafeState");
}
