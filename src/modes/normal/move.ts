/** Running a motion's record. */
import type { Editor } from "../../model/editor.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { keyWasTyped } from "../../model/input/mod.ts";
import { pushJump } from "../../model/marks/mod.ts";
import type { KeyCall, Motion, MotionOutcome } from "./key.ts";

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
