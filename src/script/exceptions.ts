/**
 * What errors do to running script.
 *
 * Outside `:try` an error is shown and sets `failed`, which makes the rest of a line, block or `abort` function be
 * skipped. Inside one it becomes an exception. An exception is state, not a JavaScript throw: editor code that ran a
 * script sees `aborting` and tidies up as it goes. Only expressions unwind by throwing, with {@link UNWIND}.
 */
import { errorText, failureText, Interrupt, VimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import type { ExceptionEvent } from "./extension.ts";
import { describeFrames, Frame } from "./frames.ts";
import type { Interpreter } from "./interpreter.ts";

/** Abandons an expression or command whose error has been dealt with already. */
export const UNWIND: VimError = new VimError("");

export class ScriptException {
  /** The Ex command that failed, once that has ended; empty if it has no name. */
  command: string | undefined = undefined;
  /** It was raised while a function was being compiled. */
  isFromCompiler = false;
  /** For an error, every message that its command gave. */
  readonly messages: Bytes[];

  constructor(
    readonly kind: "user" | "error" | "interrupt",
    text: Bytes,
    readonly source: Bytes,
    readonly line: number,
  ) {
    this.messages = [text];
  }

  /** `v:exception` */
  get value(): Bytes {
    const [text] = this.messages;
    if (this.kind !== "error") return text;
    // A message about a file starts with its name, which moves behind the error's number.
    const ordered = text.replace(/^"(.*)" (E\d{1,3}: .*)$/s, "$2 ($1)");
    return `Vim${this.command ? `(${this.command})` : ""}:${ordered}`;
  }

  /** `v:throwpoint` */
  get throwpoint(): Bytes {
    return this.source !== "" && this.line > 0 ? `${this.source}, line ${this.line}` : this.source;
  }
}

export interface ErrorRecord {
  readonly text: Bytes;
  readonly line: number;
  /** The name of the function or script that was running. */
  readonly source: Bytes;
}

export class ErrorState {
  /** How many `:try` are open, in all running code. */
  tryDepth = 0;
  /** Every error so far, silenced and caught ones included. */
  count = 0;
  /** The errors that were shown to the user. */
  shownCount = 0;
  /** Any of `failed`, `exception` and `aborted`: the one flag that running code polls. */
  unsettled = false;
  /** Errors that hold one of these texts are shown as plain messages, for `test_ignore_error()`. */
  ignored: readonly Bytes[] = [];
  #failed = false;
  #aborted = false;
  #exception: ScriptException | undefined = undefined;
  /** Those whose `:catch` clauses are running. */
  readonly #caught: ScriptException[] = [];
  #recording: ErrorRecord[] | undefined = undefined;

  constructor(readonly script: Interpreter) {}

  get failed(): boolean {
    return this.#failed;
  }

  set failed(failed: boolean) {
    this.#set(failed, this.#exception, this.#aborted);
  }

  /** The one in flight. */
  get exception(): ScriptException | undefined {
    return this.#exception;
  }

  set exception(exception: ScriptException | undefined) {
    this.#set(this.#failed, exception, this.#aborted);
  }

  /** An exception is in flight, or one was not caught and all running script must end. */
  get aborting(): boolean {
    return this.#aborted || this.#exception !== undefined;
  }

  #set(failed: boolean, exception: ScriptException | undefined, aborted: boolean): void {
    this.#failed = failed;
    this.#exception = exception;
    this.#aborted = aborted;
    this.unsettled = failed || aborted || exception !== undefined;
  }

  /** For when no script is running. */
  reset(): void {
    this.#set(false, undefined, false);
  }

  /** Sees each error before it is shown. True if there is nothing left to show. */
  intercept(text: Bytes): boolean {
    if (text === "") return true;
    this.count++;
    const silenced = this.script.host.errorSilence > 0;
    if (this.#exception?.kind === "error" && this.#exception.command === undefined) {
      this.#exception.messages.push(text);
      return true;
    }
    if (this.#exception || (this.tryDepth > 0 && !silenced)) {
      this.raise("error", text);
      return true;
    }
    const { line, name } = this.script.frame;
    this.#recording?.push({ text, line, source: name });
    if (!silenced) {
      this.failed = true;
      this.shownCount++;
    }
    return false;
  }

  raise(kind: ScriptException["kind"], text: Bytes): void {
    const { frame } = this.script;
    if (this.#exception) this.announce("discarded", this.#exception);
    const exception = this.exception = new ScriptException(kind, text, describeFrames(frame), frame.line);
    exception.isFromCompiler = frame.isCompiling ?? false;
    if (kind !== "error") this.announce("thrown", exception);
  }

  announce(event: ExceptionEvent, exception: ScriptException): void {
    for (const observer of this.script.observers) observer.exception?.(event, exception);
  }

  /** Deals with what a command threw. Anything that is not script's to handle is thrown on. */
  absorb(thrown: unknown): void {
    if (thrown instanceof VimError) {
      if (thrown !== UNWIND) this.script.host.reportError(thrown.message);
    } else if (thrown instanceof Interrupt && this.tryDepth > 0) {
      this.raise("interrupt", "Vim:Interrupt");
    } else if (thrown instanceof RangeError && /length|alloc/i.test(thrown.message)) {
      this.script.host.reportError(errorText("E41"));
    } else {
      this.script.host.reportError(failureText(thrown));
    }
  }

  /** A command has ended: an error that it raised is named after it. */
  claim(command: string): void {
    const exception = this.#exception;
    if (exception?.kind !== "error" || exception.command !== undefined) return;
    exception.command = command;
    this.announce("thrown", exception);
  }

  /** Takes the exception in flight for a `:catch` clause, until {@link endCatch}. */
  beginCatch(): void {
    const exception = this.#exception!;
    this.#set(false, undefined, this.#aborted);
    this.#caught.push(exception);
    this.#publish();
    this.announce("caught", exception);
  }

  endCatch(): void {
    const exception = this.#caught.pop()!;
    this.#publish();
    this.announce(this.aborting ? "discarded" : "finished", exception);
  }

  #publish(): void {
    const current = this.#caught.at(-1);
    this.script.setVimVariable("exception", current?.value ?? "");
    this.script.setVimVariable("throwpoint", current?.throwpoint ?? "");
  }

  /** With no `:try` left to catch it, the exception in flight is shown where it was thrown, and ends all script. */
  reportUncaught(): void {
    const exception = this.#exception;
    if (!exception || this.tryDepth > 0) return;
    this.exception = undefined;
    this.announce("discarded", exception);
    if (exception.kind === "interrupt") throw new Interrupt();
    const { script } = this;
    const { frame } = script;
    script.frame = Object.assign(new Frame("other", exception.source, frame.context), {
      line: exception.line,
      isCompiling: exception.isFromCompiler,
    });
    if (exception.source !== "") script.frame.parent = script.rootFrame;
    const messages = exception.kind === "user" ? [errorText("E605", exception.value)] : exception.messages;
    for (const message of messages) script.host.reportError(message);
    script.frame = frame;
    this.#set(this.#failed, undefined, this.#failed);
  }

  /** Runs an action even while an exception is in flight, which then goes on unless the action raises another. */
  whileHeld(action: () => void): void {
    const { exception } = this;
    this.exception = undefined;
    try {
      action();
    } finally {
      this.exception ??= exception;
    }
  }

  /** Runs a timer's callback, say, so that its errors neither meet the interrupted code's `:try` nor stop that code. */
  isolated<Result>(action: () => Result): Result {
    const [tryDepth, failed, exception, aborted] = [this.tryDepth, this.#failed, this.#exception, this.#aborted];
    this.tryDepth = 0;
    this.reset();
    try {
      return action();
    } finally {
      this.tryDepth = tryDepth;
      this.#set(failed, exception, aborted);
    }
  }

  /** Runs an action in isolation and gives the errors that nothing in it caught, for `assert_fails()`. */
  record(action: () => void): ErrorRecord[] {
    const outer = this.#recording;
    const records: ErrorRecord[] = this.#recording = [];
    const { shownCount } = this;
    try {
      this.isolated(action);
    } finally {
      this.#recording = outer;
      this.shownCount = shownCount;
    }
    return records;
  }
}
