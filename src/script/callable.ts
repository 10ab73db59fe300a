import type { Bytes } from "../text/bytes.ts";
import type { LineRange } from "../text/position.ts";
import type { PureCode } from "./compile/pure.ts";
import type { Context } from "./context.ts";
import type { Dict, Value } from "./value.ts";

/** A function written in script: by `:function`, by `:def` or as a lambda. */
export interface Callable {
  /** `Name`, `<SNR>12_Name`, `auto#load`, `<lambda>3`, or digits for one that was defined as a dictionary's entry. */
  readonly name: Bytes;
  /** Where it was defined; `line` is that of its header. */
  readonly context: Context;
  readonly isDict: boolean;
  /** Under `:call` with a range it is called once, not for each line. */
  readonly isRange: boolean;
  /** It has `abort` or is a `:def` function. */
  readonly aborts: boolean;
  /** The body. Continuation lines are joined to their first line and leave holes, so that indexes stay line numbers. */
  readonly lines: readonly (Bytes | undefined)[];
  /** `:delfunction` removed it while something still referred to it. */
  deleted: boolean;
  /** Script has seen its name, and so may look for it by that at any time from now on. */
  keepFindable(): void;
  /** The first line of its listing: `function Name(a, b) abort`. */
  header(): Bytes;
  /** Throws if it cannot be called with this many arguments. */
  checkArity?(count: number): void;
  /** For a call with this many arguments, if the function only computes. */
  pureCodeFor?(count: number): PureCode | undefined;
  /** Checks the number of arguments and runs the body. It may keep `args`. */
  invoke(args: Value[], self?: Dict, range?: LineRange): Value;
}
