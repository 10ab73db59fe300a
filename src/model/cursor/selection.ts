/** Starting and ending Visual and Select mode. */
import { at, type Position } from "../../text/position.ts";
import { isVirtualEditing } from "../columns/mod.ts";
import type { Editor, Shape } from "../editor.ts";
import { marksOf } from "../marks/store.ts";
import { didEndSelection, willEndSelection } from "./hooks.ts";
import { leaveLineEnd } from "./mod.ts";

/** The key that starts a selection of each shape, which is also how `mode()` and `visualmode()` name it. */
export const SHAPE_KEYS: Readonly<Record<Shape, string>> = { character: "v", line: "V", block: "\x16" };

export function shapeOfKey(key: string): Shape | undefined {
  return key === "v" ? "character" : key === "V" ? "line" : key === "\x16" ? "block" : undefined;
}

export function startSelection(
  editor: Editor,
  shape: Shape,
  select = false,
  anchor: Position = editor.window.cursor,
): void {
  editor.selection = { shape, anchor, select };
}

/** Sets `'<` and `'>` from the active selection. */
export function rememberSelection(editor: Editor): void {
  const { selection, window } = editor;
  if (selection === undefined) return;
  const { shape, anchor } = selection;
  const marks = marksOf(editor.buffer);
  marks.visual = { shape, anchor, cursor: window.cursor, wantedColumn: window.wantedColumn };
  marks.lastVisualShape = shape;
}

/** Does nothing outside Visual and Select mode. */
export function endSelection(editor: Editor): void {
  if (editor.selection === undefined) return;
  const { window } = editor;
  willEndSelection(editor);
  rememberSelection(editor);
  editor.selection = undefined;
  if (window.cursor.offset > 0 && !isVirtualEditing(editor)) {
    window.cursor = at(window.cursor.line, window.cursor.column);
  }
  leaveLineEnd(editor);
  didEndSelection(editor);
}
