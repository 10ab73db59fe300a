/** Numbers and Floats as text. */
import { skipDigits } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { fromBigInt, MAX_NUMBER, MIN_NUMBER } from "./arithmetic.ts";
import { exponentNotation, fixedNotation, withoutSpareZeros } from "./float_text.ts";
import type { VimNumber } from "./value.ts";

export interface NumberSyntax {
  /** Whether `017` is octal. `0o17` always is. */
  readonly bareOctal: boolean;
  /** Whether `1'000` is one number. */
  readonly quotes: boolean;
}

const DEFAULT_SYNTAX: NumberSyntax = { bareOctal: true, quotes: false };
const SAFE_DIGITS = 15;
const PREFIXED = /0[xX][0-9a-fA-F]+|0[bB][01]+|0[oO][0-7]+|\d*/y;
const QUOTED = /0[xX][0-9a-fA-F]+(?:'[0-9a-fA-F]+)*|0[bB][01]+(?:'[01]+)*|0[oO][0-7]+(?:'[0-7]+)*|(?:\d+(?:'\d+)*)?/y;

/** Reads a number in any base with an optional minus, saturating at 64 bits. Without digits the value is 0. */
export function scanNumber(
  text: Bytes,
  start = 0,
  syntax: NumberSyntax = DEFAULT_SYNTAX,
): { value: VimNumber; end: number } {
  const negative = text[start] === "-";
  const first = negative ? start + 1 : start;
  const last = skipDigits(text, first);
  if (last - first <= SAFE_DIGITS && text[first] !== "0" && !syntax.quotes) {
    let magnitude = 0;
    for (let index = first; index < last; index++) magnitude = 10 * magnitude + text.charCodeAt(index) - 48;
    return { value: negative ? 0 - magnitude : magnitude, end: last };
  }
  const pattern = syntax.quotes ? QUOTED : PREFIXED;
  pattern.lastIndex = first;
  let digits = pattern.exec(text)?.[0] ?? "";
  const end = pattern.lastIndex;
  if (syntax.quotes) digits = digits.replaceAll("'", "");
  if (syntax.bareOctal && digits[0] === "0" && /^0[0-7]+$/.test(digits)) digits = `0o${digits}`;
  const magnitude = Number(digits);
  if (magnitude <= Number.MAX_SAFE_INTEGER) return { value: negative ? 0 - magnitude : magnitude, end };
  const exact = magnitude > 2 ** 64 ? MAX_NUMBER + 1n : BigInt(digits);
  if (exact > MAX_NUMBER) return { value: negative ? MIN_NUMBER : MAX_NUMBER, end };
  return { value: fromBigInt(negative ? -exact : exact), end };
}

/** Vim's `%g`: six decimals at most and one at least. */
export function formatFloat(value: number): Bytes {
  if (Number.isNaN(value)) return "nan";
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const size = Math.abs(value);
  if (size === Infinity) return `${sign}inf`;
  const isFixed = size === 0 || (size >= 0.001 && size < 1e7);
  return sign + withoutSpareZeros((isFixed ? fixedNotation : exponentNotation)(size, 6), true);
}
