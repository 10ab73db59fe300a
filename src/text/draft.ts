import type { Bytes } from "./bytes.ts";
import type { Rope } from "./rope.ts";

/** Each edit copies the draft's lines, and each draft costs one splice of the tree. */
export const DRAFT_LINES = 32;

/**
 * Edits near one another that are not yet in the tree: `removed` lines of `base`, after its first `skipped`, have
 * become `lines`. Typing, macros and commands that go from line to line then make a new path in the tree only now and
 * then.
 */
export class Draft {
  constructor(
    readonly base: Rope,
    readonly skipped: number,
    readonly removed: number,
    readonly lines: readonly Bytes[],
  ) {}

  line(line: number): Bytes {
    const { skipped, lines } = this;
    if (line <= skipped) return this.base.line(line);
    return line <= skipped + lines.length
      ? lines[line - skipped - 1]
      : this.base.line(line - lines.length + this.removed);
  }

  /** With the lines after the first `from`, up to line `to`, replaced. Undefined if that is too far away. */
  spliced(from: number, to: number, added: readonly Bytes[]): Draft | undefined {
    const start = Math.min(from, this.skipped);
    const end = Math.max(to, this.skipped + this.lines.length);
    const length = from - start + added.length + end - to;
    if (length > DRAFT_LINES) return undefined;
    const lines = new Array<Bytes>(length);
    let index = 0;
    for (let line = start + 1; line <= from; line++) lines[index++] = this.line(line);
    for (let each = 0; each < added.length; each++) lines[index++] = added[each];
    for (let line = to + 1; line <= end; line++) lines[index++] = this.line(line);
    return new Draft(this.base, start, end - start - this.lines.length + this.removed, lines);
  }
}
