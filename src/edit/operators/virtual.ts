/** Turning the empty cells that 'virtualedit' lets the cursor stand on into real spaces. */
import { screenColumnOf } from "../../model/cursor/mod.ts";
import { spliceLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { at, type Position } from "../../text/position.ts";
import { spaces } from "../indent/mod.ts";
import { cellAt } from "./block.ts";

/** Makes a character start at a screen column, by padding the line or splitting a tab. Gives its position. */
export function realizeColumn(editor: Editor, line: number, screenColumn: number): Position {
  const text = editor.buffer.line(line);
  const { index, length, column, width } = cellAt(editor, text, screenColumn);
  if (length === 0 && column < screenColumn) {
    spliceLine(editor, editor.buffer, line, index, 0, spaces(screenColumn - column));
  } else if (text[index] === "\t" && width > 1) spliceLine(editor, editor.buffer, line, index, 1, spaces(width));
  else return at(line, index);
  return at(line, index + screenColumn - column);
}

export function realizePosition(editor: Editor, position: Position): Position {
  return realizeColumn(editor, position.line, screenColumnOf(editor, position));
}
