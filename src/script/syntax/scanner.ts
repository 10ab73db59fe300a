import { VimError, vimError } from "../../errors/error.ts";
import { isBlank, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Context } from "../context.ts";
import type { Expression, Invalid } from "./tree.ts";

export type Dialect = Pick<Context, "vim9" | "version">;

/** The lines that a Vim9 expression may continue on: the text of a line by its number, or undefined past the last. */
export type LineSource = (line: number) => Bytes | undefined;

export interface Place {
  readonly text: Bytes;
  readonly index: number;
  readonly line: number;
}

/** `#{` starts a Dictionary of legacy script, but `#{{` a fold marker. */
export function startsVim9Comment(text: Bytes, index: number): boolean {
  return text[index] === "#" && (text[index + 1] !== "{" || text[index + 2] === "{");
}

/**
 * A place in script text. The first syntax error is kept in `error` and moves the scanner to the end, so that the
 * parser unwinds by itself and leaves a tree of what it had read.
 */
export class Scanner {
  error: VimError | undefined = undefined;
  /** Where the error was found. */
  errorPlace: Place | undefined = undefined;
  /** How deep the parser is nested. */
  depth = 0;
  /** The text that an error about the expression as a whole quotes. */
  expressionStart: Place;
  /** Whether the sum being parsed has a dot that may be a member or a concatenation. */
  hasOpenDot = false;
  readonly vim9: boolean;
  readonly version: number;

  constructor(
    public text: Bytes,
    public index: number,
    dialect: Dialect,
    public line = 0,
    readonly lineAt?: LineSource,
  ) {
    this.vim9 = dialect.vim9;
    this.version = dialect.version;
    this.expressionStart = this.place;
  }

  get place(): Place {
    return { text: this.text, index: this.index, line: this.line };
  }

  get rest(): Bytes {
    return this.text.slice(this.index);
  }

  moveTo({ text, index, line }: Place): void {
    this.text = text;
    this.index = index;
    this.line = line;
  }

  /** Goes back after a guess that failed. */
  backtrack(place: Place): void {
    this.moveTo(place);
    this.error = this.errorPlace = undefined;
  }

  peek(offset = 0): string | undefined {
    return this.text[this.index + offset];
  }

  startsWith(text: string): boolean {
    return this.text.startsWith(text, this.index);
  }

  take(text: string): boolean {
    if (!this.startsWith(text)) return false;
    this.index += text.length;
    return true;
  }

  /** Takes what a sticky pattern matches here; empty if it does not match. */
  takeMatch(pattern: RegExp): Bytes {
    const start = pattern.lastIndex = this.index;
    if (pattern.test(this.text)) this.index = pattern.lastIndex;
    return this.text.slice(start, this.index);
  }

  skipBlanks(): void {
    this.index = skipBlanks(this.text, this.index);
  }

  /** Whether a blank or the end of the line is at an offset. */
  isWhiteAt(offset: number): boolean {
    const byte = this.peek(offset);
    return byte === undefined || byte === "\n" || isBlank(byte);
  }

  /** Skips blanks, and in Vim9 script also comments and line breaks if something follows them. */
  skipSpace(): void {
    this.skipBlanks();
    if (!this.vim9 || this.error) return;
    let { text, index, line } = this;
    for (;;) {
      if (startsVim9Comment(text, index) && (index === 0 || isBlank(text[index - 1]) || text[index - 1] === "\n")) {
        const lineFeed = text.indexOf("\n", index);
        index = lineFeed < 0 ? text.length : lineFeed;
      }
      if (text[index] === "\n") {
        index = skipBlanks(text, index + 1);
        continue;
      }
      if (index < text.length) return this.moveTo({ text, index, line });
      const next = this.lineAt?.(++line);
      if (next === undefined) return;
      text = next;
      index = skipBlanks(text);
    }
  }

  /** Moves to the start of the next line as it stands. */
  nextLine(): boolean {
    const text = this.lineAt?.(this.line + 1);
    if (text !== undefined) this.moveTo({ text, index: 0, line: this.line + 1 });
    return text !== undefined;
  }

  fail(error: VimError, before?: Expression): Invalid {
    if (!this.error) {
      this.error = error;
      this.errorPlace = this.place;
      this.index = this.text.length;
    }
    return { kind: "invalid", before, error: this.error };
  }

  /** E15 for the expression as a whole. */
  failVaguely(before?: Expression): Invalid {
    const { text, index } = this.expressionStart;
    return this.fail(new VagueError(vimError("E15", text.slice(index)).message), before);
  }
}

/** An error that is only given when there is nothing more precise to say. */
export class VagueError extends VimError {}
