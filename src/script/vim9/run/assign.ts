/** Declarations and assignments at the top level of a script. */
import { vimError } from "../../../errors/error.ts";
import { isUpper } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { assignPlace, checkCombinable, checkLockable, combine } from "../../assign.ts";
import { expectList, expectString, toBoolean, toNumber, toText } from "../../convert.ts";
import type { Interpreter } from "../../interpreter.ts";
import { checkDictItem, checkUnlocked, isContainer } from "../../locks.ts";
import { applyBinary, concatenable } from "../../operators.ts";
import { type Place, placeAtIndex, placeOf, valueAt } from "../../places.ts";
import type { Target } from "../../syntax/targets.ts";
import type { Expression, Name } from "../../syntax/tree.ts";
import { Blob, Dict, Funcref, isNumber, List, type Value } from "../../value.ts";
import { dictionaryOf, findVariable, readVariable, writeVariable } from "../../variables.ts";
import type { Engine } from "../engine.ts";
import { checkNotReserved, SCOPE_WORDS, ScriptVariable } from "../scopes.ts";
import { checkWritableRegister, initialValue, lockFresh, storeInEnvironment } from "../stores.ts";
import { storeInVariable } from "../stores.ts";
import type { Assignment, AssignmentOperator, Declaration, Keyword, Pattern } from "../syntax/statement.ts";
import type { Statement, TypedTarget } from "../syntax/statement.ts";
import { ANY, sameType } from "../type.ts";
import {
  checkMember,
  checkOrWiden,
  checkType,
  declaredTypeOf,
  declareType,
  typeOfValue,
  type Where,
} from "../type_check.ts";
import { isBare } from "./evaluator.ts";

type Operator = AssignmentOperator | undefined;

/** Throws for everything but a name that a variable can be declared by. */
export function checkDeclarable(node: Expression, text: Bytes): asserts node is Name {
  if (node.kind === "option") throw vimError("E1052", text);
  if (node.kind === "register") throw vimError("E1066", text);
  if (node.kind === "environment") throw vimError("E1016", `$${node.name}`);
  if (node.kind !== "name") throw vimError("E1087");
  if (node.scope && node.scope in SCOPE_WORDS) throw vimError("E1016", SCOPE_WORDS[node.scope], node.name);
  checkNotReserved(node.name);
}

/** Pairs each target with its part of the value. */
function distribute(
  { targets, unpacks, hasRest }: Pattern,
  value: Value,
  store: (target: TypedTarget, part: Value, where: Where) => void,
): void {
  if (!unpacks) return store(targets[0], value, {});
  const { items, isNull } = expectList(value);
  const count = targets.length - Number(hasRest);
  if (isNull) throw vimError("E714");
  if (items.length < count) throw vimError("E688");
  if (items.length > count && !hasRest) throw vimError("E687");
  const parts = [...items.slice(0, count), new List(items.slice(count))];
  targets.forEach((target, index) => {
    if (target.node.kind !== "name" || target.node.name !== "_") store(target, parts[index], { variable: index + 1 });
  });
}

function declareVariable(
  { script, names }: Engine,
  { node, text, type: annotation }: TypedTarget,
  given: Value | undefined,
  { keyword, isExported = false }: { keyword: Keyword; isExported?: boolean },
): void {
  checkDeclarable(node, text);
  const { name } = node;
  const { state } = names;
  if (!state) throw vimError("E1079");
  if (script.locals) throw vimError("E1269", name);
  if (node.scope === "s") throw vimError("E1268", name);
  if (name === "_") throw vimError("E1181");
  if (!isBare(node)) throw vimError("E461", name);
  if (names.import(name)) throw vimError("E1213", name);
  const old = names.variable(name);
  if ((old && old.generation === state.file.timesSourced) || names.function(name)) throw vimError("E1041", name);
  const type = annotation ?? declaredTypeOf(given!) ?? typeOfValue(script, given!);
  const value = given === undefined ? initialValue(type) : declareType(checkOrWiden(script, type, given), type);
  if (value instanceof Funcref && !isUpper(name[0])) throw vimError("E704", name);
  if (old && !sameType(old.type, type)) old.fate = "retyped";
  const prefix = isExported ? state.autoloadPrefix : undefined;
  const holder = prefix === undefined ? state.file.variables : script.globals;
  const variable = new ScriptVariable(name, type, keyword, isExported, holder, (prefix ?? "") + name);
  variable.generation = state.file.timesSourced;
  holder.delete(variable.key);
  holder.set(variable.key, value);
  if (keyword !== "var") holder.lockItem(variable.key, "readOnly");
  state.scope.variables.set(name, variable);
}

