/**
 * Fuzzy matching with Vim's scores. Each word of a pattern is placed in the text so that it scores most, by dynamic
 * programming from its last character back: the cost is the word's length times the text's.
 */
import type { Bytes } from "./bytes.ts";
import { isLowerCase, isUpperCase, toLower } from "./unicode.ts";
import { characterLength, codePointAt } from "./utf8.ts";

export interface FuzzyMatch {
  readonly score: number;
  /** Character indexes, in the order of the pattern's characters. */
  readonly positions: number[];
}

const LONGEST_PATTERN = 256;
const POINTS = {
  word: 100,
  adjacent: 40,
  camelCase: 30,
  afterSlash: 30,
  afterSeparator: 25,
  atStart: 15,
  perUnmatched: -1,
  perStepOfGap: -2,
  perLeading: -5,
  allLeading: -15,
} as const;

function codesOf(text: Bytes): number[] {
  const codes: number[] = [];
  for (let index = 0; index < text.length; index += characterLength(text, index)) codes.push(codePointAt(text, index));
  return codes;
}

function placeBonus(text: readonly number[], index: number): number {
  if (index === 0) return POINTS.atStart;
  const before = String.fromCharCode(Math.min(text[index - 1], 0x80));
  if (before === "/" || before === "\\") return POINTS.afterSlash;
  if (before === "_" || before === " ") return POINTS.afterSeparator;
  return isLowerCase(text[index - 1]) && isUpperCase(text[index]) ? POINTS.camelCase : 0;
}

function isSubsequence(word: readonly number[], folded: readonly number[]): boolean {
  let index = -1;
  return word.every((code) => (index = folded.indexOf(code, index + 1)) >= 0);
}

/** A place of one character: the best score from there on, and the place of the next character that gives it. */
interface Placing {
  readonly index: number;
  readonly score: number;
  readonly next: Placing | undefined;
}

/** The places of a character from which the rest of its word can follow, last first, as are the `following`. */
function placings(
  code: number,
  text: readonly number[],
  folded: readonly number[],
  following: readonly Placing[] | undefined,
): Placing[] {
  const found: Placing[] = [];
  const afterGap = (from: number, to: Placing | undefined) =>
    to ? to.score + POINTS.perStepOfGap * (to.index - from) : -Infinity;
  let passed = 0;
  let beyond: Placing | undefined;
  for (let index = folded.length - 1; index >= 0; index--) {
    if (folded[index] !== code) continue;
    const bonus = placeBonus(text, index);
    if (!following) {
      found.push({ index, score: bonus, next: undefined });
      continue;
    }
    for (; passed < following.length && following[passed].index > index + 1; passed++) {
      if (afterGap(index, following[passed]) >= afterGap(index, beyond)) beyond = following[passed];
    }
    const neighbour = passed < following.length && following[passed].index === index + 1
      ? following[passed]
      : undefined;
    const adjacent = neighbour ? neighbour.score + POINTS.adjacent : -Infinity;
    const distant = afterGap(index, beyond);
    const next = adjacent >= distant ? neighbour : beyond;
    if (next) found.push({ index, score: bonus + Math.max(adjacent, distant), next });
  }
  return found;
}

function matchWord(word: readonly number[], text: readonly number[], folded: readonly number[]): FuzzyMatch {
  const starts = word.reduceRight<Placing[] | undefined>(
    (rest, code) => placings(code, text, folded, rest),
    undefined,
  )!;
  const totalOf = ({ index, score }: Placing) => score + Math.max(POINTS.perLeading * index, POINTS.allLeading);
  const best = starts.reduce((later, earlier) => totalOf(earlier) >= totalOf(later) ? earlier : later);
  const positions: number[] = [];
  for (let placing: Placing | undefined = best; placing; placing = placing.next) positions.push(placing.index);
  return { score: POINTS.word + totalOf(best) + POINTS.perUnmatched * (text.length - word.length), positions };
}

/** The words of the pattern may match in any order, unless it is taken `asOneWord`. Case is ignored. */
export function fuzzyMatcher(pattern: Bytes, asOneWord = false): (text: Bytes) => FuzzyMatch | undefined {
  const words = (asOneWord ? [pattern] : pattern.split(/[ \t]+/))
    .filter((word) => word !== "")
    .map((word) => codesOf(word).map(toLower));
  if (words.length === 0 || words.flat().length > LONGEST_PATTERN) return () => undefined;
  return (candidate) => {
    const text = codesOf(candidate);
    const folded = text.map(toLower);
    if (!words.every((word) => isSubsequence(word, folded))) return undefined;
    const matches = words.map((word) => matchWord(word, text, folded));
    return {
      score: matches.reduce((sum, { score }) => sum + score, 0),
      positions: matches.flatMap(({ positions }) => positions),
    };
  };
}
