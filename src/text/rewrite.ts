/** Making many small changes all over a rope, in one pass. */
import { bisect } from "./bisect.ts";
import { type Bytes, copyBytes } from "./bytes.ts";
import { Chunk } from "./chunk.ts";
import { type Rope, RopeBuilder } from "./rope.ts";
import { Leaf, leavesOf, LONGEST_VIEW } from "./rope_tree.ts";
import { vectorScans } from "./vector_scans.ts";

export type Allocator = (size: number) => Uint8Array;

/** A sample to judge by. */
const FIRST_STORE = 1 << 17;
const LARGEST_STORE = 1 << 26;

/** The changes to one chunk, from front to back. */
export class Patch {
  readonly bounds: number[] = [];
  readonly texts: Bytes[] = [];
  added = 0;
  removed = 0;

  /** Neither the old bytes nor the new ones may hold a line feed. */
  replace(from: number, to: number, text: Bytes): void {
    this.bounds.push(from, to);
    this.texts.push(text);
    this.added += text.length;
    this.removed += to - from;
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
    copyBytes(texts[index], target, length);
    length += texts[index].length;
    copied = bounds[2 * index + 1];
  }
  target.copyWithin(length, base + copied);
}

/** Memory for new leaves. It comes in large pieces, sized by how much the old leaves so far have given. */
class Store {
  /** How many bytes of the old text have been gone through. */
  read = 0;
  #written = 0;
  #free: Uint8Array = new Uint8Array(0);

  constructor(private readonly text: Rope, private readonly allocate: Allocator) {}

  /** `size` bytes, at whose start the next leaf is to be written. */
  room(size: number): Uint8Array {
    if (size > this.#free.length) {
      const expected = this.#written === 0 ? FIRST_STORE : this.text.byteCount * this.#written / this.read * 1.05;
      this.#free = this.allocate(size + Math.min(Math.ceil(expected) - this.#written, LARGEST_STORE));
    }
    return this.#free.subarray(0, size);
  }

  take(size: number): Uint8Array {
    const taken = this.#free.subarray(0, size);
    this.#free = this.#free.subarray(size);
    this.#written += size;
    return taken;
  }
}

/** Leaves that `change` leaves alone are shared with the old rope. The first line of `text` has the number `firstLine`. */
export function rewriteRope(
  text: Rope,
  firstLine: number,
  allocate: Allocator,
  change: (chunk: Chunk, patch: Patch) => void,
): Rope {
  const [builder, store] = [new RopeBuilder(), new Store(text, allocate)];
  for (const leaf of leavesOf(text.root)) {
    const { joined, lineCount, byteCount } = leaf;
    const [chunk, patch] = [new Chunk(leaf, firstLine), new Patch()];
    change(chunk, patch);
    firstLine += lineCount;
    store.read += byteCount;
    const room = byteCount + patch.added;
    if (patch.texts.length === 0) builder.addNode(leaf);
    else if (typeof joined !== "object" || room > LONGEST_VIEW) builder.addText(patchText(chunk.text, patch));
    else {
      patchArray(joined, patch, store.room(room));
      builder.addNode(Leaf.ofText(store.take(room - patch.removed), lineCount));
    }
  }
  return builder.finish();
}

function addSurvivors(builder: RopeBuilder, lines: readonly Bytes[], firstLine: number, doomed: Int32Array): void {
  for (let index = 0, next = 0; index < lines.length; index++) {
    if (doomed[next] === firstLine + index) next++;
    else builder.addLine(lines[index]);
  }
}

/** The lines from the first to the last of `doomed`, which are in ascending order, without those. */
export function survivorsOf(whole: Rope, doomed: Int32Array, allocate: Allocator): Rope {
  let line = doomed[0];
  const text = whole.slice(line, doomed.at(-1)!);
  const [builder, store] = [new RopeBuilder(), new Store(text, allocate)];
  for (const leaf of leavesOf(text.root)) {
    const { joined, lineCount, byteCount, repertoire } = leaf;
    const count = bisect(0, Math.min(doomed.length, lineCount), (index) => doomed[index] < line + lineCount);
    store.read += byteCount;
    const kept = count > 0 && typeof joined === "object" &&
      vectorScans()?.withoutLines(doomed.subarray(0, count), joined, line);
    if (count === 0) builder.addNode(leaf);
    else if (!kept) addSurvivors(builder, leaf.lines, line, doomed);
    else if (kept.length > 0) {
      store.room(kept.length).set(kept);
      builder.addNode(Leaf.ofText(store.take(kept.length), lineCount - count, repertoire));
    }
    doomed = doomed.subarray(count);
    line += lineCount;
  }
  return builder.finish();
}
