/** Facts about the text at the cursor: character codes, byte offsets and word counts. */
import type { Buffer } from "../model/buffer.ts";
import { lineWidth, printable, screenColumns } from "../model/columns/mod.ts";
import { clampCursor } from "../model/cursor/mod.ts";
import type { Editor } from "../model/editor.ts";
import { checkInterrupt } from "../model/event_loop/mod.ts";
import { digraphOf } from "../model/input/mod.ts";
import { showMessage } from "../model/messages/mod.ts";
import { LINE_FEED } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { at, MAX_COLUMN, type Position } from "../text/position.ts";
import {
  characterAt,
  characterLength,
  codePointAt,
  codePointLength,
  encodeCodePoint,
  isCombining,
} from "../text/utf8.ts";
import { sliceBlock } from "./operators/block.ts";
import { endColumnOf } from "./operators/yank.ts";
import { regionOfSelection } from "./selection_region.ts";

function describeCode(editor: Editor, code: number): Bytes {
  const digraph = code === 0 ? undefined : digraphOf(editor, code === 10 ? 0 : code);
  const octal = code.toString(8).padStart(code < 0x80 ? 3 : 0, "0");
  const tail = digraph === undefined ? `Octal ${octal}` : `Oct ${octal}, Digr ${digraph}`;
  const shown = code === 10 ? "^J" : printable(editor, (isCombining(code) ? " " : "") + encodeCodePoint(code));
  const hex = code.toString(16);
  if (code < 0x80) return `<${shown}>  ${code},  Hex ${hex.padStart(2, "0")},  ${tail}`;
  return `<${shown}> ${code}, Hex ${hex.padStart(code < 0x10000 ? 4 : 8, "0")}, ${tail}`;
}

function codePointsAtCursor({ window }: Editor): Bytes[] {
  const character = characterAt(window.cursorLine, window.cursor.column);
  const points: Bytes[] = [];
  for (let index = 0; index < character.length; index += points.at(-1)!.length) {
    points.push(character.slice(index, index + codePointLength(character, index)));
  }
  return points;
}

/** `ga` */
export function describeCharacter(editor: Editor): void {
  const isMac = editor.buffer.options.fileformat === "mac";
  const codes = codePointsAtCursor(editor).map((point) => isMac && point === "\r" ? 10 : codePointAt(point, 0));
  showMessage(editor, codes.map((code) => describeCode(editor, code)).join(" ") || "NUL");
}

/** `g8` */
export function describeBytes(editor: Editor): void {
  const hex = (point: Bytes) =>
    Array.from(point, (byte) => `${byte.charCodeAt(0).toString(16).padStart(2, "0")} `).join("");
  showMessage(editor, codePointsAtCursor(editor).map(hex).join("+ ") || "NUL");
}

/** `8g8`: the first invalid byte from the cursor on. */
export function findInvalidByte({ buffer, window: { cursor } }: Editor): Position | undefined {
  for (let { line, column } = cursor; line <= buffer.lineCount; line++, column = 0) {
    for (const text = buffer.line(line); column < text.length; column += codePointLength(text, column)) {
      if (text.charCodeAt(column) < 0x80) continue;
      const length = codePointLength(text, column);
      if (length === 1 || length !== encodeCodePoint(codePointAt(text, column)).length) return at(line, column);
    }
  }
  return undefined;
}

function breakLength({ options }: Buffer): number {
  return options.fileformat === "dos" ? 2 : 1;
}

function lacksLastBreak({ options: { endofline, binary, fixendofline } }: Buffer): boolean {
  return !endofline && (binary || !fixendofline);
}

/** The bytes that the file has before a line, which may be the one after the last. */
export function bytesBefore(buffer: Buffer, line: number): number {
  return buffer.text.byteOffset(line) + (line - 1) * (breakLength(buffer) - 1) -
    (line > buffer.lineCount && lacksLastBreak(buffer) ? breakLength(buffer) : 0);
}

/** The line that holds a byte of the file, counted from 0; undefined past the end. */
export function lineOfByte(buffer: Buffer, offset: number): number | undefined {
  if (offset < 0 || offset >= bytesBefore(buffer, buffer.lineCount + 1)) return undefined;
  return buffer.text.lineAtByte(offset, breakLength(buffer) - 1);
}

export function goToByte(editor: Editor, number: number): void {
  const { buffer, window } = editor;
  const offset = Math.max(number - 1, 0);
  const line = lineOfByte(buffer, offset);
  window.cursor = line === undefined ? at(buffer.lineCount, MAX_COLUMN) : at(line, offset - bytesBefore(buffer, line));
  window.wantedColumn = line === undefined ? MAX_COLUMN : undefined;
  clampCursor(editor);
}

export class Counts {
  bytes = 0;
  characters = 0;
  words = 0;

