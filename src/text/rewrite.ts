/** Rewriting a rope chunk by chunk. */
import { type Bytes, copyBytes } from "./bytes.ts";
import { type Chunk, Rope, RopeBuilder } from "./rope.ts";
import { leavesOf } from "./rope_tree.ts";

export type Allocator = (size: number) => Uint8Array;

/** Up to here new text stays in strings. Beyond, copying it into an array is cheaper than having it collected. */
const LOOSE_BYTES = 1 << 18;
const LARGEST_STORE = 1 << 26;

/**
 * `rewrite` gives the whole lines that take a chunk's place, or undefined to keep it. What is kept is shared with the old
 * rope. The first line of `text` has the number `firstLine`.
 */
export function rewriteRope(
  text: Rope,
  firstLine: number,
  allocate: Allocator,
  rewrite: (chunk: Chunk) => Bytes | undefined,
): Rope {
  const builder = new RopeBuilder();
  let store: Uint8Array = new Uint8Array(0);
  let [read, written] = [0, 0];
  for (const leaf of leavesOf(text.root)) {
    const lines = rewrite({ text: leaf.text, firstLine, lineCount: leaf.lineCount });
    firstLine += leaf.lineCount;
    read += leaf.byteCount;
    if (lines === undefined) builder.addRope(new Rope(leaf));
    else if ((written += lines.length) < LOOSE_BYTES) builder.addText(lines);
    else {
      const expected = Math.ceil((text.byteCount - read) * written / read * 1.1);
      if (lines.length > store.length) store = allocate(lines.length + Math.min(expected, LARGEST_STORE));
      copyBytes(lines, store);
      builder.addArray(store.subarray(0, lines.length));
      store = store.subarray(lines.length);
    }
  }
  return builder.finish();
}
