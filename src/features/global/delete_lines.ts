/** Deletes many scattered lines in one edit, which is what `:global` with `:delete` comes to. */
import { applyEdit } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { hasListeners } from "../../model/events/mod.ts";
import { hasFolds } from "../../model/folds/mod.ts";
import { shiftMarksForDeletions } from "../../model/marks/adjust.ts";
import { attachedTo } from "../../model/undo/attached.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { survivorsOf } from "../../text/rewrite.ts";

const PLAIN_DELETE = /^[ \t:]*d(?:e|el|ele|elet|elete)?(?:[ \t]*_|[ \t]+[a-z])?[ \t]*$/;
const MIN_LINES = 1000;
/** The last deletions run as commands, and leave the numbered registers, the marks and the cursor as they should be. */
const LEFT_TO_COMMAND = 9;

/** Gives the lines that the command must still run on, as they are numbered afterwards. */
export function deleteInBulk(editor: Editor, command: Bytes, marked: Int32Array): Int32Array {
  const { buffer, window } = editor;
  if (marked.length < MIN_LINES || !PLAIN_DELETE.test(command)) return marked;
  if (hasListeners(editor, "TextYankPost") || hasFolds(editor, window)) return marked;
  // Text properties need to know of each line that goes.
  if (attachedTo(editor, buffer, 1, 0) !== undefined) return marked;
  const doomed = marked.subarray(0, -LEFT_TO_COMMAND);
  const [line] = doomed;
  window.cursor = at(line);
  const lines = survivorsOf(buffer.text, doomed, editor.host.system.allocate);
  applyEdit(editor, buffer, { line, count: doomed.at(-1)! - line + 1, lines, keepMarks: true });
  shiftMarksForDeletions(editor, buffer, doomed);
  return marked.slice(-LEFT_TO_COMMAND).map((later) => later - doomed.length);
}
