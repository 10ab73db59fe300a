/** What compiled code does to change or remove an item of a container. */
import { vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { assignPlace } from "../../assign.ts";
import { toNumber } from "../../convert.ts";
import type { Interpreter } from "../../interpreter.ts";
import { checkRemovable, checkUnlocked } from "../../locks.ts";
import type { Place } from "../../places.ts";
import { Blob, Dict, isNumber, kindOf, List, type Value } from "../../value.ts";
import { checkMember } from "../type_check.ts";
import { stringOf } from "./operators.ts";

function keyOf(index: Value): Bytes {
  if (typeof index !== "string" && !isNumber(index)) throw vimError("E1029", "string", kindOf(index));
  return String(index);
}

function indexOf(index: Value): number {
  if (!isNumber(index)) throw vimError("E1029", "number", kindOf(index));
  return toNumber(index);
}

function storeInList(script: Interpreter, list: List, given: number, value: Value): void {
  const { items } = list;
  if (list.isNull) throw vimError("E1147");
  const index = given < 0 ? given + items.length : given;
  if (index < 0 || index > items.length) throw vimError("E684", given);
  if (list.lockedItems?.has(index)) throw vimError("E1119");
  if (index === items.length && list.lock !== "unlocked") throw vimError("E1118");
  items[index] = list.type ? checkMember(script, list, value) : value;
}

function storeInDict(script: Interpreter, dict: Dict, key: Bytes, value: Value): void {
  if (dict.isNull) throw vimError("E1103");
  if (dict.itemLocks?.has(key)) throw vimError("E1121");
  if (dict.lock !== "unlocked" && !dict.has(key)) throw vimError("E1120");
  dict.set(key, dict.type ? checkMember(script, dict, value) : value);
}

/** The index after the last one adds an item. */
export function storeItem(script: Interpreter, container: Value, index: Value, value: Value): void {
  if (container instanceof Dict) return storeInDict(script, container, stringOf(index), value);
  if (!(container instanceof List || container instanceof Blob)) throw vimError("E1148", kindOf(container));
  if (!isNumber(index)) throw vimError("E39");
  if (container instanceof List) return storeInList(script, container, toNumber(index), value);
  if (container.isNull) throw vimError("E1184");
  const first = index < 0 ? toNumber(index) + container.bytes.length : toNumber(index);
  if (first < 0 || first > container.bytes.length) throw vimError("E979", index);
  assignPlace(
    script,
    { kind: "bytes", container, first, last: undefined, isSlice: false },
    toNumber(value, true),
    undefined,
    "",
  );
}

function slicePlace(
  container: List | Blob,
  from: Value,
  to: Value | undefined,
  clamps = false,
): Place & { kind: "items" | "bytes" } {
  const isList = container instanceof List;
  const { length } = isList ? container.items : container.bytes;
  const fromStart = (index: Value) => indexOf(index) < 0 && isList ? indexOf(index) + length : indexOf(index);
  const first = isList && clamps ? Math.max(fromStart(from), 0) : fromStart(from);
  const last = to === undefined ? to : fromStart(to);
  const code = isList ? "E684" : "E979";
  if (first < 0 || first > length) throw vimError(code, indexOf(from));
  if (last !== undefined && (last < first || (!isList && last >= length))) throw vimError(code, indexOf(to!));
  return isList
    ? { kind: "items", container, first, last, isSlice: true }
    : { kind: "bytes", container, first, last, isSlice: true };
}

export function storeSlice(
  script: Interpreter,
  container: Value,
  from: Value,
  to: Value | undefined,
  value: Value,
): void {
  if (!(container instanceof List || container instanceof Blob)) throw vimError("E897");
  assignPlace(script, slicePlace(container, from, to, true), value, undefined, "");
}

export function removeItem(container: Value, index: Value): void {
  if (!(container instanceof List || container instanceof Dict)) throw vimError("E1148", kindOf(container));
  if (container instanceof List) return removeSlice(container, index, index);
  const key = keyOf(index);
  if (!container.has(key)) throw vimError("E716", key);
  checkUnlocked(container, key);
  checkRemovable(container, key, key);
  container.delete(key);
}

export function removeSlice(list: Value, from: Value, to: Value | undefined): void {
  if (!(list instanceof List)) throw vimError("E1148", kindOf(list));
  const { first, last = Infinity } = slicePlace(list, from, to);
  if (first === list.items.length) throw vimError("E684", first);
  checkUnlocked(list, "");
  list.splice(first, last - first + 1);
}
