import { vimError } from "../errors/error.ts";
import { Blob, Dict, List, NonValue, type Value } from "./value.ts";

const MAX_DEPTH = 100;

function copyOfDict(dict: Dict): Dict {
  const copy = new Dict();
  for (const key of dict.keys) copy.set(key, dict.get(key) as Value);
  return copy;
}

/** What `copy()` gives: unlocked, and without a declared type. */
export function shallowCopy(value: Value): Value {
  if (value instanceof List) return value.isNull ? value : new List(value.items.slice());
  if (value instanceof Dict) return value.isNull ? value : copyOfDict(value);
  if (value instanceof NonValue) throw vimError("E685", "item_copy(UNKNOWN)");
  if (value instanceof Blob) return value.isNull ? value : new Blob(new Uint8Array(value.bytes));
  return value;
}

/** A container that occurs twice is copied once, unless `separately`; then a cycle is an error. */
export function deepCopy(original: Value, separately = false): Value {
  const copies = new Map<Value, Value>();
  const copyAt = (value: Value, depth: number): Value => {
    if (depth >= MAX_DEPTH) throw vimError("E698");
    if (!(value instanceof List || value instanceof Dict) || value.isNull) return shallowCopy(value);
    const known = copies.get(value);
    if (known) return known;
    const copy = shallowCopy(value) as List | Dict;
    if (!separately) copies.set(value, copy);
    if (copy instanceof List) copy.items = copy.items.map((item) => copyAt(item, depth + 1));
    else copy.entries.forEach((item, key) => copy.set(key, copyAt(item, depth + 1)));
    return copy;
  };
  return copyAt(original, 0);
}
