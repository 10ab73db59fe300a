/** How a line shows. */
import type { Look } from "./look.ts";
import type { Parser, Visitor } from "./parser.ts";
import type { Stack } from "./stack.ts";

/**
 * A stretch of a line over which nothing changes. It lasts until the next one starts. As object literals, of which the
 * first all live on, the engine would put every later one in its old generation.
 */
export class Run {
  constructor(
    readonly start: number,
    /** The item that colours it. */
    readonly shown: Look | undefined,
    /** The innermost item that is open, which offsets can keep from showing. */
    readonly innermost: Look | undefined,
    /** Of the item that colours it, or 0. It tells apart the items that begin in one line. */
    readonly serial: number,
  ) {}
}

export class RunRecorder implements Visitor {
  /** Used for every line, so that each gets an array of just its size. */
  readonly #runs: Run[] = [];
  #count = 0;

  /** Parses the line that was begun. A run after the last character tells what stays open. */
  record(parser: Parser): Run[] {
    const { stack, finder: { text: { length } }, lines: { columnLimit } } = parser;
    this.#count = 0;
    parser.walk(0, this);
    if (length > columnLimit) this.#add(columnLimit, undefined, undefined, 0);
    else if (length > 0) {
      const { shown, serial } = this.#runs[this.#count - 1];
      this.#add(length, shown, stack.top?.look, serial);
    }
    return this.#runs.slice(0, this.#count);
  }

  visit(stack: Stack, column: number): void {
    const frame = stack.shownAt(column);
    this.#add(column, frame?.look, stack.top?.look, frame === undefined ? 0 : frame.serial);
  }

  #add(start: number, shown: Look | undefined, innermost: Look | undefined, serial: number): void {
    const last = this.#count > 0 ? this.#runs[this.#count - 1] : undefined;
    if (last !== undefined && last.serial === serial && last.shown === shown && last.innermost === innermost) return;
    this.#runs[this.#count++] = new Run(start, shown, innermost, serial);
  }
}

/** Past the end of the line it is the last one. */
export function runHolding(runs: readonly Run[], column: number): Run {
  let low = 0;
  for (let high = runs.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (runs[middle].start <= column) low = middle;
    else high = middle - 1;
  }
  return runs[low];
}
