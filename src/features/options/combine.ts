/** What `+=`, `^=` and `-=` make of a string option. */
import type { Option } from "../../model/options/find.ts";
import { hasTrait } from "../../model/options/record.ts";
import type { Bytes } from "../../text/bytes.ts";

export type Operator = "" | "+" | "^" | "-";

/** Where `part` stands in `old`; in a comma list, only as whole items. */
function findPart(old: Bytes, part: Bytes, commas: boolean): number {
  for (let index = old.indexOf(part); index >= 0 && index < old.length; index = old.indexOf(part, index + 1)) {
    if (!commas) return index;
    const startsItem = index === 0 || /(?:(?<!\\)(?:\\\\)*|(?<=^|,)\\),$/.test(old.slice(0, index));
    if (startsItem && (old[index + part.length] ?? ",") === ",") return index;
  }
  return -1;
}

function remove(old: Bytes, part: Bytes, commas: boolean): Bytes {
  const index = findPart(old, part, commas);
  if (index < 0) return old;
  if (!commas) return old.slice(0, index) + old.slice(index + part.length);
  return index === 0 ? old.slice(part.length + 1) : old.slice(0, index - 1) + old.slice(index + part.length);
}

/** Keeps the last of each flag. */
function withoutRepeatedFlags(value: Bytes, commas: boolean): Bytes {
  const flags = value.split(commas ? "," : "");
  return flags.filter((flag, index) => flags.lastIndexOf(flag) === index).join(commas ? "," : "");
}

function join(option: Option, old: Bytes, operator: "+" | "^", part: Bytes, commas: boolean): Bytes {
  if (option.list === "commas" && !hasTrait(option, "repeats") && findPart(old, part, true) >= 0) return old;
  const separator = commas && old !== "" && part !== "" ? "," : "";
  if (operator === "^") return part + separator + old;
  const endsInComma = separator !== "" && option.name !== "path" && option.name !== "cdpath" && /[^\\,],$/.test(old);
  return old + (endsInComma ? "" : separator) + part;
}

export function combineText(option: Option, old: Bytes, operator: Operator, part: Bytes): Bytes {
  const commas = option.list === "commas" || option.list === "commaFlags";
  const value = operator === ""
    ? part
    : operator === "-"
    ? remove(old, part, commas)
    : join(option, old, operator, part, commas);
  return option.list === "flags" || option.list === "commaFlags" ? withoutRepeatedFlags(value, commas) : value;
}

export function combineNumber(old: number, operator: Operator, part: number): number {
  return operator === "+" ? old + part : operator === "^" ? old * part : operator === "-" ? old - part : part;
}
