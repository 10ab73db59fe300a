/**
 * A run of changed lines can often stand higher or lower with the same effect. Runs are slid so that they merge where they
 * can, then face a change on the other side if there is one, and otherwise go to the bottom or where indents suggest.
 */
import type { Bytes } from "../bytes.ts";
import type { Side } from "./comparison.ts";

/** The changed lines between two unchanged ones; there may be none. The nth run of one side faces the nth of the other. */
class Run {
  start = 0;
  end = 0;

  constructor(readonly side: Side) {
    this.#extend();
  }

  get isEmpty(): boolean {
    return this.start === this.end;
  }

  #extend(): void {
    while (this.side.changed[this.end]) this.end++;
    while (this.side.changed[this.start - 1]) this.start--;
  }

  /** Becomes the next or the previous run. */
  step(direction: 1 | -1): void {
    this.start = this.end = direction > 0 ? this.end + 1 : this.start - 1;
    this.#extend();
  }

  /** Moves by a line if that leaves the text the same, and keeps `facing` opposite. */
  slide(direction: 1 | -1, facing: Run): boolean {
    const { ids, changed } = this.side;
    const [leaves, joins] = direction > 0 ? [this.start, this.end] : [this.end - 1, this.start - 1];
    if (ids[joins] !== ids[leaves]) return false;
    [changed[leaves], changed[joins]] = [0, 1];
    this.start += direction;
    this.end += direction;
    this.#extend();
    facing.step(direction);
    return true;
  }
}

export function slideChanges(side: Side, other: Side, byIndent: boolean): void {
  const [run, facing] = [new Run(side), new Run(other)];
  for (; run.start < side.ids.length; run.step(1), facing.step(1)) {
    if (run.isEmpty) continue;
    let size: number, highestEnd: number, facedEnd: number | undefined;
    do {
      size = run.end - run.start;
      while (run.slide(-1, facing));
      highestEnd = run.end;
      facedEnd = facing.isEmpty ? undefined : run.end;
      while (run.slide(1, facing)) if (!facing.isEmpty) facedEnd = run.end;
    } while (size !== run.end - run.start);
    const end = facedEnd ?? (byIndent ? bestEnd(side.lines, highestEnd, run.end, size) : run.end);
    while (run.end > end && run.slide(-1, facing));
  }
}

const LONGEST_SLIDE = 100;
const LONGEST_GAP = 20;
/** How much it counts that one place has less indent than another, against the penalties of {@link judgeCut}. */
const INDENT_WEIGHT = 60;

/** Undefined for a blank line. */
function indentOf(line: Bytes): number | undefined {
  const [blanks] = /^[ \t\r]*/.exec(line)!;
  return blanks === line
    ? undefined
    : [...blanks].reduce((width, blank) => blank === "\t" ? width + 8 - width % 8 : width + 1, 0);
}

/** The blank lines from an index on, and the indent of the line after them. */
function scan(lines: readonly Bytes[], from: number, step: 1 | -1): { blanks: number; indent: number | undefined } {
  let blanks = 0;
  for (let line = lines[from]; line !== undefined; line = lines[from + ++blanks * step]) {
    const indent = blanks === LONGEST_GAP ? 0 : indentOf(line);
    if (indent !== undefined) return { blanks, indent };
  }
  return { blanks, indent: undefined };
}

/** How bad it is for a hunk to begin or end just before `index`. Cuts after blank lines and at shallow indents read best. */
function judgeCut(lines: readonly Bytes[], index: number): { indent: number; penalty: number } {
  const [above, below] = [scan(lines, index - 1, -1), scan(lines, index, 1)];
  const atEnd = index >= lines.length;
  const blanksBelow = atEnd ? 1 : below.blanks;
  const blanks = above.blanks + blanksBelow;
  let penalty = (index === 0 ? 1 : 0) + (atEnd ? 21 : 0) - 30 * blanks + 6 * blanksBelow;
  const { indent } = below;
  if (indent !== undefined && above.indent !== undefined && indent !== above.indent) {
    const opensBlock = (scan(lines, index + 1, 1).indent ?? -1) > indent;
    if (indent > above.indent) penalty += blanks > 0 ? 10 : -4;
    else penalty += blanks > 0 ? 17 : opensBlock ? 24 : 23;
  }
  return { indent: indent ?? -1, penalty };
}

function bestEnd(lines: readonly Bytes[], highest: number, lowest: number, size: number): number {
  let best: { end: number; indent: number; penalty: number } | undefined;
  for (let end = Math.max(highest, lowest - size - 1, lowest - LONGEST_SLIDE); end <= lowest; end++) {
    const [top, bottom] = [judgeCut(lines, end - size), judgeCut(lines, end)];
    const [indent, penalty] = [top.indent + bottom.indent, top.penalty + bottom.penalty];
    if (!best || INDENT_WEIGHT * Math.sign(indent - best.indent) + penalty <= best.penalty) {
      best = { end, indent, penalty };
    }
  }
  return best!.end;
}
