/**
 * The tree under a rope: a persistent AVL tree whose leaves hold runs of whole lines. Line indexes here count from 0. A
 * leaf read from a file keeps its text as one string, and a leaf that was edited keeps an array of lines for a while. A
 * leaf of a large text is a view of an array of bytes: the collector never moves it, and saving it needs no conversion.
 */
import { LINE_FEED } from "./ascii.ts";
import { type Bytes, bytesFromArray } from "./bytes.ts";
import type { Repertoire } from "./repertoire.ts";
import { LONGEST_SCAN } from "./vector_scans.ts";

export const LEAF_BYTES = 8192;
/** Views are made for bulk work, which pays a price for each leaf. */
export const VIEW_BYTES = 3 * LEAF_BYTES;
export const LEAF_LINES = 192;
/** A view is converted each time that it is searched, which a very long line would make slow. */
export const LONGEST_VIEW = LONGEST_SCAN;
const FEW_LINES = 64;

export type Node = Leaf | Branch;

/** The text leaves split most recently. Keeping every split would cost an object per line of the file. */
const recentSplits: Leaf[] = [];
const RECENT_SPLITS = 3;

export class Leaf {
  readonly height = 0;

  private constructor(
    readonly lineCount: number,
    readonly byteCount: number,
    public joined: Bytes | Uint8Array | undefined,
    private split: readonly Bytes[] | undefined,
    /** If it is known. It may be wider than it need be. */
    readonly repertoire: Repertoire | undefined,
  ) {}

  /** Every line of `text` ends in a line feed. */
  static ofText(text: Bytes | Uint8Array, lineCount: number, repertoire?: Repertoire): Leaf {
    const joined = typeof text !== "string" && text.length > LONGEST_VIEW ? bytesFromArray(text) : text;
    return new Leaf(lineCount, text.length, joined, undefined, repertoire);
  }

  static ofLines(lines: readonly Bytes[], byteCount: number = countBytes(lines)): Leaf {
    return new Leaf(lines.length, byteCount, undefined, lines, undefined);
  }

  get isLoose(): boolean {
    return this.joined === undefined;
  }

  settle(): void {
    if (this.lineCount <= 1) return;
    this.joined = [...this.lines, ""].join("\n");
    this.split = undefined;
  }

  /** Part of a view is a view, unless it is only a few lines. */
  slice(from: number, to: number): Leaf {
    const { joined } = this;
    if (typeof joined !== "object" || to - from <= FEW_LINES) return Leaf.ofLines(this.lines.slice(from, to));
    let [start, end] = [0, joined.length];
    for (let line = 0; line < from; line++) start = joined.indexOf(LINE_FEED, start) + 1;
    for (let line = this.lineCount; line > to; line--) end = joined.lastIndexOf(LINE_FEED, end - 2) + 1;
    return Leaf.ofText(joined.subarray(start, end), to - from, this.repertoire);
  }

  get text(): Bytes {
    const { joined = this.lines.join("\n") + "\n" } = this;
    return typeof joined === "string" ? joined : bytesFromArray(joined);
  }

  get lines(): readonly Bytes[] {
    if (this.split !== undefined) return this.split;
    if (recentSplits.push(this) > RECENT_SPLITS) recentSplits.shift()!.split = undefined;
    return this.split = this.text.split("\n", this.lineCount);
  }
}

export class Branch {
  readonly height: number;
  readonly lineCount: number;
  readonly byteCount: number;
  /** Some leaf below may hold nothing but an array of lines. */
  isLoose: boolean;

  constructor(readonly left: Node, readonly right: Node) {
    this.height = Math.max(left.height, right.height) + 1;
    this.lineCount = left.lineCount + right.lineCount;
    this.byteCount = left.byteCount + right.byteCount;
    this.isLoose = left.isLoose || right.isLoose;
  }
}

export const EMPTY_TREE: Node = Leaf.ofLines([]);

/** Counts one line feed for each line. */
export function countBytes(lines: readonly Bytes[], from = 0, to: number = lines.length): number {
  let total = to - from;
  for (let index = from; index < to; index++) total += lines[index].length;
  return total;
}

