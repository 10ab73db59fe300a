/** The sets of characters below 256 that 'iskeyword', 'isident', 'isfname' and 'isprint' describe. */
import { isDigit, skipBlanks, skipDigits } from "./ascii.ts";
import type { Bytes } from "./bytes.ts";
import { BLANK_CLASS, PUNCTUATION_CLASS, unicodeClass, WORD_CLASS } from "./unicode.ts";
import { codePointAt, codePointLength } from "./utf8.ts";

/** 1 at the index of each member. */
export type CharacterSet = Readonly<Uint8Array>;

/** The four sets that are in force in some buffer. */
export class CharacterClasses {
  /** Equal for equal classes. */
  readonly key: string;
  readonly keyword: CharacterSet;
  readonly identifier: CharacterSet;
  readonly fileName: CharacterSet;
  readonly printable: CharacterSet;

  constructor(readonly iskeyword: Bytes, readonly isident: Bytes, readonly isfname: Bytes, readonly isprint: Bytes) {
    this.key = [iskeyword, isident, isfname, isprint].join("\n");
    const parse = (value: Bytes) => parseCharacterSet(value) ?? new Uint8Array(256);
    this.keyword = parse(iskeyword);
    this.identifier = parse(isident);
    this.fileName = parse(`160-255,${isfname}`);
    this.printable = parse(`${isprint && isprint + ","}32-126,160-255`);
  }

  static defaults(): CharacterClasses {
    return new CharacterClasses("@,48-57,_,192-255", "@,48-57,_,192-255", "@,48-57,/,.,-,_,+,,,#,$,%,~,=", "@,161-255");
  }

  isKeyword(code: number): boolean {
    return code < 0x100 ? this.keyword[code] === 1 : unicodeClass(code) >= WORD_CLASS;
  }

  isIdentifier(code: number): boolean {
    return code < 0x100 && this.identifier[code] === 1;
  }

  isFileName(code: number): boolean {
    return code >= 0x100 || this.fileName[code] === 1;
  }

  isPrintable(code: number): boolean {
    return code < 0x100 ? this.printable[code] === 1 : !isInvisible(code);
  }

  /** 0 for a blank, 1 for punctuation, 2 and up for the kinds of keyword character. */
  wordClass(code: number): number {
    if (code >= 0x100) return unicodeClass(code);
    if (code === 32 || code === 9 || code === 0 || code === 0xa0) return BLANK_CLASS;
    return this.keyword[code] === 1 ? WORD_CLASS : PUNCTUATION_CLASS;
  }
}

function isInvisible(code: number): boolean {
  const within = (first: number, last: number) => code >= first && code <= last;
  return code === 0x70f || code === 0xfeff || within(0x180b, 0x180e) || within(0x200b, 0x200f) ||
    within(0x202a, 0x202e) || within(0x2060, 0x206f) || within(0xd800, 0xdfff) || within(0xfff9, 0xfffb) ||
    within(0xfffe, 0xffff);
}

/** A decimal number or a character, and the index after it. */
function readBound(value: Bytes, index: number): [code: number, end: number] {
  if (!isDigit(value[index])) return [codePointAt(value, index), index + codePointLength(value, index)];
  const end = skipDigits(value, index);
  return [Number(value.slice(index, end)), end];
}

/** What `@` stands for: the ranges of characters that have case. */
const LETTERS = [[0x41, 0x5a], [0x61, 0x7a], [0xb5, 0xb5], [0xc0, 0xd6], [0xd8, 0xf6], [0xf8, 0xff]];

/** Undefined if the value is malformed. */
export function parseCharacterSet(value: Bytes): CharacterSet | undefined {
  const set = new Uint8Array(256);
  for (let index = 0; index < value.length;) {
    const excluded = value[index] === "^" && index + 1 < value.length;
    const [first, afterFirst] = readBound(value, excluded ? index + 1 : index);
    const isRange = value[afterFirst] === "-" && afterFirst + 1 < value.length;
    const [last, end] = isRange ? readBound(value, afterFirst + 1) : [first, afterFirst];
    if (first < 1 || last < first || last > 255 || (end < value.length && value[end] !== ",")) return undefined;
    if (first === 64 && !isRange) {
      for (const [start, end] of LETTERS) set.fill(excluded ? 0 : 1, start, end + 1);
    } else {
      set.fill(excluded ? 0 : 1, first, last + 1);
    }
    index = skipBlanks(value, end + 1);
    if (end < value.length && index >= value.length) return undefined;
  }
  return set;
}
