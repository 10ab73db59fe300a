/** The jump list and the `'` mark. */
import { type Position, samePosition } from "../../text/position.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import { undoClock } from "../undo/record.ts";
import type { Window } from "../window.ts";
import { type FileMark, windowMarksOf } from "./store.ts";

const JUMP_LIST_SIZE = 100;

const suspensionOf = slot((_: Editor) => ({ depth: 0 }));

/** For `:global` and `:bufdo`, which count as one jump however many their commands make. */
export function withoutJumps<T>(editor: Editor, action: () => T): T {
  const suspension = suspensionOf(editor);
  suspension.depth++;
  try {
    return action();
  } finally {
    suspension.depth--;
  }
}

/** Records that the cursor is about to jump away from `position`. */
export function pushJump(editor: Editor, position: Position = editor.window.cursor): void {
  if (editor.modifiers.keepjumps || suspensionOf(editor).depth > 0) return;
  const marks = windowMarksOf(editor.window);
  marks.previousContext = marks.context;
  marks.context = position;
  if (marks.jumps.push({ buffer: editor.buffer, position, time: undoClock(editor) }) > JUMP_LIST_SIZE) {
    marks.jumps.shift();
  }
  marks.jumpIndex = marks.jumps.length;
}

/** After a command: a jump that went nowhere leaves the `'` mark as it was. */
export function settleContextMark(window: Window): void {
  const marks = windowMarksOf(window);
  if (marks.previousContext === undefined) return;
  if (marks.context === undefined || samePosition(marks.context, window.cursor)) marks.context = marks.previousContext;
  marks.previousContext = undefined;
}

/** The jump list with only the newest entry for each line. */
export function tidyJumps(window: Window): FileMark[] {
  const marks = windowMarksOf(window);
  const { jumps, jumpIndex } = marks;
  const isLive = (jump: FileMark, index: number) =>
    jump.buffer === undefined || jump.buffer.valid &&
      !jumps.some((later, laterIndex) =>
        laterIndex > index && later.buffer === jump.buffer && later.position.line === jump.position.line
      );
  const live = jumps.map(isLive);
  marks.jumpIndex = live.slice(0, jumpIndex).filter(Boolean).length;
  return marks.jumps = jumps.filter((_, index) => live[index]);
}

/** A new window starts with the jumps of the one it was split from. */
export function copyJumps(from: Window, to: Window): void {
  const source = windowMarksOf(from);
  Object.assign(windowMarksOf(to), source, { jumps: source.jumps.map((jump) => ({ ...jump })) });
}

/** Whether a command that runs others on many lines is at work: see {@link withoutJumps}. */
export function isInGlobal(editor: Editor): boolean {
  return suspensionOf(editor).depth > 0;
}
