/** The state of compiling one function, and the checks that all parts of the compiler share. */
import { compiledError } from "../syntax/compiled_errors.ts";
import { type VimError, vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import type { Code } from "../../compile/code.ts";
import { toBoolean } from "../../convert.ts";
import { UNWIND } from "../../exceptions.ts";
import { Frame } from "../../frames.ts";
import type { Interpreter } from "../../interpreter.ts";
import type { Value } from "../../value.ts";
import type { DefFunction } from "../def_function.ts";
import type { Engine } from "../engine.ts";
import type { Names } from "../names.ts";
import type { StatementReader } from "../syntax/reader.ts";
import { Cursor } from "../syntax/cursor.ts";
import { Program } from "../../run/program.ts";
import type { Keyword, Statement } from "../syntax/statement.ts";
import { BIT, BOOL, fit, isDynamic, type Type } from "../type.ts";
import { checkType, mismatch, typeOfValue, type Where } from "../type_check.ts";

/** A compiled expression. `js` can stand anywhere without parentheses. */
export interface Typed {
  readonly js: string;
  readonly type: Type;
  /** Its value, where that is a scalar which is known now. */
  readonly constant?: { readonly value: Value };
  /** It is made of literals only, so that a check at run time could tell nothing more. */
  readonly isLiteral?: boolean;
  /** The type was declared, so that a container must keep to it. */
  readonly isDeclared?: boolean;
  /** It is a `:const` variable. */
  readonly isFrozen?: boolean;
}

export interface Local {
  readonly js: string;
  readonly type: Type;
  readonly keyword: Keyword | "argument";
}

/**
 * A function is compiled again for each rare way of running it, so that the plain one pays nothing for those. The
 * debugger and the profiler see each statement of the "observed" variant, and the "forgiving" one goes on after errors.
 */
export type Variant = "plain" | "observed" | "forgiving";

const DEEPEST_BLOCKS = 200;

export class Compiler {
  readonly engine: Engine;
  readonly script: Interpreter;
  readonly names: Names;
  readonly reader: StatementReader;
  /** Current while compiling, so that errors name the function and the line. */
  readonly frame: Frame;
  readonly temporaries: string[] = [];
  /** What the function returns; for a lambda without a type, undefined until its first `:return`. */
  result: Type | undefined;
  /** The line that the statement being compiled starts on. */
  statementLine = 0;
  statement: Statement | undefined = undefined;
  loops = 0;
  /** A `:redir =>` awaits its `:redir END`. */
  redirection = false;
  /** The last line that the debugger and the profiler are told of. */
  observedLine = 0;
  readonly #blocks: Map<Bytes, Local>[] = [new Map()];
  #names = 0;

  /** A nested function shares the `code` of its `parent`, and becomes a JavaScript closure in it. */
  constructor(
    readonly target: DefFunction,
    readonly code: Code,
    readonly variant: Variant,
    readonly parent?: Compiler,
  ) {
    this.names = target.names;
    this.engine = target.names.engine;
    this.script = this.engine.script;
    this.reader = this.engine.readerAt(new Cursor(new Program("function", target.lines)));
    this.frame = new Frame("function", target.name, target.context, target);
    this.frame.isCompiling = true;
    this.result = target.definition.result;
  }

  /** Moves the place that errors name to a line of the tree. */
  reach(line: number): void {
    this.frame.line = line - (this.target.definition.expression?.line ?? 1) + 1;
  }

  /** Gives the value of `js`, and then makes `line` the one that run-time errors name. */
  atLine(line: number, js: string): string {
    this.reach(line);
    if (line === this.statementLine && this.reader.cursor.line <= line) return js;
    const value = this.temporary();
    return `(${value}=${js},f.line=${this.frame.line},${value})`;
  }

  /** Throws a syntax error of the current statement. */
  refuse(error: VimError): never {
    const place = this.statement?.errorPlace;
    const [reworded, line] = place ? compiledError(error, place, this.reader.cursor) : [error, this.statementLine];
    this.reach(line);
    throw reworded;
  }

  freshName(): string {
    return this.parent?.freshName() ?? `v${this.#names++}`;
  }

  temporary(): string {
    this.temporaries.push(this.freshName());
    return this.temporaries.at(-1)!;
  }

  /** A call of a function of the editor's; the arguments are code. */
  call(callee: (...args: never[]) => unknown, ...args: string[]): string {
    return this.code.call(callee, ...args);
  }

  /** After anything that may have reported an error without throwing it. */
  settled(js: string): string {
    return this.call(settle, this.code.constant(this.script.errors), js);
  }

  constant(value: Value): Typed {
    const js = typeof value === "boolean" ? String(value) : this.code.constant(value);
    const type = value === 0 || value === 1 ? BIT : typeOfValue(this.script, value);
    return { js, type, constant: { value }, isLiteral: true };
  }

  local(name: Bytes): Local | undefined {
    return this.#blocks.findLast((block) => block.has(name))?.get(name) ?? this.parent?.local(name);
  }

  visibleLocals(): Map<Bytes, Local> {
    return new Map([...this.parent?.visibleLocals() ?? [], ...this.#blocks.flatMap((block) => [...block])]);
  }

  declare(name: Bytes, type: Type, keyword: Local["keyword"]): Local {
    const local = { js: this.freshName(), type, keyword };
    this.#blocks.at(-1)!.set(name, local);
    return local;
  }

  inBlock<Result>(action: () => Result): Result {
    if (this.#blocks.push(new Map()) > DEEPEST_BLOCKS) throw vimError("E579");
    const result = action();
    this.#blocks.pop();
    return result;
  }

  readonly isVariable = (name: Bytes): boolean => this.local(name) !== undefined || this.names.isVariable(name);

  /** Code for a value that must have a type: refused now if it cannot, and checked when it runs if it may not. */
  need(value: Typed, expected: Type, where?: Where): string {
    const { script } = this;
    const { js, type } = value;
    if (expected.kind === "bool" && type === BIT) return `(!!${js})`;
    if (type.kind === "void" && expected.kind !== "void") {
      throw isDynamic(expected) ? vimError("E1031") : mismatch(expected, type, where);
    }
    const verdict = type.kind === "unknown" && !isDynamic(expected) ? "maybe" : fit(expected, type);
    if (verdict === "yes") return js;
    if (verdict === "no" || (value.isLiteral && type.kind !== "func")) throw mismatch(expected, type, where);
    return this.call((actual: Value) => checkType(script, expected, actual, where), js);
  }

  /** The JavaScript boolean that `:if`, `&&` and their like test. */
  condition(value: Typed): Typed {
    if (value.constant) return this.constant(toBoolean(value.constant.value, true));
    const isConvertible = isDynamic(value.type) || value.type.kind === "number";
    return { js: isConvertible ? this.call(toBoolean, value.js, "true") : this.need(value, BOOL), type: BOOL };
  }
}

function settle<Result>(errors: Interpreter["errors"], result: Result): Result {
  if (errors.unsettled) throw UNWIND;
  return result;
}
