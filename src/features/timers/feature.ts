import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { waitUntil } from "../../model/event_loop/mod.ts";
import { countOf, exCommand } from "../../model/ex_command.ts";
import { flushScreen } from "../../model/viewport/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { expectDict, toBoolean, toNumber } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { startTimer, type Timer, timersOf, timerSource } from "./timers.ts";

function timerId(value: Value): number {
  if (typeof value !== "number") throw vimError("E1210", 1);
  return value;
}

function describe(editor: Editor, { id, interval, due, repeats, callback, isPaused }: Timer): Dict {
  const remaining = Math.trunc(due - editor.host.now());
  return Dict.of({
    id,
    time: interval,
    remaining,
    repeat: repeats === Infinity ? -1 : repeats,
    paused: Number(isPaused),
    callback,
  });
}

/** What timers and jobs draw meanwhile is shown. */
function sleepVisibly(editor: Editor, milliseconds: number): void {
  waitUntil(editor, milliseconds, () => (flushScreen(editor), false));
}

export const feature: Feature = [
  timerSource,
  builtin({
    name: "timer_start",
    signature: "(time: number, callback: any, options?: dict<any>): number",
    unsafe: true,
    onError: -1,
    help:
      'Call a function after {time} milliseconds, and give the timer\'s id. The option "repeat" is how often; -1 is for ever.',
    run: (editor, [time, callbackValue, options]) => {
      const interval = toNumber(time);
      const repeats = toNumber(options === undefined ? 1 : expectDict(options, 3).get("repeat") ?? 1);
      const callback = editor.script.toCallback(callbackValue);
      if (!callback) throw vimError("E921");
      return startTimer(editor, interval, callback, repeats < 0 ? Infinity : Math.max(repeats, 1));
    },
  }),
  builtin({
    name: "timer_stop",
    signature: "(timer: number): void",
    help: "Stop a timer.",
    run: (editor, [id]) => void timersOf(editor).byId.delete(timerId(id)),
  }),
  builtin({
    name: "timer_stopall",
    signature: "(): void",
    help: "Stop every timer.",
    run: (editor) => timersOf(editor).byId.clear(),
  }),
  builtin({
    name: "timer_pause",
    signature: "(timer: number, paused: bool): void",
    help: "Hold a timer back, or let it go on.",
    run: (editor, [id, paused]) => {
      if (typeof id !== "number") throw vimError("E39");
      const timer = timersOf(editor).byId.get(id);
      if (timer) timer.isPaused = toBoolean(paused);
    },
  }),
  builtin({
    name: "timer_info",
    signature: "(id?: number): list<dict<any>>",
    help: "The state of one timer, or of all.",
    run: (editor, [id]) => {
      const wanted = id === undefined ? undefined : timerId(id);
      const timers = [...timersOf(editor).byId.values()].filter((timer) => timer.id === (wanted ?? timer.id));
      return new List(timers.reverse().map((timer) => describe(editor, timer)));
    },
  }),
  exCommand({
    name: "sl[eep]",
    range: "currentLine",
    address: "other",
    accepts: ["bang", "count", "zeroLine"],
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Do nothing for some seconds, or with m for some milliseconds. Timers and jobs go on.",
    run: (editor, call) => {
      const { argument } = call;
      if (argument !== "" && argument[0] !== "m") throw vimError("E475", argument);
      sleepVisibly(editor, countOf(call) * (argument === "" ? 1000 : 1));
    },
  }),
  normalKey({
    keys: "gs",
    help: "Do nothing for [count] seconds.",
    run: (editor, { times }) => sleepVisibly(editor, times * 1000),
  }),
];
