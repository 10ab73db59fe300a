/** Moving byte strings in and out of arrays in bulk. `Buffer` does this a byte at a time, at 70 MB a second. */
import { isAscii } from "node:buffer";
import { type Bytes, bytesFromArray } from "./bytes.ts";

const ENCODER = new TextEncoder();
const DECODER = new TextDecoder();

/** `target` must have room for it. */
export function copyBytes(text: Bytes, target: Uint8Array, offset = 0): void {
  // ASCII is the same in UTF-8, which is encoded natively; any other byte would need more room than it is given.
  if (ENCODER.encodeInto(text, target.subarray(offset, offset + text.length)).read === text.length) return;
  for (let index = 0; index < text.length; index++) target[offset + index] = text.charCodeAt(index);
}

export function arrayOfBytes(text: Bytes): Uint8Array {
  const array = new Uint8Array(text.length);
  copyBytes(text, array);
  return array;
}

export function bytesOfArray(array: Uint8Array): Bytes {
  return isAscii(array) ? DECODER.decode(array) : bytesFromArray(array);
}
