/** Equality and the comparison operators. */
import { vimError } from "../errors/error.ts";
import { type Bytes, compareBytes } from "../text/bytes.ts";
import { compareIgnoringCase } from "../text/unicode.ts";
import { toFloat, toText, toVimNumber } from "./convert.ts";
import type { Compare, Expression } from "./syntax/tree.ts";
import { Blob, Dict, Float, Funcref, Handle, isNumber, type Kind, kindOf, List, NONE, type Value } from "./value.ts";

export type Comparison = "==" | "!=" | ">" | ">=" | "<" | "<=" | "=~" | "!~" | "is" | "isnot";

export interface Matcher {
  matches(text: Bytes, pattern: Bytes, ignoreCase: boolean): boolean;
}

/** Structures nested deeper than this are taken to be cyclic, and equal. */
const MAX_DEPTH = 1000;

class Equality {
  /** Falls each time it is hit, so that structures with many cycles end soon. */
  #limit = MAX_DEPTH;

  constructor(readonly ignoreCase: boolean) {}

  holds(left: Value | undefined, right: Value | undefined, depth: number): boolean {
    if (left instanceof Float) return right instanceof Float && left.value === right.value;
    if (left === right) return true;
    if (typeof left === "string") {
      return this.ignoreCase && typeof right === "string" && compareIgnoringCase(left, right) === 0;
    }
    if (typeof left !== "object" || typeof right !== "object") return false;
    if (depth >= this.#limit) {
      this.#limit--;
      return true;
    }
    if (left instanceof List) return right instanceof List && this.#items(left.items, right.items, depth);
    if (left instanceof Dict) return right instanceof Dict && this.#entries(left, right, depth);
    if (left instanceof Blob) {
      return right instanceof Blob && left.bytes.length === right.bytes.length &&
        left.bytes.every((byte, index) => byte === right.bytes[index]);
    }
    if (left instanceof Funcref) {
      return right instanceof Funcref && left.name.replace(/^g:/, "") === right.name.replace(/^g:/, "") &&
        this.holds(left.self, right.self, depth + 1) && this.#items(left.bound, right.bound, depth);
    }
    return left instanceof Handle && right instanceof Handle && left.isNull && right.isNull && left.kind === right.kind;
  }

  #items(left: readonly Value[], right: readonly Value[], depth: number): boolean {
    if (left.length !== right.length) return false;
    for (let index = 0; index < left.length; index++) {
      if (!this.holds(left[index], right[index], depth + 1)) return false;
    }
    return true;
  }

  #entries(left: Dict, right: Dict, depth: number): boolean {
    if (left.entries.size !== right.entries.size) return false;
    for (const [key, item] of left.entries) if (!this.holds(item, right.get(key), depth + 1)) return false;
    return true;
  }
}

/** Equality without conversions, as for the items of a List: 4 is not "4". */
export function valuesEqual(left: Value, right: Value, ignoreCase = false): boolean {
  if (typeof left !== "object" && !ignoreCase) return left === right;
  return new Equality(ignoreCase).holds(left, right, 0);
}

function compareText(left: Bytes, right: Bytes, ignoreCase: boolean): number {
  return ignoreCase ? compareIgnoringCase(left, right) : compareBytes(left, right);
}

function ordered(operator: Comparison, left: number | bigint, right: number | bigint): boolean {
  switch (operator) {
    case ">":
      return left > right;
    case ">=":
      return left >= right;
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    default:
      return (left === right) === (operator === "==" || operator === "is");
  }
}

function isIdentical(left: Value, right: Value): boolean {
  if (left instanceof Funcref && right instanceof Funcref && !left.isPartial && !right.isPartial) {
    return left.name === right.name;
  }
  return left === right || (equalsNull(left, true) && equalsNull(right, true));
}

function equalsNull(value: Value, vim9: boolean): boolean {
  if (value instanceof Float) return !vim9 && value.value === 0;
  if (value instanceof Funcref) return value.name === "";
  if (typeof value === "object") return value === null || value.isNull;
  // There is no null String, so Vim9's `null_string` is the empty one.
  return value === (vim9 ? "" : 0);
}

const CONTAINER_ERRORS = { blob: ["E977", "E978"], list: ["E691", "E692"], dict: ["E735", "E736"] } as const;

function structuredKind(left: Kind, right: Kind): "blob" | "list" | "dict" | "func" | undefined {
  return (["blob", "list", "dict", "func"] as const).find((kind) => kind === left || kind === right);
}

function isTextAndNone(left: Value, right: Value): boolean {
  return (left === NONE && typeof right === "string") || (right === NONE && typeof left === "string");
}

