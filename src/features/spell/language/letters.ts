/** What a word is made of, and its case. For spelling this does not depend on 'iskeyword'. */
import { isAlphanumeric } from "../../../text/ascii.ts";
import { type Bytes, isAscii } from "../../../text/bytes.ts";
import {
  EMOJI_CLASS,
  foldCase,
  isLowerCase,
  isUpperCase,
  toUpper,
  unicodeClass,
  upperCase,
  WORD_CLASS,
} from "../../../text/unicode.ts";
import { characterLength, codePointAt, codePointLength, encodeCodePoint } from "../../../text/utf8.ts";
import { WORD } from "./entry.ts";

const SUPERSCRIPT_CLASS = 0x2070;
const SUBSCRIPT_CLASS = 0x2080;
const BRAILLE_CLASS = 0x2800;
const SIGMA = 0x3c3;
const FINAL_SIGMA = 0x3c2;
const SHARP_S = "\xc3\x9f";

export function isWordCode(code: number, excludesEastAsian = false): boolean {
  if (code < 0x80) return isAlphanumeric(String.fromCharCode(code));
  if (code < 0x100) return isUpperCase(code) || isLowerCase(code);
  const kind = unicodeClass(code);
  if (excludesEastAsian) return kind === WORD_CLASS || kind === BRAILLE_CLASS;
  return kind >= WORD_CLASS && kind !== EMOJI_CLASS && kind !== SUPERSCRIPT_CLASS && kind !== SUBSCRIPT_CLASS;
}

export function codesOf(text: Bytes): number[] {
  const codes = [];
  for (let index = 0; index < text.length; index += codePointLength(text, index)) codes.push(codePointAt(text, index));
  return codes;
}

export function textOf(codes: readonly number[]): Bytes {
  return codes.map(encodeCodePoint).join("");
}

/** The word characters of the languages in use. */
export class Letters {
  readonly #midword: readonly number[];

  /** Those in `midword`, such as the apostrophe, count only before another word character. */
  constructor(midword: Bytes = "", readonly excludesEastAsian = false) {
    this.#midword = codesOf(midword);
  }

  startsWord(text: Bytes, index: number): boolean {
    return index < text.length && isWordCode(codePointAt(text, index), this.excludesEastAsian);
  }

  continuesWord(text: Bytes, index: number): boolean {
    if (index >= text.length) return false;
    const isMidword = this.#midword.includes(codePointAt(text, index));
    return this.startsWord(text, isMidword ? index + characterLength(text, index) : index);
  }

  wordEnd(text: Bytes, index: number): number {
    while (this.continuesWord(text, index)) index += characterLength(text, index);
    return index;
  }
}

/** The folded form of the code point at `index`. A sigma that ends a word keeps its own. */
export function foldedCodeAt(text: Bytes, index: number): number {
  const code = codePointAt(text, index);
  const folded = code >= 0x80 && code < 0xc0 ? code : foldCase(code);
  if (folded !== SIGMA && folded !== FINAL_SIGMA) return folded;
  return index + 2 < text.length && isWordCode(codePointAt(text, index + 2)) ? SIGMA : FINAL_SIGMA;
}

export function foldWord(word: Bytes): Bytes {
  if (isAscii(word)) return word.toLowerCase();
  let folded = "";
  for (let index = 0; index < word.length; index += codePointLength(word, index)) {
    folded += encodeCodePoint(foldedCodeAt(word, index));
  }
  return folded;
}

/** 0 for "word", or the flag for "Word", "WORD" or "wOrd". A digit counts as a small letter. */
export function caseOf(word: Bytes): number {
  let [letters, capitals, isFirstCapital] = [0, 0, false];
  for (let index = 0; index < word.length; index += characterLength(word, index)) {
    const code = codePointAt(word, index);
    if (!isWordCode(code)) continue;
    if (isUpperCase(code)) [capitals, isFirstCapital] = [capitals + 1, isFirstCapital || letters === 0];
    letters++;
  }
  if (capitals === 0) return 0;
  if (capitals === letters) return WORD.allCapitals;
  return capitals === 1 && isFirstCapital ? WORD.capitalised : WORD.mixedCase;
}

/** Whether text of this case may stand for an entry of the folded tree. */
export function caseFits(textCase: number, entry: number): boolean {
  if (textCase === WORD.allCapitals && !(entry & WORD.fixedCase)) return true;
  if (entry & (WORD.allCapitals | WORD.mixedCase)) return false;
  return !(entry & WORD.capitalised) || (textCase & WORD.capitalised) !== 0;
}

export function capitalise(word: Bytes): Bytes {
  return word && encodeCodePoint(toUpper(codePointAt(word, 0))) + word.slice(codePointLength(word, 0));
}

export function withCase(word: Bytes, flags: number): Bytes {
  if (flags & WORD.allCapitals) return upperCase(word).replaceAll(SHARP_S, "SS");
  return flags & WORD.capitalised ? capitalise(word) : word;
}
