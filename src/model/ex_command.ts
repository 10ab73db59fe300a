import type { Context } from "../script/context.ts";
import type { Bytes } from "../text/bytes.ts";
import type { LineRange } from "../text/position.ts";
import type { Editor } from "./editor.ts";
import { type Declaration, Registry } from "./wiring.ts";

/** What the numbers in a range count. */
export type AddressKind =
  | "lines"
  | "windows"
  | "buffers"
  | "loadedBuffers"
  | "arguments"
  | "tabs"
  | "relativeTabs"
  | "quickfix"
  | "validQuickfix"
  | "unsigned"
  | "other";

export type Acceptance =
  | "bang"
  /** A number after the name, which becomes the range: `:d 3`. */
  | "count"
  /** With "count": digits followed by other text are a buffer name, not a count. */
  | "bufferName"
  | "register"
  /** `l`, `#` and `p` after the count. */
  | "printFlags"
  /** Line 0 stays 0. */
  | "zeroLine"
  /** `+cmd` */
  | "plusCommand"
  /** `++enc=` and its like. */
  | "fileOptions";

/** Everything about one Ex command. Parsing, dispatch, completion and help derive from it. */
export interface ExCommand {
  /** With the optional part in brackets: `"j[oin]"`. */
  readonly name: string;
  /** What it works on when no range is given. Without this a range is an error. */
  readonly range?: "currentLine" | "wholeFile";
  /** The default is "lines". */
  readonly address?: AddressKind;
  readonly accepts?: readonly Acceptance[];
  /** Without this, text after the command is an error. */
  readonly argument?: "optional" | "required";
  /** The argument holds file names: `%`, `#`, `<cword>` and variables are expanded, and for "one" wildcards too. */
  readonly files?: "one" | "many";
  /**
   * Where the command ends. "bar", the default: at `|` or a `"` comment. "barOnly": a `"` is text. "keys": likewise,
   * and CTRL-V and trailing blanks are kept. "line": it takes the rest of the line. A function gets the text from the
   * argument on and gives the index of the `|` or line feed that ends the command, or the length of the text.
   */
  readonly ending?: "bar" | "barOnly" | "keys" | "line" | ((argument: Bytes, editor: Editor) => number);
  /** Refused where 'modifiable' is off. */
  readonly modifies?: boolean;
  /** Restricted places where it may run. "commandWindow" covers text locks, too. */
  readonly allowedIn?: readonly ("sandbox" | "commandWindow" | "lockedBuffer")[];
  /** A kind that `getcompletion()` knows, or a function that finds it from the argument typed so far. */
  readonly complete?: string | ((editor: Editor, argument: Bytes, bang?: boolean) => ArgumentCompletion | undefined);
  /** For a user command: the script in which its completion function is looked up. */
  readonly completeContext?: Context;
  readonly help: string;
  readonly run: (editor: Editor, call: ExCall) => void;
}

/** What to complete from byte `start` of the argument on: a known kind, or the given candidates, which are
 * matched against what was typed unless they are `filtered` already. */
export type ArgumentCompletion =
  /** `escapesTwice`: a space in a file name must survive both `:set` and the option's own list syntax. */
  | { readonly start: number; readonly kind: string; readonly escapesTwice?: boolean }
  | {
    readonly start: number;
    readonly candidates: readonly Bytes[];
    readonly filtered?: boolean;
    readonly ignoreCase?: boolean;
  };

/** `++enc=` and its like. */
export interface FileOptions {
  readonly fileformat?: "unix" | "dos" | "mac";
  readonly encoding?: Bytes;
  readonly binary?: boolean;
  /** "keep", "drop", or the byte to put in a bad character's place. */
  readonly bad?: Bytes;
  readonly edit?: boolean;
}

/** One use of a command, parsed and checked. */
export interface ExCall {
  /** The command's full name. */
  readonly name: string;
  /** The command as it was typed, for error messages. */
  readonly text: Bytes;
  readonly range: LineRange;
  /** How many addresses were given. A count adds one. */
  readonly addressCount: number;
  readonly bang: boolean;
  readonly count: number | undefined;
  readonly register: Bytes | undefined;
  readonly printFlags: PrintFlags | undefined;
  readonly argument: Bytes;
  readonly plusCommand: Bytes | undefined;
  readonly fileOptions: FileOptions;
  /** `:w >>file` */
  readonly append: boolean;
  /** `:w !cmd` and `:r !cmd`: the argument is a shell command. */
  readonly filter: boolean;
  /** The next line of the script or of typed input, for commands such as `:append`. */
  readonly readLine: () => Bytes | undefined;
}

export interface PrintFlags {
  readonly list: boolean;
  readonly number: boolean;
}

export function shortestLength({ name }: Pick<ExCommand, "name">): number {
  const bracket = name.indexOf("[");
  return bracket < 0 ? name.length : bracket;
}

export const exCommands = new Registry<ExCommand>((command) => [command.name.slice(0, shortestLength(command))]);

export function exCommand(record: ExCommand): Declaration {
  return exCommands.declare(record);
}

/** For a command whose range is a count, as in `:3next`. */
export function countOf({ addressCount, range }: ExCall): number {
  return addressCount > 0 ? range.last : 1;
}
