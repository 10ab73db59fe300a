/** The conversions of C's `strftime()` and `strptime()`, in English. */
import type { Bytes } from "../../text/bytes.ts";
import { fromLocalTime, type LocalTime } from "./zone.ts";

const DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTHS = "January February March April May June July August September October November December".split(" ");
const DAY = 86_400_000;

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0)) / DAY);
}

function daysSinceMonday(date: Date): number {
  return (date.getUTCDay() + 6) % 7;
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOf(date: Date): Date {
  return new Date(date.getTime() + (3 - daysSinceMonday(date)) * DAY);
}

/** Each with its usual width, and a filler where that is not "0". */
const NUMBERS: Readonly<Record<string, readonly [(date: Date) => number, number, string?]>> = {
  C: [(date) => Math.floor(date.getUTCFullYear() / 100), 2],
  d: [(date) => date.getUTCDate(), 2],
  e: [(date) => date.getUTCDate(), 2, " "],
  g: [(date) => thursdayOf(date).getUTCFullYear() % 100, 2],
  G: [(date) => thursdayOf(date).getUTCFullYear(), 1],
  H: [(date) => date.getUTCHours(), 2],
  I: [(date) => date.getUTCHours() % 12 || 12, 2],
  j: [(date) => dayOfYear(date) + 1, 3],
  k: [(date) => date.getUTCHours(), 2, " "],
  l: [(date) => date.getUTCHours() % 12 || 12, 2, " "],
  m: [(date) => date.getUTCMonth() + 1, 2],
  M: [(date) => date.getUTCMinutes(), 2],
  S: [(date) => date.getUTCSeconds(), 2],
  u: [(date) => date.getUTCDay() || 7, 1],
  U: [(date) => Math.floor((dayOfYear(date) + 7 - date.getUTCDay()) / 7), 2],
  V: [(date) => Math.floor(dayOfYear(thursdayOf(date)) / 7) + 1, 2],
  w: [(date) => date.getUTCDay(), 1],
  W: [(date) => Math.floor((dayOfYear(date) + 7 - daysSinceMonday(date)) / 7), 2],
  y: [(date) => date.getUTCFullYear() % 100, 2],
  Y: [(date) => date.getUTCFullYear(), 1],
};

function offsetText(offset: number): Bytes {
  const minutes = Math.abs(offset) / 60;
  return (offset < 0 ? "-" : "+") + String(Math.floor(minutes / 60) * 100 + Math.floor(minutes % 60)).padStart(4, "0");
}

const WORDS: Readonly<Record<string, (time: LocalTime) => Bytes>> = {
  a: ({ fields }) => DAYS[fields.getUTCDay()].slice(0, 3),
  A: ({ fields }) => DAYS[fields.getUTCDay()],
  b: ({ fields }) => MONTHS[fields.getUTCMonth()].slice(0, 3),
  B: ({ fields }) => MONTHS[fields.getUTCMonth()],
  n: () => "\n",
  p: ({ fields }) => fields.getUTCHours() < 12 ? "AM" : "PM",
  P: ({ fields }) => fields.getUTCHours() < 12 ? "am" : "pm",
  s: ({ seconds }) => String(seconds),
  t: () => "\t",
  z: ({ offset }) => offsetText(offset),
  Z: (time) => time.zoneName(),
  "%": () => "%",
};

export function formatTime(format: Bytes, time: LocalTime): Bytes {
  return format.replace(/%([-_0^#]*)(\d{0,3})[EO]?([^])/g, (whole, flags: string, width: string, letter: string) => {
    if (letter in NUMBERS) {
      const [read, usualWidth, usualFiller = "0"] = NUMBERS[letter];
      const filler = flags.includes("_") ? " " : flags.includes("0") ? "0" : usualFiller;
      return String(read(time.fields)).padStart(flags.includes("-") ? 0 : Math.max(Number(width), usualWidth), filler);
    }
    const text = letter in SHORTHANDS ? formatTime(SHORTHANDS[letter], time) : WORDS[letter]?.(time);
    if (text === undefined) return whole;
    return (/[\^#]/.test(flags) ? text.toUpperCase() : text).padStart(Number(width));
  });
}

/** The least and greatest value of each number that can be read. */
const LIMITS: Readonly<Record<string, readonly [number, number]>> = {
  C: [0, 99],
  d: [1, 31],
  H: [0, 23],
  I: [1, 12],
  j: [1, 366],
  m: [1, 12],
  M: [0, 59],
  s: [0, Number.MAX_SAFE_INTEGER],
  S: [0, 61],
  u: [1, 7],
  U: [0, 53],
  V: [0, 53],
  w: [0, 6],
  W: [0, 53],
  y: [0, 99],
  Y: [0, 9999],
};
const READ_ALIKE: Readonly<Record<string, string>> = { e: "d", k: "H", l: "I", A: "a", B: "b", P: "p" };
const NAMES: Readonly<Record<string, readonly string[]>> = { a: DAYS, b: MONTHS, p: ["AM", "PM"] };

/** The value of one conversion at the start of the text, and how many bytes it takes. */
function readField(letter: string, text: Bytes): [value: number, length: number] | undefined {
  if (letter in LIMITS) {
    const [least, greatest] = LIMITS[letter];
    const digits = new RegExp(`^ *\\d{1,${String(greatest).length}}`).exec(text)?.[0];
    return digits && Number(digits) >= least && Number(digits) <= greatest
      ? [Number(digits), digits.length]
      : undefined;
  }
  for (const [index, name] of (NAMES[letter] ?? []).entries()) {
    const found = new RegExp(`^(?:${name}|${name.slice(0, 3)})`, "i").exec(text);
    if (found) return [index, found[0].length];
  }
  const skipped = { z: /^ *(?:Z|[-+]\d\d(?::?\d\d)?)/, Z: /^ *[^ ]*/, n: /^[ \t\n]*/, t: /^[ \t\n]*/, "%": /^%/ };
  const found = skipped[letter as keyof typeof skipped]?.exec(text);
  return found ? [0, found[0].length] : undefined;
}

function readFields(format: Bytes, text: Bytes): Record<string, number> | undefined {
  const fields: Record<string, number> = {};
  const expanded = format.replace(/%([^])/g, (whole, letter: string) => SHORTHANDS[letter] ?? whole);
  for (const [token, given] of expanded.matchAll(/%[-_0^#]*[EO]?([^])|[^]/g)) {
    const letter = token === " " || token === "\t" ? "n" : READ_ALIKE[given] ?? given;
    const found = letter ? readField(letter, text) : text.startsWith(token) ? [0, 1] : undefined;
    if (!found) return undefined;
    if (letter) fields[letter] = found[0];
    text = text.slice(found[1]);
  }
  return fields;
}

/** Seconds since 1970; undefined if the text does not fit the format. What the format leaves out is that of 1900. */
export function parseTime(format: Bytes, text: Bytes, zone: Bytes | undefined): number | undefined {
  const fields = readFields(format, text);
  if (!fields || "s" in fields) return fields?.s;
  const century = fields.C ?? (fields.y < 69 ? 20 : 19);
  const year = fields.Y ?? century * 100 + (fields.y ?? 0);
  const month = fields.b ?? (fields.m ?? 1) - 1;
  const hour = fields.H ?? (fields.I ?? 0) % 12 + ("I" in fields ? 12 * (fields.p ?? 0) : 0);
  const clock = Date.UTC(year, month, fields.d ?? fields.j ?? 0, hour, fields.M ?? 0, fields.S ?? 0);
  return fromLocalTime(clock / 1000, zone);
}
