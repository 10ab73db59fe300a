/** Declarations and assignments in compiled code. */
import { vimError } from "../../../errors/error.ts";
import { isUpper } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { checkLockable } from "../../assign.ts";
import { expectList, toText } from "../../convert.ts";
import { checkDictItem } from "../../locks.ts";
import { applyBinary } from "../../operators.ts";
import type { Target } from "../../syntax/targets.ts";
import type { Expression, Name } from "../../syntax/tree.ts";
import { List, type Value } from "../../value.ts";
import { writeVariable } from "../../variables.ts";
import type { ScriptItem } from "../names.ts";
import { checkDeclarable, combined, isScopedConstant, storeScopedConstant } from "../run/assign.ts";
import { isBare } from "../run/evaluator.ts";
import { ScriptVariable } from "../scopes.ts";
import { checkWritableRegister, initialValue, lockFresh, storeInEnvironment, storeInVariable } from "../stores.ts";
import type {
  Assignment,
  AssignmentOperator,
  Declaration,
  Pattern,
  Statement,
  TypedTarget,
} from "../syntax/statement.ts";
import { ANY, BOOL, declarable, isContainer, isDynamic, listOf, NUMBER, STRING, type Type } from "../type.ts";
import { declareType, mismatch, type Where } from "../type_check.ts";
import type { Compiler, Local, Typed } from "./compiler.ts";
import { compileExpression, compileValue } from "./expression.ts";
import { storeItem, storeSlice } from "./item_stores.ts";
import { asString, compileBinary } from "./operators.ts";
import { itemOf, memberOf, memberType } from "./subscripts.ts";
import { checkFresh, checkScope, importedItem, importOf, vimVariableType } from "./variables.ts";

/** Something that can be assigned to. */
interface Destination {
  readonly type: Type;
  /** Statements that evaluate its container and index, once. */
  readonly setup?: string;
  /** A value of unknown type is left to it. */
  readonly checksItself?: boolean;
  read?(): Typed;
  /** The statement that stores a value which has the right type. */
  write(js: string): string;
}

function declaring(compiler: Compiler, js: string, type: Type): string {
  return isContainer(type) ? compiler.call(declareType, js, compiler.code.constant(type)) : js;
}

function localDestination(compiler: Compiler, { js, type }: Local): Destination {
  return { type, write: (value) => `${js}=${declaring(compiler, value, type)};` };
}

function itemDestination(
  compiler: Compiler,
  find: () => ScriptItem,
  known: ScriptItem | undefined,
  name: Bytes,
): Destination {
  const { script, target } = compiler;
  if (known && !(known instanceof ScriptVariable && known.keyword === "var")) throw vimError("E46", name);
  const store = (value: Value) => {
    const item = find();
    if (!(item instanceof ScriptVariable)) throw vimError("E46", name);
    storeInVariable(script, checkFresh(item, target.name), value);
  };
  return { type: known ? declarable(known.type) : ANY, write: (js) => `${compiler.call(store, js)};` };
}

function nameDestination(compiler: Compiler, node: Name): Destination {
  const { script, names } = compiler;
  const { name, key, scope } = node;
  if (isBare(node)) {
    const local = compiler.local(name);
    if (local?.keyword === "argument") throw vimError("E1090", name);
    if (local && local.keyword !== "var") throw vimError("E1018", name);
    if (local) return localDestination(compiler, local);
    if (names.import(name)) throw vimError("E1258", name);
    const variable = names.variable(name);
    if (!variable) throw vimError("E1089", name);
    return itemDestination(compiler, () => variable, variable, name);
  }
  checkScope(compiler, node);
  const type = scope === "v" ? vimVariableType(compiler, node) : ANY;
  if (scope === "v" && script.vimVariables.itemLocks?.has(key)) throw vimError("E46", name);
  const store = (value: Value) => {
    if (scope === "g") checkDictItem(script.globals, key, key);
    writeVariable(script, node, value);
  };
  return { type, write: (js) => `${compiler.call(store, js)};` };
}

