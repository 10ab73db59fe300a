/** Between bytes and screen columns (Vim's virtual columns). Both count from 0. */
import type { Bytes } from "../../text/bytes.ts";
import { isBefore, MAX_COLUMN, type Position } from "../../text/position.ts";
import { escapeAt, textWidth } from "../../text/width.ts";
import type { Editor } from "../editor.ts";
import { hasItem } from "../options/values.ts";
import type { Window } from "../window.ts";
import { type Ignoring, layoutOf } from "./layout.ts";
import { virtualRowsOf } from "./ports.ts";
import { seekInLine, walkText } from "./seek.ts";
import type { LineWalker } from "./walker.ts";

export { gutterWidth } from "./gutter.ts";
export { type Ignoring, layoutOf } from "./layout.ts";
export { printable, printableWidth, widthRules } from "./rules.ts";
export { seekInLine, walkText } from "./seek.ts";
export { tabWidthAt } from "./tab_stops.ts";

export interface ScreenColumns {
  readonly start: number;
  /** Where the cursor is drawn: on the last cell of a tab in Normal mode, else on the first. */
  readonly cursor: number;
  /** The last cell. */
  readonly end: number;
}

export interface MeasureOptions extends Ignoring {
  /** Whether a position stands for one cell of a tab rather than all of it. The default follows 'virtualedit'. */
  readonly virtual?: boolean;
}

/** Whether 'virtualedit' lets the cursor stand where there is no character, in the current mode. */
export function isVirtualEditing(editor: Editor, window: Window = editor.window): boolean {
  const value = window.options.virtualedit || editor.options.virtualedit;
  if (value === "") return false;
  if (value === "all" || value === "all,none") return true;
  if (editor.selection?.shape === "block" && hasItem(value, "block")) return true;
  return (editor.mode === "insert" || editor.mode === "replace") && hasItem(value, "insert");
}

function cursorIsAtEndOfTab(editor: Editor, window: Window, position: Position): boolean {
  if ((editor.mode !== "normal" && editor.mode !== "operatorPending") || window.options.list) return false;
  const { selection } = editor;
  return selection === undefined || (editor.options.selection !== "exclusive" && isBefore(selection.anchor, position));
}

function virtualCell(walker: LineWalker, offset: number): ScreenColumns {
  const first = walker.column + walker.head;
  const isWide = walker.width === 2 && walker.length > 1 && !escapeAt(walker.text, walker.index, walker.layout.rules);
  if (isWide && offset < 2) return { start: first, cursor: first, end: first + 1 };
  return { start: first + offset, cursor: first + offset, end: first + offset };
}

/** Where text would go in among the virtual text before a character. */
function insertionColumn({ inlineText, index, column, head, layout }: LineWalker): number {
  const here = inlineText!.filter((each) => each.column === index);
  if (here.every((each) => each.precedesTyping)) return column + head;
  return here.reduce((sum, each) => sum + (each.precedesTyping ? textWidth(each.text, layout.rules) : 0), column);
}

/** The cells of virtual text above a line, which the ruler and `virtcol()` count as if they were the line's first columns. */
export function columnsAbove(editor: Editor, window: Window, line: number): number {
  const rows = virtualRowsOf(editor, window, line)?.above ?? 0;
  return rows && rows * layoutOf(editor, window).firstWidth;
}

/** The cells of the character at a position. Past the end of the line there is one cell. */
export function screenColumns(
  editor: Editor,
  window: Window,
  position: Position,
  options?: MeasureOptions,
): ScreenColumns {
  const walker = seekInLine(editor, window, position.line, position.column, Infinity, options);
  if (options?.virtual ?? isVirtualEditing(editor, window)) return virtualCell(walker, position.offset);
  const start = walker.column + walker.head;
  const end = Math.max(start, walker.column + walker.size - 1);
  if (walker.inlineText !== undefined && (editor.mode === "insert" || walker.atEnd)) {
    return { start, cursor: insertionColumn(walker), end };
  }
  const onTab = walker.text[walker.index] === "\t" && cursorIsAtEndOfTab(editor, window, position);
  return { start, cursor: onTab ? end : start, end };
}

/** The byte column of the character that covers a screen column; the line's length if it is shorter. */
export function columnAtScreenColumn(
  editor: Editor,
  window: Window,
  line: number,
  screenColumn: number,
  ignoring?: Ignoring,
): number {
  if (screenColumn >= MAX_COLUMN) return window.buffer.line(line).length;
  return seekInLine(editor, window, line, Infinity, screenColumn, ignoring).index;
}

/** The screen columns that a line takes. */
export function lineWidth(editor: Editor, window: Window, line: number, ignoring?: Ignoring): number {
  const walker = seekInLine(editor, window, line, Infinity, Infinity, ignoring);
  return walker.column + walker.size;
}

/** The cells that a text takes in the current window when it starts at `startColumn`, as `strdisplaywidth()`. */
export function displayWidth(editor: Editor, text: Bytes, startColumn = 0, ignoring?: Ignoring): number {
  const walker = walkText(editor, editor.window, text, ignoring);
  walker.moveTo(0, startColumn);
  walker.advance(Infinity, Infinity);
  return walker.column - startColumn;
}
