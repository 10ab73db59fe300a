/**
 * Draws one buffer line. A walker says where each character falls, decorations say how it looks, this file says which
 * cells stand for it, and a row writer puts them in the window. Only the part in sight is ever visited.
 */
import { columnOfRow } from "../model/columns/layout.ts";
import { seekInLine } from "../model/columns/mod.ts";
import type { LineWalker } from "../model/columns/walker.ts";
import { virtualRowsOf } from "../model/columns/ports.ts";
import type { Editor } from "../model/editor.ts";
import type { Span } from "../model/messages/state.ts";
import { indicatorsOf } from "../model/viewport/mod.ts";
import { glyphAt, paintText } from "../model/viewport/paint.ts";
import { isBlank, isDigit } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { characterLength, codePointAt } from "../text/utf8.ts";
import { escapeAt, printableText, widthAt } from "../text/width.ts";
import { type Glyph, SPACE, type StyleId, WIDE_TAIL } from "../tty/grid.ts";
import type { Concealment, LineDecorations } from "./decorations.ts";
import { withLeftover } from "./leftover.ts";
import { RowWriter } from "./row_writer.ts";
import type { Scene } from "./scene.ts";
import { areaInLine } from "./selection.ts";
import { drawVirtualRows } from "./virtual_text.ts";

/** How far past the right edge concealing may pull text into sight. */
const CONCEAL_REACH = 4096;

/**
 * As 'concealcursor' names it. The command line counts only while 'incsearch' shows a match: else Vim draws nothing
 * anew.
 */
function concealingMode(editor: Editor): string {
  if (editor.selection) return "v";
  if (editor.mode === "commandLine" && indicatorsOf(editor).currentMatch !== undefined) return "c";
  return /insert|eplace/.test(editor.mode) ? "i" : "n";
}

class LinePainter {
  readonly #writer: RowWriter;
  readonly #area: ReturnType<typeof areaInLine>;
  /** The cursor's cell is left out of the selection. */
  readonly #unselectedColumn: number;
  readonly #marksLine: boolean;
  readonly #marksRow: boolean;
  readonly #marksColumns: boolean;
  readonly #conceals: boolean;
  #lastConcealment: Concealment | undefined;
  #blanks: { leadEnd: number; trailStart: number } | undefined;
  #spacesInRun = 0;

