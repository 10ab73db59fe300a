/** Which screen columns of a line the selection, or the match of 'incsearch', covers. */
import { isVirtualEditing, lineWidth, screenColumns } from "../model/columns/mod.ts";
import type { Editor, Selection } from "../model/editor.ts";
import { indicatorsOf, styleOf } from "../model/viewport/mod.ts";
import type { Window } from "../model/window.ts";
import { isBefore, type LineRange, MAX_COLUMN, type Position, samePosition } from "../text/position.ts";
import type { StyleId } from "../tty/grid.ts";

export interface Area {
  readonly kind: "block" | "text" | "match";
  readonly first: number;
  readonly last: number;
  /** The screen column where it starts in its first line, and the one after its end in the last; in all, for a block. */
  readonly start: number;
  readonly end: number;
  readonly style: StyleId;
}

/** The screen columns of a selected block, without regard to `$`. `end` is not included. */
export function blockColumns(editor: Editor, { anchor }: Selection): { start: number; end: number } {
  const { window } = editor;
  const ends = isBefore(window.cursor, anchor) ? [window.cursor, anchor] : [anchor, window.cursor];
  const [upper, lower] = ends.map((position) => screenColumns(editor, window, position));
  const stopsShort = editor.options.selection === "exclusive" && lower.start > upper.end;
  return {
    start: Math.min(upper.start, lower.start),
    end: stopsShort ? lower.start : Math.max(upper.end, lower.end) + 1,
  };
}

/** Where a block that `$` has stretched ends. Only under 'virtualedit' does that show, and so need to be known. */
function endOfLongestLine(editor: Editor, window: Window, { first, last }: LineRange): number {
  if (!isVirtualEditing(editor)) return Infinity;
  let width = 0;
  for (let line = first; line <= last; line++) width = Math.max(width, lineWidth(editor, window, line));
  return width + 1;
}

function selectedArea(editor: Editor, window: Window, selection: Selection): Area {
  const { cursor, wantedColumn } = editor.window;
  const [top, bottom] = isBefore(cursor, selection.anchor) ? [cursor, selection.anchor] : [selection.anchor, cursor];
  const lines = { first: top.line, last: bottom.line, style: styleOf(editor, "Visual") };
  if (selection.shape === "line") return { kind: "text", ...lines, start: 0, end: Infinity };
  if (selection.shape === "block") {
    const { start, end } = blockColumns(editor, selection);
    return {
      kind: "block",
      ...lines,
      start,
      end: wantedColumn === MAX_COLUMN ? endOfLongestLine(editor, window, lines) : end,
    };
  }
  const last = screenColumns(editor, window, bottom);
  const isExclusive = editor.options.selection === "exclusive" && !samePosition(top, bottom);
  return {
    kind: "text",
    ...lines,
    start: screenColumns(editor, window, top).start,
    end: isExclusive ? last.start : last.end + 1,
  };
}

export function areaOf(editor: Editor, window: Window): Area | undefined {
  const match = window === editor.window ? indicatorsOf(editor).currentMatch : undefined;
  if (match === undefined) {
    return editor.selection && window.buffer === editor.buffer
      ? selectedArea(editor, window, editor.selection)
      : undefined;
  }
  const columnOf = (position: Position) => screenColumns(editor, window, position, { virtual: false }).start;
  const start = columnOf(match.start);
  const end = columnOf(match.end) + (samePosition(match.start, match.end) ? 1 : 0);
  return {
    kind: "match",
    first: match.start.line,
    last: match.end.line,
    start,
    end,
    style: styleOf(editor, "IncSearch"),
  };
}

/** The columns of one line that an area covers, and whether it goes on where the line has no characters. */
export function areaInLine(
  editor: Editor,
  area: Area | undefined,
  line: number,
): { start: number; end: number; isVirtual: boolean } | undefined {
  if (area === undefined || line < area.first || line > area.last) return undefined;
  const start = area.kind === "block" || line === area.first ? area.start : 0;
  const end = area.kind === "block" || line === area.last ? area.end : Infinity;
  return { start, end, isVirtual: area.kind !== "match" && isVirtualEditing(editor) };
}
