import type { Buffer } from "../../model/buffer.ts";
import { at, type Position } from "../../text/position.ts";
import { characterLength, previousCharacter } from "../../text/utf8.ts";

/** One character on or back, across lines but never onto the end of one. Undefined at an end of the buffer. */
export function stepCharacter(buffer: Buffer, { line, column }: Position, backward: boolean): Position | undefined {
  const text = buffer.line(line);
  if (backward) {
    if (column > 0) return at(line, previousCharacter(text, Math.min(column, text.length)));
    const above = buffer.line(line - 1);
    return line > 1 ? at(line - 1, previousCharacter(above, above.length)) : undefined;
  }
  const next = column + characterLength(text, column);
  if (next < text.length) return at(line, next);
  return line < buffer.lineCount ? at(line + 1) : undefined;
}
