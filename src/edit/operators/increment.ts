/** CTRL-A and CTRL-X: adding to a number or a letter. Numbers are 64 bits wide. */
import { beginChange, spliceLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { noteChangeAt, setChangeMarks } from "../../model/marks/mod.ts";
import { hasItem } from "../../model/options/values.ts";
import { isDigit, isHexDigit, isLetter, isUpper } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position } from "../../text/position.ts";
import { slot } from "../../model/slot.ts";
import type { Region } from "../region.ts";
import { extentInLine } from "./case.ts";
import { reportLines } from "./report.ts";

const LARGEST = 2n ** 64n - 1n;

/** A hexadecimal number without letters keeps the case of the last one that had some. */
const hexCaseOf = slot((_: Editor) => ({ isUpper: false }));

interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: Bytes;
}

function addToLetter(letter: Bytes, amount: bigint): Bytes {
  const first = isUpper(letter) ? 65 : 97;
  return String.fromCharCode(Math.max(first, Math.min(letter.charCodeAt(0) + Number(amount), first + 25)));
}

/** The number that a text starts with. */
function readNumber(text: Bytes, formats: Bytes): { prefix: string; digits: string; radix: number } {
  const hex = hasItem(formats, "hex") && /^(0x)([\da-f]+)/i.exec(text);
  if (hex) return { prefix: hex[1], digits: hex[2], radix: 16 };
  const binary = hasItem(formats, "bin") && /^(0b)([01]+)/i.exec(text);
  if (binary) return { prefix: binary[1], digits: binary[2], radix: 2 };
  const digits = /^\d+/.exec(text)![0];
  const isOctal = hasItem(formats, "octal") && /^0[0-7]+$/.test(digits);
  return isOctal ? { prefix: "0", digits: digits.slice(1), radix: 8 } : { prefix: "", digits, radix: 10 };
}

const RADIX_PREFIXES: Readonly<Record<number, string>> = { 2: "0b", 8: "0o", 10: "", 16: "0x" };

/** Only the bytes from `first` up to `limit` count. `start` is the number's first digit, or a letter. */
function addAt(
  editor: Editor,
  text: Bytes,
  start: number,
  [first, limit]: readonly number[],
  amount: bigint,
): Replacement {
  const formats = editor.buffer.options.nrformats;
  if (isLetter(text[start])) return { start, end: start + 1, text: addToLetter(text[start], amount) };
  const { prefix, digits, radix } = readNumber(text.slice(start, limit), formats);
  const end = start + prefix.length + digits.length;
  const isUnsigned = hasItem(formats, "unsigned");
  const isNegative = radix === 10 && start > first && text[start - 1] === "-" && !isUnsigned;
  const written = BigInt(RADIX_PREFIXES[radix] + digits);
  let value = (written > LARGEST ? LARGEST : written) * (isNegative ? -1n : 1n) + amount;
  if (radix !== 10) value = BigInt.asUintN(64, value);
  else if (isUnsigned) value = value < 0n ? 0n : value > LARGEST ? LARGEST : value;
  else if (value > LARGEST || value < -LARGEST) value += (value < 0n ? 1n : -1n) * (2n * LARGEST + 1n);
  const hexCase = hexCaseOf(editor);
  const lastLetter = /[a-z](?=\d*$)/i.exec(prefix + digits)?.[0];
  if (lastLetter !== undefined) hexCase.isUpper = isUpper(lastLetter);
  const magnitude = (value < 0n ? -value : value).toString(radix);
  const keepsWidth = text[start] === "0" && (radix !== 10 || !hasItem(formats, "octal"));
  const shown = (hexCase.isUpper ? magnitude.toUpperCase() : magnitude).padStart(keepsWidth ? digits.length : 0, "0");
  return { start: isNegative ? start - 1 : start, end, text: (value < 0n ? "-" : "") + prefix + shown };
}

/** The first digit at or after `from`, or under "alpha" the first letter. */
function findTarget(text: Bytes, from: number, limit: number, formats: Bytes): number | undefined {
  const takesLetters = hasItem(formats, "alpha");
  for (let index = from; index < limit; index++) {
    if (isDigit(text[index]) || (takesLetters && isLetter(text[index]))) return index;
  }
  return undefined;
}

/** Where the number starts that the cursor is on, or else the next one in the line. */
function findAtCursor(text: Bytes, column: number, formats: Bytes): number | undefined {
  let mark = column;
  while (mark > 0 && isHexDigit(text[mark])) mark--;
  if (hasItem(formats, "hex") && mark > 0 && /^0x[\da-f]/i.test(text.slice(mark - 1, mark + 2))) return mark - 1;
  for (mark = column; mark > 0 && isDigit(text[mark]);) mark--;
  if (hasItem(formats, "bin") && mark > 0 && /^0b[01]/i.test(text.slice(mark - 1, mark + 2))) return mark - 1;
  let start = findTarget(text, column, text.length, formats);
  while (start !== undefined && isDigit(text[start]) && isDigit(text[start - 1])) start--;
  return start;
}

/** Gives the position of the last byte that was written. */
function apply(editor: Editor, line: number, { start, end, text }: Replacement): Position {
  spliceLine(editor, editor.buffer, line, start, end - start, text);
  return at(line, start + text.length - 1);
}

/** False if there is no number at or after the cursor. */
export function addAtCursor(editor: Editor, amount: number): boolean {
  const { buffer, window } = editor;
  const { cursor: { line, column, offset }, cursorLine: text } = window;
  beginChange(editor, buffer, line);
  if (column + Number(offset > 0) >= text.length) return true;
  const start = findAtCursor(text, column, buffer.options.nrformats);
  if (start === undefined) return false;
  const replacement = addAt(editor, text, start, [0, text.length], BigInt(amount));
  window.cursor = apply(editor, line, replacement);
  window.wantedColumn = undefined;
  noteChangeAt(editor, buffer, at(line));
  setChangeMarks(editor, at(line, replacement.start), window.cursor);
  return true;
}

/** Adds to the first number of each line. With `progressive`, each gets `amount` more than the one before. */
export function addInRegion(editor: Editor, region: Region, amount: number, progressive: boolean): void {
  const { buffer } = editor;
  let first: Position | undefined;
  let changes = 0;
  beginChange(editor, buffer, region.start.line, region.end.line);
  for (let line = region.start.line; line <= region.end.line; line++) {
    const text = buffer.line(line);
    const extent = extentInLine(editor, region, line, text);
    const start = findTarget(text, extent[0], extent[1], buffer.options.nrformats);
    if (start === undefined) continue;
    changes++;
    const replacement = addAt(editor, text, start, extent, BigInt(amount) * BigInt(progressive ? changes : 1));
    const last = apply(editor, line, replacement);
    setChangeMarks(editor, first ??= at(line, replacement.start), last);
  }
  if (first !== undefined) noteChangeAt(editor, buffer, at(region.start.line));
  reportLines(editor, changes, "changed");
}
