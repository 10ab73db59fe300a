import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { toText } from "../convert.ts";
import { shallowCopy } from "../copy.ts";
import { entryOf } from "../indexing.ts";
import type { Interpreter } from "../interpreter.ts";
import { checkDictItem, checkUnlocked } from "../locks.ts";
import { Dict, Funcref, List, type Value } from "../value.ts";
import { checkMember, checkType, membersOf } from "../vim9/type_check.ts";
import { insertionIndex } from "./lists.ts";
import type { CoreBuiltin } from "./record.ts";

const ARGUMENT = "extend() argument";

/** The keys of `g:` and its like are the names of variables. */
function checkVariableName({ scope }: Dict, key: Bytes, value: Value): void {
  if (value instanceof Funcref && (scope === "g" || scope === "l") && !/^[A-Z]|#/.test(key)) {
    throw vimError("E704", key);
  }
  if (!/^[a-zA-Z_][\w#]*$/.test(key)) throw vimError("E461", key);
}

function mergeEntries(target: Dict, source: Dict, onClash: Bytes): void {
  if (!["force", "keep", "error"].includes(onClash)) throw vimError("E475", onClash);
  for (const key of source.keys) {
    const value = entryOf(source, key);
    if (target.scope && !(onClash === "keep" && target.has(key))) checkVariableName(target, key, value);
    if (target.has(key)) {
      if (onClash === "error") throw vimError("E737", key);
      if (onClash === "keep" || target === source) continue;
      checkDictItem(target, key, ARGUMENT);
    }
    target.set(key, value);
  }
}

function extend(script: Interpreter, name: string, [given, source, option]: Value[]): Value {
  const areLists = given instanceof List && source instanceof List;
  if (!areLists && !(given instanceof Dict && source instanceof Dict)) {
    if (script.isVim9 && (given instanceof List || given instanceof Dict) && given.type && name === "extend") {
      checkType(script, given.type, source, { argument: 2, inFunction: "extend()" });
    }
    throw vimError("E712", `${name}()`);
  }
  if (given.isNull && given === source) return given;
  if (given.isNull) throw vimError(areLists ? "E1134" : "E1133");
  const target = (name === "extend" ? given : shallowCopy(given)) as List | Dict;
  checkUnlocked(target, ARGUMENT);
  if (target.type && script.isVim9) checkType(script, target.type, source, { argument: 2, inFunction: "extend()" });
  else if (target.type) { for (const item of membersOf(source as List | Dict)) checkMember(script, target, item); }
  if (target instanceof Dict) mergeEntries(target, source as Dict, toText(option ?? "force"));
  else target.splice(insertionIndex(target, option ?? target.items.length), 0, (source as List).items);
  return target;
}

const SIGNATURE = "(target: any, source: any, option?: any): any";

export const extending: CoreBuiltin[] = [
  {
    name: "extend",
    signature: SIGNATURE,
    help: "Adds the items of {source} to the List {target}, before index {option}, or its entries to the Dictionary. " +
      'For keys that both have, {option} is "force", "keep" or "error".',
    run: (script, args) => extend(script, "extend", args),
  },
  {
    name: "extendnew",
    signature: SIGNATURE,
    help: "Like extend(), but changes and gives a copy of {target}.",
    run: (script, args) => extend(script, "extendnew", args),
  },
];
