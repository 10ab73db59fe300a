/** Reading `value[index]`, `value[first : last]` and `value.key`. Vim9 script indexes a String by characters. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import { byCharacter } from "../text/character_index.ts";
import { toNumber, toText } from "./convert.ts";
import { concatenable } from "./operators.ts";
import { Blob, Dict, Float, Funcref, isNumber, List, type Value } from "./value.ts";

/** Throws unless the value can stand before a `[`. */
export function checkIndexable(base: Value, vim9 = false): void {
  if (typeof base === "string" || base instanceof List || base instanceof Dict || base instanceof Blob) return;
  if (isNumber(base)) {
    if (vim9) throw vimError("E1062");
    return;
  }
  throw vimError(base instanceof Funcref ? "E695" : base instanceof Float ? "E806" : "E909");
}

function toIndex(base: Value, index: Value, vim9: boolean): number {
  if (typeof index === "object" && !(vim9 && base instanceof List)) concatenable(index, vim9);
  return toNumber(index, vim9);
}

export function entryOf(dict: Dict, key: Bytes): Value {
  const value = dict.entries.get(key);
  if (value === undefined) throw vimError("E716", key);
  return value;
}

export function indexValue(base: Value, index: Value, vim9 = false): Value {
  if (base instanceof Dict) return entryOf(base, concatenable(index, vim9));
  checkIndexable(base, vim9);
  const at = typeof index === "number" ? index : toIndex(base, index, vim9);
  if (base instanceof List) {
    const item = base.items[at < 0 ? at + base.items.length : at];
    if (item === undefined) throw vimError("E684", at);
    return item;
  }
  if (base instanceof Blob) {
    const byte = base.bytes.at(at);
    if (byte === undefined) throw vimError("E979", at);
    return byte;
  }
  const text = toText(base);
  if (!vim9) return text[at] ?? "";
  return byCharacter.slice(text, at, at === -1 ? undefined : at + 1);
}

/** `last` is included. */
export function sliceValue(base: Value, first: Value | undefined, last: Value | undefined, vim9 = false): Value {
  checkIndexable(base, vim9);
  if (base instanceof Dict) throw vimError("E719");
  const start = first === undefined ? 0 : toIndex(base, first, vim9);
  const final = last === undefined ? -1 : toIndex(base, last, vim9);
  const end = final === -1 ? undefined : final + 1;
  if (base instanceof List) return new List(!vim9 && start < -base.items.length ? [] : base.items.slice(start, end));
  if (base instanceof Blob) return new Blob(new Uint8Array(base.bytes.subarray(start, end)));
  const text = toText(base);
  return vim9 ? byCharacter.slice(text, start, end) : text.slice(start, end);
}
