/** Functions that make Lists, or change Lists, Dictionaries and Blobs in place. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { add as addNumbers } from "../arithmetic.ts";
import { toNumber, toText, toVimNumber } from "../convert.ts";
import type { Interpreter } from "../interpreter.ts";
import { checkRemovable, checkUnlocked } from "../locks.ts";
import { joinBytes } from "../operators.ts";
import { Blob, Dict, isNumber, List, type Value, type VimNumber } from "../value.ts";
import { checkMember } from "../vim9/type_check.ts";
import type { CoreBuiltin } from "./record.ts";
import { checkListLength, checkTextLength } from "./sizes.ts";

/** The place of an existing item, from an index that may count from the end. */
export function itemIndex(list: List, value: Value): number {
  const given = toNumber(value);
  const index = given < 0 ? given + list.items.length : given;
  if (index < 0 || index >= list.items.length) throw vimError("E684", given);
  return index;
}

/** Like {@link itemIndex}, but the end is a place too. */
export function insertionIndex(list: List, value: Value): number {
  return toNumber(value) === list.items.length ? list.items.length : itemIndex(list, value);
}

/** Legacy script ignores a change to a null List or Blob. */
function refuseNull(script: Interpreter, target: List | Blob): Value {
  if (script.isVim9) throw vimError(target instanceof List ? "E1130" : "E1131");
  return 1;
}

function checkedByte(script: Interpreter, item: Value): Value {
  if (script.isVim9 && !isNumber(item)) throw vimError("E1210", 2);
  return item;
}

export function addItem(script: Interpreter, target: Value, item: Value): Value {
  if (!(target instanceof List || target instanceof Blob)) throw vimError("E897");
  if (target.isNull) return refuseNull(script, target);
  checkUnlocked(target, "add() argument");
  if (target instanceof Blob) target.append([toNumber(checkedByte(script, item))]);
  else target.items.push(target.type ? checkMember(script, target, item) : item);
  return target;
}

function insertByte(blob: Blob, item: Value, where: Value): void {
  const index = toNumber(where);
  if (index < 0 || index > blob.bytes.length) throw vimError("E475", toText(where));
  const byte = toNumber(item);
  if (byte < 0 || byte > 255) throw vimError("E475", toText(item));
  blob.append([0]);
  blob.bytes.copyWithin(index + 1, index)[index] = byte;
}

function insertItem(script: Interpreter, [target, item, where = 0]: Value[]): Value {
  if (!(target instanceof List || target instanceof Blob)) throw vimError("E899", "insert()");
  if (target.isNull) return refuseNull(script, target) && 0;
  checkUnlocked(target, "insert() argument");
  if (target instanceof Blob) insertByte(target, checkedByte(script, item), where);
  else target.splice(insertionIndex(target, where), 0, [checkMember(script, target, item)]);
  return target;
}

function removeBytes(blob: Blob, from: Value, to: Value | undefined): Value {
  const { bytes } = blob;
  const place = (value: Value, lowest: number) => {
    const index = toNumber(value) < 0 ? toNumber(value) + bytes.length : toNumber(value);
    if (index < lowest || index >= bytes.length) throw vimError("E979", index);
    return index;
  };
  const first = place(from, 0);
  const end = (to === undefined ? first : place(to, first)) + 1;
  blob.bytes = joinBytes(bytes.subarray(0, first), bytes.subarray(end));
  return to === undefined ? bytes[first] : new Blob(new Uint8Array(bytes.subarray(first, end)));
}

function removeEntry(dict: Dict, key: Bytes): Value {
  const value = dict.get(key);
  if (value === undefined) throw vimError("E716", key);
  checkRemovable(dict, key, "remove() argument");
  dict.delete(key);
  return value;
}

function remove([target, from, to]: Value[]): Value {
  if (!(target instanceof List || target instanceof Dict || target instanceof Blob)) throw vimError("E896", "remove()");
  if (target instanceof Dict && to !== undefined) throw vimError("E118", "remove()");
  if (target.isNull && !(target instanceof Blob)) return 0;
  checkUnlocked(target, "remove() argument");
  if (target instanceof Dict) return removeEntry(target, toText(from));
  if (target instanceof Blob) return removeBytes(target, from, to);
  const first = itemIndex(target, from);
  if (to === undefined) return target.splice(first, 1)[0];
  const last = itemIndex(target, to);
  if (last < first) throw vimError("E16");
  return Object.assign(new List(target.splice(first, last - first + 1)), { type: target.type });
}

/** How many numbers `range()` gives. */
export function rangeLength(start: VimNumber, end: VimNumber, stride: VimNumber): number {
  if (stride === 0) throw vimError("E726");
  const span = Number(BigInt(end) - BigInt(start)) * Math.sign(Number(stride));
  if (span < -1) throw vimError("E727");
  return Math.floor(span / Math.abs(Number(stride))) + 1;
}

