/**
 * What follows from `Builtin.signature`: the number of arguments, the value after an error, and Vim9's checks of
 * arguments. A signature is parsed when its function is first used.
 */
import { type ErrorCode, vimError } from "../errors/error.ts";
import type { Builtin } from "./builtin.ts";
import { Blob, Dict, Float, Funcref, Handle, List, type Value } from "./value.ts";
import {
  ANY,
  ANY_FUNCTION,
  dictOf,
  isDynamic,
  listOf,
  NUMBER,
  SCALAR_TYPES,
  STRING,
  type Type,
  VOID_TYPE,
} from "./vim9/type.ts";

export interface Parameter {
  readonly name: string;
  /** What it accepts; a mismatch found by the compiler names the first. */
  readonly alternatives: readonly Type[];
  /** The error for a value of another kind, where Vim has one for this mix of kinds. */
  readonly error: ErrorCode | undefined;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly minimum: number;
  readonly maximum: number;
  readonly results: readonly Type[];
}

type Declared = Pick<Builtin<never>, "name" | "signature" | "onError">;

/** No call has more arguments than this. */
const ARGUMENT_LIMIT = 20;

/** By the accepted kinds, in alphabetical order. */
const KIND_ERRORS: Readonly<Record<string, ErrorCode>> = {
  "string": "E1174",
  "dict": "E1206",
  "number": "E1210",
  "list": "E1211",
  "bool": "E1212",
  "channel": "E1217",
  "channel job": "E1217",
  "job": "E1218",
  "float": "E1219",
  "float number": "E1219",
  "number string": "E1220",
  "blob string": "E1221",
  "list string": "E1222",
  "dict string": "E1223",
  "list number string": "E1224",
  "dict list string": "E1225",
  "blob list": "E1226",
  "dict list": "E1227",
  "blob dict list": "E1228",
  "blob": "E1238",
  "blob dict list string": "E1251",
  "blob list string": "E1252",
  "func": "E1256",
  "func string": "E1256",
  "blob list number string": "E1301",
};

const parsed = new WeakMap<Declared, Signature>();

export function signatureOf(builtin: Declared): Signature {
  let signature = parsed.get(builtin);
  if (!signature) parsed.set(builtin, signature = parseSignature(builtin.signature));
  return signature;
}

function parseSignature(text: string): Signature {
  const close = indexOutsideBrackets(text, ")", 1);
  const declarations = splitOutsideBrackets(text.slice(1, close), ",");
  const isRest = (declaration: string) => declaration.startsWith("...");
  const result = text.slice(close + 1).replace(/^\s*:/, "");
  return {
    parameters: declarations.map(parseParameter),
    minimum: declarations.filter((declaration) => !isRest(declaration) && !/^\w*\?/.test(declaration)).length,
    maximum: declarations.some(isRest) ? ARGUMENT_LIMIT - 1 : declarations.length,
    results: result.trim() === "" ? [VOID_TYPE] : parseAlternatives(result),
  };
}

function parseParameter(declaration: string): Parameter {
  const colon = declaration.indexOf(":");
  const name = (colon < 0 ? declaration : declaration.slice(0, colon)).replace(/[.?\s]/g, "");
  const alternatives = colon < 0 || declaration.startsWith("...")
    ? [ANY]
    : parseAlternatives(declaration.slice(colon + 1));
  const kinds = [...new Set(alternatives.map((type) => type.kind))].sort().join(" ");
  return { name, alternatives: inUsualOrder(alternatives, kinds), error: KIND_ERRORS[kinds] };
}

/** Vim's messages name the same one of a common pair whichever way round it was declared. */
function inUsualOrder(alternatives: Type[], kinds: string): Type[] {
  if (kinds === "number string") return [STRING, NUMBER];
  if (kinds === "float" || kinds === "float number") return [NUMBER, SCALAR_TYPES.get("float")!];
  if (kinds === "channel" || kinds === "channel job") return [SCALAR_TYPES.get("channel")!, SCALAR_TYPES.get("job")!];
  return alternatives;
}

function parseAlternatives(text: string): Type[] {
  return splitOutsideBrackets(text, "|").flatMap((name) => {
    if (name === "line" || name === "buffer") return [STRING, NUMBER];
    if (name.startsWith("func")) return [ANY_FUNCTION];
    const container = /^(list|dict)(?:<(.*)>)?$/.exec(name);
    if (!container) return [SCALAR_TYPES.get(name) ?? ANY];
    const members = parseAlternatives(container[2] ?? "any");
    return [(container[1] === "list" ? listOf : dictOf)(members.length === 1 ? members[0] : ANY)];
  });
}

function indexOutsideBrackets(text: string, wanted: string, start: number): number {
  for (let index = start, depth = 0; index < text.length; index++) {
    if (depth === 0 && text[index] === wanted) return index;
    if ("<(".includes(text[index])) depth++;
    else if (">)".includes(text[index])) depth--;
  }
  return text.length;
}

function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = [];
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = indexOutsideBrackets(text, separator, start);
    parts.push(text.slice(start, end).trim());
  }
  return parts.filter((part) => part !== "");
}

export function checkArity(builtin: Declared, count: number): void {
  const { minimum, maximum } = signatureOf(builtin);
  if (count < minimum) throw vimError("E119", builtin.name);
  if (count > maximum) throw vimError("E118", builtin.name);
}

/** What a legacy expression goes on with after the function has failed. */
export function onErrorValue(builtin: Declared): Value {
  if (builtin.onError !== undefined) return builtin.onError;
  switch (signatureOf(builtin).results[0].kind) {
    case "string":
      return "";
    case "float":
      return new Float(0);
    case "list":
      return new List();
    case "dict":
      return new Dict();
    case "blob":
      return new Blob();
    default:
      return 0;
  }
}

export function hasKind(value: Value, { kind }: Type): boolean {
  switch (kind) {
    case "string":
      return typeof value === "string";
    case "number":
      return typeof value === "number" || typeof value === "bigint";
    case "bool":
      return typeof value === "boolean" || value === 0 || value === 1;
    case "float":
      return value instanceof Float;
    case "list":
      return value instanceof List;
    case "dict":
      return value instanceof Dict;
    case "blob":
      return value instanceof Blob;
    case "func":
      return value instanceof Funcref;
    case "job":
    case "channel":
      return value instanceof Handle && value.kind === kind;
    default:
      return true;
  }
}

/** The check that Vim9 script makes when the function is called. It looks at kinds only, not at members. */
export function checkVim9Arguments(builtin: Declared, args: readonly Value[]): void {
  const { parameters } = signatureOf(builtin);
  for (let index = 0; index < args.length && index < parameters.length; index++) {
    const { alternatives, error } = parameters[index];
    if (error && !alternatives.some((type) => hasKind(args[index], type))) throw vimError(error, index + 1);
  }
}

/** The type that the compiler gives a call. */
export function declaredResult(builtin: Declared): Type {
  const { results } = signatureOf(builtin);
  return results.length === 1 && !isDynamic(results[0]) ? results[0] : ANY;
}
