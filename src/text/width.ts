/** How many screen cells a character takes, and what stands in for one that cannot be shown. */
import { eastAsianWidth } from "get-east-asian-width";
import type { Bytes } from "./bytes.ts";
import { characterLength, codePointAt, codePointLength } from "./utf8.ts";

export type WidthOverride = readonly [first: number, last: number, width: number];

export interface WidthRules {
  /** 'ambiwidth' is "double". */
  readonly ambiguousIsWide: boolean;
  readonly emojiIsWide: boolean;
  /** 'display' holds "uhex": `<01>` in place of `^A`. */
  readonly hexadecimal: boolean;
  /** 'isprint', for the codes below 256. */
  readonly printable: (code: number) => boolean;
  /** From `setcellwidths()`. */
  readonly overrides: readonly WidthOverride[];
}

export const DEFAULT_WIDTH_RULES: WidthRules = {
  ambiguousIsWide: false,
  emojiIsWide: true,
  hexadecimal: false,
  printable: (code) => code >= 0xa0,
  overrides: [],
};

/** Format characters, surrogates and non-characters. */
const INVISIBLE = /[\u070f\u180b-\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\p{Cs}\ufeff\ufff9-\ufffb\ufffe\uffff]/u;
/** Narrow by their East Asian width, but two cells in Vim while 'emoji' is on. */
const NARROW_SYMBOLS = /[⏭-⏯⏱⏲⏸-⏺Ⓜ☝⛈⛏⛑⛓⛩⛰⛱⛷-⛹✌✍⤴⤵🅰-🆉]/u;
/** Trigrams, hexagrams and counting rods: wide since Unicode 16, but one cell in Vim and in most terminals. */
const LATELY_WIDE = /[\u2630-\u2637\u268a-\u268f\u4dc0-\u4dff\u{1d300}-\u{1d376}]/u;
const EMOJI = /\p{Emoji}/u;
const LAST_CODE_POINT = 0x10ffff;

export function isPrintable(code: number, rules: WidthRules): boolean {
  if (code < 0x100) return (code >= 0x20 && code < 0x7f) || (code > 0 && rules.printable(code));
  if (code < 0x70f || code > 0xffff || (code > 0x206f && code < 0xd800)) return true;
  return !INVISIBLE.test(String.fromCharCode(code));
}

function isWideEmoji(code: number): boolean {
  if (code < 0x23ed || (code > 0x2935 && code < 0x1f170)) return false;
  return (code < 0x1f1e6 ? NARROW_SYMBOLS : EMOJI).test(String.fromCodePoint(code));
}

/** The width, 1 or 2, of a printable code point. */
export function glyphWidth(code: number, rules: WidthRules): number {
  if (code < 0x80 || code > LAST_CODE_POINT) return 1;
  for (const [first, last, width] of rules.overrides) if (code >= first && code <= last) return width;
  if (code < 0x1100 && !rules.ambiguousIsWide) return 1;
  if (rules.emojiIsWide && isWideEmoji(code)) return 2;
  if (code >= 0x2630 && (code < 0x4e00 || code >= 0x1d300) && LATELY_WIDE.test(String.fromCodePoint(code))) return 1;
  return eastAsianWidth(code, { ambiguousAsWide: rules.ambiguousIsWide });
}

function hexadecimalForm(code: number): Bytes {
  return `<${code.toString(16).padStart(code > 0xff ? 4 : 2, "0")}>`;
}

/** `^A`, `<80>` or `<200b>`. A line feed stands for a NUL, as it does in strings. */
function escapedForm(code: number, rules: WidthRules): Bytes {
  if (code === 10) code = 0;
  return code >= 0x80 || rules.hexadecimal ? hexadecimalForm(code) : `^${String.fromCharCode(code ^ 0x40)}`;
}

/** What is shown in place of the character at `index`; undefined if it shows as itself. */
export function escapeAt(text: Bytes, index: number, rules: WidthRules): Bytes | undefined {
  const code = codePointAt(text, index);
  if (code >= 0x80 && (code < 0x100 ? codePointLength(text, index) === 1 : false)) return hexadecimalForm(code);
  if (code < 0x80 && text.charCodeAt(index) >= 0x80) return hexadecimalForm(code);
  return isPrintable(code, rules) ? undefined : escapedForm(code, rules);
}

/** The cells that the character at `index` takes, with a tab counted as `^I`. */
export function widthAt(text: Bytes, index: number, rules: WidthRules): number {
  const byte = text.charCodeAt(index);
  if (byte >= 0x20 && byte < 0x7f) return 1;
  return escapeAt(text, index, rules)?.length ?? glyphWidth(codePointAt(text, index), rules);
}

const NOT_PLAIN = /[^ -~]/;

/** Whether every byte is a character of one cell. */
export function isPlain(text: Bytes): boolean {
  return !NOT_PLAIN.test(text);
}

/** The width of the printable form of a text. */
export function textWidth(text: Bytes, rules: WidthRules): number {
  if (isPlain(text)) return text.length;
  let width = 0;
  for (let index = 0; index < text.length; index += characterLength(text, index)) width += widthAt(text, index, rules);
  return width;
}

export function printableText(text: Bytes, rules: WidthRules): Bytes {
  if (isPlain(text)) return text;
  let result = "";
  for (let index = 0; index < text.length;) {
    const escape = escapeAt(text, index, rules);
    const end = index + (escape === undefined ? characterLength(text, index) : codePointLength(text, index));
    result += escape ?? text.slice(index, end);
    index = end;
  }
  return result;
}

/** The longest start of a text that fits in `width` cells. */
export function headThatFits(text: Bytes, width: number, rules: WidthRules): Bytes {
  let index = 0;
  while (index < text.length && (width -= widthAt(text, index, rules)) >= 0) index += characterLength(text, index);
  return text.slice(0, index);
}

/** The longest end of a text that fits in `width` cells. */
export function tailThatFits(text: Bytes, width: number, rules: WidthRules): Bytes {
  let index = 0;
  for (let excess = textWidth(text, rules) - width; excess > 0 && index < text.length;) {
    excess -= widthAt(text, index, rules);
    index += characterLength(text, index);
  }
  return text.slice(index);
}
