/** Making many small changes all over a rope, in one pass. */
import { endOfLine, viewOf } from "./byte_arrays.ts";
import { type Bytes, copyBytes } from "./bytes.ts";
import { type Chunk, Rope, RopeBuilder } from "./rope.ts";
import { Leaf, leavesOf, LONGEST_VIEW } from "./rope_tree.ts";

export type Allocator = (size: number) => Uint8Array;

const LARGEST_STORE = 1 << 26;

/** The changes to one chunk, from front to back. */
export class Patch {
  readonly bounds: number[] = [];
  readonly texts: Bytes[] = [];
  added = 0;
  removed = 0;
  removedLines = 0;

  /** Neither the old bytes nor the new ones may hold a line feed. */
  replace(from: number, to: number, text: Bytes): void {
    this.bounds.push(from, to);
    this.texts.push(text);
    this.added += text.length;
    this.removed += to - from;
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
  let copied = 0;
  let length = 0;
  for (let index = 0; index < texts.length; index++) {
    const from = bounds[2 * index];
    if (from > copied) target.copyWithin(length, base + copied, base + from);
    length += from - copied;
    if (texts[index] !== "") copyBytes(texts[index], target, length);
    length += texts[index].length;
    copied = bounds[2 * index + 1];
  }
  target.copyWithin(length, base + copied);
}

/** Leaves that `change` leaves alone are shared with the old rope. The first line of `text` has the number `firstLine`. */
function patchLeaves(
  text: Rope,
  firstLine: number,
  allocate: Allocator,
  change: (leaf: Leaf, firstLine: number, patch: Patch) => void,
): Rope {
  const builder = new RopeBuilder();
  let store: Uint8Array = new Uint8Array(0);
  let [read, written] = [0, 0];
  for (const leaf of leavesOf(text.root)) {
    const { joined, lineCount, byteCount } = leaf;
    const patch = new Patch();
    change(leaf, firstLine, patch);
    firstLine += lineCount;
    read += byteCount;
    const room = byteCount + patch.added;
    if (patch.texts.length === 0) builder.addRope(new Rope(leaf));
    else if (typeof joined !== "object" || room > LONGEST_VIEW) builder.addText(patchText(leaf.text, patch));
    else {
      const length = room - patch.removed;
      const expected = Math.ceil((text.byteCount - read) * (written += length) / read * 1.1);
      if (room > store.length) store = allocate(room + Math.min(expected, LARGEST_STORE));
      patchArray(joined, patch, store.subarray(0, room));
      builder.addRope(new Rope(Leaf.ofText(store.subarray(0, length), lineCount - patch.removedLines)));
      store = store.subarray(length);
    }
  }
  return builder.finish();
}

export function rewriteRope(
  text: Rope,
  firstLine: number,
  allocate: Allocator,
  change: (chunk: Chunk, patch: Patch) => void,
): Rope {
  return patchLeaves(
    text,
    firstLine,
    allocate,
    ({ text, lineCount }, firstLine, patch) => change({ text, firstLine, lineCount }, patch),
  );
}

/** The lines from the first to the last of `doomed`, which are in ascending order, without those. */
export function survivorsOf(text: Rope, doomed: readonly number[], allocate: Allocator): Rope {
  let next = 0;
  return patchLeaves(text.slice(doomed[0], doomed.at(-1)!), doomed[0], allocate, (leaf, firstLine, patch) => {
    const source = typeof leaf.joined === "object" ? viewOf(leaf.joined) : leaf.text;
    const endLine = firstLine + leaf.lineCount;
    for (let line = firstLine, start = 0, end; next < doomed.length && doomed[next] < endLine; line++, start = end) {
      end = typeof source === "string" ? source.indexOf("\n", start) + 1 : endOfLine(source, start);
      if (line !== doomed[next]) continue;
      patch.removeLine(start, end);
      next++;
    }
  });
}
