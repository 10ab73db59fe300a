/** Indexes, slices and members in compiled code. */
import { vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { bindOnRead } from "../../calls.ts";
import { expectDict, toNumber } from "../../convert.ts";
import { checkIndexable, entryOf, indexValue, sliceValue } from "../../indexing.ts";
import type { Interpreter } from "../../interpreter.ts";
import { concatenable } from "../../operators.ts";
import type { Expression, Member, Slice } from "../../syntax/tree.ts";
import { Dict, Funcref, type List, type Value } from "../../value.ts";
import { ANY, dictOf, isContainer, isDynamic, NUMBER, STRING, type Type, typeName } from "../type.ts";
import type { Compiler, Typed } from "./compiler.ts";
import { compileValue } from "./expression.ts";
import { asString } from "./operators.ts";
import { compileImported, importOf } from "./variables.ts";

export function memberType(type: Type): Type {
  if (isContainer(type)) return isDynamic(type.member) ? ANY : type.member;
  return type.kind === "string" ? STRING : type.kind === "blob" ? NUMBER : ANY;
}

function readEntry(script: Interpreter, container: Value, key: Bytes): Value {
  const dict = expectDict(container);
  const value = entryOf(dict, key);
  return value instanceof Funcref ? bindOnRead(script, value, dict) : value;
}

function readItem(list: List, index: number): Value {
  const item = list.items[index];
  return item !== undefined ? item : indexValue(list, index, true);
}

function checkSequence({ kind }: Type): void {
  if (kind === "func") throw vimError("E695");
  if (kind === "number" || kind === "float") throw vimError("E1107");
  if (!["list", "string", "blob", "any", "unknown"].includes(kind)) throw vimError("E909");
}

function compileEntry(compiler: Compiler, base: Typed, key: string): Typed {
  const js = compiler.call(readEntry, compiler.code.constant(compiler.script), base.js, key);
  return { js, type: memberType(base.type), isDeclared: base.isDeclared };
}

export function compileMember(compiler: Compiler, node: Member): Typed {
  compiler.reach(node.line);
  const imported = importOf(compiler, node);
  if (imported) return compileImported(compiler, imported, node.key);
  return memberOf(compiler, compileValue(compiler, node.base), node);
}

export function memberOf(compiler: Compiler, base: Typed, { key, line }: Member): Typed {
  const js = compiler.atLine(line, compiler.code.constant(key));
  if (!isDynamic(base.type) && base.type.kind !== "dict") throw vimError("E1229", key, typeName(base.type));
  return compileEntry(compiler, base, js);
}

export function itemOf(compiler: Compiler, base: Typed, index: Typed, line: number): Typed {
  const { script } = compiler;
  const type = memberType(base.type);
  compiler.reach(line);
  if (base.type.kind === "dict" || (isDynamic(base.type) && index.type.kind === "string")) {
    const dict = { ...base, js: compiler.need(base, dictOf(ANY)) };
    return compileEntry(compiler, dict, compiler.atLine(line, asString(compiler, index)));
  }
  checkSequence(base.type);
  if (isDynamic(base.type) && isDynamic(index.type)) {
    const read = (container: Value, key: Value) =>
      container instanceof Dict
        ? readEntry(script, container, concatenable(key, true))
        : (checkIndexable(container, true), indexValue(container, toNumber(key, true), true));
    return { js: compiler.call(read, base.js, compiler.atLine(line, index.js)), type };
  }
  const at = compiler.atLine(line, compiler.need(index, NUMBER));
  const js = base.type.kind === "list"
    ? compiler.call(readItem, base.js, at)
    : compiler.call(indexValue, base.js, at, "true");
  return { js, type, isDeclared: base.isDeclared };
}

export function compileSlice(compiler: Compiler, node: Slice): Typed {
  const base = compileValue(compiler, node.base);
  const bound = (end: Expression | undefined) => end && compileValue(compiler, end);
  const ends = [bound(node.first), bound(node.last)];
  compiler.reach(node.line);
  if (base.type.kind === "dict") throw vimError("E719");
  checkSequence(base.type);
  const isLeftToRun = (end: Typed) => isDynamic(base.type) && isDynamic(end.type);
  const [first, last] = ends.map((end) => !end ? "undefined" : isLeftToRun(end) ? end.js : compiler.need(end, NUMBER));
  return { js: compiler.call(sliceValue, base.js, first, compiler.atLine(node.line, last), "true"), type: base.type };
}
