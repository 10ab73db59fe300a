/** Puts output on the screen as a terminal would: wrapping at the edge, and scrolling everything at the bottom. */
import type { Bytes } from "../../text/bytes.ts";
import { characterLength, codePointAt } from "../../text/utf8.ts";
import { glyphWidth } from "../../text/width.ts";
import { type Glyph, SPACE, type StyleId } from "../../tty/grid.ts";
import { widthRules } from "../columns/rules.ts";
import type { Editor } from "../editor.ts";
import { glyphAt } from "../viewport/paint.ts";
import { catchUpScreen, screenOf, styleOf, willScrollScreen } from "../viewport/screen.ts";
import { partialCommandColumn } from "./margins.ts";
import { pauseForMore, rememberRow } from "./pager.ts";
import { commandLineRow, type MessageArea, messageAreaOf, silenceOf } from "./state.ts";

const GREATER_THAN = 62;

/** Makes room for one more row at the bottom. */
export function scrollMessages(editor: Editor): void {
  const area = messageAreaOf(editor);
  if (area.scrolled === 0) {
    catchUpScreen(editor);
    willScrollScreen(editor);
  }
  screenOf(editor).grid.scroll(1);
  area.scrolled++;
  if (editor.exMode === undefined) area.startRow = Math.max(0, (area.startRow ?? commandLineRow(editor)) - 1);
}

function isPaging(editor: Editor): boolean {
  if (!editor.options.more || editor.exMode !== undefined || editor.phase === "exiting") return false;
  return editor.mode !== "hitEnter" && editor.mode !== "more" && silenceOf(editor).unpaged === 0;
}

function nextRow(editor: Editor, area: MessageArea): void {
  rememberRow(editor, area.row);
  area.column = 0;
  if (area.row < editor.options.lines - 1) return void area.row++;
  scrollMessages(editor);
  area.needsPrompt = true;
  if (area.rowsUntilMore > 0) area.rowsUntilMore--;
  if (area.rowsUntilMore === 0 && isPaging(editor)) pauseForMore(editor);
}

function putGlyph(editor: Editor, area: MessageArea, glyph: Glyph, style: StyleId, width = 1): void {
  const { columns } = editor.options;
  if (width > 1 && area.column === columns - 1) putGlyph(editor, area, GREATER_THAN, styleOf(editor, "NonText"));
  screenOf(editor).grid.put(area.row, area.column, glyph, style, width);
  area.rowIsUsed = true;
  area.column += width;
  if (area.column >= columns) nextRow(editor, area);
}

/** The text is printable, but for line feeds, returns and tabs. */
export function display(editor: Editor, text: Bytes, group?: Bytes): void {
  const area = messageAreaOf(editor);
  const rules = widthRules(editor);
  const style = group ? styleOf(editor, group) : 0;
  area.row = Math.min(area.row, editor.options.lines - 1);
  if (area.scrolled > 0 && text !== "\r") area.needsPrompt = true;
  if (area.holdsCommand && text[0] !== "\n") clearBelow(editor);
  area.holdsCommand = false;
  if (!area.hasOutput) area.rowsUntilMore = editor.options.lines - editor.options.cmdheight;
  area.hasOutput = true;
  area.shownMode = "";
  for (let index = 0; index < text.length && !area.discarding;) {
    const length = characterLength(text, index);
    if (text[index] === "\n") {
      area.rowIsUsed = false;
      nextRow(editor, area);
    } else if (text[index] === "\r") {
      area.column = 0;
    } else if (text[index] === "\t") {
      do putGlyph(editor, area, SPACE, style); while (area.column % 8 !== 0);
    } else {
      const glyph = glyphAt(screenOf(editor).grid, text, index, length);
      putGlyph(editor, area, glyph, style, glyphWidth(codePointAt(text, index), rules));
    }
    index += length;
  }
  if (area.row === editor.options.lines - 1 && area.column >= partialCommandColumn(editor)) area.needsPrompt = true;
  screenOf(editor).cursor = { row: area.row, column: area.column };
}

/** For a script that waits for a key after a prompt of its own. */
export function showCursorInMessages(editor: Editor): void {
  const { row, column } = messageAreaOf(editor);
  catchUpScreen(editor);
  screenOf(editor).cursor = { row, column };
}

/** Blanks the screen from where the next output would go. */
export function clearBelow(editor: Editor): void {
  const { row, column } = messageAreaOf(editor);
  const { grid } = screenOf(editor);
  grid.fill(row, column, grid.columns);
  grid.clearRows(row + 1);
}

/** Blanks the command line and starts the next output at its top. */
export function clearCommandLine(editor: Editor): void {
  const area = messageAreaOf(editor);
  area.row = Math.min(area.startRow ?? commandLineRow(editor), editor.options.lines - 1);
  area.column = 0;
  area.shownMode = "";
  clearBelow(editor);
}
