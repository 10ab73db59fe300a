/** From an expression's tree to its type and code. */
import { vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { isTruthy, toBoolean } from "../../convert.ts";
import { nullValue } from "../../evaluate.ts";
import { interpolationOf } from "../../format.ts";
import type { Conditional, Expression, Lambda, Logical, NullKind } from "../../syntax/tree.ts";
import { Blob, Dict, Funcref, List, type Value } from "../../value.ts";
import type { Body } from "../def_function.ts";
import { definitionOfLambda } from "../syntax/definition.ts";
import { parseType } from "../syntax/types.ts";
import { BLOB, BOOL, commonType, dictOf, listOf, NUMBER, STRING, type Type, UNKNOWN_TYPE } from "../type.ts";
import { typeOfValue } from "../type_check.ts";
import { compileCall } from "./calls.ts";
import type { Compiler, Typed } from "./compiler.ts";
import { compileNested, nestedFunction } from "./function.ts";
import { asString, compileBinary, compileComparison, compileUnary } from "./operators.ts";
import { compileMember, compileSlice, itemOf } from "./subscripts.ts";
import { compileName } from "./variables.ts";

type Node<Kind> = Extract<Expression, { kind: Kind }>;

function sharedType(values: readonly Typed[]): Type {
  return values.reduce((type: Type, value) => commonType(type, value.type), UNKNOWN_TYPE);
}

function compileList(compiler: Compiler, node: Node<"list">): Typed {
  const items = node.items.map((item) => compileValue(compiler, item));
  const js = `(new ${compiler.code.constant(List)}([${items.map(({ js }) => js).join(",")}]))`;
  return { js, type: listOf(sharedType(items)), isLiteral: items.every(({ isLiteral }) => isLiteral) };
}

function buildDict(keysAndValues: Value[]): Dict {
  const dict = new Dict();
  for (let index = 0; index < keysAndValues.length; index += 2) {
    const key = keysAndValues[index] as Bytes;
    if (dict.has(key)) throw vimError("E721", key);
    dict.set(key, keysAndValues[index + 1]);
  }
  return dict;
}

function compileDict(compiler: Compiler, node: Node<"dict">): Typed {
  const seen = new Set<Value>();
  const values: Typed[] = [];
  const parts = node.entries.map(([keyNode, valueNode]) => {
    const key = compileValue(compiler, keyNode);
    const keyCode = asString(compiler, key);
    if (key.constant && seen.has(key.constant.value)) throw vimError("E721", String(key.constant.value));
    if (key.constant) seen.add(key.constant.value);
    values.push(compileValue(compiler, valueNode));
    return `${keyCode},${values.at(-1)!.js}`;
  });
  const js = compiler.call(buildDict, `[${parts.join(",")}]`);
  return { js, type: dictOf(sharedType(values)), isLiteral: values.every(({ isLiteral }) => isLiteral) };
}

function compileLambda(compiler: Compiler, node: Lambda): Typed {
  compiler.reach(node.line);
  for (const { name } of node.parameters) if (name !== "_" && compiler.local(name)) throw vimError("E1167", name);
  const lambda = nestedFunction(compiler, definitionOfLambda(node));
  const js = compiler.call((body: Body) => Funcref.to(lambda.closedOver(body)), compileNested(compiler, lambda));
  return { js, type: lambda.signature };
}

/** A side that a constant makes unreachable is not compiled, so it may use what this editor lacks. */
function compileLogical(compiler: Compiler, { operator, left: leftNode, right: rightNode, line }: Logical): Typed {
  const given = compileValue(compiler, leftNode);
  if (operator === "??") {
    if (given.constant) return isTruthy(given.constant.value) ? given : compileValue(compiler, rightNode);
    const right = compileValue(compiler, rightNode);
    const kept = compiler.temporary();
    const js = `(${compiler.call(isTruthy, `${kept}=${given.js}`)}?${kept}:${right.js})`;
    return { js, type: commonType(given.type, right.type) };
  }
  if (given.constant) compiler.need(given, BOOL);
  const left = compiler.condition(given);
  if (left.constant?.value === (operator === "||")) {
    if (rightNode.kind === "name" || rightNode.kind === "invalid") compileValue(compiler, rightNode);
    return left;
  }
  const operand = compileValue(compiler, rightNode);
  compiler.reach(line);
  if (operand.constant) compiler.need(operand, BOOL);
  const right = compiler.condition(operand.constant ? operand : { ...operand, js: compiler.atLine(line, operand.js) });
  return left.constant ? right : { js: `(${left.js}${operator}${right.js})`, type: BOOL };
}

function compileConditional(compiler: Compiler, node: Conditional): Typed {
  const test = compileValue(compiler, node.test);
  if (test.constant) {
    return compileExpression(compiler, toBoolean(test.constant.value, true) ? node.then : node.otherwise);
  }
  if (node.test.kind === "blob") throw vimError("E974");
  const then = compileExpression(compiler, node.then);
  const otherwise = compileExpression(compiler, node.otherwise);
  const holds = test.type.kind === "bool" ? test.js : compiler.call(toBoolean, test.js, "true");
  return { js: `(${holds}?${then.js}:${otherwise.js})`, type: commonType(then.type, otherwise.type) };
}

function compileOption(compiler: Compiler, { name, scope }: Node<"option">): Typed {
  const { host } = compiler.script;
  const kind = compiler.engine.host.optionKind(name);
  if (!kind) throw vimError("E113", name);
  const js = compiler.call(() => host.option(name, scope) ?? "");
  return kind === "bool" ? { js: `(!!${js})`, type: BOOL } : { js, type: kind === "number" ? NUMBER : STRING };
}

function compileNull(compiler: Compiler, kind: NullKind): Typed {
  return {
    js: compiler.call(() => nullValue(kind)),
    type: typeOfValue(compiler.script, nullValue(kind)),
    isLiteral: true,
  };
}

function interpolated(compiler: Compiler, value: Typed): string {
  if (value.type.kind !== "list") return asString(compiler, value);
  return compiler.call(interpolationOf, value.js, "true");
}

function compileInterpolation(compiler: Compiler, { parts }: Node<"interpolation">): Typed {
  const texts = parts.map((part) =>
    typeof part === "string" ? compiler.code.constant(part) : interpolated(compiler, compileValue(compiler, part))
  );
  return { js: `(${['""', ...texts].join("+")})`, type: STRING };
}

/** Both operands of an operator, the second setting the line that an error is given for. */
function operands(compiler: Compiler, node: Node<"binary" | "compare">): [Typed, Typed] {
  const left = compileExpression(compiler, node.left);
  const right = compileExpression(compiler, node.right);
  return [left, { ...right, js: compiler.atLine(node.line, right.js) }];
}

/** Its type is void if it calls a function that returns nothing. */
export function compileExpression(compiler: Compiler, node: Expression): Typed {
  const { host } = compiler.script;
  switch (node.kind) {
    case "literal":
      return compiler.constant(node.value);
    case "name":
      return compileName(compiler, node);
    case "call":
      return compileCall(compiler, node);
    case "binary":
      return compileBinary(compiler, node.operator, ...operands(compiler, node));
    case "compare":
      return compileComparison(compiler, node, ...operands(compiler, node));
    case "unary":
      return compileUnary(compiler, node.operator, compileExpression(compiler, node.operand));
    case "logical":
      return compileLogical(compiler, node);
    case "conditional":
      return compileConditional(compiler, node);
    case "group":
    case "dotted":
      return compileExpression(compiler, node.body);
    case "member":
      return compileMember(compiler, node);
    case "index":
      return itemOf(compiler, compileValue(compiler, node.base), compileValue(compiler, node.index), node.line);
    case "slice":
      return compileSlice(compiler, node);
    case "list":
      return compileList(compiler, node);
    case "dict":
      return compileDict(compiler, node);
    case "lambda":
      return compileLambda(compiler, node);
    case "interpolation":
      return compileInterpolation(compiler, node);
    case "option":
      return compileOption(compiler, node);
    case "environment":
      return { js: compiler.call(() => host.environment(node.name)), type: STRING };
    case "register":
      return { js: compiler.call(() => host.register(node.name)), type: STRING };
    case "blob":
      return { js: compiler.call(() => new Blob(node.bytes.slice())), type: BLOB, isLiteral: true };
    case "null":
      return compileNull(compiler, node.of);
    case "cast": {
      const type = parseType(node.type);
      return { js: compiler.need(compileValue(compiler, node.operand), type), type };
    }
    case "curlyName":
      throw vimError("E15", node.text);
    case "invalid":
      if (node.before) compileExpression(compiler, node.before);
      return compiler.refuse(node.error);
  }
}

export function compileValue(compiler: Compiler, node: Expression): Typed {
  const value = compileExpression(compiler, node);
  if (value.type.kind === "void") throw vimError("E1031");
  return value;
}