/** The heights of the two sides differ by two at most. */
function balance(left: Node, right: Node): Node {
  if (left.height > right.height + 1) {
    const { left: outer, right: inner } = left as Branch;
    if (outer.height >= inner.height) return new Branch(outer, new Branch(inner, right));
    return new Branch(new Branch(outer, (inner as Branch).left), new Branch((inner as Branch).right, right));
  }
  if (right.height > left.height + 1) {
    const { left: inner, right: outer } = right as Branch;
    if (outer.height >= inner.height) return new Branch(new Branch(left, inner), outer);
    return new Branch(new Branch(left, (inner as Branch).left), new Branch((inner as Branch).right, outer));
  }
  return new Branch(left, right);
}

/**
 * Joins the lines of edited leaves. An edited line is several objects, which the collector would have to move and keep.
 */
export function settle(node: Node): void {
  if (!node.isLoose) return;
  if (node instanceof Leaf) return node.settle();
  node.isLoose = false;
  settle(node.left);
  settle(node.right);
}

export function* leavesOf(root: Node): Generator<Leaf> {
  for (const stack = [root]; stack.length > 0;) {
    const node = stack.pop()!;
    if (node instanceof Branch) stack.push(node.right, node.left);
    else if (node.lineCount > 0) yield node;
  }
}

export function concatenate(left: Node, right: Node): Node {
  if (left.lineCount === 0) return right;
  if (right.lineCount === 0) return left;
  if (left.height > right.height + 1) return balance((left as Branch).left, concatenate((left as Branch).right, right));
  if (right.height > left.height + 1) {
    return balance(concatenate(left, (right as Branch).left), (right as Branch).right);
  }
  return new Branch(left, right);
}

export function concatenateAll(nodes: readonly Node[], from = 0, to: number = nodes.length): Node {
  if (to - from <= 1) return nodes[from] ?? EMPTY_TREE;
  const middle = (from + to) >> 1;
  return concatenate(concatenateAll(nodes, from, middle), concatenateAll(nodes, middle, to));
}

export function treeOfLines(lines: readonly Bytes[], byteCount: number = countBytes(lines)): Node {
  const fits = lines.length <= 1 || (lines.length <= LEAF_LINES && byteCount <= 2 * LEAF_BYTES);
  if (fits) return Leaf.ofLines(lines, byteCount);
  const middle = lines.length >> 1;
  return concatenate(treeOfRange(lines, 0, middle), treeOfRange(lines, middle, lines.length));
}

/** It shares no array with `lines`. */
export function treeOfRange(lines: readonly Bytes[], from: number, to: number): Node {
  if (to - from <= LEAF_LINES) return treeOfLines(lines.slice(from, to));
  const middle = (from + to) >> 1;
  return concatenate(treeOfRange(lines, from, middle), treeOfRange(lines, middle, to));
}

export function sliceTree(node: Node, from: number, to: number): Node {
  if (from <= 0 && to >= node.lineCount) return node;
  if (to <= 0 || from >= node.lineCount || from >= to) return EMPTY_TREE;
  if (node instanceof Leaf) return node.slice(Math.max(from, 0), Math.min(to, node.lineCount));
  const skipped = node.left.lineCount;
  return concatenate(sliceTree(node.left, from, to), sliceTree(node.right, from - skipped, to - skipped));
}

/** Replaces lines `from` up to `to` by a leaf's worth of lines, inside the leaf where they start. */
export function spliceTree(node: Node, from: number, to: number, lines: readonly Bytes[]): Node {
  if (node instanceof Leaf) {
    const old = node.lines;
    const byteCount = node.byteCount - countBytes(old, from, to) + countBytes(lines);
    return treeOfLines(old.toSpliced(from, to - from, ...lines), byteCount);
  }
  const { left, right } = node;
  const skipped = left.lineCount;
  if (from >= skipped) return concatenate(left, spliceTree(right, from - skipped, to - skipped, lines));
  if (to <= skipped) return concatenate(spliceTree(left, from, to, lines), right);
  return concatenate(spliceTree(left, from, skipped, lines), sliceTree(right, to - skipped, right.lineCount));
}
