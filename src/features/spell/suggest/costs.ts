/** What each difference between a bad word and a suggestion adds to its score. `:verbose normal z=` shows the sums. */
import type { Bytes } from "../../../text/bytes.ts";
import type { Language } from "../language/language.ts";
import { codesOf } from "../language/letters.ts";

export const LARGEST_BONUS = 50;

export const COST = {
  combiningMark: 28,
  fromFile: 30,
  similarLetter: 33,
  otherCase: 52,
  leadingVowel: 62,
  replacement: 65,
  deleteDouble: 66,
  insertDouble: 67,
  swap: 75,
  substitute: 93,
  delete: 94,
  insert: 96,
  punctuationLost: 103,
  swapThree: 110,
  split: 149,
  rare: 180,
  otherRegion: 200,
  unwantedSplit: 249,
  unlikeSound: 288,
  /** Nothing this far away is suggested. */
  limit: 350,
  limitBySound: 1050,
} as const;

/** Words that were seen often score better, though only half as much where they are one of several. */
export function afterBonus(language: Language, word: Bytes, score: number, isOneOfSeveral = false): number {
  const count = language.counts.get(word) ?? 0;
  const bonus = count === 0 ? 0 : count < 10 ? 30 : count < 100 ? 40 : LARGEST_BONUS;
  return Math.max(0, score - (isOneOfSeveral ? bonus / 2 : bonus));
}

export function blend(main: number, other: number): number {
  return Math.floor((3 * main + other) / 4);
}

export type Substitution = (from: number, to: number) => number;

/** Cheaper between the characters of one `MAP` item. */
export function substitutionIn({ contents: { similar } }: Language): Substitution {
  const sets: number[] = [];
  similar.split("/").forEach((set, index) => codesOf(set).forEach((code) => sets[code] = index + 1));
  return (from, to) => sets[from] > 0 && sets[from] === sets[to] ? COST.similarLetter : COST.substitute;
}

/** The cheapest way from one to the other by inserting, deleting, substituting and swapping. Infinite past `limit`. */
export function editDistance(
  from: readonly number[],
  to: readonly number[],
  substitute: Substitution,
  limit: number,
): number {
  if (Math.abs(from.length - to.length) * COST.delete > limit) return Infinity;
  const width = to.length + 1;
  const costs: number[] = [];
  for (let column = 0; column < width; column++) costs.push(column * COST.insert);
  for (let row = 0; row < from.length; row++) {
    let lowest = costs[row * width] + COST.delete;
    costs.push(lowest);
    for (let column = 0, diagonal = row * width; column < to.length; column++, diagonal++) {
      const isSwap = row > 0 && column > 0 && from[row] === to[column - 1] && to[column] === from[row - 1];
      const cost = Math.min(
        costs[diagonal] + (from[row] === to[column] ? 0 : substitute(from[row], to[column])),
        costs[diagonal + 1] + COST.delete,
        costs[diagonal + width] + COST.insert,
        isSwap ? costs[diagonal - width - 1] + COST.swap : Infinity,
      );
      costs.push(cost);
      lowest = Math.min(lowest, cost);
    }
    if (lowest > limit + COST.swap) return Infinity;
  }
  return costs.at(-1)! > limit ? Infinity : costs.at(-1)!;
}

/** Between two sound codes, where a star is a vowel at the start. More than two changes all count the same. */
export function soundDistance(bad: Bytes, good: Bytes): number {
  const lacksVowel = bad.startsWith("*") !== good.startsWith("*") && bad.length + good.length > 1 &&
    bad[1] !== good[1] && !(bad.length > 1 && good.length > 1 && bad[2] === good[2]);
  const codes = [bad, good].map((sound) => codesOf(lacksVowel ? sound.replace(/^\*/, "") : sound));
  const [longer, shorter] = codes.sort((a, b) => b.length - a.length);
  const distance = editDistance(longer, shorter, () => COST.substitute, COST.delete + COST.insert);
  return distance === Infinity ? COST.unlikeSound : distance + (lacksVowel ? COST.leadingVowel : 0);
}
