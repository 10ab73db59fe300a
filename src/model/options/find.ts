import type { Bytes } from "../../text/bytes.ts";
import type { OptionRecord } from "./record.ts";
import { OPTIONS } from "./table/mod.ts";
import type { OptionName } from "./values.ts";

export interface Option extends OptionRecord {
  readonly name: OptionName;
  readonly type: "boolean" | "number" | "string";
}

const byName = new Map<string, Option>();
let fullNames: Map<string | undefined, OptionName> | undefined;

function fullNameFor(short: Bytes): OptionName | undefined {
  if (fullNames === undefined) {
    fullNames = new Map();
    for (const name of optionNames()) fullNames.set((OPTIONS[name] as OptionRecord).short, name);
  }
  return fullNames.get(short);
}

function describe(name: OptionName): Option {
  const record: OptionRecord = OPTIONS[name];
  return { ...record, name, type: typeof record.default as Option["type"] };
}

/** By its full or its short name. Terminal options (`t_Co`) are not among these. */
export function findOption(name: OptionName): Option;
export function findOption(name: Bytes): Option | undefined;
export function findOption(name: Bytes): Option | undefined {
  let option = byName.get(name);
  if (option === undefined) {
    const full = Object.hasOwn(OPTIONS, name) ? name as OptionName : fullNameFor(name);
    if (full !== undefined) byName.set(name, option = describe(full));
  }
  return option;
}

function optionNames(): OptionName[] {
  return Object.keys(OPTIONS) as OptionName[];
}

/** In alphabetical order, without the hidden ones. */
export function allOptions(): Option[] {
  return optionNames().sort().map((name) => findOption(name)).filter(({ traits }) => !traits?.includes("hidden"));
}
