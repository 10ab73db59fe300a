/** Functions that read or copy a value without changing it. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { byCharacter } from "../../text/character_index.ts";
import { foldText } from "../../text/unicode.ts";
import { characters } from "../../text/utf8.ts";
import { valuesEqual } from "../compare.ts";
import { expectDict, expectList, isTruthy, toBoolean, toNumber, toText } from "../convert.ts";
import { deepCopy, shallowCopy } from "../copy.ts";
import { displayOf } from "../format.ts";
import { checkIndexable } from "../indexing.ts";
import type { Interpreter } from "../interpreter.ts";
import { hasKind } from "../signature.ts";
import { Blob, Dict, Funcref, isNumber, kindOf, List, NonValue, TYPE_NUMBERS, type Value } from "../value.ts";
import { BOOL, typeName } from "../vim9/type.ts";
import { typeOfValue } from "../vim9/type_check.ts";
import { itemIndex } from "./lists.ts";
import type { CoreBuiltin } from "./record.ts";

export function lengthOf(value: Value): number {
  if (typeof value === "string") return value.length;
  if (value instanceof List) return value.items.length;
  if (value instanceof Dict) return value.entries.size;
  if (value instanceof Blob) return value.bytes.length;
  if (isNumber(value)) return String(value).length;
  throw vimError("E701");
}

function funcrefPart(funcref: Funcref, part: Bytes): Value | undefined {
  if (part === "name") return funcref.target?.keepFindable(), funcref.name;
  if (part === "func") return new Funcref(funcref.name, [], undefined, funcref.target, false);
  if (part === "args") return new List([...funcref.bound]);
  if (part === "dict") return funcref.self;
  throw vimError("E475", part);
}

function get(container: Value, key: Value, fallback: Value | undefined, vim9: boolean): Value {
  let found: Value | undefined;
  if (container instanceof Dict) found = container.get(toText(key));
  else if (container instanceof List) found = container.items.at(toNumber(key, vim9));
  else if (container instanceof Blob) found = container.bytes.at(toNumber(key, vim9));
  else if (container instanceof Funcref) found = funcrefPart(container, toText(key));
  else throw vimError("E896", "get()");
  if (found !== undefined) return found;
  return fallback !== undefined ? fallback : container instanceof Blob ? -1 : 0;
}

function index(script: Interpreter, [container, wanted, start = 0, ignoreCase]: Value[]): number {
  if (container instanceof Blob) {
    if (script.isVim9 && !isNumber(wanted)) throw vimError("E1210", 2);
    return container.bytes.indexOf(wanted as number, toNumber(start));
  }
  if (!(container instanceof List)) throw vimError("E897");
  const { items } = container;
  const first = toNumber(start) < 0 ? toNumber(start) + items.length : toNumber(start);
  const folds = toBoolean(ignoreCase);
  for (let at = first; at >= 0 && at < items.length; at++) if (valuesEqual(items[at], wanted, folds)) return at;
  return -1;
}

function count([container, wanted, ignoreCase, start]: Value[]): number {
  const folds = toBoolean(ignoreCase);
  if (typeof container === "string") {
    const part = toText(wanted);
    return part === "" ? 0 : (folds ? foldText(container).split(foldText(part)) : container.split(part)).length - 1;
  }
  if (!(container instanceof List || container instanceof Dict)) throw vimError("E712", "count()");
  if (container.isNull || (container instanceof List && container.items.length === 0)) return 0;
  if (container instanceof Dict && start !== undefined) throw vimError("E474");
  const items = container instanceof Dict ? [...container.entries.values()] : container.items;
  let found = 0;
  for (let at = start === undefined ? 0 : itemIndex(container as List, start); at < items.length; at++) {
    if (valuesEqual(items[at], wanted, folds)) found++;
  }
  return found;
}

function items(value: Value): List {
  const sequence = typeof value === "string" ? characters(value) : value instanceof List ? value.items : undefined;
  if (sequence) return new List(sequence.map((item, at) => new List([at, item])));
  if (value instanceof Dict) return new List(value.pairs.map((entry) => new List(entry)));
  throw vimError("E1225", 1);
}

function slice(script: Interpreter, [value, from, to]: Value[]): Value {
  if (script.isVim9 && !(value instanceof List || value instanceof Blob) && typeof value !== "string") {
    throw vimError("E1211", 1);
  }
  checkIndexable(value);
  if (value instanceof Dict) return value;
  const start = toNumber(from);
  const end = to === undefined ? to : toNumber(to);
  if (value instanceof Blob) return new Blob(new Uint8Array(value.bytes.subarray(start, end)));
  if (!(value instanceof List)) return byCharacter.slice(toText(value), start, end);
  return new List(start < -value.items.length && !script.isVim9 ? [] : value.items.slice(start, end));
}

export const inspection: CoreBuiltin[] = [
  {
    name: "len",
    signature: "(value: list<any> | dict<any> | blob | string | number): number",
    pure: true,
    help: "The number of items, entries or bytes in {value}.",
    run: (_, args) => lengthOf(args[0]),
  },
  {
    name: "empty",
    signature: "(value: any): bool",
    pure: true,
    help: "Whether {value} is zero, has no items or text, or is a job or channel that is not active.",
    run: (_, args) => {
      if (args[0] instanceof NonValue) throw vimError("E685", "f_empty(UNKNOWN)");
      return isTruthy(args[0]) ? 0 : 1;
    },
  },
  {
    name: "type",
    signature: "(value: any): number",
    pure: true,
    help: "The number of the type of {value}: one of v:t_number, v:t_string and their like.",
    run: (_, args) => {
      const kind = kindOf(args[0]);
      if (kind === "void" || kind === "unknown") throw vimError("E685", "f_type(UNKNOWN)");
      return TYPE_NUMBERS[kind];
    },
  },
  {
    name: "typename",
    signature: "(value: any): string",
    help: "The type of {value} as Vim9 script writes it.",
    run: (script, [value]) => typeName(typeOfValue(script, value)),
  },
  {
    name: "get",
    signature: "(container: list<any> | dict<any> | blob | func, key: string | number, default?: any): any",
    pure: true,
    help: "An item or entry of {container}, or {default} if there is none. " +
      'Of a Funcref it gives the "name", "func", "dict" or "args".',
    run: (script, args) => get(args[0], args[1], args[2], script.isVim9),
  },
  {
    name: "has_key",
    signature: "(dict: dict<any>, key: string | number): bool",
    pure: true,
    help: "Whether {dict} has an entry for {key}.",
    run: (_, args) => expectDict(args[0], 1).has(toText(args[1])) ? 1 : 0,
  },
  {
    name: "keys",
    signature: "(dict: dict<any>): list<string>",
    pure: true,
    help: "The keys of {dict}.",
    run: (_, [dict]) => new List(expectDict(dict, 1).keys.slice()),
  },
  {
    name: "values",
    signature: "(dict: dict<any>): list<any>",
    pure: true,
    help: "The values of {dict}.",
    run: (_, [dict]) => new List(expectDict(dict, 1).pairs.map(([, item]) => item)),
  },
  {
    name: "items",
    signature: "(container: dict<any> | list<any> | string): list<list<any>>",
    pure: true,
    help: "The [key, value] pairs of a Dictionary, or the [index, item] pairs of a List or String.",
    run: (_, [container]) => items(container),
  },
  {
    name: "index",
    signature: "(container: list<any> | blob, item: any, start?: number, ignoreCase?: bool): number",
    pure: true,
    onError: -1,
    help: "The first index, from {start} on, at which {container} holds {item}, or -1.",
    run: index,
  },
  {
    name: "count",
    signature: "(container: string | list<any> | dict<any>, item: any, ignoreCase?: bool, start?: number): number",
    pure: true,
    help: "How often {item} is in {container}. In a String, occurrences do not overlap.",
    run: (_, args) => count(args),
  },
  {
    name: "slice",
    signature: "(value: any, start: number, end?: number): any",
    help: "The part of {value} from {start} to before {end}. A String is counted in characters.",
    run: slice,
  },
  {
    name: "join",
    signature: "(list: list<any>, separator?: string): string",
    pure: true,
    help: "The items of {list} as one String, with {separator} or a space between them.",
    run: (script, [list, separator = " "]) =>
      expectList(list, 1).items.map((item) => displayOf(item, script.isVim9)).join(toText(separator)),
  },
  {
    name: "copy",
    signature: "(value: any): any",
    pure: true,
    help: "A new List, Dictionary or Blob with the same items.",
    run: (_, [value]) => shallowCopy(value),
  },
  {
    name: "deepcopy",
    signature: "(value: any, separately?: bool): any",
    help: "A copy of {value} and of all that it holds. What occurs twice is copied once, unless {separately} is true.",
    run: (_, [value, separately = 0]) => {
      if (!hasKind(separately, BOOL)) throw vimError("E1212", 2);
      return deepCopy(value, toBoolean(separately));
    },
  },
];
