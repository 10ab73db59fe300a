/** Functions that run an expression or a function on each item. */
import { VimError, vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characters } from "../../text/utf8.ts";
import { expectDict, expectString, toBoolean, toNumber, toText } from "../convert.ts";
import type { Interpreter } from "../interpreter.ts";
import { entryOf } from "../indexing.ts";
import { checkDictItem, checkListItem, checkRemovable, checkUnlocked } from "../locks.ts";
import { Blob, Dict, Funcref, isNumber, List, type Value } from "../value.ts";
import { checkMember } from "../vim9/type_check.ts";
import { repeatedCall, type Visitor, whileLocked, withVisitor } from "./callbacks.ts";
import type { CoreBuiltin } from "./record.ts";

type Sequence = List | Dict | Blob | Bytes;
type Traversal = (script: Interpreter, target: Sequence, visit: Visitor) => Value;

const IN_MAP = { inFunction: "map()" };

function mapText(text: Bytes, visit: Visitor): Bytes {
  return characters(text).map((character, index) => expectString(visit(index, character))).join("");
}

function mapBytes(blob: Blob, visit: Visitor): Blob {
  blob.bytes.forEach((byte, index, bytes) => {
    const result = visit(index, byte);
    if (typeof result !== "number" && typeof result !== "boolean") throw vimError("E978");
    bytes[index] = Number(result);
  });
  return blob;
}

const map: Traversal = (script, target, visit) => {
  if (typeof target === "string") return mapText(target, visit);
  if (target instanceof Blob) {
    checkUnlocked(target, "map() argument");
    return mapBytes(target, visit);
  }
  whileLocked(target, () => {
    if (target instanceof List) {
      for (let index = 0; index < target.items.length; index++) {
        checkListItem(target, index, "map() argument");
        target.items[index] = checkMember(script, target, visit(index, target.items[index]), IN_MAP);
      }
      return;
    }
    for (const key of target.keys) {
      checkDictItem(target, key, "map() argument");
      target.set(key, checkMember(script, target, visit(key, entryOf(target, key)), IN_MAP));
    }
  });
  return target;
};

const mapNew: Traversal = (_, target, visit) => {
  if (typeof target === "string") return mapText(target, visit);
  if (target instanceof Blob) return mapBytes(new Blob(new Uint8Array(target.bytes)), visit);
  return whileLocked(target, () => {
    if (target instanceof List) return new List(target.items.map((item, index) => visit(index, item)));
    return new Dict(new Map(target.pairs.map(([key, item]) => [key, visit(key, item)])));
  });
};

/** After an error the items that were not reached stay. */
function filterList(list: List, keeps: (index: number, item: Value) => boolean): void {
  const dropped: number[] = [];
  try {
    list.items.forEach((item, index) => keeps(index, item) || dropped.push(index));
  } finally {
    let next = 0;
    if (list.lockedItems || list.cursors?.length) dropped.reverse().forEach((index) => list.splice(index, 1));
    else list.items = list.items.filter((_, index) => index !== dropped[next] || !++next);
  }
}

function filterDict(dict: Dict, keeps: (key: Bytes, item: Value) => boolean): void {
  const dropped: Bytes[] = [];
  try {
    for (const key of dict.keys) {
      if (keeps(key, entryOf(dict, key))) continue;
      checkRemovable(dict, key, "filter() argument");
      dropped.push(key);
    }
  } finally {
    dict.deleteAll(dropped.filter((key) => dict.has(key)));
  }
}

const filter: Traversal = (script, target, visit) => {
  const keeps = (key: Value, item: Value) => toBoolean(visit(key, item), script.isVim9);
  if (typeof target === "string") return characters(target).filter((item, index) => keeps(index, item)).join("");
  checkUnlocked(target, "filter() argument");
  whileLocked(target, () => {
    if (target instanceof List) return filterList(target, keeps);
    if (target instanceof Blob) return void (target.bytes = target.bytes.filter((byte, index) => keeps(index, byte)));
    filterDict(target, keeps);
  });
  return target;
};

