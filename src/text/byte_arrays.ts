/** Telling what an array of bytes holds, four bytes at a time. */

const HIGH_BITS = 0x80808080 | 0;
const LOW_BITS = 0x7f7f7f7f;
const LINE_FEEDS = 0x0a0a0a0a;

/**
 * What a text may hold besides ASCII: bit `n` stands for the two-byte characters that begin with 0xc0 + `n`.
 * With every bit set it may hold anything.
 */
export type Leads = number;
export const ANY_LEADS: Leads = -1;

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

/** Goes through an array from front to back, counting its line feeds and checking its UTF-8. */
export class Survey {
  readonly #words: DataView;
  #index = 0;
  /** The high bit of each of the next bytes that must continue a character. */
  #owed = 0;
  #faults = 0;
  #leads: Leads = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.#words = viewOf(bytes);
  }

  /**
   * Whether the bytes so far are whole characters of up to four bytes. Like Vim, it looks only at their shape, and takes
   * overlong forms and surrogates.
   */
  get isUtf8(): boolean {
    return (this.#faults | this.#owed) === 0;
  }

  /** Of the bytes that the last advance went over. */
  get leads(): Leads {
    return this.isUtf8 ? this.#leads : ANY_LEADS;
  }

  /** Gives the number of line feeds on the way. `end` must not lie inside a character. */
  advanceTo(end: number): number {
    const words = this.#words;
    this.#leads = 0;
    let count = 0;
    let index = this.#index;
    for (; index + 4 <= end; index += 4) count += this.#take(words.getInt32(index, true));
    this.#index = end;
    return index < end ? count + this.#take(this.#lastWord(index, end)) : count;
  }

  #take(word: number): number {
    if ((word & HIGH_BITS | this.#owed) !== 0) this.#checkShape(word);
    return Math.imul(lineFeedsIn(word) >>> 7, 0x01010101) >>> 24;
  }

  #checkShape(word: number): void {
    const high = word & HIGH_BITS;
    const leads = word << 1 & high;
    const leadsOfThree = word << 2 & leads;
    const leadsOfFour = word << 3 & leadsOfThree;
    const following = this.#owed | leads << 8 | leadsOfThree << 16 | leadsOfFour << 24;
    this.#faults |= following ^ high ^ leads | word << 4 & leadsOfFour;
    this.#owed = leads >>> 24 | leadsOfThree >>> 16 | leadsOfFour >>> 8;
    if (leadsOfThree !== 0) this.#leads = ANY_LEADS;
    // A shift goes by the five low bits of its count, which are those of the lead.
    for (let rest = leads; rest !== 0; rest &= rest - 1) this.#leads |= 1 << (word >> 24 - Math.clz32(rest & -rest));
  }

  #lastWord(index: number, end: number): number {
    let word = 0;
    while (end > index) word = word << 8 | this.bytes[--end];
    return word;
  }
}

export function holdsUtf8(bytes: Uint8Array): boolean {
  const survey = new Survey(bytes);
  survey.advanceTo(bytes.length);
  return survey.isUtf8;
}
