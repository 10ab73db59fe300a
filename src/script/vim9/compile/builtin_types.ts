/** The compiler's checks of a builtin's arguments, and the type of its result, where a signature cannot say all. */
import { vimError } from "../../../errors/error.ts";
import type { BuiltinFunction } from "../../functions.ts";
import { declaredResult, type Parameter, signatureOf } from "../../signature.ts";
import {
  ANY,
  BIT,
  BLOB,
  BOOL,
  dictOf,
  fit,
  functionOf,
  isContainer,
  isDynamic,
  JOB,
  listOf,
  NUMBER,
  STRING,
} from "../type.ts";
import { type Type, typeName } from "../type.ts";
import { mismatch } from "../type_check.ts";
import type { Compiler, Typed } from "./compiler.ts";
import { memberType } from "./subscripts.ts";

/** Gives the code of the argument at `index`, with any check that has to wait until it runs. */
type Check = (compiler: Compiler, args: readonly Typed[], index: number) => string;

const MODIFYING = new Set(["add", "extend", "filter", "insert", "map", "remove", "reverse", "sort", "uniq"]);

/** Members of a container that was not declared may change their type. */
function loosened({ type, isDeclared }: Typed): Type {
  return isContainer(type) && !isDeclared ? { kind: type.kind, member: ANY } : type;
}

function typed(expected: (first: Typed) => Type): Check {
  return (compiler, args, index) =>
    compiler.need({ ...args[index], isLiteral: false }, expected(args[0]), { argument: index + 1 });
}

function oneOf(...alternatives: Type[]): Check {
  return (compiler, args, index) => checkAlternatives(compiler, args[index], alternatives, index + 1);
}

/** Of several alternatives only the kind counts, and the function itself checks a value of unknown type. */
function checkAlternatives(compiler: Compiler, value: Typed, alternatives: readonly Type[], argument: number): string {
  if (isDynamic(alternatives[0])) return value.js;
  if (alternatives.length === 1) {
    const js = compiler.need({ ...value, isLiteral: false }, alternatives[0], { argument });
    return value.type === BIT ? value.js : js;
  }
  const fits = (type: Type) => fit(type, value.type) !== "no" || (type.kind === "func" && value.type.kind === "func");
  if (isDynamic(value.type) || alternatives.some(fits)) return value.js;
  throw mismatch(alternatives[0], value.type, { argument });
}

function checkBySignature(
  compiler: Compiler,
  value: Typed,
  parameter: Parameter | undefined,
  argument: number,
): string {
  if (parameter?.error !== "E1256") {
    return checkAlternatives(compiler, value, parameter?.alternatives ?? [ANY], argument);
  }
  if (isDynamic(value.type) || value.type.kind === "string" || value.type.kind === "func") return value.js;
  throw vimError("E1256", argument);
}

/** An expression in a String, or a function that fits the type made from the first argument. */
function callback(expected: (first: Typed) => { parameters: Type[]; result: Type }): Check {
  return (_, args, index) => {
    const { js, type } = args[index];
    if (isDynamic(type) || type.kind === "string") return js;
    if (type.kind !== "func") throw vimError("E1256", index + 1);
    const count = type.parameters?.length ?? 2;
    if (type.variadic ? count > 3 : count < 2 || type.required > 2) throw vimError("E176");
    const { parameters, result } = expected(args[0]);
    const wanted = functionOf(parameters, result, 0);
    const isAccepted = (parameter: Type, at: number) =>
      type.variadic || fit(type.parameters?.[at] ?? ANY, parameter) !== "no";
    const isTest = result === BOOL && type.result.kind === "number";
    const gives = isTest || isDynamic(type.result) ||
      (fit(result, type.result) !== "no" && type.result.kind !== "void");
    if (!gives || !parameters.every(isAccepted)) throw mismatch(wanted, type, { argument: index + 1 });
    return js;
  };
}

function keyAndItem(first: Typed): Type[] {
  const { type } = first;
  return [isDynamic(type) ? ANY : type.kind === "dict" ? STRING : NUMBER, memberType(loosened(first))];
}

const item = typed((first) => first.type.kind === "string" ? ANY : memberType(first.type));
const test = callback((first) => ({ parameters: keyAndItem(first), result: BOOL }));
const listOrDict = oneOf(listOf(ANY), dictOf(ANY));
const clashOption = typed(({ type }) => type.kind === "list" ? NUMBER : type.kind === "dict" ? STRING : ANY);
const order = callback(({ type }) => ({ parameters: [memberType(type), memberType(type)], result: NUMBER }));

const collection: Check = (_, [{ js, type }]) => {
  if (!isDynamic(type) && !isContainer(type) && type.kind !== "string") throw vimError("E1225", 1);
  return js;
};
/** A String, or a List of them. */
const lines: Check = (compiler, args, index) => {
  const { type } = args[index];
  const mayBeText = type.kind !== "list" || isDynamic(type.member);
  return (mayBeText ? oneOf(STRING, listOf(STRING)) : oneOf(listOf(STRING)))(compiler, args, index);
};

