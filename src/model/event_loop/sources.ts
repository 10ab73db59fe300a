/** How features take part in the one blocking wait. */
import type { Child, Listener, Readiness, Signal, Stream } from "../../host/host.ts";
import type { Editor } from "../editor.ts";
import { type Declaration, hook, port, Registry } from "../wiring.ts";
import { Exit } from "../../errors/error.ts";

/** What ends the next wait. */
export class Interest {
  readonly readable: (Stream | Listener)[] = [];
  readonly writable: Stream[] = [];
  readonly children: Child[] = [];

  /** On the clock of `host.now()`. */
  constructor(public deadline: number) {}

  wakeAt(time: number): void {
    this.deadline = Math.min(this.deadline, time);
  }
}

export interface EventSource {
  readonly watch: (editor: Editor, interest: Interest) => void;
  /** Runs after every wait, whatever ended it. It may wait itself, and so be entered again. */
  readonly dispatch: (editor: Editor, ready: Readiness) => void;
}

export const eventSources = new Registry<EventSource>();

export function eventSource(source: EventSource): Declaration {
  return eventSources.declare(source);
}

/** Deadly signals come at once, even in the middle of a command; the others wait until the editor does. */
export const didReceiveSignal = hook<[signal: Signal]>();

/**
 * No event source is being served: the editor computes, or `isBlocked` and waits for another program or a disk. A listener may run
 * nothing of the user's.
 */
export const whileBusy = hook<[isBlocked: boolean]>();

/** A key is needed, and none can ever come. */
export const loseInput = port<[], never>(() => {
  throw new Exit(1);
});

/** The process is ending without the user's word: the last chance to save what is not on disk. */
export const willDie = hook();

/** After the last autocommand, however the editor ended: the time to let go of files and processes. */
export const didExit = hook();
