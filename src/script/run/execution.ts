/**
 * One run of legacy lines: a script, a function's body, or a command line.
 *
 * Legacy script has no grammar above the line. Blocks may be left open or closed by the wrong word, and a line may be
 * typed only after the one before it ran. So commands are walked one by one with a stack of open blocks. Skipping,
 * whether for a false condition, an error, an exception or a jump, is the same walk with nothing run.
 *
 * These rules exist only here. Compiled code covers the paths on which nothing goes wrong, and otherwise hands its
 * place over to {@link Execution.resume}.
 */
import { type ErrorCode, errorText, VimError, vimError } from "../../errors/error.ts";
import { assign, runAssignment } from "../assign.ts";
import { compileLoop } from "../compile/mod.ts";
import { toBoolean } from "../convert.ts";
import { ScriptException } from "../exceptions.ts";
import type { ReadLine } from "../host.ts";
import type { Interpreter } from "../interpreter.ts";
import type { Expression } from "../syntax/tree.ts";
import type { Value } from "../value.ts";
import { type Block, isLoop, type Jump, type LoopBlock, MISSING_END } from "./blocks.ts";
import { LineReader, Program } from "./program.ts";
import { evaluateSequence, type Sequence, sequenceOf } from "./sequence.ts";
import type { ForLoop, Statement } from "./statement.ts";
import { type Step, stepAfter } from "./step.ts";
import { closeTry, runCatch, runEndTry, runFinally, runTry } from "./try.ts";

const MAX_NESTING = 50;
/** A loop is compiled on this turn. */
const HOT_TURNS = 100;

/** What compiled code had worked out for a step when it gave up: it returns that, or throws what was thrown. */
export type Outcome = () => Value | Sequence | undefined;

export class Execution {
  readonly blocks: Block[] = [];
  jump: Jump | undefined = undefined;
  /** Whether a command other than `:if`, `:finish` and their like has run; `:vim9script` must come before any. */
  hasRunCommands = false;
  /** The last line that has been read. */
  #line = 0;
  /** Where a loop goes back to, and its block. */
  #repeating: LoopBlock | undefined = undefined;
  /** The step that compiled code ended on. */
  #finished: Step | undefined = undefined;
  /** The step that made compiled code give up, after it may have read more lines. */
  #performed: Step | undefined = undefined;
  #outcome: Outcome | undefined = undefined;
  /** A "command" program is shared, so the lines read after it go into a copy. */
  #more: ReadLine | undefined;

  constructor(readonly script: Interpreter, public program: Program, more?: ReadLine) {
    this.#more = more;
  }

  readonly readLine: ReadLine = () => {
    const reader = new LineReader(this.program, this.#line);
    const text = reader.next() ?? this.#more?.();
    this.#line = reader.line;
    if (this.#hasLines) this.script.frame.line = reader.firstLine;
    return text;
  };

  get #hasLines(): boolean {
    return this.program.kind === "script" || this.program.kind === "function";
  }

  get isSkipping(): boolean {
    return this.script.errors.unsettled || this.jump !== undefined || this.blocks.at(-1)?.active === false;
  }

  /** Gives what a function returns. */
  run(): Value {
    const first = this.program.line(1);
    if (this.#more && first !== undefined && /\b(?:if|wh|for|try|fu|def|vim9)|=<</.test(first)) {
      this.program = new Program("command", [first], this.#more);
      this.#more = undefined;
    }
    return this.#enclose(() => this.#walk(stepAfter(this.script, this.program, 0)));
  }

  /** Goes on from a step of compiled code, in the blocks that are open there. */
  resume(step: Step, blocks: readonly Block[], outcome: Outcome): Value {
    const { errors } = this.script;
    const { failed } = errors;
    errors.failed = false;
    return this.#enclose(() => {
      errors.failed = failed;
      this.handOver(step, blocks, outcome);
      this.#walk(this.#advance(step));
    });
  }

  /** Ends a step that compiled code began. */
  handOver(step: Step, blocks: readonly Block[], outcome: Outcome): void {
    this.blocks.push(...blocks);
    this.#line = Math.max(this.#performed === step ? this.#line : 0, step.lastLine);
    this.#outcome = outcome;
    this.#guard(step, false);
    this.#outcome = this.#performed = undefined;
    this.#finished = step;
  }

