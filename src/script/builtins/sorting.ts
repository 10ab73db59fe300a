import { VimError, vimError } from "../../errors/error.ts";
import { asciiLower } from "../../text/ascii.ts";
import { type Bytes, compareBytes, decodeUtf8, stringToLine } from "../../text/bytes.ts";
import { byteRanks, PackedLines, sortedOrder } from "../../text/radix_sort.ts";
import { Rope } from "../../text/rope.ts";
import { expectDict, toFloat, toNumber, toText, toVimNumber } from "../convert.ts";
import { literalOf } from "../format.ts";
import type { Interpreter } from "../interpreter.ts";
import { checkUnlocked } from "../locks.ts";
import { type Dict, Float, Funcref, isNumber, List, type Value } from "../value.ts";
import { repeatedCall, whileLocked } from "./callbacks.ts";
import type { CoreBuiltin } from "./record.ts";

type Key = Bytes | number | bigint;

interface Order {
  /** Negative, zero or positive, as the item at one index belongs before, with or after that at the other. */
  (left: number, right: number): number;
  /** Where it does nothing but compare the bytes of some texts: those. */
  readonly texts?: readonly Bytes[];
}

/** So many texts are worth packing into an array for a radix sort, if they have at most so many bytes. */
const [FEWEST_PACKED, MOST_PACKED_BYTES] = [2000, 1 << 28];

function compareKeys(left: Key, right: Key): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

type TextOrder = (left: Bytes, right: Bytes) => number;

/** Undefined in the C locale, which sorts by bytes. */
export function collatorOf(script: Interpreter): Intl.Collator | undefined {
  const language = /^[a-z]{2,3}(?![a-z])/.exec(String(script.vimVariable("collate")))?.[0];
  return language === undefined ? undefined : new Intl.Collator(language);
}

/** The order of texts in the locale of `v:collate`. */
export function collation(script: Interpreter): TextOrder {
  const collator = collatorOf(script);
  if (!collator) return compareBytes;
  return (left, right) => collator.compare(decodeUtf8(left), decodeUtf8(right));
}

/** Against a value of another type a String counts as a lone quote, which puts Strings first. */
function textOrder(items: readonly Value[], fold: (text: Bytes) => Bytes, compare: TextOrder = compareBytes): Order {
  const keys = items.map((item) => fold(typeof item === "string" ? item : literalOf(item)));
  const order: Order = (left, right) => {
    const isLeftText = typeof items[left] === "string";
    if (isLeftText === (typeof items[right] === "string")) return compare(keys[left], keys[right]);
    return isLeftText ? -1 : 1;
  };
  const isByBytes = compare === compareBytes && items.every((item) => typeof item === "string");
  return isByBytes ? Object.assign(order, { texts: keys }) : order;
}

function keyOrder(items: readonly Value[], keyOf: (item: Value) => Key): Order {
  const keys = items.length < 2 ? [] : items.map(keyOf);
  return (left, right) => compareKeys(keys[left], keys[right]);
}

function orderOf(script: Interpreter, items: readonly Value[], how: Value, self: Dict | undefined): Order {
  if (isNumber(how) && how !== 0 && how !== 1) throw vimError("E474");
  const mode = how instanceof Funcref ? how : toText(how);
  if (mode === "l") return textOrder(items, (text) => text, collation(script));
  if (mode === "" || how === 0) return textOrder(items, (text) => text);
  if (mode === "i" || how === 1) return textOrder(items, asciiLower);
  if (mode === "n") return keyOrder(items, (item) => isNumber(item) || item instanceof Float ? toFloat(item) : 0);
  if (mode === "N") return keyOrder(items, (item) => toVimNumber(item, script.isVim9));
  if (mode === "f") return keyOrder(items, toFloat);
  const compare = repeatedCall(script, mode, self);
  return (left, right) => toNumber(compare([items[left], items[right]]), script.isVim9);
}

function sortedIndexes(length: number, order: Order): number[] {
  const { texts = [] } = order;
  if (texts.length >= FEWEST_PACKED) {
    const lines = Rope.fromLines(texts.map(stringToLine));
    if (lines.byteCount <= MOST_PACKED_BYTES) {
      return [...sortedOrder(new PackedLines(lines, (size) => new Uint8Array(size)), byteRanks(false))];
    }
  }
  return new Array(length).fill(0).map((_, index) => index).sort(order);
}

function distinctIndexes(length: number, order: Order): number[] {
  const kept: number[] = [];
  for (let index = 0; index < length; index++) if (index === 0 || order(index - 1, index) !== 0) kept.push(index);
  return kept;
}

function rearranging(name: string, arrange: typeof sortedIndexes, help: string): CoreBuiltin {
  return {
    name,
    signature: "(list: list<any>, how?: string | func, self?: dict<any>): any",
    help,
    run: (script, [list, how = "", self]) => {
      if (!(list instanceof List)) throw vimError("E686", `${name}()`);
      if (list.isNull) return list;
      checkUnlocked(list, `${name}() argument`);
      const { items, lockedItems } = list;
      if (items.length < 2) return list;
      const order = orderOf(script, items, how, self === undefined ? self : expectDict(self, 3));
      try {
        const indexes = whileLocked(list, () => arrange(items.length, order));
        list.items = indexes.map((index) => items[index]);
        list.lockedItems &&= new Set([...indexes.keys()].filter((index) => lockedItems!.has(indexes[index])));
      } catch (error) {
        if (!(error instanceof VimError)) throw error;
        script.errors.absorb(error);
        script.errors.absorb(vimError(name === "sort" ? "E702" : "E882"));
      }
      return list;
    },
  };
}

export const sorting: CoreBuiltin[] = [
  rearranging(
    "sort",
    sortedIndexes,
    'Sorts {list} in place, stably: as text, ignoring case ("i"), as numbers ("n", "N", "f"), or by a function.',
  ),
  rearranging("uniq", distinctIndexes, "Removes each item that equals the one before it. {how} is as for sort()."),
];
