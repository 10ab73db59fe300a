/**
 * Values for some of a buffer's lines, in a B-tree whose nodes count their lines from their parent's. So lines that
 * come or go anywhere cost O(log n), however many entries follow them.
 */
export type Entry<T> = readonly [line: number, value: T];

/** A line of a table, which keeps up with the edits above it. It means nothing once that line is replaced. */
export interface Anchor<T = unknown> {
  readonly line: number;
  value: T | undefined;
}

const MOST_CHILDREN = 32;

/** An anchor, or a group of nodes. Each group but the root stands at the line of its first child. */
class Node<T> implements Anchor<T> {
  value: T | undefined;

  constructor(public parent: Node<T> | undefined, public offset: number, readonly children?: Node<T>[]) {}

  get line(): number {
    let line = this.offset;
    for (let node = this.parent; node !== undefined; node = node.parent) line += node.offset;
    return line;
  }
}

function countBefore<T>(nodes: readonly Node<T>[], offset: number): number {
  let low = 0;
  for (let high = nodes.length; low < high;) {
    const middle = (low + high) >> 1;
    if (nodes[middle].offset < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function moveToFirstChild<T>(group: Node<T>): void {
  const { offset } = group.children![0];
  if (offset === 0) return;
  group.offset += offset;
  for (const child of group.children!) child.offset -= offset;
}

function groupOf<T>(parent: Node<T>, offset: number, children: Node<T>[]): Node<T> {
  const group = new Node(parent, offset, children);
  for (const child of children) child.parent = group;
  moveToFirstChild(group);
  return group;
}

function insert<T>(group: Node<T>, offset: number): Node<T> {
  const children = group.children!;
  const count = countBefore(children, offset + 1);
  const index = Math.max(count - 1, 0);
  const child = children.at(index);
  if (child?.children === undefined) {
    if (child?.offset !== offset) children.splice(count, 0, new Node(group, offset));
    return child?.offset === offset ? child : children[count];
  }
  const anchor = insert(child, offset - child.offset);
  moveToFirstChild(child);
  if (child.children.length > MOST_CHILDREN) {
    children.splice(index + 1, 0, groupOf(group, child.offset, child.children.splice(MOST_CHILDREN / 2)));
  }
  return anchor;
}

/** Drops the anchors from `from` up to `to`, and moves the later ones. */
function shift<T>(children: Node<T>[], from: number, to: number, growth: number): void {
  const end = countBefore(children, to);
  for (let index = end; index < children.length; index++) children[index].offset += growth;
  for (let index = end - 1; index >= 0; index--) {
    const child = children[index];
    const isLast = child.offset < from;
    if (child.children !== undefined) shift(child.children, from - child.offset, to - child.offset, growth);
    if (child.children?.length) moveToFirstChild(child);
    else if (!isLast) children.splice(index, 1);
    if (isLast) return;
  }
}

function firstFrom<T>(node: Node<T>, offset: number): Node<T> | undefined {
  const { children } = node;
  if (children === undefined) return offset <= 0 ? node : undefined;
  for (let index = Math.max(countBefore(children, offset + 1) - 1, 0); index < children.length; index++) {
    const found = firstFrom(children[index], offset - children[index].offset);
    if (found !== undefined) return found;
  }
}

export class LineTable<T> {
  readonly #root = new Node<T>(undefined, 0, []);

  get(line: number): T | undefined {
    const anchor = this.upTo(line);
    return anchor?.line === line ? anchor.value : undefined;
  }

  set(line: number, value: T | undefined): void {
    if (value === undefined) this.replace(line, 1, 1);
    else this.anchorAt(line).value = value;
  }

  /** Makes one if there is none. */
  anchorAt(line: number): Anchor<T> {
    const root = this.#root;
    const anchor = insert(root, line);
    if (root.children!.length > MOST_CHILDREN) root.children!.push(groupOf(root, 0, root.children!.splice(0)));
    return anchor;
  }

  /** The first anchor at or below a line. */
  from(line: number): Anchor<T> | undefined {
    return firstFrom(this.#root, line);
  }

  /** The last anchor at or above a line. */
  upTo(line: number): Anchor<T> | undefined {
    let node = this.#root;
    for (; node.children !== undefined; line -= node.offset) {
      const count = countBefore(node.children, line + 1);
      if (count === 0) return undefined;
      node = node.children[count - 1];
    }
    return node;
  }

  /** The entries from line `first` to line `last`. */
  *between(first: number, last: number): Generator<Entry<T>> {
    for (let anchor = this.from(first); anchor && anchor.line <= last; anchor = this.from(first + 1)) {
      yield [first = anchor.line, anchor.value!];
    }
  }

  *upwardsFrom(line: number): Generator<Entry<T>> {
    for (let anchor = this.upTo(line); anchor; anchor = this.upTo(line - 1)) yield [line = anchor.line, anchor.value!];
  }

  /** The entries of `count` lines, numbered from 0 as {@link replace} takes them. */
  slice(line: number, count: number): Entry<T>[] {
    return count > 0 ? Array.from(this.between(line, line + count - 1), ([at, value]) => [at - line, value]) : [];
  }

  /** `removed` lines from `line` on become `added` lines, which get `entries`. */
  replace(line: number, removed: number, added: number, entries: readonly Entry<T>[] = []): void {
    shift(this.#root.children!, line, line + removed, added - removed);
    for (const [at, value] of entries) this.set(line + at, value);
  }
}
