/** Finding what a target such as `list[2].key` refers to. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import { toNumber, toText } from "./convert.ts";
import type { Evaluator } from "./evaluate.ts";
import { entryOf } from "./indexing.ts";
import { isContainer } from "./locks.ts";
import type { Target } from "./syntax/targets.ts";
import type { Expression, Name } from "./syntax/tree.ts";
import { Blob, Dict, List, type Value } from "./value.ts";

/** Indexes count from the start. A slice without `last` runs to the end. */
export interface ItemPlace<Container> {
  readonly container: Container;
  readonly first: number;
  readonly last: number | undefined;
  readonly isSlice: boolean;
}

export type Place =
  | { readonly kind: "variable"; readonly name: Name }
  | { readonly kind: "entry"; readonly dict: Dict; readonly key: Bytes }
  | ({ readonly kind: "items" } & ItemPlace<List>)
  | ({ readonly kind: "bytes" } & ItemPlace<Blob>);

/** Like Vim, it takes a first index from before the start to mean the first item. */
function listPlace(container: List, from: number, to: number | undefined, isSlice: boolean): Place {
  const { length } = container.items;
  const first = from < 0 ? Math.max(from + length, 0) : from;
  if (first >= length) throw vimError("E684", first);
  const last = to !== undefined && to < 0 ? to + length : to;
  if (last !== undefined && last < first) throw vimError("E684", last < 0 ? to! : last);
  return { kind: "items", container, first, last, isSlice };
}

function blobPlace(container: Blob, first: number, last: number | undefined, isSlice: boolean): Place {
  const { length } = container.bytes;
  if (first < 0 || first > length) throw vimError("E979", first);
  if (last !== undefined && (last >= length || last < first)) throw vimError("E979", last);
  return { kind: "bytes", container, first, last, isSlice };
}

function indexOf(value: Value): number {
  if (typeof value === "object") toText(value);
  return toNumber(value);
}

export function placeAtIndex(container: Value, index: Value): Place {
  if (container instanceof Dict) return { kind: "entry", dict: container, key: toText(index) };
  if (container instanceof List) return listPlace(container, indexOf(index), undefined, false);
  if (container instanceof Blob) return blobPlace(container, indexOf(index), undefined, false);
  throw vimError("E689");
}

/** The value at a place; for a slice, its first item. */
export function valueAt(evaluator: Evaluator, place: Place): Value {
  if (place.kind === "variable") return evaluator.variable(place.name);
  if (place.kind === "entry") return entryOf(place.dict, place.key);

  return place.kind === "items" ? place.container.items[place.first] : place.container.bytes[place.first] ?? 0;
}

function placeOfNode(evaluator: Evaluator, node: Expression, text: Bytes): Place {
  if (node.kind === "name" || node.kind === "curlyName") return { kind: "variable", name: evaluator.resolveName(node) };
  if (node.kind !== "member" && node.kind !== "index" && node.kind !== "slice") {
    throw node.kind === "invalid" ? node.error : vimError("E475", text);
  }
  const outer = placeOfNode(evaluator, node.base, text);
  if (outer.kind === "entry" && outer.dict.itemLocks?.get(outer.key) === "readOnly") throw vimError("E46", text);
  const container = valueAt(evaluator, outer);
  if (node.base.kind === "slice" && isContainer(container)) throw vimError("E708");
  if (node.kind === "member") {
    if (!(container instanceof Dict)) throw vimError("E1203", text);
    return { kind: "entry", dict: container, key: node.key };
  }
  if (!isContainer(container)) throw vimError("E689");
  if (node.kind === "index") return placeAtIndex(container, evaluator.evaluate(node.index));
  const first = node.first ? indexOf(evaluator.evaluate(node.first)) : 0;
  if (container instanceof Dict) throw vimError("E719");
  const last = node.last && indexOf(evaluator.evaluate(node.last));
  return container instanceof List ? listPlace(container, first, last, true) : blobPlace(container, first, last, true);
}

export function placeOf(evaluator: Evaluator, { node, text }: Target): Place {
  return placeOfNode(evaluator, node, text);
}