  /** Runs a command for compiled code. False if that can no longer tell what comes next. */
  perform(step: Step): boolean {
    const { rest } = step;
    this.#line = step.lastLine;
    if (!step.command.isStable) step.parse();
    this.#guard(step, false);
    const { errors, frame, isObserved } = this.script;
    const isAsForeseen = this.#line === step.lastLine && step.rest === rest && frame.result === undefined;
    if (isAsForeseen && !errors.unsettled && !isObserved) return true;
    this.#performed = step;
    return false;
  }

  #enclose(action: () => void): Value {
    const { script } = this;
    const outer = script.execution;
    script.execution = this;
    try {
      script.nested(() => {
        try {
          action();
        } finally {
          this.closeBlocks(0);
        }
      });
    } finally {
      script.execution = outer;
    }
    return this.jump?.kind === "return" ? this.jump.value : 0;
  }

  #walk(first: Step | undefined): void {
    const { script } = this;
    for (let step = first; step; step = this.#advance(step)) {
      if (script.origin.vim9 && this.program.kind === "script") return this.#continueAsVim9(step);
      this.#finished = undefined;
      if (this.#hasLines) script.frame.line = step.line;
      if (!step.command.isStable) step.parse();
      this.#line = Math.max(step.lastLine, step.startsLine || this.#repeating ? 0 : this.#line);
      if (script.isObserved) this.#announce(step);
      this.#guard(step, this.isSkipping);
      step = this.#finished ?? step;
    }
  }

  #continueAsVim9(step: Step): void {
    const reader = new LineReader(this.program, step.startsLine ? step.line - 1 : step.lineEnd);
    this.script.vim9.run(step.startsLine ? undefined : step.text, reader, true);
  }

  /** Whether a step counts as reached. A word that divides or ends a block may be, though the commands before it are not. */
  #isReached({ statement: { kind } }: Step): boolean {
    const top = this.blocks.at(-1);
    const { errors } = this.script;
    if (!top || !/^(?:else|end|catch|finally)/.test(kind)) return !this.isSkipping;
    if (top.kind === "try") {
      if (kind === "catch") return top.entered && top.phase === "body" && errors.exception !== undefined;
      return top.entered && (kind === "finally" || !(errors.aborting || top.pending));
    }
    if (errors.unsettled || this.jump?.kind === "return" || this.blocks.at(-2)?.active === false) return false;
    return top.kind !== "if" || kind === "endif" || !top.decided;
  }

  #announce(step: Step): void {
    const { text, startsLine, command: { name }, statement } = step;
    if (statement.kind === "empty") return;
    const skipped = !this.#isReached(step);
    const state = {
      skipped,
      endsBranch: skipped && !this.isSkipping,
      startsLine: startsLine && this.program.kind !== "command",
      name,
    };
    try {
      for (const observer of this.script.observers) observer.beforeCommand?.(text, state);
    } catch (error) {
      const top = this.blocks.at(-1);
      if (statement.kind === "catch" && top?.kind === "try" && top.phase === "body") top.phase = "passed";
      this.script.errors.absorb(error);
    }
  }

  /** The step after one that has run, or undefined if this run is over. */
  #advance(step: Step): Step | undefined {
    const { script, blocks, program } = this;
    const { errors } = script;
    if (script.frame.result !== undefined) this.#takeResult(script.frame.result);
    const stopsOnError = program.kind === "function" && script.frame.callable?.aborts;
    if (errors.unsettled && program.kind === "function" && !stopsOnError) errors.failed = false;
    const isLeaving = this.jump?.kind === "return" || (errors.unsettled && (errors.aborting || stopsOnError));
    if (isLeaving && !blocks.some((block) => block.kind === "try" && block.entered)) return undefined;
    if (this.#repeating) {
      if (!this.isSkipping) return this.#repeating.header;
      this.#repeating = undefined;
      this.closeBlocks(blocks.length - 1);
    }
    if (step.rest !== undefined) return step.following;
    if (blocks.length === 0) {
      if (program.kind === "command") return undefined;
      if (errors.unsettled) errors.failed = false;
    }
    if (program.isTyped && errors.failed && errors.tryDepth === 0) return undefined;
    const next = stepAfter(script, program, this.#line, program.kind !== "script" || blocks.some(isLoop));
    if (!next && blocks.length > 0) this.#reportOpenBlock(isLeaving);
    return next;
  }

  #takeResult(value: Value): void {
    this.jump = { kind: "return", value };
    if (this.#hasLines) this.script.frame.result = undefined;
  }

  #reportOpenBlock(isLeaving: boolean | undefined): void {
    const { script } = this;
    const { kind } = this.blocks.at(-1)!;
    const heldUp = this.blocks.map((block) => block.kind === "try" && block.pending).find((pending) =>
      pending instanceof ScriptException
    );
    this.closeBlocks(0);
    script.errors.exception ??= heldUp;
    if (
      isLeaving || heldUp || this.program.isTyped || this.program.kind === "lines" ||
      (!this.#hasLines && script.frame.line === 0)
    ) return;
    if (this.program.kind === "script") script.frame.line = this.#line + 1;
    script.errors.absorb(vimError(MISSING_END[kind]));
    script.errors.claim(this.program.kind === "function" ? "endfunction" : "");
  }

  /** Drops the blocks from an index on. */
  closeBlocks(from: number): void {
    while (this.blocks.length > from) {
      const block = this.blocks.pop()!;
      if (block.kind === "try") closeTry(this.script, block);
      else if (block.kind === "for") block.sequence?.close();
    }
  }

  /** An error is reported under the command's modifiers, which may silence it. */
  #guard(step: Step, skipping: boolean): void {
    const { errors } = this.script;
    const { command, statement } = step;
    try {
      if (command.hasModifiers && !skipping && statement.kind !== "command" && statement.kind !== "vim9") {
        command.withModifiers(() => this.#attempt(step));
      } else {
        this.#dispatch(step, statement, skipping);
      }
    } catch (error) {
      errors.absorb(error);
    }
    if (errors.unsettled) errors.claim(command.isStable ? command.name : "");
  }

  #attempt(step: Step): void {
    try {
      this.#dispatch(step, step.statement, false);
    } catch (error) {
      this.script.errors.absorb(error);
    }
  }

  #dispatch(step: Step, statement: Statement, skipping: boolean): void {
    switch (statement.kind) {
      case "empty":
        return;
      case "if":
        return this.#if(step, statement.expression, skipping);
      case "elseif":
        return this.#else(step, statement.expression);
      case "else":
        return this.#else(step, undefined);
      case "endif":
        if (this.blocks.at(-1)?.kind !== "if") throw this.misplaced(step, "E580");
        return void this.blocks.pop();
      case "while":
      case "for":
        return this.#loop(step, statement, skipping);
      case "endwhile":
      case "endfor":
        return this.#endLoop(step, statement.kind === "endfor" ? "for" : "while");
      case "break":
      case "continue":
        return this.#leaveTurn(step, statement.kind, skipping);
      case "try":
        this.#checkNesting(step, "E601");
        return runTry(this, skipping);
      case "catch":
        return runCatch(this, step, statement);
      case "finally":
        return runFinally(this, step);
      case "endtry":
        return runEndTry(this, step);
      default:
        if (!skipping) this.#runSimple(step, statement);
    }
  }

  #runSimple(step: Step, statement: Statement): void {
    const { script } = this;
    if (statement.kind === "return") return this.#return(step, statement.expression);
    if (statement.kind === "finish") return this.#finish();
    if (this.#outcome) return void this.#outcome();
    if (statement.kind === "let") runAssignment(script, statement);
    else if (statement.kind === "evaluate") script.evaluator.evaluate(statement.expression);
    else if (statement.kind === "action") statement.run(this.readLine);
    else if (statement.kind === "vim9") this.#runAsVim9(step);
    else {
      script.protectRedo();
      step.command.run(this.readLine);
    }
    this.hasRunCommands = true;
  }

  #runAsVim9(step: Step): void {
    const { script } = this;
    const reader = new LineReader(this.program, this.#line);
    const text = step.rest === undefined ? step.text : step.text.slice(0, -step.rest.length - 1);
    script.withContext({ ...script.origin, vim9: true }, () => script.vim9.run(text, reader, false));
    this.#line = reader.line;
  }

  #holds(step: Step, condition: Expression): boolean {
    return toBoolean(this.#value(step, condition), step.command.vim9);
  }

  #value({ command }: Step, expression: Expression): Value {
    const { script } = this;
    if (this.#outcome) return this.#outcome() as Value;
    if (!command.vim9) return script.evaluator.evaluate(expression);
    return script.withContext({ ...script.origin, vim9: true }, () => script.vim9.evaluator.evaluate(expression));
  }

  /** An error about block structure, which quotes the command. After another error it is not given. */
  misplaced({ text }: Step, code: ErrorCode): VimError {
    const { failed, exception } = this.script.errors;
    return new VimError(failed || exception?.kind === "error" ? "" : `${errorText(code)}: ${text}`);
  }

  #checkNesting(step: Step, code: ErrorCode): void {
    if (this.blocks.length >= MAX_NESTING) throw this.misplaced(step, code);
  }

  #if(step: Step, condition: Expression, skipping: boolean): void {
    this.#checkNesting(step, "E579");
    const block: Block = { kind: "if", active: false, decided: true, hasElse: false };
    this.blocks.push(block);
    if (!skipping) block.active = block.decided = this.#holds(step, condition);
  }

  #else(step: Step, condition: Expression | undefined): void {
    const block = this.blocks.at(-1);
    if (block?.kind !== "if") throw this.misplaced(step, condition ? "E582" : "E581");
    if (block.hasElse) throw this.misplaced(step, condition ? "E584" : "E583");
    const mayRun = !block.decided && (this.#outcome !== undefined || !this.script.errors.unsettled);
    block.hasElse = condition === undefined;
    block.active = false;
    block.decided = true;
    if (mayRun) block.active = block.decided = condition === undefined || this.#holds(step, condition);
  }

  #loop(step: Step, statement: ForLoop | { kind: string; expression: Expression }, skipping: boolean): void {
    const { script } = this;
    let block = this.#repeating;
    this.#repeating = undefined;
    if (!block) {
      this.#checkNesting(step, "E585");
      this.blocks.push(
        block = { kind: "assignee" in statement ? "for" : "while", active: false, header: step, sequence: undefined },
      );
    }
    block.active = false;
    if (skipping) return;
    if ("assignee" in statement) {
      block.sequence ??= step.command.vim9
        ? sequenceOf(this.#value(step, statement.expression))
        : this.#outcome
        ? this.#outcome() as Sequence
        : evaluateSequence(script.evaluator, statement.expression);
    }
    if (!this.#outcome && this.#runCompiled(block)) return;
    if (--script.fuel <= 0) script.refuel();
    if ("assignee" in statement) {
      const item = block.sequence!.take();
      if (item === undefined) return;
      assign(script, statement.assignee, item);
      block.active = true;
    } else {
      block.active = this.#holds(step, statement.expression);
    }
  }

  /** Compiled code takes the loop's block over, and hands it back if it gives up. */
  #runCompiled({ header, sequence }: LoopBlock): boolean {
    const { script } = this;
    if (script.isObserved || script.errors.unsettled) return false;
    if (++header.turns === HOT_TURNS) header.loop = compileLoop(script, header);
    if (!header.loop?.fits(script)) return false;
    this.blocks.pop();
    const end = header.loop.run(this, sequence);
    if (end) {
      this.#finished = end;
      this.#line = end.lastLine;
    }
    return true;
  }

  /** The wrong word, or a block left open, is an error; but the loop is ended or repeated all the same. */
  #endLoop(step: Step, kind: "while" | "for"): void {
    const { blocks, jump } = this;
    const top = blocks.at(-1);
    const isBarrier = (block: Block) => block.kind === "try" && block.phase !== "finally";
    const index = top && isLoop(top)
      ? blocks.length - 1
      : blocks.findLastIndex((block) => isLoop(block) || isBarrier(block));
    const loop = blocks[index];
    if (!top || !loop || !isLoop(loop)) throw this.misplaced(step, kind === "for" ? "E588" : "E588b");
    const isOwnJump = jump !== undefined && jump.kind !== "return" && jump.loop === loop;
    if (isOwnJump) this.jump = undefined;
    if (isOwnJump && jump.kind === "break") loop.active = false;
    this.closeBlocks(index + 1);
    this.#repeating = loop;
    if (top.kind === kind) return;
    throw this.misplaced(step, top.kind === "while" ? "E732" : top.kind === "for" ? "E733" : MISSING_END[top.kind]);
  }

  #leaveTurn(step: Step, kind: "break" | "continue", skipping: boolean): void {
    const loop = this.blocks.findLast(isLoop);
    if (skipping) return;
    if (!loop) throw this.misplaced(step, kind === "break" ? "E587" : "E586");
    this.jump = { kind, loop };
  }

  #return(step: Step, expression: Expression | undefined): void {
    const { script } = this;
    if (!script.locals) throw vimError("E133");
    let value: Value = 0;
    try {
      if (expression) value = this.#value(step, expression);
    } catch (error) {
      script.errors.absorb(error);
    }
    if (!script.errors.aborting) this.#leave("function", value);
  }

  #finish(): void {
    if (this.script.frame.kind !== "script") throw vimError("E168");
    this.#leave("script", 0);
  }

  /** From inside `:execute`, it ends the function or script around that too. */
  #leave(kind: "function" | "script", value: Value): void {
    this.jump = { kind: "return", value };
    if (this.program.kind !== kind) this.script.frame.result = value;
  }
}
