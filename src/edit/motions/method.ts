/** `]m` and its like, for languages in which a class in braces holds methods in braces. */
import type { Editor } from "../../model/editor.ts";
import type { Position } from "../../text/position.ts";
import { findUnmatched } from "./match.ts";
import { Scanner } from "./scanner.ts";

/** The braces that enclose the cursor on one side, innermost first. */
function enclosingBraces(editor: Editor, brace: string): Position[] {
  const found: Position[] = [];
  for (let next = findUnmatched(editor, editor.window.cursor, brace); next; next = findUnmatched(editor, next, brace)) {
    found.push(next);
  }
  return found;
}

/** The `count`th brace that starts, or ends, a method. The braces of the class count too. */
export function findMethodEdge(
  editor: Editor,
  forward: boolean,
  wanted: "{" | "}",
  count: number,
): Position | undefined {
  const leaving = forward ? "}" : "{";
  const enclosing = enclosingBraces(editor, leaving);
  const methodEdge = enclosing.at(-2);
  const scanner = new Scanner(editor.buffer, methodEdge ?? editor.window.cursor);
  let found = methodEdge;
  let isOutsideClass = enclosing.length === 0;
  if (methodEdge !== undefined && wanted === leaving) count--;
  for (; count > 0; count--) {
    do {
      if ((forward ? scanner.forward() : scanner.backward()) === "stuck") return found;
    } while (scanner.byte !== "{" && scanner.byte !== "}");
    found = scanner.position;
    if (scanner.byte === leaving) return count === 1 || wanted === leaving ? found : undefined;
    if (isOutsideClass) isOutsideClass = false;
    else if (count > 1 || wanted === leaving) {
      found = findUnmatched(editor, found, leaving);
      if (found === undefined) return undefined;
      scanner.moveTo(found);
    }
  }
  return found;
}
