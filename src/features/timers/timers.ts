import type { Editor } from "../../model/editor.ts";
import { runCallback } from "../../model/event_loop/callback.ts";
import { eventSource } from "../../model/event_loop/mod.ts";
import { slot } from "../../model/slot.ts";
import type { Funcref } from "../../script/value.ts";

/** A repeating timer that fails this often is stopped, so that the user can type again. */
const MOST_FAILURES = 3;

export interface Timer {
  readonly id: number;
  readonly interval: number;
  readonly callback: Funcref;
  due: number;
  /** How often it is still to fire; Infinity for ever. */
  repeats: number;
  failures: number;
  isPaused: boolean;
  isFiring: boolean;
}

export const timersOf = slot((_: Editor) => ({ lastId: 0, byId: new Map<number, Timer>() }));

export function startTimer(editor: Editor, interval: number, callback: Funcref, repeats: number): number {
  const timers = timersOf(editor);
  const id = ++timers.lastId;
  const due = editor.host.now() + interval;
  timers.byId.set(id, { id, interval, callback, due, repeats, failures: 0, isPaused: false, isFiring: false });
  return id;
}

function isWaiting(timer: Timer): boolean {
  return !timer.isPaused && !timer.isFiring;
}

function fire(editor: Editor, timer: Timer): void {
  timer.isFiring = true;
  timer.repeats--;
  try {
    if (!runCallback(editor, timer.callback, [timer.id])) timer.failures++;
  } finally {
    timer.isFiring = false;
    timer.due = editor.host.now() + timer.interval;
    if (timer.repeats <= 0 || timer.failures >= MOST_FAILURES) timersOf(editor).byId.delete(timer.id);
  }
}

export const timerSource = eventSource({
  watch(editor, interest) {
    for (const timer of timersOf(editor).byId.values()) if (isWaiting(timer)) interest.wakeAt(timer.due);
  },
  dispatch(editor) {
    const { byId } = timersOf(editor);
    if (byId.size === 0 || editor.phase === "exiting") return;
    const now = editor.host.now();
    for (const timer of [...byId.values()].sort((a, b) => a.due - b.due)) {
      if (timer.due <= now && isWaiting(timer) && byId.has(timer.id)) fire(editor, timer);
    }
  },
});
