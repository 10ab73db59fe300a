import { LineTable } from "./line_table.ts";

const BLOCK_SIZE = 128;

/** A list in short arrays, so that a splice anywhere costs O(log n) besides its own items. */
export class BlockList<T> {
  /** Each by the index of its first item. None is empty. */
  readonly #blocks = new LineTable<T[]>();
  #length = 0;
  /** The block used last, which makes walking the list O(1) a step. */
  #block: T[] = [];
  #start = 0;

  constructor(length: number, item: T) {
    this.splice(0, 0, length, item);
  }

  get length(): number {
    return this.#length;
  }

  /** Undefined outside the list. */
  get(index: number): T | undefined {
    return index >= 0 && index < this.#length ? this.#seek(index)[index - this.#start] : undefined;
  }

  /** At the length, it appends. */
  set(index: number, item: T): void {
    if (index < this.#length) this.#seek(index)[index - this.#start] = item;
    else if (index === 0 || this.#seek(this.#length - 1).length >= BLOCK_SIZE) this.#addBlock(this.#length++, [item]);
    else this.#block.push(item), this.#length++;
  }

  /** `removed` items from `index` on become `added` times `item`. */
  splice(index: number, removed: number, added: number, item: T): void {
    index = Math.min(index, this.#length);
    const end = Math.min(index + Math.max(removed, 0), this.#length);
    const head = index > 0 ? this.#seek(index - 1).slice(0, index - this.#start) : [];
    const tail = end < this.#length ? this.#seek(end).slice(end - this.#start) : [];
    const items = head.concat(new Array<T>(Math.max(added, 0)).fill(item), tail);
    const start = index - head.length;
    const replaced = end + tail.length - start;
    this.#blocks.replace(start, replaced, items.length);
    this.#length += items.length - replaced;
    this.#block = [];
    const size = Math.ceil(items.length / Math.ceil(items.length / BLOCK_SIZE));
    for (let from = 0; from < items.length; from += size) this.#addBlock(start + from, items.slice(from, from + size));
  }

  #addBlock(start: number, block: T[]): void {
    this.#blocks.set(this.#start = start, this.#block = block);
  }

  #seek(index: number): T[] {
    if (index >= this.#start && index < this.#start + this.#block.length) return this.#block;
    const { line, value } = this.#blocks.upTo(index)!;
    this.#start = line;
    return this.#block = value!;
  }
}
