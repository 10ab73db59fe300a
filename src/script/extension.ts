/** The two ways in which other parts take part in running script: the Vim9 dialect, and watching it run. */
import type { Bytes } from "../text/bytes.ts";
import type { ScriptFile } from "./context.ts";
import { Evaluator } from "./evaluate.ts";
import type { ScriptException } from "./exceptions.ts";
import type { Frame } from "./frames.ts";
import type { Jump } from "./run/blocks.ts";
import type { LineReader } from "./run/program.ts";
import type { Dict, Funcref, List, Value } from "./value.ts";

export interface Vim9Engine {
  readonly evaluator: Evaluator;

  /**
   * Runs `first`, if given, reading more lines while a block is open, and with `toEnd` all the lines that are left.
   * It reports its errors itself. `lines.line` is the line that `first` stands on.
   */
  run(first: Bytes | undefined, lines: LineReader, toEnd: boolean): void;
  /** The commands on a line after its first. */
  restOf(text: Bytes): Bytes | undefined;
  compileExpression(text: Bytes): () => Value;
  /** Reads a `:def` that stands in legacy script, with its body. Gives what defines it; reading never throws. */
  readDefinition(text: Bytes, lines: LineReader): () => void;
  /** A variable by a name without scope, as `exists()` and callbacks mean it; `Import.Item` too. */
  findVariable(name: Bytes): Value | undefined;
  /** A function that is not in the table under this name: an imported one, or one exported by an autoload script. */
  findFunction(name: Bytes): Funcref | undefined;
  /** Before a value is stored in a container that has a `type`. */
  checkMember(container: List | Dict, value: Value): void;
  /** Before legacy code sets, or with no value removes, an `s:` variable of a Vim9 script. */
  checkScriptVariable(file: ScriptFile, name: Bytes, value: Value | undefined): void;
}

/** What happens to an exception or a jump that a `:finally` clause holds up. */
export type PendingEvent = "made pending" | "resumed" | "discarded";
export type ExceptionEvent = "thrown" | "caught" | "finished" | "discarded";

export interface CommandState {
  readonly name: string;
  readonly skipped: boolean;
  /** An `:else` or `:catch` that is skipped because the commands before it ran. */
  readonly endsBranch?: boolean;
  readonly startsLine: boolean;
  /** The debugger shows it with its indent, as Vim does where a compiled `:for` starts. */
  readonly keepsIndent?: boolean;
}

/** The debugger, the profiler and 'verbose'. While there is one, nothing runs as compiled code. */
export interface Observer {
  /** The frame of a function or a sourced script, once it is current. */
  entered?(frame: Frame, args: readonly Value[]): void;
  /** `result` is undefined for a script, and for a function that was cut short. */
  leaving?(frame: Frame, result: Value | undefined): void;
  /** `frame.line` is the command's line. */
  beforeCommand?(text: Bytes, state: CommandState): void;
  pending?(event: PendingEvent, what: ScriptException | Jump): void;
  exception?(event: ExceptionEvent, exception: ScriptException): void;
}
