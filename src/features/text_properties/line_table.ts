/**
 * Values for some of a buffer's lines. The entries lie in two stacks on either side of the latest change, and those below
 * it count from a shared offset. So a change costs the entries between it and the one before, not all that follow it.
 */
import { bisect } from "../../text/bisect.ts";
export type Entry<T> = readonly [line: number, value: T];

export class LineTable<T> {
  /** In rising order. */
  readonly #above: Entry<T>[] = [];
  /** In falling order, each line less `#offset`. */
  readonly #below: Entry<T>[] = [];
  #offset = 0;

  get size(): number {
    return this.#above.length + this.#below.length;
  }

  get(line: number): T | undefined {
    const entry = this.#entryAt(this.#indexFrom(line));
    return entry?.[0] === line ? entry[1] : undefined;
  }

  set(line: number, value: T | undefined): void {
    this.replace(line, 1, 1, value === undefined ? [] : [[0, value]]);
  }

  /** The entries from line `first` to line `last`. The table must not change meanwhile. */
  *between(first: number, last: number): Generator<Entry<T>> {
    for (let index = this.#indexFrom(first); index < this.size; index++) {
      const entry = this.#entryAt(index)!;
      if (entry[0] > last) return;
      yield entry;
    }
  }

  *upwardsFrom(line: number): Generator<Entry<T>> {
    for (let index = this.#indexFrom(line + 1) - 1; index >= 0; index--) yield this.#entryAt(index)!;
  }

  /** The entries of `count` lines, numbered from 0 as {@link replace} takes them. */
  slice(line: number, count: number): Entry<T>[] {
    return Array.from(this.between(line, line + count - 1), ([at, value]) => [at - line, value]);
  }

  /** `removed` lines from `line` on become `added` lines, which get `entries`. */
  replace(line: number, removed: number, added: number, entries: readonly Entry<T>[]): void {
    const [above, below] = [this.#above, this.#below];
    while (above.length > 0 && above.at(-1)![0] >= line) {
      const [at, value] = above.pop()!;
      below.push([at - this.#offset, value]);
    }
    while (below.length > 0 && below.at(-1)![0] + this.#offset < line + removed) {
      const [at, value] = below.pop()!;
      if (at + this.#offset < line) above.push([at + this.#offset, value]);
    }
    this.#offset += added - removed;
    for (const [at, value] of entries) above.push([line + at, value]);
  }

  #entryAt(index: number): Entry<T> | undefined {
    if (index < this.#above.length) return this.#above[index];
    const entry = index < this.size ? this.#below[this.size - 1 - index] : undefined;
    return entry && [entry[0] + this.#offset, entry[1]];
  }

  #indexFrom(line: number): number {
    return bisect(0, this.size, (index) => this.#entryAt(index)![0] < line);
  }
}
