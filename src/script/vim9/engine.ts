/**
 * Vim9 script in one editor.
 *
 * syntax/ reads statements, with the expression parser of legacy script. At the top level of a script run/ carries
 * them out one by one. Inside a `:def` compile/ checks their types and turns them into JavaScript. Vim words many
 * errors differently in the two places, which is why they share little above values and operators.
 */
import { vimError } from "../../errors/error.ts";
import { trimBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { ScriptFile } from "../context.ts";
import type { Vim9Engine } from "../extension.ts";
import { Frame } from "../frames.ts";
import type { Interpreter } from "../interpreter.ts";
import { type LineReader, Program } from "../run/program.ts";
import { parseExpressionText } from "../syntax/expression.ts";
import { Dict, Funcref, type List, type Value } from "../value.ts";
import type { Variant } from "./compile/compiler.ts";
import { compileFunction } from "./compile/function.ts";
import { type Body, DefFunction } from "./def_function.ts";
import { ExportedItems } from "./exports.ts";
import type { Vim9Host } from "./host.ts";
import { Names } from "./names.ts";
import { runOnFunction } from "./run/commands.ts";
import { defineFunction } from "./run/definitions.ts";
import { Vim9Evaluator } from "./run/evaluator.ts";
import { Runner } from "./run/runner.ts";
import { ScriptState, ScriptVariable } from "./scopes.ts";
import { Cursor } from "./syntax/cursor.ts";
import { StatementReader } from "./syntax/reader.ts";
import { opensBlock } from "./syntax/statement.ts";
import { VIM9 } from "./syntax/types.ts";
import { checkMember, checkType, declareType } from "./type_check.ts";

/** An expression in the text of a command, compiled with the function that the command stands in. */
export interface CompiledExpression {
  readonly text: Bytes;
  readonly evaluate: () => Value;
}

export class Engine implements Vim9Engine {
  readonly evaluator: Vim9Evaluator;
  /** The frame in which a block is running that was not compiled, as one from `:execute` in a function. */
  blockFrame: Frame | undefined = undefined;
  #offered: CompiledExpression | undefined = undefined;
  readonly #states = new WeakMap<ScriptFile, ScriptState>();

  constructor(readonly script: Interpreter, readonly host: Vim9Host) {
    this.evaluator = new Vim9Evaluator(this);
  }

  stateOf(file: ScriptFile): ScriptState {
    let state = this.#states.get(file);
    if (!state) this.#states.set(file, state = new ScriptState(file));
    return state;
  }

  /** Those that the running code sees. */
  get names(): Names {
    const { file, frame } = this.script;
    const { callable } = frame;
    const isInFunction = callable instanceof DefFunction && callable.names.file === file && frame !== this.blockFrame;
    return isInFunction ? callable.names : new Names(this, file);
  }

  readerAt(cursor: Cursor): StatementReader {
    return new StatementReader(this.script.host, this.host, cursor);
  }

  compile(target: DefFunction, variant: Variant): Body {
    return compileFunction(target, variant);
  }

  run(first: Bytes | undefined, lines: LineReader, toEnd: boolean): void {
    const cursor = new Cursor(lines.program, lines.line, first);
    new Runner(this, cursor).run(toEnd);
    lines.line = cursor.line;
  }

  restOf(text: Bytes): Bytes | undefined {
    const cursor = new Cursor(new Program("command", [text]));
    const statement = this.readerAt(cursor).next(undefined);
    return statement && opensBlock(statement.kind) ? undefined : cursor.rest;
  }

  /** While `action` runs, whoever evaluates the expression's text gets the compiled code, which sees local variables. */
  offering<Result>(expression: CompiledExpression, action: () => Result): Result {
    const outer = this.#offered;
    this.#offered = expression;
    try {
      return action();
    } finally {
      this.#offered = outer;
    }
  }

  compileExpression(text: Bytes): () => Value {
    if (this.#offered?.text === trimBlanks(text)) return this.#offered.evaluate;
    const node = parseExpressionText(text, VIM9);
    return () => this.evaluator.perform(node);
  }

  readDefinition(text: Bytes, lines: LineReader): () => void {
    const cursor = new Cursor(lines.program, lines.firstLine, text);
    const statement = this.readerAt(cursor).next(() => false)!;
    lines.line = Math.max(lines.line, cursor.line);
    return () => {
      if (statement.kind === "invalid") {
        if (lines.program.kind === "script") this.script.frame.line = statement.errorPlace!.line;
        throw statement.error;
      }
      if (statement.kind === "def") defineFunction(this, statement);
      else if (statement.kind === "list") runOnFunction(this, statement);
    };
  }

  /** A name that may start with `s:`, `<SID>` or `<SNR>12_`, with the names of the script that it belongs to. */
  #locate(name: Bytes): [Names, Bytes] {
    const [, scriptId, rest] = /^(?:s:|<SID>|<SNR>(\d+)_)?(.*)/is.exec(name)!;
    return [scriptId ? new Names(this, this.script.files[Number(scriptId) - 1]) : this.names, rest];
  }

  /** An import on its own gives a Dictionary of what it exports. */
  findVariable(name: Bytes): Value | undefined {
    const [names, path] = this.#locate(name);
    const [head, member] = path.split(".");
    const imported = names.import(head);
    if (!imported) return this.script.isVim9 || name !== path ? names.variable(path)?.value : undefined;
    const items = new Dict(new ExportedItems(names, imported));
    return member === undefined ? items : items.get(member);
  }

  findFunction(name: Bytes): Funcref | undefined {
    const [names, path] = this.#locate(name);
    const [head, member] = path.split(".");
    const imported = member === undefined ? undefined : names.import(head);
    // A callback's script is sourced when it is called, and not when it is set.
    if (imported?.file.timesSourced === 0 && name === path) return new Funcref(names.state!.localName(path));
    const item = imported ? names.exported(imported, member) : names.function(path) ?? names.variable(path);
    if (!(item instanceof ScriptVariable)) return item && Funcref.to(item);
    const { value } = item;
    if (!(value instanceof Funcref)) return undefined;
    return new Funcref(value.name, value.bound, value.self, value.target ?? this.script.functions.get(value.name));
  }

  checkMember(container: List | Dict, value: Value): void {
    checkMember(this.script, container, value);
  }

  checkScriptVariable(file: ScriptFile, name: Bytes, value: Value | undefined): void {
    if (value === undefined) throw vimError("E1081", `s:${name}`);
    const variable = this.stateOf(file).scope.find(name);
    if (!variable) throw vimError("E1269", `s:${name}`);
    declareType(checkType(this.script, variable.type, value), variable.type);
  }
}
