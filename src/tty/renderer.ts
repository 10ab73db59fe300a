/** Keeps a copy of what the terminal shows, and gives the bytes that turn it into the next frame. */
import type { Bytes } from "../text/bytes.ts";
import { type Cell, DEFAULT_COLOR, type Grid, SPACE, type StyleId, WIDE_TAIL } from "./grid.ts";
import { findScroll, type Scroll } from "./scrolling.ts";
import { styleCode } from "./style_codes.ts";
import type { TerminalCodes } from "./terminal_codes.ts";

const BEGIN_FRAME = "\x1b[?2026h";
const END_FRAME = "\x1b[?2026l";
const UNKNOWN = -1;
/** A glyph that no frame has, for a cell whose contents are not known. */
const UNKNOWN_GLYPH = 0xffffffff;
/** Up to this many unchanged cells are written again rather than jumped over. */
const SHORT_GAP = 4;
/** From here on terminals disagree about widths, so the cursor is placed anew after each character. */
const FIRST_DOUBTFUL_GLYPH = 0x300;

/** Notes that a printable character of one cell is about to be sent, and gives what to send before it. */
export type Appending = (codePoint: number) => Bytes;

export class Renderer {
  #shown: Grid | undefined;
  #styleCodes: Bytes[] = [];
  #output: Bytes = "";
  #style: StyleId = UNKNOWN;
  #row = UNKNOWN;
  #column = UNKNOWN;
  #isCursorVisible = true;

  constructor(private readonly codes: TerminalCodes) {}

  /** The screen or the codes have changed: the next frame is drawn from nothing. */
  invalidate(): void {
    this.#shown = undefined;
    this.forgetCursor();
  }

  /** Something else was written on this row. */
  invalidateRow(row: number): void {
    const columns = this.#shown?.columns ?? 0;
    this.#shown?.glyphs.fill(UNKNOWN_GLYPH, row * columns, (row + 1) * columns);
    this.forgetCursor();
  }

  /** Something else was written that may have moved the cursor. */
  forgetCursor(): void {
    this.#row = this.#style = UNKNOWN;
  }

  /** Without `cursor` it is hidden. */
  render(grid: Grid, cursor: Cell | undefined): Bytes {
    this.#output = "";
    const shown = this.#shownLike(grid);
    let changed = changedRows(shown, grid);
    const scroll = changed.length > 2 && this.codes.cs ? findScroll(shown, grid) : undefined;
    if (scroll) {
      this.#scroll(shown, scroll);
      changed = changedRows(shown, grid);
    }
    for (const row of changed) this.#drawRow(shown, grid, row);
    if (changed.length > 0) shown.copyFrom(grid);
    if (cursor) this.#moveTo(Math.min(cursor.row, grid.rows - 1), Math.min(cursor.column, grid.columns - 1));
    return this.#finish(changed.length > 2 || scroll !== undefined, cursor !== undefined);
  }

  /**
   * Undefined unless the cursor is shown at `cursor`, on blank cells. The character goes on in the style of its word.
   */
  prepareAppending({ row, column }: Cell): Appending | undefined {
    const shown = this.#shown;
    if (!shown || !this.#isCursorVisible || row !== this.#row || column !== this.#column) return undefined;
    const { glyphs, styles } = shown;
    const cell = row * shown.columns + column;
    if (glyphs[cell] !== SPACE || glyphs[cell + 1] !== SPACE) return undefined;
    const style = styles[column > 0 && glyphs[cell - 1] !== SPACE ? cell - 1 : cell];
    const prefix = style === this.#style ? "" : this.#codeOf(shown, style);
    return (codePoint) => {
      glyphs[cell] = codePoint;
      this.#style = styles[cell] = style;
      this.#column++;
      if (codePoint >= FIRST_DOUBTFUL_GLYPH) this.#row = UNKNOWN;
      return prefix;
    };
  }

  /** A large change is hidden from view until it is whole. */
  #finish(isLarge: boolean, showsCursor: boolean): Bytes {
    const { vi = "", ve = "" } = this.codes;
    const hides = this.#isCursorVisible && (isLarge || !showsCursor);
    const shows = showsCursor && (hides || !this.#isCursorVisible);
    this.#isCursorVisible = showsCursor;
    const frame = (hides ? vi : "") + this.#output + (shows ? ve : "");
    return isLarge && vi ? BEGIN_FRAME + frame + END_FRAME : frame;
  }

  #shownLike(grid: Grid): Grid {
    const old = this.#shown;
    const fits = old?.rows === grid.rows && old.columns === grid.columns && old.baseStyle === grid.baseStyle &&
      old.styleTable === grid.styleTable && old.glyphTable === grid.glyphTable;
    if (fits) return old;
    const shown = this.#shown = grid.blank();
    shown.baseStyle = grid.baseStyle;
    this.#styleCodes = [];
    this.#style = UNKNOWN;
    this.#useStyle(shown, 0);
    this.#output += "\x1b[H\x1b[2J";
    this.#row = this.#column = 0;
    if (!this.#canErase(shown)) shown.glyphs.fill(UNKNOWN_GLYPH);
    return shown;
  }

  /** Whether erased cells look like spaces in the base style. */
  #canErase({ styleTable, baseStyle }: Grid): boolean {
    const { attributes, background } = styleTable.get(baseStyle);
    return attributes === 0 && (background === DEFAULT_COLOR || Boolean(this.codes.ut));
  }

