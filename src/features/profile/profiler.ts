/** Counts and times the lines of chosen functions and scripts. Times are in milliseconds. */
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import type { Callable } from "../../script/callable.ts";
import type { CommandState, Observer } from "../../script/extension.ts";
import type { Frame } from "../../script/frames.ts";
import type { Bytes } from "../../text/bytes.ts";
import { type Selector, selects } from "../debugger/breakpoints.ts";

export class Timing {
  count = 0;
  total = 0;
  /** Without the time in the functions and scripts that it ran. */
  self = 0;
}

export class Profile extends Timing {
  /** By line number. */
  readonly lines: (Timing | undefined)[] = [];
}

export interface Choice extends Selector {
  /** `:profile!`: the functions that a script defines are profiled too. */
  readonly withFunctions: boolean;
}

/** A frame that is running. */
interface Run {
  readonly frame: Frame;
  readonly profile: Profile | undefined;
  readonly start: number;
  inChildren: number;
  line?: { readonly timing: Timing; readonly start: number; readonly inChildren: number };
}

export class Profiler implements Observer {
  output: Bytes | undefined = undefined;
  choices: Choice[] = [];
  readonly functions: Map<Callable, Profile> = new Map();
  readonly scripts: Map<Bytes, Profile> = new Map();
  #runs: Run[] = [];

  constructor(readonly editor: Editor) {}

  setRunning(isRunning: boolean): void {
    this.#runs = [];
    this.editor.script.setObserver(this, isRunning);
  }

  #isChosen(frame: Frame): boolean {
    const { editor } = this;
    const definedIn = editor.script.files[frame.context.scriptId - 1];
    const home = definedIn && { kind: "script" as const, name: definedIn.path };
    return this.choices.some((choice) =>
      selects(editor, choice, frame) || (choice.withFunctions && home && selects(editor, choice, home))
    );
  }

  #profileOf(frame: Frame): Profile | undefined {
    if (!this.#isChosen(frame)) return undefined;
    const known = frame.callable ? this.functions.get(frame.callable) : this.scripts.get(frame.name);
    if (known) return known;
    const profile = new Profile();
    if (frame.callable) this.functions.set(frame.callable, profile);
    else this.scripts.set(frame.name, profile);
    return profile;
  }

  entered(frame: Frame): void {
    this.#runs.push({ frame, profile: this.#profileOf(frame), start: this.editor.host.now(), inChildren: 0 });
  }

  beforeCommand(_text: Bytes, { skipped, startsLine }: CommandState): void {
    const run = this.#runs.at(-1);
    if (!run?.profile || run.frame !== this.editor.script.frame || !startsLine) return;
    const now = this.editor.host.now();
    endLine(run, now);
    if (!skipped) {
      run.line = { timing: run.profile.lines[run.frame.line] ??= new Timing(), start: now, inChildren: run.inChildren };
    }
  }

  leaving(frame: Frame): void {
    if (this.#runs.at(-1)?.frame !== frame) return;
    const run = this.#runs.pop()!;
    const now = this.editor.host.now();
    endLine(run, now);
    if (run.profile) add(run.profile, now - run.start, run.inChildren);
    const caller = this.#runs.at(-1);
    if (caller) caller.inChildren += now - run.start;
  }
}

function add(timing: Timing, total: number, inChildren: number): void {
  timing.count++;
  timing.total += total;
  timing.self += total - inChildren;
}

function endLine(run: Run, now: number): void {
  if (run.line) add(run.line.timing, now - run.line.start, run.inChildren - run.line.inChildren);
  run.line = undefined;
}

export const profilerOf = slot((editor: Editor) => new Profiler(editor));