  constructor(
    readonly scene: Scene,
    readonly walker: LineWalker,
    readonly looks: LineDecorations,
    top: number,
    skipped: number,
  ) {
    const { editor, window } = scene;
    const { line } = looks;
    const hasCursor = window === editor.window && line === window.cursor.line;

    this.#writer = new RowWriter(scene, walker, looks, top, skipped);
    this.#area = areaInLine(editor, scene.area, line);
    this.#unselectedColumn = hasCursor && scene.area?.kind !== "match" ? scene.cursorColumn : -1;
    this.#marksLine = scene.showsCursorLine(line);
    this.#marksRow = scene.showsCursorLine(line, "screenline");
    this.#marksColumns = window.options.cursorcolumn || scene.colorColumns.length > 0;
    const isRevealed = (hasCursor || (this.#area !== undefined && editor.selection !== undefined)) &&
      !window.options.concealcursor.includes(concealingMode(editor));
    this.#conceals = looks.concealed !== undefined && !isRevealed;
  }

  /** Gives the row after the last one used. */
  paint(): number {
    const { scene, walker, looks } = this;
    const writer = this.#writer;

    const cursorIndex = looks.line === scene.window.cursor.line && this.#conceals ? scene.window.cursor.column : -1;
    const isPlain = this.#isPlain();
    for (; !writer.isFull && walker.index < looks.to; walker.next()) {
      if (isPlain) this.#paintPlainRun();
      if (walker.inlineText !== undefined) this.#paintInlineText();
      if (walker.index === cursorIndex && !writer.isAtRowEnd) {
        const inside = Math.max(0, scene.cursorColumn - writer.column);
        scene.cursor = { row: writer.row, column: writer.x + inside + (inside > 0 ? writer.lag : 0) };
      }
      if (walker.atEnd) break;
      if (!this.#conceals || !this.#paintConcealed()) this.#paintCharacter();
      if (writer.column < walker.column + walker.size) this.#paintPadding();
    }
    const continues = !walker.atEnd || writer.column < walker.column;
    if (!continues) this.#paintEnd();
    else if (!walker.layout.wraps && writer.column > writer.firstColumn) this.#markCut();
    if (!continues && writer.column > writer.firstColumn + walker.layout.firstWidth && !walker.layout.wraps) {
      this.#markCut();
    }
    return writer.row + 1;
  }

  /** Whether printable ASCII shows as itself, in the style of its syntax over that of the line. */
  #isPlain(): boolean {
    const { scene, walker, looks: { layers, concealed } } = this;
    return this.#area === undefined && !this.#marksRow && !this.#marksColumns && concealed === undefined &&
      (layers.match ?? layers.diff ?? layers.override) === undefined && walker.layout.isSimple &&
      walker.inlineText === undefined && !scene.window.options.list;
  }

  /** Takes the walker over printable ASCII in one go. It stops short of the last cell of the row. */
  #paintPlainRun(): void {
    const { scene, scene: { grid }, walker, walker: { text, index: start }, looks } = this;
    const writer = this.#writer;
    if (writer.column !== walker.column) return;
    const limit = Math.min(start + writer.room, looks.to, text.length + 1) - 1;
    const { syntax } = looks.layers;
    const lineStyle = this.#lineStyle();
    let index = start;
    for (let cell = writer.row * grid.columns + writer.x; index < limit; index++, cell++) {
      const byte = text.charCodeAt(index);
      // What follows may be a combining mark.
      if (byte < SPACE || byte >= 0x7f || (index + 1 < text.length && text.charCodeAt(index + 1) >= 0x80)) break;
      const style = syntax === undefined ? 0 : syntax[index - looks.from];
      grid.glyphs[cell] = byte;
      grid.styles[cell] = lineStyle === 0 ? style : scene.combine(style, lineStyle);
    }
    if (index === start) return;
    writer.x += index - start;
    walker.moveTo(index, writer.column += index - start);
  }

  #markCut(): void {
    const { grid, list, window } = this.scene;
    if (!window.options.list || !list.extends || !this.#writer.isFull) return;
    grid.put(this.#writer.row, grid.columns - 1, list.extends[0], this.scene.style("NonText"));
  }

  #isSelected(column: number, width: number): boolean {
    const area = this.#area;
    return area !== undefined && column + width > area.start && column < area.end && column !== this.#unselectedColumn;
  }

  #lineStyle(): StyleId {
    const { scene, looks } = this;
    const isMarked = this.#marksLine || (this.#marksRow && this.#writer.holds(scene.cursorColumn));
    return isMarked ? looks.withCursorLine(scene.style("CursorLine")) : looks.lineStyle;
  }

