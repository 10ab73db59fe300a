/** What `:let`, `:const` and the variable of a `:for` do with a value. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import { expectList, storable, toNumber, toText, toVimNumber } from "./convert.ts";
import { entryOf } from "./indexing.ts";
import type { Interpreter } from "./interpreter.ts";
import { checkDictItem, checkListItem, checkUnlocked, isContainer, setLock } from "./locks.ts";
import { applyBinary } from "./operators.ts";
import { type ItemPlace, type Place, placeOf } from "./places.ts";
import type { Assignment } from "./run/statement.ts";
import type { Assignee, Target } from "./syntax/targets.ts";
import type { Expression, Name } from "./syntax/tree.ts";
import { Blob, Dict, Float, Funcref, Handle, isNumber, List, type Value } from "./value.ts";
import {
  checkFuncrefName,
  checkVariableName,
  dictionaryOf,
  findVariable,
  readVariable,
  scopeOf,
  storeVariable,
  writeVariable,
} from "./variables.ts";

type Operator = Assignment["operator"];

/** The value of `left += right` and its like. A List or Blob is extended in place. */
export function combine(script: Interpreter, operator: NonNullable<Operator>, left: Value, right: Value): Value {
  if (operator === "+" && left instanceof List && right instanceof List) {
    if (left.isNull) return right;
    if (left.type) { for (const item of right.items) script.vim9.checkMember(left, item); }
    for (let index = 0, count = right.items.length; index < count; index++) left.items.push(right.items[index]);
    return left;
  }
  if (operator === "+" && left instanceof Blob && right instanceof Blob) {
    if (left.isNull) return right;
    left.append(right.bytes);
    return left;
  }
  checkCombinable(operator, left, right);
  return applyBinary(operator === "." ? ".." : operator, left, right);
}

/** For all but two Lists or two Blobs. */
export function checkCombinable(operator: NonNullable<Operator>, left: Value, right: Value): void {
  const hasFloat = left instanceof Float || right instanceof Float;
  const isScalar = (value: Value) => isNumber(value) || typeof value === "string" || value instanceof Float;
  const rightFits = isScalar(right) || (operator === "." && (typeof right !== "object" || right === null));
  if ((right instanceof Blob || right instanceof Handle) && isScalar(left) && !(left instanceof Float)) {
    (operator === "." ? toText : toNumber)(right);
  }
  if (!isScalar(left) || !rightFits || (hasFloat && (operator === "." || operator === "%"))) {
    throw vimError("E734", operator);
  }
}

/** Only a global variable holds on to a null container; any other gets an empty one. */
function lessNull(script: Interpreter, name: Name, value: List | Dict | Blob): Value {
  if (scopeOf(script, name) === "g") return value;
  return value instanceof List ? new List() : value instanceof Dict ? new Dict() : new Blob();
}

function assignVariable(script: Interpreter, name: Name, value: Value, operator: Operator): void {
  if (!operator) {
    return writeVariable(script, name, isContainer(value) && value.isNull ? lessNull(script, name, value) : value);
  }
  const old = readVariable(script, name);
  if (isContainer(old)) {
    const isSlot = script.locals?.hasDictionary === false && (name.scope ?? "l") === "l";
    if (!isSlot) checkDictItem(dictionaryOf(script, name)!, name.key, name.name);
    if (!old.isNull) checkUnlocked(old, name.name);
  }
  writeVariable(script, name, combine(script, operator, old, value));
}

function assignEntry(script: Interpreter, dict: Dict, key: Bytes, value: Value, operator: Operator, text: Bytes): void {
  const isNew = !dict.has(key);
  if (dict.isNull) Object.assign(dict, { isNull: false, lock: "unlocked" });
  if (dict.scope === "g" || dict.scope === "l") {
    if (value instanceof Funcref) checkFuncrefName(script, key, isNew);
  }
  if (isNew && (dict.scope === "v" || dict.scope === "a")) throw vimError("E461", text);
  if (dict.scope && isNew) checkVariableName(key);
  if (isNew) checkUnlocked(dict, text);
  else checkDictItem(dict, key, text);
  const result = operator ? combine(script, operator, entryOf(dict, key), value) : value;
  if (dict.type) script.vim9.checkMember(dict, result);
  if (dict.scope === "v") storeVariable(script, dict, key, result, `v:${key}`);
  else dict.set(key, result);
}

function assignItems(script: Interpreter, place: ItemPlace<List>, value: Value, operator: Operator, text: Bytes): void {
  const { container: list, first, last, isSlice } = place;
  if (isSlice && !(value instanceof List)) throw vimError("E709");
  const values: Value[] = isSlice ? (value as List).items.slice() : [value];
  const count = Math.min(values.length, last === undefined ? Infinity : last - first + 1);
  for (let offset = 0; offset < count; offset++) checkListItem(list, first + offset, text);
  for (let offset = 0; offset < count; offset++) {
    const old = list.items[first + offset];
    const result: Value = operator
      ? combine(script, operator, old === undefined ? 0 : old, values[offset])
      : values[offset];
    if (list.type) script.vim9.checkMember(list, result);
    list.items[first + offset] = result;
  }
  if (count < values.length) throw vimError("E710");
  if (isSlice && first + count <= (last ?? list.items.length - 1)) throw vimError("E711");
}

