/** Sorts lines as bytes without making a string for any of them: a stable radix sort, from the first byte on. */
import { LINE_FEED } from "../../text/ascii.ts";
import { endOfLine, viewOf } from "../../text/byte_arrays.ts";
import { copyBytes } from "../../text/bytes.ts";
import type { Allocator } from "../../text/rewrite.ts";
import { type Rope, RopeBuilder } from "../../text/rope.ts";
import { Leaf, VIEW_BYTES } from "../../text/rope_tree.ts";

/** Groups this small are finished by insertion. */
const SMALL_GROUP = 24;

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
    const { bytes, starts } = this;
    const sorted = this.allocate(bytes.length);
    const builder = new RopeBuilder();
    for (let index = 0, end = 0; index < order.length;) {
      const [first, start] = [index, end];
      while (index < order.length && end - start < VIEW_BYTES) {
        const line = order[index++];
        sorted.set(bytes.subarray(starts[line], starts[line + 1]), end);
        end += starts[line + 1] - starts[line];
      }
      builder.addNode(Leaf.ofText(sorted.subarray(start, end), index - first));
    }
    return builder.finish();
  }
}

/** The place of each byte in the order. The end of a line comes first; a NUL sorts as the line feed that Vim keeps. */
export function byteRanks(ignoreCase: boolean): Uint8Array {
  const rank = (byte: number) => ignoreCase && byte >= 65 && byte <= 90 ? byte + 32 : byte;
  return Uint8Array.from({ length: 256 }, (_, byte) => byte === LINE_FEED ? 0 : rank(byte || LINE_FEED));
}

/** Compares the lines' rests from two indexes on. */
export function compareFrom(bytes: Uint8Array, ranks: Uint8Array, left: number, right: number): number {
  for (;; left++, right++) {
    const rank = ranks[bytes[left]];
    const difference = rank - ranks[bytes[right]];
    if (difference !== 0 || rank === 0) return difference;
  }
}

/** The indexes of the lines, in ascending order. */
export function sortedOrder({ bytes, starts, count }: PackedLines, ranks: Uint8Array): Int32Array {
  const order = new Int32Array(count);
  for (let index = 0; index < count; index++) order[index] = index;
  const spare = new Int32Array(count);
  const keys = new Uint8Array(count);
  const ends = new Int32Array(256);
  // Each group is a start, an end, and the number of bytes that its lines share.
  const groups = [0, count, 0];

  function insert(from: number, to: number, depth: number): void {
    for (let index = from + 1; index < to; index++) {
      const line = order[index];
      let place = index;
      for (
        ;
        place > from && compareFrom(bytes, ranks, starts[order[place - 1]] + depth, starts[line] + depth) > 0;
        place--
      ) {
        order[place] = order[place - 1];
      }
      order[place] = line;
    }
  }

  function distribute(from: number, to: number, depth: number): void {
    ends.fill(0);
    for (let index = from; index < to; index++) ends[keys[index] = ranks[bytes[starts[order[index]] + depth]]]++;
    const isUniform = ends[keys[from]] === to - from;
    for (let rank = 0, start = from; rank < 256; rank++) {
      const size = ends[rank];
      if (rank > 0 && size > 1) groups.push(start, start + size, depth + 1);
      ends[rank] = start;
      start += size;
    }
    if (isUniform) return;
    for (let index = from; index < to; index++) spare[ends[keys[index]]++] = order[index];
    order.set(spare.subarray(from, to), from);
  }

  while (groups.length > 0) {
    const depth = groups.pop()!;
    const to = groups.pop()!;
    const from = groups.pop()!;
    (to - from <= SMALL_GROUP ? insert : distribute)(from, to, depth);
  }
  return order;
}
