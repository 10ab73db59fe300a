import { terminalLineStyles } from "../model/jobs/ports.ts";
import { currentListLine } from "../model/quickfix.ts";
import { screenColumns } from "../model/columns/mod.ts";
import type { Editor } from "../model/editor.ts";
import { hasItem } from "../model/options/values.ts";
import { slot } from "../model/slot.ts";
import { screenOf, styleOf } from "../model/viewport/mod.ts";
import { WindowRows } from "../model/viewport/rows.ts";
import type { Window } from "../model/window.ts";
import type { Bytes } from "../text/bytes.ts";
import { type Cell, type Grid, SPACE, type StyleId } from "../tty/grid.ts";
import { decorateLine, highlightSyntax, LineDecorations } from "./decorations.ts";
import { matchHighlighter } from "./matches.ts";
import { type Area, areaOf } from "./selection.ts";
import { type FillCharacters, fillCharacters, type ListCharacters, listCharacters } from "./special_characters.ts";

function colorColumnsOf({ options, buffer }: Window): number[] {
  if (options.colorcolumn === "") return [];
  const { textwidth } = buffer.options;
  const items = options.colorcolumn.split(",").filter((item) => textwidth > 0 || !/^[+-]/.test(item));
  return items.map((item) => Number(item) + (/^[+-]/.test(item) ? textwidth : 0) - 1);
}

const lastGridOf = slot((_: Window): { grid?: Grid } => ({}));

/** Fresh memory for each frame would cost more than drawing on it, so a whole window's grid is used again. */
function blankGrid(editor: Editor, window: Window, rows: number): Grid {
  const screen = screenOf(editor).grid;
  const last = lastGridOf(window);
  if (rows < window.height) return screen.blank(rows, window.width);
  const { grid } = last;
  const fits = grid?.rows === rows && grid.columns === window.width && grid.styleTable === screen.styleTable &&
    grid.glyphTable === screen.glyphTable;
  if (!fits) return last.grid = screen.blank(rows, window.width);
  grid.glyphs.fill(SPACE);
  grid.styles.fill(0);
  return grid;
}

/**
 * What is the same for all the lines of one window in one frame, and the grid that they are drawn on. That lasts until
 * the next scene of the window.
 */
export class Scene {
  readonly grid: Grid;
  readonly rows: WindowRows;
  readonly list: ListCharacters;
  readonly fill: FillCharacters;
  readonly area: Area | undefined;
  readonly colorColumns: readonly number[];
  /** The cursor's screen column. */
  readonly cursorColumn: number;
  /** Where the cursor was drawn, if concealing has moved it. */
  cursor: Cell | undefined;
  /** The screen column that each cell of a line with concealed text shows, by the cell's index in the grid. */
  readonly concealedColumns: Map<number, number> = new Map();
  readonly #highlightMatches: (line: LineDecorations) => void;
  readonly window: Window;

  /** With `height`, rows below it are not drawn. */
  constructor(readonly editor: Editor, window: Window, height: number = window.height) {
    this.window = window;
    this.grid = blankGrid(editor, window, Math.min(height, window.height));
    this.rows = new WindowRows(editor, window);
    this.list = listCharacters(editor, window);
    this.fill = fillCharacters(editor, window);
    this.area = areaOf(editor, window);
    this.colorColumns = colorColumnsOf(window);
    this.cursorColumn = screenColumns(editor, window, window.cursor).cursor;
    this.#highlightMatches = matchHighlighter(editor, window);
  }

  style(group: Bytes | undefined): StyleId {
    return group ? styleOf(this.editor, group) : 0;
  }

  combine(below: StyleId, above: StyleId): StyleId {
    return this.grid.styleTable.combine(below, above);
  }

  /** Lays a style over cells that are drawn already. */
  restyle(row: number, start: number, end: number, style: StyleId): void {
    const { styles, columns } = this.grid;
    for (let cell = row * columns + Math.max(0, start); cell < row * columns + Math.min(end, columns); cell++) {
      styles[cell] = this.combine(styles[cell], style);
    }
  }

  /** Whether 'cursorline' is on for a line, with this item in 'cursorlineopt'. */
  marksCursorLine(line: number, item: "line" | "number" | "screenline"): boolean {
    const { options, cursor } = this.window;
    if (!options.cursorline || this.rows.first(cursor.line) !== line) return false;
    return hasItem(options.cursorlineopt, item) || (item !== "screenline" && hasItem(options.cursorlineopt, "both"));
  }

  /** Whether 'cursorline' shows across a line, or across the cursor's row of it. A selection hides it. */
  showsCursorLine(line: number, item: "line" | "screenline" = "line"): boolean {
    const { editor, window } = this;
    return this.marksCursorLine(line, item) && !(window === editor.window && editor.selection !== undefined);
  }

  decorate(line: number, from: number, to: number): LineDecorations {
    const decorations = new LineDecorations(
      this.window,
      line,
      this.window.buffer.line(line),
      from,
      to,
      this.grid.styleTable,
    );
    const { buftype } = this.window.buffer.options;
    const runs = buftype === "terminal" ? terminalLineStyles(this.editor, this.window, line) : undefined;
    runs?.forEach(({ end, style }, index) => decorations.paint("syntax", runs[index - 1]?.end ?? 0, end, style));
    if (to > from && runs === undefined) highlightSyntax(this.editor, decorations);
    if (buftype === "quickfix" && currentListLine(this.editor, this.window) === line) {
      decorations.lineStyle = this.style("QuickFixLine");
      decorations.coversCursorLine = true;
    }
    decorateLine(this.editor, decorations);
    if (to > from) this.#highlightMatches(decorations);
    return decorations;
  }
}
