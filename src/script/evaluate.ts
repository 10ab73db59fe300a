/** Evaluating an expression by walking its tree: how all code runs until it proves hot. */
import { VimError, vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import type { LineRange } from "../text/position.ts";
import { bindOnRead, callFuncref, resolveFunction, withBase } from "./calls.ts";
import { checkComparable, compareValues } from "./compare.ts";
import { isTruthy, storable, toBoolean, toText } from "./convert.ts";
import { evaluateDotted } from "./dotted.ts";
import { UNWIND } from "./exceptions.ts";
import { interpolationOf } from "./format.ts";
import { checkIndexable, entryOf, indexValue, sliceValue } from "./indexing.ts";
import type { Interpreter } from "./interpreter.ts";
import { applyBinary, applyUnary, checkLeftOperand, concatenable } from "./operators.ts";
import { VagueError } from "./syntax/scanner.ts";
import { nameNode } from "./syntax/tree.ts";
import type { Call, Compare, CurlyName, Expression, Lambda, Logical, Member, Name, NullKind } from "./syntax/tree.ts";
import { createLambda } from "./user_function.ts";
import { Blob, Dict, Funcref, List, NullHandle, type Value } from "./value.ts";
import { findVariable, readVariable } from "./variables.ts";

export function nullValue(kind: NullKind): Value {
  if (kind === "job" || kind === "channel") return new NullHandle(kind);
  if (kind === "function" || kind === "partial") return new Funcref("", [], undefined, undefined, kind === "partial");
  return kind === "string" ? "" : kind === "list" ? List.null() : kind === "dict" ? Dict.null() : Blob.null();
}

/** A call whose function has been found: a Funcref, or a name that no variable has. */
export interface CallTarget {
  readonly callee: Funcref | Bytes;
  readonly self?: Dict;
}

/** Vim9 script overrides how names, lambdas and casts are understood. */
export class Evaluator {
  constructor(readonly script: Interpreter, readonly vim9: boolean = false) {}

  evaluate(node: Expression): Value {
    switch (node.kind) {
      case "literal":
        return node.value;
      case "name":
        return this.variable(node);
      case "call":
        return this.call(node);
      case "binary": {
        const left = this.evaluate(node.left);
        if (typeof left !== "number") checkLeftOperand(node.operator, left, this.vim9);
        return applyBinary(node.operator, left, this.evaluate(node.right), this.vim9);
      }
      case "compare":
        return this.#truth(this.compare(node, this.evaluate(node.left), this.evaluate(node.right)));
      case "logical":
        return this.#logical(node);
      case "conditional":
        return this.evaluate(this.test(node.test) ? node.then : node.otherwise);
      case "unary":
        return applyUnary(node.operator, this.evaluate(node.operand), this.vim9);
      case "group":
        return this.evaluate(node.body);
      case "dotted":
        return evaluateDotted(this, node.body);
      case "index":
      case "slice":
      case "member":
        return this.subscript(node, this.evaluate(node.base));
      case "list":
        return new List(node.items.map((item) => storable(this.evaluate(item))));
      default:
        return this.#evaluateRare(node);
    }
  }

  #evaluateRare(node: Expression): Value {
    const { host } = this.script;
    switch (node.kind) {
      case "dict":
        return this.#dict(node.entries);
      case "lambda":
        return this.lambda(node);
      case "curlyName":
        return this.variable(this.resolveName(node));
      case "interpolation":
        return node.parts.map((part) =>
          typeof part === "string" ? part : interpolationOf(this.evaluate(part), this.vim9)
        ).join("");
      case "option": {
        const value = host.option(node.name, node.scope);
        if (value === undefined) throw vimError("E113", node.name);
        return value;
      }
      case "environment":
        return host.environment(node.name);
      case "register":
        return host.register(node.name);
      case "blob":
        return new Blob(node.bytes.slice());
      case "null":
        return nullValue(node.of);
      case "cast":
        return this.cast(this.evaluate(node.operand), node.type);
      case "invalid":
        if (node.before) this.evaluate(node.before);
        throw node.error;
      default:
        return this.evaluate(node);
    }
  }

  variable(name: Name): Value {
    return readVariable(this.script, name);
  }

  /** The variable that a call of this name goes through, if there is one. */
  calledVariable(name: Name): Value | undefined {
    return findVariable(this.script, name);
  }

  lambda(node: Lambda): Value {
    return createLambda(this.script, node);
  }

  cast(value: Value, _type: Bytes): Value {
    return value;
  }

  test(node: Expression): boolean {
    return toBoolean(this.evaluate(node), this.vim9);
  }

  #truth(holds: boolean): Value {
    return this.vim9 ? holds : holds ? 1 : 0;
  }

  compare({ operator, ignoreCase }: Compare, left: Value, right: Value): boolean {
    const { host } = this.script;
    if (this.vim9) checkComparable(operator, left, right);
    return compareValues(host, operator, left, right, ignoreCase ?? host.options.ignorecase, this.vim9);
  }

  #logical({ operator, left, right }: Logical): Value {
    if (operator === "&&") return this.#truth(this.test(left) && this.test(right));
    if (operator === "||") return this.#truth(this.test(left) || this.test(right));
    const value = this.evaluate(left);
    return isTruthy(value) ? value : this.evaluate(right);
  }

  #dict(entries: readonly (readonly [Expression, Expression])[]): Dict {
    const dict = new Dict();
    for (const [keyNode, valueNode] of entries) {
      const key = concatenable(this.evaluate(keyNode), this.vim9);
      const value = this.evaluate(valueNode);
      if (dict.has(key)) throw vimError("E721", key);
      dict.set(key, storable(value));
    }
    return dict;
  }

  resolveName(node: Name | CurlyName): Name {
    if (node.kind === "name") return node;
    const name = node.parts.map((part) => typeof part === "string" ? part : toText(this.evaluate(part))).join("");
    return nameNode(name);
  }

  /** Applies an index, a slice or a member to the value of its base. */
  subscript(node: Extract<Expression, { kind: "index" | "slice" | "member" }>, base: Value): Value {
    if (node.kind === "member") return this.bound(this.member(node, base), base);
    checkIndexable(base, this.vim9);
    if (node.kind === "index") return this.bound(indexValue(base, this.evaluate(node.index), this.vim9), base);
    const first = node.first && this.evaluate(node.first);
    return sliceValue(base, first, node.last && this.evaluate(node.last), this.vim9);
  }

  member({ key }: Member, base: Value): Value {
    if (base instanceof Dict) return entryOf(base, key);
    throw this.vim9 ? vimError("E488", `.${key}`) : vimError("E15", `.${key}`);
  }

  bound(value: Value, container: Value): Value {
    return value instanceof Funcref && container instanceof Dict ? bindOnRead(this.script, value, container) : value;
  }

  /** `container` is the value of the callee's base, where the callee is a member or an index and that is known. */
  target({ callee, text }: Call, container?: Value): CallTarget {
    if (callee.kind === "name" || callee.kind === "curlyName") {
      const name = this.resolveName(callee);
      const variable = this.calledVariable(name);
      return { callee: variable instanceof Funcref ? variable : name.name };
    }
    const isScriptItem = callee.kind === "member" && callee.base.kind === "name" && callee.base.name[0] === "<";
    if (isScriptItem) return { callee: `${callee.base.name}.${callee.key}` };
    const isEntry = callee.kind === "member" || callee.kind === "index";
    const base = !isEntry ? undefined : container !== undefined ? container : this.evaluate(callee.base);
    const value = isEntry ? this.subscript(callee, base!) : this.evaluate(callee);
    if (value instanceof Funcref) return { callee: value, self: base instanceof Dict ? base : undefined };
    throw callee.kind === "group" ? vimError("E1275") : vimError("E1085", text.replace(/\(.*/s, ""));
  }

  arguments(node: Call, target: CallTarget): Value[] {
    const args: Value[] = [];
    try {
      for (const argument of node.args) args.push(this.evaluate(argument));
    } catch (error) {
      throw this.argumentError(node, target.callee, error);
    }
    return args;
  }

  /** An error in an argument is followed by one about the call. */
  argumentError({ text }: Call, callee: Funcref | Bytes, error: unknown): unknown {
    if (!(error instanceof VimError) || this.vim9) return error;
    if (!(error instanceof VagueError)) this.script.errors.absorb(error);
    if (this.script.aborting) return UNWIND;
    const name = typeof callee === "string" ? text : callee.name;
    return vimError(error.message.startsWith("E740") ? "E740" : "E116", name);
  }

  invoke({ callee, self }: CallTarget, args: Value[], base?: Value, range?: LineRange): Value {
    if (callee instanceof Funcref) return callFuncref(this.script, callee, args, { self, base, range });
    const found = resolveFunction(this.script, callee);
    return found.invoke(base === undefined ? args : withBase(found, base, args), undefined, range);
  }

  call(node: Call, base: Value | undefined = node.base && this.evaluate(node.base), container?: Value): Value {
    const target = this.target(node, container);
    return this.invoke(target, this.arguments(node, target), base);
  }
}
