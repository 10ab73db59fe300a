import type { Editor } from "../../model/editor.ts";
import { marksOf } from "../../model/marks/mod.ts";
import type { Position } from "../../text/position.ts";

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