  /** For the cells after the text. In Vim 'wincolor' keeps 'cursorline' there during a selection. */
  #restStyle(): StyleId {
    const { scene, looks } = this;
    const keepsMark = scene.window.options.wincolor !== "" && scene.marksCursorLine(looks.line, "line");
    return keepsMark ? looks.withCursorLine(scene.style("CursorLine")) : this.#lineStyle();
  }

  #withColumnMarks(style: StyleId, column: number): StyleId {
    const { scene } = this;
    if (!this.#marksColumns) return style;
    const { options, cursor } = scene.window;
    if (options.cursorcolumn && column === scene.cursorColumn && this.looks.line !== cursor.line) {
      return scene.combine(style, scene.style("CursorColumn"));
    }
    return scene.colorColumns.includes(column) ? scene.combine(style, scene.style("ColorColumn")) : style;
  }

  /**
   * `special` is the style of a stand-in, such as `^X`. It replaces the syntax, but yields to matches and the
   * selection.
   */
  #styleAt(column: number, width: number, special: StyleId | undefined, isPadding: boolean): StyleId {
    const { scene, looks: { layers, from } } = this;
    const offset = this.walker.index - from;
    const syntax = isPadding ? 0 : layers.syntax?.[offset] ?? 0;
    const match = isPadding ? 0 : layers.match?.[offset] ?? 0;
    const line = scene.combine(this.#lineStyle(), layers.diff?.[offset] ?? 0);
    if (this.#isSelected(column, width)) {
      const below = scene.area!.kind === "match" ? syntax : scene.combine(syntax, match);
      return scene.combine(below, scene.combine(line, scene.area!.style));
    }
    if (match !== 0) return scene.combine(syntax, scene.combine(line, match));
    const style = scene.combine(special ?? syntax, line);
    return this.#area === undefined
      ? this.#withColumnMarks(style, column - (this.#conceals ? this.#writer.lag : 0))
      : style;
  }

  #put(glyph: Glyph, special?: StyleId, width = 1, isPadding = false): void {
    const writer = this.#writer;
    writer.prepare();
    const style = this.#styleAt(writer.column, width, special, isPadding);
    const override = this.looks.layers.override?.[this.walker.index - this.looks.from];
    writer.put(glyph, override ? this.scene.combine(style, override) : style, width);
  }

  #putText(text: Bytes, style: StyleId): void {
    const { rules } = this.walker.layout;
    for (let index = 0; index < text.length && !this.#writer.isFull; index += characterLength(text, index)) {
      this.#put(
        glyphAt(this.scene.grid, text, index, characterLength(text, index)),
        style,
        widthAt(text, index, rules),
      );
    }
  }

  /** Matches do not show in virtual text. False if the window ends before the text does. */
  #putVirtual(span: Span, overrides: boolean, isInline: boolean): boolean {
    const { scene, walker: { layout: { rules } } } = this;
    const writer = this.#writer;
    const text = printableText(span.text, rules);
    const own = scene.style(span.group);
    for (let index = 0; index < text.length; index += characterLength(text, index)) {
      if (writer.isFull) return false;
      writer.prepare();
      const line = this.#lineStyle();
      const under = isInline && this.#isSelected(writer.column, 1) ? scene.combine(line, scene.area!.style) : line;
      const glyph = glyphAt(scene.grid, text, index, characterLength(text, index));
      writer.put(glyph, overrides ? scene.combine(under, own) : scene.combine(own, under), widthAt(text, index, rules));
    }
    return true;
  }

  #paintInlineText(): void {
    for (const inline of this.walker.inlineText!) {
      if (inline.column === this.walker.index) this.#putVirtual(inline, inline.overrides, true);
    }
  }

  /** False if the character shows as usual. Wrapping goes on as if nothing were concealed. */
  #paintConcealed(): boolean {
    const { scene, walker, looks } = this;
    const concealment = looks.concealed![walker.index - looks.from];
    const isFirst = concealment !== this.#lastConcealment;
    this.#lastConcealment = concealment;
    if (concealment === undefined) return false;
    const { conceallevel } = scene.window.options;
    const writer = this.#writer;
    if (isFirst && conceallevel < 3 && (conceallevel === 1 || concealment.replacement)) {
      writer.prepare();
      const glyph = concealment.replacement
        ? codePointAt(concealment.replacement, 0)
        : scene.list.conceal?.[0] ?? SPACE;
      writer.put(
        glyph,
        this.#withColumnMarks(scene.style("Conceal"), writer.column - writer.lag),
        concealment.replacement ? widthAt(concealment.replacement, 0, walker.layout.rules) : 1,
      );
    }
    if (writer.column < walker.column + walker.size) writer.skipTo(walker.column + walker.size);
    return true;
  }

  #paintCharacter(): void {
    const { scene, walker } = this;
    const { text, index, length, layout } = walker;
    const byte = text.charCodeAt(index);
    if (byte > SPACE && byte < 0x7f && length === 1) return this.#put(byte);
    if (byte === 9 && !layout.tabIsEscaped) return this.#paintTab();
    const listed = scene.window.options.list ? this.#listCharacter() : undefined;
    if (listed !== undefined) return this.#put(listed, scene.style("SpecialKey"));
    // Where a return ends the lines of the file, one in the text stands for a line feed.
    const isLineFeed = byte === 13 && scene.window.buffer.options.fileformat === "mac";
    const escape = isLineFeed ? (layout.rules.hexadecimal ? "<0a>" : "^J") : escapeAt(text, index, layout.rules);
    if (escape !== undefined) return this.#putText(escape, scene.style("SpecialKey"));
    this.#put(glyphAt(scene.grid, text, index, length, scene.editor.options.maxcombine), undefined, walker.width);
  }

  #paintTab(): void {
    const { scene } = this;
    // A tab makes up for concealed text, so that what follows it stays aligned.
    this.#writer.prepare();
    const lag = this.#conceals ? this.#writer.lag : 0;
    const width = this.walker.width + lag;
    this.#writer.column -= lag;
    const tab = scene.window.options.list ? scene.list.tab : undefined;
    for (let cell = 0; cell < width && !this.#writer.isFull; cell++) {
      if (tab === undefined) this.#put(SPACE);
      else this.#put(cell === width - 1 && tab.length > 2 ? tab[2] : tab[Math.min(cell, 1)], scene.style("SpecialKey"));
    }
  }

  /** What 'linebreak' adds after a character. In Vim a tab that 'list' shows goes on through it, if of one cell. */
  #paintPadding(): void {
    const { scene, walker } = this;
    const tab = scene.window.options.list && walker.text[walker.index] === "\t" && walker.width === 1
      ? scene.list.tab
      : undefined;
    while (this.#writer.column < walker.column + walker.size && !this.#writer.isFull) {
      this.#put(tab?.[1] ?? SPACE, tab && scene.style("SpecialKey"), 1, true);
    }
  }

  #findBlanks(): { leadEnd: number; trailStart: number } {
    const { text } = this.walker;
    let leadEnd = 0;
    let trailStart = text.length;
    while (isBlank(text[leadEnd])) leadEnd++;
    while (trailStart > 0 && isBlank(text[trailStart - 1])) trailStart--;
    return { leadEnd: leadEnd === text.length ? 0 : leadEnd, trailStart };
  }

  /** What 'listchars' shows for the space or no-break space at the walker. */
  #listCharacter(): Glyph | undefined {
    const { scene: { list }, walker: { text, index, length } } = this;
    const character = text.slice(index, index + length);
    if (character === "\xc2\xa0" || character === "\xe2\x80\xaf") return list.nbsp?.[0];
    if (character !== " ") return undefined;
    const { leadEnd, trailStart } = this.#blanks ??= this.#findBlanks();
    if (text[index - 1] !== " ") this.#spacesInRun = 0;
    const isInRun = text[index - 1] === " " || text[index + 1] === " ";
    const cycle = (codes?: readonly number[]) => isInRun ? codes?.[this.#spacesInRun++ % codes.length] : undefined;
    if (index >= trailStart && list.trail) return list.trail[0];
    return (index < leadEnd ? cycle(list.leadmultispace) ?? list.lead?.[0] : undefined) ?? cycle(list.multispace) ??
      list.space?.[0];
  }

  #paintAfter(showsEnd: boolean): void {
    const writer = this.#writer;
    const start = this.walker.column + this.walker.size + Number(showsEnd);
    // The text starts where the line ends, be that out of sight or under the cell that shows a selected line break.
    writer.x -= Math.max(0, writer.column - Math.max(start, writer.firstColumn));
    writer.column = start;
    if (!this.looks.after.every((span) => this.#putVirtual(span, true, false))) this.#markCut();
  }

  #paintEnd(): void {
    const { scene, walker, looks } = this;
    const writer = this.#writer;
    const isInSight = writer.column >= writer.firstColumn;
    if (!walker.layout.wraps) writer.column = Math.max(writer.column, writer.firstColumn);
    const eol = scene.window.options.list ? scene.list.eol?.[0] : undefined;
    const isBlock = scene.area?.kind === "block";
    const match = isInSight ? looks.layers.match?.[walker.index - looks.from] ?? 0 : 0;
    const isMatched = match !== 0;
    const isCorner = looks.line === scene.area?.first || looks.line === scene.area?.last;
    const isSelected = this.#isSelected(writer.column, 1) && (!scene.window.options.list || walker.text === "") &&
      (!isBlock || (isCorner && writer.column === this.#area!.start));
    if (eol !== undefined) this.#put(eol, scene.style("NonText"));
    else if ((isMatched || (isSelected && looks.below.length === 0)) && !writer.isAtRowEnd) this.#put(SPACE, 0);
    else if (isMatched && writer.row < scene.grid.rows) scene.restyle(writer.row, writer.x - 1, writer.x, match);
    if (looks.after.length > 0) this.#paintAfter(eol !== undefined);
    const lineStyle = this.#restStyle();
    const isVirtual = this.#area?.isVirtual;
    if (lineStyle === 0 && !isVirtual && (!this.#marksColumns || scene.window.options.rightleft)) return;
    writer.finishRow((column) =>
      isVirtual && this.#isSelected(column, 1) && (this.#area!.end < Infinity || column === this.#area!.start)
        ? scene.area!.style
        : this.#withColumnMarks(lineStyle, column)
    );
  }
}

/** Says that the start of the line is out of sight. */
function markHiddenStart(scene: Scene, row: number): void {
  const { window, grid, list, rows: { layout } } = scene;
  const gutter = window.width - (layout.wraps ? layout.laterWidth : layout.firstWidth);
  if (window.options.list && list.precedes) {
    const cutsWide = grid.glyphs[row * grid.columns + gutter + 1] === WIDE_TAIL;
    grid.put(row, gutter, list.precedes[0], scene.style("NonText"));
    if (cutsWide) paintText(grid, layout.rules, row, gutter + 1, "<", scene.style("NonText"));
    return;
  }
  if (!layout.wraps || layout.showBreak !== "") return;
  let column = 0;
  // With both kinds of number, the line's own stays in sight.
  if (window.options.number && window.options.relativenumber) {
    while (column < gutter && isDigit(grid.glyphTable.text(grid.glyphs[row * grid.columns + column]))) column++;
  }
  paintText(grid, layout.rules, row, column, "<<<", scene.style("NonText"));
}

/** Draws a line from its row `skipped` on, and gives the window row after it, which may be past the last. */
export function drawLine(scene: Scene, line: number, row: number, skippedRows: number): number {
  const { editor, window, rows: { layout } } = scene;
  const virtual = virtualRowsOf(editor, window, line);
  const skipped = Math.max(0, skippedRows - (virtual?.above ?? 0));
  const firstColumn = layout.wraps ? columnOfRow(layout, skipped) : window.leftColumn;
  const reach = window.options.conceallevel > 0 ? CONCEAL_REACH : 0;
  const endColumn = layout.wraps
    ? columnOfRow(layout, skipped + window.height - row)
    : firstColumn + layout.firstWidth + reach;
  const walker = withLeftover(
    scene,
    line,
    seekInLine(editor, window, line, Infinity, firstColumn === 0 ? -1 : firstColumn),
  );
  const last = walker.text.length < 256
    ? walker.text.length
    : seekInLine(editor, window, line, Infinity, endColumn).index;
  const looks = scene.decorate(line, walker.index, last + 1);
  // In Vim the mark is lost with the first cells of a tab that is partly in sight.
  const isCut = !layout.wraps && !walker.atEnd && walker.column < firstColumn;
  const hasHiddenStart = virtual && layout.wraps
    ? skippedRows > 0
    : firstColumn > 0 && (walker.text !== "" || scene.list.eol !== undefined) && !isCut;
  const top = drawVirtualRows(scene, looks, "above", skippedRows, row);
  const skippedBelow = virtual?.below ? skipped - scene.rows.textRows(line, skipped + 1) : -1;
  const isInSight = skippedBelow < 0 && top < window.height;
  const next = isInSight ? new LinePainter(scene, walker, looks, top, skipped).paint() : top;
  const end = drawVirtualRows(scene, looks, "below", Math.max(0, skippedBelow), next);
  if (hasHiddenStart) markHiddenStart(scene, layout.wraps ? row : top);
  return end;
}
