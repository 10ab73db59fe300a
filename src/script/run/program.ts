/** Lines of legacy script. A command is parsed when it is first reached, and stays parsed. */
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { ReadLine } from "../host.ts";
import type { Step } from "./step.ts";

/** A "command" ends with its first line unless a block is open. Only a "script" has continuation lines left in it. */
export type ProgramKind = "script" | "function" | "lines" | "command";

export class Program {
  /** The first command of each line, by line number. */
  readonly steps: (Step | undefined)[] = [];
  #lines: readonly (Bytes | undefined)[];
  #fetch: ReadLine | undefined;
  /** The user types its further lines. */
  readonly isTyped: boolean;
  /** Whether a line that starts with a backslash continues the one before. */
  joinsLines: () => boolean = () => this.kind === "script";
  /** What `:scriptencoding` does to the lines after it. */
  convert: ((line: Bytes) => Bytes) | undefined = undefined;

  /** `fetch` gives the lines after `lines`, as they are needed. */
  constructor(readonly kind: ProgramKind, lines: readonly (Bytes | undefined)[], fetch?: ReadLine) {
    this.#lines = fetch ? [...lines] : lines;
    this.#fetch = fetch;
    this.isTyped = fetch?.isTyped ?? false;
  }

  /** All its lines are there, so that looking ahead has no effect. */
  get isComplete(): boolean {
    return this.#fetch === undefined;
  }

  /** A line by its number, as it stands. The hole that a continuation line left in a function is empty. */
  line(line: number): Bytes | undefined {
    while (line > this.#lines.length && this.#fetch) {
      const text = this.#fetch();
      if (text === undefined) this.#fetch = undefined;
      else (this.#lines as Bytes[]).push(text);
    }
    const text = line > this.#lines.length ? undefined : this.#lines[line - 1] ?? "";
    return this.convert && text ? this.convert(text) : text;
  }

  isHole(line: number): boolean {
    return line <= this.#lines.length && this.#lines[line - 1] === undefined;
  }
}

/** Reads a program line by line. */
export class LineReader {
  /** Where the text that was last read starts. */
  firstLine: number;

  /** `line` is the last one that was read. */
  constructor(readonly program: Program, public line: number = 0) {
    this.firstLine = line;
  }

  /** The next line as it stands, for a heredoc. */
  nextRaw(): Bytes | undefined {
    const { program } = this;
    while (program.isHole(this.line + 1)) this.line++;
    const text = program.line(this.line + 1);
    if (text !== undefined) this.firstLine = ++this.line;
    return text;
  }

  /** The next line with its continuation lines. */
  next(): Bytes | undefined {
    let text = this.nextRaw();
    if (text === undefined || this.program.kind !== "script") return text;
    for (;; this.line++) {
      const following = this.program.line(this.line + 1) ?? "";
      const start = skipBlanks(following);
      const continues = following[start] === "\\";
      if (!(continues || following.startsWith('"\\ ', start)) || !this.program.joinsLines()) return text;
      if (continues) text += following.slice(start + 1);
    }
  }
}