/** In legacy script the target is the result even after an error. */
function traversing(name: string, traverse: Traversal, help: string): CoreBuiltin {
  return {
    name,
    signature: "(target: list<any> | dict<any> | blob | string, how: any): any",
    help,
    run: (script, [target, how]) => {
      if (!(typeof target === "string" || target instanceof List || target instanceof Dict || target instanceof Blob)) {
        throw vimError("E1250", `${name}()`);
      }
      if ((typeof target !== "string" && target.isNull) || (how instanceof Funcref && how.name === "")) return target;
      try {
        return withVisitor(script, how, (visit) => traverse(script, target, visit));
      } catch (error) {
        if (!(error instanceof VimError) || script.isVim9) throw error;
        script.errors.absorb(error);
        return target;
      }
    },
  };
}

function itemsOf(sequence: List | Blob | Bytes): ArrayLike<Value> {
  return typeof sequence === "string"
    ? characters(sequence)
    : sequence instanceof List
    ? sequence.items
    : sequence.bytes;
}

function reduce(script: Interpreter, [sequence, how, initial]: Value[]): Value {
  if (!(typeof sequence === "string" || sequence instanceof List || sequence instanceof Blob)) throw vimError("E1098");
  const callee = how instanceof Funcref ? how : toText(how);
  if ((callee instanceof Funcref ? callee.name : callee) === "") throw vimError("E1132");
  const items = itemsOf(sequence);
  if (initial === undefined && items.length === 0) {
    throw vimError("E998", typeof sequence === "string" ? "String" : sequence instanceof List ? "List" : "Blob");
  }
  if (initial !== undefined && typeof sequence === "string") expectString(initial, 3);
  if (initial !== undefined && sequence instanceof Blob && !isNumber(initial)) throw vimError("E1210", 3);
  const step = how instanceof Funcref ? repeatedCall(script, how) : script.compileExpression(callee as Bytes);
  const list = sequence instanceof List ? sequence : new List();
  const { lock } = list;
  list.lock = "fixed";
  try {
    let result = initial === undefined ? items[0] : initial;
    for (let index = initial === undefined ? 1 : 0; index < items.length; index++) {
      result = step([result, items[index]]);
    }
    return result;
  } finally {
    list.lock = lock;
  }
}

function indexOf(script: Interpreter, [sequence, how, options = new Dict()]: Value[]): number {
  if (!(sequence instanceof List || sequence instanceof Blob)) throw vimError("E1226", 1);
  if (typeof how !== "string" && !(how instanceof Funcref)) throw vimError("E1256", 2);
  const start = toNumber(expectDict(options, 3).get("startidx") ?? 0);
  if ((how instanceof Funcref ? how.name : how) === "") return -1;
  const items = itemsOf(sequence);
  const first = start < 0 ? start + items.length : start;
  if (first < 0 && sequence instanceof List) return -1;
  return withVisitor(script, how, (visit) => {
    for (let index = Math.max(first, 0); index < items.length; index++) {
      if (toBoolean(visit(index, items[index]), script.isVim9)) return index;
    }
    return -1;
  }, false);
}

export const mapping: CoreBuiltin[] = [
  traversing("map", map, "Replaces each item of {target} by what the expression or function {how} makes of it."),
  traversing("mapnew", mapNew, "Like map(), but gives a new container and leaves {target} as it is."),
  traversing("filter", filter, "Removes the items of {target} for which the expression or function {how} is false."),
  {
    name: "reduce",
    signature: "(sequence: list<any> | blob | string, step: any, initial?: any): any",
    help: "Folds {sequence} into one value by calling {step} with the result so far and each item in turn.",
    run: reduce,
  },
  {
    name: "indexof",
    signature: "(sequence: list<any> | blob, test: string | func, options?: dict<any>): number",
    onError: -1,
    help: 'The index of the first item for which {test} is true, from the option "startidx" on, or -1.',
    run: indexOf,
  },
];
