/** What Vim9 script needs from the editor, beyond what legacy script does. */
import type { Bytes } from "../../text/bytes.ts";
import type { LineRange } from "../../text/position.ts";
import type { ReadLine } from "../host.ts";

/** An Ex command whose modifiers, range and name have been read. */
export interface Vim9Command {
  readonly text: Bytes;
  /** Where the range or the name starts, past modifiers, blanks and colons. */
  readonly start: number;
  readonly hasColon: boolean;
  readonly hasModifiers: boolean;
  readonly hasRange: boolean;
  /** It stands after `:legacy`. */
  readonly isLegacy: boolean;
  readonly isKnown: boolean;
  readonly isUserDefined: boolean;
  /** The full name; empty if there is none. */
  readonly name: string;
  readonly typedName: Bytes;
  readonly bang: boolean;
  readonly argumentStart: number;
  /** Its argument holds file names, and so may hold `` `=expression` ``. */
  readonly takesFiles: boolean;
  readonly takesRange: boolean;
  readonly isAmbiguous: boolean;
  /** The text after the separator that ends it. */
  next(): Bytes | undefined;
  run(readLine: ReadLine): void;
  withModifiers(action: () => void): void;
  range(): LineRange;
}

export interface Vim9Host {
  parseCommand(text: Bytes): Vim9Command;
  /** Undefined for an unknown option. A "callback" option is a string that also takes a function. */
  optionKind(name: Bytes): "bool" | "number" | "string" | "callback" | undefined;
  /** Gives 'cpoptions' Vim's default, and returns what puts the old value back with the changes made since. */
  resetCompatibility(): () => void;
  /** The full path of a readable file. */
  findFile(path: Bytes): Bytes | undefined;
  /** The full path of the first such file in 'runtimepath'. */
  findRuntimeFile(path: Bytes): Bytes | undefined;
  isFolder(path: Bytes): boolean;
  realPath(path: Bytes): Bytes | undefined;
  /** Throws if the file cannot be read. */
  source(path: Bytes): void;
  /** Whether `:import autoload` is not to wait, so that a script can be checked in full. */
  autoloadsAtOnce(): boolean;
  /** Starts `:redir` to a function, which gets the text at `:redir END`. */
  redirect(receive: (text: Bytes) => void): void;
}
