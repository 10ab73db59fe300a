/** Where text without blanks may be broken and joined: the line-breaking rules of Chinese and Japanese. */

const NEVER_STARTS_LINE = "!%),:;>?]}’”†‡…‰‱‼⁇⁈⁉℃℉、。〉》」』】〕〗〙〛！），．：；？］｝";
const NEVER_ENDS_LINE = "(<[`{‘“〈《「『【〔〖〘〚（［｛";

function isAmong(characters: string, code: number): boolean {
  return code > 0 && code < 0x10000 && characters.includes(String.fromCharCode(code));
}

export function mayStartLine(code: number): boolean {
  return !isAmong(NEVER_STARTS_LINE, code);
}

function mayEndLine(code: number): boolean {
  return !isAmong(NEVER_ENDS_LINE, code);
}

/** A doubled dash or ellipsis stays whole. */
export function mayBreakBetween(before: number, after: number): boolean {
  if (before === after && (before === 0x2014 || before === 0x2026)) return false;
  return mayEndLine(before) && mayStartLine(after);
}

const SELF_SPACING: readonly (readonly [first: number, last: number])[] = [
  [0x2000, 0x206f],
  [0x2e00, 0x2e7f],
  [0x3000, 0x303f],
  [0xff01, 0xff0f],
  [0xff1a, 0xff20],
  [0xff3b, 0xff40],
  [0xff5b, 0xff65],
];

/** Punctuation that brings its own room, so that a join under the `B` flag adds no space beside it. */
export function isSelfSpacing(code: number): boolean {
  return SELF_SPACING.some(([first, last]) => code >= first && code <= last);
}
