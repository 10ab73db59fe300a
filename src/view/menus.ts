/** The popup menu of completion, and the row of matches that 'wildmenu' shows. */
import { drawAboveMenu } from "./decorations.ts";
import { mirror } from "./window.ts";
import { printableWidth, screenColumns, widthRules } from "../model/columns/mod.ts";
import type { Editor } from "../model/editor.ts";
import { commandLineRow, messageAreaOf } from "../model/messages/state.ts";
import { cellOfColumn, cursorCell, lineHeight, type PopupMenu, styleOf, type WildMenu } from "../model/viewport/mod.ts";
import { paintText } from "../model/viewport/paint.ts";
import { WindowRows } from "../model/viewport/rows.ts";
import { previewWindow } from "../model/windows/mod.ts";
import { at } from "../text/position.ts";
import { type Grid, SPACE } from "../tty/grid.ts";
import { statusLook } from "./status_line.ts";

const USUAL_HEIGHT = 10;

export interface MenuPlace {
  readonly row: number;
  readonly column: number;
  readonly height: number;
  /** Without the scroll bar. */
  readonly width: number;
  readonly hasScrollBar: boolean;
  /** Where the kind and the extra text start. */
  readonly offsets: readonly [kind: number, extra: number];
}

/** The cell that the menu belongs to, and how many rows of its line the menu keeps clear of above and below. */
function anchorOf(
  editor: Editor,
  { anchor }: PopupMenu,
): { row: number; column: number; above: number; below: number } {
  if ("pointer" in anchor) return { ...anchor.pointer, above: 0, below: 1 };
  if ("commandColumn" in anchor) {
    const row = messageAreaOf(editor).startRow ?? commandLineRow(editor);
    return { row, column: anchor.commandColumn % editor.options.columns, above: 0, below: 0 };
  }
  const { window } = editor;
  const { line } = window.cursor;
  const { row, column } = cursorCell(editor, window, at(line, anchor.textColumn));
  const top = cellOfColumn(new WindowRows(editor, window), line, screenColumns(editor, window, at(line)).start).row;
  const below = Math.min(3, top + lineHeight(editor, window, line) - row);
  return {
    row: window.row + window.toolbarHeight + row,
    column: column + (window.options.rightleft ? editor.options.columns - window.column - window.width : window.column),
    above: Math.min(2, row - top),
    below: Math.max(1, below),
  };
}

/** The menu of Insert mode keeps clear of the preview window's text. */
function rowsForMenu(editor: Editor, { anchor }: PopupMenu): { top: number; bottom: number } {
  if ("pointer" in anchor) return { top: 0, bottom: editor.options.lines };
  const preview = "textColumn" in anchor ? previewWindow(editor) : undefined;
  const { row } = editor.window;
  return {
    top: preview && preview.row < row ? preview.row + preview.height : 0,
    bottom: preview && preview.row > row + editor.window.height ? preview.row : commandLineRow(editor),
  };
}

export function placeMenu(editor: Editor, menu: PopupMenu): MenuPlace {
  const { columns, pumheight } = editor.options;
  const anchor = anchorOf(editor, menu);
  const isAtPointer = "pointer" in menu.anchor;
  const { top, bottom } = rowsForMenu(editor, menu);
  const pumwidth = isAtPointer ? 0 : editor.options.pumwidth;
  const wanted = Math.min(menu.items.length, pumheight || Infinity);
  const isAbove = anchor.row + (isAtPointer ? 0 : 2) >= bottom - Math.min(wanted, USUAL_HEIGHT) &&
    anchor.row - top > (bottom - top) >> 1;
  const rows = isAbove ? anchor.row - anchor.above - top : bottom - anchor.row - anchor.below;
  const height = rows < 2 && menu.items.length > 1 && wanted > 1 ? 0 : Math.min(wanted, rows);
  const row = isAbove ? anchor.row - anchor.above - height : anchor.row + anchor.below;

  const widest = (field: "text" | "kind" | "extra", gap: number) =>
    menu.items.reduce(
      (most, item) => item[field] ? Math.max(most, printableWidth(editor, item[field]) + gap) : most,
      0,
    );
  const [text, kind, extra] = [widest("text", 0), widest("kind", 1), widest("extra", 1)];
  const bar = height < menu.items.length ? 1 : 0;
  const least = isAtPointer ? text : Math.min(text + bar, pumwidth);
  const column = anchor.column < columns - least ? anchor.column : text >= columns ? 0 : Math.max(0, columns - least);
  // A menu that is squeezed below 'pumwidth' keeps out of the last column, but for its scroll bar.
  const room = columns - column -
    ((column === anchor.column ? columns - column < pumwidth : text >= columns) ? 1 : bar);
  const width = Math.min(room, Math.max(pumwidth, text + bar + kind + extra + 1));
  return { row, column, height, width, hasScrollBar: bar === 1, offsets: [text + 1, text + 1 + kind] };
}

