import { Buffer, isAscii as isAsciiArray } from "node:buffer";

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
  return isAscii(text) ? text : Buffer.from(text, "utf8").toString("latin1");
}

/** Lossy: invalid bytes become U+FFFD. */
export function decodeUtf8(text: Bytes): Utf16 {
  return (isAscii(text) ? text : Buffer.from(text, "latin1").toString("utf8")) as Utf16;
}

// `Buffer` converts Latin-1 at 70 MB a second. ASCII is the same in UTF-8, which the engine converts far faster.
const ENCODER = new TextEncoder();
const DECODER = new TextDecoder();

export function bytesFromArray(array: Uint8Array): Bytes {
  if (isAsciiArray(array)) return DECODER.decode(array);
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString("latin1");
}

/** `target` must have room for it. */
export function copyBytes(text: Bytes, target: Uint8Array, offset = 0): void {
  // Any byte above ASCII would need more room than it is given.
  if (ENCODER.encodeInto(text, target.subarray(offset, offset + text.length)).read === text.length) return;
  for (let index = 0; index < text.length; index++) target[offset + index] = text.charCodeAt(index);
}

export function bytesToArray(text: Bytes): Uint8Array {
  const array = new Uint8Array(text.length);
  copyBytes(text, array);
  return array;
}

/** A buffer line holds a NUL as itself, and never a line feed. Script strings hold that NUL as a line feed. */
export function lineToString(line: Bytes): Bytes {
  return line.includes("\0") ? line.replaceAll("\0", "\n") : line;
}

export function stringToLine(text: Bytes): Bytes {
  return text.includes("\n") ? text.replaceAll("\n", "\0") : text;
}
