/** Gathers the words of one or more regions into what becomes a spell file. */
import { holdsUtf8 } from "../../../text/byte_arrays.ts";
import { type Bytes, bytesToArray, isAscii } from "../../../text/bytes.ts";
import { Contents } from "../language/contents.ts";
import { ALL_REGIONS, idOf, LONGEST_WORD, regionsOf, WORD, wordEntry } from "../language/entry.ts";
import { caseOf, foldWord } from "../language/letters.ts";
import { buildTree } from "../language/word_tree.ts";

const REGION_BITS = wordEntry(WORD.regional, ALL_REGIONS);
const FLAG_BITS = 0xffff & ~WORD.regional;
/** Ids stand in the rules for compounds, so these cannot be ids. */
const RULE_SYNTAX = "/?*+[]\\-^";

/** A slash at the end would be read as the start of flags. */
export function isLegalWord(word: Bytes): boolean {
  return !/[\0-\x1f]|\/$/.test(word) && (isAscii(word) || holdsUtf8(bytesToArray(word)));
}

function addEntry(words: Map<Bytes, number[]>, word: Bytes, entry: number): void {
  const entries = words.get(word);
  const index = entries?.findIndex((other) => (other & ~REGION_BITS) === (entry & ~REGION_BITS)) ?? -1;
  if (entries === undefined) words.set(word, [entry]);
  else if (index < 0) entries.push(entry);
  else entries[index] |= entry;
}

export class Collector {
  readonly contents: Contents = new Contents();
  readonly prefixes = new Map<Bytes, number[]>();
  /** The bit of the region whose files are being read. */
  region = 1;
  /** Whether a language with sound folding gets a `.sug` file. */
  wantsSounds = true;
  readonly #words = new Map<Bytes, number[]>();
  readonly #exactWords = new Map<Bytes, number[]>();
  readonly #freeIds = Array.from({ length: 255 }, (_, index) => index < 127 ? index + 1 : 382 - index)
    .filter((id) => !RULE_SYNTAX.includes(String.fromCharCode(id)));

  /** `warn` tells of a fault in the input that does not stop the work. */
  constructor(readonly warn: (message: Bytes) => void, readonly isAsciiOnly = false) {}

  /** Prefixes and roles in compounds share one byte. Undefined once it is used up. */
  newId(): number | undefined {
    return this.#freeIds.shift();
  }

  /** The word gets an entry for each id, where 0 is the word by itself. */
  add(word: Bytes, flags: number, ids: readonly number[], regions: number = this.region): void {
    if (word === "" || word.length >= LONGEST_WORD || !isLegalWord(word)) return;
    const [folded, wordCase] = [foldWord(word), caseOf(word)];
    for (const id of ids) {
      const entry = wordEntry(flags | WORD.regional | (id > 0 ? WORD.takesPrefix : 0), regions, id);
      addEntry(this.#words, folded, entry | wordCase);
      if ((flags | wordCase) & WORD.mixedCase) addEntry(this.#exactWords, word, entry);
    }
  }

  /** Fills in the trees, and gives each with its name. */
  finish(): (readonly [name: string, tree: ReturnType<typeof buildTree>])[] {
    const { contents } = this;
    const everywhere = (1 << Math.max(1, contents.regions.length)) - 1;
    const isUniversal = (entry: number) => (regionsOf(entry) & everywhere) === everywhere;
    for (const entries of [...this.#words.values(), ...this.#exactWords.values()]) {
      entries.forEach((entry, index) => entries[index] = isUniversal(entry) ? entry & ~REGION_BITS : entry);
      entries.sort((a, b) => (a & FLAG_BITS) - (b & FLAG_BITS) || idOf(a) - idOf(b));
    }
    return [
      ["case-folded", contents.words = buildTree(this.#words)],
      ["keep-case", contents.exactWords = buildTree(this.#exactWords)],
      ["prefixes", contents.prefixes = buildTree(this.prefixes)],
    ];
  }
}