function optionDestination(compiler: Compiler, { name, scope }: Expression & { kind: "option" }): Destination {
  const { host } = compiler.script;
  const kind = compiler.engine.host.optionKind(name);
  if (!kind) throw vimError("E113", name);
  const type = { bool: BOOL, number: NUMBER, string: STRING, callback: ANY }[kind];
  return {
    type,
    write: (js) => `${compiler.settled(compiler.call((value: Value) => host.setOption(name, value, scope), js))};`,
  };
}

/** The container of an index or member, kept in a temporary. */
function containerOf(compiler: Compiler, node: Expression, isSliced = false): [Typed, string] {
  if (node.kind === "name" && isBare(node) && !compiler.isVariable(node.name)) throw vimError("E1089", node.name);
  const base = compileValue(compiler, node);
  const isIndexable = isDynamic(base.type) || isContainer(base.type) || base.type.kind === "blob";
  if (node.kind === "name" && !isIndexable && !isSliced) throw vimError("E1141");
  if (node.kind === "name" && base.isFrozen && !compiler.local(node.name)) throw vimError("E46", node.name);
  const js = compiler.temporary();
  return [{ ...base, js }, `${js}=${base.js};`];
}

export function indexCode(compiler: Compiler, base: Typed, index: Typed): string {
  if (base.type.kind === "dict") return asString(compiler, index);
  return isDynamic(base.type) ? index.js : compiler.need(index, NUMBER);
}

function subscriptDestination(compiler: Compiler, node: Expression & { kind: "index" | "member" }): Destination {
  const [base, setup] = containerOf(compiler, node.base);
  const given = node.kind === "index" ? compileValue(compiler, node.index) : compiler.constant(node.key);
  if (node.kind === "member" && !isDynamic(base.type) && base.type.kind !== "dict") throw vimError("E1203", node.key);
  const index = { js: compiler.temporary(), type: given.type };
  return {
    type: base.type.kind === "string" ? ANY : memberType(base.type),
    checksItself: base.type.kind === "blob",
    setup: `${setup}${index.js}=${indexCode(compiler, base, given)};`,
    read: () => node.kind === "index" ? itemOf(compiler, base, index, node.line) : memberOf(compiler, base, node),
    write: (js) => `${compiler.call(storeItem, compiler.code.constant(compiler.script), base.js, index.js, js)};`,
  };
}

function sliceDestination(compiler: Compiler, node: Expression & { kind: "slice" }, text: Bytes): Destination {
  const [base, setup] = containerOf(compiler, node.base, true);
  const [first, last] = [node.first, node.last].map((end) => end && compiler.need(compileValue(compiler, end), NUMBER));
  const script = compiler.code.constant(compiler.script);
  return {
    type: base.type,
    setup,
    read: () => {
      throw vimError("E1183", text);
    },
    write: (js) => {
      if (!isDynamic(base.type) && base.type.kind !== "list" && base.type.kind !== "blob") {
        throw vimError("E1165", text);
      }
      return `${compiler.call(storeSlice, script, base.js, first ?? "0", last ?? "undefined", js)};`;
    },
  };
}

function destinationOf(compiler: Compiler, { node, text }: Target): Destination {
  const { script, names } = compiler;
  const writing = (store: (value: Value) => void) => (js: string) => `${compiler.call(store, js)};`;
  switch (node.kind) {
    case "name":
      return nameDestination(compiler, node);
    case "option":
      return optionDestination(compiler, node);
    case "environment":
      return { type: STRING, write: writing((value) => storeInEnvironment(script, node.name, value)) };
    case "register":
      checkWritableRegister(node.name);
      return {
        type: node.name === "#" ? ANY : STRING,
        write: writing((value) => script.host.setRegister(node.name, toText(value))),
      };
    case "member": {
      const imported = importOf(compiler, node);
      if (!imported) return subscriptDestination(compiler, node);
      const known = importedItem(compiler, imported, node.key);
      return itemDestination(compiler, () => known ?? names.exported(imported, node.key, "E121"), known, node.key);
    }
    case "index":
      return subscriptDestination(compiler, node);
    case "slice":
      return sliceDestination(compiler, node, text);
    default:
      throw node.kind === "invalid" ? node.error : vimError("E1080");
  }
}

