import type { Bytes } from "./bytes.ts";
import { Chunk } from "./chunk.ts";
import { Draft, DRAFT_LINES } from "./draft.ts";
import {
  Branch,
  concatenate,
  concatenateAll,
  countBytes,
  EMPTY_TREE,
  Leaf,
  LEAF_BYTES,
  LEAF_LINES,
  leavesOf,
  type Node,
  settle,
  sliceTree,
  spliceTree,
  treeOfLines,
  treeOfRange,
} from "./rope_tree.ts";

/** Few enough that most of the edited lines are still in the young generation. */
const LINES_PER_SETTLING = 256;

/** An immutable sequence of lines, numbered from 1. Edits cost O(log n) and share the rest of the tree. */
export class Rope {
  static readonly empty: Rope = new Rope(EMPTY_TREE);

  /** Exactly one of these two is there. */
  #root: Node | undefined;
  #draft: Draft | undefined;
  /** About how many lines were put in the tree since it was last settled. */
  #unsettled = 0;
  /** The leaf read last, which makes walking the lines O(1) a step. */
  #leaf = EMPTY_TREE as Leaf;
  #linesBeforeLeaf = 0;
  #bytesBeforeLeaf = 0;

  /** `byteCount` counts one line feed for each line. */
  constructor(root: Node);
  constructor(draft: Draft, lineCount: number, byteCount: number);
  constructor(
    content: Node | Draft,
    readonly lineCount: number = (content as Node).lineCount,
    readonly byteCount: number = (content as Node).byteCount,
  ) {
    if (content instanceof Draft) this.#draft = content;
    else this.#root = content;
  }

  static fromLines(lines: readonly Bytes[]): Rope {
    return new Rope(treeOfRange(lines, 0, lines.length));
  }

  /** A last line needs no line feed. */
  static fromText(text: Bytes): Rope {
    return new RopeBuilder().addText(text).finish();
  }

  get root(): Node {
    return this.#root ?? this.#takeInDraft();
  }

