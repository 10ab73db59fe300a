/** The point on the screen that a popup's corner is meant for. */
import { screenColumns } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { bottomLine, cursorCell, scrollToCursor } from "../../model/viewport/mod.ts";
import type { Window } from "../../model/window.ts";
import { at, type Position } from "../../text/position.ts";
import type { Cell } from "../../tty/grid.ts";
import { findPropertyPosition } from "../text_properties/placing.ts";
import type { Popup } from "./popup.ts";

/** Counted from 1. Undefined means centred. */
export interface Target {
  readonly line: number | undefined;
  readonly column: number | undefined;
}

export function screenCell(editor: Editor, window: Window, position: Position = window.cursor): Cell {
  const { row, column } = cursorCell(editor, window, position);
  return { row: window.row + window.toolbarHeight + row, column: window.column + column };
}

export function cursorOnScreen(editor: Editor): Cell {
  scrollToCursor(editor);
  return screenCell(editor, editor.window);
}

/** Undefined while the text property that it goes with is out of sight. */
export function targetOf(editor: Editor, popup: Popup): Target | undefined {
  const { anchor, pos, line, col } = popup;
  if (pos === "center") return { line: undefined, column: undefined };
  if (anchor === undefined) return { line: line || undefined, column: col || undefined };
  const { window, type } = anchor;
  if (!window.valid) return undefined;
  if (window === editor.window) scrollToCursor(editor);
  const inSight = { first: window.topLine, last: Math.min(bottomLine(editor, window), window.buffer.lineCount) };
  const found = findPropertyPosition(editor, window.buffer, type, popup.textpropid, inSight);
  if (found === undefined) return undefined;
  const isAfter = pos.endsWith("left");
  const length = Math.min(found.length, window.buffer.line(found.position.line).length - found.position.column);
  const position = at(found.position.line, found.position.column + (isAfter ? Math.max(0, length - 1) : 0));
  const { row, column } = screenCell(editor, window, position);
  const { cursor, end } = screenColumns(editor, window, position);
  const isScrolledAway = end < window.leftColumn || end + Number(isAfter) >= window.leftColumn + window.width;
  if (!window.options.wrap && isScrolledAway) return undefined;
  return {
    line: row + line + (pos.startsWith("top") ? 2 : 0),
    column: isAfter ? column + 1 + end - cursor + col + (length > 0 ? 1 : 0) : column + col,
  };
}

/** The text property is gone from the buffer, not merely out of sight. */
export function hasLostAnchor(editor: Editor, { anchor, textpropid }: Popup): boolean {
  return anchor !== undefined &&
    (!anchor.window.valid || findPropertyPosition(editor, anchor.window.buffer, anchor.type, textpropid) === undefined);
}
