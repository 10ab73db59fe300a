import { BlockList } from "../text/block_list.ts";
import type { State } from "./state.ts";

/**
 * The states at the starts of consecutive lines, which follow from one guess at the first of them.
 *
 * An edit makes the states below it doubtful, but they are kept. Once parsing has passed the edit and meets a state
 * that it had before, all the rest hold again. So typing costs a line or two, however much was parsed.
 */
export class Stretch {
  /** A line that a pattern reaches into from above has none. */
  readonly #states: BlockList<State | undefined>;
  /** The states of the lines up to this one are right. */
  lastSure: number;
  /** From this line on, each state follows from the one before it. */
  #consistentFrom = 0;

  /** Lines above `firstTrusted` are too near the guess to be shown from it. */
  constructor(public first: number, public firstTrusted: number, state: State | undefined) {
    this.#states = new BlockList<State | undefined>(1, state);
    this.lastSure = first;
  }

  get #last(): number {
    return this.first + this.#states.length - 1;
  }

  /** The nearest line at or above `line` from which parsing can start. */
  resumePoint(line: number): { line: number; state: State } | undefined {
    for (line = Math.min(line, this.lastSure); line >= this.first; line--) {
      const state = this.#states.get(line - this.first);
      if (state !== undefined) return { line, state };
    }
    return undefined;
  }

  /** Takes the state of the line after the last sure one. */
  extend(state: State | undefined): void {
    const line = ++this.lastSure;
    const index = line - this.first;
    if (state && state === this.#states.get(index) && line >= this.#consistentFrom) {
      this.lastSure = this.#last;
      this.#consistentFrom = 0;
    } else {
      this.#states.set(index, state);
      this.#consistentFrom = Math.max(this.#consistentFrom, line + 1);
    }
  }

  /** False if nothing of it is left. Patterns in the `reach` lines above an edit may have looked at it. */
  applyChange(line: number, removed: number, added: number, reach: number): boolean {
    if (line - reach > this.#last) return true;
    if (line < this.first) return false;
    if (this.lastSure === this.#last) this.#consistentFrom = 0;
    this.lastSure = Math.max(Math.min(this.lastSure, line - reach), this.first);
    if (this.#consistentFrom > line) this.#consistentFrom += added - removed;
    this.#consistentFrom = Math.max(this.#consistentFrom, line + added + (removed === 0 || added === 0 ? 1 : 0));
    const index = line - this.first + 1;
    if (index + removed >= this.#states.length || added > 1000) this.#states.splice(index, Infinity, 0, undefined);
    else if (added !== removed) this.#states.splice(index, removed - added, added - removed, undefined);
    return true;
  }
}
