/** The marks that record changes: `[`, `]`, `.` and the change list. */
import type { Position } from "../../text/position.ts";
import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { marksOf, windowMarksOf } from "./store.ts";

const CHANGE_LIST_SIZE = 100;

/** Sets `'[` and `']`, unless `:lockmarks` is in force. */
export function setChangeMarks(
  editor: Editor,
  start: Position,
  end: Position | undefined,
  buffer: Buffer = editor.buffer,
): void {
  if (editor.modifiers.lockmarks) return;
  const marks = marksOf(buffer);
  marks.changeStart = start;
  marks.changeEnd = end;
}

/** Every edit does this. A command calls it afterwards if `'.` belongs elsewhere than at its last edit. */
export function noteChangeAt(editor: Editor, buffer: Buffer, position: Position): void {
  if (editor.modifiers.keepjumps) return;
  const marks = marksOf(buffer);
  const { changes } = marks;
  marks.lastChange = position;
  if (changes.length === 0 || (marks.startsNewChange && isFarFrom(buffer, changes[changes.length - 1], position))) {
    marks.startsNewChange = false;
    if (changes.push(position) > CHANGE_LIST_SIZE) changes.shift();
  }
  changes[changes.length - 1] = position;
  if (editor.window.buffer === buffer) windowMarksOf(editor.window).changeIndex = undefined;
}

/** Changes within a text width of each other share an entry, so that `xxxx` makes only one. */
function isFarFrom(buffer: Buffer, a: Position, b: Position): boolean {
  return a.line !== b.line || Math.abs(a.column - b.column) > (buffer.options.textwidth || 79);
}
