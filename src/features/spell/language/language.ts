/** A spell file in use. */
import type { Bytes } from "../../../text/bytes.ts";
import { Compounds } from "./compounds.ts";
import { compileCondition, type Condition } from "./condition.ts";
import type { Contents } from "./contents.ts";
import { conditionOf, idOf, PREFIX, WORD } from "./entry.ts";
import { type SoundFolder, soundFolder } from "./sounds.ts";

const COMMON_WORD_COUNT = 10;

export class Language {
  readonly compounds: Compounds | undefined;
  readonly foldSound: SoundFolder | undefined;
  /** How often each word, folded, was seen on the screen. */
  readonly counts: Map<Bytes, number>;
  readonly #conditions: readonly (Condition | undefined)[];

  constructor(readonly path: Bytes, readonly contents: Contents, readonly soundPath: Bytes) {
    const { compounds, syllables, commonWords, prefixConditions } = contents;
    this.compounds = compounds.rules === "" ? undefined : new Compounds(compounds, syllables);
    this.foldSound = soundFolder(contents);
    this.counts = new Map(commonWords.map((word) => [word, COMMON_WORD_COUNT]));
    this.#conditions = prefixConditions.map((text) => compileCondition(text, "start"));
  }

  get isAddition(): boolean {
    return this.path.includes(".add.");
  }

  /** The entry at a node of the prefix tree that may stand before `word`, which has `entry`. */
  prefixFor(prefixNode: number, word: Bytes, entry: number): number | undefined {
    return this.contents.prefixes.entries(prefixNode).find((prefix) =>
      idOf(prefix) === idOf(entry) && !(entry & WORD.hasAffix && prefix & PREFIX.excludesSuffix) &&
      this.#conditions[conditionOf(prefix)]?.(word)
    );
  }
}

/** An item of 'spelllang'. */
export interface LanguageInUse {
  readonly language: Language;
  /** A bit for each region whose words are good. */
  readonly regions: number;
}