const SKIP_CHECKS = [
  undefined,
  undefined,
  undefined,
  undefined,
  oneOf(functionOf(undefined, ANY), STRING, BOOL, NUMBER),
];

/** By function and position. */
const CHECKS: Readonly<Record<string, readonly (Check | undefined)[]>> = {
  add: [undefined, (compiler, [first, value]) => compiler.need(value, memberType(loosened(first)))],
  insert: [undefined, item],
  index: [undefined, item],
  extend: [listOrDict, typed(loosened), clashOption],
  extendnew: [
    listOrDict,
    (compiler, args, index) =>
      args[0].type.kind === args[1].type.kind ? args[1].js : typed(({ type }) => type)(compiler, args, index),
    clashOption,
  ],
  remove: [
    undefined,
    (compiler, args, index) =>
      (args[0].type.kind === "list" || args[0].type.kind === "blob" ? oneOf(NUMBER) : oneOf(STRING, NUMBER))(
        compiler,
        args,
        index,
      ),
  ],
  map: [undefined, callback((first) => ({ parameters: keyAndItem(first), result: memberType(loosened(first)) }))],
  filter: [undefined, test],
  indexof: [undefined, test],
  sort: [undefined, order],
  uniq: [undefined, order],
  execute: [lines],
  win_execute: [undefined, lines],
  sign_undefine: [lines],
  digraph_setlist: [
    (compiler, [list]) => list.type.kind === "list" ? list.js : compiler.need(list, listOf(STRING), { argument: 1 }),
  ],
  function: [oneOf(ANY)],
  funcref: [oneOf(ANY)],
  items: [collection],
  count: [collection],
  slice: [oneOf(listOf(ANY), BLOB, STRING)],
  search: SKIP_CHECKS,
  searchpos: SKIP_CHECKS,
  searchpair: SKIP_CHECKS,
  searchpairpos: SKIP_CHECKS,
};

export function checkBuiltinArguments(
  compiler: Compiler,
  { name, record }: BuiltinFunction,
  args: readonly Typed[],
): string[] {
  const { parameters } = signatureOf(record);
  if (MODIFYING.has(name) && args[0].isFrozen) throw vimError("E1307", 1, typeName(args[0].type));
  return args.map((value, index) =>
    CHECKS[name]?.[index]?.(compiler, args, index) ?? checkBySignature(compiler, value, parameters[index], index + 1)
  );
}

type Result = Pick<Typed, "type" | "isDeclared">;

const likeFirst = ([{ type, isDeclared }]: readonly Typed[]): Result => ({ type, isDeclared });
const copyOfFirst = ([{ type }]: readonly Typed[]): Result => ({ type });
const anyMembers = ([{ type }]: readonly Typed[]): Result => ({ type: loosened({ js: "", type }) });

function byCount(count: number, fewer: Type, more: Type): (args: readonly Typed[]) => Result {
  return (args) => ({ type: args.length < count ? fewer : more });
}

const RESULTS: Readonly<Record<string, (args: readonly Typed[]) => Result>> = {
  add: likeFirst,
  insert: likeFirst,
  filter: likeFirst,
  reverse: likeFirst,
  sort: likeFirst,
  uniq: likeFirst,
  extend: (args) => args[0].isDeclared ? likeFirst(args) : anyMembers(args),
  extendnew: anyMembers,
  map: (args) => args[0].isDeclared ? likeFirst(args) : anyMembers(args),
  mapnew: anyMembers,
  copy: copyOfFirst,
  deepcopy: copyOfFirst,
  slice: copyOfFirst,
  repeat: ([{ type }]) => ({ type: type.kind === "number" ? STRING : type }),
  remove: ([{ type }, , last]) => ({ type: last ? type : memberType(type) }),
  values: ([{ type }]) => ({ type: listOf(memberType(type)) }),
  abs: ([{ type }]) => ({ type: type === BIT ? NUMBER : type }),
  getline: byCount(2, STRING, listOf(STRING)),
  argv: byCount(1, listOf(STRING), ANY),
  finddir: byCount(3, STRING, ANY),
  getreg: byCount(3, STRING, ANY),
  maparg: byCount(4, STRING, ANY),
  findfile: () => ({ type: ANY }),
  getqflist: byCount(1, listOf(dictOf(ANY)), dictOf(ANY)),
  getloclist: byCount(2, listOf(dictOf(ANY)), dictOf(ANY)),
  job_info: byCount(1, listOf(JOB), dictOf(ANY)),
  submatch: byCount(2, STRING, ANY),
  virtcol: byCount(2, NUMBER, ANY),
};

const TRUE_OR_FALSE = /^(?:digraph_set|popup_filter_)/;

/** Most builtins that answer yes or no give the Number 0 or 1. */
export function builtinResult({ name, record }: BuiltinFunction, args: readonly Typed[]): Result {
  if (name in RESULTS) return RESULTS[name](args);
  const type = declaredResult(record);
  return { type: type.kind === "bool" && !TRUE_OR_FALSE.test(name) ? BIT : type };
}
