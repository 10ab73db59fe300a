/** Case and word classes of code points. Case maps are the simple ones: one code point in, one out. */
import { type Bytes, compareBytes, isAscii } from "./bytes.ts";
import { byteAt, characterLength, codePointAt, codePointLength, encodeCodePoint } from "./utf8.ts";

const LAST_CASED = 0x1e943;
const SHARP_S = 0xdf;
const DOTTED_CAPITAL_I = 0x130;
const DOTLESS_I = 0x131;

function soleCodePoint(text: string, otherwise: number): number {
  const code = text.codePointAt(0)!;
  return text.length === (code > 0xffff ? 2 : 1) ? code : otherwise;
}

/** Saves asking JavaScript about the scripts of East Asia, and about emoji. */
function isBeyondCase(code: number): boolean {
  return code > LAST_CASED || (code >= 0x2e00 && code < 0xa640) || (code >= 0xac00 && code < 0xfb00);
}

export function toUpper(code: number): number {
  if (code < 0x80) return code >= 97 && code <= 122 ? code - 32 : code;
  if (isBeyondCase(code)) return code;
  // Greek letters with a subscript iota have a one-letter capital that JavaScript's full mapping hides.
  if (code >= 0x1f80 && code <= 0x1faf) return code | 8;
  if (code === 0x1fb3 || code === 0x1fc3 || code === 0x1ff3) return code + 9;
  return soleCodePoint(String.fromCodePoint(code).toUpperCase(), code);
}

export function toLower(code: number): number {
  if (code < 0x80) return code >= 65 && code <= 90 ? code + 32 : code;
  if (isBeyondCase(code)) return code;
  return code === DOTTED_CAPITAL_I ? 105 : soleCodePoint(String.fromCodePoint(code).toLowerCase(), code);
}

/** The same for all code points that differ in case only. */
export function foldCase(code: number): number {
  if (code < 0x80) return code >= 65 && code <= 90 ? code + 32 : code;
  return code === DOTTED_CAPITAL_I || code === DOTLESS_I ? code : toLower(toUpper(code));
}

export function isUpperCase(code: number): boolean {
  return toLower(code) !== code;
}

export function isLowerCase(code: number): boolean {
  return toUpper(code) !== code || code === SHARP_S;
}

export interface Recasing {
  /** For a run of ASCII. */
  readonly ascii: (text: Bytes) => Bytes;
  /** For any other code point: its new bytes, or undefined to leave it. */
  readonly other: (code: number) => Bytes | undefined;
  /** Whether a combining mark that belongs to a character is left, too. */
  readonly leavesMarks?: boolean;
}

/** Invalid bytes stay as they are. */
export function recase(text: Bytes, { ascii, other, leavesMarks }: Recasing): Bytes {
  if (isAscii(text)) return ascii(text);
  let result = "";
  for (let index = 0; index < text.length;) {
    let start = index;
    while (index < text.length && text.charCodeAt(index) < 0x80) index++;
    if (index > start) {
      result += ascii(text.slice(start, index));
      start = index;
      if (leavesMarks) index += characterLength(text, index - 1) - 1;
    }
    while (byteAt(text, index) >= 0x80) {
      const length = codePointLength(text, index);
      const converted = length > 1 ? other(codePointAt(text, index)) : undefined;
      if (converted !== undefined) {
        result += text.slice(start, index) + converted;
        start = index + length;
      }
      index += leavesMarks ? characterLength(text, index) : length;
    }
    result += text.slice(start, index);
  }
  return result;
}

/** Makes {@link Recasing.other} of a case map. */
export function respelling(convert: (code: number) => number): Recasing["other"] {
  return (code) => {
    const converted = convert(code);
    return converted === code ? undefined : encodeCodePoint(converted);
  };
}

const UPPER: Recasing = { ascii: (text) => text.toUpperCase(), other: respelling(toUpper) };
const LOWER: Recasing = { ascii: (text) => text.toLowerCase(), other: respelling(toLower) };
const FOLDED: Recasing = { ascii: LOWER.ascii, other: respelling(foldCase) };

export function upperCase(text: Bytes): Bytes {
  return recase(text, UPPER);
}

export function lowerCase(text: Bytes): Bytes {
  return recase(text, LOWER);
}

/** A key under which texts that differ in case only are equal. */
export function foldText(text: Bytes): Bytes {
  return recase(text, FOLDED);
}

