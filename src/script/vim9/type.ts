/** Vim9's types, their names, and whether one fits another. Types are immutable and compared by structure. */

/** "unknown" is the member type of an empty literal, and the result of a function that has not been compiled. */
export type ScalarKind =
  | "any"
  | "unknown"
  | "void"
  | "special"
  | "bool"
  | "number"
  | "float"
  | "string"
  | "blob"
  | "job"
  | "channel";

export interface ScalarType {
  readonly kind: ScalarKind;
  /** A number known to be 0 or 1, which may stand where a bool is wanted. */
  readonly isBit?: boolean;
}

export interface ContainerType {
  readonly kind: "list" | "dict";
  readonly member: Type;
}

export interface FunctionType {
  readonly kind: "func";
  /** Undefined where any arguments will do. The last of a variadic function is a list type. */
  readonly parameters: readonly Type[] | undefined;
  readonly required: number;
  readonly variadic: boolean;
  readonly result: Type;
}

export type Type = ScalarType | ContainerType | FunctionType;

export const ANY: Type = { kind: "any" };
export const UNKNOWN_TYPE: Type = { kind: "unknown" };
export const VOID_TYPE: Type = { kind: "void" };
export const SPECIAL: Type = { kind: "special" };
export const BOOL: Type = { kind: "bool" };
export const NUMBER: Type = { kind: "number" };
export const BIT: Type = { kind: "number", isBit: true };
export const FLOAT: Type = { kind: "float" };
export const STRING: Type = { kind: "string" };
export const BLOB: Type = { kind: "blob" };
export const JOB: Type = { kind: "job" };
const CHANNEL: Type = { kind: "channel" };

export const SCALAR_TYPES: ReadonlyMap<string, Type> = new Map(
  [ANY, VOID_TYPE, BOOL, NUMBER, FLOAT, STRING, BLOB, JOB, CHANNEL].map((type) => [type.kind, type]),
);

export function listOf(member: Type): ContainerType {
  return { kind: "list", member: member === BIT ? NUMBER : member };
}

export function dictOf(member: Type): ContainerType {
  return { kind: "dict", member: member === BIT ? NUMBER : member };
}

export function functionOf(
  parameters: readonly Type[] | undefined,
  result: Type,
  required: number = parameters?.length ?? 0,
  variadic = false,
): FunctionType {
  return { kind: "func", parameters, required, variadic, result };
}

/** Plain `func`. */
export const ANY_FUNCTION: FunctionType = functionOf(undefined, UNKNOWN_TYPE);

export function isContainer(type: Type): type is ContainerType {
  return type.kind === "list" || type.kind === "dict";
}

/** Whether only the value can tell what it is. */
export function isDynamic(type: Type): boolean {
  return type.kind === "any" || type.kind === "unknown";
}

export function typeName(type: Type): string {
  if (isContainer(type)) return `${type.kind}<${typeName(type.member)}>`;
  if (type.kind !== "func") return type.kind;
  const parameters = type.parameters?.map((parameter, index, all) => {
    const prefix = type.variadic && index === all.length - 1 ? "..." : index >= type.required ? "?" : "";
    return prefix + (parameter.kind === "unknown" ? "[unknown]" : typeName(parameter));
  });
  const result = type.result.kind === "void" ? "" : `: ${typeName(type.result)}`;
  return `func(${parameters?.join(", ") ?? "..."})${result}`;
}

/** "maybe" leaves the answer to a check of the value. */
export type Fit = "yes" | "maybe" | "no";

export function fit(expected: Type, actual: Type): Fit {
  if (isDynamic(expected)) return "yes";
  if (actual.kind === "any" && expected.kind !== "void") return "maybe";
  if (expected.kind !== actual.kind) return expected.kind === "bool" && actual === BIT ? "yes" : "no";
  if (isContainer(expected)) {
    const { member } = actual as ContainerType;
    return member.kind === "unknown" ? "yes" : fit(expected.member, member);
  }
  return expected.kind === "func" ? functionFit(expected, actual as FunctionType) : "yes";
}

function functionFit(expected: FunctionType, actual: FunctionType): Fit {
  let result: Fit = "yes";
  if (expected.result.kind !== "unknown") {
    result = actual.result.kind === "unknown" ? "maybe" : fit(expected.result, actual.result);
    if (actual.result.kind === "void" && expected.result.kind !== "void") return "no";
  }
  const wanted = expected.parameters;
  const given = actual.parameters;
  if (result === "no" || !wanted) return result;
  if (!given) return "maybe";
  if (
    (given.length < expected.required && !actual.variadic) ||
    (actual.variadic ? actual.required : given.length) > wanted.length
  ) return "no";
  const clashes = wanted.some((type, index) =>
    index < given.length && !isDynamic(given[index]) && fit(type, given[index]) === "no"
  );
  return clashes ? "no" : result;
}

export function sameType(left: Type, right: Type): boolean {
  if (left === right) return true;
  if (left.kind !== right.kind) return false;
  if (isContainer(left)) return sameType(left.member, (right as ContainerType).member);
  if (left.kind !== "func") return true;
  const other = right as FunctionType;
  return sameType(left.result, other.result) && left.required === other.required &&
    left.parameters?.length === other.parameters?.length &&
    (left.parameters ?? []).every((type, index) => sameType(type, other.parameters![index]));
}

/** The narrowest type that holds values of both. */
export function commonType(left: Type, right: Type): Type {
  if (left.kind === "unknown") return right;
  if (right.kind === "unknown") return left;
  if (sameType(left, right)) return left === BIT ? right : left;
  if (left.kind !== right.kind) return ANY;
  if (isContainer(left)) return { kind: left.kind, member: commonType(left.member, (right as ContainerType).member) };
  return left.kind === "func" ? commonFunctionType(left, right as FunctionType) : ANY;
}

function commonFunctionType(left: FunctionType, right: FunctionType): Type {
  if (left === ANY_FUNCTION || right === ANY_FUNCTION) return left === ANY_FUNCTION ? right : left;
  const others = right.parameters;
  const parameters = left.parameters?.length === others?.length
    ? left.parameters?.map((type, index) => commonType(type, others![index]))
    : undefined;
  return functionOf(parameters, commonType(left.result, right.result), Math.min(left.required, right.required));
}

/** What a variable declared without a type gets from its value: `[]` makes a `list<any>`, and 1 a plain number. */
export function declarable(type: Type): Type {
  if (type === BIT) return NUMBER;
  if (!isContainer(type)) return type;
  return { kind: type.kind, member: type.member.kind === "unknown" ? ANY : declarable(type.member) };
}
