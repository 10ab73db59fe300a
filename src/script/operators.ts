/** What the unary and binary operators do to values, in both dialects. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import { add, divide, multiply, negate, remainder, shiftLeft, shiftRight, subtract } from "./arithmetic.ts";
import { isTruthy, toText, toVimNumber } from "./convert.ts";
import type { ArithmeticOperator, BinaryOperator, UnaryOperator } from "./syntax/tree.ts";
import { Blob, Float, Handle, isNumber, List, type Value, type VimNumber } from "./value.ts";

function integerResult(operator: ArithmeticOperator, left: VimNumber, right: VimNumber, vim9: boolean): VimNumber {
  if (operator === "+") return add(left, right);
  if (operator === "-") return subtract(left, right);
  if (operator === "*") return multiply(left, right);
  if (vim9 && right === 0) throw vimError("E1154");
  return operator === "/" ? divide(left, right) : remainder(left, right);
}

function floatResult(operator: ArithmeticOperator, left: number, right: number): number {
  if (operator === "%") throw vimError("E804");
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  return operator === "*" ? left * right : left / right;
}

export function joinBytes(left: Uint8Array, right: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(left.length + right.length);
  bytes.set(left);
  bytes.set(right, left.length);
  return bytes;
}

/** An operand of `..`. */
export function concatenable(value: Value, vim9: boolean): Bytes {
  if (!vim9 || typeof value === "string") return toText(value);
  if (value instanceof Handle) throw vimError("E908", value.kind);
  return typeof value === "boolean" || value === null ? toText(value).slice(2) : toText(value);
}

export function applyBinary(operator: BinaryOperator, left: Value, right: Value, vim9 = false): Value {
  if (operator === "..") return concatenable(left, vim9) + concatenable(right, vim9);
  if (operator === "<<" || operator === ">>") {
    if (!isNumber(left) || !isNumber(right)) throw vimError("E1282");
    if (right < 0) throw vimError("E1283");
    return operator === "<<" ? shiftLeft(left, right) : shiftRight(left, right);
  }
  if (typeof left === "number" && typeof right === "number") return integerResult(operator, left, right, vim9);
  if (operator === "+") {
    if (left instanceof List && right instanceof List) return new List(left.items.concat(right.items));
    if (left instanceof Blob && right instanceof Blob) return new Blob(joinBytes(left.bytes, right.bytes));
  }
  const first = left instanceof Float ? left.value : toVimNumber(left, vim9);
  const second = right instanceof Float ? right.value : toVimNumber(right, vim9);
  if (left instanceof Float || right instanceof Float) {
    return new Float(floatResult(operator, Number(first), Number(second)));
  }
  return integerResult(operator, first, second, vim9);
}

/** Vim refuses a left operand that cannot work before it evaluates the right one. */
export function checkLeftOperand(operator: BinaryOperator, left: Value, vim9 = false): void {
  if (operator === "<<" || operator === ">>") {
    if (!isNumber(left)) throw vimError("E1282");
  } else if (operator === "..") {
    concatenable(left, vim9);
  } else if (!(left instanceof Float) && !(operator === "+" && (left instanceof List || left instanceof Blob))) {
    toVimNumber(left, vim9);
  }
}

export function applyUnary(operator: UnaryOperator, value: Value, vim9 = false): Value {
  if (vim9 && operator === "!") return !isTruthy(value);
  if (value instanceof Float) {
    if (operator === "!") return new Float(value.value === 0 ? 1 : 0);
    return operator === "-" ? new Float(-value.value) : value;
  }
  const number = toVimNumber(value, vim9);
  if (operator === "!") return number === 0 ? 1 : 0;
  return operator === "-" ? negate(number) : number;
}