/** Negative, zero or positive, as `a` sorts before, with or after `b`. */
export function compareIgnoringCase(a: Bytes, b: Bytes): number {
  return compareBytes(foldText(a), foldText(b));
}

export const BLANK_CLASS = 0;
export const PUNCTUATION_CLASS = 1;
export const WORD_CLASS = 2;
export const EMOJI_CLASS = 3;

// deno-fmt-ignore
/** First and last code point of each run of punctuation and symbols. */
const PUNCTUATION = [
  0x37e, 0x37e, 0x387, 0x387, 0x55a, 0x55f, 0x589, 0x589, 0x5be, 0x5be, 0x5c0, 0x5c0, 0x5c3, 0x5c3, 0x5f3, 0x5f4,
  0x60c, 0x60c, 0x61b, 0x61b, 0x61f, 0x61f, 0x66a, 0x66d, 0x6d4, 0x6d4, 0x700, 0x70d, 0x964, 0x965, 0x970, 0x970,
  0xdf4, 0xdf4, 0xe4f, 0xe4f, 0xe5a, 0xe5b, 0xf04, 0xf12, 0xf3a, 0xf3d, 0xf85, 0xf85, 0x104a, 0x104f, 0x10fb, 0x10fb,
  0x1361, 0x1368, 0x166d, 0x166e, 0x169b, 0x169c, 0x16eb, 0x16ed, 0x1735, 0x1736, 0x17d4, 0x17dc, 0x1800, 0x180a,
  0x200c, 0x27ff, 0x2900, 0x2998, 0x29d8, 0x29db, 0x29fc, 0x29fd, 0x2e00, 0x2e7f, 0x3001, 0x3020, 0xfd3e, 0xfd3f,
  0xfe30, 0xfe6b, 0xff00, 0xff0f, 0xff1a, 0xff20, 0xff3b, 0xff40, 0xff5b, 0xff65, 0x1d000, 0x1d24f, 0x1d400, 0x1d7ff,
  0x1f000, 0x1f9ff,
];

const IDEOGRAPH_CLASS = 0x4e00;

/** Scripts whose words end where another script begins: first, last and class. */
const SCRIPTS = [
  [0x2800, 0x28ff, 0x2800],
  [0x3040, 0x309f, 0x3040],
  [0x30a0, 0x30ff, 0x30a0],
  [0x3300, 0x9fff, IDEOGRAPH_CLASS],
  [0xac00, 0xd7a3, 0xac00],
  [0xf900, 0xfaff, IDEOGRAPH_CLASS],
  [0x20000, 0x2a6df, IDEOGRAPH_CLASS],
  [0x2a700, 0x2b81f, IDEOGRAPH_CLASS],
  [0x2f800, 0x2fa1f, IDEOGRAPH_CLASS],
] as const;

const EMOJI = /\p{Emoji}/u;

function isEmoji(code: number): boolean {
  const inRange = (code >= 0x203c && code <= 0x3299) || (code >= 0x1f000 && code <= 0x1faff);
  return inRange && EMOJI.test(String.fromCodePoint(code));
}

function isWideBlank(code: number): boolean {
  if (code >= 0x2000 && code <= 0x200b) return true;
  return code === 0x1680 || code === 0x2028 || code === 0x2029 || code === 0x202f || code === 0x205f || code === 0x3000;
}

function latin1Class(code: number): number {
  if (code === 32 || code === 9 || code === 0 || code === 0xa0) return BLANK_CLASS;
  const isWord = code >= 0xc0 || code === 0xb5 || (code < 0x80 && /\w/.test(String.fromCharCode(code)));
  return isWord ? WORD_CLASS : PUNCTUATION_CLASS;
}

/**
 * What `charclass()` gives: a word is a run of one class, and classes from {@link WORD_CLASS} up are keyword characters.
 * Below 256 this goes by the default 'iskeyword'.
 */
export function unicodeClass(code: number): number {
  if (code < 0x100) return latin1Class(code);
  if (code < PUNCTUATION[0]) return WORD_CLASS;
  if (isWideBlank(code)) return BLANK_CLASS;
  if (isEmoji(code)) return EMOJI_CLASS;
  const script = code < SCRIPTS[0][0] ? undefined : SCRIPTS.find(([first, last]) => code >= first && code <= last);
  if (script !== undefined) return script[2];
  for (let index = 0; index < PUNCTUATION.length && PUNCTUATION[index] <= code; index += 2) {
    if (code <= PUNCTUATION[index + 1]) return PUNCTUATION_CLASS;
  }
  return WORD_CLASS;
}
