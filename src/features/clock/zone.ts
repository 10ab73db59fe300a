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

const FIXED_RULE = /^(?:([a-zA-Z]{3,})|<([^>]+)>)(?:([-+]?)(\d+)(?::(\d+))?)?/;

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
  return (sign === "-" ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60);
}

/** A zone that the database lacks is read as a POSIX rule without summer time. Those count westward. */
function zoneAt(moment: Date, zone: Bytes | undefined): Pick<LocalTime, "offset" | "zoneName"> {
  const zoneName = () => zoneLabel(moment, zone, "short") ?? "UTC";
  if (zone === undefined) return { offset: -60 * moment.getTimezoneOffset(), zoneName };
  const label = zoneLabel(moment, zone, "longOffset");
  if (label !== undefined) {
    const [, sign, hours, minutes] = /([-+])(\d+):(\d+)/.exec(label) ?? [];
    return { offset: offsetFrom(sign, hours, minutes), zoneName };
  }
  const [, name, quotedName, sign, hours, minutes] = FIXED_RULE.exec(zone) ?? [];
  return { offset: -offsetFrom(sign, hours, minutes), zoneName: () => name ?? quotedName ?? "UTC" };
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
