/** Finding characters by number. A loop over one text goes on from where it was, and so stays linear. */
import { type Bytes, isAscii } from "./bytes.ts";
import { characterLength, codePointLength } from "./utf8.ts";

/** So many steps are quicker than a look at the whole text. */
const FEW = 16;

export class CharacterIndex {
  #text: Bytes = "";
  #isAscii = true;
  #count: number | undefined;
  /** The character that was found last, and its first byte. */
  #number = 0;
  #offset = 0;

  /** `step` gives the length of what counts as one character. */
  constructor(readonly step: (text: Bytes, index: number) => number) {}

  #open(text: Bytes): void {
    if (text === this.#text) return;
    this.#text = text;
    this.#isAscii = isAscii(text);
    this.#count = undefined;
    this.#number = this.#offset = 0;
  }

  /** The byte index `count` characters after `index`, or -1 if the text ends before that. */
  #advance(text: Bytes, index: number, count: number): number {
    for (; count > 0; count--) {
      if (index >= text.length) return -1;
      index += this.step(text, index);
    }
    return index;
  }

  /** The same from the start of the text. */
  offsetOf(text: Bytes, number: number): number {
    if (number <= FEW) return this.#advance(text, 0, number);
    this.#open(text);
    if (this.#isAscii) return number <= text.length ? number : -1;
    if (number < this.#number) this.#number = this.#offset = 0;
    const offset = this.#advance(text, this.#offset, number - this.#number);
    if (offset >= 0) [this.#number, this.#offset] = [number, offset];
    return offset;
  }

  /** How many characters start before the byte at `end`. */
  countBefore(text: Bytes, end: number): number {
    this.#open(text);
    if (this.#isAscii) return end;
    if (end === text.length && this.#count !== undefined) return this.#count;
    let count = 0;
    for (let index = 0; index < end; index += this.step(text, index)) count++;
    return end === text.length ? this.#count = count : count;
  }

  /** Like `slice` of an array of the characters. */
  slice(text: Bytes, start: number, end: number = Infinity): Bytes {
    const fromFront = (number: number) =>
      number < 0 ? Math.max(number + this.countBefore(text, text.length), 0) : number;
    const first = fromFront(start);
    const count = fromFront(end) - first;
    const from = this.offsetOf(text, first);
    if (from < 0 || count <= 0) return "";
    const to = count > text.length ? -1 : this.#advance(text, from, count);
    return text.slice(from, to < 0 ? text.length : to);
  }
}

/** A character is taken with its combining marks. */
export const byCharacter: CharacterIndex = new CharacterIndex(characterLength);
export const byCodePoint: CharacterIndex = new CharacterIndex(codePointLength);
