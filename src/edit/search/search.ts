/** Finds the next match of a pattern in a buffer. Nothing here moves the cursor or says anything. */
import type { Editor } from "../../model/editor.ts";
import { type BufferLines, linesOf, PatternTimeout } from "../../model/patterns/lines.ts";
import type { Window } from "../../model/window.ts";
import { type LineMatch, matchingLines, type Pattern } from "../../regex/mod.ts";
import { at, MAX_COLUMN, type Position } from "../../text/position.ts";
import { characterLength, previousCharacter } from "../../text/utf8.ts";

export interface SearchOptions {
  readonly backward?: boolean;
  readonly count?: number;
  /** The default is 'wrapscan'. */
  readonly wrap?: boolean;
  /** A match at `from` itself counts. */
  readonly acceptAtStart?: boolean;
  /** Go by the last character of a match, not its first. */
  readonly atEnd?: boolean;
  /** Match from the column of `from` on, not from the start of its line. */
  readonly fromColumn?: boolean;
  /** The last line to look at. The search then never wraps. */
  readonly stopLine?: number;
  /** In milliseconds; 0 for none. */
  readonly timeout?: number;
  readonly window?: Window;
}

export interface Found extends LineMatch {
  /** The start of the match, or with `atEnd` its last character. */
  readonly position: Position;
  /** It went past an end of the buffer. */
  readonly wrapped: boolean;
}

/** Undefined if there is no match, or time ran out. `from` may be in line 0. */
export function search(
  editor: Editor,
  pattern: Pattern,
  from: Position,
  options: SearchOptions = {},
): Found | undefined {
  const searcher = new Searcher(editor, pattern, options);
  try {
    let found = searcher.next(from, options.acceptAtStart ?? false);
    for (let count = options.count ?? 1; found && count > 1; count--) found = searcher.next(found.position, false);
    return found;
  } catch (error) {
    if (error instanceof PatternTimeout) return undefined;
    throw error;
  }
}

class Searcher {
  readonly #lines: BufferLines;
  /** With `c` in 'cpoptions' the next match is sought from the end of the last, so that they never overlap. */
  readonly #skipsMatches: boolean;
  #wrapped = false;

  constructor(readonly editor: Editor, readonly pattern: Pattern, readonly options: SearchOptions) {
    this.#lines = linesOf(editor, options.window, options.timeout);
    this.#skipsMatches = editor.options.cpoptions.includes("c");
  }

  next(from: Position, acceptAtStart: boolean): Found | undefined {
    const { backward, stopLine, wrap = this.editor.options.wrapscan } = this.options;
    const { buffer } = this.#lines;
    const here = from.column >= MAX_COLUMN ? 0 : characterLength(buffer.line(from.line), from.column) || 1;
    // Matches must lie at or after this column, or before it when going backward.
    const bound = from.column + (Boolean(backward) === acceptAtStart ? here : 0);
    const step = backward ? -1 : 1;
    const [entry, exit] = backward ? [buffer.lineCount, 1] : [1, buffer.lineCount];
    const first = backward && from.column === 0 && !acceptAtStart ? from.line - 1 : from.line;
    const start = backward ? Math.min(first, buffer.lineCount) : Math.max(first, 1);
    this.#lines.poll();
    for (const line of matchingLines(this.pattern, this.#lines, start, stopLine || exit, step)) {
      const match = backward
        ? this.#lastBefore(line, at(from.line, bound))
        : this.#firstFrom(line, line === from.line ? bound : 0, from.column);
      if (match) return this.#found(match);
    }
    if (!wrap || stopLine) return undefined;
    for (const line of matchingLines(this.pattern, this.#lines, entry, Math.max(from.line, 1), step)) {
      this.#wrapped = true;
      return this.#found(backward ? this.#lastBefore(line, at(Infinity))! : this.#firstFrom(line, 0, 0)!);
    }
    return undefined;
  }

  #firstFrom(line: number, bound: number, fromColumn: number): LineMatch | undefined {
    const { length } = this.#lines.buffer.line(line);
    let column = this.options.fromColumn && bound > 0 ? fromColumn : 0;
    let match = this.pattern.matchAt(this.#lines, line, column);
    while (match && bound > 0 && match.start.line === line) {
      const { start, end } = match;
      // The cursor cannot stand on the end of a line, so a match there counts as one on the last character.
      const key = this.options.atEnd ? end.column - 1 : start.column - (start.column === length ? 1 : 0);
      if (key >= bound || (this.options.atEnd && end.line > line)) break;
      column = this.#resumeColumn(match, line, column);
      const startsAtBreak = column === length && this.pattern.isMultiline && !this.#skipsMatches;
      match = column < length || startsAtBreak ? this.pattern.matchAt(this.#lines, line, column) : undefined;
    }
    return match;
  }

  #lastBefore(line: number, bound: Position): LineMatch | undefined {
    const { length } = this.#lines.buffer.line(line);
    let last: LineMatch | undefined;
    for (let column = 0, match = this.pattern.matchAt(this.#lines, line); match;) {
      const key = this.options.atEnd ? match.end : match.start;
      const keyColumn = this.options.atEnd ? key.column - 1 : key.column;
      if (key.line > bound.line || (key.line === bound.line && keyColumn >= bound.column)) break;
      last = match;
      column = this.#resumeColumn(match, line, column);
      match = column < length ? this.pattern.matchAt(this.#lines, line, column) : undefined;
    }
    return last;
  }

  /** Infinity if the line has no more to offer. */
  #resumeColumn({ start, end }: LineMatch, line: number, previous: number): number {
    const { line: resumeLine, column } = this.#skipsMatches ? end : start;
    if (resumeLine > line) return Infinity;
    const isStuck = column === start.column || column <= previous;
    return isStuck ? column + (characterLength(this.#lines.buffer.line(line), column) || 1) : column;
  }

  #found(match: LineMatch): Found {
    const { buffer } = this.#lines;
    const { start, end } = match;
    let position = start;
    if (this.options.atEnd && (start.line !== end.line || start.column !== end.column)) {
      position = end.column > 0
        ? at(end.line, previousCharacter(buffer.line(end.line), end.column))
        : at(end.line - 1, buffer.line(end.line - 1).length);
    }
    if (position.line > buffer.lineCount) {
      position = at(buffer.lineCount, Math.max(buffer.line(buffer.lineCount).length - 1, 0));
    }
    return { start, end, match: match.match, position, wrapped: this.#wrapped };
  }
}
