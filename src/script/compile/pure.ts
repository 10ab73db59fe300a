/**
 * Functions that only compute, such as most lambdas and small helpers, compiled to run without an activation: their
 * variables are JavaScript's, and they call each other directly. Nothing can tell that such code has run, so on any
 * error it is simply given up, and the outermost call is made again in the ordinary way.
 */
import { VimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Callable } from "../callable.ts";
import type { Context } from "../context.ts";
import { isBuiltinName } from "../functions.ts";
import type { Interpreter } from "../interpreter.ts";
import type { Assignment, Statement } from "../run/statement.ts";
import { type Step, stepsOf } from "../run/step.ts";
import type { Call, Expression, Name } from "../syntax/tree.ts";
import type { UserFunction } from "../user_function.ts";
import { Funcref, type Value } from "../value.ts";
import { ExpressionCompiler, isLocal } from "./expressions.ts";
import { binaryCode } from "./operators.ts";

/** `room` is how many more calls may be nested. */
export type PureCode = (owner: UserFunction, room: number, ...args: Value[]) => Value;

/** Thrown while compiling what has effects, and while running what needs more than was compiled. */
const GIVE_UP = Symbol("give up");

function giveUp(): never {
  throw GIVE_UP;
}

/** Whether making the call again in the ordinary way will deal with it. An interrupt or an exit is not to be lost. */
export function isGivingUp(error: unknown): boolean {
  return error === GIVE_UP || error instanceof VimError || error instanceof RangeError;
}

/** Remembers which function a name means, until functions are defined or deleted. */
class PureCallSite {
  version = -1;
  callee: Callable | undefined = undefined;
  run: PureCode = giveUp;

  constructor(readonly script: Interpreter, readonly context: Context, readonly name: Bytes, readonly count: number) {}

  refresh(): void {
    const { script } = this;
    this.callee = script.withContext(this.context, () => script.functions.find(this.name));
    this.run = this.callee?.pureCodeFor?.(this.count) ?? giveUp;
    this.version = script.functions.version;
  }
}

function enclosedValue({ outer }: UserFunction, key: Bytes): Value | undefined {
  return outer?.holderOf(key)?.local(key);
}

function enclosedArgument({ outer }: UserFunction, key: Bytes): Value | undefined {
  return outer?.argument(key);
}

/** In the generated code `owner` is the function that was called. */
class PureCompiler extends ExpressionCompiler {
  /** By their names with a scope, as in `a:count` and `l:sum`. */
  readonly #variables = new Map<Bytes, string>();
  readonly #parameters: readonly string[];
  readonly #isLambda: boolean;

