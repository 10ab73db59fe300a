import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { codePointLength } from "../../text/utf8.ts";
import { formatFloat } from "../number_text.ts";
import { Blob, Dict, Float, isNumber, kindOf, List, NONE, NonValue, type Value } from "../value.ts";

/** "js" leaves simple keys unquoted, and writes `v:none` in a list as a hole. */
export type JsonDialect = "json" | "js";

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\b": "\\b",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};
const REPLACEMENT_CHARACTER = "\xef\xbf\xbd";
const DEEPEST = 1000;

function replaceInvalidBytes(run: Bytes): Bytes {
  let result = "";
  for (let index = 0, length; index < run.length; index += length) {
    length = codePointLength(run, index);
    result += length === 1 ? REPLACEMENT_CHARACTER : run.slice(index, index + length);
  }
  return result;
}

function encodeString(text: Bytes): Bytes {
  if (!/["\\\x00-\x1f\x80-\xff]/.test(text)) return `"${text}"`;
  const escaped = text.replace(/["\\\x00-\x1f]|[\x80-\xff]+/g, (found) => {
    if (found >= "\x80") return replaceInvalidBytes(found);
    return ESCAPES[found] ?? `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
  return `"${escaped}"`;
}

/** A container that holds itself is written as empty where it recurs. */
export function encodeJson(root: Value, dialect: JsonDialect = "json"): Bytes {
  const open = new Set<List | Dict>();

  function encodeList({ items }: List): Bytes {
    if (dialect === "json") return `[${items.map(encode).join(",")}]`;
    const parts = items.map((item) => item === NONE ? "" : encode(item));
    return `[${parts.join(",")}${items.at(-1) === NONE ? "," : ""}]`;
  }

  function encodeDict(dict: Dict): Bytes {
    const parts = dict.keys.map((key) => {
      const isBare = dialect === "js" && /^[a-zA-Z]\w*$/.test(key);
      return `${isBare ? key : encodeString(key)}:${encode(dict.get(key) as Value)}`;
    });
    return `{${parts.join(",")}}`;
  }

  function encode(value: Value): Bytes {
    if (typeof value === "string") return encodeString(value);
    if (isNumber(value) || typeof value === "boolean" || value === null) return String(value);
    if (value === NONE) return "null";
    if (value instanceof NonValue) throw vimError("E685", "json_encode_item()");
    if (value instanceof Float) return Number.isFinite(value.value) ? formatFloat(value.value) : String(value.value);
    if (value instanceof Blob) return `[${value.bytes.join(",")}]`;
    if (!(value instanceof List || value instanceof Dict)) throw vimError("E1161", kindOf(value));
    if (open.has(value)) return value instanceof List ? "[]" : "{}";
    if (open.size >= DEEPEST) throw vimError("E724");
    open.add(value);
    const text = value instanceof List ? encodeList(value) : encodeDict(value);
    open.delete(value);
    return text;
  }

  return root === NONE && dialect === "js" ? "" : encode(root);
}
