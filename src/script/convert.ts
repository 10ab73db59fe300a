/** Vim's conversions between types. With `strict`, those of Vim9 script. */
import { type ErrorCode, vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import { formatFloat, scanNumber } from "./number_text.ts";
import { Blob, Dict, Float, Funcref, isNumber, type Kind, kindOf, List, NONE, NonValue } from "./value.ts";
import type { Value, VimNumber } from "./value.ts";

const NOT_A_NUMBER: Partial<Record<Kind, ErrorCode>> = {
  float: "E805",
  func: "E703",
  list: "E745",
  dict: "E728",
  blob: "E974",
  job: "E910",
  channel: "E913",
  bool: "E1138",
  special: "E611",
};

const NOT_A_FLOAT: Partial<Record<Kind, ErrorCode>> = {
  func: "E891",
  string: "E892",
  list: "E893",
  dict: "E894",
  blob: "E975",
  job: "E911",
  channel: "E914",
  bool: "E362",
  special: "E907",
};

const NOT_A_STRING: Partial<Record<Kind, ErrorCode>> = { func: "E729", list: "E730", dict: "E731", blob: "E976" };

export function toVimNumber(value: Value, strict = false): VimNumber {
  if (isNumber(value)) return value;
  if (typeof value === "string") {
    if (strict) throw vimError("E1030", value);
    return scanNumber(value).value;
  }
  if (!strict && (typeof value === "boolean" || value === null || value === NONE)) return value === true ? 1 : 0;
  if (value instanceof NonValue) throw value.refusal("tv_get_number");
  throw vimError(NOT_A_NUMBER[kindOf(value)] ?? "E611");
}

/** Clamped to the safe integers. */
export function toNumber(value: Value, strict = false): number {
  if (typeof value === "number") return value;
  const number = toVimNumber(value, strict);
  if (typeof number === "number") return number;
  return number > 0 ? Number.MAX_SAFE_INTEGER : Number.MIN_SAFE_INTEGER;
}

export function toText(value: Value, strict = false): Bytes {
  if (typeof value === "string") return value;
  if (isNumber(value)) {
    if (strict) throw vimError("E1024");
    return String(value);
  }
  if (typeof value === "boolean" || value === null) return `v:${value}`;
  if (value === NONE) return "v:none";
  if (value instanceof Float) {
    if (strict) throw vimError("E806");
    return formatFloat(value.value);
  }
  if ("describe" in value) {
    if (strict) throw vimError("E908", value.kind);
    return value.describe();
  }
  throw vimError(NOT_A_STRING[kindOf(value)] ?? "E730");
}

/** An omitted argument is false. */
export function toBoolean(value: Value | undefined, strict = false): boolean {
  if (typeof value === "boolean") return value;
  if (value === undefined) return false;
  if (strict) {
    if (typeof value === "string") throw vimError("E1135", value);
    if (isNumber(value) && value !== 0 && value !== 1) throw vimError("E1023", value);
  }
  return (typeof value === "number" ? value : toVimNumber(value)) !== 0;
}

/** A flag that only a true Number or Boolean, or a String that is not empty, sets. */
export function isSwitchedOn(value: Value | undefined): boolean {
  return typeof value !== "object" && value !== undefined && isTruthy(value);
}

/** Before a value is kept in a variable or a container. */
export function storable(value: Value): Value {
  if (value instanceof NonValue && value.kind === "void") throw vimError("E1031");
  return value;
}

export function toFloat(value: Value): number {
  if (value instanceof Float) return value.value;
  if (isNumber(value)) return Number(value);
  if (value instanceof NonValue) throw value.refusal("tv_get_float");
  throw vimError(NOT_A_FLOAT[kindOf(value)] ?? "E808");
}

/** The opposite of `empty()`: what `??` and Vim9's `!` test. */
export function isTruthy(value: Value): boolean {
  if (typeof value !== "object" || value === null) return value !== NONE && Boolean(value);
  if (value instanceof List) return value.items.length > 0;
  if (value instanceof Dict) return value.entries.size > 0;
  if (value instanceof Float) return value.value !== 0;
  if (value instanceof Blob) return value.bytes.length > 0;
  return value instanceof Funcref ? value.name !== "" : !value.isEmpty();
}

/** With `position`, from 1, the error names the argument. */
export function expectList(value: Value | undefined, position?: number): List {
  if (value instanceof List) return value;
  throw position === undefined ? vimError("E714") : vimError("E1211", position);
}

export function expectDict(value: Value | undefined, position?: number): Dict {
  if (value instanceof Dict) return value;
  throw position === undefined ? vimError("E715") : vimError("E1206", position);
}

/** Like {@link expectDict}, but `null_dict` will not do. */
export function expectRealDict(value: Value | undefined, position: number): Dict {
  const dict = expectDict(value, position);
  if (dict.isNull) throw vimError("E1297", position);
  return dict;
}

export function expectString(value: Value | undefined, position?: number): Bytes {
  if (typeof value === "string") return value;
  throw position === undefined ? vimError("E928") : vimError("E1174", position);
}
