/**
 * Fuzzy matching with Vim's scores. Each word of a pattern is placed in the text so that it scores most, by dynamic
 * programming from its last character back: the cost is the word's length times the text's.
 */
import type { Bytes } from "./bytes.ts";
import { isLowerCase, isUpperCase, toLower } from "./unicode.ts";
import { characters, codePointAt } from "./utf8.ts";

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
  return characters(text).map((character) => codePointAt(character, 0));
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

/** For each place of one character: the best score from there on, and the place of the next character. */
interface Row {
  readonly scores: number[];
  readonly successors: number[];
}

function scoreRow(code: number, text: readonly number[], folded: readonly number[], following: Row | undefined): Row {
  const row: Row = { scores: new Array(text.length).fill(-Infinity), successors: new Array(text.length).fill(-1) };
  const afterGap = (from: number, to: number) =>
    (following?.scores[to] ?? -Infinity) + POINTS.perStepOfGap * (to - from);
  let bestBeyond = text.length;
  for (let index = text.length - 1; index >= 0; index--) {
    if (afterGap(index, index + 2) >= afterGap(index, bestBeyond)) bestBeyond = index + 2;
    if (folded[index] !== code) continue;
    const adjacent = following ? (following.scores[index + 1] ?? -Infinity) + POINTS.adjacent : 0;
    const distant = afterGap(index, bestBeyond);
    row.scores[index] = placeBonus(text, index) + Math.max(adjacent, distant);
    row.successors[index] = adjacent >= distant ? index + 1 : bestBeyond;
  }
  return row;
}

function matchWord(word: readonly number[], text: readonly number[], folded: readonly number[]): FuzzyMatch {
  const rows: Row[] = [];
  for (let index = word.length - 1; index >= 0; index--) {
    rows[index] = scoreRow(word[index], text, folded, rows[index + 1]);
  }
  const totals = rows[0].scores.map((score, index) => score + Math.max(POINTS.perLeading * index, POINTS.allLeading));
  const best = totals.reduce((a, b) => Math.max(a, b));
  const positions = [totals.indexOf(best)];
  for (let index = 0; index < word.length - 1; index++) positions.push(rows[index].successors[positions[index]]);
  return { score: POINTS.word + best + POINTS.perUnmatched * (text.length - word.length), positions };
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
