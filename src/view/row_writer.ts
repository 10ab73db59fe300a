/** Takes the cells of one line in order of their screen columns, and finds each its place in the window. */
import { columnOfRow } from "../model/columns/layout.ts";
import type { LineWalker } from "../model/columns/walker.ts";
import { paintText } from "../model/viewport/paint.ts";
import { type Glyph, SPACE, type StyleId, WIDE_TAIL } from "../tty/grid.ts";
import type { LineDecorations } from "./decorations.ts";
import { drawGutter } from "./gutter.ts";
import type { Scene } from "./scene.ts";

const LESS_THAN = 60;
const GREATER_THAN = 62;

export class RowWriter {
  /** The screen column of the next cell. */
  column: number;
  /** Where in the window that cell goes. Concealed cells take no room, so this can lag behind `column`. */
  row: number;
  x = 0;
  /** The cells before this screen column are scrolled out of sight. */
  readonly firstColumn: number;
  /** The row of the line that is being filled, and the screen column at which it ends. */
  #lineRow: number;
  #rowEnd: number;

  /** `top` is the window row for row `skippedRows` of the line. */
  constructor(
    readonly scene: Scene,
    readonly walker: LineWalker,
    readonly decorations: LineDecorations,
    top: number,
    skippedRows: number,
  ) {
    const { layout } = walker;
    this.row = top;
    this.#lineRow = skippedRows;
    this.firstColumn = layout.wraps ? columnOfRow(layout, skippedRows) : scene.window.leftColumn;
    this.#rowEnd = layout.wraps ? columnOfRow(layout, skippedRows + 1) : this.firstColumn + layout.firstWidth;
    if (!layout.wraps && decorations.concealed !== undefined) this.#rowEnd = Infinity;
    this.column = walker.column;
    this.x = drawGutter(scene, top, skippedRows === 0 ? "first" : "later", decorations);
  }

  get isFull(): boolean {
    const { height, width } = this.scene.window;
    return this.walker.layout.wraps ? this.row >= height : this.x >= width;
  }

  get isAtRowEnd(): boolean {
    return this.column >= this.#rowEnd;
  }

  /** How many cells from the next one on are in sight in its row. */
  get room(): number {
    const { grid } = this.scene;
    if (this.column < this.firstColumn || this.row >= grid.rows) return 0;
    return Math.min(this.#rowEnd - this.column, grid.columns - this.x);
  }

  /** Whether the row being filled holds a screen column. */
  holds(column: number): boolean {
    return !this.walker.layout.wraps ||
      (column >= columnOfRow(this.walker.layout, this.#lineRow) && column < this.#rowEnd);
  }

  /** Moves on to the next row if this one is used up, and steps over what a later row starts with. */
  prepare(): void {
    const { layout, prefixWidth } = this.walker;
    if (!layout.wraps) return;
    if (this.column >= this.#rowEnd) {
      this.#rowEnd = columnOfRow(layout, ++this.#lineRow + 1);
      this.x = drawGutter(this.scene, ++this.row, "later", this.decorations);
    }
    if (prefixWidth === 0 || this.column === 0 || this.column < layout.firstWidth) return;
    if ((this.column - layout.firstWidth) % layout.laterWidth !== 0) return;
    if (this.column >= this.firstColumn) this.#drawPrefix();
    this.column += prefixWidth;
  }

  /** In diff mode the indent of a later row looks like the text that follows it. */
  #markIndent(): void {
    const { scene, decorations, walker } = this;
    if (!scene.window.options.diff) return;
    const style = decorations.layers.diff?.[walker.index - decorations.from] || decorations.lineStyle;
    const start = this.x + (walker.layout.breakIndent?.sbr ? walker.layout.showBreakWidth : 0);
    scene.restyle(this.row, start, start + walker.breakIndent, style);
  }

  #drawPrefix(): void {
    const { scene, walker: { layout, breakIndent, prefixWidth } } = this;
    const lineStyle = scene.showsCursorLine(this.decorations.line) ? scene.style("CursorLine") : 0;
    const start = this.x + (layout.breakIndent?.sbr ? 0 : breakIndent);
    const style = scene.combine(scene.style("NonText"), lineStyle);
    this.#markIndent();
    this.x += prefixWidth;
    paintText(scene.grid, layout.rules, this.row, start, layout.showBreak, style, this.x);
    for (const column of scene.colorColumns) {
      const offset = column - this.column;
      if (offset < 0 || offset >= prefixWidth) continue;
      scene.restyle(
        this.row,
        this.x - prefixWidth + offset,
        this.x - prefixWidth + offset + 1,
        scene.style("ColorColumn"),
      );
    }
  }

  /** Call {@link prepare} first. A wide character that is cut by an edge shows as `<` or `>`. */
  put(glyph: Glyph, style: StyleId, width = 1): void {
    const { grid } = this.scene;
    const { column } = this;
    if (width > 1 && (column + 1 === this.#rowEnd || this.x + 1 === grid.columns) && column >= this.firstColumn) {
      this.put(GREATER_THAN, this.scene.style("NonText"));
      if (!this.walker.layout.wraps) return;
      this.prepare();
      if (this.x + 1 < grid.columns) this.put(glyph, style, width);
      return;
    }
    this.column += width;
    if (this.column <= this.firstColumn || this.row >= grid.rows || this.x >= grid.columns) return;
    const cell = this.row * grid.columns + this.x++;
    if (this.decorations.concealed !== undefined) this.scene.concealedColumns.set(cell, column);
    const isCut = column < this.firstColumn;
    grid.glyphs[cell] = isCut ? LESS_THAN : glyph;
    grid.styles[cell] = isCut ? this.scene.style("NonText") : style;
    if (width < 2 || isCut) return;
    grid.glyphs[cell + 1] = WIDE_TAIL;
    grid.styles[cell + 1] = style;
    this.x++;
  }

  /** How many cells concealing has saved in this row. */
  get lag(): number {
    const { layout } = this.walker;
    const end = layout.wraps ? this.#rowEnd : this.firstColumn + layout.firstWidth;
    return Math.max(0, this.scene.grid.columns - (end - this.column) - this.x);
  }

  /** Passes over screen columns without drawing them. */
  skipTo(column: number): void {
    for (this.prepare(); this.column < column; this.column < column && this.prepare()) this.column++;
  }

  /** Fills the rest of the row with blanks in the style that each screen column gets. */
  finishRow(styleAt: (column: number) => StyleId): void {
    const { grid } = this.scene;
    if (this.row >= grid.rows) return;
    const { wraps, laterWidth } = this.walker.layout;
    const end = wraps ? this.#rowEnd : this.firstColumn + Math.min(laterWidth, this.walker.layout.firstWidth);
    for (; this.x < grid.columns; this.x++) grid.put(this.row, this.x, SPACE, styleAt(end - grid.columns + this.x));
  }
}
