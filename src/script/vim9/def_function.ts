/** `:def` functions and Vim9 lambdas, and what a call of one does. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Context } from "../context.ts";
import { UNWIND } from "../exceptions.ts";
import { Frame } from "../frames.ts";
import { NONE, type Value } from "../value.ts";
import type { Variant } from "./compile/compiler.ts";
import type { Names } from "./names.ts";
import type { Definition } from "./syntax/statement.ts";
import { type ContainerType, functionOf, type FunctionType, type Type, typeName, UNKNOWN_TYPE } from "./type.ts";
import { checkOrWiden, type TypedCallable } from "./type_check.ts";

/** Compiled code. It keeps the frame's line up to date. */
export type Body = (frame: Frame, args: Value[]) => Value;

export function functionTypeOf(
  { parameters, variadic }: Definition,
  types: readonly (Type | undefined)[],
  result: Type | undefined,
): FunctionType {
  const required = parameters.filter(({ fallback }) => !fallback).length - Number(variadic);
  return functionOf(types.map((type) => type ?? UNKNOWN_TYPE), result ?? UNKNOWN_TYPE, required, variadic);
}

/** The type that the argument at an index must have. */
export function parameterType({ parameters = [], variadic }: FunctionType, index: number): Type {
  const isRest = variadic && index >= parameters.length - 1;
  return isRest ? (parameters.at(-1) as ContainerType).member : parameters[index];
}

export function checkArgumentCount({ parameters, required, variadic }: FunctionType, count: number, name: Bytes): void {
  if (!parameters) return;
  if (count < required) throw vimError("E119", name);
  if (count > parameters.length && !variadic) throw vimError("E118", name);
}

export class DefFunction implements TypedCallable {
  readonly isDict = false;
  readonly isRange = false;
  readonly aborts = true;
  deleted = false;
  status: "fresh" | "compiling" | "compiled" | "failed" = "fresh";
  body: Body | undefined = undefined;
  /** A closure has only the variant that it was made in. */
  #rareVariants: Partial<Record<Variant, Body>> | undefined = undefined;
  #isClosure = false;
  /** Parts that are inferred are unknown until it is compiled. */
  signature: FunctionType;
  /** How often its script had been sourced when it was defined. */
  readonly generation: number | undefined;
  readonly #sandboxed: boolean;

  constructor(
    readonly names: Names,
    readonly name: Bytes,
    readonly definition: Definition,
    readonly context: Context,
    signature?: FunctionType,
  ) {
    const { parameters, result } = definition;
    this.signature = signature ?? functionTypeOf(definition, parameters.map(({ type }) => type), result);
    this.generation = names.file?.timesSourced;
    this.#sandboxed = names.engine.script.sandbox > 0;
  }

  get lines(): readonly (Bytes | undefined)[] {
    return this.definition.lines;
  }

  /** A nested function, with the variables of one run of the function around it. */
  closedOver(body: Body, name: Bytes = this.name): DefFunction {
    const closure = new DefFunction(this.names, name, this.definition, this.context, this.signature);
    closure.status = "compiled";
    closure.#isClosure = true;
    closure.body = this.body = body;
    return closure;
  }

  keepFindable(): void {
    this.names.engine.script.functions.keepFindable(this);
  }

  header(): Bytes {
    const { parameters, variadic, result } = this.signature;
    const list = this.definition.parameters.map(({ name, fallback }, index, { length }) =>
      `${variadic && index === length - 1 ? "..." : ""}${name}: ${typeName(parameters![index])}` +
      (fallback ? ` = ${fallback.text}` : "")
    );
    return `def ${this.name}(${list.join(", ")})${result.kind === "void" ? "" : `: ${typeName(result)}`}`;
  }

  type(): FunctionType {
    if (this.status === "fresh") this.compile();
    return this.signature;
  }

  /** An error is reported where it stands in the function. */
  compile(): void {
    this.status = "compiling";
    try {
      this.body = this.names.engine.compile(this, "plain");
      this.status = "compiled";
    } finally {
      if (this.status === "compiling") this.status = "failed";
    }
  }

  invoke(args: Value[]): Value {
    const { script } = this.names.engine;
    checkArgumentCount(this.signature, args.length, this.name);
    if (this.status === "fresh") this.compile();
    const { signature } = this;
    for (let index = 0; index < args.length; index++) {
      const type = parameterType(signature, index);
      if (type.kind === "any" || (args[index] === NONE && this.definition.parameters[index]?.fallback)) continue;
      args[index] = checkOrWiden(script, type, args[index], { argument: index + 1 });
    }
    return this.run(args);
  }

  #runRareVariant(frame: Frame, args: Value[]): Value {
    const { engine } = this.names;
    const { isObserved, host, observers } = engine.script;
    const isForgiven = host.errorSilence > 0 && frame.parent?.callable instanceof DefFunction;
    const variant = isObserved ? "observed" : isForgiven ? "forgiving" : "plain";
    const isUsual = this.#isClosure || variant === "plain";
    const body = isUsual ? this.body! : (this.#rareVariants ??= {})[variant] ??= engine.compile(this, variant);
    for (const observer of observers) observer.entered?.(frame, args);
    return body(frame, args);
  }

  /** For arguments that are known to fit. The first error ends it, unless another `:def` said `:silent!`. */
  run(args: Value[]): Value {
    const { body } = this;
    if (!body) throw vimError("E1091", this.name);
    const { script } = this.names.engine;
    const { errors, locals, origin } = script;
    const frame = new Frame("function", this.name, this.context, this);
    const { functionDepth } = script;
    script.enterFunction(frame);
    script.locals = undefined;
    const failedBefore = errors.unsettled && errors.failed;
    if (failedBefore) errors.failed = false;
    if (this.#sandboxed) script.sandbox++;
    let result: Value | undefined;
    try {
      result = script.isObserved || script.modifiedCalls > 0 ? this.#runRareVariant(frame, args) : body(frame, args);
    } catch (error) {
      errors.absorb(error);
      errors.reportUncaught();
    } finally {
      if (this.#sandboxed) script.sandbox--;
      script.leaveFunction(frame, result, functionDepth);
      script.locals = locals;
      script.origin = origin;
    }
    if (result === undefined || errors.unsettled) throw UNWIND;
    if (failedBefore) errors.failed = true;
    return result;
  }
}