function assignBytes(place: ItemPlace<Blob>, value: Value, operator: Operator, text: Bytes): void {
  const { container: blob, first, last = blob.bytes.length - 1, isSlice } = place;
  if (isSlice && !(value instanceof Blob) && !(value instanceof List)) throw vimError("E709");
  if (operator) throw vimError("E734", operator);
  checkUnlocked(blob, text);
  if (isSlice && value instanceof Blob) {
    if (value.bytes.length !== last - first + 1) throw vimError("E972");
    return blob.bytes.set(value.bytes, first);
  }
  const byte = toNumber(value);
  if (first === blob.bytes.length) blob.append([0]);
  blob.bytes[first] = byte;
  blob.isNull = false;
}

export function assignPlace(script: Interpreter, place: Place, value: Value, operator: Operator, text: Bytes): void {
  if (place.kind === "variable") assignVariable(script, place.name, value, operator);
  else if (place.kind === "entry") assignEntry(script, place.dict, place.key, value, operator, text);
  else if (place.kind === "items") assignItems(script, place, value, operator, text);
  else assignBytes(place, value, operator, text);
}

function optionResult(old: Value, value: Value, operator: NonNullable<Operator>): Value {
  if ((operator === ".") !== (typeof old === "string")) throw vimError("E734", operator);
  return operator === "." ? toText(old) + toText(value) : applyBinary(operator, old, toVimNumber(value));
}

function assignTarget(script: Interpreter, target: Target, value: Value, operator: Operator): void {
  const { node } = target;
  const { host } = script;
  if (node.kind === "name") return assignVariable(script, node, value, operator);
  if (node.kind === "option") {
    const old = host.option(node.name, node.scope);
    if (old === undefined && !node.name.startsWith("t_")) throw vimError("E355", node.name);
    return host.setOption(node.name, operator ? optionResult(old ?? "", value, operator) : value, node.scope);
  }
  if (node.kind !== "environment" && node.kind !== "register") {
    return assignPlace(script, placeOf(script.evaluator, target), value, operator, target.text);
  }
  if (operator && operator !== ".") throw vimError("E734", operator);
  if (operator && node.kind === "register") return host.appendToRegister(node.name, toText(value));
  const text = (operator ? toText(script.evaluator.evaluate(node)) : "") + toText(value);
  if (node.kind === "register") return host.setRegister(node.name, text);
  script.prepareForEffects();
  host.setEnvironment(node.name, text);
}

/** Pairs each target with its part of the value. */
function distribute(assignee: Assignee, value: Value, store: (target: Target, part: Value) => void): void {
  if (assignee.kind === "single") return store(assignee.target, value);
  const { targets, rest } = assignee;
  const list = expectList(value);
  if (list.isNull) throw vimError("E714");
  const items = list.items.slice();
  if (items.length < targets.length) throw vimError("E688");
  if (items.length > targets.length && !rest) throw vimError("E687");
  targets.forEach((target, index) => store(target, items[index]));
  if (rest) store(rest, new List(items.slice(targets.length)));
}

export function assign(script: Interpreter, assignee: Assignee, value: Value, operator?: Operator): void {
  distribute(assignee, value, (target, part) => assignTarget(script, target, part, operator));
}

/** `:const` locks the containers that its expression made, and not those that it only refers to. */
function lockFresh(node: Expression, value: Value): void {
  if (node.kind === "name" || node.kind === "index" || node.kind === "dotted") return;
  setLock(value, 1, true);
  if (value instanceof List) {
    value.lockedItems = new Set(value.items.keys());
    if (node.kind === "list") node.items.forEach((item, index) => lockFresh(item, value.items[index]));
  } else if (value instanceof Dict) {
    [...value.entries].forEach(([key, item], index) => {
      value.lockItem(key, "locked");
      if (node.kind === "dict") lockFresh(node.entries[index][1], item);
    });
  }
}

const CANNOT_LOCK = { register: "E996", environment: "E996b", option: "E996d" } as const;

export function checkLockable({ kind }: Expression): void {
  if (kind === "register" || kind === "environment" || kind === "option") throw vimError(CANNOT_LOCK[kind]);
}

function declareConstant(script: Interpreter, target: Target, value: Value): void {
  checkLockable(target.node);
  const place = placeOf(script.evaluator, target);
  if (place.kind !== "variable") throw vimError(place.kind !== "entry" && place.isSlice ? "E996e" : "E996c");
  if (findVariable(script, place.name) !== undefined) throw vimError("E995");
  writeVariable(script, place.name, value);
  dictionaryOf(script, place.name)!.lockItem(place.name.key, "locked");
}

export function runAssignment(script: Interpreter, { assignee, operator, expression, isConst }: Assignment): void {
  const value = storable(script.evaluator.evaluate(expression));
  if (!isConst) return assign(script, assignee, value, operator);
  if (operator) throw vimError("E995");
  distribute(assignee, value, (target, part) => declareConstant(script, target, part));
  lockFresh(expression, value);
}
