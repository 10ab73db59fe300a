/** The events that tell of typing, once no more keys are waiting. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { reachSafeState } from "../../model/event_loop/safe_state.ts";
import { type EventName, fireEvent, hasListeners } from "../../model/events/mod.ts";
import { slot } from "../../model/slot.ts";
import { indicatorsOf } from "../../model/viewport/mod.ts";
import { announceMove } from "../normal/events.ts";
import { breakUndo } from "./insertion.ts";

const announcedTicksOf = slot((buffer: Buffer) => ({
  TextChangedI: buffer.changedTick,
  TextChangedP: buffer.changedTick,
}));

/** Reading a file is no change to tell of. Changes in other modes are told again when Insert mode begins. */
export function skipTextChangedInInsertMode(buffer: Buffer): void {
  Object.assign(announcedTicksOf(buffer), { TextChangedI: buffer.changedTick, TextChangedP: buffer.changedTick });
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
  if (!hasMenu) announceMove(editor, "CursorMovedI", () => fire(editor, "CursorMovedI"));
  const { buffer } = editor;
  const event = hasMenu ? "TextChangedP" : "TextChangedI";
  const ticks = announcedTicksOf(buffer);
  if (ticks[event] !== buffer.changedTick && hasListeners(editor, event)) fire(editor, event);
  ticks[event] = buffer.changedTick;
  if (!hasMenu && reachSafeState(editor)) fire(editor, "SafeState");
}
