/** Numbers, Blobs and strings in script text. */
import { VimError, vimError } from "../../errors/error.ts";
import { isAlphanumeric, isDigit } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { parseKeyAt } from "../../text/keys.ts";
import { encodeCodePoint } from "../../text/utf8.ts";
import { scanNumber } from "../number_text.ts";
import { Float } from "../value.ts";
import { parseNested } from "./expression.ts";
import { Scanner } from "./scanner.ts";
import type { Dialect } from "./scanner.ts";
import type { Expression } from "./tree.ts";

const FLOAT = /\d*\.\d+(?:[eE][-+]?\d+)?(?![\da-zA-Z.])/y;
const QUOTED_FLOAT = /(?:\d+(?:'\d+)*)?\.\d+(?:[eE][-+]?\d+)?(?![\da-zA-Z.])/y;
const BLOB = /0[zZ](?:[\da-fA-F]{2}(?:\.(?=[\da-fA-F]))?)*/y;
const HEX_DIGITS: Readonly<Record<string, RegExp>> = {
  x: /[\da-fA-F]{1,2}/y,
  X: /[\da-fA-F]{1,2}/y,
  u: /[\da-fA-F]{1,4}/y,
  U: /[\da-fA-F]{1,8}/y,
};
const OCTAL_DIGITS = /[0-7]{1,3}/y;
const CONTROL_ESCAPES: Readonly<Record<string, Bytes>> = { b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t" };

function parseBlob(scanner: Scanner): Expression {
  const digits = scanner.takeMatch(BLOB).slice(2).replaceAll(".", "");
  if (/[\da-fA-F]/.test(scanner.peek() ?? "")) return scanner.fail(vimError("E973"));
  const bytes = new Uint8Array(digits.length / 2).map((_, at) => parseInt(digits.slice(at * 2, at * 2 + 2), 16));
  return { kind: "blob", bytes };
}

/** After a concatenation's dot there are no Floats: `1 . 2.3` is "123". */
export function parseNumber(scanner: Scanner, allowFloat: boolean): Expression {
  if (scanner.startsWith("0z") || scanner.startsWith("0Z")) return parseBlob(scanner);
  const modern = scanner.vim9 || scanner.version >= 4;
  const float = allowFloat ? scanner.takeMatch(modern ? QUOTED_FLOAT : FLOAT) : "";
  if (float !== "") return { kind: "literal", value: new Float(Number(float.replaceAll("'", ""))) };
  const { value, end } = scanNumber(scanner.text, scanner.index, { bareOctal: !modern, quotes: modern });
  if (end === scanner.index || isAlphanumeric(scanner.text[end])) return scanner.fail(vimError("E15", scanner.rest));
  scanner.index = end;
  return { kind: "literal", value };
}

function keyAt(scanner: Scanner): ReturnType<typeof parseKeyAt> {
  try {
    return parseKeyAt(scanner.text, scanner.index, { inString: true });
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    return { keys: "", end: (scanner.fail(error), scanner.index) };
  }
}

/** The scanner is past the backslash. */
function readEscape(scanner: Scanner): Bytes {
  const byte = scanner.peek() ?? "";
  if (isDigit(byte) && byte < "8") return String.fromCharCode(parseInt(scanner.takeMatch(OCTAL_DIGITS), 8) & 0xff);
  const key = byte === "<" ? keyAt(scanner) : undefined;
  if (key) {
    scanner.index = key.end;
    return key.keys;
  }
  scanner.index++;
  const digits = HEX_DIGITS[byte] ? scanner.takeMatch(HEX_DIGITS[byte]) : "";
  if (digits === "") return CONTROL_ESCAPES[byte] ?? byte;
  const code = parseInt(digits, 16);
  return byte === "x" || byte === "X" ? String.fromCharCode(code) : encodeCodePoint(code & 0x7fffffff);
}

/** Reads up to the closing quote or the end, and with `braces` up to a brace that is not doubled. */
function readText(scanner: Scanner, quote: string | undefined, braces: boolean): Bytes {
  const { text } = scanner;
  let result = "";
  let start = scanner.index;
  for (let index = start;;) {
    const byte = text[index];
    const isEscape = byte === "\\" && quote === '"' && index + 1 < text.length;
    if (!isEscape && byte !== undefined && byte !== quote && !(braces && (byte === "{" || byte === "}"))) {
      index++;
      continue;
    }
    result += text.slice(start, index);
    scanner.index = index;
    if (isEscape) {
      scanner.index++;
      result += readEscape(scanner);
    } else if (byte !== undefined && byte !== '"' && text[index + 1] === byte) {
      scanner.index += 2;
      result += byte;
    } else {
      const nul = result.indexOf("\0");
      return nul < 0 ? result : result.slice(0, nul);
    }
    index = start = scanner.index;
  }
}

export function parseString(scanner: Scanner): Expression {
  const start = scanner.index;
  const quote = scanner.text[scanner.index++];
  const value = readText(scanner, quote, false);
  if (scanner.take(quote)) return { kind: "literal", value };
  return scanner.fail(vimError(quote === '"' ? "E114" : "E115", scanner.text.slice(start)));
}

function parseEmbedded(scanner: Scanner): Expression {
  const text = scanner.rest;
  const inner = new Scanner(scanner.text, scanner.index + 1, scanner, scanner.line);
  inner.depth = scanner.depth;
  inner.skipBlanks();
  if (inner.peek() === undefined) return scanner.fail(vimError("E1279", text));
  const expression = parseNested(inner);
  if (inner.error) return scanner.fail(inner.error);
  inner.skipBlanks();
  if (!inner.take("}")) return scanner.fail(vimError("E1279", text));
  scanner.index = inner.index;
  return expression;
}

function parseParts(scanner: Scanner, quote: string | undefined): Expression {
  const parts: (Bytes | Expression)[] = [];
  const node: Expression = { kind: "interpolation", parts };
  while (!scanner.error) {
    const start = scanner.index;
    parts.push(readText(scanner, quote, true));
    if (scanner.peek() === "{") parts.push(parseEmbedded(scanner));
    else if (scanner.peek() === "}") return scanner.fail(vimError("E1278", scanner.text.slice(start)), node);
    else if (quote === undefined || scanner.take(quote)) break;
    else return scanner.fail(vimError(quote === '"' ? "E114" : "E115", scanner.text.slice(start)), node);
  }
  return node;
}

/** `$"text {expression}"`, with the scanner at the dollar. */
export function parseInterpolation(scanner: Scanner): Expression {
  scanner.index += 2;
  return parseParts(scanner, scanner.peek(-1));
}

/** A line of a heredoc with `eval`. */
export function parseTemplate(text: Bytes, dialect: Dialect): Expression {
  return parseParts(new Scanner(text, 0, dialect), undefined);
}
