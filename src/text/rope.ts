import type { Bytes } from "./bytes.ts";
import { Chunk } from "./chunk.ts";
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
  sliceTree,
  spliceTree,
  treeOfLines,
} from "./rope_tree.ts";

/** An immutable sequence of lines, numbered from 1. Edits cost O(log n) and share the rest of the tree. */
export class Rope {
  static readonly empty: Rope = new Rope(EMPTY_TREE);

  readonly lineCount: number;
  /** The leaf read last, which makes walking the lines O(1) a step. */
  #leaf = EMPTY_TREE as Leaf;
  #linesBeforeLeaf = 0;
  #bytesBeforeLeaf = 0;

  constructor(readonly root: Node) {
    this.lineCount = root.lineCount;
  }

  static fromLines(lines: readonly Bytes[]): Rope {
    return new Rope(treeOfLines(lines.slice()));
  }

  /** A last line needs no line feed. */
  static fromText(text: Bytes): Rope {
    return new RopeBuilder().addText(text).finish();
  }

  /** Counts one line feed for each line. */
  get byteCount(): number {
    return this.root.byteCount;
  }

  /** Empty for a line that does not exist. */
  line(line: number): Bytes {
    if (line < 1 || line > this.lineCount) return "";
    return this.#seek(line).lines[line - 1 - this.#linesBeforeLeaf];
  }

  lines(first = 1, last: number = this.lineCount): Bytes[] {
    const result: Bytes[] = [];
    last = Math.min(last, this.lineCount);
    for (let line = Math.max(first, 1); line <= last;) {
      const lines = this.#seek(line).lines;
      for (let index = line - 1 - this.#linesBeforeLeaf; index < lines.length && line <= last; line++) {
        result.push(lines[index++]);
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
      if (lines.length > LEAF_LINES) return this.replace(first, count, Rope.fromLines(lines));
      return new Rope(spliceTree(this.root, from, from + count, lines));
    }
    if (lines.root instanceof Leaf && lines.lineCount <= LEAF_LINES) {
      return this.replace(first, count, lines.root.lines);
    }
    const head = concatenate(sliceTree(this.root, 0, from), lines.root);
    return new Rope(concatenate(head, sliceTree(this.root, from + count, this.lineCount)));
  }

  /** The number of bytes before `line`. */
  byteOffset(line: number): number {
    if (line > this.lineCount) return this.byteCount;
    const { lines } = this.#seek(line);
    return this.#bytesBeforeLeaf + countBytes(lines, 0, line - 1 - this.#linesBeforeLeaf);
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
