/** The commands that are part of the language, once parsed. */
import type { VimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Command, ReadLine } from "../host.ts";
import type { Interpreter } from "../interpreter.ts";
import type { Scanner } from "../syntax/scanner.ts";
import type { Assignee } from "../syntax/targets.ts";
import type { ArithmeticOperator, Expression } from "../syntax/tree.ts";
import type { LineReader } from "./program.ts";

export interface Assignment {
  readonly kind: "let";
  readonly assignee: Assignee;
  readonly operator: ArithmeticOperator | "." | undefined;
  readonly expression: Expression;
  readonly isConst: boolean;
}

export interface ForLoop {
  readonly kind: "for";
  readonly assignee: Assignee;
  readonly expression: Expression;
}

export interface Catch {
  readonly kind: "catch";
  readonly pattern: Bytes | undefined;
  readonly error?: VimError;
}

export type Statement =
  | { readonly kind: "empty" }
  /** Any command of the editor's. */
  | { readonly kind: "command" }
  /** One after `:vim9cmd`. */
  | { readonly kind: "vim9" }
  /** A command of the language that does not affect which comes next. */
  | { readonly kind: "action"; readonly run: (readLine: ReadLine) => void }
  /** `:eval`, and `:call` without a range. */
  | { readonly kind: "evaluate"; readonly expression: Expression }
  | { readonly kind: "if" | "elseif" | "while"; readonly expression: Expression }
  | { readonly kind: "return"; readonly expression: Expression | undefined }
  | { readonly kind: "else" | "endif" | "endwhile" | "endfor" | "break" | "continue" | "finish" }
  | { readonly kind: "try" | "finally" | "endtry" }
  | Catch
  | ForLoop
  | Assignment;

export function action(run: (readLine: ReadLine) => void): Statement {
  return { kind: "action", run };
}

/** Parsing never throws, since a command that is not reached gives no error. */
export function failure(error: VimError): Statement {
  return action(() => {
    throw error;
  });
}

/** What a statement is parsed from. The scanner starts at the argument, and is left where the command ends. */
export class StatementSource {
  /** Set once lines were taken from the command's own text, as after `:execute "function F()\n…"`. */
  #inline: Bytes[] | undefined = undefined;

  constructor(
    readonly script: Interpreter,
    readonly command: Command,
    readonly scanner: Scanner,
    readonly lines: LineReader,
    readonly line: number,
  ) {}

  get hasMoreLines(): boolean {
    const { program } = this.lines;
    return program.kind !== "command" || !program.isComplete || this.scanner.text.includes("\n", this.scanner.index);
  }

  /** The next line of a body. */
  nextLine(raw: boolean): Bytes | undefined {
    const { scanner } = this;
    const lineFeed = this.#inline ? -1 : scanner.text.indexOf("\n", scanner.index);
    this.#inline ??= lineFeed < 0 ? [] : scanner.text.slice(lineFeed + 1).split("\n").reverse();
    return this.#inline.pop() ?? (raw ? this.lines.nextRaw() : this.lines.next());
  }

  /** Makes text the next command. */
  putBack(text: Bytes): void {
    (this.#inline ??= []).push(text);
  }

  /** The commands that follow on the line. */
  rest(): Bytes | undefined {
    if (this.#inline) return this.#inline.length > 0 ? this.#inline.toReversed().join("\n") : undefined;
    const { text, index } = this.scanner.errorPlace ?? this.scanner;
    const separator = /^[ \t]*(?:\|(?!\|)|(?:"[^\n]*)?\n)/.exec(text.slice(index));
    return separator ? text.slice(index + separator[0].length) : undefined;
  }
}

export type StatementParser = (source: StatementSource) => Statement;
