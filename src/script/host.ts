/** What the language needs from the editor around it. */
import type { Bytes } from "../text/bytes.ts";
import type { LineRange } from "../text/position.ts";
import type { Builtin } from "./builtin.ts";
import type { Matcher } from "./compare.ts";
import type { Dict, Value } from "./value.ts";

/** `isTyped` marks one that asks the user. */
export type ReadLine = (() => Bytes | undefined) & { readonly isTyped?: boolean };
export type OptionTarget = "both" | "local" | "global";

/** An Ex command whose modifiers, range and name have been read. */
export interface Command {
  /** The full name; empty if there is none. */
  readonly name: string;
  readonly bang: boolean;
  readonly argumentStart: number;
  /** The dialect, once `:legacy` and `:vim9cmd` are taken into account. */
  readonly vim9: boolean;
  readonly hasModifiers: boolean;
  readonly hasRange: boolean;
  /** Nothing but blanks, colons or a comment. */
  readonly isEmpty: boolean;
  /** A builtin command with no range, bang or lack of argument that it would refuse. */
  readonly isWellFormed: boolean;
  /** False for what may be a user command, which must be read anew each time. */
  readonly isStable: boolean;
  /** The text after the separator that ends it. */
  next(): Bytes | undefined;
  run(readLine: ReadLine): void;
  withModifiers(action: () => void): void;
  range(): LineRange;
}

/** A builtin function with the context that it runs in. */
export interface BoundBuiltin {
  readonly record: Builtin<unknown>;
  readonly context: unknown;
}

export interface ScriptHost extends Matcher {
  readonly options: { readonly ignorecase: boolean; readonly maxfuncdepth: number; readonly verbose: number };
  /** How many `:silent!` are in force. */
  errorSilence: number;

  parseCommand(text: Bytes, vim9: boolean): Command;
  /** The index of the delimiter that ends a pattern, or the length of the text. */
  skipPattern(text: Bytes, start: number, delimiter: string): number;
  findBuiltin(name: Bytes): BoundBuiltin | undefined;
  scope(name: "b" | "w" | "t"): Dict;

  /** Undefined for an unknown option. */
  option(name: Bytes, target: OptionTarget): Value | undefined;
  setOption(name: Bytes, value: Value, target: OptionTarget): void;
  environment(name: Bytes): Bytes;
  setEnvironment(name: Bytes, value: Bytes | undefined): void;
  register(name: Bytes): Bytes;
  setRegister(name: Bytes, value: Bytes): void;
  appendToRegister(name: Bytes, text: Bytes): void;

  reportError(text: Bytes): void;
  /** A line of a listing, unless `:filter` hides `subject`. */
  listLine(text: Bytes, subject?: Bytes): void;
  /** One argument of `:echo` or `:echon`. */
  echo(text: Bytes, startsLine: boolean): void;
  /** With `windowSeconds` it goes to the message window, where 0 stands for the usual time. */
  echoMessage(text: Bytes, windowSeconds?: number): void;
  /** A path as messages show it. */
  displayPath(path: Bytes): Bytes;

  /** Throws `Interrupt` if CTRL-C was pressed. */
  checkInterrupt(): void;
  moveToLine(line: number): void;
  cursorLine(): number;
  /** Each gives the function that puts back what was saved. */
  saveRedo(): () => void;
  saveSearch(): () => void;
  /** Sources the first such file in 'runtimepath', and tells whether there was one. */
  sourceRuntime(path: Bytes): boolean;
  /** Fires FuncUndefined. */
  announceUndefined(name: Bytes): void;
}
