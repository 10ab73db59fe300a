/** From the Visual area to the region that an operator works on. */
import { isVirtualEditing, lineWidth, screenColumns } from "../model/columns/mod.ts";
import { clampPosition, positionAtScreenColumn } from "../model/cursor/mod.ts";
import type { Editor, Shape } from "../model/editor.ts";
import { closedFoldAt } from "../model/folds/mod.ts";
import { at, isBefore, MAX_COLUMN, type Position, samePosition } from "../text/position.ts";
import { previousCharacter } from "../text/utf8.ts";
import { type Region, regionOf } from "./region.ts";
import { isEmptyRegion, withoutTrailingBreak } from "./span_region.ts";

/** How much was selected, for selecting as much elsewhere. */
export interface SelectionSize {
  readonly shape: Shape;
  readonly lines: number;
  /** A width; for characterwise text of several lines, the last screen column; after `$`, {@link MAX_COLUMN}. */
  readonly columns: number;
}

export interface SelectionRules {
  /** The operator works on whole lines, so a selected line break does not bring in the next one. */
  readonly linewise?: boolean;
  readonly yanks?: boolean;
  readonly deletes?: boolean;
}

interface Corners {
  readonly shape: Shape;
  readonly start: Position;
  readonly end: Position;
  /** 'selection' is exclusive and ended at the start of the line after `end`. */
  readonly takesBreak?: boolean;
}

/** Operators measure as if 'linebreak' were off. */
function withoutLineBreak<T>({ window: { options } }: Editor, action: () => T): T {
  const { linebreak } = options;
  options.linebreak = false;
  try {
    return action();
  } finally {
    options.linebreak = linebreak;
  }
}

/** The last selected position, given the first one that an exclusive selection leaves out. */
function beforeExclusiveEnd(editor: Editor, { line, column, offset }: Position): Position {
  const { buffer } = editor;
  if (offset > 0) return at(line, column, offset - 1);
  if (column > 0) return at(line, previousCharacter(buffer.line(line), column));
  return line > 1 ? at(line - 1, buffer.line(line - 1).length) : at(line);
}

function cornersOf(editor: Editor, deletes = false): Corners {
  const { window, buffer, options } = editor;
  const { shape, select } = editor.selection!;
  const cursor = clampPosition(window, window.cursor);
  let anchor = clampPosition(window, editor.selection!.anchor);
  if (shape === "line" && !select) anchor = at(anchor.line);
  let [start, end] = isBefore(anchor, cursor) ? [anchor, cursor] : [cursor, anchor];
  if (shape === "line" && select && !deletes) {
    return { shape: "character", start: at(start.line), end: at(end.line, buffer.line(end.line).length) };
  }
  const firstFold = closedFoldAt(editor, window, start.line);
  const lastFold = closedFoldAt(editor, window, end.line);
  if (firstFold) start = at(firstFold.first);
  if (lastFold) end = at(lastFold.last, buffer.line(lastFold.last).length);
  if (shape !== "character" || options.selection !== "exclusive" || samePosition(start, end)) {
    return { shape, start, end };
  }
  const last = beforeExclusiveEnd(editor, end);
  return { shape, start, end: last, takesBreak: last.line < end.line };
}

/** A block's first and last screen column. */
function blockColumns(editor: Editor, { start, end }: Corners, toLineEnd: boolean): [left: number, right: number] {
  const { window } = editor;
  const first = screenColumns(editor, window, start);
  const last = screenColumns(editor, window, end);
  const left = Math.min(first.start, last.start);
  if (toLineEnd) return [left, widestLine(editor, start.line, end.line)];
  const leavesOutLast = editor.options.selection === "exclusive" && last.start > first.end;
  return [left, leavesOutLast ? last.start - 1 : Math.max(first.end, last.end)];
}

function widestLine(editor: Editor, first: number, last: number): number {
  let width = 0;
  for (let line = first; line <= last; line++) width = Math.max(width, lineWidth(editor, editor.window, line));
  return width;
}

function finish(
  editor: Editor,
  corners: Corners,
  rules: SelectionRules,
  block?: [number, number],
  toLineEnd = false,
): Region {
  const { window, buffer, options } = editor;
  const { shape } = corners;
  const virtual = isVirtualEditing(editor);
  const [left, right] = block ?? [0, 0];
  const start = block ? positionAtScreenColumn(editor, window, corners.start.line, left) : corners.start;
  let end = block ? positionAtScreenColumn(editor, window, corners.end.line, right) : corners.end;
  let inclusive = true;
  if (shape === "character" && end.column >= buffer.line(end.line).length && (corners.takesBreak || !virtual)) {
    inclusive = false;
    if (options.selection !== "old" && !rules.linewise && end.line < buffer.lineCount) end = at(end.line + 1);
  }
  const plain = regionOf(shape, start, end, inclusive);
  const region = { ...plain, left, right, toLineEnd, virtual, visual: true, origin: window.cursor };
  region.empty = isEmptyRegion(editor, region, rules.yanks);
  return options.selection === "old" ? withoutTrailingBreak(editor, region) : region;
}

export function regionOfSelection(editor: Editor, rules: SelectionRules = {}): Region {
  return withoutLineBreak(editor, () => {
    const corners = cornersOf(editor, rules.deletes);
    if (corners.shape !== "block") return finish(editor, corners, rules);
    const toLineEnd = editor.window.wantedColumn === MAX_COLUMN;
    return finish(editor, corners, rules, blockColumns(editor, corners, toLineEnd), toLineEnd);
  });
}

/** The size of the active selection. */
export function sizeOfRegion(editor: Editor): SelectionSize {
  return withoutLineBreak(editor, () => {
    const { window } = editor;
    const corners = cornersOf(editor);
    const { shape, start, end } = corners;
    const lines = end.line - start.line + 1;
    if (window.wantedColumn === MAX_COLUMN) return { shape, lines, columns: MAX_COLUMN };
    if (shape === "block") {
      const [left, right] = blockColumns(editor, corners, false);
      return { shape, lines, columns: right - left + 1 };
    }
    const last = screenColumns(editor, window, end).end;
    return { shape, lines, columns: lines > 1 ? last : last - screenColumns(editor, window, start).start + 1 };
  });
}

/** As much as `size` says, from the cursor on. A selection must be active, so that a line's end can be reached. */
export function regionOfSize(editor: Editor, { shape, lines, columns }: SelectionSize, rules: SelectionRules): Region {
  return withoutLineBreak(editor, () => {
    const { window, buffer } = editor;
    const start = window.cursor;
    const line = Math.min(start.line + lines - 1, buffer.lineCount);
    const left = screenColumns(editor, window, start).start;
    const toLineEnd = columns === MAX_COLUMN || (shape === "block" && window.wantedColumn === MAX_COLUMN);
    // In Vim the end of one line overflows from the third column on, and the text before the cursor is taken.
    const overflows = toLineEnd && shape === "character" && lines === 1 && left > 1;
    const right = overflows ? 0 : toLineEnd || (shape === "character" && lines > 1) ? columns : left + columns - 1;
    const reached = shape === "line" && !toLineEnd
      ? at(line, start.column)
      : positionAtScreenColumn(editor, window, line, right);
    const corners = isBefore(reached, start) ? { shape, start: reached, end: start } : { shape, start, end: reached };
    if (shape !== "block") return finish(editor, corners, rules);
    return finish(editor, corners, rules, [left, toLineEnd ? widestLine(editor, start.line, line) : right], toLineEnd);
  });
}
