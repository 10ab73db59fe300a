/** Vim's 64-bit wrapping arithmetic. Each operation stays in doubles while its result is exact there. */
import type { VimNumber } from "./value.ts";

export const MAX_NUMBER = 0x7fffffffffffffffn;
export const MIN_NUMBER = -0x8000000000000000n;
const SAFE = Number.MAX_SAFE_INTEGER;

/** Wraps to 64 bits, and gives the canonical form. */
export function fromBigInt(value: bigint): VimNumber {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped >= -SAFE && wrapped <= SAFE ? Number(wrapped) : wrapped;
}

/** Truncates, saturating at the limits. */
export function fromDouble(value: number): VimNumber {
  if (Math.abs(value) <= SAFE) return Math.trunc(value) + 0;
  if (Number.isNaN(value)) return MIN_NUMBER;
  if (Math.abs(value) >= 2 ** 63) return value > 0 ? MAX_NUMBER : -MAX_NUMBER;
  return BigInt(value);
}

export function add(left: VimNumber, right: VimNumber): VimNumber {
  if (typeof left === "number" && typeof right === "number") {
    const sum = left + right;
    if (sum <= SAFE && sum >= -SAFE) return sum;
  }
  return fromBigInt(BigInt(left) + BigInt(right));
}

export function subtract(left: VimNumber, right: VimNumber): VimNumber {
  if (typeof left === "number" && typeof right === "number") {
    const difference = left - right;
    if (difference <= SAFE && difference >= -SAFE) return difference;
  }
  return fromBigInt(BigInt(left) - BigInt(right));
}

export function multiply(left: VimNumber, right: VimNumber): VimNumber {
  if (typeof left === "number" && typeof right === "number") {
    const product = left * right;
    // Adding zero turns -0 into 0.
    if (product <= SAFE && product >= -SAFE) return product + 0;
  }
  return fromBigInt(BigInt(left) * BigInt(right));
}

/** Dividing by zero gives the largest or smallest Number, as in legacy script. */
export function divide(left: VimNumber, right: VimNumber): VimNumber {
  if (right === 0) return left === 0 ? MIN_NUMBER : left < 0 ? -MAX_NUMBER : MAX_NUMBER;
  if (typeof left === "number" && typeof right === "number") return Math.trunc(left / right) + 0;
  if (left === MIN_NUMBER && right === -1) return MAX_NUMBER;
  return fromBigInt(BigInt(left) / BigInt(right));
}

export function remainder(left: VimNumber, right: VimNumber): VimNumber {
  if (right === 0) return 0;
  if (typeof left === "number" && typeof right === "number") return left % right + 0;
  return fromBigInt(BigInt(left) % BigInt(right));
}

export function negate(value: VimNumber): VimNumber {
  return typeof value === "number" ? 0 - value : fromBigInt(-value);
}

export function shiftLeft(value: VimNumber, amount: VimNumber): VimNumber {
  return amount > 63 ? 0 : fromBigInt(BigInt(value) << BigInt(amount));
}

/** Shifts in zeros, whatever the sign. */
export function shiftRight(value: VimNumber, amount: VimNumber): VimNumber {
  return amount > 63 ? 0 : fromBigInt(BigInt.asUintN(64, BigInt(value)) >> BigInt(amount));
}
