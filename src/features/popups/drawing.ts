/** Each popup is drawn to a picture of its own with every redraw, and the pictures are laid over the screen. */
import { printable, widthRules } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { drawTerminalWindow } from "../../model/jobs/ports.ts";
import { bottomLine, screenOf, styleOf } from "../../model/viewport/mod.ts";
import { paintText } from "../../model/viewport/paint.ts";
import { groupId } from "../../syntax/highlight/mod.ts";
import { type Bytes, encodeUtf8 } from "../../text/bytes.ts";
import { headThatFits, tailThatFits, textWidth } from "../../text/width.ts";
import { type Grid, SPACE, type StyleId, WIDE_TAIL } from "../../tty/grid.ts";
import type { LineDecorations } from "../../view/decorations.ts";
import { drawWindow } from "../../view/window.ts";
import { arrange, clamp, reposition, revealCursorLine } from "./layout.ts";
import { type Popup, popupOf, popupsInTab, visiblePopups } from "./popup.ts";

/** The four sides from the top, then the four corners from the top left, clockwise. Last is the handle for resizing. */
function borderGlyphs(editor: Editor, popup: Popup, grid: Grid): number[] {
  const usual = [...editor.options.ambiwidth === "single" ? "═║═║╔╗╝╚⇲" : "-|-|++++@"].map(encodeUtf8);
  if (popup.resize) usual[6] = usual[8];
  return usual.map((character, index) => grid.glyphTable.intern(popup.borderchars[index] || character));
}

function drawBorder(editor: Editor, popup: Popup, grid: Grid, base: StyleId): StyleId {
  const glyphs = borderGlyphs(editor, popup, grid);
  const [top, right, bottom, left] = popup.border;
  const styles = popup.border.map((_, side) =>
    popup.borderhighlight[side] ? styleOf(editor, popup.borderhighlight[side]) : base
  );
  const [lastRow, lastColumn] = [grid.rows - 1, popup.box.width - 1];
  for (let row = 0; row <= lastRow; row++) {
    if (left) grid.put(row, 0, glyphs[3], styles[3]);
    if (right) grid.put(row, lastColumn, glyphs[1], styles[1]);
  }
  const drawEdge = (row: number, side: number, leftCorner: number, rightCorner: number) => {
    grid.fill(row, 0, grid.columns, glyphs[side], styles[side]);
    if (left) grid.put(row, 0, glyphs[leftCorner], styles[side]);
    if (right) grid.put(row, lastColumn, glyphs[rightCorner], styles[side]);
  };
  if (top) drawEdge(0, 0, 4, 5);
  if (bottom) drawEdge(lastRow, 2, 7, 6);
  return top ? styles[0] : base;
}

/** One that is too long loses its middle. */
function drawTitle(editor: Editor, popup: Popup, grid: Grid, style: StyleId): void {
  const rules = widthRules(editor);
  const room = popup.box.width - 2;
  let title = printable(editor, popup.title);
  if (textWidth(title, rules) > room) {
    const head = headThatFits(title, Math.max(0, (room - 3) >> 1), rules);
    title = room > 3 ? `${head}...${tailThatFits(title, room - 3 - textWidth(head, rules), rules)}` : head;
  }
  paintText(grid, rules, 0, 1, title, style);
}

/** The thumb touches an end only when the text is scrolled to that end. */
function thumbOf(editor: Editor, { window }: Popup): { start: number; size: number } {
  const { height, topLine, buffer: { lineCount } } = window;
  const size = clamp(
    Math.floor((height * height + (lineCount >> 1)) / lineCount),
    1,
    Math.max(1, height - (topLine > 1 ? 1 : 0)),
  );
  const travel = height - size;
  if (topLine === 1 || lineCount <= height) return { start: topLine === 1 ? 0 : travel, size };
  if (bottomLine(editor, window) >= lineCount) return { start: travel, size };
  const start = Math.floor((topLine - 1 + (Math.floor(lineCount / height) >> 1)) * travel / (lineCount - height));
  return { start: clamp(start, Math.min(1, travel), travel), size };
}

function drawScrollbar(editor: Editor, popup: Popup, grid: Grid): void {
  const { start, size } = thumbOf(editor, popup);
  const column = popup.box.width - 1 - popup.border[1];
  for (let row = 0; row < popup.window.height; row++) {
    const isThumb = row >= start && row < start + size;
    const group = isThumb ? popup.thumbhighlight || "PmenuThumb" : popup.scrollbarhighlight || "PmenuSbar";
    grid.put(popup.insets[0] + row, column, SPACE, styleOf(editor, group));
  }
}

