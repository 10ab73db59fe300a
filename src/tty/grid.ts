/** A screenful of cells in typed arrays, and the tables that give their numbers a meaning. */
import type { Bytes } from "../text/bytes.ts";
import { codePointAt, encodeCodePoint } from "../text/utf8.ts";

/** {@link DEFAULT_COLOR}, a palette index from 0 to 255, or {@link RGB} plus 0xrrggbb. */
export type Color = number;
export const DEFAULT_COLOR = -1;
export const RGB = 0x1000000;

/** The bits of {@link Style.attributes}. */
export const ATTRIBUTES = {
  bold: 1,
  italic: 2,
  underline: 4,
  undercurl: 8,
  underdouble: 16,
  underdotted: 32,
  underdashed: 64,
  reverse: 128,
  standout: 256,
  strikethrough: 512,
  /** Never shown: this style's attributes replace those below it rather than adding to them. */
  nocombine: 1024,
} as const;

export interface Style {
  readonly attributes: number;
  readonly foreground: Color;
  readonly background: Color;
  readonly underlineColor: Color;
}

export const PLAIN_STYLE: Style = {
  attributes: 0,
  foreground: DEFAULT_COLOR,
  background: DEFAULT_COLOR,
  underlineColor: DEFAULT_COLOR,
};

/** An index into a {@link StyleTable}. Equal styles have equal ids, and 0 is {@link PLAIN_STYLE}. */
export type StyleId = number;

export class StyleTable {
  readonly #styles: Style[] = [];
  readonly #ids = new Map<string, StyleId>();
  readonly #combined: Map<StyleId, StyleId>[] = [];

  constructor() {
    this.intern(PLAIN_STYLE);
  }

  get(id: StyleId): Style {
    return this.#styles[id];
  }

  intern(style: Style): StyleId {
    const key = `${style.attributes},${style.foreground},${style.background},${style.underlineColor}`;
    let id = this.#ids.get(key);
    if (id === undefined) this.#ids.set(key, id = this.#styles.push(style) - 1);
    return id;
  }

  /** `above` laid over `below`: its colours win where it has any, and the attributes add up. */
  combine(below: StyleId, above: StyleId): StyleId {
    if (below === 0 || above === 0 || below === above) return below || above;
    const known = this.#combined[below] ??= new Map();
    let id = known.get(above);
    if (id === undefined) known.set(above, id = this.intern(layered(this.get(below), this.get(above))));
    return id;
  }
}

function layered(below: Style, above: Style): Style {
  const pick = (top: Color, bottom: Color) => top === DEFAULT_COLOR ? bottom : top;
  return {
    attributes: above.attributes & ATTRIBUTES.nocombine ? above.attributes : above.attributes | below.attributes,
    foreground: pick(above.foreground, below.foreground),
    background: pick(above.background, below.background),
    underlineColor: pick(above.underlineColor, below.underlineColor),
  };
}

/** A code point, {@link WIDE_TAIL}, or the number that a {@link GlyphTable} gave a character with combining marks. */
export type Glyph = number;
/** The right half of a double-width character. */
export const WIDE_TAIL = 0;
export const SPACE = 32;
const FIRST_CLUSTER = 0x200000;

class GlyphTable {
  readonly #clusters: Bytes[] = [];
  readonly #glyphs = new Map<Bytes, Glyph>();

  intern(character: Bytes): Glyph {
    const code = codePointAt(character, 0);
    if (code < FIRST_CLUSTER && encodeCodePoint(code).length >= character.length) return code;
    let glyph = this.#glyphs.get(character);
    if (glyph === undefined) this.#glyphs.set(character, glyph = FIRST_CLUSTER + this.#clusters.push(character) - 1);
    return glyph;
  }

  /** In UTF-8; empty for {@link WIDE_TAIL}. */
  text(glyph: Glyph): Bytes {
    if (glyph === WIDE_TAIL) return "";
    return glyph < FIRST_CLUSTER ? encodeCodePoint(glyph) : this.#clusters[glyph - FIRST_CLUSTER];
  }
}

/** A cell on the screen, counted from 0. */
export interface Cell {
  readonly row: number;
  readonly column: number;
}

