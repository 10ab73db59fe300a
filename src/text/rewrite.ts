/** Making many small changes all over a rope, in one pass. */
import { bisect } from "./bisect.ts";
import { type Bytes, bytesFromArray, copyBytes } from "./bytes.ts";
import { Chunk } from "./chunk.ts";
import { type Rope, RopeBuilder } from "./rope.ts";
import { Leaf, leavesOf, LONGEST_VIEW } from "./rope_tree.ts";
import { MOST_NUMBERS, vectorScans } from "./vector_scans.ts";

export type Allocator = (size: number) => Uint8Array;

/** A sample to judge by. */
const FIRST_STORE = 1 << 17;
const LARGEST_STORE = 1 << 25;

/** The changes to one chunk, from front to back. It makes no object for a change, and serves chunk after chunk. */
export class Patch {
  /** Three numbers each: the start and end of the old bytes, and how many of `added` take their place. */
  #changes = new Int32Array(3 << 8);
  #added = new Uint8Array(1 << 12);
  #changesLength = 0;
  #addedLength = 0;
  #end = 0;

  get isEmpty(): boolean {
    return this.#changesLength === 0;
  }

  get changes(): Int32Array {
    return this.#changes.subarray(0, this.#changesLength);
  }

  get added(): Uint8Array {
    return this.#added.subarray(0, this.#addedLength);
  }

  clear(): void {
    this.#changesLength = this.#addedLength = this.#end = 0;
  }

  /** Neither the old bytes nor the new may hold a line feed. What overlaps the last change is not removed again. */
  replace(from: number, to: number, text: Bytes): void {
    if (this.#changesLength === this.#changes.length) {
      this.#changes = new Int32Array(this.#changes.buffer.transfer(2 * this.#changes.byteLength));
    }
    const changes = this.#changes;
    changes[this.#changesLength++] = from = Math.max(from, this.#end);
    changes[this.#changesLength++] = this.#end = Math.max(from, to);
    changes[this.#changesLength++] = 0;
    this.add(text);
  }

  /** More new bytes for the last change. */
  add(text: Bytes): void {
    const length = this.#addedLength + text.length;
    if (length > this.#added.length) this.#added = new Uint8Array(this.#added.buffer.transfer(2 * length));
    copyBytes(text, this.#added, this.#addedLength);
    this.#addedLength = length;
    this.#changes[this.#changesLength - 1] += text.length;
  }
}

function patchText(source: Bytes, patch: Patch): Bytes {
  const { changes } = patch;
  const added = bytesFromArray(patch.added);
  let result = "";
  let copied = 0;
  for (let index = 0, taken = 0; index < changes.length; index += 3) {
    result += source.slice(copied, changes[index]) + added.slice(taken, taken += changes[index + 2]);
    copied = changes[index + 1];
  }
  return result + source.slice(copied);
}

function patchView({ joined, byteCount }: Leaf, { changes, added }: Patch): Uint8Array | undefined {
  const fits = byteCount + added.length <= LONGEST_VIEW && changes.length <= MOST_NUMBERS;
  return typeof joined === "object" && fits ? vectorScans()?.spliced(joined, changes, added) : undefined;
}

/** Memory for new leaves. It comes in large pieces, sized by how much the old leaves so far have given. */
class Store {
  /** How many bytes of the old text have been gone through. */
  read = 0;
  #written = 0;
  #free: Uint8Array = new Uint8Array(0);

  constructor(private readonly text: Rope, private readonly allocate: Allocator) {}

  keep(bytes: Uint8Array): Uint8Array {
    if (bytes.length > this.#free.length) {
      const expected = this.#written === 0 ? FIRST_STORE : this.text.byteCount * this.#written / this.read * 1.05;
      this.#free = this.allocate(bytes.length + Math.min(Math.ceil(expected) - this.#written, LARGEST_STORE));
    }
    const kept = this.#free.subarray(0, bytes.length);
    kept.set(bytes);
    this.#free = this.#free.subarray(bytes.length);
    this.#written += bytes.length;
    return kept;
  }
}

/**
 * Leaves that `change` leaves alone are shared with the old rope. The first line of `text` has the number `firstLine`.
 */
export function rewriteRope(
  text: Rope,
  firstLine: number,
  allocate: Allocator,
  change: (chunk: Chunk, patch: Patch) => void,
): Rope {
  const [builder, store, patch] = [new RopeBuilder(), new Store(text, allocate), new Patch()];
  for (const leaf of leavesOf(text.root)) {
    const chunk = new Chunk(leaf, firstLine);
    patch.clear();
    change(chunk, patch);
    firstLine += leaf.lineCount;
    store.read += leaf.byteCount;
    const view = !patch.isEmpty && patchView(leaf, patch);
    if (view) builder.addNode(Leaf.ofText(store.keep(view), leaf.lineCount));
    else if (!patch.isEmpty) builder.addText(patchText(chunk.text, patch));
    else builder.addNode(leaf);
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
    else if (kept.length > 0) builder.addNode(Leaf.ofText(store.keep(kept), lineCount - count, repertoire));
    doomed = doomed.subarray(count);
    line += lineCount;
  }
  return builder.finish();
}
