/** Legacy functions and lambdas, and what a call of one does. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import type { LineRange } from "../text/position.ts";
import { Activation, SlotTable } from "./activation.ts";
import type { Callable } from "./callable.ts";
import { compileFunction } from "./compile/mod.ts";
import { compilePure, isGivingUp, type PureCode } from "./compile/pure.ts";
import type { Context } from "./context.ts";
import { UNWIND } from "./exceptions.ts";
import type { Interpreter } from "./interpreter.ts";
import { Execution } from "./run/execution.ts";
import { Program } from "./run/program.ts";
import type { Expression, Lambda } from "./syntax/tree.ts";
import { type Dict, Funcref, NONE, type Value } from "./value.ts";

/** A function is compiled on this call. That takes about as long as so many calls do. */
const HOT_CALLS = 128;

export type FunctionFlag = "abort" | "range" | "dict" | "closure";

export interface DefaultValue {
  readonly expression: Expression;
  readonly text: Bytes;
}

export interface FunctionSource {
  readonly parameters: readonly Bytes[];
  /** For the last parameters. */
  readonly defaults: readonly DefaultValue[];
  readonly isVariadic: boolean;
  readonly flags: ReadonlySet<FunctionFlag>;
  readonly lines: readonly (Bytes | undefined)[];
  /** A lambda's body. */
  readonly expression?: Expression;
}

/** What all functions that one definition makes have in common: closures differ only in the call that they enclose. */
export class FunctionCode {
  readonly slots: SlotTable = new SlotTable();
  readonly parameters: readonly Bytes[];
  readonly expression: Expression | undefined;
  readonly program: Program;
  calls = 0;
  compiled: ((activation: Activation) => Value) | undefined = undefined;
  /** Tried once, for the script with this number. */
  pureScriptId: number | undefined = undefined;
  pure: PureCode | undefined = undefined;

  constructor(readonly source: FunctionSource) {
    this.parameters = source.parameters;
    this.expression = source.expression;
    this.program = new Program("function", source.lines);
    if (source.expression) { for (const name of source.parameters) this.slots.indexOf(name); }
  }
}

export class UserFunction implements Callable {
  readonly isDict: boolean;
  readonly isRange: boolean;
  readonly aborts: boolean;
  /** It was defined in the sandbox, and so runs there. */
  readonly #sandboxed: boolean;
  deleted = false;
  /** Activations to use again, linked by `parent`. */
  #spare: Activation | undefined = undefined;

  constructor(
    readonly script: Interpreter,
    readonly name: Bytes,
    readonly code: FunctionCode,
    readonly context: Context,
    /** The call whose variables a closure sees. */
    readonly outer: Activation | undefined,
    /** How often its script had been sourced when it was defined. */
    readonly generation: number = 0,
  ) {
    const { flags } = code.source;
    this.isDict = flags.has("dict");
    this.isRange = flags.has("range");
    this.aborts = flags.has("abort");
    this.#sandboxed = script.sandbox > 0;
    if (outer) outer.isEnclosed = true;
  }

  get lines(): readonly (Bytes | undefined)[] {
    return this.code.source.lines;
  }

  keepFindable(): void {
    this.script.functions.keepFindable(this);
  }

  header(): Bytes {
    const { parameters, defaults, isVariadic, flags } = this.code.source;
    const required = parameters.length - defaults.length;
    const list = parameters.map((name, index) =>
      index < required ? name : `${name} = ${defaults[index - required].text}`
    );
    const suffix = (["abort", "range", "dict", "closure"] as const).filter((flag) => flags.has(flag));
    return [`function ${this.name}(${[...list, ...isVariadic ? ["..."] : []].join(", ")})`, ...suffix].join(" ");
  }

  invoke(args: Value[], self?: Dict, range?: LineRange): Value {
    const computed = this.code.pure && this.#compute(args);
    if (computed !== undefined) return computed;
    const isUsual = this.code.compiled !== undefined && range === undefined && (!this.isDict || self !== undefined);
    const spare = isUsual ? this.#spareFor(args) : undefined;
    return spare ? this.#invokeAgain(spare, args, self) : this.#invokeInFull(args, self, range);
  }

  pureCodeFor(count: number): PureCode | undefined {
    const { code, context: { scriptId } } = this;
    if (code.pureScriptId === undefined) [code.pureScriptId, code.pure] = [scriptId, compilePure(this)];
    const fits = count === code.parameters.length || (count > code.parameters.length && code.source.isVariadic);
    return fits && code.pureScriptId === scriptId ? code.pure : undefined;
  }

