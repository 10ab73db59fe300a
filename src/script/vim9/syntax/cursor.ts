import { skipBlanks } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import type { Program } from "../../run/program.ts";
import { Scanner } from "../../syntax/scanner.ts";
import { VIM9 } from "./types.ts";

export interface Mark {
  readonly line: number;
  readonly rest: Bytes | undefined;
}

/** A line that belongs to the one before: `\more`, `| more`, or a comment between such lines. */
const CONTINUATION = /^[ \t]*(?:\\|#\\ |\|(?!\|))/;

/** A place in lines of Vim9 script. */
export class Cursor implements Mark {
  /** `line` is the last one that was read, and `rest` what is left of it. */
  constructor(readonly program: Program, public line = 0, public rest: Bytes | undefined = undefined) {}

  get mark(): Mark {
    return { line: this.line, rest: this.rest };
  }

  get lastLine(): number {
    let { line } = this;
    while (this.program.line(line + 1) !== undefined) line++;
    return line;
  }

  moveTo({ line, rest }: Mark): void {
    this.line = line;
    this.rest = rest;
  }

  /** Whether a line was joined to the one before it. */
  isContinuation(line: number): boolean {
    const { program } = this;
    if (program.kind !== "script") return program.isHole(line);
    return line > 1 && CONTINUATION.test(program.line(line) ?? "");
  }

  /** A line with its continuations, which are themselves empty. */
  readonly lineAt = (line: number): Bytes | undefined => {
    let text = this.program.line(line);
    if (text === undefined || this.program.kind !== "script") return text;
    if (this.isContinuation(line)) return "";
    while (!text.includes("=<<") && this.isContinuation(++line)) {
      const following = this.program.line(line)!;
      const start = skipBlanks(following);
      if (following[start] === "\\") text += following.slice(start + 1);
      else if (following[start] === "|") text += ` ${following.slice(start)}`;
    }
    return text;
  };

  /** The text that the next command starts. */
  take(): Bytes | undefined {
    const text = this.rest ?? this.lineAt(this.line + 1);
    if (this.rest === undefined && text !== undefined) this.line++;
    this.rest = undefined;
    return text;
  }

  /** Cuts a command's first line off the lines that follow it in the same text, which become the next to be read. */
  firstLineOf(text: Bytes): Bytes {
    const end = text.indexOf("\n");
    if (end >= 0) this.rest = text.slice(end + 1);
    return end < 0 ? text : text.slice(0, end);
  }

  /** The next line of a body or block. A `raw` one is not joined with those after it. */
  takeLine(raw = false): Bytes | undefined {
    if (this.rest !== undefined) return this.firstLineOf(this.take()!);
    while (raw ? this.program.isHole(this.line + 1) : this.isContinuation(this.line + 1)) this.line++;
    const text = raw ? this.program.line(this.line + 1) : this.lineAt(this.line + 1);
    if (text !== undefined) this.line++;
    return text;
  }

  /** An expression may go on in the next line, unless reading that would mean asking the user for it. */
  scanner(text: Bytes, index: number): Scanner {
    return new Scanner(text, index, VIM9, this.line, this.program.isComplete ? this.lineAt : undefined);
  }

  /** Goes on after the command that a scanner has read. */
  finish(scanner: Scanner): void {
    const { text, index, line } = scanner.errorPlace ?? scanner;
    const separator = /^[ \t]*(?:\|(?!\|)|(?:#[^\n]*)?\n)/.exec(text.slice(index));
    this.line = Math.max(this.line, line);
    if (separator) this.rest = text.slice(index + separator[0].length);
  }
}
