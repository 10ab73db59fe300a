/** Reading variables in compiled code. */
import { vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { type Member, type Name, nameNode } from "../../syntax/tree.ts";
import { Dict, Funcref, type Value } from "../../value.ts";
import { findOrAutoload } from "../../variables.ts";
import { referenceTo, type ScriptItem, valueOfItem } from "../names.ts";
import { bareImportError, isBare, readScoped } from "../run/evaluator.ts";
import { type ImportedScript, ScriptVariable } from "../scopes.ts";
import { ANY, declarable, dictOf, listOf, STRING, type Type } from "../type.ts";
import { typeOfCallee, typeOfValue } from "../type_check.ts";
import type { Compiler, Typed } from "./compiler.ts";

const VIM_CONSTANTS = new Set(["true", "false", "null", "none"]);
const STRING_LISTS = new Set(["errors", "oldfiles", "argv"]);

export function vimVariableType({ script }: Compiler, { key }: Name): Type {
  if (key === "key" || key === "val" || key === "exiting") return ANY;
  const value = script.vimVariables.get(key);
  if (value === undefined) throw vimError("E1001", key);
  if (STRING_LISTS.has(key)) return listOf(STRING);
  return value instanceof Dict ? dictOf(ANY) : typeOfValue(script, value);
}

/** A variable that was declared again when its script was reloaded is not the one that the code was checked against. */
export function checkFresh(variable: ScriptVariable, functionName: Bytes): ScriptVariable {
  if (variable.fate) throw variable.fate === "cleared" ? vimError("E1149", functionName) : vimError("E1150");
  return variable;
}

export function compileItem(compiler: Compiler, item: ScriptItem): Typed {
  if (!(item instanceof ScriptVariable)) {
    return { js: compiler.code.constant(referenceTo(item)), type: typeOfCallee(item) };
  }
  const { name } = compiler.target;
  const js = compiler.call(() => checkFresh(item, name).value);
  return { js, type: declarable(item.type), isDeclared: true, isFrozen: item.keyword === "const" };
}

/** The import that `name.item` reads from, if that is what it is. */
export function importOf(compiler: Compiler, { base }: Member): ImportedScript | undefined {
  return base.kind === "name" && !compiler.local(base.name) ? compiler.names.import(base.name) : undefined;
}

/** An autoload script is not sourced for the sake of compiling, so its items have no type until it has been. */
export function importedItem({ names }: Compiler, imported: ImportedScript, key: Bytes): ScriptItem | undefined {
  return imported.isAutoload && imported.file.timesSourced === 0 ? undefined : names.exported(imported, key);
}

export function compileImported(compiler: Compiler, imported: ImportedScript, key: Bytes): Typed {
  const { names } = compiler;
  const item = importedItem(compiler, imported, key);
  if (item) return compileItem(compiler, item);
  const { script } = compiler;
  const { prefix } = imported;
  const read = () => {
    if (prefix === undefined) return valueOfItem(names.exported(imported, key));
    const value = findOrAutoload(script, nameNode(prefix + key));
    if (value !== undefined) return value;
    if (!script.functions.get(prefix + key)) throw vimError("E1048", prefix + key);
    return new Funcref(prefix + key);
  };
  return { js: compiler.call(read), type: ANY };
}

function compileBare(compiler: Compiler, node: Name): Typed {
  const { names } = compiler;
  const { name } = node;
  if (name === "_") throw vimError("E1181");
  const local = compiler.local(name);
  if (local) return { js: local.js, type: local.type, isDeclared: true, isFrozen: local.keyword === "const" };
  if (names.import(name)) throw bareImportError(node);
  const item = names.variable(name) ?? names.function(name);
  const place = compiler.statement?.errorPlace;
  if (!item && name.length === 1 && place?.text.startsWith(`${name}:`, place.index - 1)) {
    throw vimError("E1075", place.text.slice(place.index - 1));
  }
  if (!item) throw vimError("E1001", name);
  return compileItem(compiler, item);
}

export function checkScope({ names }: Compiler, { scope, key, name }: Name): void {
  if (scope === "a" || scope === "l" || (key === "" && (scope === "s" || scope === "v"))) throw vimError("E1075", name);
  if (scope === "s" && names.file?.vim9) throw vimError("E1268", name);
}

export function compileName(compiler: Compiler, node: Name): Typed {
  const { script, names } = compiler;
  const { scope, key } = node;
  compiler.reach(node.line);
  if (node.name[0] === "#") throw vimError("E488", node.name);
  if (isBare(node)) return compileBare(compiler, node);
  checkScope(compiler, node);
  const callable = scope === "s" && !names.variable(key) ? names.function(key) : undefined;
  if (callable) return compileItem(compiler, callable);
  if (node.name[0] === "<") {
    const found = script.functions.find(node.name);
    if (!found) throw vimError("E1001", node.name);
    return compileItem(compiler, found);
  }
  if (scope === "v" && VIM_CONSTANTS.has(key)) return compiler.constant(script.vimVariable(key));
  const global = scope === "g" && !script.globals.has(key) ? script.functions.get(key) : undefined;
  const type = global
    ? typeOfCallee(global)
    : scope === "v"
    ? vimVariableType(compiler, node)
    : key === ""
    ? dictOf(ANY)
    : ANY;
  const read = (): Value => readScoped(script, node);
  return {
    js: compiler.call(read, ...node.line === compiler.statementLine ? [] : [compiler.atLine(node.line, "0")]),
    type,
  };
}
