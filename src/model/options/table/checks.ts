/** Rules for options whose values have a small grammar, with an error of its own for each mistake. */
import { skipDigits } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { parseKeyAt } from "../../../text/keys.ts";
import { characters } from "../../../text/utf8.ts";
import type { OptionRecord } from "../record.ts";

type Verdict = ReturnType<NonNullable<OptionRecord["check"]>>;

/** An empty item shows as its comma. */
function items(value: Bytes): Bytes[] {
  return value.match(/(?:\\.|[^,])+|(?<![^,]),/gs) ?? [];
}

export function checkComments(value: Bytes): Verdict {
  for (const [whole, , stop, text] of value.matchAll(/([nbfsmelrxO\d-]*)(.?)((?:\\.|[^,])*)(?:, *)?/gs)) {
    if (whole === "") return;
    if (stop === "") return "E524";
    if (text === "") return "E525";
    if (stop !== ":") return ["E539", stop];
  }
}

export function checkCommentString(value: Bytes): Verdict {
  return value === "" || value.includes("%s") ? undefined : "E537";
}

export function checkComplete(value: Bytes): Verdict {
  for (const item of items(value).map((each) => each.replace(/^ +/, ""))) {
    if (item === "" || item === ",") continue;
    if (!".wbuksid]tU".includes(item[0])) return ["E539", item[0]];
    if (item.length > 1 && !"ks ".includes(item[0]) && item[1] !== " ") return ["E535", item[0]];
  }
}

export function checkBackupCopy(value: Bytes): Verdict {
  return value === "" || items(value).filter((item) => /^(yes|no|auto)$/.test(item)).length === 1 ? undefined : "E474";
}

export function checkMatchPairs(value: Bytes): Verdict {
  const parts = characters(value);
  for (let index = 0; index < parts.length; index += 4) {
    if (parts[index + 1] !== ":" || parts[index + 2] === undefined || (parts[index + 3] ?? ",") !== ",") return "E474";
  }
}

export function checkSessionOptions(value: Bytes): Verdict {
  return items(value).includes("curdir") && items(value).includes("sesdir") ? "E474" : undefined;
}

export function checkCursorLineOptions(value: Bytes): Verdict {
  const given = items(value);
  return given.includes("screenline") && (given.includes("line") || given.includes("both")) ? "E474" : undefined;
}

export function checkTabStops(value: Bytes): Verdict {
  if (value === "" || value === "0") return;
  if (!/^\d+(,\d+)*$/.test(value)) return "E474";
  if (items(value).some((stop) => Number(stop) === 0)) return "E487";
  if (items(value).some((stop) => Number(stop) > 9999)) return ["E475", value];
}

export function checkViminfo(value: Bytes): Verdict {
  for (const item of items(value)) {
    if (!"!\"%'/:<@cfhnrs".includes(item[0])) return ["E539", item[0]];
    if (item[0] === "n") break;
    if (item[0] === "r") continue;
    const end = "!hc".includes(item[0]) ? 1 : skipDigits(item, 1);
    if (end === 1 && !"!hc%".includes(item[0])) return ["E526", item[0]];
    if (end < item.length) return "E527";
  }
  return value === "" || items(value).some((item) => item[0] === "'") ? undefined : "E528";
}

export function checkKeyName(value: Bytes): Verdict {
  return value[0] === "<" && parseKeyAt(value, 0) === undefined ? "E474" : undefined;
}

/** For a list of `name:value`. */
export function checkNamedItems(value: Bytes, names: RegExp): Verdict {
  for (const item of items(value)) {
    if (!item.includes(":")) return "E550";
    if (!names.test(item.split(":")[0])) return "E551";
  }
}

export function checkPrintOptions(value: Bytes): Verdict {
  const names = /^(top|bottom|left|right|header|syntax|number|wrap|duplex|portrait|paper|collate|jobsplit|formfeed)$/;
  return checkNamedItems(value, names) ??
    (/(^|,)(top|bottom|left|right|header):(?!\d)/.test(value) ? "E552" : undefined);
}

export function checkCursorShapes(value: Bytes): Verdict {
  for (const item of items(value)) {
    const [modes, shape] = item.split(/:(.*)/s);
    if (shape === undefined) return "E545";
    if (!/^((n|v|ve|o|i|r|c|ci|cr|sm|a)(-|$))+$/i.test(modes)) return "E546";
    if (/(^|-)(ver|hor|blink(wait|on|off))(?!\d)/i.test(shape)) return "E548";
    if (/(^|-)(ver|hor)0+(?!\d)/i.test(shape)) return "E549";
  }
}