/** `const g:name = value` */
export function storeScopedConstant(script: Interpreter, name: Name, value: Value, keyword: Keyword): void {
  if (findVariable(script, name) !== undefined) throw vimError("E995");
  writeVariable(script, name, value);
  dictionaryOf(script, name)!.lockItem(name.key, keyword === "const" ? "locked" : "binding");
}

export function isScopedConstant(keyword: Keyword, node: Expression): node is Name {
  return keyword !== "var" && node.kind === "name" && node.scope !== undefined && "gbwt".includes(node.scope);
}

export function runDeclaration(engine: Engine, statement: Statement<Declaration>): void {
  const { keyword, pattern, expression, isExported } = statement;
  if (!expression) {
    if (keyword !== "var") throw vimError(keyword === "final" ? "E1125" : "E1021");
    if (pattern.targets[0].node.kind === "environment") throw vimError("E475", pattern.targets[0].text);
    if (pattern.targets.some(({ type }) => !type)) throw vimError("E1022");
    return pattern.targets.forEach((target) => declareVariable(engine, target, undefined, { keyword, isExported }));
  }
  for (const { node, text } of pattern.targets) {
    const root = node.kind === "member" && node.base.kind === "name" ? node.base.name : "";
    if (engine.names.variable(root)) throw vimError("E1017", root);
    if (keyword !== "var") checkLockable(node);
    if (!isScopedConstant(keyword, node)) checkDeclarable(node, text);
  }
  const value = engine.evaluator.evaluate(expression);
  distribute(pattern, value, (target, part) => {
    if (!isScopedConstant(keyword, target.node)) {
      return declareVariable(engine, target, part, { keyword, isExported });
    }
    if (target.type) throw vimError("E1304", target.text);
    storeScopedConstant(engine.script, target.node, part, keyword);
  });
  if (keyword === "const") lockFresh(expression, value);
}

/** The value of `old += value` and its like. A List or Blob is extended in place. */
export function combined(
  script: Interpreter,
  operator: AssignmentOperator,
  old: Value,
  value: Value,
  name: Bytes,
): Value {
  if (isContainer(old)) {
    if (!old.isNull) checkUnlocked(old, name);
    return combine(script, operator === ".." ? "." : operator, old, value);
  }
  if (typeof value === "boolean" && operator !== ".." && isNumber(old)) toNumber(value, true);
  checkCombinable(operator === ".." ? "." : operator, old, value);
  return applyBinary(operator, old, value, true);
}

function assignVariable(
  { script }: Engine,
  variable: ScriptVariable,
  value: Value,
  operator: Operator,
  where: Where,
): void {
  if (operator) checkDictItem(variable.holder, variable.key, variable.name);
  const result = operator ? combined(script, operator, variable.value, value, variable.name) : value;
  storeInVariable(script, variable, result, where);
}

function assignName(engine: Engine, name: Name, value: Value, operator: Operator, where: Where): void {
  const { script, names } = engine;
  engine.evaluator.checkScope(name);
  if (isBare(name) && names.file) {
    if (names.import(name.name)) throw vimError(operator ? "E1060" : "E1236", name.name);
    const variable = names.variable(name.name);
    if (!variable) throw vimError("E1089", name.name);
    return assignVariable(engine, variable, value, operator, where);
  }
  const result = operator ? combined(script, operator, readVariable(script, name), value, name.name) : value;
  const old = name.scope === "v" ? findVariable(script, name) : undefined;
  if (old !== undefined) checkDictItem(script.vimVariables, name.key, name.name);
  if (isNumber(old)) toNumber(result, true);
  writeVariable(script, name, result);
}

function assignOption(engine: Engine, node: Expression & { kind: "option" }, value: Value, operator: Operator): void {
  const { script } = engine;
  const kind = engine.host.optionKind(node.name);
  if (!kind) throw vimError("E355", node.name);
  if (operator && (operator === "..") !== (kind === "string" || kind === "callback")) {
    throw vimError("E734", operator[0]);
  }
  const result = operator ? applyBinary(operator, script.host.option(node.name, node.scope)!, value, true) : value;
  if (kind === "bool") toBoolean(result, true);
  else if (kind === "number" && typeof result !== "string") toNumber(result, true);
  else if (kind === "string") expectString(typeof result === "object" ? toText(result) : result);
  script.host.setOption(node.name, result, node.scope);
}

