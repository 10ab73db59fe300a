/** Functions that turn a value of one type into another. */
import { vimError } from "../../errors/error.ts";
import { digest } from "../../host/compression.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { codePointAt, codePointLength, encodeCodePoint } from "../../text/utf8.ts";
import { fromBigInt, MAX_NUMBER } from "../arithmetic.ts";
import { expectList, toBoolean, toNumber, toText } from "../convert.ts";
import { literalOf } from "../format.ts";
import { Blob, Float, List, type Value, type VimNumber } from "../value.ts";
import { decodeJson } from "./json_decode.ts";
import { encodeJson } from "./json_encode.ts";
import type { CoreBuiltin } from "./record.ts";

const BASES: Readonly<Record<number, { readonly prefix: string; readonly digit: string }>> = {
  2: { prefix: "0b", digit: "[01]" },
  8: { prefix: "0o", digit: "[0-7]" },
  10: { prefix: "", digit: "\\d" },
  16: { prefix: "0x", digit: "[\\da-f]" },
};

/** Blanks may stand on both sides of the sign. */
function splitSign(text: Bytes): { isNegative: boolean; rest: Bytes } {
  const start = skipBlanks(text);
  const hasSign = text[start] === "-" || text[start] === "+";
  return { isNegative: text[start] === "-", rest: text.slice(hasSign ? skipBlanks(text, start + 1) : start) };
}

function parseInteger(text: Bytes, base: number, quotes: boolean): VimNumber {
  if (base === 10 && /^\d{1,15}$/.test(text)) return Number(text);
  if (!(base in BASES)) throw vimError("E474");
  const { prefix, digit } = BASES[base];
  const { isNegative, rest } = splitSign(text);
  const found = new RegExp(`^(?:${prefix})?(${digit}+${quotes ? `(?:'${digit}+)*` : ""})`, "i").exec(rest);
  const magnitude = found ? BigInt(prefix + found[1].replaceAll("'", "")) : 0n;
  const limited = magnitude > MAX_NUMBER ? MAX_NUMBER : magnitude;
  return fromBigInt(isNegative ? -limited : limited);
}

function parseMagnitude(text: Bytes): number {
  if (/^inf/i.test(text)) return Infinity;
  if (/^nan/i.test(text)) return NaN;
  const hexadecimal = /^0x([\da-f]+)(?:\.([\da-f]*))?(?:p([-+]?\d+))?/i.exec(text);
  if (!hexadecimal) return /^[-+]?[\d.]/.test(text) ? parseFloat(text) || 0 : 0;
  const [, whole, fraction = "", exponent = "0"] = hexadecimal;
  return parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
}

function characterOf(code: number): Bytes {
  return code === 0 ? "" : code < 0 ? String.fromCharCode(code & 0xff) : encodeCodePoint(code);
}

function codePoints(text: Bytes): number[] {
  const codes: number[] = [];
  for (let index = 0; index < text.length; index += codePointLength(text, index)) codes.push(codePointAt(text, index));
  return codes;
}

function toByte(value: Value): number {
  const number = toNumber(value);
  if (number < 0 || number > 255) throw vimError("E1239", number);
  return number;
}

export const conversions: CoreBuiltin[] = [
  {
    name: "string",
    signature: "(value: any): string",
    help: "{value} written as an expression that would give it back.",
    run: (script, [value]) => literalOf(value, script.isVim9),
  },
  {
    name: "str2nr",
    signature: "(text: string, base?: number, quotes?: bool): number",
    pure: true,
    help: "The number at the start of {text}, in base 2, 8, 10 or 16. With {quotes}, a ' between digits is skipped.",
    run: (_, [text, base = 10, quotes]) => parseInteger(toText(text), toNumber(base), toBoolean(quotes)),
  },
  {
    name: "str2float",
    signature: "(text: string, quotes?: bool): float",
    pure: true,
    help: "The Float at the start of {text}. With {quotes}, a ' between digits is skipped.",
    run: (script, [text, quotes]) => {
      const { isNegative, rest } = splitSign(toText(text, script.isVim9));
      const magnitude = parseMagnitude(toBoolean(quotes) ? rest.replace(/(?<=^[\d']*\d)'(?=\d)/g, "") : rest);
      return new Float(isNegative ? -magnitude : magnitude);
    },
  },
  {
    name: "char2nr",
    signature: "(text: string, utf8?: bool): number",
    pure: true,
    help: "The code of the first character of {text}.",
    run: (_, [text, utf8]) => (toBoolean(utf8), codePointAt(toText(text), 0)),
  },
  {
    name: "nr2char",
    signature: "(code: number, utf8?: bool): string",
    pure: true,
    help: "The character that has this code.",
    run: (_, [code, utf8]) => (toBoolean(utf8), characterOf(toNumber(code) | 0)),
  },
  {
    name: "str2list",
    signature: "(text: string, utf8?: bool): list<number>",
    help: "The codes of the characters of {text}, combining marks separately.",
    run: (_, [text]) => new List(codePoints(toText(text))),
  },
  {
    name: "list2str",
    signature: "(codes: list<number>, utf8?: bool): string",
    help: "The text made of the characters that have these codes.",
    run: (_, [codes]) => expectList(codes, 1).items.map((code) => characterOf(toNumber(code) | 0)).join(""),
  },
  {
    name: "blob2list",
    signature: "(blob: blob): list<number>",
    help: "The bytes of {blob} as numbers.",
    run: (_, [blob]) => {
      if (!(blob instanceof Blob)) throw vimError("E1238", 1);
      return new List([...blob.bytes]);
    },
  },
  {
    name: "list2blob",
    signature: "(bytes: list<number>): blob",
    help: "A Blob of these numbers, each from 0 to 255.",
    run: (_, [bytes]) => new Blob(Uint8Array.from(expectList(bytes, 1).items, toByte)),
  },
  {
    name: "json_encode",
    signature: "(value: any): string",
    help: "{value} written as JSON.",
    run: (_, [value]) => encodeJson(value, "json"),
  },
  {
    name: "js_encode",
    signature: "(value: any): string",
    help: "Like json_encode(), but simple keys have no quotes and v:none in a List leaves a hole.",
    run: (_, [value]) => encodeJson(value, "js"),
  },
  {
    name: "json_decode",
    signature: "(text: string): any",
    help: "The value that the JSON {text} stands for.",
    run: (_, [text]) => decodeJson(toText(text), "json"),
  },
  {
    name: "js_decode",
    signature: "(text: string): any",
    help: "Like json_decode(), but keys need no quotes, strings may have single ones, and arrays may have holes.",
    run: (_, [text]) => decodeJson(toText(text), "js"),
  },
  {
    name: "sha256",
    signature: "(text: string): string",
    help: "The SHA-256 digest of {text}, as 64 hexadecimal digits.",
    run: (_, [text]) => digest([toText(text)]),
  },
];
