/** Storing values as both the top level of a script and compiled code do it. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { toText } from "../convert.ts";
import { nullValue } from "../evaluate.ts";
import type { Interpreter } from "../interpreter.ts";
import { checkDictItem, isContainer, setLock } from "../locks.ts";
import type { Expression } from "../syntax/tree.ts";
import { Blob, Dict, Float, List, type Value } from "../value.ts";
import type { ScriptVariable } from "./scopes.ts";
import type { Type } from "./type.ts";
import { checkOrWiden, declareType, type Where } from "./type_check.ts";

/** What a variable that is declared without a value starts as. */
export function initialValue(type: Type): Value {
  switch (type.kind) {
    case "bool":
      return false;
    case "float":
      return new Float(0);
    case "string":
      return "";
    case "blob":
      return new Blob();
    case "list":
      return declareType(new List(), type);
    case "dict":
      return declareType(new Dict(), type);
    case "func":
      return nullValue("function");
    case "job":
    case "channel":
      return nullValue(type.kind);
    default:
      return 0;
  }
}

export function storeInVariable(script: Interpreter, variable: ScriptVariable, value: Value, where?: Where): void {
  const { holder, key, type } = variable;
  const checked = declareType(checkOrWiden(script, type, value, where), type);
  checkDictItem(holder, key, variable.name);
  holder.entries.set(key, checked);
}

/** `:const` locks the containers that its expression made, and not those that it only refers to. */
export function lockFresh<T extends Value>(node: Expression, value: T, isOutermost = true): T {
  if (!isContainer(value) || (!isOutermost && node.kind !== "list" && node.kind !== "dict")) return value;
  setLock(value, 1, true);
  if (value instanceof List) {
    value.lockedItems = new Set(value.items.keys());
    if (node.kind === "list") node.items.forEach((item, index) => lockFresh(item, value.items[index], false));
  } else if (value instanceof Dict) {
    [...value.entries].forEach(([key, item], index) => {
      value.lockItem(key, "locked");
      if (node.kind === "dict") lockFresh(node.entries[index][1], item, false);
    });
  }
  return value;
}

export function storeInEnvironment(script: Interpreter, name: Bytes, value: Value): void {
  script.prepareForEffects();
  script.host.setEnvironment(name, toText(value));
}

export function checkWritableRegister(name: Bytes): void {
  if (!/^[\w"\-#\/=*+]$/.test(name)) throw vimError("E354", name);
}
