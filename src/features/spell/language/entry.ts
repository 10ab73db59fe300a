/** What a tree says about a word, packed in one number. The bits are those of a spell file. */
import type { Bytes } from "../../../text/bytes.ts";

/** Longer words are in no word list. */
export const LONGEST_WORD = 254;
export const ALL_REGIONS = 0xff;

export const WORD = {
  regional: 0x01,
  capitalised: 0x02,
  allCapitals: 0x04,
  rare: 0x08,
  banned: 0x10,
  takesPrefix: 0x20,
  /** Not even all capitals may stand for it. */
  fixedCase: 0x40,
  /** Its spelling is in the tree of exact words. */
  mixedCase: 0x80,
  hasAffix: 0x100,
  onlyInCompound: 0x200,
  neverSuggested: 0x400,
  countsAsTwo: 0x800,
  nothingBefore: 0x1000,
  nothingAfter: 0x2000,
} as const;

/** `id` names a prefix that the word takes, or its role in compounds. A word has an entry for each. */
export function wordEntry(flags: number, regions = 0, id = 0): number {
  return flags | regions << 16 | id << 24;
}

export function regionsOf(entry: number): number {
  return entry & WORD.regional ? entry >> 16 & 0xff : ALL_REGIONS;
}

export function idOf(entry: number): number {
  return entry >>> 24;
}

/** For the prefixes that are not applied until a word is checked. */
export const PREFIX = { rare: 0x01, excludesSuffix: 0x02, capitalisesWord: 0x04 } as const;

export function prefixEntry(flags: number, condition: number, id: number): number {
  return flags | condition << 8 | id << 24;
}

export function conditionOf(prefix: number): number {
  return prefix >> 8 & 0xffff;
}

export type Pair = readonly [from: Bytes, to: Bytes];
