/** Things that stick to lines by the thousand: signs and quickfix entries. An edit visits only those near it. */
import { bisect } from "../../text/bisect.ts";
import { LineTable } from "../../text/line_table.ts";
import { replaceItems } from "../../text/replace_items.ts";
import { type LineShift, movedLine } from "./adjust.ts";

export interface Pinned {
  anchor: { readonly line: number };
  /** Within a line the highest comes first. */
  readonly priority?: number;
}

function compare(a: Pinned, b: Pinned): number {
  return a.anchor.line - b.anchor.line || (b.priority ?? 0) - (a.priority ?? 0);
}

export class PinnedList<T extends Pinned> {
  readonly anchors: LineTable<never> = new LineTable();

  /** `items` is kept in order. */
  constructor(readonly items: T[]) {
    for (const item of items.sort(compare)) item.anchor = this.anchors.anchorAt(item.anchor.line);
  }

  /** The index of the first item at or below a line. */
  indexFrom(line: number): number {
    return bisect(0, this.items.length, (index) => this.items[index].anchor.line < line);
  }

  /** As in Vim, an item keeps its line number if its line is deleted, or if it would move past `lastLine`. */
  followShift({ first, last, amountBelow }: LineShift, lastLine = Infinity): void {
    const { items } = this;
    const removed = last - first + 1;
    const [start, end] = [this.indexFrom(first), this.indexFrom(last + 1)];
    const beyond = Math.max(end, this.indexFrom(lastLine - amountBelow + 1));
    // Those from `end` up to here move in among those that stay, which can pile up. The fewer are pinned anew.
    const passing = Math.min(this.indexFrom(last + 1 + removed), beyond);
    const movesPassing = passing - end < end - start;
    const lifted = [movesPassing ? this.#lift(end, passing, amountBelow) : this.#lift(start, end), this.#lift(beyond)];
    this.anchors.replace(movesPassing ? last + 1 : first, removed, removed + amountBelow);
    for (const pin of lifted) pin();
    this.#merge(start, end, passing);
    this.#merge(start, beyond, items.length);
  }

  followMove(first: number, last: number, after: number): void {
    const { items, anchors } = this;
    const [start, end] = [this.indexFrom(first), this.indexFrom(last + 1)];
    const target = movedLine(first, first, last, after);
    const pin = this.#lift(start, end, target - first);
    const moved = items.splice(start, end - start);
    anchors.replace(first, last - first + 1, 0);
    anchors.replace(target, 0, last - first + 1);
    pin();
    replaceItems(items, this.indexFrom(target), 0, moved);
  }

  /** Gives a function that pins some items `distance` lines from where they are now. */
  #lift(start: number, end?: number, distance = 0): () => void {
    const lifted = this.items.slice(start, end);
    const lines = lifted.map(({ anchor }) => anchor.line + distance);
    return () => lifted.forEach((item, index) => item.anchor = this.anchors.anchorAt(lines[index]));
  }

  /** The items on either side of `middle` are in order. */
  #merge(start: number, middle: number, end: number): void {
    const { items } = this;
    if (middle === end) return;
    start = bisect(start, middle, (index) => compare(items[index], items[middle]) <= 0);
    if (start < middle) items.slice(start, end).sort(compare).forEach((item, index) => items[start + index] = item);
  }
}
