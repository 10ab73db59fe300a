/** Operators in compiled code. Where the types are known, the code does no more than the operation needs. */
import { vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { add, divide, multiply, negate, remainder, subtract } from "../../arithmetic.ts";
import { compareEmptyLiteral, compareValues } from "../../compare.ts";
import { arithmeticCode } from "../../compile/operators.ts";
import { isTruthy } from "../../convert.ts";
import { applyBinary, applyUnary, concatenable } from "../../operators.ts";
import type { ArithmeticOperator, BinaryOperator, Compare, UnaryOperator } from "../../syntax/tree.ts";
import { Float, kindOf, NONE, type Value, type VimNumber } from "../../value.ts";
import { ANY, BLOB, BOOL, commonType, FLOAT, isDynamic, NUMBER, STRING, type Type } from "../type.ts";
import type { Compiler, Typed } from "./compiler.ts";

function nonZero(divisor: VimNumber): VimNumber {
  if (divisor === 0) throw vimError("E1154");
  return divisor;
}

const ON_NUMBERS = { "+": add, "-": subtract, "*": multiply, "/": divide, "%": remainder } as const;
const TEXT_KINDS: ReadonlySet<string> = new Set(["string", "number", "float", "bool", "special"]);

export function stringOf(value: Value): Bytes {
  if (typeof value === "string") return value;
  if (!TEXT_KINDS.has(kindOf(value))) throw vimError("E1105", kindOf(value));
  return concatenable(value, true);
}

/** Code for a value as `..` converts it. */
export function asString(compiler: Compiler, { js, type }: Typed): string {
  if (type.kind === "string") return js;
  if (!isDynamic(type) && !TEXT_KINDS.has(type.kind)) throw vimError("E1105", type.kind);
  return compiler.call(stringOf, js);
}

function mayBeNumeric(type: Type): boolean {
  return isDynamic(type) || type.kind === "number" || type.kind === "float";
}

function arithmeticType(operator: ArithmeticOperator, left: Type, right: Type): Type {
  const kinds = [left.kind, right.kind];
  const hasDynamic = isDynamic(left) || isDynamic(right);
  if (operator === "%") {
    if ([left, right].some((type) => !isDynamic(type) && type.kind !== "number")) throw vimError("E1035");
    return NUMBER;
  }
  if (operator === "+") {
    if (kinds.every((kind) => kind === "list")) return commonType(left, right);
    if (kinds.every((kind) => kind === "blob")) return BLOB;
    if (hasDynamic) return ANY;
  }
  if (!mayBeNumeric(left) || !mayBeNumeric(right)) {
    throw operator === "+" ? vimError("E1051") : vimError("E1036", operator);
  }
  return hasDynamic ? ANY : kinds.includes("float") ? FLOAT : NUMBER;
}

/** The usual case is spelled out, so that the engine fits each place to the numbers that it sees. */
function numberArithmetic(compiler: Compiler, operator: ArithmeticOperator, left: Typed, right: Typed): string {
  const [first, second, result] = [compiler.temporary(), compiler.temporary(), compiler.temporary()];
  const mayBeZero = (operator === "/" || operator === "%") && !right.constant?.value;
  const general = compiler.call(ON_NUMBERS[operator], first, mayBeZero ? compiler.call(nonZero, second) : second);
  return `(${first}=${left.js},${second}=${right.js},${arithmeticCode(operator, [first, second, result], general)})`;
}

function compileArithmetic(compiler: Compiler, operator: ArithmeticOperator, left: Typed, right: Typed): Typed {
  const type = arithmeticType(operator, left.type, right.type);
  if (left.type.kind === "number" && right.type.kind === "number") {
    return { js: numberArithmetic(compiler, operator, left, right), type };
  }
  if (type === FLOAT) {
    const [first, second] = [left, right].map(({ js, type }) =>
      type.kind === "float" ? `${js}.value` : `Number(${js})`
    );
    return { js: `(new ${compiler.code.constant(Float)}(${first}${operator}${second}))`, type };
  }
  return { js: compiler.call((a: Value, b: Value) => applyBinary(operator, a, b, true), left.js, right.js), type };
}

export function compileBinary(compiler: Compiler, operator: BinaryOperator, left: Typed, right: Typed): Typed {
  if (operator === "..") {
    const js = `(${asString(compiler, left)}+${asString(compiler, right)})`;
    if (!left.constant || !right.constant) return { js, type: STRING };
    return compiler.constant(stringOf(left.constant.value) + stringOf(right.constant.value));
  }
  let result: Typed;
  if (operator === "<<" || operator === ">>") {
    if ([left, right].some(({ type, constant }) => constant && type.kind !== "number")) throw vimError("E1282");
    const operands = [left, right].map((operand) => compiler.need(operand, NUMBER));
    result = {
      js: compiler.call((a: Value, b: Value) => applyBinary(operator, a, b, true), ...operands),
      type: NUMBER,
    };
  } else {
    result = compileArithmetic(compiler, operator, left, right);
  }
  if (!left.constant || !right.constant) return result;
  return compiler.constant(applyBinary(operator, left.constant.value, right.constant.value, true));
}

export function compileUnary(compiler: Compiler, operator: UnaryOperator, operand: Typed): Typed {
  const { js, type, constant } = operand;
  if (operator === "!") {
    if (constant) return compiler.constant(!isTruthy(constant.value));
    return { js: `(!${type.kind === "bool" ? js : compiler.call(isTruthy, js)})`, type: BOOL };
  }
  if (constant) return compiler.constant(applyUnary(operator, constant.value, true));
  if (type.kind === "blob" && operand.isLiteral) throw vimError("E974");
  if (type.kind === "float") {
    return { js: compiler.call((value: Value) => applyUnary(operator, value, true), js), type };
  }
  const number = compiler.need(operand, NUMBER);
  return { js: operator === "-" ? compiler.call(negate, number) : number, type: NUMBER };
}

function checkComparable({ operator }: Compare, left: Typed, right: Typed): void {
  const kinds = [left.type.kind, right.type.kind];
  const refusal = () => vimError("E1072", ...kinds);
  const isIdentity = operator === "is" || operator === "isnot";
  const isEquality = operator === "==" || operator === "!=";
  const hasDynamic = isDynamic(left.type) || isDynamic(right.type);
  if (kinds[0] !== kinds[1] && !hasDynamic && !(mayBeNumeric(left.type) && mayBeNumeric(right.type))) {
    const [special, other] = kinds[0] === "special" ? [left, right] : [right, left];
    if (special.type.kind !== "special" || (special.constant?.value === NONE && other.type.kind !== "string")) {
      throw refusal();
    }
  }
  if (isIdentity && kinds[0] === kinds[1] && ["bool", "special", "number", "float"].includes(kinds[0])) {
    throw vimError("E1037", operator, kinds[0]);
  }
  if (!isEquality && !isIdentity && kinds.some((kind) => ["bool", "special", "list", "blob"].includes(kind))) {
    throw refusal();
  }
}

const NATIVE_COMPARISONS: Readonly<Record<string, string>> = {
  "==": "===",
  "!=": "!==",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};

export function compileComparison(compiler: Compiler, node: Compare, left: Typed, right: Typed): Typed {
  const { host } = compiler.script;
  const { operator, ignoreCase = false } = node;
  const compareAny = (a: Value, b: Value) => compareValues(host, operator, a, b, ignoreCase, true);
  const hasEmpty = left.constant?.value === "" || right.constant?.value === "";
  const compare = hasEmpty ? (a: Value, b: Value) => compareEmptyLiteral(node, [a, b]) ?? compareAny(a, b) : compareAny;
  checkComparable(node, left, right);
  if (left.constant && right.constant && !operator.includes("~")) {
    return compiler.constant(compare(left.constant.value, right.constant.value));
  }
  const { kind } = left.type;
  const isNative = operator in NATIVE_COMPARISONS && kind === right.type.kind &&
    (kind === "number" || (kind === "string" && !ignoreCase));
  const js = isNative
    ? `(${left.js}${NATIVE_COMPARISONS[operator]}${right.js})`
    : compiler.call(compare, left.js, right.js);
  return { js, type: BOOL };
}
