/** The one place where the editor waits. Keys, signals, timers and the output of jobs all arrive through it. */
import { Interrupt } from "../../errors/error.ts";
import type { EarlyEcho, Readiness, Signal } from "../../host/host.ts";
import type { Editor } from "../editor.ts";
import { hasTypeahead, typeKeys } from "../input/typeahead.ts";
import { slot } from "../slot.ts";
import { type ControlC, expirePartialInput, readTerminal } from "../terminal/input.ts";
import { terminalOf } from "../terminal/state.ts";
import { didReceiveSignal, eventSources, Interest, loseInput, whileBusy } from "./sources.ts";

export { didExit, didReceiveSignal, eventSource, Interest, whileBusy, willDie } from "./sources.ts";

/**
 * {@link checkInterrupt} reads the clock once in this many calls, and asks the terminal once in this many milliseconds.
 */
const CALLS_PER_LOOK = 128;
const POLL_INTERVAL = 30;
const DEADLY_SIGNALS: readonly Signal[] = ["term", "hup", "quit"];

const loopOf = slot((_: Editor) => ({
  countdown: CALLS_PER_LOOK,
  nextPoll: 0,
  signals: [] as Signal[],
}));

/** Takes in keys and signals, without running anything of the user's. */
function collect(editor: Editor, interest: Interest, controlC: ControlC, echo?: EarlyEcho): Readiness {
  const { host } = editor;
  const loop = loopOf(editor);
  const terminal = terminalOf(editor);
  // Outside raw mode the input belongs to a script or another program until a key is needed.
  const keys = !terminal.hasInputEnded && (terminal.isRaw || controlC === "key");
  if (keys) interest.wakeAt(terminal.partialDeadline);
  const { readable, writable, children, deadline } = interest;
  const ready = host.wait({
    timeout: deadline - host.now(),
    keys,
    readable,
    writable,
    children,
    isIdle: controlC === "key",
    echo,
  });
  loop.nextPoll = host.now() + POLL_INTERVAL;
  let isInterrupted = ready.keys && readTerminal(editor, controlC);
  if (keys && !ready.keys && host.now() >= terminal.partialDeadline) expirePartialInput(editor);
  for (const signal of ready.signals) {
    if (DEADLY_SIGNALS.includes(signal)) didReceiveSignal(editor, signal);
    else if (signal !== "int") loop.signals.push(signal);
    else if (controlC === "key") typeKeys(editor, "\x03");
    else isInterrupted = true;
  }

  if (isInterrupted) throw new Interrupt();
  return ready;
}

function turn(editor: Editor, timeout: number, controlC: ControlC, echo?: EarlyEcho): void {
  const { signals } = loopOf(editor);
  const sources = eventSources.all(editor);
  const interest = new Interest(editor.host.now() + (signals.length > 0 ? 0 : timeout));
  for (const source of sources) source.watch(editor, interest);
  const ready = collect(editor, interest, controlC, echo);
  while (signals.length > 0) didReceiveSignal(editor, signals.shift()!);
  for (const source of sources) source.dispatch(editor, ready);
}

/** Waits for a key, and returns as soon as that or anything else has happened. CTRL-C is a key like any other. */
export function waitForEvent(editor: Editor, timeout: number, echo?: EarlyEcho): void {
  const isHopeless = timeout === Infinity || (timeout > 0 && !hasTypeahead(editor));
  if (terminalOf(editor).hasInputEnded && isHopeless) loseInput(editor);
  turn(editor, timeout, "key", echo);
}

/** Lets timers and jobs run until `isDone` holds, and gives whether it did in time. CTRL-C interrupts. */
export function waitUntil(editor: Editor, timeout: number, isDone: () => boolean): boolean {
  const deadline = editor.host.now() + timeout;
  for (let isFirst = true; !isDone(); isFirst = false) {
    const left = deadline - editor.host.now();
    if (left <= 0 && !isFirst) return false;
    turn(editor, Math.max(left, 0), "interrupt");
  }
  return true;
}

export function sleep(editor: Editor, milliseconds: number): void {
  waitUntil(editor, milliseconds, () => false);
}

/** Waits once for what `interest` names and nothing else: no timer or callback runs. CTRL-C interrupts. */
export function waitOnly(editor: Editor, interest: Interest): Readiness {
  whileBusy(editor, true);
  return collect(editor, interest, "interrupt");
}

/** Throws {@link Interrupt} if CTRL-C was pressed. Cheap enough for any loop. */
export function checkInterrupt(editor: Editor): void {
  const loop = loopOf(editor);
  if (--loop.countdown > 0) return;
  loop.countdown = CALLS_PER_LOOK;
  pollInterrupt(editor);
}

/** {@link checkInterrupt} for a loop whose every step is long. */
export function pollInterrupt(editor: Editor): void {
  if (editor.host.now() < loopOf(editor).nextPoll) return;
  whileBusy(editor, false);
  collect(editor, new Interest(0), "interrupt");
}
