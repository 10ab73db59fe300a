/** Making many small changes all over a rope, in one pass. */
import { type Bytes, copyBytes } from "./bytes.ts";
import { type Chunk, Rope, RopeBuilder } from "./rope.ts";
import { Leaf, leavesOf, LONGEST_VIEW } from "./rope_tree.ts";

export type Allocator = (size: number) => Uint8Array;

const LARGEST_STORE = 1 << 26;

/** The changes to one chunk, from front to back. */
export class Patch {
  readonly bounds: number[] = [];
  readonly texts: Bytes[] = [];
  growth = 0;
  removedLines = 0;

  /** Neither the old bytes nor the new ones may hold a line feed. */
  replace(from: number, to: number, text: Bytes): void {
    this.bounds.push(from, to);
    this.texts.push(text);
    this.growth += text.length - (to - from);
  }

  /** `to` is past the line feed. */
  removeLine(from: number, to: number): void {
    this.replace(from, to, "");
    this.removedLines++;
  }
}

function patchText(source: Bytes, { bounds, texts }: Patch): Bytes {
  let result = "";
  let copied = 0;
  texts.forEach((text, index) => {
    result += source.slice(copied, bounds[2 * index]) + text;
    copied = bounds[2 * index + 1];
  });
  return result + source.slice(copied);
}

/** `target` has room for the source and what is added: the source is copied to its end, and moves forward from there. */
function patchArray(source: Uint8Array, { bounds, texts }: Patch, target: Uint8Array): void {
  const base = target.length - source.length;
  target.set(source, base);
  let [copied, length] = [0, 0];
  for (let index = 0; index < texts.length; index++) {
    const from = bounds[2 * index];
    if (from > copied) target.copyWithin(length, base + copied, base + from);
    copyBytes(texts[index], target, length += from - copied);
    length += texts[index].length;
    copied = bounds[2 * index + 1];
  }
  target.copyWithin(length, base + copied);
}

/** Chunks that `change` leaves alone are shared with the old rope. The first line of `text` has the number `firstLine`. */
export function rewriteRope(
  text: Rope,
  firstLine: number,
  allocate: Allocator,
  change: (chunk: Chunk, patch: Patch) => void,
): Rope {
  const builder = new RopeBuilder();
  let store: Uint8Array = new Uint8Array(0);
  let [read, written] = [0, 0];
  for (const leaf of leavesOf(text.root)) {
    const { joined, lineCount, byteCount } = leaf;
    const [chunk, patch] = [{ text: leaf.text, firstLine, lineCount }, new Patch()];
    change(chunk, patch);
    firstLine += lineCount;
    read += byteCount;
    const room = patch.texts.reduce((sum, text) => sum + text.length, byteCount);
    if (patch.texts.length === 0) builder.addRope(new Rope(leaf));
    else if (typeof joined !== "object" || room > LONGEST_VIEW) builder.addText(patchText(chunk.text, patch));
    else {
      const length = byteCount + patch.growth;
      const expected = Math.ceil((text.byteCount - read) * (written += length) / read * 1.1);
      if (room > store.length) store = allocate(room + Math.min(expected, LARGEST_STORE));
      patchArray(joined, patch, store.subarray(0, room));
      builder.addRope(new Rope(Leaf.ofText(store.subarray(0, length), lineCount - patch.removedLines)));
      store = store.subarray(length);
    }
  }
  return builder.finish();
}