function groupOf(popup: Popup): Bytes {
  return popup.window.options.wincolor || (popup.role === "info" ? "PmenuSel" : "Pmenu");
}

function drawText(editor: Editor, popup: Popup, picture: Grid): void {
  const { window, window: { options, row, column } } = popup;
  const [top, , , left] = popup.insets;
  const { wincolor } = options;
  // A terminal draws at the window's place, which for the moment is its place in the picture.
  Object.assign(window, { row: top, column: left });
  try {
    const terminal = popup.showsTerminal ? drawTerminalWindow(editor, window, picture) : undefined;
    let cursor = terminal?.cursor && { row: terminal.cursor.row - top, column: terminal.cursor.column - left };
    if (terminal === undefined) {
      options.wincolor = wincolor ||
        (popup.showsTerminal && styleOf(editor, "Terminal") !== 0 ? "Terminal" : groupOf(popup));
      const text = drawWindow(editor, window);
      for (let index = 0; index < text.grid.rows; index++) picture.blit(top + index, left, text.grid, index);
      cursor = text.cursor;
    }
    if (window === editor.window && popup.showsTerminal && cursor) {
      screenOf(editor).cursor = { row: row + cursor.row, column: column + cursor.column };
    }
  } finally {
    Object.assign(window, { row, column });
    options.wincolor = wincolor;
  }
}

function drawPicture(editor: Editor, popup: Popup): void {
  const { box } = popup;
  const { lines, columns } = editor.options;
  const grid = screenOf(editor).grid.blank(Math.min(box.height, 2 * lines), Math.min(box.width, 2 * columns));
  const base = styleOf(editor, groupOf(popup));
  grid.styles.fill(base);
  drawText(editor, popup, grid);
  const topStyle = drawBorder(editor, popup, grid, base);
  if (popup.title !== "") drawTitle(editor, popup, grid, topStyle);
  if (popup.hasScrollbar) drawScrollbar(editor, popup, grid);
  if (popup.close === "button") grid.put(0, box.width - 1, "X".charCodeAt(0), topStyle);
  popup.picture = { grid, box };
}

export function drawPictures(editor: Editor): void {
  for (const popup of popupsInTab(editor)) {
    popup.picture = undefined;
    if (popup.hidden) continue;
    if (popup.placedTick !== popup.window.buffer.changedTick) reposition(editor, popup);
    if (popup.cursorline || popup.role === "preview" || popup.window === editor.window) revealCursorLine(editor, popup);
    arrange(editor, popup);
    if (!popup.isOutOfSight) drawPicture(editor, popup);
  }
}

function layOver(screen: Grid, popup: Popup): void {
  if (popup.picture === undefined) return;
  const { grid, box } = popup.picture;
  for (let row = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++) {
      if (popup.isMasked(row, column)) continue;
      const cell = row * grid.columns + column;
      const isTail = grid.glyphs[cell] === WIDE_TAIL;
      const isWhole = grid.glyphs[cell + 1] === WIDE_TAIL && !popup.isMasked(row, column + 1) &&
        box.column + column >= 0;
      const glyph = isTail || (grid.glyphs[cell + 1] === WIDE_TAIL && !isWhole) ? SPACE : grid.glyphs[cell];
      screen.put(box.row + row, box.column + column, glyph, grid.styles[cell], isWhole ? 2 : 1);
      if (isWhole) column++;
    }
  }
}

/** Those with a "zindex" from `lowest` up. Among equals the oldest ends up on top, though the newest gets the keys. */
export function layPicturesOver(editor: Editor, screen: Grid, lowest: number): void {
  for (const popup of visiblePopups(editor).sort((a, b) => a.zindex - b.zindex)) {
    if (popup.zindex >= lowest) layOver(screen, popup);
  }
}

export function highlightSelectedLine(editor: Editor, decorations: LineDecorations): void {
  const { window, line } = decorations;
  if (line !== window.cursor.line || !popupOf(editor, window)?.cursorline) return;
  decorations.lineStyle = styleOf(editor, groupId(editor, "PopupSelected") > 0 ? "PopupSelected" : "PmenuSel");
}
