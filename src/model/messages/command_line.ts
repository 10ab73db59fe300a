/** Showing a line that is being edited. It starts on the command line and pushes the screen up as it grows. */
import { indicatorsOf } from "../viewport/indicators.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterLength, codePointAt } from "../../text/utf8.ts";
import { escapeAt, glyphWidth } from "../../text/width.ts";
import type { Glyph, StyleId } from "../../tty/grid.ts";
import { widthRules } from "../columns/rules.ts";
import type { Editor } from "../editor.ts";
import { glyphAt } from "../viewport/paint.ts";
import { catchUpScreen, screenOf, styleOf } from "../viewport/screen.ts";
import { clearCommandLine, display, scrollMessages } from "./display.ts";
import { finishScrollback } from "./pager.ts";
import { redirectionOf } from "./redirect.ts";
import { commandLineRow, isStacking, messageAreaOf } from "./state.ts";

export interface CommandLineView {
  /** `:`, `/` or the last line of a prompt, with any indent. */
  readonly prompt: Bytes;
  readonly promptGroup?: Bytes;
  readonly text: Bytes;
  /** A byte index into the text. */
  readonly cursor: number;
  /** Shown at the cursor while CTRL-V, CTRL-R or CTRL-K waits for its key. */
  readonly pending?: Bytes;
  /** Written from right to left: see 'rightleftcmd'. */
  readonly mirrored?: boolean;
}

/** Call once before drawing. `typed`: the user opened it by hand, and so sees the windows as they are now. */
export function openCommandLine(editor: Editor, typed: boolean): void {
  if (editor.batch) return;
  const area = messageAreaOf(editor);
  indicatorsOf(editor).partialCommand = "";
  // A status line may show the mode.
  const hasOwnStatusLine = editor.options.statusline !== "" ||
    editor.tab.windows.some(({ options }) => options.statusline);
  if (typed && hasOwnStatusLine && area.promptsDeferred === 0) screenOf(editor).isStale = true;
  if (typed) catchUpScreen(editor);
  // The line for an expression takes the place of the one that it is typed in.
  const isNested = area.commandLine !== undefined && !area.hasOutput;
  const goesBelow = !isNested && (isStacking(editor) || area.scrolled > 0 || editor.exMode !== undefined);
  if (area.rowIsUsed && goesBelow) display(editor, "\n");
  if (goesBelow) area.startRow = area.row;
  Object.assign(area, { needsPrompt: false, keepsOutput: false, discarding: false, mustClear: false, kept: undefined });
  area.continuesBlock = typed && area.promptsDeferred > 0 && editor.script.functionDepth === 0;
  area.commandLine = undefined;
  finishScrollback(editor);
}

/** Leaves an empty row above a command line that stands below output. */
export function pushCommandLineDown(editor: Editor): void {
  const area = messageAreaOf(editor);
  clearCommandLine(editor);
  scrollMessages(editor);
  area.row = area.startRow = editor.options.lines - 1;
}

type LineCell = readonly [glyph: Glyph, style: StyleId, width: number, offset: number];

/** Appends the cells of a text that starts `offset` cells into the line, and gives the offset after it. */
function layOut(editor: Editor, cells: LineCell[], offset: number, text: Bytes, group?: Bytes): number {
  const { grid } = screenOf(editor);
  const rules = widthRules(editor);
  const style = group ? styleOf(editor, group) : 0;
  for (let index = 0; index < text.length; index += characterLength(text, index)) {
    const escape = escapeAt(text, index, rules);
    if (escape !== undefined) {
      offset = layOut(editor, cells, offset, escape, group ?? "SpecialKey");
      continue;
    }
    const width = glyphWidth(codePointAt(text, index), rules);
    if (offset % grid.columns + width > grid.columns) offset = layOut(editor, cells, offset, ">", "NonText");
    cells.push([glyphAt(grid, text, index, characterLength(text, index)), style, width, offset]);
    offset += width;
  }
  return offset;
}

/** Gives the cursor's distance in cells from the start of the line. */
export function drawCommandLine(editor: Editor, view: CommandLineView): number {
  const { lines, columns } = editor.options;
  const cells: LineCell[] = [];
  const start = layOut(editor, cells, 0, view.prompt, view.promptGroup);
  const cursor = layOut(editor, cells, start, view.text.slice(0, view.cursor));
  const end = layOut(editor, cells, cursor, (view.pending ?? "") + view.text.slice(view.cursor));
  if (editor.batch) return cursor;

  const area = messageAreaOf(editor);
  area.continuesBlock &&= /^(?::|\s*$)/.test(view.prompt);
  if (area.continuesBlock && area.holdsCommand && view.prompt.startsWith(":")) {
    display(editor, "\n");
    area.startRow = area.row;
  }
  area.holdsCommand = false;
  area.commandLine = view;
  const rows = Math.floor(end / columns) + 1;
  let top = Math.min(area.startRow ?? commandLineRow(editor), lines - 1);
  for (; top > 0 && top + rows > lines; area.startRow = --top) scrollMessages(editor);
  clearCommandLine(editor);
  const screen = screenOf(editor);
  top -= Math.max(0, Math.min(rows - lines, Math.floor(cursor / columns)));
  const columnOf = (offset: number, width = 1) => view.mirrored ? columns - offset % columns - width : offset % columns;
  for (const [glyph, style, width, offset] of cells) {
    screen.grid.put(top + Math.floor(offset / columns), columnOf(offset, width), glyph, style, width);
  }
  Object.assign(area, { row: Math.min(top + rows, lines) - 1, column: end % columns, rowIsUsed: true });
  area.hasOutput = false;
  screen.cursor = { row: top + Math.floor(cursor / columns), column: columnOf(cursor) };
  return cursor;
}

/** An accepted line stays on the screen until output replaces it; an abandoned one is wiped. */
export function closeCommandLine(editor: Editor, accepted: boolean): void {
  if (editor.batch) return;
  const area = messageAreaOf(editor);
  area.commandLine = undefined;
  if (!accepted && editor.exMode === undefined) clearCommandLine(editor);
  area.column = redirectionOf(editor).column = 0;
  area.holdsCommand = accepted;
  area.rowIsUsed = editor.exMode !== undefined || area.continuesBlock;
  area.needsPrompt = area.hasOutput = false;
  screenOf(editor).cursor = { row: area.row, column: 0 };
}