  #takeInDraft(): Node {
    const { base, skipped, removed, lines } = this.#draft!;
    const root = this.#root = spliceTree(base.root, skipped, skipped + removed, lines);
    this.#draft = undefined;
    this.#unsettled = base.#unsettled + lines.length + 1;
    if (this.#unsettled >= LINES_PER_SETTLING) {
      this.#unsettled = 0;
      settle(root);
    }
    return root;
  }

  /** Empty for a line that does not exist. */
  line(line: number): Bytes {
    if (this.#draft !== undefined) return this.#draft.line(line);
    if (line < 1 || line > this.lineCount) return "";
    return this.#seek(line).lines[line - 1 - this.#linesBeforeLeaf];
  }

  lines(first = 1, last: number = this.lineCount): Bytes[] {
    first = Math.max(first, 1);
    last = Math.min(last, this.lineCount);
    if (first === last) return [this.line(first)];
    const result = new Array<Bytes>(Math.max(last - first + 1, 0));
    if (last - first < DRAFT_LINES) {
      for (let line = first; line <= last; line++) result[line - first] = this.line(line);
      return result;
    }
    for (let line = first; line <= last;) {
      const lines = this.#seek(line).lines;
      for (let index = line - 1 - this.#linesBeforeLeaf; index < lines.length && line <= last; line++) {
        result[line - first] = lines[index++];
      }
    }
    return result;
  }

  slice(first: number, last: number): Rope {
    return new Rope(sliceTree(this.root, first - 1, last));
  }

  /** Replaces `count` lines from `first` on. With a count of 0, inserts before `first`. */
  replace(first: number, count: number, lines: readonly Bytes[] | Rope): Rope {
    const from = first - 1;
    if (!(lines instanceof Rope)) {
      if (lines.length <= DRAFT_LINES && count <= DRAFT_LINES) return this.#drafted(from, from + count, lines);
      if (lines.length > LEAF_LINES) return this.replace(first, count, Rope.fromLines(lines));
      return new Rope(spliceTree(this.root, from, from + count, lines));
    }
    if (lines.root instanceof Leaf && lines.lineCount <= LEAF_LINES) {
      return this.replace(first, count, lines.root.lines);
    }
    const head = concatenate(sliceTree(this.root, 0, from), lines.root);
    return new Rope(concatenate(head, sliceTree(this.root, from + count, this.lineCount)));
  }

  #drafted(from: number, to: number, lines: readonly Bytes[]): Rope {
    let byteCount = this.byteCount + countBytes(lines);
    for (let line = from + 1; line <= to; line++) byteCount -= this.line(line).length + 1;
    let draft = this.#draft?.spliced(from, to, lines);
    if (draft === undefined) {
      if (this.#draft !== undefined) this.#takeInDraft();
      draft = new Draft(this, from, to - from, [], 0, lines.slice());
    }
    return new Rope(draft, this.lineCount + from - to + lines.length, byteCount);
  }

  /** The number of bytes before `line`. */
  byteOffset(line: number): number {
    if (line > this.lineCount) return this.byteCount;
    const { lines } = this.#seek(line);
    return this.#bytesBeforeLeaf + countBytes(lines, 0, line - 1 - this.#linesBeforeLeaf);
  }

  /** The line that holds an existing byte, if each line had so many `extra` bytes. */
  lineAtByte(offset: number, extra = 0): number {
    let node = this.root;
    let line = 1;
    while (node instanceof Branch) {
      const size = node.left.byteCount + extra * node.left.lineCount;
      if (offset >= size) line += node.left.lineCount;
      [node, offset] = offset < size ? [node.left, offset] : [node.right, offset - size];
    }
    const { lines } = node;
    for (let index = 0; index < lines.length - 1 && (offset -= lines[index].length + 1 + extra) >= 0; index++) line++;
    return line;
  }

  /** The leaf that holds an existing line. */
  chunkAt(line: number): Chunk {
    return new Chunk(this.#seek(line), this.#linesBeforeLeaf + 1);
  }

  /** Chunks that cover exactly the given lines. */
  *chunks(first = 1, last: number = this.lineCount): Generator<Chunk> {
    for (const leaf of leavesOf(sliceTree(this.root, first - 1, last))) {
      yield new Chunk(leaf, first);
      first += leaf.lineCount;
    }
  }

  /** All the text in the form in which it is held, in as few parts as that allows. Each holds whole lines. */
  *parts(): Generator<Bytes | Uint8Array> {
    let run: Uint8Array | undefined;
    for (const leaf of leavesOf(this.root)) {
      const part = leaf.joined ?? leaf.text;
      if (
        run && typeof part !== "string" && part.buffer === run.buffer && part.byteOffset === run.byteOffset + run.length
      ) {
        run = new Uint8Array(run.buffer, run.byteOffset, run.length + part.length);
        continue;
      }
      if (run) yield run;
      run = typeof part === "string" ? undefined : part;
      if (!run) yield part;
    }
    if (run) yield run;
  }

  #seek(line: number): Leaf {
    if (line > this.#linesBeforeLeaf && line <= this.#linesBeforeLeaf + this.#leaf.lineCount) return this.#leaf;
    let node = this.root;
    let linesBefore = 0;
    let bytesBefore = 0;
    while (node instanceof Branch) {
      if (line <= linesBefore + node.left.lineCount) {
        node = node.left;
      } else {
        linesBefore += node.left.lineCount;
        bytesBefore += node.left.byteCount;
        node = node.right;
      }
    }
    this.#linesBeforeLeaf = linesBefore;
    this.#bytesBeforeLeaf = bytesBefore;
    return this.#leaf = node;
  }
}

/** Builds a rope from front to back in linear time. */
export class RopeBuilder {
  #nodes: Node[] = [];
  #pending: Bytes[] = [];

  addLine(line: Bytes): this {
    if (this.#pending.push(line) >= LEAF_LINES) this.#flush();
    return this;
  }

  /** Adds whole lines separated by line feeds, without making a string for each. A last line needs no line feed. */
  addText(text: Bytes): this {
    this.#flush();
    let leafStart = 0;
    let lineStart = 0;
    let lineCount = 0;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", lineStart)) {
      lineStart = end + 1;
      if (++lineCount < LEAF_LINES && lineStart - leafStart < LEAF_BYTES) continue;
      this.#nodes.push(Leaf.ofText(text.slice(leafStart, lineStart), lineCount));
      leafStart = lineStart;
      lineCount = 0;
    }
    if (lineCount > 0) this.#nodes.push(Leaf.ofText(text.slice(leafStart, lineStart), lineCount));
    return lineStart < text.length ? this.addLine(text.slice(lineStart)) : this;
  }

  addRope(rope: Rope): this {
    return this.addNode(rope.root);
  }

  addNode(node: Node): this {
    this.#flush();
    this.#nodes.push(node);
    return this;
  }

  finish(): Rope {
    this.#flush();
    return new Rope(concatenateAll(this.#nodes));
  }

  #flush(): void {
    if (this.#pending.length === 0) return;
    this.#nodes.push(treeOfLines(this.#pending));
    this.#pending = [];
  }
}
