/**
 * The lines that `:global` has yet to visit, kept right while its command edits the buffer.
 *
 * A line's number now is its first number plus a sum of shifts, held in a Fenwick tree. So an edit anywhere costs
 * O(log² n), where renumbering all later lines would make `:g/^/m0` quadratic.
 */
import { bisect } from "../../text/bisect.ts";
export class PendingLines {
  readonly #shifts: Int32Array;
  readonly #deleted: Uint8Array;
  #next = 0;

  /** The lines are in ascending order. */
  constructor(readonly lines: Int32Array) {
    this.#shifts = new Int32Array(lines.length + 1);
    this.#deleted = new Uint8Array(lines.length);
  }

  take(): number | undefined {
    while (this.#deleted[this.#next] === 1) this.#next++;
    return this.#next < this.lines.length ? this.#lineAt(this.#next++) : undefined;
  }

  /**
   * `removed` lines from `line` on became `added` lines. Those that were replaced one for one are still to be visited.
   */
  applyChange(line: number, removed: number, added: number): void {
    if (removed === added) return;
    const firstBelow = this.#firstFrom(line + removed);
    for (let index = added < removed ? this.#firstFrom(line + added) : firstBelow; index < firstBelow; index++) {
      // It joins the line above, which keeps the order that the binary search needs.
      const amount = line + added - 1 - this.#lineAt(index);
      this.#deleted[index] = 1;
      this.#shiftFrom(index, amount);
      this.#shiftFrom(index + 1, -amount);
    }
    this.#shiftFrom(firstBelow, added - removed);
  }

  #lineAt(index: number): number {
    let line = this.lines[index];
    for (let node = index + 1; node > 0; node -= node & -node) line += this.#shifts[node];
    return line;
  }

  #shiftFrom(index: number, amount: number): void {
    for (let node = index + 1; node < this.#shifts.length; node += node & -node) this.#shifts[node] += amount;
  }

  #firstFrom(line: number): number {
    const next = this.#next;
    if (next >= this.lines.length || this.#lineAt(next) >= line) return next;
    return bisect(next, this.lines.length, (index) => this.#lineAt(index) < line);
  }
}
