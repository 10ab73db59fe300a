/** One parsed command of a program. */
import { Scanner } from "../syntax/scanner.ts";
import type { Bytes } from "../../text/bytes.ts";
import { STATEMENT_PARSERS } from "../commands/mod.ts";
import type { Command } from "../host.ts";
import type { Interpreter } from "../interpreter.ts";
import type { LoopCode } from "../compile/mod.ts";
import { LineReader, type Program } from "./program.ts";
import { type Statement, StatementSource } from "./statement.ts";

export class Step {
  command!: Command;
  statement!: Statement;
  /** The text of the commands after it on its line. */
  rest: Bytes | undefined = undefined;
  /** The last line that belongs to it. */
  lastLine: number;
  /** How often the loop that it starts has turned, and that loop once it is compiled. */
  turns = 0;
  loop: LoopCode | undefined = undefined;
  #following: Step | undefined = undefined;

  /** `text` runs to the end of the line, which ends on `lineEnd`. */
  constructor(
    readonly script: Interpreter,
    readonly program: Program,
    readonly text: Bytes,
    readonly line: number,
    readonly lineEnd: number,
    readonly startsLine: boolean,
  ) {
    this.lastLine = lineEnd;
    this.parse();
  }

  parse(): void {
    const { script, text } = this;
    const command = this.command = script.host.parseCommand(text, false);
    // `:vim9cmd` reaches only the expression of a command that decides what runs next.
    const isLegacy = !command.vim9 || /^(?:if|elseif|while|for|try|return)$/.test(command.name);
    const parser = command.isWellFormed && isLegacy ? STATEMENT_PARSERS[command.name] : undefined;
    if (!parser) {
      this.statement = { kind: command.vim9 ? "vim9" : command.isEmpty ? "empty" : "command" };
      this.rest = !command.vim9 ? command.next() : text.includes("|") ? script.vim9.restOf(text) : undefined;
      return;
    }
    const scanner = new Scanner(text, command.argumentStart, { vim9: command.vim9, version: script.origin.version });
    const source = new StatementSource(script, command, scanner, new LineReader(this.program, this.lineEnd), this.line);
    this.statement = parser(source);
    this.rest = source.rest();
    this.lastLine = source.lines.line;
  }

  /** The next command on the same line. */
  get following(): Step | undefined {
    const { rest } = this;
    if (rest === undefined) return undefined;
    if (this.#following?.text === rest) return this.#following;
    return this.#following = new Step(this.script, this.program, rest, this.line, this.lastLine, false);
  }
}

/** A line that is blank, or only a comment. */
const REMARK = /^[ \t]*(?:"[^\n]*)?$/;

/** The first command after a line. One that cannot be reached again need not be kept. */
export function stepAfter(script: Interpreter, program: Program, line: number, keeps = true): Step | undefined {
  const known = program.steps[line + 1];
  if (known) return known;
  const reader = new LineReader(program, line);
  const skipsRemarks = program.kind === "script" && program.isComplete && !script.origin.vim9;
  let text = reader.next();
  // The last line stays, because errors about what was left open name it.
  while (skipsRemarks && text !== undefined && REMARK.test(text) && program.line(reader.line + 1) !== undefined) {
    text = reader.next();
  }
  if (text === undefined) return undefined;
  const step = new Step(script, program, text, reader.firstLine, reader.line, true);
  return keeps ? program.steps[line + 1] = step : step;
}

export function nextStep(step: Step): Step | undefined {
  return step.rest !== undefined ? step.following : stepAfter(step.script, step.program, step.lastLine);
}

/** Parses each only when it is reached. */
export function* stepsOf(script: Interpreter, program: Program): Generator<Step> {
  for (let step = stepAfter(script, program, 0); step; step = nextStep(step)) yield step;
}
