/** Functions by name: the user's, the builtin ones, and those that autoload scripts define on demand. */
import { VimError, vimError } from "../errors/error.ts";
import { isDigit, isLower } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import type { Callable } from "./callable.ts";
import { UNWIND } from "./exceptions.ts";
import type { BoundBuiltin } from "./host.ts";
import type { Interpreter } from "./interpreter.ts";
import { checkVim9Arguments, onErrorValue, signatureOf } from "./signature.ts";
import type { Value } from "./value.ts";

/** So many of the newest lambdas and dictionary functions can be found by name, besides those whose names were seen. */
const RECENT = 4096;
const LAMBDA = "<lambda>";

export class BuiltinFunction {
  readonly name: Bytes;
  readonly record: BoundBuiltin["record"];
  readonly #context: unknown;
  readonly #minimum: number;
  readonly #maximum: number;

  constructor(readonly script: Interpreter, { record, context }: BoundBuiltin) {
    this.name = record.name;
    this.record = record;
    this.#context = context;
    ({ minimum: this.#minimum, maximum: this.#maximum } = signatureOf(record));
  }

  /** In legacy script a builtin's error is reported and the expression goes on, unless it became an exception. */
  invoke(args: Value[]): Value {
    const { script, record } = this;
    if (args.length < this.#minimum) throw vimError("E119", this.name);
    if (args.length > this.#maximum) throw vimError("E118", this.name);
    let result: Value | void;
    try {
      if (record.unsafe) script.prepareForEffects();
      if (script.origin.vim9) checkVim9Arguments(record, args);
      result = record.run(this.#context, args);
    } catch (error) {
      if (!(error instanceof VimError) || script.origin.vim9) throw error;
      script.errors.absorb(error);
      result = onErrorValue(record);
    }
    if (script.errors.unsettled && script.errors.aborting) throw UNWIND;
    return result === undefined ? 0 : result;
  }

  /** Whether {@link compute} can stand for a call with this many arguments, a method's base among them. */
  isPureFor(count: number): boolean {
    const { pure = false, methodBase = 1 } = this.record;
    return pure && methodBase === 1 && count >= this.#minimum && count <= this.#maximum;
  }

  /** Throws its errors. */
  compute(args: Value[]): Value | void {
    return this.record.run(this.#context, args);
  }
}

export type Callee = Callable | BuiltinFunction;

export function isBuiltinName(name: Bytes): boolean {
  return isLower(name[0]) && name[1] !== ":" && !name.includes("#");
}

/** How much of a name is `s:` or `<SID>`. */
export function scriptPrefixLength(name: Bytes): number {
  return name.startsWith("s:") ? 2 : name[0] === "<" && name.slice(0, 5).toUpperCase() === "<SID>" ? 5 : 0;
}

export class FunctionTable {
  /** Changes whenever a name may come to mean another function. */
  version = 0;
  readonly #named = new Map<Bytes, Callable>();
  readonly #builtins = new Map<Bytes, BuiltinFunction>();
  readonly #recent: (Callable | undefined)[][] = [[], []];
  readonly #autoloaded = new Set<Bytes>();
  #lambdaCount = 0;
  #numberedCount = 0;

  constructor(readonly script: Interpreter) {}

  /** The name under which a function is kept: `s:F` becomes `<SNR>12_F`, and `g:` is dropped. */
  fullName(name: Bytes): Bytes {
    const prefix = scriptPrefixLength(name);
    if (prefix === 0) return name.replace(/^(?:<snr>|\x80\xfdR)/i, "<SNR>").replace(/^g:/, "");
    const { scriptId } = this.script.origin;
    if (scriptId <= 0) throw vimError("E81");
    return `<SNR>${scriptId}_${name.slice(prefix)}`;
  }

  /** A user function by its name as script spells it. In Vim9 script a bare name may be script-local. */
  find(name: Bytes): Callable | undefined {
    const { scriptId, vim9 } = this.script.origin;
    if (scriptId <= 0 && scriptPrefixLength(name) > 0) return undefined;
    const local = vim9 ? this.#named.get(`<SNR>${scriptId}_${name}`) : undefined;
    return local ?? this.#named.get(name) ?? this.get(this.fullName(name));
  }

  /** By its full name. */
  get(name: Bytes): Callable | undefined {
    const named = this.#named.get(name);
    if (named || !(isDigit(name[0]) || name.startsWith(LAMBDA))) return named;
    const recent = this.#recentFor(name)[Number(name.replace(LAMBDA, "")) % RECENT];
    return recent?.name === name && !recent.deleted ? recent : undefined;
  }

  builtin(name: Bytes): BuiltinFunction | undefined {
    let builtin = this.#builtins.get(name);
    if (builtin) return builtin;
    const found = this.script.host.findBuiltin(name);
    if (found) this.#builtins.set(name, builtin = new BuiltinFunction(this.script, found));
    return builtin;
  }

  exists(name: Bytes): boolean {
    return (isBuiltinName(name) && this.builtin(name) !== undefined) || this.find(name) !== undefined;
  }

  /** What a call of this name means, after giving FuncUndefined and autoload scripts their chance. */
  resolve(name: Bytes): Callee | undefined {
    const known = (isBuiltinName(name) ? this.builtin(name) : undefined) ?? this.find(name);
    const { script } = this;
    if (known) return known;
    const exported = script.file?.vim9 || name.includes(".") ? script.vim9InUse?.findFunction(name)?.target : undefined;
    if (exported || isBuiltinName(name)) return exported;
    if (script.origin.scriptId <= 0 && scriptPrefixLength(name) > 0) throw vimError("E120", name);
    const fullName = this.fullName(name);
    script.host.announceUndefined(fullName);
    if (!script.aborting && !this.find(name)) this.autoload(fullName, true);
    if (script.aborting) throw UNWIND;
    return this.find(name) ?? script.vim9InUse?.findFunction(name)?.target;
  }

  /** Sources the script that `a#b#name` belongs to, if that was not tried before or `again` is set. */
  autoload(name: Bytes, again = false): boolean {
    const end = name.lastIndexOf("#");
    if (end <= 0) return false;
    const path = `autoload/${name.slice(0, end).replaceAll("#", "/")}.vim`;
    if (this.#autoloaded.has(path) && !again) return false;
    this.#autoloaded.add(path);
    return this.script.host.sourceRuntime(path);
  }

  /** Replaces any function of the same name. Also keeps a lambda findable for good, when only its name is stored. */
  define(callable: Callable): void {
    this.#named.set(callable.name, callable);
    this.version++;
  }

  /** For a lambda or a dictionary's function. */
  keepFindable(callable: Callable): void {
    if (!callable.deleted && /^(?:\d|<lambda>)/.test(callable.name)) this.#named.set(callable.name, callable);
  }

  remove(callable: Callable): void {
    this.#named.delete(callable.name);
    callable.deleted = true;
    this.version++;
  }

  /** Those with real names, in order of definition. */
  all(): Callable[] {
    return [...this.#named.values()].filter(({ name }) => !isDigit(name[0]) && !name.startsWith(LAMBDA));
  }

  /** Makes a lambda, or a function for a dictionary's entry, under the next free name. */
  anonymous<T extends Callable>(kind: "lambda" | "numbered", create: (name: Bytes) => T): T {
    const number = kind === "lambda" ? ++this.#lambdaCount : ++this.#numberedCount;
    const callable = create(kind === "lambda" ? LAMBDA + number : String(number));
    return this.#recent[kind === "lambda" ? 0 : 1][number % RECENT] = callable;
  }

  #recentFor(name: Bytes): (Callable | undefined)[] {
    return this.#recent[name[0] === "<" ? 0 : 1];
  }
}
