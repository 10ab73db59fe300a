/** How many screen rows the lines of a window take. */
import type { Bytes } from "../../text/bytes.ts";
import type { LineRange } from "../../text/position.ts";
import { isPlain } from "../../text/width.ts";
import { columnOfRow, type Layout, layoutOf, rowOfColumn } from "../columns/layout.ts";
import { fillerRowsAbove, inlineTextOf, virtualRowsOf } from "../columns/ports.ts";
import { seekInLine } from "../columns/seek.ts";
import type { Editor } from "../editor.ts";
import { closedFoldAt, hasFolds } from "../folds/mod.ts";
import { slot } from "../slot.ts";
import { attachedTo } from "../undo/attached.ts";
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

const REMEMBERED_LINES = 256;
const LONGEST_REMEMBERED = 4000;

/**
 * The rows that texts took lately, by the last bits of their line numbers. Each key of a macro asks for a window's
 * worth.
 */
class KnownRows {
  readonly texts: (Bytes | undefined)[] = new Array(REMEMBERED_LINES).fill(undefined);
  readonly rows: Int32Array = new Int32Array(REMEMBERED_LINES);

  constructor(readonly layout: Layout, readonly showsEnd: boolean) {}
}

const memoryOf = slot((_: Window) => ({ known: undefined as KnownRows | undefined }));

/** Measures one window. It is good for as long as the text and options stay the same. */
export class WindowRows {
  readonly lineCount: number;
  readonly hasFolds: boolean;
  readonly window: Window;
  #layout: Layout | undefined;
  /** Null where more than its text decides how many rows a line takes. */
  #known: KnownRows | null | undefined;
  #mayHaveVirtualText = true;

  constructor(readonly editor: Editor, window: Window) {
    this.window = window;
    this.lineCount = window.buffer.lineCount;
    this.hasFolds = hasFolds(editor, window);
  }

  get layout(): Layout {
    return this.#layout ??= layoutOf(this.editor, this.window);
  }

  get #showsEnd(): boolean {
    const { list, listchars } = this.window.options;
    return list && (listchars || this.editor.options.listchars).includes("eol:");
  }

  #findKnownRows(): KnownRows | null {
    const { editor, window, layout } = this;
    if (layout.breakIndent?.list) return null;
    this.#mayHaveVirtualText = attachedTo(editor, window.buffer, 1, 0) !== undefined;
    const memory = memoryOf(window);
    if (memory.known?.layout === layout && memory.known.showsEnd === this.#showsEnd) return memory.known;
    return memory.known = new KnownRows(layout, this.#showsEnd);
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
    return Math.min(limit, rowOfColumn(layout, walker.column + walker.size - (this.#showsEnd ? 0 : 1)) + 1);
  }

  /** The rows of a line or its closed fold, without filler; by default no more than the window has. */
  height(line: number, limit: number = Math.max(1, this.window.height)): number {
    if (this.foldAt(line) !== undefined) return 1;
    if (this.#known === undefined) this.#known = this.#findKnownRows();
    const known = this.#known;
    const { editor, window } = this;
    const text = window.buffer.line(line);
    const virtual = this.#mayHaveVirtualText ? virtualRowsOf(editor, window, line) : undefined;
    const hasVirtualText = virtual !== undefined || (this.#mayHaveVirtualText && inlineTextOf(editor, window, line));
    if (known === null || text.length > LONGEST_REMEMBERED || hasVirtualText) {
      return Math.min(limit, this.textRows(line, limit) + (virtual ? virtual.above + virtual.below : 0));
    }
    const index = line & REMEMBERED_LINES - 1;
    if (known.texts[index] !== text) known.rows[index] = this.textRows(line, Infinity);
    // An equal text is compared byte by byte, but the same one is not.
    known.texts[index] = text;
    return Math.min(limit, known.rows[index]);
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
