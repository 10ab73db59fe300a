/** Operators in generated code: the common case inline, and all others through the functions that define them. */
import type { Comparison } from "../compare.ts";
import { applyBinary } from "../operators.ts";
import type { ArithmeticOperator, BinaryOperator } from "../syntax/tree.ts";
import type { Code } from "./code.ts";

const SAFE = Number.MAX_SAFE_INTEGER;

const NATIVE_COMPARISONS: Partial<Record<Comparison, string>> = {
  "==": "===",
  "is": "===",
  "!=": "!==",
  "isnot": "!==",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};

/** Whether an operand is a number that `Code.constant` spelled out, and not a variable. */
function isSpelledOut(operand: string): boolean {
  return operand[0] === "(";
}

export function bothAre(type: "number" | "string", left: string, right: string): string {
  const tests = [left, right].map((operand) =>
    isSpelledOut(operand) ? String(type === "number") : `typeof ${operand}==="${type}"`
  );
  return tests.includes("false") ? "false" : tests.filter((test) => test !== "true").join("&&") || "true";
}

/** `left` and `right` name variables that hold the operands, and `result` a spare one. `general` covers all cases. */
export function arithmeticCode(
  operator: ArithmeticOperator,
  [left, right, result]: readonly [string, string, string],
  general: string,
): string {
  const numbers = bothAre("number", left, right);
  if (operator === "%" || operator === "/") {
    // The quotient of safe integers is exact. Beyond 32 bits the engine's own remainder is slow.
    const quotient = `Math.floor(${left}/${right})`;
    const value = operator === "/" ? quotient : `(${left}<2**31?${left}%${right}:${left}-${quotient}*${right})`;
    return `(${numbers}&&${left}>=0&&${right}>0?${value}:${general})`;
  }
  const exact = operator === "*" ? `${left}*${right}+0` : operator === "+" ? `${left}+${right}` : `${left}-${right}`;
  return `(${numbers}&&(${result}=${exact})<=${SAFE}&&${result}>=-${SAFE}?${result}:${general})`;
}

/** For legacy script. */
export function binaryCode(code: Code, operator: BinaryOperator, left: string, right: string): string {
  const general = code.call(applyBinary, code.constant(operator), left, right);
  if (operator === "..") return `(${bothAre("string", left, right)}?${left}+${right}:${general})`;
  if (operator === "<<" || operator === ">>") return general;
  return arithmeticCode(operator, [left, right, code.temporary()], general);
}

/**
 * A JavaScript boolean. `general` is the code for operands that are not two Numbers, or two Strings whose case counts.
 */
export function comparisonCode(
  operator: Comparison,
  left: string,
  right: string,
  matchCase: string,
  general: string,
): string {
  const native = NATIVE_COMPARISONS[operator];
  if (native === undefined) return general;
  const isPlain = `${bothAre("number", left, right)}||${bothAre("string", left, right)}&&${matchCase}`;
  return `(${isPlain}?${left}${native}${right}:${general})`;
}
