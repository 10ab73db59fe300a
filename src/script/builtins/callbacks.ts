/** How builtins run the expressions and functions that they are given. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { calleeOf, callFuncref } from "../calls.ts";
import { toText } from "../convert.ts";
import { UNWIND } from "../exceptions.ts";
import type { Interpreter } from "../interpreter.ts";
import { type Blob, type Dict, Funcref, type List, type Value } from "../value.ts";
import { typeOfCallee, withoutLeading } from "../vim9/type_check.ts";

export type Visitor = (key: Value, value: Value) => Value;

export function whileLocked<Result>(container: List | Dict | Blob, action: () => Result): Result {
  const { lock } = container;
  if (lock === "unlocked") container.lock = "locked";
  try {
    return action();
  } finally {
    container.lock = lock;
  }
}

/** A call in a loop. An error that the function only reported ends the loop too. */
export function repeatedCall(script: Interpreter, callee: Funcref | Bytes, self?: Dict): (args: Value[]) => Value {
  const { errors } = script;
  const { shownCount } = errors;
  const funcref = typeof callee === "string" ? script.getVariable(callee) : callee;
  const reference = funcref instanceof Funcref ? funcref : new Funcref(callee as Bytes);
  const isDirect = reference.target !== undefined && reference.bound.length === 0 && !self;
  const target = isDirect ? calleeOf(script, reference) : undefined;
  return (args) => {
    const result = target
      ? target.invoke(args, reference.self)
      : callFuncref(script, reference, args, self && { self });
    if (errors.shownCount !== shownCount && errors.failed) throw UNWIND;
    return result;
  };
}

/** A `:def` function or Vim9 lambda must take exactly a key and a value, and give a result. */
function checkTakesPair(script: Interpreter, funcref: Funcref, countsArguments: boolean): void {
  const callee = calleeOf(script, funcref);
  if (!("type" in callee)) return;
  const { parameters = [], required, variadic, result } = withoutLeading(typeOfCallee(callee), funcref.bound.length);
  if (countsArguments && required > 2) throw vimError("E1190", ...required === 3 ? [] : [required - 2]);
  if (countsArguments && parameters.length < 2 && !variadic) {
    throw vimError("E1106", ...parameters.length === 1 ? [] : [2]);
  }
  if (result.kind === "void") throw vimError("E1031");
}

/** Runs `action` with the expression or function of `map()` and its like. Both can read `v:key` and `v:val`. Without `countsArguments`, a wrong number of parameters is left for the call to refuse. */
export function withVisitor<Result>(
  script: Interpreter,
  how: Value,
  action: (visit: Visitor) => Result,
  countsArguments = true,
): Result {
  const { errors, vimVariables: { entries } } = script;
  const { shownCount } = errors;
  const outerKey: Value | undefined = entries.get("key");
  const outerValue: Value | undefined = entries.get("val");
  let compute: Visitor | undefined;
  const prepare = (): Visitor => {
    if (!(how instanceof Funcref)) return script.compileExpression(toText(how, script.isVim9));
    checkTakesPair(script, how, countsArguments);
    const call = repeatedCall(script, how);
    return (key, value) => call([key, value]);
  };
  try {
    return action((key, value) => {
      entries.set("key", key).set("val", value);
      const result = (compute ??= prepare())(key, value);
      if (errors.shownCount !== shownCount && errors.failed) throw UNWIND;
      return result;
    });
  } finally {
    script.setVimVariable("key", outerKey);
    script.setVimVariable("val", outerValue);
  }
}
