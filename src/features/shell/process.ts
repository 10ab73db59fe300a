/** Running 'shell' and waiting for it. */
import { Interrupt, vimError } from "../../errors/error.ts";
import { attempt, type Child, HostError, type Redirection, type Stream } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { Interest, waitOnly } from "../../model/event_loop/mod.ts";
import type { ShellOptions, ShellResult } from "../../model/files/ports.ts";
import { showVerbose, writeText } from "../../model/messages/mod.ts";
import { startupOf } from "../../model/startup.ts";
import { terminalOf } from "../../model/terminal/mod.ts";
import type { Bytes } from "../../text/bytes.ts";

/** What a shell gives for a program that is not there. */
const NOT_STARTED = 127;
/** What a background process writes after its shell has ended is read this many times more, at most. */
const LAST_READS = 64;

export function checkMayRunPrograms(editor: Editor): void {
  if (startupOf(editor).restricted) throw vimError("E145");
  if (editor.script.sandbox > 0) throw vimError("E48");
}

/** Splits at blanks. Double quotes group, and a backslash makes the next character plain. */
export function splitWords(text: Bytes): Bytes[] {
  const words = text.match(/(?:\\.?|"(?:\\.?|[^"\\])*"?|[^ \t"\\])+/gs) ?? [];
  return words.map((word) => word.replace(/\\(.)|"/gs, "$1"));
}

/** The program and arguments that run `command`, or without one an interactive shell. */
export function shellWords({ options }: Editor, command: Bytes | undefined): Bytes[] {
  const { shell, shellcmdflag, shellxquote: quote, shellxescape } = options;
  if (shell === "") throw vimError("E91");
  if (command === undefined) return splitWords(shell);
  const escape = (character: Bytes) => shellxescape.includes(character) ? `^${character}` : character;
  const escaped = quote === "(" ? command.replace(/./gs, escape) : command;
  const closing = quote === "(" ? ")" : quote === '"(' ? ')"' : quote;
  return [...splitWords(shell), ...shellcmdflag.split(/[ \t]+/).filter(Boolean), quote + escaped + closing];
}

/** Feeds the child and collects what it writes, until it ends. No timer or callback runs meanwhile. */
class Exchange {
  wasInterrupted = false;
  readonly output: Bytes[] = [];
  #source: Stream | undefined;
  #sink: Stream | undefined;

  constructor(private readonly editor: Editor, private readonly child: Child, private input: Bytes) {
    this.#source = child.output;
    this.#sink = child.input;
  }

  run(): number {
    try {
      while (!this.child.status()) {
        this.#feed();
        this.#wait();
        this.#collect();
      }
      for (let count = 0; count < LAST_READS && this.#collect(); count++);
      return this.child.status()!.code;
    } finally {
      this.child.input?.close();
      this.child.output?.close();
    }
  }

  #feed(): void {
    if (!this.#sink) return;
    this.input = this.input.slice(attempt(() => this.#sink!.write(this.input)) ?? this.input.length);
    if (this.input !== "") return;
    this.#sink.close();
    this.#sink = undefined;
  }

  #collect(): boolean {
    const data = this.#source?.read();
    if (data === undefined) this.#source = undefined;
    else this.output.push(data);
    return Boolean(data);
  }

  #wait(): void {
    const interest = new Interest(Infinity);
    interest.children.push(this.child);
    if (this.#source) interest.readable.push(this.#source);
    if (this.#sink) interest.writable.push(this.#sink);
    try {
      waitOnly(this.editor, interest);
    } catch (error) {
      if (!(error instanceof Interrupt)) throw error;
      // In cooked mode the terminal has told the child itself.
      if (terminalOf(this.editor).isRaw) this.child.kill(this.wasInterrupted ? "kill" : "int");
      this.wasInterrupted = true;
    }
  }
}

/** Sets `v:shell_error`. The terminal's mode is the caller's business. */
export function callShell(editor: Editor, command: Bytes | undefined, options: ShellOptions = {}): ShellResult & {
  readonly wasInterrupted: boolean;
} {
  checkMayRunPrograms(editor);
  const words = shellWords(editor, command);
  if (editor.options.verbose > 3) showVerbose(editor, `Calling shell to execute: "${command ?? editor.options.shell}"`);
  const { isRaw } = terminalOf(editor);
  const input: Redirection = options.input !== undefined ? "pipe" : isRaw ? "null" : "inherit";
  const [output, error]: Redirection[] = options.capture ? ["pipe", "output"] : ["inherit", "inherit"];
  let result = { status: NOT_STARTED, output: "", wasInterrupted: false };
  try {
    const child = editor.host.processes.spawn({ command: words, input, output, error, detached: isRaw });
    const exchange = new Exchange(editor, child, options.input ?? "");
    result = { status: exchange.run(), output: exchange.output.join(""), wasInterrupted: exchange.wasInterrupted };
  } catch (failure) {
    if (!(failure instanceof HostError)) throw failure;
    writeText(editor, `\nCannot execute shell ${editor.options.shell}\n`);
  }
  editor.script.setVimVariable("shell_error", result.status);
  return result;
}
