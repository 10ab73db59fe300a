/**
 * A list in two stacks, on either side of the latest splice. A splice costs the items between it and the one before,
 * not all that follow it, so going through a buffer with an edit at every line stays linear.
 */
export class GapList<T> {
  readonly #before: T[];
  /** The last item comes first. */
  readonly #after: T[] = [];

  /** It takes the array over. */
  constructor(items: T[]) {
    this.#before = items;
  }

  get length(): number {
    return this.#before.length + this.#after.length;
  }

  /** Undefined outside the list. */
  get(index: number): T | undefined {
    if (index < this.#before.length) return index < 0 ? undefined : this.#before[index];
    return index < this.length ? this.#after[this.length - 1 - index] : undefined;
  }

  /** At the length, it appends. */
  set(index: number, item: T): void {
    if (index < this.#before.length) this.#before[index] = item;
    else if (index < this.length) this.#after[this.length - 1 - index] = item;
    else this.splice(index, 0, 1, item);
  }

  /** `removed` items from `index` on become `added` times `item`. */
  splice(index: number, removed: number, added: number, item: T): void {
    const before = this.#before;
    const after = this.#after;
    while (before.length > index) after.push(before.pop()!);
    while (before.length < index && after.length > 0) before.push(after.pop()!);
    for (; removed > 0 && after.length > 0; removed--) after.pop();
    for (; added > 0; added--) before.push(item);
  }
}
