/** Telling what an array of bytes holds, four bytes at a time. */

const HIGH_BITS = 0x80808080 | 0;
const LOW_BITS = 0x7f7f7f7f;
const LINE_FEEDS = 0x0a0a0a0a;

/** The high bit of each byte of the word that is a line feed. */
function lineFeedsIn(word: number): number {
  const others = word ^ LINE_FEEDS;
  return ~((others & LOW_BITS) + LOW_BITS | others) & HIGH_BITS;
}

/** Where the line that begins at `index` ends, past its line feed. For short lines it beats a call of `indexOf`. */
export function endOfLine(bytes: DataView, index: number): number {
  const lastWord = bytes.byteLength - 4;
  for (; index <= lastWord; index += 4) {
    const found = lineFeedsIn(bytes.getInt32(index, true));
    if (found !== 0) return index + (32 - Math.clz32(found & -found) >> 3);
  }
  while (bytes.getUint8(index++) !== 10);
  return index;
}

export function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/**
 * Whether the bytes are whole characters of up to four bytes. Like Vim, it looks only at their shape, and takes
 * overlong forms and surrogates.
 */
export function holdsUtf8(bytes: Uint8Array): boolean {
  const words = viewOf(bytes);
  // The high bit of each of the next bytes that must continue a character.
  let owed = 0;
  for (let index = 0; index < bytes.length; index += 4) {
    const word = index + 4 <= bytes.length ? words.getInt32(index, true) : lastWord(bytes, index);
    const high = word & HIGH_BITS;
    if ((high | owed) === 0) continue;
    const leads = word << 1 & high;
    const leadsOfThree = word << 2 & leads;
    const leadsOfFour = word << 3 & leadsOfThree;
    const following = owed | leads << 8 | leadsOfThree << 16 | leadsOfFour << 24;
    if (following !== (high ^ leads) || (word << 4 & leadsOfFour) !== 0) return false;
    owed = leads >>> 24 | leadsOfThree >>> 16 | leadsOfFour >>> 8;
  }
  return owed === 0;
}

function lastWord(bytes: Uint8Array, index: number): number {
  return bytes.subarray(index).reduceRight((word, byte) => word << 8 | byte, 0);
}