  #codeOf({ styleTable, baseStyle }: Grid, style: StyleId): Bytes {
    return this.#styleCodes[style] ??= styleCode(styleTable.get(styleTable.combine(baseStyle, style)), this.codes);
  }

  #useStyle(grid: Grid, style: StyleId): void {
    if (style === this.#style) return;
    this.#style = style;
    this.#output += this.#codeOf(grid, style);
  }

  #moveTo(row: number, column: number): void {
    if (row === this.#row && column === this.#column) return;
    this.#output += `\x1b[${row + 1};${column + 1}H`;
    this.#row = row;
    this.#column = column;
  }

  #scroll(shown: Grid, { top, bottom, count }: Scroll): void {
    this.#useStyle(shown, 0);
    this.#output += `\x1b[${top + 1};${bottom}r\x1b[${top + 1}H\x1b[${Math.abs(count)}${count > 0 ? "M" : "L"}\x1b[r`;
    this.#row = UNKNOWN;
    const [start, end, distance] = [top, bottom, Math.abs(count)].map((rows) => rows * shown.columns);
    const blank = this.#canErase(shown) ? SPACE : UNKNOWN_GLYPH;
    for (const [cells, filler] of [[shown.glyphs, blank], [shown.styles, 0]] as const) {
      if (count > 0) cells.copyWithin(start, start + distance, end).fill(filler, end - distance, end);
      else cells.copyWithin(start + distance, start, end - distance).fill(filler, start, start + distance);
    }
  }

  #drawRow(shown: Grid, grid: Grid, row: number): void {
    const { glyphs, styles, columns } = grid;
    const base = row * columns;
    const differs = (column: number) =>
      glyphs[base + column] !== shown.glyphs[base + column] || styles[base + column] !== shown.styles[base + column];
    let blankFrom = columns;
    if (this.#canErase(grid)) {
      while (blankFrom > 0 && glyphs[base + blankFrom - 1] === SPACE && styles[base + blankFrom - 1] === 0) blankFrom--;
    }
    for (let column = 0; column < columns; column++) {
      if (!differs(column)) continue;
      if (column >= blankFrom) return this.#eraseFrom(grid, row, column);
      const start = glyphs[base + column] === WIDE_TAIL ? column - 1 : column;
      const isNear = this.#row === row && this.#column < start && start - this.#column <= SHORT_GAP &&
        glyphs[base + this.#column] !== WIDE_TAIL;
      for (let next = isNear ? this.#column : start; next <= start;) {
        next += this.#drawCell(grid, row, next);
        column = next - 1;
      }
    }
  }

  #eraseFrom(grid: Grid, row: number, column: number): void {
    this.#moveTo(row, column);
    this.#useStyle(grid, 0);
    this.#output += "\x1b[K";
  }

  /** Gives the width. */
  #drawCell(grid: Grid, row: number, column: number): number {
    const cell = row * grid.columns + column;
    const glyph = grid.glyphs[cell];
    const width = grid.glyphs[cell + 1] === WIDE_TAIL ? 2 : 1;
    this.#moveTo(row, column);
    this.#useStyle(grid, grid.styles[cell]);
    if (glyph >= SPACE && glyph < 0x7f && width === 1) {
      this.#output += String.fromCharCode(glyph);
    } else {
      const text = grid.glyphTable.text(glyph);
      // A wide cell is blanked first, in case the terminal takes the character for a narrow one.
      if (width === 2) this.#output += "\x1b[2X";
      // Whatever is in the grid, no control character reaches the terminal.
      this.#output += /^$|[\0-\x1f\x7f]|\xc2[\x80-\x9f]/.test(text) ? "?" : text;
    }
    this.#column += width;
    if (this.#column >= grid.columns || glyph >= FIRST_DOUBTFUL_GLYPH || width === 2) this.#row = UNKNOWN;
    return width;
  }
}

function changedRows(shown: Grid, { rows, columns, glyphs, styles }: Grid): number[] {
  const changed: number[] = [];
  const { glyphs: oldGlyphs, styles: oldStyles } = shown;
  for (let row = 0; row < rows; row++) {
    let cell = row * columns;
    const end = cell + columns;
    while (cell < end && glyphs[cell] === oldGlyphs[cell] && styles[cell] === oldStyles[cell]) cell++;
    if (cell < end) changed.push(row);
  }
  return changed;
}
