/** Words as a tree of bytes in which equal tails are shared. It is the layout that spell files have. */
import type { Bytes } from "../../../text/bytes.ts";

export const NO_NODE = -1;

/**
 * A node is an index at which `bytes` holds the number of branches that follow, in order of their byte. A branch's link
 * is a node. But branches with byte 0 say that a word ends here, and their links are that word's entries.
 */
export class WordTree {
  constructor(readonly bytes: Uint8Array, readonly links: Int32Array, readonly root: number) {}

  get isEmpty(): boolean {
    return this.bytes[this.root] === 0;
  }

  child(node: number, byte: number): number {
    const { bytes } = this;
    for (let low = node + 1, high = node + bytes[node]; low <= high && byte > 0;) {
      const middle = (low + high) >> 1;
      if (bytes[middle] === byte) return this.links[middle];
      if (bytes[middle] < byte) low = middle + 1;
      else high = middle - 1;
    }
    return NO_NODE;
  }

  descend(node: number, text: Bytes): number {
    for (let index = 0; index < text.length && node !== NO_NODE; index++) {
      node = this.child(node, text.charCodeAt(index));
    }
    return node;
  }

  endsWord(node: number): boolean {
    return this.bytes[node] > 0 && this.bytes[node + 1] === 0;
  }

  entries(node: number): number[] {
    const entries = [];
    for (let branch = node + 1; branch <= node + this.bytes[node] && this.bytes[branch] === 0; branch++) {
      entries.push(this.links[branch]);
    }
    return entries;
  }

  /** In byte order. `text` is what leads to `node`. */
  forEach(visit: (word: Bytes, node: number) => void, node = this.root, text: Bytes = ""): void {
    const { bytes, links } = this;
    if (this.endsWord(node)) visit(text, node);
    for (let branch = node + 1; branch <= node + bytes[node]; branch++) {
      if (bytes[branch] !== 0) this.forEach(visit, links[branch], text + String.fromCharCode(bytes[branch]));
    }
  }
}

/** Finds a word's place in the order of `forEach`, which is how a file of sounds names words. */
export class WordNumbering {
  readonly #sizes: Int32Array;

  constructor(readonly tree: WordTree) {
    this.#sizes = new Int32Array(tree.bytes.length);
  }

  #wordsBelow(node: number): number {
    if (this.#sizes[node] > 0) return this.#sizes[node];
    const { bytes, links } = this.tree;
    let size = Number(this.tree.endsWord(node));
    for (let branch = node + 1; branch <= node + bytes[node]; branch++) {
      if (bytes[branch] !== 0) size += this.#wordsBelow(links[branch]);
    }
    return this.#sizes[node] = size;
  }

  wordAt(number: number): Bytes | undefined {
    const { bytes, links, root } = this.tree;
    if (number >= this.#wordsBelow(root)) return undefined;
    for (let node = root, word = "";;) {
      if (this.tree.endsWord(node) && number-- === 0) return word;
      let branch = node + 1;
      for (; bytes[branch] === 0 || number >= this.#wordsBelow(links[branch]); branch++) {
        if (bytes[branch] !== 0) number -= this.#wordsBelow(links[branch]);
      }
      word += String.fromCharCode(bytes[branch]);
      node = links[branch];
    }
  }

  /** The word must be in the tree. */
  numberOf(word: Bytes): number {
    const { bytes, links, root } = this.tree;
    let number = 0;
    for (let node = root, index = 0; index < word.length; index++) {
      let branch = node + 1;
      for (; bytes[branch] < word.charCodeAt(index); branch++) {
        if (bytes[branch] !== 0) number += this.#wordsBelow(links[branch]);
      }
      number += Number(this.tree.endsWord(node));
      node = links[branch];
    }
    return number;
  }
}

/** `unsharedSize` is what the length of the arrays would be if no tails were shared. */
export function buildTree(
  entries: ReadonlyMap<Bytes, readonly number[]> = new Map(),
): WordTree & { readonly unsharedSize: number } {
  const words = [...entries.keys()].sort();
  const [bytes, links]: number[][] = [[], []];
  const nodes = new Map<string, number>();
  let unsharedSize = 0;
  const build = (from: number, to: number, depth: number): number => {
    const branches: number[] = [];
    if (words[from]?.length === depth) { for (const entry of entries.get(words[from++])!) branches.push(0, entry); }
    for (let end = from; from < to; from = end) {
      const byte = words[from].charCodeAt(depth);
      while (end < to && words[end].charCodeAt(depth) === byte) end++;
      branches.push(byte, build(from, end, depth + 1));
    }
    unsharedSize += 1 + branches.length / 2;
    const key = branches.join();
    const known = nodes.get(key);
    if (known !== undefined) return known;
    const node = bytes.push(branches.length / 2) - 1;
    links.push(0);
    for (let index = 0; index < branches.length; index += 2) {
      bytes.push(branches[index]);
      links.push(branches[index + 1]);
    }
    nodes.set(key, node);
    return node;
  };
  const root = build(0, words.length, 0);
  return Object.assign(new WordTree(Uint8Array.from(bytes), Int32Array.from(links), root), { unsharedSize });
}