/** Vim9 script compares only values of one kind, but for Numbers with Floats, and anything with `null`. */
export function checkComparable(operator: Comparison, left: Value, right: Value): void {
  const [first, second] = [kindOf(left), kindOf(right)];
  const isNumeric = (kind: Kind) => kind === "number" || kind === "float";
  const isIdentity = operator === "is" || operator === "isnot";
  if (isIdentity && first === second && (isNumeric(first) || first === "bool" || first === "special")) {
    throw vimError("E1037", operator, first);
  }
  const isEquality = isIdentity || operator === "==" || operator === "!=";
  if (isEquality && (first === second || left === null || right === null)) return;
  if (isNumeric(first) && isNumeric(second) && !operator.includes("~")) return;
  if (first === second && (first === "string" || first === "dict" || first === "func")) return;
  if (isEquality && isTextAndNone(left, right)) return;
  throw vimError("E1072", first, second);
}

/**
 * There is no null String, so an empty one usually counts as null. But `''` written out is known not to be: gives what
 * Vim9 script answers when that is compared with a null, if this is such a comparison.
 */
export function compareEmptyLiteral({ operator, left, right }: Compare, values: readonly Value[]): boolean | undefined {
  const isEmpty = (node: Expression) => node.kind === "literal" && node.value === "";
  const other = isEmpty(left) ? right : isEmpty(right) ? left : undefined;
  const isNull = operator.startsWith("is") ? other : other && /=$/.test(operator) && values.includes(null);
  return isNull ? operator === "!=" || operator === "isnot" : undefined;
}

/** Applies a comparison operator with the conversions and errors of the dialect. */
export function compareValues(
  matcher: Matcher,
  operator: Comparison,
  left: Value,
  right: Value,
  ignoreCase: boolean,
  vim9 = false,
): boolean {
  const isMatch = operator === "=~" || operator === "!~";
  if (typeof left === "string" && typeof right === "string") {
    if (isMatch) return matcher.matches(left, right, ignoreCase) === (operator === "=~");
    // In Vim9 script each String is a copy of its own, and only the null one is itself.
    if (vim9 && operator[0] === "i") return (left === "" && right === "") === (operator === "is");
    return ordered(operator, compareText(left, right, ignoreCase), 0);
  }
  if (typeof left === "number" && typeof right === "number" && !isMatch) return ordered(operator, left, right);

  const leftKind = kindOf(left);
  const rightKind = kindOf(right);
  const isIdentity = operator === "is" || operator === "isnot";
  const isEquality = operator === "==" || operator === "!=";
  const wanted = operator === "==" || operator === "is";
  if (isIdentity && leftKind !== rightKind) return !wanted;
  if (isEquality && leftKind !== rightKind && (left === null || right === null)) {
    return equalsNull(left === null ? right : left, vim9) === wanted;
  }
  if (vim9 && leftKind !== rightKind && (left === NONE || right === NONE) && !isTextAndNone(left, right)) {
    throw vimError("E1072", leftKind, rightKind);
  }
  const structured = structuredKind(leftKind, rightKind);
  if (structured) {
    if (isIdentity) return isIdentical(left, right) === wanted;
    if (structured !== "func" && leftKind !== rightKind) throw vimError(CONTAINER_ERRORS[structured][0]);
    if (!isEquality) throw vimError(structured === "func" ? "E694" : CONTAINER_ERRORS[structured][1]);
    return valuesEqual(left, right, ignoreCase) === wanted;
  }
  if (!isMatch && (left instanceof Float || right instanceof Float)) {
    return ordered(operator, toFloat(left), toFloat(right));
  }
  if (!isMatch && (isNumber(left) || isNumber(right))) {
    return ordered(operator, toVimNumber(left, vim9), toVimNumber(right, vim9));
  }
  if (vim9 && (leftKind === "bool" || rightKind === "bool" || (leftKind === "special" && rightKind === "special"))) {
    if (leftKind !== rightKind) throw vimError("E1072", leftKind, rightKind);
    if (!isIdentity && !isEquality) throw vimError("E1153", leftKind);
    return (left === right) === wanted;
  }
  if (left instanceof Handle && leftKind === rightKind && (isIdentity || isEquality)) {
    return valuesEqual(left, right) === wanted;
  }
  if (vim9 && (leftKind === rightKind ? isMatch : !isTextAndNone(left, right))) {
    throw vimError("E1072", leftKind, rightKind);
  }
  return compareValues(matcher, operator, toText(left), toText(right), ignoreCase);
}
