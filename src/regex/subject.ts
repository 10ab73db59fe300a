/** What a pattern is matched against. */
import type { Bytes } from "../text/bytes.ts";
import type { CharacterClasses } from "../text/character_set.ts";
import { at, type Position } from "../text/position.ts";
import type { Rope } from "../text/rope.ts";
import type { Place } from "./tree.ts";

/** What a pattern needs to know about the editor. */
export interface Environment {
  classes(): CharacterClasses;
  /** Called now and then during a long match. It ends the match by throwing. */
  poll(): void;
  /** Whether `\%V`, `\%23v` or the like holds at a position, whose line has this text. In a string, the line is 0. */
  isAt(place: Place, position: Position, text: Bytes): boolean;
}

/** A buffer, seen through a window. */
export interface Lines extends Environment {
  text(): Rope;
  /** What `\z1` to `\z9` match, from index 1. */
  readonly externals?: readonly (Bytes | undefined)[];
}

const LONG_EXCERPT = 1 << 12;
/** The latest of each text. A long line is often searched many times over, and each would have to copy it. */
const longExcerpts = new WeakMap<Rope, Excerpt>();

/** The text that our own matcher has in view: a string, or some lines of a buffer that grow as a match runs on. */
export class Excerpt {
  #lineStarts = [0];
  #linesTaken = 0;

  private constructor(public text: Bytes, readonly rope: Rope | undefined, readonly firstLine: number) {}

  static ofString(text: Bytes): Excerpt {
    return new Excerpt(text, undefined, 0);
  }

  /** For a pattern that stays within a line. */
  static ofLine(rope: Rope, line: number, text: Bytes): Excerpt {
    return new Excerpt(text, rope, line);
  }

  /** Every line has its line feed, so a match can end at the start of the line after the last. */
  static ofLines(rope: Rope, first: number, last: number): Excerpt {
    const known = longExcerpts.get(rope);
    if (known?.firstLine === first && known.#linesTaken > last - first) return known;
    const excerpt = new Excerpt("", rope, first);
    excerpt.#take(last - first + 1);
    if (excerpt.text.length > LONG_EXCERPT) longExcerpts.set(rope, excerpt);
    return excerpt;
  }

  /** Doubles the lines in view, so that the copying stays linear. */
  grow(): void {
    if (this.#linesTaken > 0) this.#take(this.#linesTaken);
  }

  #take(count: number): void {
    const first = this.firstLine + this.#linesTaken;
    const lines = this.rope!.lines(first, first + count - 1);
    if (lines.length === 0) return;
    for (const line of lines) this.#lineStarts.push(this.#lineStarts[this.#linesTaken++] + line.length + 1);
    this.text += lines.join("\n") + "\n";
  }

  /** The index at which a line in view starts. */
  startOf(line: number): number {
    return this.#lineStarts[Math.max(line - this.firstLine, 0)];
  }

  positionAt(index: number): Position {
    const starts = this.#lineStarts;
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= index) low = middle;
      else high = middle - 1;
    }
    return at(this.firstLine + low, index - starts[low]);
  }
}
