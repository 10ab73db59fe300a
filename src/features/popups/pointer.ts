import { columnAtScreenColumn, lineWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { mousePosition } from "../../model/terminal/mod.ts";
import type { Window } from "../../model/window.ts";
import { at, type Position } from "../../text/position.ts";
import { hitTest, placeAtCell } from "../../view/hit_test.ts";
import { screenCell } from "./anchor.ts";

/** The character that the mouse pointer is on, in an ordinary window. */
export function textAtPointer(editor: Editor): { window: Window; position: Position } | undefined {
  const cell = mousePosition(editor);
  const hit = hitTest(editor, cell);
  if (hit?.part !== "text") return undefined;
  const { window } = hit;
  const { line, screenColumn } = placeAtCell(editor, window, cell);
  if (screenColumn > lineWidth(editor, window, line)) return undefined;
  const position = at(line, columnAtScreenColumn(editor, window, line, screenColumn));
  return screenCell(editor, window, position).row === cell.row ? { window, position } : undefined;
}
