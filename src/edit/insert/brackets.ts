/** Looking back for what a closing bracket or the end of a C comment belongs to. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import type { Position } from "../../text/position.ts";
import { findUnmatched } from "./ports.ts";

export function findOpener(editor: Editor, before: Position, bracket: "(" | "{"): Position | undefined {
  return findUnmatched(editor, before, bracket);
}

/** The line of the `/*` that goes with the comment's end at `end`. */
export function commentStartLine(buffer: Buffer, end: Position): number | undefined {
  let found: number | undefined;
  for (let { line } = end; line >= 1; line--) {
    const text = line === end.line ? buffer.line(line).slice(0, end.column) : buffer.line(line);
    const previousEnd = text.lastIndexOf("*/");
    if (text.includes("/*", previousEnd + 1)) found = line;
    if (previousEnd >= 0) break;
  }
  return found;
}
