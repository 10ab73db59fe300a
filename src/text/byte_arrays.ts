/** Telling what an array of bytes holds. Runs of ASCII are passed over a word at a time. */

/** The length of the well-formed character of several bytes at `index`, or 0. */
function multibyteLength(bytes: Uint8Array, index: number): number {
  const lead = bytes[index];
  const length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  if (length === 0 || index + length > bytes.length) return 0;
  // The second byte rules out overlong forms, surrogates and what lies beyond U+10FFFF.
  const second = bytes[index + 1];
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  for (let next = 2; next < length; next++) if ((bytes[index + next] & 0xc0) !== 0x80) return 0;
  return length;
}

function skipAscii(bytes: Uint8Array, words: DataView, index: number): number {
  const { length } = bytes;
  while (index + 8 <= length && ((words.getInt32(index, true) | words.getInt32(index + 4, true)) & 0x80808080) === 0) {
    index += 8;
  }
  while (index < length && bytes[index] < 0x80) index++;
  return index;
}

function wordsOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function holdsAscii(bytes: Uint8Array): boolean {
  return skipAscii(bytes, wordsOf(bytes), 0) === bytes.length;
}

/** By Unicode's rules, which are stricter than Vim's. */
export function holdsUtf8(bytes: Uint8Array): boolean {
  const words = wordsOf(bytes);
  for (let index = skipAscii(bytes, words, 0); index < bytes.length;) {
    const length = multibyteLength(bytes, index);
    if (length === 0) return false;
    index = skipAscii(bytes, words, index + length);
  }
  return true;
}