  add(text: Bytes, breakBytes: number): this {
    let [words, characters] = [0, breakBytes];
    for (let index = 0, inWord = false; index < text.length; characters++) {
      const byte = text.charCodeAt(index);
      const isSpace = byte === 32 || (byte >= 9 && byte <= 13);
      if (!isSpace && !inWord) words++;
      inWord = !isSpace;
      index += byte === LINE_FEED ? 1 : characterLength(text, index);
    }
    this.words += words;
    this.characters += characters;
    this.bytes += text.length + breakBytes;
    return this;
  }
}

/** A status line may ask for the counts at every key. */
const knownCounts = new WeakMap<object, Counts>();

function countLines(editor: Editor, first: number, last: number, counts = new Counts()): Counts {
  const { buffer } = editor;
  for (const chunk of buffer.text.chunks(first, last)) {
    checkInterrupt(editor);
    const known = knownCounts.getOrInsertComputed(chunk.identity, () => new Counts().add(chunk.text, 0));
    const moreBreaks = chunk.lineCount * (breakLength(buffer) - 1);
    counts.words += known.words;
    counts.characters += known.characters + moreBreaks;
    counts.bytes += known.bytes + moreBreaks;
  }
  // As in Vim, a last line break that the file lacks still counts as a character.
  if (last === buffer.lineCount && lacksLastBreak(buffer)) counts.bytes -= breakLength(buffer);
  return counts;
}

function countSelection(editor: Editor): Counts {
  const { buffer } = editor;
  const region = regionOfSelection(editor, { linewise: true });
  const { start, end, shape } = region;
  if (shape === "line") return countLines(editor, start.line, end.line);
  const counts = new Counts();
  for (let line = start.line; line <= end.line; line++) {
    const text = buffer.line(line);
    if (shape === "block") {
      const { innerStart, innerEnd } = sliceBlock(editor, text, region);
      counts.add(text.slice(innerStart, innerEnd), 0);
    } else {
      const piece = text.slice(
        line === start.line ? start.column : 0,
        line === end.line ? endColumnOf(editor, region) : Infinity,
      );
      counts.add(piece, line < end.line || !region.inclusive ? breakLength(buffer) : 0);
    }
  }
  return counts;
}

/** The whole buffer, and either the selection or what lies up to the cursor. */
export function countText(editor: Editor): { readonly whole: Counts; readonly part: Counts } {
  const { buffer, window: { cursor, cursorLine } } = editor;
  if (buffer.isEmpty) return { whole: new Counts(), part: new Counts() };
  const whole = countLines(editor, 1, buffer.lineCount);
  if (editor.selection) return { whole, part: countSelection(editor) };
  const head = cursorLine.slice(0, cursor.column + characterLength(cursorLine, cursor.column));
  const breakBytes = cursor.column < cursorLine.length ? 0 : breakLength(buffer);
  return { whole, part: countLines(editor, 1, cursor.line - 1).add(head, breakBytes) };
}

export function byteOrderMarkLength({ options: { bomb, binary, fileencoding } }: Buffer): number {
  if (!bomb || binary) return 0;
  return /^(utf-8)?$/.test(fileencoding)
    ? 3
    : /^(ucs-2|utf-16)/.test(fileencoding)
    ? 2
    : fileencoding.startsWith("ucs-4")
    ? 4
    : 0;
}

function describePlace(editor: Editor): string {
  const { window, buffer, selection } = editor;
  const { cursor } = window;
  if (selection) {
    const { start, end, left, right, shape, toLineEnd } = regionOfSelection(editor, { linewise: true });
    const columns = shape === "block" && !toLineEnd ? `${right - left + 1} Cols; ` : "";
    return `Selected ${columns}${end.line - start.line + 1} of ${buffer.lineCount} Lines`;
  }
  const both = (bytes: number, cells: number) => bytes === cells ? `${bytes}` : `${bytes}-${cells}`;
  const column = both(cursor.column + 1, screenColumns(editor, window, cursor).cursor + 1);
  const length = both(window.cursorLine.length, lineWidth(editor, window, cursor.line));
  return `Col ${column} of ${length}; Line ${cursor.line} of ${buffer.lineCount}`;
}

/** `g CTRL-G` */
export function describePosition(editor: Editor): void {
  if (editor.buffer.isEmpty) return showMessage(editor, "--No lines in buffer--");
  const { whole, part } = countText(editor);
  const ratio = (name: string, key: "words" | "characters" | "bytes") =>
    editor.selection ? `; ${part[key]} of ${whole[key]} ${name}s` : `; ${name} ${part[key]} of ${whole[key]}`;
  const characters = whole.characters === whole.bytes && part.characters === part.bytes
    ? ""
    : ratio("Char", "characters");
  const mark = byteOrderMarkLength(editor.buffer);
  const text = describePlace(editor) + ratio("Word", "words") + characters + ratio("Byte", "bytes");
  showMessage(editor, mark > 0 ? `${text}(+${mark} for BOM)` : text);
}
