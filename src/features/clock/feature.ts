import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import type { Feature } from "../../model/wiring.ts";
import { toNumber, toText } from "../../script/convert.ts";
import { Float, List, type Value } from "../../script/value.ts";
import { formatTime, parseTime } from "./time_format.ts";
import { localTime } from "./zone.ts";

const MILLION = 1_000_000;
/** In seconds, the furthest from 1970 that a `Date` reaches, less a day. */
const LAST_DATE = 8.64e12 - 86_400;

function secondsNow({ host }: Editor): number {
  return Math.floor(host.wallClock() / 1000);
}

/** Of a `[seconds, microseconds]` pair. Anything else is an error in Vim9 script only. */
function microsecondsOf(editor: Editor, value: Value): number | undefined {
  if (value instanceof List && value.items.length === 2) {
    return toNumber(value.items[0]) * MILLION + toNumber(value.items[1]);
  }
  if (editor.script.isVim9) throw vimError("E474");
}

function relativeTime(editor: Editor, args: Value[]): List {
  const [start = 0, end = Math.round(editor.host.now() * 1000)] = args.map((pair) =>
    microsecondsOf(editor, pair) ?? NaN
  );
  if (Number.isNaN(end - start)) return new List();
  const seconds = Math.floor((end - start) / MILLION);
  return new List([seconds, end - start - seconds * MILLION]);
}

export const feature: Feature = [
  builtin({
    name: "localtime",
    signature: "(): number",
    help: "The time now, in seconds since 1970.",
    run: secondsNow,
  }),
  builtin({
    name: "strftime",
    signature: "(format: string, time?: number): string",
    help: "{time}, or the time now, in the local time zone and written by the % conversions of {format}.",
    run: (editor, [format, time = secondsNow(editor)]) => {
      const text = toText(format);
      if (Math.abs(toNumber(time)) > LAST_DATE) return "(Invalid)";
      return formatTime(text, localTime(toNumber(time), editor.host.environment.get("TZ")));
    },
  }),
  builtin({
    name: "strptime",
    signature: "(format: string, text: string): number",
    help: "The local time in {text}, read by {format}, in seconds since 1970; 0 if it does not fit.",
    run: ({ host }, [format, text]) => parseTime(toText(format), toText(text), host.environment.get("TZ")) ?? 0,
  }),
  builtin({
    name: "reltime",
    signature: "(start?: list<number>, end?: list<number>): list<any>",
    help: "The time now, the time since {start}, or that from {start} to {end}, for reltimestr() and reltimefloat().",
    run: relativeTime,
  }),
  builtin({
    name: "reltimefloat",
    signature: "(time: list<number>): float",
    help: "A result of reltime() in seconds.",
    run: (editor, [time]) => new Float((microsecondsOf(editor, time) ?? 0) / MILLION),
  }),
  builtin({
    name: "reltimestr",
    signature: "(time: list<number>): string",
    help: "A result of reltime() in seconds, with six decimals.",
    run: (editor, [time]) => {
      const microseconds = microsecondsOf(editor, time);
      return microseconds === undefined ? "" : (microseconds / MILLION).toFixed(6).padStart(10);
    },
  }),
];
