/**
 * A file's bytes as *pieces*: strings of about a megabyte, each but the last ending in a line feed. The rope's leaves
 * are slices of them, so a file is in memory once, and every later step works on one piece at a time.
 */
import { VimError } from "../../errors/error.ts";
import type { OpenFile } from "../../host/host.ts";
import { LARGEST_TEXT } from "../../model/edit.ts";
import { LINE_FEED } from "../../text/ascii.ts";
import { holdsUtf8 } from "../../text/byte_arrays.ts";
import { type Bytes, bytesFromArray, longAsciiFromArray } from "../../text/bytes.ts";

export const LARGEST_FILE = LARGEST_TEXT;
export const LONGEST_LINE = 2 ** 28;
const SMALLEST_READ = 1 << 16;
const PIECE_SIZE = 1 << 20;

export interface RawFile {
  readonly pieces: Bytes[];
  /** If false, it may still be UTF-8 by Vim's looser rules. */
  readonly isSurelyUtf8: boolean;
}

export function fileTooBig(limit: number = LARGEST_FILE): VimError {
  return new VimError(`[File too big] The limit is ${limit / 2 ** 20} MB`);
}

/** Collects text that is cut anywhere into pieces that are cut after line feeds. */
export class PieceJoiner {
  readonly #pieces: Bytes[] = [];
  #parts: Bytes[] = [];
  #partsLength = 0;

  add(text: Bytes): void {
    const end = text.lastIndexOf("\n") + 1;
    if (end > 0) {
      this.#pieces.push(this.#parts.length === 0 ? text.slice(0, end) : [...this.#parts, text.slice(0, end)].join(""));
      this.#parts = [];
      this.#partsLength = 0;
    }
    if (end === text.length) return;
    this.#parts.push(text.slice(end));
    this.#partsLength += text.length - end;
    if (this.#partsLength > LONGEST_LINE) {
      throw new VimError(`[Line too long] The limit is ${LONGEST_LINE / 2 ** 20} MB`);
    }
  }

  finish(): Bytes[] {
    return this.#parts.length === 0 ? this.#pieces : [...this.#pieces, this.#parts.join("")];
  }
}

/** After the last line feed, or else before the last character, which may not be whole. */
function placeToCut(bytes: Uint8Array, length: number): number {
  for (let index = length; index > 0; index--) if (bytes[index - 1] === LINE_FEED) return index;
  let cut = length - 1;
  while (cut > length - 4 && (bytes[cut] & 0xc0) === 0x80) cut--;
  return cut;
}

/** `onProgress` is called with each piece as it is read, and may throw to stop. */
export function readPieces(file: OpenFile, expectedSize: number, onProgress: (piece: Bytes) => void): RawFile {
  const bytes = new Uint8Array(Math.min(Math.max(expectedSize + 1, SMALLEST_READ), PIECE_SIZE));
  const joiner = new PieceJoiner();
  let isSurelyUtf8 = true;
  let isAscii = true;
  for (let length = 0, total = 0;;) {
    const count = file.read(bytes.subarray(length));
    length += count;
    if ((total += count) > LARGEST_FILE) throw fileTooBig();
    if (count > 0 && length < bytes.length) continue;
    const cut = count === 0 ? length : placeToCut(bytes, length);
    const ascii: Bytes | undefined = isAscii ? longAsciiFromArray(bytes.subarray(0, cut)) : undefined;
    isAscii = ascii !== undefined;
    isSurelyUtf8 &&= isAscii || holdsUtf8(bytes.subarray(0, cut));
    const piece = ascii ?? bytesFromArray(bytes.subarray(0, cut));
    joiner.add(piece);
    onProgress(piece);
    if (count === 0) return { pieces: joiner.finish(), isSurelyUtf8 };
    bytes.copyWithin(0, cut, length);
    length -= cut;
  }
}

export function countOf(byte: Bytes, text: Bytes, end: number = text.length): number {
  let count = 0;
  for (let index = text.indexOf(byte); index >= 0 && index < end; index = text.indexOf(byte, index + 1)) count++;
  return count;
}

/** The number of the line that holds byte `index` of the piece that follows `earlier`. */
export function lineNumberAt(earlier: readonly Bytes[], piece: Bytes, index: number): number {
  return earlier.reduce((sum, text) => sum + countOf("\n", text), 1) + countOf("\n", piece, index);
}
