/** Local time by the rules of `$TZ`, which a script may change at any moment. */
import type { Bytes } from "../../text/bytes.ts";

export interface LocalTime {
  readonly seconds: number;
  /** Its UTC fields are those of the local calendar and clock. */
  readonly fields: Date;
  /** Seconds east of Greenwich. */
  readonly offset: number;
  zoneName(): Bytes;
}

const NAME_AND_OFFSET = /([a-zA-Z]{3,}|<[^>]+>)(?:([-+]?)(\d+)(?::(\d+))?)?/g;
/** `Jn` skips February 29, `n` counts from 0, and `Mm.w.d` is weekday `d` in week `w` of month `m`. */
const CHANGE_DATE = /^(?:(J?)(\d+)|M(\d+)\.(\d)\.(\d))(?:\/(\d+)(?::(\d+))?)?/;
const HOUR = 3600;

function zoneLabel(moment: Date, timeZone: string | undefined, style: "short" | "longOffset"): string | undefined {
  try {
    const parts = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: style }).formatToParts(moment);
    return parts.find(({ type }) => type === "timeZoneName")?.value;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function offsetFrom(sign: string | undefined, hours = "0", minutes = "0"): number {
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * 60);
}

type Zone = Pick<LocalTime, "offset" | "zoneName">;

/** When clocks change in a year, in local time. */
function changeTime(rule: Bytes, year: number): number {
  const [, julian, count, month, week, weekday, hours = "2", minutes] = CHANGE_DATE.exec(rule) ?? [];
  const secondsAt = (monthIndex: number, day: number) =>
    Date.UTC(year, monthIndex, day) / 1000 + offsetFrom("+", hours, minutes);
  if (julian === "") return secondsAt(0, Number(count) + 1);
  if (julian) return Number(count) < 60 ? secondsAt(0, Number(count)) : secondsAt(2, Number(count) - 59);
  const first = 1 + (Number(weekday) + 7 - new Date(Date.UTC(year, Number(month) - 1)).getUTCDay()) % 7;
  const day = first + 7 * (Number(week) - 1);
  const length = new Date(Date.UTC(year, Number(month), 0)).getUTCDate();
  return secondsAt(Number(month) - 1, day > length ? day - 7 : day);
}

/** As in `CET-1CEST,M3.5.0,M10.5.0/3`. Its offsets count westward. */
function posixZoneAt(moment: Date, rule: Bytes): Zone {
  const [names, start = "M3.2.0", end = "M11.1.0"] = rule.split(",");
  const [standard, summer] = [...names.matchAll(NAME_AND_OFFSET)];
  const zoneOf = ([, name = "UTC", sign, hours, minutes]: readonly string[], fallback: number): Zone => ({
    offset: hours === undefined ? fallback : -offsetFrom(sign, hours, minutes),
    zoneName: () => name.replace(/[<>]/g, ""),
  });
  const winter = zoneOf(standard ?? [], 0);
  if (!summer) return winter;
  const shifted = zoneOf(summer, winter.offset + HOUR);
  const [seconds, year] = [moment.getTime() / 1000, moment.getUTCFullYear()];
  const [from, to] = [changeTime(start, year) - winter.offset, changeTime(end, year) - shifted.offset];
  return (from < to ? seconds >= from && seconds < to : seconds >= from || seconds < to) ? shifted : winter;
}

/** A zone that the database lacks is read as a POSIX rule. */
function zoneAt(moment: Date, zone: Bytes | undefined): Zone {
  const zoneName = () => zoneLabel(moment, zone, "short") ?? "UTC";
  if (zone === undefined) return { offset: -60 * moment.getTimezoneOffset(), zoneName };
  const label = zoneLabel(moment, zone, "longOffset");
  if (label !== undefined) {
    const [, sign, hours, minutes] = /([-+])(\d+):(\d+)/.exec(label) ?? [];
    return { offset: offsetFrom(sign, hours, minutes), zoneName };
  }
  return posixZoneAt(moment, zone);
}

export function localTime(seconds: number, zone: Bytes | undefined): LocalTime {
  const { offset, zoneName } = zoneAt(new Date(seconds * 1000), zone?.replace(/^:/, ""));
  return { seconds, fields: new Date((seconds + offset) * 1000), offset, zoneName };
}

/** The moment at which local clocks show what UTC shows at `seconds`. */
export function fromLocalTime(seconds: number, zone: Bytes | undefined): number {
  const guess = seconds - localTime(seconds, zone).offset;
  return seconds - localTime(guess, zone).offset;
}
