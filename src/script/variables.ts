/** Finding, setting and removing variables by name. */
import { vimError } from "../errors/error.ts";
import { isUpper } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import type { Activation } from "./activation.ts";
import type { Interpreter } from "./interpreter.ts";
import { checkDictItem, checkUnlocked } from "./locks.ts";
import type { Name } from "./syntax/tree.ts";
import { type Dict, Funcref, type ScopeName, type Value } from "./value.ts";
import { convertForVimVariable, UNPREFIXED } from "./vim_variables.ts";

const VALID_NAME = /^[a-zA-Z_][\w#]*$/;

export function scopeOf(script: Interpreter, { scope, key }: Name): ScopeName {
  if (scope) return scope;
  if (UNPREFIXED.has(key) && script.origin.version < 3 && !script.origin.vim9) return "v";
  return script.locals ? "l" : "g";
}

/** Undefined where there is no such scope: `l:` outside a function, `s:` outside a script. */
export function scopeDictionary(script: Interpreter, scope: ScopeName): Dict | undefined {
  switch (scope) {
    case "g":
      return script.globals;
    case "v":
      return script.vimVariables;
    case "s":
      return script.file?.variables;
    case "l":
      return script.locals?.variables;
    case "a":
      return script.locals?.arguments;
    default:
      return script.host.scope(scope);
  }
}

/** Does not source an autoload script. */
export function findVariable(script: Interpreter, name: Name): Value | undefined {
  const { key } = name;
  const scope = scopeOf(script, name);
  if (key === "") return name.scope && scopeDictionary(script, scope);
  if (scope === "l") {
    const value = script.locals?.local(key);
    return value !== undefined ? value : script.locals?.holderOf(key)?.local(key);
  }
  return scope === "a" ? script.locals?.argument(key) : scopeDictionary(script, scope)?.entries.get(key);
}

export function findOrAutoload(script: Interpreter, name: Name): Value | undefined {
  const value = findVariable(script, name);
  if (value !== undefined || scopeOf(script, name) !== "g" || !script.functions.autoload(name.key)) return value;
  return findVariable(script, name);
}

export function readVariable(script: Interpreter, name: Name): Value {
  const value = findOrAutoload(script, name);
  if (value !== undefined) return value;
  const imported = (name.scope ?? "s") === "s"
    ? script.vim9InUse?.findVariable(name.scope ? name.name : name.key)
    : undefined;
  if (imported === undefined) throw vimError("E121", name.name);
  return imported;
}

/** The Dictionary that holds a variable, or would. */
export function dictionaryOf(script: Interpreter, name: Name): Dict | undefined {
  const scope = scopeOf(script, name);
  return scope === "l" ? localHolder(script, name.key)?.variables : scopeDictionary(script, scope);
}

function localHolder({ locals }: Interpreter, key: Bytes): Activation | undefined {
  return locals?.holderOf(key) ?? locals;
}

/** A Funcref must not be mistaken for a builtin function, nor hide a user's. */
export function checkFuncrefName(script: Interpreter, name: Bytes, isNew: boolean): void {
  const hasScope = name[1] === ":";
  if (!(hasScope && "wbst".includes(name[0])) && !isUpper(name[hasScope ? 2 : 0]) && !name.includes("#")) {
    throw vimError("E704", name);
  }
  if (isNew && script.functions.exists(name)) throw vimError("E705", name);
}

export function checkVariableName(key: Bytes, name: Bytes = key): void {
  if (!VALID_NAME.test(key)) throw vimError("E461", name);
}

/** Sets a variable in a scope's Dictionary, with every check. */
export function storeVariable(script: Interpreter, dict: Dict, key: Bytes, value: Value, name: Bytes = key): void {
  const old = dict.entries.get(key);
  if (value instanceof Funcref) checkFuncrefName(script, name, old === undefined);
  if (old !== undefined) {
    checkDictItem(dict, key, name);
  } else {
    if (dict.scope === "v" || dict.scope === "a") throw vimError("E461", name);
    checkUnlocked(dict, name);
    checkVariableName(key, key === "" ? name : key);
  }
  if (dict.scope === "s" && script.file?.vim9) script.vim9.checkScriptVariable(script.file, key, value);
  if (dict.scope !== "v") return dict.set(key, value);
  dict.set(key, convertForVimVariable(key, old!, value, script.sandbox > 0));
  script.vimVariableWatchers.get(key)?.(dict.get(key)!);
}

export function writeVariable(script: Interpreter, name: Name, value: Value): void {
  const { key } = name;
  const scope = scopeOf(script, name);
  const holder = scope === "l" ? localHolder(script, key) : undefined;
  if (holder && !holder.hasDictionary && key !== "self") {
    const isNew = holder.local(key) === undefined;
    if (value instanceof Funcref) checkFuncrefName(script, name.name, isNew);
    if (isNew) checkVariableName(key, name.name);
    return holder.setLocal(key, value);
  }
  const dict = holder?.variables ?? scopeDictionary(script, scope);
  if (!dict) throw vimError("E461", name.name);
  storeVariable(script, dict, key, value, name.name);
}

/** False if there was no such variable. */
export function removeVariable(script: Interpreter, name: Name): boolean {
  const { key } = name;
  if (key === "" || findVariable(script, name) === undefined) return false;
  const holder = scopeOf(script, name) === "l" ? localHolder(script, key) : undefined;
  if (holder && !holder.hasDictionary && key !== "self") {
    holder.setLocal(key, undefined);
    return true;
  }
  const dict = dictionaryOf(script, name)!;
  if (dict.lock === "fixed" || dict.itemLocks?.get(key) === "readOnly") throw vimError("E795", name.name);
  checkUnlocked(dict, name.name);
  if (dict.scope === "s" && script.file?.vim9) script.vim9.checkScriptVariable(script.file, key, undefined);
  return dict.delete(key);
}
