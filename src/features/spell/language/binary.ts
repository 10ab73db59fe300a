/** The numbers, strings and trees that `.spl` and `.sug` files are made of. Numbers have their high byte first. */
import { vimError } from "../../../errors/error.ts";
import { type Bytes, bytesFromArray } from "../../../text/bytes.ts";
import { conditionOf, idOf, LONGEST_WORD, type Pair, prefixEntry, regionsOf, WORD, wordEntry } from "./entry.ts";
import { buildTree, NO_NODE, WordTree } from "./word_tree.ts";

/** What a branch can begin with, other than its own byte. */
const MARK = { plainEnd: 0, shared: 1, flaggedEnd: 2, widelyFlaggedEnd: 3 } as const;

export type TreeKind = "words" | "prefixes";

export class Reader {
  #index = 0;

  constructor(readonly data: Bytes) {}

  get remaining(): number {
    return this.data.length - this.#index;
  }

  number(size = 1): number {
    if (size > this.remaining) throw vimError("E758");
    let value = 0;
    while (size-- > 0) value = value * 256 + this.data.charCodeAt(this.#index++);
    return value;
  }

  text(length = this.remaining): Bytes {
    if (length > this.remaining) throw vimError("E758");
    return this.data.slice(this.#index, this.#index += length);
  }

  /** Text after its length. */
  counted(size = 1): Bytes {
    return this.text(this.number(size));
  }

  pairs(): Pair[] {
    return Array.from({ length: this.number(2) }, () => [this.counted(), this.counted()]);
  }

  #entry(mark: number, kind: TreeKind): number {
    const low = mark === MARK.plainEnd ? 0 : this.number();
    if (kind === "prefixes") {
      const id = this.number();
      return prefixEntry(low, this.number(2), id);
    }
    const flags = mark === MARK.widelyFlaggedEnd ? low | this.number() << 8 : low;
    return wordEntry(flags, flags & WORD.regional ? this.number() : 0, flags & WORD.takesPrefix ? this.number() : 0);
  }

  tree(kind: TreeKind): WordTree {
    const size = this.number(4);
    if (size === 0) return buildTree();
    if (size > this.remaining) throw vimError(size >= 0x3fffffff && size < 0x80000000 ? "E759" : "E758");
    const [bytes, links] = [new Uint8Array(size), new Int32Array(size)];
    let free = 0;
    const readNode = (depth: number): number => {
      const [node, count] = [free, this.number()];
      if (count === 0) throw vimError("E758");
      if ((free += 1 + count) > size || depth > LONGEST_WORD) throw vimError("E759");
      bytes[node] = count;
      for (let branch = node + 1; branch <= node + count; branch++) {
        const mark = this.number();
        if (mark === MARK.shared) [links[branch], bytes[branch]] = [this.number(3), this.number()];
        else if (mark <= MARK.widelyFlaggedEnd) links[branch] = this.#entry(mark, kind);
        else [links[branch], bytes[branch]] = [NO_NODE, mark];
      }
      for (let branch = node + 1; branch <= node + count; branch++) {
        if (bytes[branch] !== 0 && links[branch] === NO_NODE) links[branch] = readNode(depth + 1);
      }
      return node;
    };
    const tree = new WordTree(bytes, links, readNode(0));
    checkLinks(tree, tree.root, 0, new Uint8Array(size));
    return tree;
  }
}

/** In a damaged file a shared node may lie outside the tree, or close a loop that would make a walk endless. */
function checkLinks(tree: WordTree, node: number, depth: number, isChecked: Uint8Array): void {
  const { bytes, links } = tree;
  if (depth > LONGEST_WORD || !(node + bytes[node] < bytes.length)) throw vimError("E759");
  for (let branch = node + 1; branch <= node + bytes[node]; branch++) {
    if (bytes[branch] !== 0 && !isChecked[links[branch]]) checkLinks(tree, links[branch], depth + 1, isChecked);
  }
  isChecked[node] = 1;
}

export function numberBytes(value: number, size = 1): Bytes {
  return size === 0 ? "" : numberBytes(Math.floor(value / 256), size - 1) + String.fromCharCode(value % 256);
}

export function countedBytes(text: Bytes, size = 1): Bytes {
  const kept = text.slice(0, 256 ** size - 1);
  return numberBytes(kept.length, size) + kept;
}

export function pairBytes(pairs: readonly Pair[]): Bytes {
  return numberBytes(pairs.length, 2) + pairs.flat().map((text) => countedBytes(text)).join("");
}

function entryBytes(entry: number, kind: TreeKind): number[] {
  const [low, high] = [entry & 0xff, kind === "words" ? entry >> 8 & 0xff : 0];
  const flags = high ? [MARK.widelyFlaggedEnd, low, high] : low ? [MARK.flaggedEnd, low] : [MARK.plainEnd];
  if (kind === "prefixes") return [...flags, idOf(entry), conditionOf(entry) >> 8, conditionOf(entry) & 0xff];
  return [...flags, ...low & WORD.regional ? [regionsOf(entry)] : [], ...low & WORD.takesPrefix ? [idOf(entry)] : []];
}

/** A node is written below the first branch that leads to it, and named by its place from all others. */
export function treeBytes(tree: WordTree, kind: TreeKind): Bytes {
  if (tree.isEmpty) return numberBytes(0, 4);
  const { bytes, links, root } = tree;
  const [places, owners] = [new Int32Array(bytes.length), new Int32Array(bytes.length)];
  let size = 0;
  const place = (node: number, owner: number) => {
    [places[node], owners[node]] = [size, owner];
    size += 1 + bytes[node];
    for (let branch = node + 1; branch <= node + bytes[node]; branch++) {
      if (bytes[branch] !== 0 && owners[links[branch]] === 0) place(links[branch], branch);
    }
  };
  const output: number[] = [];
  const write = (node: number) => {
    output.push(bytes[node]);
    for (let branch = node + 1; branch <= node + bytes[node]; branch++) {
      const at = bytes[branch] && places[links[branch]];
      if (bytes[branch] === 0) output.push(...entryBytes(links[branch], kind));
      else if (owners[links[branch]] === branch) output.push(bytes[branch]);
      else output.push(MARK.shared, at >> 16, at >> 8 & 0xff, at & 0xff, bytes[branch]);
    }
    for (let branch = node + 1; branch <= node + bytes[node]; branch++) {
      if (bytes[branch] !== 0 && owners[links[branch]] === branch) write(links[branch]);
    }
  };
  place(root, 0);
  write(root);
  return numberBytes(size, 4) + bytesFromArray(Uint8Array.from(output));
}