function strictPlaceAt(container: Value, index: Value): Place {
  if (!isContainer(container)) return placeAtIndex(container, index);
  const key = container instanceof List ? "" : concatenable(index, true);
  return placeAtIndex(container, container instanceof Dict ? key : toNumber(index, true));
}

/** Vim9 script lets an assignment to the index after the last one add an item. */
function assignItem(engine: Engine, target: Target, value: Value, operator: Operator): void {
  const { script, evaluator } = engine;
  const { node, text } = target;
  let place: Place;
  if (node.kind === "index") {
    const container = evaluator.evaluate(node.base);
    const index = evaluator.evaluate(node.index);
    if (container instanceof List && !operator && index === container.items.length) {
      if (container.isNull) throw vimError("E1147");
      checkUnlocked(container, text);
      return void container.items.push(checkMember(script, container, value));
    }
    place = strictPlaceAt(container, index);
    if (container instanceof Blob) toNumber(value, true);
  } else {
    place = placeIn(engine, target);
  }
  const result = operator ? combined(script, operator, valueAt(evaluator, place), value, text) : value;
  assignPlace(script, place, result, undefined, text);
}

/** Like `placeOf`, for a target that may start with an imported item. */
export function placeIn({ evaluator }: Engine, target: Target): Place {
  const { node } = target;
  if (node.kind === "member") {
    const dict = evaluator.evaluate(node.base);
    if (!(dict instanceof Dict)) throw vimError("E1203", target.text);
    return { kind: "entry", dict, key: node.key };
  }
  if (node.kind === "index") return strictPlaceAt(evaluator.evaluate(node.base), evaluator.evaluate(node.index));
  if (node.kind !== "slice") return placeOf(evaluator, target);
  const [first, last] = [node.first, node.last].map((end): Expression | undefined =>
    end && { kind: "literal", value: toNumber(evaluator.evaluate(end), true) }
  );
  return placeOf(evaluator, { ...target, node: { ...node, first, last } });
}

function assignTarget(engine: Engine, target: Target, value: Value, operator: Operator, where: Where): void {
  const { script, evaluator } = engine;
  const { node } = target;
  if (node.kind === "name") return assignName(engine, node, value, operator, where);
  if (node.kind === "option") return assignOption(engine, node, value, operator);
  if (node.kind === "environment" || node.kind === "register") {
    if (operator && operator !== "..") throw vimError("E734", operator);
    const text = (operator ? toText(evaluator.evaluate(node)) : "") + concatenable(value, true);
    if (node.kind === "environment") return storeInEnvironment(script, node.name, text);
    checkWritableRegister(node.name);
    return script.host.setRegister(node.name, text);
  }
  const item = node.kind === "member" ? evaluator.importedItem(node) : undefined;
  if (item instanceof ScriptVariable) return assignVariable(engine, item, value, operator, where);
  if (item) throw vimError("E46", target.text);
  if (node.kind !== "slice") return assignItem(engine, target, value, operator);
  if (operator) throw vimError("E1183", target.text);
  assignPlace(script, placeIn(engine, target), value, undefined, target.text);
}

export function runAssignment(engine: Engine, { pattern, operator, expression }: Assignment): void {
  const value = engine.evaluator.evaluate(expression);
  distribute(pattern, value, (target, part, where) => assignTarget(engine, target, part, operator, where));
}

/** They are declared on the first turn, in the scope around the loop's body, and shared by all turns. */
export function bindLoopVariables(engine: Engine, pattern: Pattern, item: Value): void {
  const { script, names } = engine;
  distribute(pattern, item, (target, part) => {
    const { node, type = ANY } = target;
    const root = node.kind === "index" || node.kind === "member" ? node.base : node;
    if (root.kind !== "name" || !isBare(root) || !names.file?.vim9) {
      return assignTarget(engine, target, part, undefined, {});
    }
    if (root !== node) throw vimError("E1017", root.name);
    const variable = names.scope!.variables.get(root.name);
    if (variable) variable.holder.set(variable.key, checkType(script, type, part));
    else if (root.name !== "_") declareVariable(engine, { ...target, type }, part, { keyword: "final" });
  });
}
