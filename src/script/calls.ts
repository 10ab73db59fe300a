/** Calling Funcrefs, and binding them to Dictionaries. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import type { LineRange } from "../text/position.ts";
import { BuiltinFunction, type Callee } from "./functions.ts";
import type { Interpreter } from "./interpreter.ts";
import { signatureOf } from "./signature.ts";
import { MAX_ARGUMENTS } from "./syntax/collections.ts";
import { nameNode } from "./syntax/tree.ts";
import { type Dict, Funcref, type Value } from "./value.ts";
import { findVariable } from "./variables.ts";

export interface CallOptions {
  /** The Dictionary that the function was read from. */
  readonly self?: Dict;
  /** What stands before `->`. */
  readonly base?: Value;
  readonly range?: LineRange;
}

export function resolveFunction(script: Interpreter, name: Bytes): Callee {
  const callee = script.functions.resolve(name);
  if (callee) return callee;
  const variable = findVariable(script, nameNode(name));
  throw vimError(variable === undefined || variable instanceof Funcref || script.isVim9 ? "E117" : "E1085", name);
}

export function calleeOf(script: Interpreter, { name, target, isPartial }: Funcref): Callee {
  if (name === "") throw isPartial ? vimError("E117", "") : vimError("E1192");
  if (target?.deleted) throw vimError("E933", name);
  return target ?? resolveFunction(script, name);
}

/** A builtin may want the base of a method call as a later argument. */
export function withBase(callee: Callee, base: Value, args: readonly Value[]): Value[] {
  const position = callee instanceof BuiltinFunction ? callee.record.methodBase ?? 1 : 1;
  if (position === 0 || (callee instanceof BuiltinFunction && signatureOf(callee.record).maximum === 0)) {
    throw vimError("E276", callee.name);
  }
  if (position === 1) return [base, ...args];
  if (args.length < position - 1) throw vimError("E119", callee.name);
  return args.toSpliced(position - 1, 0, base);
}

export function callFuncref(script: Interpreter, funcref: Funcref, args: Value[], options?: CallOptions): Value {
  const callee = calleeOf(script, funcref);
  const { bound } = funcref;
  if (bound.length + args.length > MAX_ARGUMENTS) throw vimError("E118", funcref.name);
  let all = bound.length === 0 ? args : [...bound, ...args];
  if (options === undefined) return callee.invoke(all, funcref.self);
  if (options.base !== undefined) all = withBase(callee, options.base, all);
  const self = funcref.boundOnRead ? options.self ?? funcref.self : funcref.self ?? options.self;
  return callee.invoke(all, self, options.range);
}

/** Reading a `dict` function out of a Dictionary binds it to that, unless it was bound on purpose. */
export function bindOnRead(script: Interpreter, funcref: Funcref, dict: Dict): Funcref {
  if (funcref.self && !funcref.boundOnRead) return funcref;
  if (!(funcref.target ?? script.functions.find(funcref.name))?.isDict) return funcref;
  const partial = new Funcref(funcref.name, funcref.bound, dict, funcref.target);
  partial.boundOnRead = true;
  return partial;
}
