/** Expressions of Vim9 script outside a `:def`. */
import { VimError, vimError } from "../../../errors/error.ts";
import { isBlank } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import type { LineRange } from "../../../text/position.ts";
import { calleeOf, resolveFunction } from "../../calls.ts";
import { compareEmptyLiteral } from "../../compare.ts";
import { toBoolean } from "../../convert.ts";
import { type CallTarget, Evaluator } from "../../evaluate.ts";
import { UNWIND } from "../../exceptions.ts";
import { type Callee, isBuiltinName } from "../../functions.ts";
import type { Interpreter } from "../../interpreter.ts";
import type { Call, Compare, Expression, Lambda, Member, Name } from "../../syntax/tree.ts";
import { Funcref, kindOf, NONE, type Value } from "../../value.ts";
import { findOrAutoload, findVariable } from "../../variables.ts";
import { DefFunction, parameterType } from "../def_function.ts";
import type { Engine } from "../engine.ts";
import { referenceTo, type ScriptItem, valueOfItem } from "../names.ts";
import { definitionOfLambda } from "../syntax/definition.ts";
import { parseType } from "../syntax/types.ts";
import { checkType } from "../type_check.ts";

/** A variable with a scope or an autoload name. `g:Name` may also mean a function. */
export function readScoped(script: Interpreter, name: Name): Value {
  const value = findOrAutoload(script, name);
  if (value !== undefined) return value;
  const callable = (name.scope ?? "g") === "g" ? script.functions.get(name.key) : undefined;
  if (callable) return new Funcref(name.name);
  throw script.errors.unsettled ? UNWIND : vimError("E121", name.name);
}

/** For the name of an import that no item follows. */
export function bareImportError({ name, rest = "" }: Name): VimError {
  if (rest[0] !== ".") return vimError("E1060", name + rest);
  return isBlank(rest[1]) ? vimError("E1074") : vimError("E1048", "");
}

export function isBare({ scope, name }: Name): boolean {
  return scope === undefined && !name.includes("#") && name[0] !== "<";
}

export class Vim9Evaluator extends Evaluator {
  /** What the call that ended last went to. */
  #called: Callee | undefined = undefined;

  /** The error whose line has been settled. */
  #placed: unknown = undefined;
  #tested: Expression | undefined = undefined;

  constructor(readonly engine: Engine) {
    super(engine.script, true);
  }

  override evaluate(node: Expression): Value {
    const value = this.perform(node);
    if (this.gaveNothing(node)) throw vimError("E1031");
    return value;
  }

  /** Evaluates an expression that need not have a value. An error is placed on the line of the part that gave it. */
  perform(node: Expression): Value {
    try {
      const item = node.kind === "member" ? this.importedItem(node) : undefined;
      return item ? valueOfItem(item) : super.evaluate(node);
    } catch (error) {
      this.#place(error, node);
      throw error;
    }
  }

