/** The functions that read and change whole lines of any buffer. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { bufferArgument, namedBufferArgument, openBuffer } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import { clampCursor, lineArgument } from "../../model/cursor/mod.ts";
import { appendLines, applyEdit, deleteLines } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { showMessageLater } from "../../model/messages/mod.ts";
import { takeUndoBreak } from "../../model/undo/mod.ts";
import { windowsShowing, withBuffer } from "../../model/windows/mod.ts";
import { literalOf } from "../../script/format.ts";
import { List, type Value } from "../../script/value.ts";
import { type Bytes, lineToString, stringToLine } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { toNumber } from "../../script/convert.ts";

const FAILED = 1;

function linesFrom(editor: Editor, value: Value): Bytes[] {
  const toLine = (item: Value) => stringToLine(typeof item === "string" ? item : literalOf(item, editor.script.isVim9));
  return value instanceof List ? value.items.map(toLine) : [toLine(value)];
}

/** Marks and `.` mean something only in the current buffer. */
function lineIn(editor: Editor, buffer: Buffer | undefined, value: Value): number {
  const isName = typeof value === "string" && value !== "$";
  if (!buffer) return 0;
  return isName && editor.script.isVim9
    ? toNumber(value, true)
    : lineArgument(editor, value, buffer === editor.buffer ? undefined : buffer);
}

/** Vim9 script refuses a number below `lowest`, where legacy script only fails. */
function checkLowest(editor: Editor, line: number, lowest: number): void {
  if (line < lowest && editor.script.isVim9) throw vimError("E966", line);
}

function readLines(buffer: Buffer | undefined, first: number, last: number): List {
  if (!buffer?.loaded || first < 0) return new List();
  const [from, to] = [Math.max(first, 1), Math.min(last, buffer.lineCount)];
  return new List(from > to ? [] : buffer.text.lines(from, to).map(lineToString));
}

/** Gives the functions' result: 0, or 1 if the buffer is not loaded or the change declines. */
function changing(editor: Editor, buffer: Buffer | undefined, change: (buffer: Buffer) => boolean): number {
  // A vimrc runs before the first buffer is loaded.
  if (buffer === editor.buffer && !buffer.loaded && editor.phase === "starting") openBuffer(editor);
  if (!buffer?.loaded) return FAILED;
  takeUndoBreak(editor);
  return (buffer === editor.buffer ? change(buffer) : withBuffer(editor, buffer, () => change(buffer))) ? 0 : FAILED;
}

function setLines(editor: Editor, target: Buffer | undefined, where: Value, text: Value): number {
  const line = target ? lineIn(editor, target, where) : 1;
  const lines = linesFrom(editor, text);
  checkLowest(editor, line, 1);
  return changing(editor, target, (buffer) => {
    if (line < 1 || (line > buffer.lineCount + 1 && lines.length > 0)) return false;
    const count = Math.min(lines.length, buffer.lineCount - line + 1);
    if (count > 0) {
      const replacing = count === lines.length ? lines : lines.slice(0, count);
      applyEdit(editor, buffer, { line, count, lines: replacing, isUnrelated: true });
    }
    if (lines.length > Math.max(count, 0)) appendLines(editor, buffer, buffer.lineCount, lines.slice(count));
    const { cursor } = editor.window;
    if (cursor.line >= line && cursor.line < line + count) clampCursor(editor);
    return true;
  });
}

function addLines(editor: Editor, target: Buffer | undefined, where: Value, text: Value): number {
  const after = target ? lineIn(editor, target, where) : 0;
  const lines = linesFrom(editor, text);
  checkLowest(editor, after, 0);
  return changing(editor, target, (buffer) => {
    if (after < 0 || (after > buffer.lineCount && lines.length > 0)) return false;
    if (lines.length === 0) return true;
    const { window } = editor;
    const { cursor } = window;
    appendLines(editor, buffer, after, lines);
    if (cursor.line > after) window.cursor = at(cursor.line + lines.length, cursor.column, cursor.offset);
    return true;
  });
}

