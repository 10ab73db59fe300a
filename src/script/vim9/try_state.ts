import type { Bytes } from "../../text/bytes.ts";
import type { ScriptException } from "../exceptions.ts";
import type { Interpreter } from "../interpreter.ts";

/** One run of a `:try`. While it is open errors become exceptions, even under an outer `:silent!`. */
export class TryState {
  /** Something that script cannot handle, such as `:quit`, is passing through: the `:finally` clause is not to run. */
  isAbandoned = false;
  readonly #silence: number;
  #isCatching = false;
  #held: ScriptException | undefined = undefined;

  constructor(readonly script: Interpreter) {
    this.#silence = script.host.errorSilence;
    script.host.errorSilence = 0;
    script.errors.tryDepth++;
  }

  /** Turns what compiled code threw into the exception in flight. */
  absorb(thrown: unknown): void {
    this.isAbandoned = true;
    this.script.errors.absorb(thrown);
    this.script.errors.claim("");
    this.isAbandoned = false;
  }

  /** Takes the exception in flight if it matches. */
  catches(pattern: Bytes | undefined): boolean {
    const { errors, host } = this.script;
    const { exception } = errors;
    if (!exception || (pattern !== undefined && !host.matches(exception.value, pattern, false))) return false;
    errors.beginCatch();
    return this.#isCatching = true;
  }

  endCatch(): void {
    if (this.#isCatching) this.script.errors.endCatch();
    this.#isCatching = false;
  }

  /** Puts the exception in flight aside for the `:finally` clause. */
  hold(): void {
    const { errors } = this.script;
    this.endCatch();
    this.#held = errors.exception;
    errors.exception = undefined;
    errors.failed = false;
  }

  /** The clause has run to its end. */
  release(): void {
    this.script.errors.exception ??= this.#held;
  }

  close(): void {
    this.endCatch();
    this.script.errors.tryDepth--;
    this.script.host.errorSilence = this.#silence;
  }
}
