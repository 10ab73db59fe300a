/** 'wildchar' and 'wildcharm' hold a key as a number: its code, or for a special key its two bytes, negated. */
import type { Bytes } from "../../text/bytes.ts";
import { codePointAt, encodeCodePoint } from "../../text/utf8.ts";

export function keyOfNumber(value: number): Bytes {
  return value >= 0 ? encodeCodePoint(value) : String.fromCharCode(0x80, -value & 0xff, (-value >> 8) & 0xff);
}

export function numberOfKey(key: Bytes): number {
  return key[0] === "\x80" && key.length === 3 ? -(key.charCodeAt(1) + (key.charCodeAt(2) << 8)) : codePointAt(key, 0);
}