/** Keeps the selected item in sight with some context, and turns a whole page for a long jump. */
function scrollMenu({ items, selected, hasJumped, first = 0 }: PopupMenu, height: number): number {
  if (selected >= 0) {
    if (hasJumped && selected < first) first = Math.max(0, first - height + 2);
    else if (hasJumped && selected > first + height - 4) first = Math.min(selected, first + height - 2);
    const context = height > 2 ? Math.min(3, height >> 1) : 0;
    if (first > selected - context) first = selected - context;
    else first = Math.max(first, selected + context - height + 1);
  }
  return Math.max(0, Math.min(first, items.length - height));
}

function isMirrored(editor: Editor, { anchor }: PopupMenu): boolean {
  return editor.window.options.rightleft && "textColumn" in anchor;
}

/** In a 'rightleft' window the menu is laid out as usual on a mirror image of the screen. */
export function drawPopupMenu(editor: Editor, grid: Grid, menu: PopupMenu): void {
  if (isMirrored(editor, menu)) mirror(grid);
  drawItems(editor, grid, menu);
  if (isMirrored(editor, menu)) mirror(grid);
  drawAboveMenu(editor, grid);
}

function drawItems(editor: Editor, grid: Grid, menu: PopupMenu): void {
  const { row, column, height, width, hasScrollBar, offsets } = placeMenu(editor, menu);
  if (height < 1) return;
  const first = menu.first = scrollMenu(menu, height);
  const hidden = menu.items.length - height;
  const thumbHeight = Math.max(1, Math.floor(height * height / menu.items.length));
  const thumbTop = Math.floor((first * (height - thumbHeight) + (hidden >> 1)) / hidden);
  for (let index = 0; index < height; index++) {
    const { text, kind = "", extra = "" } = menu.items[first + index];
    const style = styleOf(editor, first + index === menu.selected ? "PmenuSel" : "Pmenu");
    grid.fill(row + index, column - 1, column + width, SPACE, style);
    for (const [offset, part] of [[0, text], [offsets[0], kind], [offsets[1], extra]] as const) {
      paintText(
        grid,
        widthRules(editor),
        row + index,
        column + offset,
        part.replaceAll("\t", "  "),
        style,
        column + width,
      );
    }
    const isThumb = index >= thumbTop && index < thumbTop + thumbHeight;
    if (hasScrollBar) {
      grid.put(row + index, column + width, SPACE, styleOf(editor, isThumb ? "PmenuThumb" : "PmenuSbar"));
    }
  }
}

/** The page of matches that holds the selected one. */
function firstWildItem(widths: readonly number[], selected: number, first: number, columns: number): number {
  if (selected === 0) return 0;
  const span = (from: number, to: number) =>
    widths.slice(from, to + 1).reduce((sum, width) => sum + width, from > 0 ? 2 : 0);
  if (selected >= first && span(first, selected) <= columns - 2) return first;
  let used = widths[selected] + 3;
  if (selected >= first && span(selected, selected + columns) >= columns) return selected;
  if (selected >= first) used = span(selected, widths.length);
  for (first = selected; first > 0 && (used += widths[first - 1]) < columns;) first--;
  return first;
}

export function drawWildMenu(editor: Editor, grid: Grid, menu: WildMenu): void {
  const row = (messageAreaOf(editor).startRow ?? commandLineRow(editor)) - 1;
  const { style, fill } = statusLook(editor, editor.window);
  const widths = menu.items.map((item) => printableWidth(editor, item) + 2);
  let index = menu.first = firstWildItem(widths, Math.max(0, menu.selected), menu.first ?? 0, grid.columns);
  const put = (column: number, text: string, look = style) =>
    paintText(grid, widthRules(editor), row, column, text, look);
  grid.fill(row, 0, grid.columns, fill, style);
  let column = index > 0 ? put(0, "< ") : 0;
  for (; index < widths.length && column + widths[index] < grid.columns; index++) {
    column = put(put(column, menu.items[index], index === menu.selected ? styleOf(editor, "WildMenu") : style), "  ");
  }
  if (index < widths.length) put(column, ">");
}