function combinedValue(compiler: Compiler, operator: AssignmentOperator, old: Typed, value: Typed, name: Bytes): Typed {
  const { script } = compiler;
  if (operator === "..") {
    if (!isDynamic(old.type) && old.type.kind !== "string") throw vimError("E1019");
    return compileBinary(compiler, operator, old, value);
  }
  const isWidened = old.type.kind === "float" && (value.type.kind === "number" || isDynamic(value.type));
  const right = isWidened || isDynamic(old.type) ? value : { js: compiler.need(value, old.type), type: old.type };
  const result = compileBinary(compiler, operator, old, right);
  if (operator !== "+" || old.type.kind === "number" || old.type.kind === "float") return result;
  const extend = (left: Value, added: Value) => {
    const extendsInPlace = (left instanceof List && added instanceof List) ||
      (left instanceof Blob && added instanceof Blob);
    return extendsInPlace ? combined(script, "+", left, added, name) : applyBinary("+", left, added, true);
  };
  return { js: compiler.call(extend, old.js, right.js), type: old.type };
}

export function compileStore(
  compiler: Compiler,
  target: Target,
  value: Typed,
  operator?: AssignmentOperator,
  where?: Where,
): string {
  const { type, setup = "", checksItself, read, write } = destinationOf(compiler, target);
  const old = () => read?.() ?? compileValue(compiler, target.node);
  const result = operator ? combinedValue(compiler, operator, old(), value, target.text) : value;
  if (
    target.node.kind === "option" && !isDynamic(result.type) && type === ANY && !/string|func/.test(result.type.kind)
  ) {
    throw mismatch(STRING, result.type);
  }
  const isFlag = target.node.kind === "option" && type === BOOL && result.type.kind === "number" && !result.constant;
  return setup +
    write(isFlag || checksItself && isDynamic(result.type) ? result.js : compiler.need(result, type, where));
}

function checkLength(value: Value, count: number, hasRest: boolean): Value[] {
  const { items } = expectList(value);
  if (items.length < count || (items.length > count && !hasRest)) throw vimError("E1093", count, items.length);
  return items.slice();
}

/** The statements that give each target of a pattern its part of a value. */
export function compileParts(
  compiler: Compiler,
  { targets, unpacks, hasRest }: Pattern,
  value: Typed,
  store: (target: TypedTarget, part: Typed, where: Where) => string,
  unpack = checkLength,
): string {
  if (!unpacks) return store(targets[0], value, {});
  const items = compiler.temporary();
  const count = targets.length - Number(hasRest);
  const type = memberType(value.type);
  const list = isDynamic(value.type) && unpack !== checkLength ? value.js : compiler.need(value, listOf(ANY));
  const setup = `${items}=${compiler.call(unpack, list, String(count), String(hasRest))};`;
  return setup + targets.map((target, index) => {
    if (target.node.kind === "name" && target.node.name === "_") return "";
    const rest = { js: `(new ${compiler.code.constant(List)}(${items}.slice(${count})))`, type: listOf(type) };
    return store(target, index < count ? { js: `${items}[${index}]`, type } : rest, { variable: index + 1 });
  }).join("");
}

