import type { Value } from "./value.ts";

/** Everything about one builtin function. Calls, arity and type checks, completion and help derive from it. */
export interface Builtin<Context> {
  readonly name: string;
  /**
   * Its parameters and result in Vim9's notation, as in `"(lnum: line, end?: line): string | list<string>"`.
   * `?` marks an optional parameter and `...` the rest; `line` and `buffer` each stand for `string | number`.
   */
  readonly signature: string;
  /** Which argument, from 1, the base of `base->name()` becomes; 0 if it is no method. The default is 1. */
  readonly methodBase?: number;
  /** Refused with E48 in the sandbox. */
  readonly unsafe?: boolean;
  /** It changes nothing, shows nothing, and does not depend on which function calls it. */
  readonly pure?: boolean;
  /** What a legacy expression goes on with after `run` throws an error. The default is the result type's zero. */
  readonly onError?: Value;
  readonly help: string;
  /** An omitted argument is undefined. Returning nothing gives 0. */
  readonly run: (context: Context, args: Value[]) => Value | void;
}
