/** What each difference between a bad word and a suggestion adds to its score. `:verbose normal z=` shows the sums. */
import type { Bytes } from "../../../text/bytes.ts";
import type { Language } from "../language/language.ts";
import { codesOf } from "../language/letters.ts";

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
} as const;

/** Words that were seen often score better, though only half as much where they are one of several. */
export function afterBonus(language: Language, word: Bytes, score: number, isOneOfSeveral = false): number {
  const count = language.counts.get(word) ?? 0;
  const bonus = count === 0 ? 0 : count < 10 ? 30 : count < 100 ? 40 : 50;
  return Math.max(0, score - (isOneOfSeveral ? bonus / 2 : bonus));
}

export function blend(main: number, other: number): number {
  return Math.floor((3 * main + other) / 4);
}

export type Substitution = (from: number, to: number) => number;

/** Cheaper between the characters of one `MAP` item. */
export function substitutionIn({ contents: { similar } }: Language): Substitution {
  const sets = new Map(similar.split("/").flatMap((set, index) => codesOf(set).map((code) => [code, index] as const)));
  return (from, to) => sets.has(from) && sets.get(from) === sets.get(to) ? COST.similarLetter : COST.substitute;
}

/** The cheapest way from one to the other by inserting, deleting, substituting and swapping neighbours. */
export function editDistance(
  from: readonly number[],
  to: readonly number[],
  substitute: Substitution,
  insert: number,
): number {
  let [older, old]: number[][] = [[], Array.from({ length: to.length + 1 }, (_, count) => count * insert)];
  from.forEach((code, row) => {
    const costs = [old[0] + COST.delete];
    to.forEach((other, column) => {
      const isSwap = row > 0 && column > 0 && code === to[column - 1] && other === from[row - 1];
      costs.push(Math.min(
        old[column] + (code === other ? 0 : substitute(code, other)),
        old[column + 1] + COST.delete,
        costs[column] + insert,
        isSwap ? older[column - 1] + COST.swap : Infinity,
      ));
    });
    [older, old] = [old, costs];
  });
  return old[to.length];
}

/** Between two sound codes, where a star is a vowel at the start. More than two changes all count the same. */
export function soundDistance(bad: Bytes, good: Bytes): number {
  const lacksVowel = bad.startsWith("*") !== good.startsWith("*") && bad.length + good.length > 1 &&
    bad[1] !== good[1] && !(bad.length > 1 && good.length > 1 && bad[2] === good[2]);
  const [from, to] = [bad, good].map((sound) => codesOf(lacksVowel ? sound.replace(/^\*/, "") : sound));
  const distance = editDistance(from, to, () => COST.substitute, COST.delete);
  return distance > 2 * COST.delete ? COST.unlikeSound : distance + (lacksVowel ? COST.leadingVowel : 0);
}
