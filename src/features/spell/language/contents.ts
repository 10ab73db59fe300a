/** All that a spell file holds. */
import type { Bytes } from "../../../text/bytes.ts";
import type { Pair } from "./entry.ts";
import { buildTree, type WordTree } from "./word_tree.ts";

export interface CompoundSettings {
  /** Patterns over the ids of words, with slashes between them. Empty if there are no compounds. */
  rules: Bytes;
  /** Each is 0 for no limit. */
  mostWords: number;
  shortestWord: number;
  mostSyllables: number;
  /** Hunspell's checks, which are stored and not applied. */
  checks: number;
  /** The end of one word and the start of the next. */
  forbiddenJoints: Pair[];
}

export const SOUND_SWITCHES = { followup: 1, collapse_result: 2, remove_accents: 4 } as const;

export class Contents {
  /** Every word, with its case folded. */
  words: WordTree = buildTree();
  /** The words whose case is not simple, as they are written. */
  exactWords: WordTree = this.words;
  prefixes: WordTree = this.words;
  prefixConditions: Bytes[] = [];
  info: Bytes = "";
  regions: Bytes[] = [];
  /** Lists of additions, and those for ASCII, have no table of word characters. */
  hasCharacterTable = false;
  midword: Bytes = "";
  compounds: CompoundSettings = {
    rules: "",
    mostWords: 0,
    shortestWord: 0,
    mostSyllables: 0,
    checks: 0,
    forbiddenJoints: [],
  };
  syllables: Bytes = "";
  /** The language has no spaces between words. */
  noBreak = false;
  replacements: Pair[] = [];
  soundReplacements: Pair[] = [];
  /** Sets of like characters, each followed by a slash. */
  similar: Bytes = "";
  commonWords: Bytes[] = [];
  soundRules: Pair[] = [];
  soundSwitches = 0;
  /** The simple alternative to rules: two strings of equally many characters. */
  soundTable: Pair | undefined;
  /** Ties the file to its `.sug` file. Empty if there is none. */
  soundStamp: Bytes = "";
  avoidsSplits = false;
  avoidsCompounds = false;
}