function range(args: Value[]): List {
  const numbers = args.map((value) => toVimNumber(value));
  const [start, end, stride = 1] = args.length === 1 ? [0, addNumbers(numbers[0], -1)] : numbers;
  const length = rangeLength(start, end, stride);
  checkListLength(length);
  const items: Value[] = [];
  for (let next = start; items.length < length; next = addNumbers(next, stride)) items.push(next);
  return new List(items);
}

function repeat(value: Value, times: number): Value {
  if (value instanceof List) {
    const { items } = value;
    checkListLength(items.length * times);
    const repeated: Value[] = [];
    for (let index = 0; index < items.length * times; index++) repeated.push(items[index % items.length]);
    return new List(repeated);
  }
  if (value instanceof Blob) {
    const { bytes } = value;
    checkTextLength(bytes.length * times);
    return new Blob(new Uint8Array(bytes.length * times).map((_, index) => bytes[index % bytes.length]));
  }
  const text = toText(value);
  checkTextLength(text.length * times);
  return text === "" ? "" : text.repeat(times);
}

const DEEPEST_FLATTENING = 5000;

function flattened(items: readonly Value[], depth: number, result: Value[] = [], nesting = 0): Value[] {
  if (nesting > DEEPEST_FLATTENING) throw vimError("E698");
  for (const item of items) {
    if (item instanceof List && nesting < depth) flattened(item.items, depth, result, nesting + 1);
    else result.push(item);
  }
  return result;
}

function flatten(name: string, [list, depth = Number.MAX_SAFE_INTEGER]: Value[]): List {
  if (!(list instanceof List)) throw vimError("E686", `${name}()`);
  if (toNumber(depth) < 0) throw vimError("E900");
  if (list.isNull) return list;
  if (name === "flattennew") return new List(flattened(list.items, toNumber(depth)));
  checkUnlocked(list, "flatten() argument");
  list.splice(0, list.items.length, flattened(list.items, toNumber(depth)));
  return list;
}

function reverse(target: Value): Value {
  if (!(target instanceof List || target instanceof Blob)) throw vimError("E899", "reverse()");
  if (target.isNull) return target;
  if (target instanceof Blob) {
    target.bytes.reverse();
    return target;
  }
  checkUnlocked(target, "reverse() argument");
  const last = target.items.reverse().length - 1;
  target.lockedItems &&= new Set([...target.lockedItems].map((index) => last - index));
  return target;
}

export const lists: CoreBuiltin[] = [
  {
    name: "add",
    signature: "(target: list<any> | blob, item: any): any",
    onError: 1,
    help: "Appends {item} to a List or Blob, and gives that back.",
    run: (script, args) => addItem(script, args[0], args[1]),
  },
  {
    name: "insert",
    signature: "(target: list<any> | blob, item: any, index?: number): any",
    help: "Puts {item} into a List or Blob before {index}, by default at the start, and gives that back.",
    run: insertItem,
  },
  {
    name: "remove",
    signature: "(target: list<any> | dict<any> | blob, where: any, last?: number): any",
    help: "Takes out one item or entry and gives it. With {last}, takes out and gives a range of a List or Blob.",
    run: (script, args) => {
      if (script.isVim9 && !(args[0] instanceof Dict) && typeof args[1] !== "number") throw vimError("E1210", 2);
      if (script.isVim9 && typeof args[1] === "object") throw vimError("E1220", 2);
      return remove(args);
    },
  },
  {
    name: "range",
    signature: "(start: number, end?: number, stride?: number): list<number>",
    help: "The numbers from {start} to {end} inclusive, {stride} apart. With one argument, those from 0 to below it.",
    run: (_, args) => range(args),
  },
  {
    name: "repeat",
    signature: "(value: string | number | list<any> | blob, times: number): any",
    help: "A String, List or Blob that holds {value} so many {times} over.",
    run: (_, [value, times]) => repeat(value, Math.max(toNumber(times), 0)),
  },
  {
    name: "flatten",
    signature: "(list: any, depth?: any): list<any>",
    onError: 0,
    help: "Replaces the Lists inside {list} by their items, down to {depth} levels. Not for Vim9 script.",
    run: (script, args) => {
      if (script.isVim9) throw vimError("E1158");
      return flatten("flatten", args);
    },
  },
  {
    name: "flattennew",
    signature: "(list: list<any>, depth?: number): list<any>",
    onError: 0,
    help: "Like flatten(), but gives a new List.",
    run: (_, args) => flatten("flattennew", args),
  },
  {
    name: "reverse",
    signature: "(target: list<any> | blob): any",
    help: "Reverses a List or Blob in place, and gives it back.",
    run: (_, [target]) => reverse(target),
  },
];
