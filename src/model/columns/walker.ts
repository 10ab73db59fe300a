/**
 * Lays out one line, character by character. Measuring and drawing both go through here, so they cannot disagree.
 *
 * A *screen column* (Vim's virtual column) counts the text cells of all the line's rows as if they stood side by side.
 * It therefore includes what wrapping adds: 'showbreak', 'breakindent', the padding of 'linebreak', and the cell that
 * stays empty when a wide character does not fit at the end of a row.
 */
import type { Bytes } from "../../text/bytes.ts";
import { byteAt, characterLength } from "../../text/utf8.ts";
import { textWidth, widthAt } from "../../text/width.ts";
import { columnOfRow, type Layout, rowOfColumn } from "./layout.ts";
import type { InlineText } from "./ports.ts";
import { distanceToTabStop } from "./tab_stops.ts";

const TAB = 9;

/** From this length on, an expression goes through a run faster than a loop does. */
const LONG_RUN = 24;
const NOT_PLAIN = /[^ -~]/g;

/** Where the printable ASCII from `from` on ends, at `limit` at the latest. */
function endOfPlainRun(text: Bytes, from: number, limit: number): number {
  if (limit - from < LONG_RUN || text.charCodeAt(from) >= 0x80) {
    while (from < limit && (text.charCodeAt(from) - 0x20 >>> 0) < 0x5f) from++;
    return from;
  }
  NOT_PLAIN.lastIndex = 0;
  return NOT_PLAIN.test(text.slice(from, limit)) ? from + NOT_PLAIN.lastIndex - 1 : limit;
}

export class LineWalker {
  /** The current character's first byte, and its length: 0 at the end of the line. */
  index = 0;
  length = 0;
  /** The first screen column that it accounts for, and how many. */
  column = 0;
  size = 0;
  /** How many of those come before its own first cell. */
  head = 0;
  /** Its own cells. */
  width = 0;
  /** The blank cells after it that 'linebreak' adds. */
  padding = 0;
  /** What the later rows start with: 'showbreak' and the indent. */
  readonly prefixWidth: number;

  constructor(
    readonly layout: Layout,
    readonly text: Bytes,
    readonly breakIndent = 0,
    readonly inlineText?: readonly InlineText[],
  ) {
    this.prefixWidth = Math.min(layout.showBreakWidth + breakIndent, Math.max(layout.laterWidth - 1, 0));
    this.moveTo(0, 0);
  }

  get atEnd(): boolean {
    return this.index >= this.text.length;
  }

  /** Goes to a character whose screen column is known. */
  moveTo(index: number, column: number): void {
    this.index = index;
    this.column = column;
    this.#measure();
  }

  next(): void {
    this.moveTo(this.index + this.length, this.column + this.size);
  }

  /** Goes on to the character that holds byte `index` or screen column `column`, or to the end: whichever is first. */
  advance(index: number, column: number): void {
    while (this.length > 0 && this.index + this.length <= index && this.column + this.size <= column) {
      const from = this.index + this.length;
      const start = this.column + this.size;
      const to = this.#pass(from, start, Math.min(this.text.length, index, from + column - start));
      this.moveTo(to, start + to - from);
    }
  }

  /** Passes bytes that are sure to take one column each, from `from` in screen column `start` up to `limit`. */
  #pass(from: number, start: number, limit: number): number {
    const { text, layout } = this;
    if (this.inlineText !== undefined) return from;
    if (!layout.isSimple) {
      const row = rowOfColumn(layout, start);
      if (start === columnOfRow(layout, row) || (layout.breakAt !== "" && !this.#breaksAt(this.index))) return from;
      limit = Math.min(limit, from + columnOfRow(layout, row + 1) - start);
    }
    let to = endOfPlainRun(text, from, limit);
    // The last of them may carry combining marks.
    if (to > from && byteAt(text, to) >= 0x80) to--;
    if (layout.breakAt === "") return to;
    // The row may yet be broken before the last word that begins among them.
    while (to > from && (this.#breaksAt(to) || !this.#breaksAt(to - 1))) to--;
    return Math.max(to - 1, from);
  }

  #measure(): void {
    const { text, index, layout } = this;
    const start = this.inlineText === undefined ? this.column : this.#afterCells(this.column, this.#inlineWidth());
    this.length = characterLength(text, index);
    this.width = this.length === 0 ? 0 : this.#widthAt(index, start);
    this.head = start - this.column;
    this.padding = 0;
    this.size = this.head + this.width;
    if (this.length === 0 || !layout.wraps || (layout.isSimple && this.width === 1)) return;

    const rowEnd = columnOfRow(layout, rowOfColumn(layout, start) + 1);
    const isPushed = this.width === 2 && start + 1 === rowEnd && text.charCodeAt(index) >= 0x80;
    const first = isPushed ? rowEnd : start;
    this.head = this.#afterCells(first, 1) - 1 - this.column;
    if (layout.breakAt !== "" && this.width > 2) this.#cutTab(start, rowEnd);
    const end = this.#afterCells(first, this.width);
    if (layout.breakAt !== "") this.padding = this.#paddingAfter(end);
    this.size = end + this.padding - this.column;
  }

  /** Under 'linebreak' a tab between two words ends with its row. */
  #cutTab(start: number, rowEnd: number): void {
    const next = this.index + this.length;
    const isBeforeWord = this.#breaksAt(this.index) && next < this.text.length && !this.#breaksAt(next);
    if (
      isBeforeWord && !this.#breaksAt(this.index - 1) && this.text[this.index] === "\t" && !this.layout.tabIsEscaped
    ) {
      this.width = Math.min(this.width, rowEnd - start);
    }
  }

  #widthAt(index: number, column: number): number {
    const { layout, text } = this;
    if (text.charCodeAt(index) === TAB && !layout.tabIsEscaped) return distanceToTabStop(layout.tabStops, column);
    return widthAt(text, index, layout.rules);
  }

  #inlineWidth(): number {
    let width = 0;
    for (const { column, text } of this.inlineText ?? []) {
      if (column === this.index) width += textWidth(text, this.layout.rules);
    }
    return width;
  }

  /** The screen column after `count` cells are put from `column` on, stepping over the prefix of each new row. */
  #afterCells(column: number, count: number): number {
    const { layout, prefixWidth } = this;
    if (prefixWidth === 0) return column + count;
    for (let row = rowOfColumn(layout, column); count > 0; row++) {
      if (row > 0 && column === columnOfRow(layout, row)) column += prefixWidth;
      const taken = Math.min(count, columnOfRow(layout, row + 1) - column);
      column += taken;
      count -= taken;
    }
    return column;
  }

  #breaksAt(index: number): boolean {
    return index < this.text.length && this.layout.breakAt.includes(this.text[index]);
  }

  /** The rest of the row, if a word follows that does not fit in it together with the blanks after that word. */
  #paddingAfter(end: number): number {
    const { text, layout } = this;
    let index = this.index + this.length;
    if (!this.#breaksAt(this.index) || this.#breaksAt(index)) return 0;
    const rowEnd = columnOfRow(layout, rowOfColumn(layout, end - 1) + 1);
    for (let column = end, afterWord = false; index < text.length; index += characterLength(text, index)) {
      if (this.#breaksAt(index)) afterWord = true;
      else if (afterWord) break;
      // Vim measures tabs here as if the break character took no room.
      column += this.#widthAt(index, column - this.width);
      if (column > rowEnd) return rowEnd - end;
    }
    return 0;
  }
}