/**
 * Cell `row * columns + column` shows `glyphs[cell]` in `styles[cell]`. The methods clip to the grid, and never leave
 * half of a wide character behind. Grids that share their tables can be compared number by number.
 */
export class Grid {
  readonly glyphs: Uint32Array;
  readonly styles: Uint32Array;
  /** The Normal group: what a cell shows where its own style has no colour. */
  baseStyle: StyleId = 0;

  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly styleTable: StyleTable = new StyleTable(),
    readonly glyphTable: GlyphTable = new GlyphTable(),
  ) {
    this.glyphs = new Uint32Array(rows * columns).fill(SPACE);
    this.styles = new Uint32Array(rows * columns);
  }

  /** A blank grid with the same tables. */
  blank(rows: number = this.rows, columns: number = this.columns): Grid {
    return new Grid(rows, columns, this.styleTable, this.glyphTable);
  }

  /** Takes over the cells of a grid of the same size. */
  copyFrom(other: Grid): void {
    this.glyphs.set(other.glyphs);
    this.styles.set(other.styles);
    this.baseStyle = other.baseStyle;
  }

  contains(row: number, column: number): boolean {
    return row >= 0 && row < this.rows && column >= 0 && column < this.columns;
  }

  put(row: number, column: number, glyph: Glyph, style: StyleId, width = 1): void {
    if (!this.contains(row, column)) return;
    if (column + width > this.columns) return this.put(row, column, SPACE, style);
    const cell = row * this.columns + column;
    this.#separate(cell, cell + width);
    this.glyphs[cell] = glyph;
    this.styles[cell] = style;
    if (width < 2) return;
    this.glyphs[cell + 1] = WIDE_TAIL;
    this.styles[cell + 1] = style;
  }

  /** Fills the columns from `start` up to `end` with a single-width glyph. */
  fill(row: number, start: number, end: number, glyph: Glyph = SPACE, style: StyleId = 0): void {
    const from = row * this.columns + Math.max(start, 0);
    const to = row * this.columns + Math.min(end, this.columns);
    if (row < 0 || row >= this.rows || from >= to) return;
    this.#separate(from, to);
    this.glyphs.fill(glyph, from, to);
    this.styles.fill(style, from, to);
  }

  clearRows(start = 0, end: number = this.rows): void {
    this.glyphs.fill(SPACE, Math.max(start, 0) * this.columns, end * this.columns);
    this.styles.fill(0, Math.max(start, 0) * this.columns, end * this.columns);
  }

  /** Moves everything up by `count` rows, or down if it is negative. */
  scroll(count: number): void {
    const cells = Math.min(Math.abs(count), this.rows) * this.columns;
    const [target, source] = count > 0 ? [0, cells] : [cells, 0];
    this.glyphs.copyWithin(target, source);
    this.styles.copyWithin(target, source);
    if (count > 0) this.clearRows(this.rows - count);
    else this.clearRows(0, -count);
  }

  /** Copies the first `width` cells of a row of `source`, which has the same tables, to `column` of `row`. */
  blit(row: number, column: number, source: Grid, sourceRow: number, width: number = source.columns): void {
    width = Math.min(width, this.columns - column);
    if (!this.contains(row, column) || width <= 0) return;
    const to = row * this.columns + column;
    const from = sourceRow * source.columns;
    this.#separate(to, to + width);
    this.glyphs.set(source.glyphs.subarray(from, from + width), to);
    this.styles.set(source.styles.subarray(from, from + width), to);
    if (source.glyphs[from + width] === WIDE_TAIL) this.glyphs[to + width - 1] = SPACE;
  }

  textAt(row: number, column: number): Bytes {
    return this.glyphTable.text(this.glyphs[row * this.columns + column]);
  }

  rowText(row: number): Bytes {
    let text = "";
    for (let column = 0; column < this.columns; column++) text += this.textAt(row, column);
    return text;
  }

  /** Blanks the halves of wide characters that overwriting the cells from `from` up to `to` would orphan. */
  #separate(from: number, to: number): void {
    if (this.glyphs[from] === WIDE_TAIL) this.glyphs[from - 1] = SPACE;
    if (this.glyphs[to] === WIDE_TAIL) this.glyphs[to] = SPACE;
  }
}
