import type { Bytes } from "./bytes.ts";
import type { Rope } from "./rope.ts";

/** An edit that goes back among a draft's lines copies them, and each draft costs one splice of the tree. */
export const DRAFT_LINES = 96;
/** The most lines that are read only to bring an edit into a draft. */
const LONGEST_GAP = 24;

/**
 * Edits near one another that are not yet in the tree: `removed` lines of `base`, after its first `skipped`, have
 * become the first `headCount` of `head`, and `tail`. Typing, macros and commands that go from line to line then make a
 * new path in the tree only now and then. `head` is shared with the next draft, which may add to it.
 */
export class Draft {
  constructor(
    readonly base: Rope,
    readonly skipped: number,
    readonly removed: number,
    private readonly head: Bytes[],
    private readonly headCount: number,
    private readonly tail: readonly Bytes[],
  ) {}

  get lines(): Bytes[] {
    return this.head.slice(0, this.headCount).concat(this.tail);
  }

  line(line: number): Bytes {
    const { headCount, tail } = this;
    const index = line - this.skipped - 1;
    if (index < headCount) return index < 0 ? this.base.line(line) : this.head[index];
    return index - headCount < tail.length
      ? tail[index - headCount]
      : this.base.line(line - headCount - tail.length + this.removed);
  }

  /** With the lines after the first `from`, up to line `to`, replaced. Undefined if that is too far away. */
  spliced(from: number, to: number, added: readonly Bytes[]): Draft | undefined {
    const { skipped, headCount } = this;
    const last = skipped + headCount + this.tail.length;
    const start = Math.min(from, skipped);
    const end = Math.max(to, last);
    const isFar = from - last > LONGEST_GAP || last - to > LONGEST_GAP;
    if (isFar || from - start + added.length + end - to > DRAFT_LINES) return undefined;
    // The line before stays in the tail, since a break edits it after the new one.
    const seam = Math.max(from - 1, Math.min(from, skipped + headCount), start);
    const isShared = seam >= skipped + headCount && this.head.length === headCount;
    const head = isShared ? this.head : this.head.slice(0, Math.min(seam - start, headCount));
    while (head.length < seam - start) head.push(this.line(start + head.length + 1));
    const tail = new Array<Bytes>(from - seam + added.length + end - to);
    let index = 0;
    if (seam < from) tail[index++] = this.line(from);
    for (let each = 0; each < added.length; each++) tail[index++] = added[each];
    for (let line = to + 1; line <= end; line++) tail[index++] = this.line(line);
    return new Draft(this.base, start, skipped - start + this.removed + end - last, head, head.length, tail);
  }
}
