/** How many screen rows the lines of a window take. */
import type { LineRange } from "../../text/position.ts";
import { isPlain } from "../../text/width.ts";
import { columnOfRow, type Layout, layoutOf, rowOfColumn } from "../columns/layout.ts";
import { fillerRowsAbove, inlineTextOf, virtualRowsOf } from "../columns/ports.ts";
import { seekInLine } from "../columns/seek.ts";
import type { Editor } from "../editor.ts";
import { closedFoldAt, hasFolds } from "../folds/mod.ts";
import type { Window } from "../window.ts";

/** A place to scroll to: a line, with some of the filler rows above it. */
export interface Spot {
  line: number;
  fill: number;
}

/** What fits in a window from its top line on. */
export interface Extent {
  /** The first line that is not shown whole; one past the last line if all are. */
  readonly below: number;
  /** The rows left over after the whole lines. */
  readonly spareRows: number;
}

/** Measures one window. It is good for as long as the text and options stay the same. */
export class WindowRows {
  readonly layout: Layout;
  readonly lineCount: number;
  readonly hasFolds: boolean;
  readonly window: Window;

  constructor(readonly editor: Editor, window: Window) {
    this.window = window;
    this.layout = layoutOf(editor, window);
    this.lineCount = window.buffer.lineCount;
    this.hasFolds = hasFolds(editor, window);
  }

  foldAt(line: number): LineRange | undefined {
    return this.hasFolds ? closedFoldAt(this.editor, this.window, line) : undefined;
  }

  /** The first line of the closed fold that holds a line, or that line. */
  first(line: number): number {
    return this.foldAt(line)?.first ?? line;
  }

  last(line: number): number {
    return this.foldAt(line)?.last ?? line;
  }

  filler(line: number): number {
    return this.window.options.diff ? fillerRowsAbove(this.editor, this.window, line) : 0;
  }

  /** The rows of a line's text, whatever folds there are. Counting stops at `limit`. */
  textRows(line: number, limit: number): number {
    const { editor, window, layout } = this;
    if (!layout.wraps) return 1;
    const text = window.buffer.line(line);
    if (text.length < layout.firstWidth && isPlain(text) && !inlineTextOf(editor, window, line)) return 1;
    const walker = seekInLine(editor, window, line, Infinity, columnOfRow(layout, limit));
    if (!walker.atEnd) return limit;
    const showsEnd = window.options.list && (window.options.listchars || editor.options.listchars).includes("eol:");
    return Math.min(limit, rowOfColumn(layout, walker.column + walker.size - (showsEnd ? 0 : 1)) + 1);
  }

  /** The rows of a line or its closed fold, without filler; by default no more than the window has. */
  height(line: number, limit: number = Math.max(1, this.window.height)): number {
    if (this.foldAt(line) !== undefined) return 1;
    const virtual = virtualRowsOf(this.editor, this.window, line);
    return Math.min(limit, this.textRows(line, limit) + (virtual ? virtual.above + virtual.below : 0));
  }

  /** The rows of the top line that are scrolled out of sight. */
  get skippedRows(): number {
    return rowOfColumn(this.layout, this.window.skipColumn);
  }

  /** The rows that a line takes as the window is scrolled now, with its filler. */
  shownHeight(line: number): number {
    const { topLine, topFill, height } = this.window;
    if (line !== topLine) return this.height(line) + this.filler(line);
    const skipped = this.skippedRows;
    const limit = this.window.options.smoothscroll && this.window.cursor.line > line
      ? Infinity
      : Math.max(1, height) + skipped;
    return Math.max(1, this.height(line, limit) - skipped) + topFill;
  }

  /** The rows from the top of the window to the first filler row of a line. Counting stops at `limit`. */
  rowsAbove(line: number, limit = Infinity): number {
    let rows = 0;
    for (let next = this.window.topLine; this.last(next) < line && rows < limit; next = this.last(next) + 1) {
      rows += this.shownHeight(next);
    }
    return rows;
  }

  extent(): Extent {
    let below = this.window.topLine;
    let spareRows = this.window.height;
    for (; below <= this.lineCount; below = this.last(below) + 1) {
      const rows = this.shownHeight(below);
      if (rows > spareRows) break;
      spareRows -= rows;
    }
    return { below, spareRows };
  }

  /** How many lines there are from `from` up to `to`, with a closed fold as one. Counting stops at `limit`. */
  distance(from: number, to: number, limit: number): number {
    if (!this.hasFolds) return to - from;
    let count = 0;
    for (let line = from; line < to && count < limit; line = this.last(line) + 1) count++;
    return count;
  }

  /** Moves a spot up by one filler row, line or closed fold, and gives its height: Infinity above the first line. */
  stepUp(spot: Spot): number {
    if (spot.fill < this.filler(spot.line)) return spot.fill++, 1;
    spot.line = this.first(spot.line - 1);
    spot.fill = 0;
    return spot.line < 1 ? Infinity : this.height(spot.line);
  }

  /** The same downwards. Here `fill` counts the filler rows below the line. */
  stepDown(spot: Spot): number {
    if (spot.fill < this.filler(spot.line + 1)) return spot.fill++, 1;
    spot.line = this.last(spot.line + 1);
    spot.fill = 0;
    return spot.line > this.lineCount ? Infinity : this.height(spot.line);
  }
}
