/** `:lockvar`'s effect on values, and the checks before a change. `name` is what the error calls the thing. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import { Blob, Dict, List, type Value } from "./value.ts";

const MAX_DEPTH = 100;

export function isContainer(value: Value | undefined): value is List | Dict | Blob {
  return value instanceof List || value instanceof Dict || value instanceof Blob;
}

/** Before items are added or removed. */
export function checkUnlocked({ lock }: List | Dict | Blob, name: Bytes): void {
  if (lock !== "unlocked") throw vimError(lock === "locked" ? "E741" : "E742", name);
}

/** Before an existing item gets another value. */
export function checkListItem(list: List, index: number, name: Bytes): void {
  if (list.lockedItems?.has(index)) throw vimError(list.lock === "fixed" ? "E742" : "E741", name);
}

export function checkDictItem(dict: Dict, key: Bytes, name: Bytes): void {
  const lock = dict.itemLocks?.get(key);
  if (lock) throw vimError(lock === "readOnly" ? "E46" : lock === "binding" ? "E1122" : "E741", name);
}

/** Before an entry is removed. A locked one may be. */
export function checkRemovable(dict: Dict, key: Bytes, name: Bytes): void {
  if (dict.itemLocks?.get(key) === "readOnly") throw vimError("E795", name);
}

export function setListItemLock(list: List, index: number, locked: boolean): void {
  if (locked) (list.lockedItems ??= new Set()).add(index);
  else list.lockedItems?.delete(index);
}

export function setDictItemLock(dict: Dict, key: Bytes, locked: boolean): void {
  if (dict.itemLocks?.get(key) === "readOnly") return;
  if (locked) dict.lockItem(key, "locked");
  else dict.itemLocks?.delete(key);
}

/** Depth 1 covers a container's length, 2 its items too, and so on; below 0 there is no limit. */
export function setLock(value: Value, depth: number, locked: boolean, nesting = 0): void {
  if (nesting >= MAX_DEPTH) throw vimError("E743");
  if (depth === 0 || !isContainer(value) || value.lock === "fixed") return;
  value.lock = locked ? "locked" : "unlocked";
  if (depth === 1) return;
  if (value instanceof List) {
    value.items.forEach((item, index) => {
      setListItemLock(value, index, locked);
      setLock(item, depth - 1, locked, nesting + 1);
    });
  } else if (value instanceof Dict) {
    for (const [key, item] of value.entries) {
      setDictItemLock(value, key, locked);
      setLock(item, depth - 1, locked, nesting + 1);
    }
  }
}

/** Makes a value that the editor hands out unchangeable, with all that it holds. */
export function freeze<T extends Value>(value: T): T {
  if (value instanceof List) {
    value.lockedItems = new Set(value.items.keys());
  } else if (value instanceof Dict) {
    for (const key of value.entries.keys()) value.lockItem(key, "readOnly");
  }
  if (isContainer(value)) value.lock = "fixed";
  return value;
}
