/** Types of values, and the checks that are made while script runs. */
import { type VimError, vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Callable } from "../callable.ts";
import { BuiltinFunction, type Callee, isBuiltinName } from "../functions.ts";
import type { Interpreter } from "../interpreter.ts";
import { declaredResult, signatureOf } from "../signature.ts";
import { Blob, Dict, Float, Funcref, Handle, isNumber, List, type Value } from "../value.ts";
import {
  ANY,
  ANY_FUNCTION,
  BLOB,
  BOOL,
  commonType,
  type ContainerType,
  fit,
  FLOAT,
  functionOf,
  type FunctionType,
  isContainer,
  isDynamic,
  NUMBER,
  SCALAR_TYPES,
  SPECIAL,
  STRING,
  type Type,
  typeName,
  UNKNOWN_TYPE,
} from "./type.ts";

/** A function that declares its type. */
export interface TypedCallable extends Callable {
  type(): FunctionType;
}

/** What a mismatch is said to be in. Arguments and variables count from 1. */
export interface Where {
  readonly argument?: number;
  readonly variable?: number;
  readonly inFunction?: Bytes;
}

/** Members nested deeper than this are taken to be of any type, which also ends cycles. */
const DEEPEST = 8;

export function mismatch(expected: Type, actual: Type, { argument, variable, inFunction }: Where = {}): VimError {
  const details = [typeName(expected), typeName(actual), ...inFunction === undefined ? [] : [inFunction]];
  if (argument) return vimError("E1013", argument, ...details);
  return variable ? vimError("E1163", variable, ...details) : vimError("E1012", ...details);
}

export function typeOfCallee(callee: Callee | undefined): FunctionType {
  if (callee instanceof BuiltinFunction) {
    const { minimum, maximum } = signatureOf(callee.record);
    return functionOf(new Array(maximum).fill(UNKNOWN_TYPE), declaredResult(callee.record), minimum);
  }
  if (!callee) return ANY_FUNCTION;
  return "type" in callee ? (callee as TypedCallable).type() : functionOf(undefined, ANY);
}

/** The type that is left once the first `count` arguments are bound. */
export function withoutLeading(type: FunctionType, count: number): FunctionType {
  const { parameters, required, variadic, result } = type;
  if (count === 0 || !parameters) return type;
  const left = parameters.slice(Math.min(count, parameters.length - Number(variadic)));
  return functionOf(left, result, Math.max(required - count, 0), variadic);
}

function typeOfFuncref({ functions }: Interpreter, { name, target, bound }: Funcref): FunctionType {
  const callee = target ?? (isBuiltinName(name) ? functions.builtin(name) : functions.find(name));
  return withoutLeading(typeOfCallee(callee), bound.length);
}

export function membersOf(container: List | Dict): Iterable<Value> {
  return container instanceof List ? container.items : container.entries.values();
}

/** The declared type, if it says anything about the members. */
function bindingType({ type }: List | Dict): ContainerType | undefined {
  return type && isContainer(type) && !isDynamic(type.member) ? type : undefined;
}

export function typeOfValue(script: Interpreter, value: Value, enclosing: readonly Value[] = []): Type {
  if (typeof value === "string") return STRING;
  if (isNumber(value)) return NUMBER;
  if (typeof value === "boolean") return BOOL;
  if (value instanceof Float) return FLOAT;
  if (value instanceof Blob) return BLOB;
  if (value instanceof Funcref) return typeOfFuncref(script, value);
  if (value instanceof Handle) return SCALAR_TYPES.get(value.kind) ?? UNKNOWN_TYPE;
  if (!(value instanceof List || value instanceof Dict)) return SPECIAL;
  const declared = bindingType(value);
  if (declared) return declared;
  const path = [...enclosing, value];
  let member = enclosing.includes(value) || enclosing.length > DEEPEST ? ANY : UNKNOWN_TYPE;
  for (const item of membersOf(value)) {
    if (member === ANY) break;
    member = commonType(member, typeOfValue(script, item, path));
  }
  return { kind: value instanceof List ? "list" : "dict", member };
}

function containerFits(script: Interpreter, expected: ContainerType, container: List | Dict): boolean {
  if (isDynamic(expected.member) || container.type === expected) return true;
  const declared = bindingType(container);
  const verdict = declared ? fit(expected, declared) : "maybe";
  if (verdict !== "maybe") return verdict === "yes";
  for (const item of membersOf(container)) if (!valueFits(script, expected.member, item)) return false;
  return true;
}

function valueFits(script: Interpreter, expected: Type, value: Value): boolean {
  switch (expected.kind) {
    case "any":
    case "unknown":
      return true;
    case "number":
      return isNumber(value);
    case "string":
      return typeof value === "string";
    case "list":
      return value instanceof List && containerFits(script, expected, value);
    case "dict":
      return value instanceof Dict && containerFits(script, expected, value);
    case "func":
      return value instanceof Funcref && fit(expected, typeOfFuncref(script, value)) !== "no";
    default:
      return typeOfValue(script, value).kind === expected.kind;
  }
}

/** Gives the value back, with 0 and 1 made bools where one is wanted. */
export function checkType(script: Interpreter, expected: Type, value: Value, where?: Where): Value {
  if (valueFits(script, expected, value)) return value;
  if (expected.kind === "bool" && (value === 0 || value === 1)) return value === 1;
  throw mismatch(expected, typeOfValue(script, value), where);
}

/** Like {@link checkType}, where a Number may stand for a Float. */
export function checkOrWiden(script: Interpreter, expected: Type, value: Value, where?: Where): Value {
  return expected.kind === "float" && isNumber(value)
    ? new Float(Number(value))
    : checkType(script, expected, value, where);
}

/** Before a value is stored in a container. */
export function checkMember(script: Interpreter, container: List | Dict, value: Value, where?: Where): Value {
  const type = bindingType(container);
  return type ? declareType(checkType(script, type.member, value, where), type.member) : value;
}

export function declaredTypeOf(value: Value): Type | undefined {
  return value instanceof List || value instanceof Dict ? value.type : undefined;
}

/** Makes a container, and those in it, keep to a declared type from now on. */
export function declareType<T extends Value>(value: T, type: Type): T {
  if (!isContainer(type) || !(value instanceof List || value instanceof Dict) || value.type === type) return value;
  if (isDynamic(type.member) && value.type) return value;
  value.type = type;
  if (isContainer(type.member)) {
    for (const item of membersOf(value)) if (!declaredTypeOf(item)) declareType(item, type.member);
  }
  return value;
}
