/** Sorts lines as bytes without making a string for any of them: a stable radix sort, from the first byte on. */
import { LINE_FEED } from "./ascii.ts";
import { endOfLine, viewOf } from "./byte_arrays.ts";
import { byteTable, copyBytes } from "./bytes.ts";
import type { Allocator } from "./rewrite.ts";
import { type Rope, RopeBuilder } from "./rope.ts";
import { Leaf, VIEW_BYTES } from "./rope_tree.ts";

/** Groups this small are finished by insertion. */
const SMALL_GROUP = 24;

/** A loop is quicker than making a view of each line. */
function copyLine(source: DataView, start: number, end: number, target: DataView, at: number): void {
  for (; start + 4 <= end; start += 4, at += 4) target.setInt32(at, source.getInt32(start, true), true);
  while (start < end) target.setUint8(at++, source.getUint8(start++));
}

/** Lines in one array, each with its line feed. */
export class PackedLines {
  readonly bytes: Uint8Array;
  readonly count: number;
  /** One more than there are lines. */
  readonly starts: Int32Array;

  constructor(text: Rope, private readonly allocate: Allocator) {
    const bytes = this.bytes = allocate(text.byteCount);
    let offset = 0;
    for (const part of text.parts()) {
      copyBytes(part, bytes, offset);
      offset += part.length;
    }
    const starts = this.starts = new Int32Array((this.count = text.lineCount) + 1);
    const view = viewOf(bytes);
    for (let line = 0; line < this.count; line++) starts[line + 1] = endOfLine(view, starts[line]);
  }

  inOrder(order: Int32Array): Rope {
    const { starts } = this;
    const places = new Int32Array(this.count).fill(-1);
    const leaves: [start: number, end: number, lineCount: number][] = [];
    for (let index = 0, end = 0; index < order.length;) {
      const [first, start] = [index, end];
      while (index < order.length && end - start < VIEW_BYTES) {
        const line = order[index++];
        places[line] = end;
        end += starts[line + 1] - starts[line];
      }
      leaves.push([start, end, index - first]);
    }
    const sorted = this.#copiedTo(places);
    const builder = new RopeBuilder();
    for (const [start, end, lineCount] of leaves) builder.addNode(Leaf.ofText(sorted.subarray(start, end), lineCount));
    return builder.finish();
  }

  /** It reads the lines in turn and writes them all over, because a processor does not wait for a write. */
  #copiedTo(places: Int32Array): Uint8Array {
    const { bytes, starts } = this;
    const copy = this.allocate(bytes.length);
    const [source, target] = [viewOf(bytes), viewOf(copy)];
    for (let line = 0; line < this.count; line++) {
      if (places[line] >= 0) copyLine(source, starts[line], starts[line + 1], target, places[line]);
    }
    return copy;
  }
}

/** The place of each byte in the order. The end of a line comes first; a NUL sorts as the line feed that Vim keeps. */
export function byteRanks(ignoreCase: boolean): Uint8Array {
  const rank = (byte: number) => ignoreCase && byte >= 65 && byte <= 90 ? byte + 32 : byte;
  return byteTable((byte) => byte === LINE_FEED ? 0 : rank(byte || LINE_FEED));
}

/** Compares the lines' rests from two indexes on. */
export function compareFrom(bytes: Uint8Array, ranks: Uint8Array, left: number, right: number): number {
  for (;; left++, right++) {
    const rank = ranks[bytes[left]];
    const difference = rank - ranks[bytes[right]];
    if (difference !== 0 || rank === 0) return difference;
  }
}

/** The ranks of the four bytes from an index on, first one highest, with zeros from the end of the line on. */
function wordAt(bytes: Uint8Array, ranks: Uint8Array, index: number): number {
  let word = 0;
  for (let shift = 24, rank = 1; shift >= 0 && rank !== 0; shift -= 8) word |= (rank = ranks[bytes[index++]]) << shift;
  return word;
}

/** The indexes of the lines, in ascending order. */
export function sortedOrder({ bytes, starts, count }: PackedLines, ranks: Uint8Array): Int32Array {
  const order = new Int32Array(count);
  for (let index = 0; index < count; index++) order[index] = index;
  // The next few bytes of each line move along with it: reading a large text all over is what takes the time.
  const words = new Int32Array(count);
  const [spareOrder, spareWords] = [new Int32Array(count), new Int32Array(count)];
  const ends = new Int32Array(256);
  // Each group is a start, an end, and the number of bytes that its lines share.
  const groups = [0, count, 0];

  function isAfter(index: number, line: number, word: number, depth: number): boolean {
    if (words[index] !== word) return words[index] >>> 0 > word >>> 0;
    return compareFrom(bytes, ranks, starts[order[index]] + depth, starts[line] + depth) > 0;
  }

  function insert(from: number, to: number, depth: number): void {
    for (let index = from + 1; index < to; index++) {
      const line = order[index];
      const word = words[index];
      let place = index;
      for (; place > from && isAfter(place - 1, line, word, depth); place--) {
        order[place] = order[place - 1];
        words[place] = words[place - 1];
      }
      order[place] = line;
      words[place] = word;
    }
  }

  function distribute(from: number, to: number, depth: number): void {
    const shift = 24 - 8 * (depth & 3);
    let [lowest, highest] = [255, 0];
    for (let index = from; index < to; index++) {
      const rank = words[index] >> shift & 255;
      ends[rank]++;
      if (rank < lowest) lowest = rank;
      if (rank > highest) highest = rank;
    }
    for (let rank = lowest, start = from; rank <= highest; rank++) {
      const size = ends[rank];
      if (rank > 0 && size > 1) groups.push(start, start + size, depth + 1);
      ends[rank] = start;
      start += size;
    }
    if (lowest < highest) scatter(from, to, shift);
    ends.fill(0, lowest, highest + 1);
  }

  function scatter(from: number, to: number, shift: number): void {
    for (let index = from; index < to; index++) {
      const place = ends[words[index] >> shift & 255]++;
      spareOrder[place] = order[index];
      spareWords[place] = words[index];
    }
    for (let index = from; index < to; index++) {
      order[index] = spareOrder[index];
      words[index] = spareWords[index];
    }
  }

  function readWords(from: number, to: number, depth: number): void {
    for (let index = from; index < to; index++) words[index] = wordAt(bytes, ranks, starts[order[index]] + depth);
  }

  while (groups.length > 0) {
    const depth = groups.pop()!;
    const to = groups.pop()!;
    const from = groups.pop()!;
    const isSmall = to - from <= SMALL_GROUP;
    if (isSmall || depth % 4 === 0) readWords(from, to, depth);
    (isSmall ? insert : distribute)(from, to, depth);
  }
  return order;
}
