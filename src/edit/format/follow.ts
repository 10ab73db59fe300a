import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { marksOf } from "../../model/marks/mod.ts";
import { at, type Position } from "../../text/position.ts";

/** Gives the place that the text at `position` has after the action's edits, by keeping a nameless mark there. */
export function followText(editor: Editor, position: Position, action: () => void): Position {
  const marks = marksOf(editor.buffer);
  const outer = marks.followed;
  marks.followed = position;
  try {
    action();
    return marks.followed ?? position;
  } finally {
    marks.followed = outer;
  }
}

/** For an edit that moves text within a line and leaves ordinary marks where they are. */
export function moveFollowed(buffer: Buffer, line: number, move: (column: number) => number): void {
  const marks = marksOf(buffer);
  if (marks.followed?.line === line) marks.followed = at(line, move(marks.followed.column));
}