  /** Undefined if the call must be made in the ordinary way. After an error all later ones are. */
  #compute(args: Value[]): Value | undefined {
    const { script, code } = this;
    const { origin } = script;
    const pure = this.pureCodeFor(args.length);
    const room = script.host.options.maxfuncdepth - Math.max(script.functionDepth, script.executionDepth) - 1;
    if (!pure || room < 0 || script.isObserved || script.errors.unsettled) return undefined;
    if (--script.fuel <= 0) script.refuel();
    script.origin = this.context;
    try {
      return pure(this, room, ...args);
    } catch (error) {
      if (!isGivingUp(error)) throw error;
      code.pure = undefined;
      return undefined;
    } finally {
      script.origin = origin;
    }
  }

  #invokeInFull(args: Value[], self: Dict | undefined, range: LineRange | undefined): Value {
    const { script, code } = this;
    const { errors, locals, origin, executionDepth, functionDepth } = script;
    if (args.length !== code.parameters.length) this.checkArity(args.length);
    if (this.isDict && !self) throw vimError("E725", this.name);
    const activation = new Activation(this, args, this.isDict ? self : undefined, range ?? script.host.cursorLine());
    script.enterFunction(activation);
    script.locals = activation;
    const failedBefore = errors.unsettled && errors.failed;
    if (failedBefore) errors.failed = false;
    if (this.#sandboxed) script.sandbox++;
    let result: Value | undefined;
    try {
      result = this.#run(activation);
    } finally {
      if (this.#sandboxed) script.sandbox--;
      script.executionDepth = executionDepth;
      script.leaveFunction(activation, result, functionDepth);
      activation.restoreRedo?.();
      script.locals = locals;
      script.origin = origin;
    }
    if (errors.unsettled) {
      if (errors.aborting) throw UNWIND;
      if (this.aborts) return -1;
    }
    if (failedBefore) errors.failed = true;
    return result;
  }

  /**
   * {@link invoke} for the usual call of a compiled function from another, in one piece, so that the engine has little
   * to optimise. It uses an activation again: storing a new object in the interpreter costs more than all the rest.
   */
  #invokeAgain(activation: Activation, args: Value[], self: Dict | undefined): Value {
    const { script, code } = this;
    const { errors, frame, locals, origin, executionDepth, functionDepth } = script;
    this.#spare = activation.parent as Activation | undefined;
    for (let index = 0; index < args.length; index++) activation.args[index] = args[index];
    activation.range = script.host.cursorLine();
    activation.parent = frame;
    if (this.isDict) activation.setLocal("self", activation.self = self);
    script.frame = script.locals = activation;
    script.origin = this.context;
    script.functionDepth = functionDepth + 1;
    script.executionDepth = executionDepth + 1;
    let result: Value | undefined;
    try {
      result = code.expression ? this.#evaluate(this.#takeArguments(activation)) : code.compiled!(activation);
    } finally {
      script.executionDepth = executionDepth;
      if (activation.deferred || script.isObserved) script.leaveFunction(activation, result, functionDepth);
      script.frame = frame;
      script.functionDepth = functionDepth;
      activation.restoreRedo?.();
      script.locals = locals;
      script.origin = origin;
    }
    if (!script.isObserved && activation.vacate()) {
      activation.parent = this.#spare;
      this.#spare = activation;
    }
    if (!errors.unsettled) return result;
    if (errors.aborting) throw UNWIND;
    return this.aborts ? -1 : result;
  }

  /** An activation for a call that needs none of the rarer steps. */
  #spareFor(args: readonly Value[]): Activation | undefined {
    const { script, code } = this;
    if (this.#sandboxed || code.source.defaults.length > 0 || args.length !== code.parameters.length) return undefined;
    if (script.isObserved || script.errors.unsettled || --script.fuel <= 0) return undefined;
    const { functionDepth, executionDepth } = script;
    const limit = script.host.options.maxfuncdepth;
    if (functionDepth === 0 || functionDepth >= limit || executionDepth >= limit) return undefined;
    return this.#spare ?? new Activation(this, args.slice(), undefined, 0);
  }

  checkArity(count: number): void {
    const { parameters, defaults, isVariadic } = this.code.source;
    if (count < parameters.length - defaults.length) throw vimError("E119", this.name);
    if (count > parameters.length && !isVariadic) throw vimError("E118", this.name);
  }

  #run(activation: Activation): Value {
    const { script, code } = this;
    if (activation.self) activation.setLocal("self", activation.self);
    if (code.source.defaults.length > 0) this.#fillDefaults(activation);
    if (code.expression) this.#takeArguments(activation);
    if (script.isObserved) { for (const observer of script.observers) observer.entered?.(activation, activation.args); }
    else if (code.compiled && !script.isNestedTooDeep) {
      script.executionDepth++;
      return code.expression ? this.#evaluate(activation) : code.compiled(activation);
    } else this.#countCall();
    return code.expression ? this.#evaluate(activation) : new Execution(script, code.program).run();
  }

  /** A function that only computes gets its general form too if calls keep coming this way. */
  #countCall(): void {
    const { script, code } = this;
    const isDue = ++code.calls === HOT_CALLS ? !this.pureCodeFor(code.parameters.length) : code.calls === 2 * HOT_CALLS;
    if (isDue) code.compiled ??= compileFunction(script, code);
  }

  /** A lambda's parameters are its local variables. */
  #takeArguments(activation: Activation): Activation {
    activation.line = 1;
    for (let index = 0; index < this.code.parameters.length; index++) activation.slots[index] = activation.args[index];
    return activation;
  }

  /** A lambda's error is given in its own frame. */
  #evaluate(activation: Activation): Value {
    const { script, code } = this;
    try {
      return code.compiled && !script.isObserved
        ? code.compiled(activation)
        : script.evaluator.evaluate(code.expression!);
    } catch (error) {
      script.errors.absorb(error);
      return -1;
    }
  }

  #fillDefaults({ args }: Activation): void {
    const { parameters, defaults } = this.code.source;
    defaults.forEach(({ expression }, offset) => {
      const index = parameters.length - defaults.length + offset;
      if (args[index] === undefined || args[index] === NONE) args[index] = this.script.evaluator.evaluate(expression);
    });
  }
}

const NO_FLAGS: ReadonlySet<FunctionFlag> = new Set();

export function createLambda(script: Interpreter, node: Lambda): Funcref {
  let code = script.lambdaCodes.get(node);
  if (!code) {
    const parameters = node.parameters.map(({ name }) => name);
    const expression = node.body as Expression;
    const lines = [`return ${node.source[0]}`];
    code = new FunctionCode({ parameters, defaults: [], isVariadic: true, flags: NO_FLAGS, lines, expression });
    script.lambdaCodes.set(node, code);
  }
  const context = { ...script.context, vim9: false };
  return Funcref.to(
    script.functions.anonymous("lambda", (name) => new UserFunction(script, name, code, context, script.locals)),
  );
}
