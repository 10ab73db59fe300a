/** The state of the language in one editor, and the way in for everything that runs or evaluates script. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import { cached } from "../text/remember.ts";
import type { Activation } from "./activation.ts";
import { callFuncref } from "./calls.ts";
import { hotExpression } from "./compile/mod.ts";
import { type Context, NO_CONTEXT, ORIGINS, ScriptFile } from "./context.ts";
import { Evaluator } from "./evaluate.ts";
import { ErrorState } from "./exceptions.ts";
import type { Observer, Vim9Engine } from "./extension.ts";
import { describeFrames, Frame } from "./frames.ts";
import { FunctionTable, scriptPrefixLength } from "./functions.ts";
import type { ReadLine, ScriptHost } from "./host.ts";
import { Execution } from "./run/execution.ts";
import { LineReader, Program } from "./run/program.ts";
import { parseExpressionText } from "./syntax/expression.ts";
import { type Lambda, nameNode } from "./syntax/tree.ts";
import type { FunctionCode } from "./user_function.ts";
import { Dict, Funcref, type Value } from "./value.ts";
import { findVariable, removeVariable, writeVariable } from "./variables.ts";
import { createVimVariables } from "./vim_variables.ts";

export type { Context, Context as ScriptContext } from "./context.ts";

/** How many expression texts and command lines stay parsed. */
const CACHE_SIZE = 500;
/** CTRL-C is looked for once in this many calls and turns of loops. */
const INTERRUPT_INTERVAL = 1000;

