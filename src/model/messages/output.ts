/** Writing text. All output passes through here on its way to the screen, to standard output and to redirections. */
import { hook } from "../wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterLength, codePointLength } from "../../text/utf8.ts";
import { escapeAt, isPlain } from "../../text/width.ts";
import { printableWidth, widthRules } from "../columns/rules.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import { clearBelow, display } from "./display.ts";
import { redirect, redirectionOf } from "./redirect.ts";
import { commandLineRow, isStacking, messageAreaOf, silenceOf } from "./state.ts";

/** A message is about to be shown, and so replaces any that was being saved for later. */
export const willShowMessage = hook();

const BATCH_CHUNK_BYTES = 1 << 16;

const batchOf = slot((_: Editor) => ({ printing: 0, rowIsUsed: false, unwritten: "" }));

/** With `-es` only what {@link withBatchOutput} lets through is written, unless 'verbose' is set. */
function writeInBatch(editor: Editor, text: Bytes): void {
  const batch = batchOf(editor);
  if (batch.printing === 0 && editor.options.verbose === 0) return;
  if (text === "\n" && !batch.rowIsUsed) return;
  batch.rowIsUsed = !text.endsWith("\n");
  if (batch.printing === 0) return editor.host.terminal.writeError(text);
  batch.unwritten += text;
  if (batch.unwritten.length >= BATCH_CHUNK_BYTES) flushBatch(editor);
}

function flushBatch(editor: Editor): void {
  const batch = batchOf(editor);
  if (batch.unwritten !== "") editor.host.terminal.write(batch.unwritten);
  batch.unwritten = "";
}

/** For `:print`, `:set` and the few others whose output reaches standard output under `-es`. */
export function withBatchOutput(editor: Editor, action: () => void): void {
  const batch = batchOf(editor);
  batch.printing++;
  try {
    action();
  } finally {
    if (editor.batch) writeInBatch(editor, "\n");
    if (--batch.printing === 0) flushBatch(editor);
  }
}

function advanceColumn(editor: Editor, text: Bytes): void {
  const state = redirectionOf(editor);
  if (isPlain(text)) return void (state.column += text.length);
  const rowStart = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1;
  if (rowStart > 0) state.column = 0;
  text.slice(rowStart).split("\t").forEach((part, index) => {
    if (index > 0) state.column += 8 - state.column % 8;
    state.column += printableWidth(editor, part);
  });
}

/** The text must be printable, but for line feeds, returns and tabs. */
function emit(editor: Editor, text: Bytes, group?: Bytes): void {
  if (text === "") return;
  redirect(editor, text);
  advanceColumn(editor, text);
  if (silenceOf(editor).messages > 0) return;
  if (editor.batch) writeInBatch(editor, text);
  else display(editor, text, group);
}

function emitEscaped(editor: Editor, text: Bytes, group: Bytes | undefined, layout: string): void {
  if (isPlain(text)) return emit(editor, text, group);
  const rules = widthRules(editor);
  let start = 0;
  for (let index = 0; index < text.length;) {
    const escape = layout.includes(text[index]) ? undefined : escapeAt(text, index, rules);
    if (escape === undefined) {
      index += characterLength(text, index);
      continue;
    }
    emit(editor, text.slice(start, index), group);
    emit(editor, escape, group || "SpecialKey");
    start = index += codePointLength(text, index);
  }
  emit(editor, text.slice(start), group);
}

/** Continues the current row. Line feeds, returns and tabs move on; other control characters show as `^X`. */
export function writeText(editor: Editor, text: Bytes, group?: Bytes): void {
  emitEscaped(editor, text, group, "\n\r\t");
}

/** Like {@link writeText}, but line feeds, returns and tabs show as `^X` too. */
export function writePrintable(editor: Editor, text: Bytes, group?: Bytes): void {
  emitEscaped(editor, text, group, "");
}

/** The column at which the next text goes. */
export function outputColumn(editor: Editor): number {
  return redirectionOf(editor).column;
}

/** Writes spaces up to a column, if the row is not that long yet. */
export function padTo(editor: Editor, column: number): void {
  const limit = silenceOf(editor).messages > 0 ? column : Math.min(column, editor.options.columns - 1);
  emit(editor, " ".repeat(Math.max(0, limit - outputColumn(editor))));
}

function isOnScreen(editor: Editor): boolean {
  return silenceOf(editor).messages === 0 && !editor.batch;
}

/** Blanks what an earlier, longer message left on the screen. */
export function clearRest(editor: Editor): void {
  if (isOnScreen(editor)) clearBelow(editor);
}

/** Starts a message as `:echo` does: over the last one, or below it while the output of commands stacks up. */
export function startMessage(editor: Editor): void {
  redirect(editor, "\n");
  redirectionOf(editor).column = 0;
  if (silenceOf(editor).messages > 0) return;
  if (editor.batch) return writeInBatch(editor, "\n");
  const area = messageAreaOf(editor);
  willShowMessage(editor);
  area.kept = undefined;
  if (!isStacking(editor) && editor.exMode === undefined) {
    area.row = area.startRow ?? commandLineRow(editor);
  } else if (area.rowIsUsed) {
    display(editor, "\n");
    area.startRow = area.row;
  }
  area.column = 0;
  area.rowIsUsed = false;
  clearBelow(editor);
}

/** Messages of `action` go below the typed command, not over it. */
export function withCommandKept(editor: Editor, action: () => void): void {
  const area = messageAreaOf(editor);
  area.rowIsUsed ||= area.holdsCommand;
  action();
  if (area.holdsCommand && editor.exMode === undefined) area.rowIsUsed = false;
}

/** Starts a row of a listing. That is always a new row, so the command that asked for it stays in sight. */
export function startLine(editor: Editor): void {
  if (isOnScreen(editor)) messageAreaOf(editor).kept = undefined;
  emit(editor, "\n");
  clearRest(editor);
}

/** A whole row of a listing. */
export function writeLine(editor: Editor, text: Bytes, group?: Bytes): void {
  startLine(editor);
  writeText(editor, text, group);
}

/** Writes items in as many columns as fit, filling each column first. */
export function writeColumns(editor: Editor, items: readonly Bytes[]): void {
  const width = items.reduce((widest, item) => Math.max(widest, printableWidth(editor, item)), 0) + 1;
  const columns = Math.max(1, Math.floor((editor.options.columns + 1) / width));
  const rows = Math.ceil(items.length / columns);
  for (let row = 0; row < rows; row++) {
    startLine(editor);
    for (let index = row; index < items.length; index += rows) {
      const next = Math.floor(index / rows) + 1;
      writePrintable(editor, items[index]);
      if (next < columns) padTo(editor, next * width);
    }
  }
}
