/** Which words may be joined into one. A word's role in that is its id, and a compound's ids are a string. */
import type { Bytes } from "../../../text/bytes.ts";
import { characterAt, characters, countCharacters } from "../../../text/utf8.ts";
import type { CompoundSettings } from "./contents.ts";

/** The parts of a rule, as expressions: an id or a set of them, with its `*`, `+` or `?`. */
function groupsOf(rule: Bytes): string[] {
  return [...rule.matchAll(/(?:\[([^\]]*)\]|([^*+?[\]]))([*+?]?)/g)].map(([, set, single, repeat]) =>
    `[${(set ?? single).replace(/[\\^-]/g, "\\$&")}]${repeat}`
  );
}

export class Compounds {
  readonly #whole: RegExp;
  readonly #beginning: RegExp;
  readonly #vowels: readonly Bytes[];
  /** Longest first. */
  readonly #syllables: readonly Bytes[];

  constructor(readonly settings: CompoundSettings, syllables: Bytes) {
    const rules = settings.rules.split("/").map(groupsOf);
    const beginningOf = (groups: string[]) => groups.reduceRight((rest, group) => `(?:${group}${rest})?`, "");
    this.#whole = new RegExp(`^(?:${rules.map((groups) => groups.join("")).join("|")})$`);
    this.#beginning = new RegExp(`^(?:${rules.map(beginningOf).join("|")})$`);
    const [vowels, ...sequences] = syllables.split("/");
    this.#vowels = characters(vowels);
    this.#syllables = sequences.filter((text) => text !== "").sort((a, b) => b.length - a.length);
  }

  /** Whether `word` can be a part, and its id the last of `ids` so far. */
  admits(word: Bytes, ids: Bytes): boolean {
    return countCharacters(word) >= this.settings.shortestWord && this.#beginning.test(ids);
  }

  /** Whether another word may follow this many. A limit on syllables may yet excuse them. */
  hasRoomAfter(wordCount: number): boolean {
    return this.#limitsSyllables || wordCount < this.#mostWords;
  }

  /** Both are folded. */
  forbidsJoint(before: Bytes, after: Bytes): boolean {
    return this.settings.forbiddenJoints.some(([end, start]) => before.endsWith(end) && after.startsWith(start));
  }

  /** `compound` is folded. */
  accepts(compound: Bytes, ids: Bytes): boolean {
    if (!this.#whole.test(ids)) return false;
    const isShort = !this.#limitsSyllables || this.#countSyllables(compound) <= this.settings.mostSyllables;
    return isShort || ids.length < this.#mostWords;
  }

  get #mostWords(): number {
    return this.settings.mostWords < 2 ? Infinity : this.settings.mostWords;
  }

  get #limitsSyllables(): boolean {
    return this.settings.mostSyllables > 0;
  }

  #countSyllables(word: Bytes): number {
    let count = 0;
    for (let index = 0, isInRun = false; index < word.length;) {
      const sequence = this.#syllables.find((text) => word.startsWith(text, index));
      const piece = sequence ?? characterAt(word, index);
      const isVowel = sequence === undefined && this.#vowels.includes(piece);
      if (sequence !== undefined || (isVowel && !isInRun)) count++;
      isInRun = isVowel;
      index += piece.length;
    }
    return count;
  }
}
