/**
 * One run of Vim9 lines outside a `:def`. A statement is read when it is reached, and the first error that nothing
 * catches ends the run. To leave a clause early, the runner goes back to its start and reads past it.
 */
import { type ErrorCode, errorText, VimError, vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { UNWIND } from "../../exceptions.ts";
import type { Interpreter } from "../../interpreter.ts";
import { evaluateSequence, type Sequence } from "../../run/sequence.ts";
import type { Expression } from "../../syntax/tree.ts";
import type { Engine } from "../engine.ts";
import { Scope } from "../scopes.ts";
import type { Cursor, Mark } from "../syntax/cursor.ts";
import type { StatementReader } from "../syntax/reader.ts";
import { BLOCK_ENDS, type BlockKind, endsClause, MISPLACED, MISSING_END, opensBlock } from "../syntax/statement.ts";
import { type ForLoop, skipClause, type Statement } from "../syntax/statement.ts";
import { TryState } from "../try_state.ts";
import { bindLoopVariables } from "./assign.ts";
import { announce, runPlain } from "./commands.ts";

/** Why a clause was left before its end. */
type Jump = "break" | "continue" | "finish" | "error";

/** How a clause ended, and the statement that ends it. */
interface Ending {
  readonly jump: Jump | undefined;
  readonly end: Statement;
}

const DEEPEST = 50;
const UNMODIFIABLE: ReadonlySet<string> = new Set(["endif", "try", "catch", "finally", "endtry"]);

/** An error about block structure, which quotes the command. */
function misplaced(code: ErrorCode, { written }: Statement): VimError {
  return new VimError(`${errorText(code)}: ${written}`);
}

export class Runner {
  readonly script: Interpreter;
  readonly #reader: StatementReader;
  /** What was read inside loops, by where it starts. */
  readonly #known = new Map<string, [Statement, Mark]>();
  #loops = 0;
  #depth = 0;
  #label = "";

  constructor(readonly engine: Engine, readonly cursor: Cursor) {
    this.script = engine.script;
    this.#reader = engine.readerAt(cursor);
  }

  run(toEnd: boolean): void {
    const { script, cursor } = this;
    try {
      while (toEnd || cursor.rest !== undefined) {
        const statement = this.#next(false);
        if (!statement || this.#execute(statement)) return;
      }
    } catch (error) {
      script.errors.absorb(error);
      script.errors.claim(this.#label);
    }
  }

  readonly #isVariable = (name: Bytes): boolean => this.engine.names.isVariable(name);

  #next(skipping: boolean): Statement | undefined {
    const { cursor } = this;
    const key = this.#loops > 0 ? `${cursor.line} ${cursor.rest?.length} ${skipping}` : undefined;
    const known = key === undefined ? undefined : this.#known.get(key);
    if (known) cursor.moveTo(known[1]);
    const statement = known?.[0] ?? this.#reader.next(skipping ? undefined : this.#isVariable);
    if (key !== undefined && statement && !known) this.#known.set(key, [statement, cursor.mark]);
    return statement;
  }

  #reach(statement: Statement): void {
    const { script } = this;
    this.#label = statement.label;
    if (this.cursor.program.kind === "script") script.frame.line = statement.line;
    if (script.isObserved) announce(script, statement);
    if (statement.command.hasModifiers && UNMODIFIABLE.has(statement.kind)) throw vimError("E1176");
  }

  /** Runs an action as a statement, under its modifiers. False if that gave an error which `:silent!` did not hide. */
  #attempt(statement: Statement, action: () => void): boolean {
    const { errors } = this.script;
    const guarded = () => {
      try {
        action();
      } catch (error) {
        const isSyntax = error === statement.syntaxError || statement.kind === "invalid";
        if (isSyntax && this.cursor.program.kind === "script") this.script.frame.line = statement.errorPlace!.line;
        errors.absorb(error);
      }
    };
    this.#reach(statement);
    const { kind, command } = statement;
    if (command.hasModifiers && kind !== "command" && kind !== "legacy") command.withModifiers(guarded);
    else guarded();
    if (errors.unsettled) errors.claim(statement.label);
    return !errors.unsettled;
  }

  #test(statement: Statement & { expression: Expression }): boolean | undefined {
    let holds = false;
    return this.#attempt(statement, () => holds = this.engine.evaluator.test(statement.expression)) ? holds : undefined;
  }

  #execute(statement: Statement): Jump | undefined {
    const { engine, script } = this;
    const { kind } = statement;
    if (kind === "empty") return undefined;
    if (opensBlock(kind)) return this.#block(kind, statement);
    if (kind === "break" || kind === "continue" || kind === "finish") return this.#jump(kind, statement);
    const succeeded = this.#attempt(statement, () => {
      if (kind in MISPLACED) throw misplaced(MISPLACED[kind as keyof typeof MISPLACED], statement);
      if (statement.isExported && kind !== "invalid" && !script.file?.vim9) throw vimError("E1042");
      runPlain(engine, statement, () => this.cursor.takeLine());
    });
    if (!succeeded) return "error";
    return script.frame.result === undefined ? undefined : "finish";
  }

  #jump(kind: Jump, statement: Statement): Jump {
    const { frame } = this.script;
    const isAllowed = this.#attempt(statement, () => {
      if (kind !== "finish" && this.#loops === 0) throw misplaced(kind === "break" ? "E587" : "E586", statement);
      if (kind === "finish" && frame.kind !== "script") throw vimError("E168");
      if (kind === "finish" && this.cursor.program.kind !== "script") frame.result = 0;
    });
    return isAllowed ? kind : "error";
  }

  #block(kind: BlockKind, statement: Statement): Jump | undefined {
    this.#reach(statement);
    if (++this.#depth > DEEPEST) {
      throw vimError(kind === "try" ? "E601" : kind === "if" ? "E579b" : kind === "{" ? "E579" : "E585");
    }
    try {
      if (statement.kind === "if") return this.#conditional(statement);
      if (statement.kind === "for") return this.#for(statement);
      if (statement.kind === "while") return this.#loop("while", () => this.#test(statement));
      return kind === "try" ? this.#try() : this.#closed("{", this.#clause("{"));
    } finally {
      this.#depth--;
    }
  }

  #missingEnd(kind: BlockKind): VimError {
    const { script, cursor } = this;
    if (cursor.program.kind === "script") script.frame.line = cursor.line + 1;
    this.#label = "";
    return script.errors.unsettled ? UNWIND : vimError(MISSING_END[kind]);
  }

  #skip(kind: BlockKind): Statement {
    const end = skipClause(() => {
      const statement = this.#next(true);
      if (
        statement?.kind !== "invalid" || !/^end[iwft]/.test(statement.command.name) ||
        statement.command.name === "endfunction"
      ) return statement;
      this.#reach(statement);
      throw statement.error;
    });
    if (!end) throw this.#missingEnd(kind);
    return end;
  }

  #inScope<Result>(action: () => Result): Result {
    const { engine } = this;
    const { names: { state, scope: parent }, blockFrame } = engine;
    if (!state) return action();
    const outer = state.scope;
    const scope = state.scope = new Scope(parent);
    engine.blockFrame = this.script.frame;
    try {
      return action();
    } finally {
      for (const variable of scope.variables.values()) variable.retire();
      state.scope = outer;
      engine.blockFrame = blockFrame;
    }
  }

  #clause(kind: BlockKind): Ending {
    const start = this.cursor.mark;
    return this.#inScope(() => {
      for (;;) {
        const statement = this.#next(false);
        if (!statement) throw this.#missingEnd(kind);
        if (endsClause(statement.kind)) return { jump: undefined, end: statement };
        const jump = this.#execute(statement);
        if (!jump) continue;
        this.cursor.moveTo(start);
        return { jump, end: this.#skip(kind) };
      }
    });
  }

  #closed(kind: BlockKind, { jump, end }: Ending): Jump | undefined {
    if (jump === "error") return jump;
    this.#reach(end);
    if (end.kind === BLOCK_ENDS[kind]) return jump;
    if (kind === "while" && end.kind === "endfor") throw misplaced("E732", end);
    if (kind === "for" && end.kind === "endwhile") throw misplaced("E733", end);
    const closesOuter = /^(?:catch|finally|endtry)$/.test(end.kind) || (/^end[wf]/.test(end.kind) && this.#loops > 0);
    throw closesOuter ? vimError(MISSING_END[kind]) : misplaced(MISPLACED[end.kind as "else"], end);
  }

  #conditional(first: Statement): Jump | undefined {
    let jump: Jump | undefined;
    let isDecided = false;
    for (let head = first;;) {
      const holds: boolean | undefined = isDecided
        ? false
        : "expression" in head
        ? this.#test(head as typeof head & { expression: Expression })
        : true;
      const ending: Ending = holds
        ? this.#clause("if")
        : { jump: holds === undefined ? "error" : jump, end: this.#skip("if") };
      const { end } = ending;
      jump = ending.jump;
      isDecided ||= holds !== false;
      if (end.kind !== "elseif" && end.kind !== "else") return this.#closed("if", ending);
      if (head.kind === "else") {
        this.#reach(end);
        throw misplaced(end.kind === "else" ? "E583" : "E584", end);
      }
      if (end.syntaxError && end.errorPlace?.index === end.command.argumentStart) {
        this.#reach(end);
        throw end.syntaxError;
      }
      head = end;
    }
  }

  /** `advance` tells whether there is another turn; undefined is an error. */
  #loop(kind: "while" | "for", advance: () => boolean | undefined): Jump | undefined {
    const { script, cursor } = this;
    const start = cursor.mark;
    this.#loops++;
    try {
      for (;; cursor.moveTo(start)) {
        const goesOn = advance();
        if (!goesOn) return this.#closed(kind, { jump: goesOn === false ? undefined : "error", end: this.#skip(kind) });
        const jump = this.#closed(kind, this.#clause(kind));
        if (jump && jump !== "continue") return jump === "break" ? undefined : jump;
        if (--script.fuel <= 0 && !this.#survivesInterrupt()) return "error";
      }
    } finally {
      this.#loops--;
    }
  }

  #survivesInterrupt(): boolean {
    const { script } = this;
    try {
      script.refuel();
    } catch (error) {
      script.errors.absorb(error);
    }
    return !script.errors.unsettled;
  }

  #for(statement: Statement<ForLoop>): Jump | undefined {
    const { engine } = this;
    let sequence: Sequence | undefined;
    const started = this.#attempt(statement, () => sequence = evaluateSequence(engine.evaluator, statement.expression));
    const advance = () => {
      const item = sequence?.take();
      if (item === undefined) return started ? false : undefined;
      return this.#attempt(statement, () => bindLoopVariables(engine, statement.pattern, item)) || undefined;
    };
    try {
      return this.#inScope(() => this.#loop("for", advance));
    } finally {
      sequence?.close();
    }
  }

  #try(): Jump | undefined {
    const { errors } = this.script;
    const state = new TryState(this.script);
    try {
      let { jump, end } = this.#clause("try");
      if (end.kind === "endtry" && jump !== "error") {
        this.#reach(end);
        throw misplaced("E1032", end);
      }
      for (let isHandled = false; end.kind === "catch";) {
        this.#reach(end);
        if (!isHandled && state.catches(end.pattern)) {
          isHandled = true;
          ({ jump, end } = this.#clause("try"));
          state.endCatch();
        } else end = this.#skip("try");
      }
      if (end.kind !== "finally") return this.#closed("try", { jump, end });
      this.#reach(end);
      state.hold();
      const last = this.#clause("try");
      if (last.end.kind === "catch" || last.end.kind === "finally") {
        throw misplaced(last.end.kind === "catch" ? "E604" : "E607", last.end);
      }
      if (!last.jump) state.release();
      return this.#closed("try", last) ?? (errors.unsettled ? "error" : jump);
    } finally {
      state.close();
    }
  }
}
