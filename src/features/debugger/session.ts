/** The debugger: deciding where to stop, and the `>` prompt. It observes the interpreter only while it has work. */
import { Interrupt, VimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { withoutTypeahead } from "../../model/input/mod.ts";
import { readCommandLine } from "../../model/input/ports.ts";
import { messageAreaOf, showMessage, silenceOf, withSilence } from "../../model/messages/mod.ts";
import { slot } from "../../model/slot.ts";
import { Activation } from "../../script/activation.ts";
import type { ScriptException } from "../../script/exceptions.ts";
import type { CommandState, ExceptionEvent, Observer } from "../../script/extension.ts";
import { literalOf } from "../../script/format.ts";
import { describeFrames, type Frame, framesUpTo } from "../../script/frames.ts";
import type { Bytes } from "../../text/bytes.ts";
import { type Selector, selects } from "./breakpoints.ts";

export interface Breakpoint extends Selector {
  readonly number: number;
  /** What an expression's value last looked like. */
  seen?: Bytes;
}

/** Each with the shortest form that it may be typed in. */
const COMMANDS = [
  ["c", "cont"],
  ["n", "next"],
  ["s", "step"],
  ["fr", "frame"],
  ["f", "finish"],
  ["q", "quit"],
  ["i", "interrupt"],
  ["b", "backtrace"],
  ["bt", "bt"],
  ["w", "where"],
  ["u", "up"],
  ["d", "down"],
] as const;

type DebugCommand = typeof COMMANDS[number][1];

function findDebugCommand(word: Bytes): DebugCommand | undefined {
  return COMMANDS.find(([shortest, name]) => word.startsWith(shortest) && name.startsWith(word))?.[1];
}

class Debugger implements Observer {
  breakpoints: Breakpoint[] = [];
  lastNumber = 0;
  /** `:debuggreedy`: commands come from the typeahead, too. */
  isGreedy = false;
  /** It stops at commands that are inside at most this many functions and scripts; at none if below 0. */
  #stopDepth = -1;
  /** The function at whose end `finish` stops. */
  #finishing: Frame | undefined = undefined;
  /** Where `next` was typed: what an `:execute` runs from there is passed over too. */
  #steppingOver: { readonly frame: Frame; readonly executionDepth: number } | undefined = undefined;
  #hasGreeted = false;
  #isPrompting = false;
  #lastCommand: DebugCommand = "step";
  /** How many frames `up` has gone. */
  #level = 0;
  readonly #lastLines = new WeakMap<Frame, number>();

  constructor(readonly editor: Editor) {}

  update(): void {
    this.editor.script.setObserver(this, this.#stopDepth >= 0 || this.breakpoints.length > 0);
  }

  /** Stops at the next command, wherever that is. */
  stepInto(): void {
    this.#stopDepth = Infinity;
    this.update();
  }

  debug(command: Bytes): void {
    const stopDepth = this.#stopDepth;
    const isPrompting = this.#isPrompting;
    this.#hasGreeted &&= isPrompting;
    this.#isPrompting = false;
    this.stepInto();
    try {
      this.editor.script.execute(command);
    } finally {
      this.#stopDepth = stopDepth;
      this.#isPrompting = isPrompting;

      this.update();
    }
  }

  watchedText(expression: Bytes): Bytes {
    const { editor } = this;
    try {
      return withSilence(editor, "muted", () => literalOf(editor.script.evaluate(expression)));
    } catch (error) {
      if (error instanceof VimError) return "(does not exist)";
      throw error;
    }
  }

  get #depth(): number {
    return framesUpTo(this.editor.script.frame).filter(({ kind }) => kind !== "other").length;
  }

  /** What to say about the breakpoint that the current line has reached or passed, if there is one. */
  #reachedBreakpoint(): Bytes[] | undefined {
    const { frame } = this.editor.script;
    if (frame.kind === "other") return undefined;
    const previous = Math.min(this.#lastLines.get(frame) ?? 0, frame.line - 1);
    this.#lastLines.set(frame, frame.line);
    for (const breakpoint of this.breakpoints) {
      const { kind, line, subject, seen } = breakpoint;
      if (kind === "expr") {
        this.#isPrompting = true;
        breakpoint.seen = this.watchedText(subject);
        this.#isPrompting = false;
        if (breakpoint.seen === seen) continue;
        return [
          `Breakpoint in "${frame.name}" line ${frame.line}`,
          `Oldval = "${seen}"`,
          `Newval = "${breakpoint.seen}"`,
        ];
      }
      if (line > previous && line <= frame.line && selects(this.editor, breakpoint, frame)) {
        return [`Breakpoint in "${frame.name}" line ${line}`];
      }
    }
  }

  beforeCommand(text: Bytes, { skipped, endsBranch, startsLine, keepsIndent, name }: CommandState): void {
    if (this.#isPrompting) return;
    const { executionDepth, frame } = this.editor.script;
    if (name === "else" && frame.compiledLocals) return;
    if (executionDepth === 1 && !frame.parent) this.#hasGreeted = false;
    const isSteppedOver = frame === this.#steppingOver?.frame && executionDepth > this.#steppingOver.executionDepth;
    const notes = startsLine ? this.#reachedBreakpoint() : undefined;
    if ((!skipped || endsBranch) && (notes || (this.#depth <= this.#stopDepth && !isSteppedOver))) {
      this.#stop(keepsIndent ? text : text.replace(/^[ \t:]+/, ""), notes ?? []);
    }
  }

  leaving(frame: Frame): void {
    const isDue = this.#depth <= this.#stopDepth || frame === this.#finishing;
    if (this.#isPrompting || !isDue || this.editor.phase === "exiting") return;
    if (frame.name.startsWith("<lambda>") || frame.compiledLocals) return;
    if (frame.kind === "script") frame.line++;
    this.#stop(frame.kind === "script" ? "End of sourced file" : "End of function", []);
  }

  exception(event: ExceptionEvent, { value }: ScriptException): void {
    if (this.#stopDepth > 0 && !this.#isPrompting) this.#say(`Exception ${event}: ${value}`);
  }

  #say(text: Bytes): void {
    messageAreaOf(this.editor).stacks = true;
    showMessage(this.editor, text);
  }

  #showCommand(command: Bytes): void {
    const { line } = this.editor.script.frame;
    this.#say(line > 0 ? `line ${line}: ${command}` : `cmd: ${command}`);
  }

  #stop(command: Bytes, [breakpoint, ...values]: readonly Bytes[]): void {
    const { script } = this.editor;
    const silence = silenceOf(this.editor);
    const saved = { ...silence };
    Object.assign(silence, { messages: 0, errors: 0 });
    this.#isPrompting = true;
    try {
      if (breakpoint !== undefined) this.#say(breakpoint);
      if (!this.#hasGreeted) this.#say('Entering Debug mode.  Type "cont" to continue.');
      this.#hasGreeted = true;
      for (const line of [...values, describeFrames(script.frame)]) if (line !== "") this.#say(line);
      this.#showCommand(command);
      script.errors.isolated(() => this.#prompt(command));
    } finally {
      Object.assign(silence, saved);
      this.#isPrompting = false;
      this.#level = 0;
      this.update();
    }
  }

  #readLine(): Bytes | undefined {
    const area = messageAreaOf(this.editor);
    const read = () => readCommandLine(this.editor, { kind: ">" });
    area.stacks = true;
    const line = this.isGreedy ? read() : withoutTypeahead(this.editor, read);
    // What was typed stays on the screen, and output goes below it.
    area.stacks = area.rowIsUsed = true;
    return line;
  }

  #prompt(stoppedAt: Bytes): void {
    for (;;) {
      const line = this.#readLine() ?? (this.editor.batch ? "cont" : undefined);
      if (line === undefined) continue;
      const [, word = "", argument = ""] = /^[ \t]*([a-z]*)[ \t]*(.*)$/s.exec(line) ?? [];
      const command = word === "" && argument === "" ? this.#lastCommand : findDebugCommand(word);
      if (command === undefined) this.#runInFrame(line);
      else if (this.#obey(command, argument, stoppedAt)) return;
    }
  }

  /** True if the script is to go on. */
  #obey(command: DebugCommand, argument: Bytes, stoppedAt: Bytes): boolean {
    if (command === "up" || command === "down") this.#selectFrame(this.#level + (command === "up" ? 1 : -1));
    else if (command === "frame" && argument !== "") {
      this.#selectFrame((/^[-+]/.test(argument) ? this.#level : 0) + (parseInt(argument) || 0));
    } else if (command === "frame" || command === "backtrace" || command === "bt" || command === "where") {
      this.#backtrace(stoppedAt);
    } else {
      const depth = this.#depth;
      const { frame, executionDepth } = this.editor.script;
      this.#steppingOver = command === "next" ? { frame, executionDepth } : undefined;
      this.#finishing = command === "finish" && frame.kind === "function" ? frame : undefined;
      this.#stopDepth =
        { cont: -1, quit: -1, next: depth, finish: depth - 1, step: Infinity, interrupt: Infinity }[command];
      this.#lastCommand = command === "interrupt" ? "step" : command;
      if (command === "quit" || command === "interrupt") throw new Interrupt();
      return true;
    }
    return false;
  }

  #selectFrame(level: number): void {
    const highest = Math.max(framesUpTo(this.editor.script.frame).length - 1, 0);
    this.#level = Math.min(Math.max(level, 0), highest);
    if (level < 0) this.#say("frame is zero");
    else if (level > highest) this.#say(`frame at highest level: ${highest}`);
  }

  #backtrace(stoppedAt: Bytes): void {
    const { frame } = this.editor.script;
    const entries = frame.parent ? describeFrames(frame).split("..") : [];
    entries.forEach((entry, index) => {
      const level = entries.length - 1 - index;
      this.#say(`${level === this.#level ? "->" : "  "}${level} ${entry}`);
    });
    this.#showCommand(stoppedAt);
  }

  /** With the variables of the function that was chosen with `up` and `down`. */
  #runInFrame(line: Bytes): void {
    const { script } = this.editor;
    const { locals } = script;
    for (let up = 0; up < this.#level && script.locals?.parent instanceof Activation; up++) {
      script.locals = script.locals.parent;
    }
    script.inspected = framesUpTo(script.frame).at(-1 - this.#level)?.compiledLocals;
    try {
      script.execute(line);
    } finally {
      script.inspected = undefined;
      script.locals = locals;
    }
  }
}

export const debuggerOf = slot((editor: Editor) => new Debugger(editor));
