declare const representation: unique symbol;

/**
 * Text as Vim sees it: one JavaScript char per byte, so lengths and indexes count bytes and invalid UTF-8 survives.
 *
 * The brand is optional so that ASCII literals, slices and concatenations need no cast; it keeps {@link Utf16} out.
 * JavaScript's `trim`, `toLowerCase` and `\s` read bytes above 0x7f as Latin-1 and corrupt them: use `ascii.ts`.
 */
export type Bytes = string & { readonly [representation]?: "bytes" };

/** An ordinary JavaScript string, as libraries and the operating system's edge want it. */
export type Utf16 = string & { readonly [representation]: "utf16" };

const NON_ASCII = /[^\x00-\x7f]/;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

export function encodeUtf8(text: string): Bytes {
  return isAscii(text) ? text : bytesFromArray(encoder().encode(text));
}

/** Lossy: invalid bytes become U+FFFD. */
export function decodeUtf8(text: Bytes): Utf16 {
  return (isAscii(text) ? text : decoder().decode(bytesToArray(text))) as Utf16;
}

// Deno loads the code behind these two at their first use, which a start with small files can do without.
let madeEncoder: TextEncoder | undefined;
let madeDecoder: TextDecoder | undefined;
const encoder = (): TextEncoder => madeEncoder ??= new TextEncoder();
const decoder = (): TextDecoder => madeDecoder ??= new TextDecoder("utf-8", { ignoreBOM: true });

/** Up to here plain JavaScript converts fast enough. */
const SHORT = 1 << 11;
/** Up to here it is faster than any call into the host. */
const TINY = 1 << 6;
/** The host's conversion may end the process over a string that is too long, where a standard one throws. */
const LONGEST_FOR_HOST = 1 << 28;
/** `btoa` is twenty times as fast while its result fits in 8 KB. */
const BASE64_PIECE = 6000;
/** `Buffer` converts three times as fast as Base64 does, but its first use takes as long as these many bytes. */
let bytesUntilBuffer = 1 << 25;
/** The same goes for Base64 against plain JavaScript. */
let bytesUntilBase64 = 1 << 15;

function isShort(length: number): boolean {
  return length <= SHORT || (length < bytesUntilBase64 && (bytesUntilBase64 -= length) > 0);
}

let hostConversion: ((array: Uint8Array) => Bytes) | undefined;

/** A host may have a way to do {@link bytesFromArray} that is ten times as fast as any standard one. */
export function convertArraysWith(conversion: typeof hostConversion): void {
  hostConversion = conversion;
}

export function bytesFromArray(array: Uint8Array): Bytes {
  if (hostConversion !== undefined && array.length > TINY && array.length <= LONGEST_FOR_HOST) {
    return hostConversion(array);
  }
  if (isShort(array.length)) return Reflect.apply(String.fromCharCode, undefined, array);
  if (bytesUntilBuffer > 0 && (bytesUntilBuffer -= array.length) > 0) return atob(array.toBase64());
  return globalThis.Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString("latin1");
}

/** Undefined unless the bytes are all ASCII, and many. The decoder then checks and converts them in one quick pass. */
export function longAsciiFromArray(array: Uint8Array): Bytes | undefined {
  if (array.length <= SHORT || array.length < bytesUntilBase64) return undefined;
  const text = decoder().decode(array);
  return text.length === array.length && !text.includes("\ufffd") ? text : undefined;
}

/** `target` must have room for it. */
export function copyBytes(text: Bytes | Uint8Array, target: Uint8Array, offset = 0): void {
  if (typeof text !== "string") return target.set(text, offset);
  if (isShort(text.length)) {
    for (let index = 0; index < text.length; index++) target[offset + index] = text.charCodeAt(index);
    return;
  }
  for (let start = 0; start < text.length; start += BASE64_PIECE) {
    target.subarray(offset + start).setFromBase64(btoa(text.slice(start, start + BASE64_PIECE)));
  }
}

export function bytesToArray(text: Bytes): Uint8Array {
  const array = new Uint8Array(text.length);
  copyBytes(text, array);
  return array;
}

/** Negative, zero or positive, as `left` sorts before, with or after `right`. */
export function compareBytes(left: Bytes, right: Bytes): number {
  return left === right ? 0 : left < right ? -1 : 1;
}

export function byteTable(entryFor: (byte: number) => number): Uint8Array {
  return new Uint8Array(256).map((_, byte) => entryFor(byte));
}

/** Each byte is replaced by the table's entry for it. */
export function translateBytes(text: Bytes, table: Uint8Array): Bytes {
  if (text.length > SHORT) return bytesFromArray(bytesToArray(text).map((byte) => table[byte]));
  const codes = new Array<number>(text.length);
  for (let index = 0; index < text.length; index++) codes[index] = table[text.charCodeAt(index)];
  return Reflect.apply(String.fromCharCode, undefined, codes);
}

/** A buffer line holds a NUL as itself, and never a line feed. Script strings hold that NUL as a line feed. */
export function lineToString(line: Bytes): Bytes {
  return line.includes("\0") ? line.replaceAll("\0", "\n") : line;
}

export function stringToLine(text: Bytes): Bytes {
  return text.includes("\n") ? text.replaceAll("\n", "\0") : text;
}
