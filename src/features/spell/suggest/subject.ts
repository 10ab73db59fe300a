/** The word that suggestions are sought for, and how its case carries over to them. */
import type { Bytes } from "../../../text/bytes.ts";
import { isUpperCase, toUpper } from "../../../text/unicode.ts";
import { countCharacters, encodeCodePoint } from "../../../text/utf8.ts";
import type { Checker } from "../checker.ts";
import { WORD } from "../language/entry.ts";
import type { Language } from "../language/language.ts";
import { caseOf, codesOf, withCase } from "../language/letters.ts";
import { NO_NODE } from "../language/word_tree.ts";

export interface Subject {
  readonly checker: Checker;
  /** It begins with the word, and goes on to the end of its line. */
  readonly text: Bytes;
  readonly word: Bytes;
  readonly needsCapital: boolean;
  readonly isOutOfTime: () => boolean;
}

/** Beside the flags of an entry: several letters of each case, so that either may have been meant. */
export const UNDECIDED_CASE = 0x10000;

/** As `caseOf`, but of mixed case it also says what it comes closest to. */
export function intendedCase(word: Bytes): number {
  const flags = caseOf(word);
  if (flags !== WORD.mixedCase) return flags;
  const capitals = codesOf(word).map(isUpperCase);
  const upper = capitals.filter(Boolean).length;
  const lower = capitals.length - upper;
  const closest = upper > lower && upper > 2 ? WORD.allCapitals : capitals[0] ? WORD.capitalised : 0;
  return flags | closest | (upper >= 2 && lower >= 2 ? UNDECIDED_CASE : 0);
}

/** Tries both cases of each letter in the tree of exact words. */
function exactSpelling({ contents: { exactWords } }: Language, folded: Bytes): Bytes | undefined {
  const codes = codesOf(folded);
  const search = (node: number, index: number): Bytes | undefined => {
    if (node === NO_NODE) return undefined;
    if (index === codes.length) return exactWords.endsWord(node) ? "" : undefined;
    for (const letter of new Set([codes[index], toUpper(codes[index])].map(encodeCodePoint))) {
      const rest = search(exactWords.descend(node, letter), index + 1);
      if (rest !== undefined) return letter + rest;
    }
  };
  return search(exactWords.root, 0);
}

/** How to write a word of the folded tree in place of `original`, which has `textCase`. */
export function spellingOf(language: Language, folded: Bytes, entry: number, textCase: number, original: Bytes): Bytes {
  if (entry & WORD.mixedCase) return exactSpelling(language, folded) ?? folded;
  const isInitial = textCase & WORD.allCapitals && countCharacters(original) === 1;
  return withCase(folded, entry | (isInitial ? WORD.capitalised : textCase));
}
