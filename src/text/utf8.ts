/**
 * Walking UTF-8 held in byte strings. An invalid byte counts as a character of its own, whose code is the byte.
 * A *code point* is one encoded value; a *character* is a code point with the combining marks that follow it.
 */
import type { Bytes } from "./bytes.ts";

const COMBINING = /[\p{Mn}\p{Me}\p{Mc}]/u;

/** Vim accepts the original five- and six-byte forms too. */
export function sequenceLength(leadByte: number): number {
  if (leadByte < 0xc0) return 1;
  if (leadByte < 0xe0) return 2;
  if (leadByte < 0xf0) return 3;
  if (leadByte < 0xf8) return 4;
  if (leadByte < 0xfc) return 5;
  return leadByte < 0xfe ? 6 : 1;
}

/** 0 past the end. Once `charCodeAt` has been asked for that, the engine no longer makes it quick. */
export function byteAt(text: Bytes, index: number): number {
  return index < text.length ? text.charCodeAt(index) : 0;
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** 0 at the end of the text. */
export function codePointLength(text: Bytes, index: number): number {
  if (index >= text.length) return 0;
  const length = sequenceLength(text.charCodeAt(index));
  for (let next = 1; next < length; next++) {
    if (!isContinuation(byteAt(text, index + next))) return 1;
  }
  return length;
}

/** 0 at the end of the text. */
export function codePointAt(text: Bytes, index: number): number {
  if (index >= text.length) return 0;
  const lead = text.charCodeAt(index);
  if (lead < 0xc0) return lead;
  const length = codePointLength(text, index);
  if (length === 1) return lead;
  let code = lead & (0x7f >> length);
  for (let next = 1; next < length; next++) code = (code << 6) | (text.charCodeAt(index + next) & 0x3f);
  return code;
}

export function encodeCodePoint(code: number): Bytes {
  if (code < 0x80) return String.fromCharCode(code);
  const length = code < 0x800 ? 2 : code < 0x10000 ? 3 : code < 0x200000 ? 4 : code < 0x4000000 ? 5 : 6;
  let tail = "";
  for (let next = 1; next < length; next++, code >>>= 6) tail = String.fromCharCode(0x80 | (code & 0x3f)) + tail;
  return String.fromCharCode(((0xff00 >> length) & 0xff) | code) + tail;
}

export function isCombining(code: number): boolean {
  if (code < 0x300 || code > 0x10ffff || (code >= 0x3100 && code < 0xa66f)) return false;
  return COMBINING.test(String.fromCodePoint(code));
}

/** 0 at the end of the text. */
export function characterLength(text: Bytes, index: number): number {
  if (index >= text.length) return 0;
  const lead = text.charCodeAt(index);
  if (lead < 0x80 && byteAt(text, index + 1) < 0xcc) return 1;
  let end = index + codePointLength(text, index);
  if (lead >= 0x80 && end === index + 1) return 1;
  while (byteAt(text, end) >= 0xcc && isCombining(codePointAt(text, end))) end += codePointLength(text, end);
  return end - index;
}

export function characterAt(text: Bytes, index: number): Bytes {
  return text.slice(index, index + characterLength(text, index));
}

/** Where the code point that holds the byte at `index` starts. */
export function codePointStart(text: Bytes, index: number): number {
  let start = index;
  while (start > 0 && index - start < 5 && isContinuation(text.charCodeAt(start))) start--;
  return start + codePointLength(text, start) > index ? start : index;
}

/** Where the character that holds the byte at `index` starts. */
export function characterStart(text: Bytes, index: number): number {
  if (index < 0 || byteAt(text, index) < 0x80) return index;
  let start = codePointStart(text, index);
  while (start > 0 && isCombining(codePointAt(text, start))) {
    const previous = codePointStart(text, start - 1);
    if (previous === start - 1 && text.charCodeAt(previous) >= 0x80) break;
    start = previous;
  }
  return start;
}

/** Where the character before `index` starts; 0 at the start of the text. */
export function previousCharacter(text: Bytes, index: number): number {
  return index <= 0 ? 0 : characterStart(text, index - 1);
}

export function characters(text: Bytes): Bytes[] {
  const result: Bytes[] = [];
  for (let index = 0; index < text.length; index += result[result.length - 1].length) {
    result.push(characterAt(text, index));
  }
  return result;
}

export function countCharacters(text: Bytes): number {
  let count = 0;
  for (let index = 0; index < text.length; index += characterLength(text, index)) count++;
  return count;
}
