/**
 * Assignments as JavaScript: straight into the slot or Dictionary when nothing needs checking, else the general way.
 */
import { assign, assignPlace } from "../assign.ts";
import { placeAtIndex } from "../places.ts";
import type { Assignment } from "../run/statement.ts";
import type { Assignee, Target } from "../syntax/targets.ts";
import type { Expression, Name } from "../syntax/tree.ts";
import { Dict, Funcref, List } from "../value.ts";
import type { ExpressionCompiler } from "./expressions.ts";
import { binaryCode, bothAre } from "./operators.ts";

type Operator = Assignment["operator"];

/** Somewhere that generated code can store to directly. */
interface Cell {
  /** Whether it may be set without checks. */
  readonly isOpen: string;
  readonly read: string;
  readonly write: (value: string) => string;
}

function store({ code }: ExpressionCompiler, cell: Cell, operator: Operator, value: string, otherwise: string): string {
  if (!operator) {
    return `if(${cell.isOpen}&&!(typeof ${value}==="object"&&${code.isInstance(value, Funcref)}))${
      cell.write(value)
    };else ${otherwise}`;
  }
  const old = code.temporary();
  const fits = `${cell.isOpen}&&(${old}=${cell.read},${bothAre(operator === "." ? "string" : "number", old, value)})`;
  return `if(${fits})${cell.write(binaryCode(code, operator === "." ? ".." : operator, old, value))};else ${otherwise}`;
}

function entryCell(dict: string, key: string, isOpen: string): Cell {
  return { isOpen, read: `${dict}.entries.get(${key})`, write: (value) => `${dict}.entries.set(${key},${value})` };
}

function variableCell(compiler: ExpressionCompiler, name: Name): Cell | undefined {
  if (!/^[a-zA-Z_]\w*$/.test(name.key) || name.key === "self" || name.scope === "v") return undefined;
  const slot = compiler.slotOf(name);
  if (slot) return { isOpen: `(f.isPlain||${slot}!==undefined)`, read: slot, write: (value) => `${slot}=${value}` };
  const scope = compiler.dictionaryOf(name);
  if (!scope) return undefined;
  const [dict, key] = [compiler.code.temporary(), compiler.code.constant(name.key)];
  const isLegacy = name.scope === "s" ? `&&!${compiler.scriptName}.file.vim9` : "";
  return entryCell(dict, key, `(${dict}=${scope})?.lock==="unlocked"&&!${dict}.itemLocks?.has(${key})${isLegacy}`);
}

function isPlainPath(node: Expression): boolean {
  return node.kind === "name" || (node.kind === "index" && isPlainPath(node.base));
}

function storeItem(
  compiler: ExpressionCompiler,
  { node, text }: Target,
  operator: Operator,
  value: string,
  general: string,
): string {
  const { code } = compiler;
  const isMember = node.kind === "member" && node.base.kind === "name";
  if (!isMember && !(node.kind === "index" && isPlainPath(node))) return general;
  const [base, index] = [code.temporary(), code.temporary()];
  const key = node.kind === "member" ? code.constant(node.key) : compiler.value(node.index);
  const place = code.call(placeAtIndex, base, index);
  const otherwise = node.kind === "member"
    ? general
    : `${code.call(assignPlace, compiler.scriptName, place, value, code.constant(operator), code.constant(text))};`;
  const isFree = `${base}.lock==="unlocked"&&${base}.type===undefined`;
  const entry = entryCell(
    base,
    index,
    `${
      code.isInstance(base, Dict)
    }&&typeof ${index}==="string"&&${isFree}&&${base}.itemLocks===undefined&&${base}.scope===undefined`,
  );
  const item: Cell = {
    isOpen: `${code.isInstance(base, List)}&&typeof ${index}==="number"&&${isFree}&&${base}.lockedItems===undefined&&` +
      `${index}>=0&&${index}<${base}.items.length`,
    read: `${base}.items[${index}]`,
    write: (result) => `${base}.items[${index}]=${result}`,
  };
  return `${base}=${compiler.value(node.base)};${index}=${key};` +
    store(compiler, entry, operator, value, store(compiler, item, operator, value, otherwise));
}

/** Statements that assign what the variable `value` holds. */
export function assignmentCode(
  compiler: ExpressionCompiler,
  assignee: Assignee,
  operator: Operator,
  value: string,
): string {
  const { code } = compiler;
  const general = `${code.call(assign, compiler.scriptName, code.constant(assignee), value, code.constant(operator))};`;
  const name = assignee.kind === "single" && assignee.target.node.kind === "name" ? assignee.target.node : undefined;
  const cell = name && variableCell(compiler, name);
  if (cell) return store(compiler, cell, operator, value, general);
  compiler.mayReport = true;
  return assignee.kind === "single" ? storeItem(compiler, assignee.target, operator, value, general) : general;
}
