/** `function()`, `funcref()` and `call()`. */
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Feature } from "../../model/wiring.ts";
import { callFuncref } from "../../script/calls.ts";
import { expectDict, expectList, toText } from "../../script/convert.ts";
import { isBuiltinName, scriptPrefixLength } from "../../script/functions.ts";
import type { Interpreter } from "../../script/interpreter.ts";
import { MAX_ARGUMENTS } from "../../script/syntax/collections.ts";
import { Dict, Funcref, List, type Value } from "../../script/value.ts";

const FUNCTION_NAME = /^(?:<lambda>\d+|(?:<s(?:id|nr)>|\x80\xfdR|[gsbwtla]:)?[\w#.]+)/i;

/** An autoload function need not be loaded yet. */
function funcrefByName(script: Interpreter, value: Value, mustExist: boolean): Funcref {
  const text = toText(value);
  const name = FUNCTION_NAME.exec(text)?.[0];
  if (name === undefined || /^\d/.test(text)) {
    if (text[0] !== "{") script.errors.absorb(vimError("E129"));
    throw vimError("E475", text);
  }
  if (name.length < text.length && !text.includes("#")) throw vimError("E475", text);
  const found = script.functions.find(scriptPrefixLength(name) > 0 ? script.functions.fullName(name) : name);
  const keepsPrefix = name.startsWith("g:");
  if (found) {
    return name[1] === "l" && name[0] === "<" ? Funcref.to(found) : new Funcref(keepsPrefix ? name : found.name);
  }
  if (!mustExist && (name.includes("#") || (isBuiltinName(name) && script.functions.builtin(name)))) {
    return new Funcref(name);
  }
  const isVariable = !name.includes(".") && script.getVariable(name) !== undefined;
  const exported = isVariable ? undefined : script.vim9InUse?.findFunction(name);
  if (exported) return exported;
  throw vimError("E700", text);
}

function makeReference(script: Interpreter, [callee, second, third]: Value[], holdsFunction: boolean): Funcref {
  const original = callee instanceof Funcref ? callee : funcrefByName(script, callee, holdsFunction);
  if (original.name === "") throw vimError("E475", "NULL");
  const args = third === undefined && second instanceof Dict ? undefined : second;
  const dict = args === undefined ? second : third;
  if (dict !== undefined) expectDict(dict, 3);
  if (args !== undefined && !(args instanceof List)) throw vimError("E923");
  if (args && args.items.length > MAX_ARGUMENTS) throw vimError("E118", "function");
  const self = dict instanceof Dict && !dict.isNull ? dict : undefined;
  const target = original.target ?? (holdsFunction ? script.functions.find(original.name) : undefined);
  if (holdsFunction && !target) throw vimError("E700", original.name);
  const bound = [...original.bound, ...args?.items ?? []];
  const isPartial = original.isPartial || holdsFunction || bound.length > 0 || self !== undefined;
  const name = holdsFunction ? target!.name : original.name;
  const funcref = new Funcref(name, bound, self ?? original.self, target, isPartial);
  funcref.boundOnRead = !self && original.boundOnRead;
  return funcref;
}

function call(script: Interpreter, [callee, args, dict]: Value[]): Value {
  if (script.isVim9 && typeof callee !== "string" && !(callee instanceof Funcref)) throw vimError("E1256", 1);
  const { items, isNull } = expectList(args, 2);
  const name = callee instanceof Funcref ? callee.name : toText(callee);
  if (isNull || name === "") return 0;
  const self = dict === undefined ? undefined : expectDict(dict, 3);
  if (items.length + (callee instanceof Funcref ? callee.bound.length : 0) > MAX_ARGUMENTS) throw vimError("E699");
  const imported = script.isVim9 && typeof callee === "string" && name.includes(".")
    ? script.vim9.findFunction(name)
    : undefined;
  return callFuncref(script, callee instanceof Funcref ? callee : imported ?? new Funcref(name), items.slice(), {
    self,
  });
}

export const references: Feature = [
  builtin({
    name: "function",
    signature: "(name: string | func, arglist?: list<any>, dict?: dict<any>): func",
    help: "A Funcref that calls whichever function has the name at the time, with any arguments and Dictionary bound.",
    run: ({ script }, args) => makeReference(script, args, false),
  }),
  builtin({
    name: "funcref",
    signature: "(name: string | func, arglist?: list<any>, dict?: dict<any>): func",
    help: "Like `function()`, but it keeps to the function as it is defined now.",
    run: ({ script }, args) => makeReference(script, args, true),
  }),
  builtin({
    name: "call",
    signature: "(func: any, arglist: list<any>, dict?: dict<any>): any",
    help: "Call {func} with the items of {arglist}, and {dict} as `self`.",
    run: ({ script }, args) => call(script, args),
  }),
];
