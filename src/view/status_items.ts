/** What the one-letter items of 'statusline' stand for. */
import { argumentStatus } from "../model/buffers/arguments.ts";
import { isModified } from "../model/buffers/mod.ts";
import { displayName, specialName } from "../model/buffers/names.ts";
import { columnsAbove, printable, screenColumns } from "../model/columns/mod.ts";
import { fillerRowsAbove } from "../model/columns/ports.ts";
import type { Editor } from "../model/editor.ts";
import { inputOf } from "../model/input/mod.ts";
import { homeRelative } from "../model/paths/mod.ts";
import { tailOf } from "../model/paths/names.ts";
import { bottomLine, indicatorsOf } from "../model/viewport/mod.ts";
import type { Window } from "../model/window.ts";
import { asciiUpper } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { keyNotation } from "../text/keys.ts";
import { codePointAt, countCharacters } from "../text/utf8.ts";
import { blockColumns } from "./selection.ts";

/** A flag drops its leading comma or space in some places; see `status_format.ts`. */
export type ItemValue = { text: Bytes; isFlag?: boolean } | { number: number; radix?: 16; sign?: Bytes };

export function bufferLabel(editor: Editor, { buffer }: Window): Bytes {
  return printable(editor, specialName(editor, buffer) ?? homeRelative(editor, displayName(editor, buffer)));
}

/** "Top", "Bot", "All" or a percentage. */
export function scrollShare(editor: Editor, window: Window): Bytes {
  const { topLine, topFill } = window;
  const hiddenFiller = window.options.diff ? fillerRowsAbove(editor, window, topLine) - topFill : 0;
  const above = topLine === 1 && topFill > 0 ? 0 : topLine - 1 + hiddenFiller;
  const below = window.buffer.lineCount - Math.max(window.topLine, bottomLine(editor, window));
  if (below <= 0) return above === 0 ? "All" : "Bot";
  return above === 0 ? "Top" : `${String(Math.floor(above * 100 / (above + below))).padStart(2)}%`;
}

/** The cursor's column in bytes, from 1; 0 in an empty line outside Insert mode. */
export function byteColumn(editor: Editor, window: Window): number {
  return window.cursorLine === "" && !/insert|eplace/.test(editor.mode) ? 0 : window.cursor.column + 1;
}

function selectionSize(editor: Editor): Bytes {
  const { anchor, shape } = editor.selection!;
  const { cursor, cursorLine } = editor.window;
  const lines = Math.abs(cursor.line - anchor.line) + 1;
  if (shape === "block") {
    const { start, end } = blockColumns(editor, editor.selection!);
    return `${lines}x${end - start}`;
  }
  if (shape === "line" || lines > 1) return String(lines);
  const [from, to] = [Math.min(anchor.column, cursor.column), Math.max(anchor.column, cursor.column)];
  const last = editor.options.selection === "exclusive"
    ? ""
    : cursorLine.slice(to, to + 32).match(/^.[\x80-\xbf]*/s)?.[0] ?? " ";
  const text = cursorLine.slice(from, to) + last;
  const count = countCharacters(text);
  return count === text.length ? String(count) : `${count}-${text.length}`;
}

/** What 'showcmd' shows. */
export function partialCommand(editor: Editor): Bytes {
  const pending = inputOf(editor).partialKeys;
  const keys = indicatorsOf(editor).partialCommand +
    (pending.includes("\x80") ? keyNotation(pending) : printable(editor, pending));
  return keys === "" && editor.selection !== undefined ? selectionSize(editor) : keys;
}

function flag(isSet: boolean, bracketed: Bytes, short: Bytes, letter: string): ItemValue {
  return { text: !isSet ? "" : letter < "a" ? `,${short}` : `[${bracketed}]`, isFlag: true };
}

function cursorCode({ cursorLine, cursor }: Window): number {
  return codePointAt(cursorLine, cursor.column);
}

export function statusItem(editor: Editor, window: Window, letter: string): ItemValue | undefined {
  const { buffer, cursor } = window;
  const { options } = buffer;
  const screenColumn = () =>
    screenColumns(editor, window, cursor).cursor + columnsAbove(editor, window, cursor.line) + 1;
  switch (letter) {
    case "f":
      return { text: bufferLabel(editor, window) };
    case "F":
      return { text: printable(editor, specialName(editor, buffer) ?? homeRelative(editor, buffer.fullPath ?? "")) };
    case "t":
      return { text: tailOf(bufferLabel(editor, window)) };
    case "m":
    case "M": {
      const marks = (isModified(editor, buffer) ? "+" : "") + (options.modifiable ? "" : "-");
      return flag(marks !== "", marks, marks, letter);
    }
    case "r":
    case "R":
      return flag(options.readonly, "RO", "RO", letter);
    case "h":
    case "H":
      return flag(options.buftype === "help", "Help", "HLP", letter);
    case "w":
    case "W":
      return flag(window.options.previewwindow, "Preview", "PRV", letter);
    case "y":
    case "Y":
      return flag(options.filetype !== "", options.filetype, asciiUpper(options.filetype), letter);
    case "q":
      return { text: options.buftype === "quickfix" ? specialName(editor, buffer) ?? "" : "" };
    case "k":
      return {
        text: options.iminsert === 1
          ? `<${String(buffer.variables.get("keymap_name") ?? (options.keymap || "lang"))}>`
          : "",
      };
    case "n":
      return { number: buffer.number };
    case "b":
    case "B":
      return { number: cursorCode(window), radix: letter === "B" ? 16 : undefined };
    case "o":
    case "O": {
      const lineStart = buffer.text.byteOffset(cursor.line) + (options.fileformat === "dos" ? cursor.line - 1 : 0);
      return {
        number: buffer.isEmpty ? 0 : lineStart + Math.max(1, byteColumn(editor, window)),
        radix: letter === "O" ? 16 : undefined,
      };
    }
    case "N":
      return { number: 0 };
    case "l":
      return { number: buffer.isEmpty ? 0 : cursor.line };
    case "L":
      return { number: buffer.lineCount };
    case "c":
      return { number: byteColumn(editor, window) };
    case "v":
      return { number: screenColumn() };
    case "V":
      return screenColumn() === byteColumn(editor, window) ? { text: "" } : { number: screenColumn(), sign: "-" };
    case "p":
      return { number: Math.floor(cursor.line * 100 / buffer.lineCount) };
    case "P":
      return { text: scrollShare(editor, window) };
    case "S":
      return { text: editor.options.showcmd ? partialCommand(editor) : "" };
    case "a":
      return { text: argumentStatus(editor, window) };
  }
}
