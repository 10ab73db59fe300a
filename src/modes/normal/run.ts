/** Running the record of a motion or a command. */
import type { Editor } from "../../model/editor.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { keyWasTyped, startRedo } from "../../model/input/mod.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { checkNotInCommandWindow, checkTextUnlocked } from "../../model/windows/locks.ts";
import type { Bytes } from "../../text/bytes.ts";
import { encodeKey } from "../../text/keys.ts";
import type { KeyCall, Motion, MotionOutcome, NormalKey } from "./key.ts";
import type { Command } from "./read.ts";

const AS_DECLARED: MotionOutcome = {};

/** Undefined if it failed. */
export function runMotion(editor: Editor, record: Motion, call: KeyCall): MotionOutcome | undefined {
  const { window, buffer } = editor;
  const start = window.cursor;
  const typed = keyWasTyped(editor);
  const outcome = record.run(editor, call);
  if (outcome === false) return undefined;
  if (record.jump && editor.window === window && editor.buffer === buffer) pushJump(editor, start);
  if (!record.keepsColumn) editor.window.wantedColumn = undefined;
  if (record.opensFold && typed && call.operator === undefined) openFoldsAtCursor(editor, record.opensFold);
  return typeof outcome === "object" ? outcome : AS_DECLARED;
}

/** The keys that type a command again. */
export function keysOf({ entry, call }: Command): Bytes {
  if (call.character === "") return entry.keys;
  return entry.keys + (call.literal ? "\x16" : "") + encodeKey(call.character);
}

export function runKey(editor: Editor, record: NormalKey, command: Command): boolean {
  const { call } = command;
  if (record.needs !== undefined && editor.textLock > 0) checkTextUnlocked(editor);
  if (record.needs === "window") checkNotInCommandWindow(editor);
  if (record.repeatable) startRedo(editor, { register: call.register, count: call.count, keys: keysOf(command) });
  return record.run(editor, call) !== false;
}