  #place(error: unknown, node: Expression): void {
    const { frame } = this.script;
    if (error === this.#placed || !("line" in node || node.kind === "invalid")) return;
    this.#placed = error;
    const isBeforeOperator = node.kind === "invalid" || (node.kind === "logical" && this.#tested === node.left);
    if (frame.kind === "script" && !isBeforeOperator) frame.line = Math.max(frame.line, node.line);
  }

  override test(node: Expression): boolean {
    const value = this.evaluate(node);
    this.#tested = node;
    return toBoolean(value, true);
  }

  /** Outside a `:def`, values of different kinds are not converted for comparing. */
  override compare(node: Compare, left: Value, right: Value): boolean {
    const kinds = [kindOf(left), kindOf(right)];
    const areNumeric = kinds.every((kind) => kind === "number" || kind === "float");
    if (kinds[0] !== kinds[1] && !areNumeric && !kinds.includes("special")) throw vimError("E1072", ...kinds);
    return compareEmptyLiteral(node, [left, right]) ?? super.compare(node, left, right);
  }

  /** Right after {@link perform}. */
  gaveNothing(node: Expression): boolean {
    return node.kind === "call" && this.#called instanceof DefFunction && this.#called.signature.result.kind === "void";
  }

  importedItem({ base, key }: Member): ScriptItem | undefined {
    if (base.kind !== "name" || base.scope) return undefined;
    const { names } = this.engine;
    const imported = names.import(base.name);
    return imported && names.exported(imported, key);
  }

  checkScope({ scope, name, key }: Name): void {
    if (scope === "s" && key !== "" && this.script.file?.vim9) throw vimError("E1268", name);
  }

  override variable(name: Name): Value {
    this.checkScope(name);
    if (!isBare(name)) return readScoped(this.script, name);
    if (name.name === "_") throw vimError("E1181");
    const inspected = this.script.inspected?.get(name.name);
    if (inspected !== undefined) return inspected;
    const { names } = this.engine;
    if (names.import(name.name)) throw bareImportError(name);
    const item = names.variable(name.name) ?? names.function(name.name);
    if (!item) throw vimError("E121", name.name);
    return valueOfItem(item);
  }

  override calledVariable(name: Name): Value | undefined {
    this.checkScope(name);
    if (!isBare(name)) {
      const held = findVariable(this.script, name) ?? this.#globalInstead(name);
      if (held === undefined || held instanceof Funcref || this.script.functions.find(name.name)) return held;
      throw vimError("E1085", name.name);
    }
    const { names } = this.engine;
    const value = names.variable(name.name)?.value;
    if (value instanceof Funcref || (isBuiltinName(name.name) && this.script.functions.builtin(name.name))) {
      return value;
    }
    if (names.import(name.name)) throw vimError("E1236", name.name);
    const callable = names.function(name.name) ?? (names.file?.vim9 ? undefined : this.script.functions.get(name.name));
    if (callable) return referenceTo(callable);
    throw vimError(value === undefined ? "E117" : "E1085", name.name);
  }

  /** `<SID>Name` in a mapping also reaches a global function, if the script has none of its own. */
  #globalInstead({ name }: Name): Funcref | undefined {
    const { functions } = this.script;
    const global = functions.get(name) ? undefined : functions.get(name.replace(/^<SNR>\d+_/, ""));
    return global && referenceTo(global);
  }

  override target(node: Call, container?: Value): CallTarget {
    const item = node.callee.kind === "member" ? this.importedItem(node.callee) : undefined;
    if (!item) return super.target(node, container);
    const callee = valueOfItem(item);
    if (!(callee instanceof Funcref)) throw vimError("E1085", node.text.replace(/\(.*/s, ""));
    return { callee };
  }

  /** A variable's declared type binds, even if the function that it holds would take more. */
  override arguments(node: Call, target: CallTarget): Value[] {
    const args = super.arguments(node, target);
    const type = node.callee.kind === "name" && !node.base
      ? this.engine.names.variable(node.callee.name)?.type
      : undefined;
    const isPartial = target.callee instanceof Funcref && target.callee.bound.length > 0;
    if (type?.kind !== "func" || !type.parameters || isPartial) return args;
    return args.map((value, index) => {
      const expected = parameterType(type, index);
      return expected && value !== NONE ? checkType(this.script, expected, value, { argument: index + 1 }) : value;
    });
  }

  override invoke(target: CallTarget, args: Value[], base?: Value, range?: LineRange): Value {
    const { script } = this;
    const { callee } = target;
    const called = callee instanceof Funcref ? calleeOf(script, callee) : resolveFunction(script, callee);
    const result = super.invoke(target, args, base, range);
    if (script.errors.unsettled) throw UNWIND;
    this.#called = called;
    return result;
  }

  override lambda(node: Lambda): Value {
    const { engine: { names }, script } = this;
    const definition = definitionOfLambda(node);
    for (const { name } of definition.parameters) {
      if (names.isVariable(name)) throw vimError(names.import(name) ? "E1167" : "E1168", name);
    }
    const context = { ...script.context, vim9: true };
    return Funcref.to(
      script.functions.anonymous("lambda", (name) => new DefFunction(names, name, definition, context)),
    );
  }

  override cast(value: Value, type: Bytes): Value {
    return checkType(this.script, parseType(type), value);
  }
}
