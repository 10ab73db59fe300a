import { vimError } from "../../errors/error.ts";
import { fromBigInt, fromDouble, negate } from "../arithmetic.ts";
import { toVimNumber } from "../convert.ts";
import { Dict, Float, isNumber, List, type Value, type VimNumber } from "../value.ts";
import type { CoreBuiltin } from "./record.ts";

function floatArgument(value: Value): number {
  if (value instanceof Float) return value.value;
  if (isNumber(value)) return Number(value);
  throw vimError("E808");
}

function unary(name: string, compute: (x: number) => number, help: string): CoreBuiltin {
  return {
    name,
    signature: "(x: number | float): float",
    pure: true,
    help,
    run: (_, [x]) => new Float(compute(floatArgument(x))),
  };
}

function binary(name: string, compute: (x: number, y: number) => number, help: string): CoreBuiltin {
  return {
    name,
    signature: "(x: number | float, y: number | float): float",
    pure: true,
    help,
    run: (_, [x, y]) => new Float(compute(floatArgument(x), floatArgument(y))),
  };
}

function isInt32(value: VimNumber): value is number {
  return typeof value === "number" && (value | 0) === value;
}

function bitwise(
  name: string,
  narrow: (a: number, b: number) => number,
  wide: (a: bigint, b: bigint) => bigint,
): CoreBuiltin {
  return {
    name,
    signature: "(a: number, b: number): number",
    pure: true,
    help: `The bitwise ${name.toUpperCase()} of two numbers.`,
    run: (_, args) => {
      const a = toVimNumber(args[0]);
      const b = toVimNumber(args[1]);
      return isInt32(a) && isInt32(b) ? narrow(a, b) : fromBigInt(wide(BigInt(a), BigInt(b)));
    },
  };
}

function extreme(name: string, beats: (a: VimNumber, b: VimNumber) => boolean, help: string): CoreBuiltin {
  return {
    name,
    signature: "(items: list<any> | dict<any>): number",
    pure: true,
    help,
    run: (script, [container]) => {
      if (!(container instanceof List || container instanceof Dict)) throw vimError("E712", `${name}()`);
      let best: VimNumber | undefined;
      for (const item of container instanceof List ? container.items : container.entries.values()) {
        const number = toVimNumber(item, script.isVim9);
        if (best === undefined || beats(number, best)) best = number;
      }
      return best ?? 0;
    },
  };
}

/** Halves go away from zero, where JavaScript's go up. */
function round(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

/** C gives 1 for any power of 1, where JavaScript has NaN for infinite ones. */
function power(x: number, y: number): number {
  return x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y;
}

export const math: CoreBuiltin[] = [
  unary("acos", Math.acos, "The arc cosine of {x}, in radians."),
  unary("asin", Math.asin, "The arc sine of {x}, in radians."),
  unary("atan", Math.atan, "The arc tangent of {x}, in radians."),
  unary("ceil", Math.ceil, "{x} rounded up."),
  unary("cos", Math.cos, "The cosine of {x} radians."),
  unary("cosh", Math.cosh, "The hyperbolic cosine of {x}."),
  unary("exp", Math.exp, "e to the power of {x}."),
  unary("floor", Math.floor, "{x} rounded down."),
  unary("log", Math.log, "The natural logarithm of {x}."),
  unary("log10", Math.log10, "The logarithm of {x} to base 10."),
  unary("round", round, "{x} rounded to the nearest whole value, halves away from zero."),
  unary("sin", Math.sin, "The sine of {x} radians."),
  unary("sinh", Math.sinh, "The hyperbolic sine of {x}."),
  unary("sqrt", Math.sqrt, "The square root of {x}."),
  unary("tan", Math.tan, "The tangent of {x} radians."),
  unary("tanh", Math.tanh, "The hyperbolic tangent of {x}."),
  unary("trunc", Math.trunc, "{x} rounded towards zero."),
  binary("atan2", Math.atan2, "The arc tangent of {x} / {y}, in the quadrant that their signs select."),
  binary("fmod", (x, y) => x % y, "The remainder of {x} / {y}, with the sign of {x}."),
  binary("pow", power, "{x} to the power of {y}."),
  bitwise("and", (a, b) => a & b, (a, b) => a & b),
  bitwise("or", (a, b) => a | b, (a, b) => a | b),
  bitwise("xor", (a, b) => a ^ b, (a, b) => a ^ b),
  extreme("max", (a, b) => a > b, "The largest number in a List or Dictionary, or 0 if it is empty."),
  extreme("min", (a, b) => a < b, "The smallest number in a List or Dictionary, or 0 if it is empty."),
  {
    name: "invert",
    signature: "(a: number): number",
    pure: true,
    help: "{a} with every bit flipped.",
    run: (_, [a]) => fromBigInt(~BigInt(toVimNumber(a))),
  },
  {
    name: "abs",
    signature: "(x: number | float): any",
    pure: true,
    onError: -1,
    help: "{x} without its sign.",
    run: (_, [x]) => {
      if (x instanceof Float) return new Float(Math.abs(x.value));
      const number = toVimNumber(x);
      return number < 0 ? negate(number) : number;
    },
  },
  {
    name: "float2nr",
    signature: "(x: number | float): number",
    pure: true,
    help: "{x} as a Number, rounded towards zero and limited to 64 bits.",
    run: (_, [x]) => {
      const number = fromDouble(floatArgument(x));
      return number === -(2n ** 63n) && !Number.isNaN(floatArgument(x)) ? number + 1n : number;
    },
  },
  {
    name: "isinf",
    signature: "(x: number | float): number",
    help: "1 for positive infinity, -1 for negative infinity, otherwise 0.",
    run: (_, [x]) => x instanceof Float && Math.abs(x.value) === Infinity ? Math.sign(x.value) : 0,
  },
  {
    name: "isnan",
    signature: "(x: number | float): bool",
    help: "Whether {x} is the Float that is not a number.",
    run: (_, [x]) => Number(x instanceof Float && Number.isNaN(x.value)),
  },
];