function removeLines(editor: Editor, [name, from, to]: Value[]): number {
  const target = namedBufferArgument(editor, name);
  if (!target) return FAILED;
  const first = lineIn(editor, target, from);
  const last = Math.min(to === undefined ? first : lineIn(editor, target, to), target.lineCount);
  return changing(editor, target, (buffer) => {
    if (first < 1 || last < first) return false;
    const cursors = windowsShowing(editor, buffer).map((window) => ({ window, cursor: window.cursor }));
    deleteLines(editor, buffer, first, last);
    if (buffer.isEmpty) showMessageLater(editor, "--No lines in buffer--");
    for (const { window, cursor } of cursors) {
      window.cursor = at(
        cursor.line > last ? cursor.line - (last - first + 1) : Math.min(cursor.line, first),
        cursor.column,
        cursor.offset,
      );
      clampCursor(editor, window);
    }
    return true;
  });
}

export const lineFunctions = [
  builtin({
    name: "getline",
    signature: "(lnum: line, end?: line): string | list<string>",
    help: "The text of line {lnum}, or a list of the lines from {lnum} to {end}.",
    run: (editor, [first, last]) => {
      const line = lineArgument(editor, first);
      return last === undefined
        ? lineToString(editor.buffer.line(line))
        : readLines(editor.buffer, line, lineArgument(editor, last));
    },
  }),
  builtin({
    name: "getbufline",
    signature: "(buf: buffer, lnum: line, end?: line): list<string>",
    help: "The lines from {lnum} to {end} of a loaded buffer.",
    run: (editor, [name, first, last = first]) => {
      const buffer = bufferArgument(editor, name);
      return readLines(buffer, lineIn(editor, buffer, first), lineIn(editor, buffer, last));
    },
  }),
  builtin({
    name: "getbufoneline",
    signature: "(buf: buffer, lnum: line): string",
    help: "The text of one line of a loaded buffer.",
    run: (editor, [name, line]) => {
      const buffer = bufferArgument(editor, name);
      return lineToString(buffer?.line(lineIn(editor, buffer, line)) ?? "");
    },
  }),
  builtin({
    name: "setline",
    signature: "(lnum: line, text: any): bool",
    methodBase: 2,
    onError: FAILED,
    help: "Replace line {lnum} by {text}, and the lines after it too if that is a list. Gives 1 on failure.",
    run: (editor, [line, text]) => setLines(editor, editor.buffer, lineArgument(editor, line), text),
  }),
  builtin({
    name: "setbufline",
    signature: "(buf: buffer, lnum: line, text: string | number | list<any>): bool",
    methodBase: 3,
    onError: FAILED,
    help: "Like `setline()`, in any loaded buffer.",
    run: (editor, [name, line, text]) => setLines(editor, namedBufferArgument(editor, name), line, text),
  }),
  builtin({
    name: "append",
    signature: "(lnum: line, text: any): bool",
    methodBase: 2,
    onError: FAILED,
    help: "Put {text}, a line or a list of them, below line {lnum}. Gives 1 on failure.",
    run: (editor, [line, text]) => addLines(editor, editor.buffer, lineArgument(editor, line), text),
  }),
  builtin({
    name: "appendbufline",
    signature: "(buf: buffer, lnum: line, text: string | number | list<any>): bool",
    methodBase: 3,
    onError: FAILED,
    help: "Like `append()`, in any loaded buffer.",
    run: (editor, [name, line, text]) => addLines(editor, namedBufferArgument(editor, name), line, text),
  }),
  builtin({
    name: "deletebufline",
    signature: "(buf: buffer, first: line, last?: line): bool",
    onError: FAILED,
    help: "Delete lines {first} to {last} of a loaded buffer. Gives 1 on failure.",
    run: removeLines,
  }),
];