/** An error in storing belongs to the line on which the statement starts. */
function compileRightSide(
  compiler: Compiler,
  { pattern, line }: Statement<Assignment | Declaration>,
  node: Expression,
): Typed {
  const value = compileExpression(compiler, node);
  const js = compiler.atLine(line, value.js);
  const count = pattern.targets.length - Number(pattern.hasRest);
  if (pattern.unpacks && value.type.kind === "void") throw vimError("E1031");
  if (
    pattern.unpacks && node.kind === "list" &&
    (pattern.hasRest ? node.items.length < count : node.items.length !== count)
  ) {
    throw vimError("E1093", count, node.items.length);
  }
  return { ...value, js };
}

export function compileAssignment(compiler: Compiler, statement: Statement<Assignment>): string {
  const { pattern, operator, expression } = statement;
  const value = compileRightSide(compiler, statement, expression);
  return compileParts(
    compiler,
    pattern,
    value,
    (target, part, where) => compileStore(compiler, target, part, operator, where),
  );
}

function checkNewName(compiler: Compiler, name: Bytes): void {
  const { names } = compiler;
  const local = compiler.local(name);
  if (local) throw vimError(local.keyword === "argument" ? "E1006" : "E1017", name);
  if (names.isVariable(name)) throw vimError("E1054", name);
  if (names.function(name)) throw vimError("E1073", name);
}

function checkNewVariable(compiler: Compiler, { node, text }: Target): Bytes {
  if (node.kind === "member" && node.base.kind === "name") checkNewName(compiler, node.base.name);
  checkDeclarable(node, text);
  checkScope(compiler, node);
  if (node.scope === "s") throw vimError("E1101", node.name);
  if (node.name === "_") throw vimError("E1181");
  if (!isBare(node)) throw vimError("E461", node.name);
  checkNewName(compiler, node.name);
  return node.name;
}

/** Declares a variable. `declared` collects the JavaScript variables, whose `let` must go before the code. */
export function compileBinding(
  compiler: Compiler,
  target: TypedTarget,
  value: Typed | undefined,
  { keyword, where, declared }: { keyword: Local["keyword"]; where?: Where; declared: string[] },
): string {
  const name = checkNewVariable(compiler, target);

  const type = target.type ?? declarable(value!.type);
  if (type.kind === "void") throw vimError("E1031");
  if (type.kind === "func" && !isUpper(name[0])) throw vimError("E704", name);
  if (value?.type.kind === "func" && !isUpper(name[0])) throw vimError("E704", name);
  const js = value ? compiler.need(value, type, where) : compiler.call(initialValue, compiler.code.constant(type));
  const local = compiler.declare(name, type, keyword);
  declared.push(local.js);
  return `${local.js}=${declaring(compiler, js, target.type ?? value!.type)};`;
}

export function compileDeclaration(compiler: Compiler, statement: Statement<Declaration>, declared: string[]): string {
  const { script } = compiler;
  const { keyword, pattern, expression } = statement;
  for (const target of pattern.targets) {
    const isIgnored = pattern.unpacks && target.node.kind === "name" && target.node.name === "_";
    if (keyword !== "var" && target.node.kind === "option") checkLockable(target.node);
    if (!isIgnored && !isScopedConstant(keyword, target.node)) checkNewVariable(compiler, target);
  }
  if (!expression) {
    if (keyword !== "var") throw vimError(keyword === "final" ? "E1125" : "E1021");
    if (pattern.targets.some(({ type }) => !type)) throw vimError("E1022");
    return pattern.targets.map((target) => compileBinding(compiler, target, undefined, { keyword, declared })).join("");
  }
  const given = compileRightSide(compiler, statement, expression);
  const value = keyword === "const"
    ? { ...given, js: compiler.call((made: Value) => lockFresh(expression, made), given.js) }
    : given;
  return compileParts(compiler, pattern, value, (target, part, where) => {
    const { node } = target;
    if (!isScopedConstant(keyword, node)) return compileBinding(compiler, target, part, { keyword, where, declared });
    if (target.type) throw vimError("E1304", target.text);
    return `${compiler.call((stored: Value) => storeScopedConstant(script, node, stored, keyword), part.js)};`;
  });
}
