/** What text objects share: the same object gives an operator its span, and Visual mode its selection. */
import type { Editor, Selection, Shape } from "../../model/editor.ts";
import { type Position, samePosition } from "../../text/position.ts";
import { Scanner } from "../motions/scanner.ts";
import type { TextSpan } from "../region.ts";

export interface ObjectRequest {
  readonly count: number;
  /** "a word" rather than "inner word". */
  readonly around: boolean;
}

/** True if the selection was changed, false if there is no such object. */
export type ObjectResult = TextSpan | boolean;

/** The selection, if it holds more than the character under the cursor: an object then extends it. */
export function grownSelection({ selection, window }: Editor): Selection | undefined {
  return selection !== undefined && !samePosition(selection.anchor, window.cursor) ? selection : undefined;
}

export function isExclusive(editor: Editor): boolean {
  return editor.selection !== undefined && editor.options.selection === "exclusive";
}

export function select(editor: Editor, anchor: Position, cursor: Position, shape: Shape = "character"): true {
  Object.assign(editor.selection!, { anchor, shape });
  editor.window.cursor = cursor;
  return true;
}

export function after({ buffer }: Editor, position: Position): Position {
  const scanner = new Scanner(buffer, position);
  scanner.forward();
  return scanner.position;
}

export function before({ buffer }: Editor, position: Position): Position {
  const scanner = new Scanner(buffer, position);
  scanner.backward();
  return scanner.position;
}