  constructor(readonly owner: UserFunction) {
    super(owner.script, "unknown");
    const { parameters, expression } = owner.code;
    this.#isLambda = expression !== undefined;
    this.#parameters = parameters.map((_, index) => `p${index}`);
    parameters.forEach((name, index) => this.#variables.set(`${expression ? "l" : "a"}:${name}`, `p${index}`));
  }

  compile(): PureCode {
    const { expression, program } = this.owner.code;
    const body = expression ? `return ${this.value(expression)}` : this.#body(stepsOf(this.script, program));
    return this.code.build(["owner", "room", ...this.#parameters].join(), body);
  }

  #body(steps: Iterable<Step>): string {
    /** For each open `:if`, whether its `:else` has come, and how many braces it has opened. */
    const blocks: { hasElse: boolean; braces: number }[] = [];
    const statement = (node: Statement): string => {
      if (node.kind === "empty") return "";
      if (node.kind === "let") return this.#assignment(node);
      if (node.kind === "return") return `return ${node.expression ? this.value(node.expression) : 0};`;
      if (node.kind === "if") return blocks.push({ hasElse: false, braces: 1 }), `if(${this.test(node.expression)}){`;
      if (node.kind === "endif") return "}".repeat((blocks.pop() ?? giveUp()).braces);
      const block = blocks.at(-1);
      if (!block || block.hasElse) return giveUp();
      if (node.kind === "elseif") return block.braces++, `}else{if(${this.test(node.expression)}){`;
      block.hasElse = true;
      return node.kind === "else" ? "}else{" : giveUp();
    };
    const source = Array.from(steps, (step) => step.command.hasModifiers ? giveUp() : statement(step.statement));
    return blocks.length === 0 ? `${source.join("")}return 0` : giveUp();
  }

  #assignment({ assignee, operator, expression, isConst }: Assignment): string {
    const { code } = this;
    const name = assignee.kind === "single" ? assignee.target.node : giveUp();
    if (isConst || name.kind !== "name" || !isLocal(name) || !/^(?!self$)[a-z_]\w*$/i.test(name.key)) return giveUp();
    const [value, old] = [code.temporary(), code.temporary()];
    const evaluation = `${value}=${this.value(expression)};`;
    const variable = this.#variables.getOrInsertComputed(`l:${name.key}`, () => code.temporary());
    const unless = (condition: string) => `if(${condition})${code.call(giveUp)};`;
    if (!operator) return `${evaluation}${unless(code.isInstance(value, Funcref))}${variable}=${value};`;
    const type = operator === "." ? "string" : "number";
    return `${evaluation}${old}=${variable};${unless(`typeof ${old}!=="${type}"||typeof ${value}!=="${type}"`)}` +
      `${variable}=${binaryCode(code, operator === "." ? ".." : operator, old, value)};`;
  }

  /** Code that gives undefined if there is no such variable. A local one that no earlier line sets does not exist. */
  #lookUp(name: Name): string {
    const { code } = this;
    const { scope, key } = name;
    if (key === "") return giveUp();
    const own = this.#variables.get(isLocal(name) ? `l:${key}` : name.name);
    if (own) return own;
    if (isLocal(name)) return this.#isLambda ? code.call(enclosedValue, "owner", code.constant(key)) : "undefined";
    if (scope === "a") {
      const isNamed = this.#isLambda && /^(?!firstline$|lastline$)\D/.test(key);
      return isNamed ? code.call(enclosedArgument, "owner", code.constant(key)) : giveUp();
    }
    const dictionary = scope === "s"
      ? code.constant(this.script.files[this.owner.context.scriptId - 1]?.variables)
      : this.dictionaryOf(name);
    return `${dictionary ?? giveUp()}?.entries.get(${code.constant(key)})`;
  }

  override value(node: Expression): string {
    const { code } = this;
    switch (node.kind) {
      case "name": {
        const value = code.temporary();
        return `((${value}=${this.#lookUp(node)})!==undefined?${value}:${code.call(giveUp)})`;
      }
      case "call":
        return this.#call(node);
      case "dotted":
        return this.value(node.body);
      default:
        return super.value(node);
    }
  }

  protected override walked(): string {
    return giveUp();
  }

  #call({ callee, base, args: argumentNodes }: Call): string {
    const { code, script, scriptName } = this;
    if (callee.kind !== "name" || callee.name[0] === "<") return giveUp();
    const args = [...base ? [base] : [], ...argumentNodes].map((argument) => this.value(argument));
    const isShadowed = `${code.isInstance(this.#lookUp(callee), Funcref)}&&${code.call(giveUp)}`;
    if (isBuiltinName(callee.name)) {
      const builtin = script.functions.builtin(callee.name);
      if (!builtin?.isPureFor(args.length)) return giveUp();
      return `(${isShadowed},${code.constant(builtin)}.compute([${args.join()}]))`;
    }
    const site = code.constant(new PureCallSite(script, this.owner.context, callee.name, args.length));
    const checks = [
      isShadowed,
      `room<=0&&${code.call(giveUp)}`,
      `--${scriptName}.fuel<=0&&${scriptName}.refuel()`,
      `${site}.version!==${code.constant(script.functions)}.version&&${site}.refresh()`,
    ];
    return `(${checks.join()},${site}.run(${[`${site}.callee`, "room-1", ...args].join()}))`;
  }
}

/** It holds for the functions of `owner`'s script that share its code. Undefined if that may have effects. */
export function compilePure(owner: UserFunction): PureCode | undefined {
  const { flags, defaults } = owner.code.source;
  if (flags.has("dict") || flags.has("closure") || defaults.length > 0) return undefined;
  try {
    return owner.script.withContext(owner.context, () => new PureCompiler(owner).compile());
  } catch (error) {
    if (isGivingUp(error)) return undefined;
    throw error;
  }
}
