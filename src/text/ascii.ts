/** ASCII classes and scanning. Predicates take a one-byte string, so `isDigit(text[index])` is safe past the end. */
import type { Bytes } from "./bytes.ts";

export const LINE_FEED = 10;

type Byte = string | undefined;

export function isBlank(byte: Byte): boolean {
  return byte === " " || byte === "\t";
}

export function isDigit(byte: Byte): boolean {
  return byte !== undefined && byte >= "0" && byte <= "9";
}

export function isHexDigit(byte: Byte): boolean {
  return byte !== undefined && (isDigit(byte) || (byte >= "a" && byte <= "f") || (byte >= "A" && byte <= "F"));
}

export function isLower(byte: Byte): boolean {
  return byte !== undefined && byte >= "a" && byte <= "z";
}

export function isUpper(byte: Byte): boolean {
  return byte !== undefined && byte >= "A" && byte <= "Z";
}

export function isLetter(byte: Byte): boolean {
  return isLower(byte) || isUpper(byte);
}

export function isAlphanumeric(byte: Byte): boolean {
  return isLetter(byte) || isDigit(byte);
}

/** A letter, a digit or an underscore. */
export function isWordByte(byte: Byte): boolean {
  return isAlphanumeric(byte) || byte === "_";
}

/** The first index at or after `index` whose byte fails the test. */
export function skipWhile(text: Bytes, index: number, test: (byte: Byte) => boolean): number {
  while (index < text.length && test(text[index])) index++;
  return index;
}

export function skipBlanks(text: Bytes, index = 0): number {
  for (; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code !== 32 && code !== 9) break;
  }
  return index;
}

export function skipNonBlanks(text: Bytes, index = 0): number {
  while (index < text.length && !isBlank(text[index])) index++;
  return index;
}

export function skipLetters(text: Bytes, index: number): number {
  for (; index < text.length; index++) {
    const small = text.charCodeAt(index) | 32;
    if (small < 97 || small > 122) break;
  }
  return index;
}

export function skipDigits(text: Bytes, index = 0): number {
  while (index < text.length && text.charCodeAt(index) - 48 >>> 0 < 10) index++;
  return index;
}

export function trimBlanksStart(text: Bytes): Bytes {
  return text.slice(skipBlanks(text));
}

export function trimBlanksEnd(text: Bytes): Bytes {
  let end = text.length;
  while (isBlank(text[end - 1])) end--;
  return text.slice(0, end);
}

export function trimBlanks(text: Bytes): Bytes {
  return trimBlanksEnd(trimBlanksStart(text));
}

const BEYOND_ASCII = /[^\0-\x7f]/;

export function asciiLower(text: Bytes): Bytes {
  return BEYOND_ASCII.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase();
}

export function asciiUpper(text: Bytes): Bytes {
  return BEYOND_ASCII.test(text) ? text.replace(/[a-z]+/g, (run) => run.toUpperCase()) : text.toUpperCase();
}