/** The body of a user command or an autocommand that was given as a block. Each of its lines stands alone. */
const BLOCK_START = /^[ \t]*\{[ \t]*(?:#.*)?\n/;

export class Interpreter {
  readonly globals: Dict = Dict.forScope("g");
  readonly vimVariables: Dict = createVimVariables();
  /** For `v:` variables that stand for editor state: called after script assigned one. */
  readonly vimVariableWatchers: Map<Bytes, (value: Value) => void> = new Map();
  readonly functions: FunctionTable = new FunctionTable(this);
  readonly errors: ErrorState = new ErrorState(this);
  readonly evaluator: Evaluator = new Evaluator(this);
  /** Script `id` is at `id - 1`. */
  readonly files: ScriptFile[] = [];
  readonly lambdaCodes: WeakMap<Lambda, FunctionCode> = new WeakMap();
  readonly slots: unknown[] = [];

  readonly rootFrame: Frame = new Frame("other", "", NO_CONTEXT);
  frame: Frame = this.rootFrame;
  /** Where the running code came from. For its line, see {@link context}. */
  origin: Context = NO_CONTEXT;
  /** The legacy function whose `l:` and `a:` are in scope. */
  locals: Activation | undefined = undefined;
  /** The variables of a `:def` function, while a command that was typed to the debugger runs. */
  inspected: ReadonlyMap<Bytes, Value> | undefined = undefined;
  /** The innermost run of legacy lines. */
  execution: Execution | undefined = undefined;
  sandbox = 0;
  functionDepth = 0;
  /** How many runs of lines are nested. */
  executionDepth = 0;
  observers: readonly Observer[] = [];
  isObserved = false;
  /** How many statements with modifiers are running in compiled Vim9 code. */
  modifiedCalls = 0;
  /** Counts down to the next look for CTRL-C. */
  fuel: number = INTERRUPT_INTERVAL;

  readonly #expressions = new Map<Bytes, () => Value>();
  readonly #programs = new Map<Bytes, Program>();
  /** The proxy keeps the engine from building it into a hot loop, which it would compile anew for each rare path. */
  readonly #checkInterrupt = new Proxy(() => this.host.checkInterrupt(), {});
  #restoreSearch: (() => void) | undefined = undefined;
  #vim9: Vim9Engine | undefined = undefined;

  constructor(readonly host: ScriptHost, readonly createVim9: () => Vim9Engine) {}

  get vim9(): Vim9Engine {
    return this.#vim9 ??= this.createVim9();
  }

  /** Undefined until Vim9 script is first used. */
  get vim9InUse(): Vim9Engine | undefined {
    return this.#vim9;
  }

  get isVim9(): boolean {
    return this.origin.vim9;
  }

  /** An exception is in flight or went uncaught: whatever ran script should stop what it is doing. */
  get aborting(): boolean {
    return this.errors.aborting && (this.executionDepth > 0 || this.functionDepth > 0);
  }

  /** The script that the running code came from. */
  get file(): ScriptFile | undefined {
    return this.files[this.origin.scriptId - 1];
  }

  /** Where the running command stands in its script. */
  get context(): Context {
    const { origin, frame } = this;
    return origin.scriptId <= 0 || frame.line === 0 ? origin : { ...origin, line: origin.line + frame.line };
  }

  /** What an error message says about where it happened. Both are empty outside any script. */
  get stack(): { describe(): Bytes; readonly line: number } {
    return { describe: () => describeFrames(this.frame), line: this.frame.line };
  }

  /** Runs a line of Ex commands, taking more from `readLine` while a block is open. False if there was an error. */
  execute(text: Bytes, readLine?: ReadLine): boolean {
    const { shownCount } = this.errors;
    if (this.origin.vim9 && BLOCK_START.test(text)) {
      this.#runVim9(undefined, new Program("lines", text.split("\n")), true);
    } else if (this.origin.vim9) this.#runVim9(text, new Program("command", [text], readLine), false);
    else new Execution(this, this.#programFor(text), readLine).run();
    return this.errors.shownCount === shownCount && !this.aborting;
  }

  /** Runs lines as a script would: after an error in one, the next still runs. */
  executeLines(lines: readonly Bytes[] | ReadLine): void {
    const program = typeof lines === "function" ? new Program("lines", [], lines) : new Program("lines", lines);
    if (this.origin.vim9) this.#runVim9(undefined, program, true);
    else new Execution(this, program).run();
  }

  #programFor(text: Bytes): Program {
    const create = () => new Program("command", [text]);
    return this.origin.version === 1 && text.length < 200 ? cached(this.#programs, CACHE_SIZE, text, create) : create();
  }

  #runVim9(first: Bytes | undefined, program: Program, toEnd: boolean): void {
    this.nested(() => this.vim9.run(first, new LineReader(program, first === undefined ? 0 : 1), toEnd));
  }

  get isNestedTooDeep(): boolean {
    return this.executionDepth >= 200 && this.executionDepth >= this.host.options.maxfuncdepth;
  }

  /** Counts a run of lines against the limit on nesting, and shows an exception that nothing is left to catch. */
  nested(action: () => void): void {
    const { errors } = this;
    if (this.isNestedTooDeep) {
      errors.absorb(vimError("E169"));
      return errors.claim("");
    }
    if (this.executionDepth++ === 0 && this.functionDepth === 0) errors.reset();
    const failedBefore = errors.failed;
    errors.failed = false;
    try {
      action();
      errors.reportUncaught();
    } finally {
      this.executionDepth--;
      if (failedBefore) errors.failed = true;
    }
  }

  /** Throws a `VimError`, which is empty if the error was already reported or became an exception. */
  evaluate(text: Bytes): Value {
    this.#startAfresh();
    return this.compileExpression(text)();
  }

  /** For an expression that is evaluated many times, in the dialect that is current now. */
  compileExpression(text: Bytes): () => Value {
    const { origin } = this;
    if (origin.vim9) return this.vim9.compileExpression(text);
    const create = () => hotExpression(this, parseExpressionText(text, origin));
    return origin.version === 1 ? cached(this.#expressions, CACHE_SIZE, text, create) : create();
  }

  /** Throws as {@link evaluate} does. A name may also be that of a variable that holds a Funcref. */
  call(callee: Funcref | Bytes, args: Value[], self?: Dict): Value {
    this.#startAfresh();
    return callFuncref(this, typeof callee === "string" ? this.#funcrefNamed(callee) : callee, args, self && { self });
  }

  #funcrefNamed(name: Bytes): Funcref {
    const variable = this.getVariable(name);
    return variable instanceof Funcref ? variable : new Funcref(name);
  }

  #startAfresh(): void {
    if (this.errors.unsettled && this.executionDepth === 0 && this.functionDepth === 0) this.errors.reset();
  }

  /** A Funcref or a function's name, made fit to be called later from anywhere. 0 and "" mean no callback. */
  toCallback(value: Value): Funcref | undefined {
    if (value instanceof Funcref) return value.name === "" ? undefined : value;
    if (value === 0 || value === "") return undefined;
    if (typeof value !== "string" || /^\d/.test(value)) throw vimError("E921");
    const imported = this.origin.vim9 && value.includes(".") ? this.vim9.findFunction(value) : undefined;
    const local = scriptPrefixLength(value) > 0 ? this.functions.fullName(value) : this.functions.find(value)?.name;
    return imported ?? new Funcref(local ?? value);
  }

  getVariable(name: Bytes): Value | undefined {
    const node = nameNode(name);
    return this.origin.vim9 && !node.scope ? this.vim9.findVariable(name) : findVariable(this, node);
  }

  /** No value removes it. */
  setVariable(name: Bytes, value: Value | undefined): void {
    if (value === undefined) removeVariable(this, nameNode(name));
    else writeVariable(this, nameNode(name), value);
  }

  /** By its name without `v:`. */
  vimVariable(name: Bytes): Value {
    const value = this.vimVariables.entries.get(name);
    return value === undefined ? 0 : value;
  }

  /** Also sets read-only ones. No value removes it, as `v:key` and `v:val` are between uses. */
  setVimVariable(name: Bytes, value: Value | undefined): void {
    if (value === undefined) this.vimVariables.entries.delete(name);
    else this.vimVariables.entries.set(name, value);
  }

  /** Runs code that was kept for later as part of the script that it came from. */
  withContext<Result>(context: Context | undefined, action: () => Result): Result {
    const { origin } = this;
    this.origin = context ?? origin;
    try {
      return action();
    } finally {
      this.origin = origin;
    }
  }

  /** Adds to the stack that errors and `<stack>` show, and hides the calling function's variables. */
  withFrame<Result>(label: Bytes | Frame, action: () => Result): Result {
    const frame = typeof label === "string" ? new Frame("other", label, this.origin) : label;
    const { locals, origin } = this;
    frame.parent = this.frame;
    this.frame = frame;
    this.origin = frame.context;
    this.locals = undefined;
    try {
      return action();
    } finally {
      this.frame = frame.parent;
      this.origin = origin;
      this.locals = locals;
    }
  }

  /** Makes a function's frame current. The caller sets `locals`, and afterwards puts back that and `origin`. */
  enterFunction(frame: Frame): void {
    if (this.functionDepth >= this.host.options.maxfuncdepth) throw vimError("E132");
    if (--this.fuel <= 0) this.refuel();
    if (this.functionDepth++ === 0) this.#restoreSearch = this.host.saveSearch();
    frame.parent = this.frame;
    this.frame = frame;
    this.origin = frame.context;
  }

  /**
   * `depth` is what it was before the call: where the engine's stack overflowed, an inner call may not have got here.
   */
  leaveFunction(frame: Frame, result: Value | undefined, depth: number): void {
    try {
      if (frame.deferred) this.#runDeferred(frame.deferred);
      if (this.isObserved) { for (const observer of this.observers) observer.leaving?.(frame, result); }
    } finally {
      this.frame = frame.parent!;
      if ((this.functionDepth = depth) === 0) this.#restoreSearch?.();
    }
  }

  #runDeferred(deferred: (() => void)[]): void {
    const { errors } = this;
    while (deferred.length > 0) {
      errors.whileHeld(() => {
        try {
          deferred.pop()!();
        } catch (error) {
          errors.absorb(error);
        }
      });
    }
  }

  /** Runs an action when the current function ends. `what` names the caller in the error outside a function. */
  defer(action: () => void, what = "defer"): void {
    if (this.frame.kind !== "function") throw vimError("E193", what);
    (this.frame.deferred ??= []).push(action);
  }

  refuel(): void {
    this.fuel = INTERRUPT_INTERVAL;
    this.#checkInterrupt();
  }

  /** Before a builtin that reaches beyond script's own values. */
  prepareForEffects(): void {
    if (this.sandbox > 0) throw vimError("E48");
    this.protectRedo();
  }

  /** What a function does to the editor is not what `.` repeats afterwards. */
  protectRedo(): void {
    if (this.locals) this.locals.restoreRedo ??= this.host.saveRedo();
  }

  inSandbox<Result>(action: () => Result): Result {
    this.sandbox++;
    try {
      return action();
    } finally {
      this.sandbox--;
    }
  }

  /** Every error passes through here first. True if it became an exception and must not be shown. */
  interceptError(text: Bytes): boolean {
    return this.errors.intercept(text);
  }

  setObserver(observer: Observer, isWanted: boolean): void {
    this.observers = [...this.observers.filter((other) => other !== observer), ...isWanted ? [observer] : []];
    this.isObserved = this.observers.length > 0;
  }

  /** The record of a script by its full path, made on first use. */
  fileAt(path: Bytes): ScriptFile {
    const known = this.files.findLast((file) => file.path === path);
    if (known) return known;
    this.files.push(new ScriptFile(this.files.length + 1, path));
    return this.files.at(-1)!;
  }

  /** Like {@link fileAt}, for a path that may lead through symbolic links to `realPath`. Both get a record. */
  linkedFileAt(path: Bytes, realPath: Bytes = path): ScriptFile {
    const link = this.fileAt(path);
    return realPath === path ? link : link.target = this.fileAt(realPath);
  }

  /** What follows "Last set from", or undefined for what was typed. */
  describeOrigin(context: Context | undefined): Bytes | undefined {
    if (!context) return undefined;
    const file = this.files[context.scriptId - 1];
    const name = file
      ? this.host.displayPath(file.path)
      : Object.entries(ORIGINS).find(([, id]) => id === context.scriptId)?.[0];
    return name !== undefined && context.line > 0 ? `${name} line ${context.line}` : name;
  }
}
