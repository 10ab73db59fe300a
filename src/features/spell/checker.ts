/**
 * Judges the word at a place in a text. Words are not cut out first: the trees are walked along the text, so an entry
 * may hold dots and spaces, and the longest one that ends where a word can end wins.
 */
import { isBlank, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { isUpperCase } from "../../text/unicode.ts";
import { characterLength, characterStart, codePointAt, codePointLength, encodeCodePoint } from "../../text/utf8.ts";
import { idOf, LONGEST_WORD, PREFIX, regionsOf, WORD } from "./language/entry.ts";
import type { Language, LanguageInUse } from "./language/language.ts";
import { caseFits, caseOf, foldedCodeAt, foldWord, Letters } from "./language/letters.ts";
import { NO_NODE, type WordTree } from "./language/word_tree.ts";

/** Where entries disagree, the earlier verdict holds. */
const VERDICTS = ["banned", "good", "rare", "local", "bad"] as const;
type Verdict = (typeof VERDICTS)[number];

export interface Judgement {
  /** "skipped" is for blanks, punctuation and numbers. */
  readonly verdict: Verdict | "skipped";
  readonly end: number;
  /** The one that knows the word. */
  readonly language?: Language;
}

interface Stop {
  readonly node: number;
  readonly end: number;
}

/** The words of a compound so far. */
interface Parts {
  readonly ids: Bytes;
  readonly count: number;
}

const NO_PARTS: Parts = { ids: "", count: 0 };
const NUMBER = /0[xX][\da-fA-F]*|0[bB][01]*|\d+/y;

/** The places, from `index` on, at which a word of the tree ends; the furthest first. Blanks match one space. */
function stopsAlong(tree: WordTree, text: Bytes, index: number, folds: boolean): Stop[] {
  const stops: Stop[] = [];
  for (let node = tree.root; node !== NO_NODE;) {
    if (tree.endsWord(node) && characterStart(text, index) === index) stops.unshift({ node, end: index });
    if (index >= text.length) break;
    const byte = text.charCodeAt(index);
    if (isBlank(text[index])) [node, index] = [tree.child(node, 32), skipBlanks(text, index)];
    else if (!folds) node = tree.child(node, text.charCodeAt(index++));
    else if (byte < 0x80) node = tree.child(node, foldedCodeAt(text, index++));
    else {
      node = tree.descend(node, encodeCodePoint(foldedCodeAt(text, index)));
      index += codePointLength(text, index);
    }
  }
  return stops;
}

/** The search for one word in one language. */
class Lookup {
  verdict: Verdict = "bad";
  end = 0;
  /** The rests of compounds that were tried, so that no word takes exponential time. */
  #budget = 2000;

  constructor(
    readonly use: LanguageInUse,
    readonly letters: Letters,
    readonly text: Bytes,
    readonly start: number,
    /** Where a capital begins the next word, under 'spelloptions'. */
    readonly camelEnd: number,
  ) {}

  from(index: number, parts: Parts): void {
    const { words, exactWords, prefixes } = this.use.language.contents;
    this.#inTree(words, index, index, parts);
    if (!exactWords.isEmpty) this.#inTree(exactWords, index, index, parts);
    if (prefixes.isEmpty || parts.count > 0) return;
    for (const { node, end } of stopsAlong(prefixes, this.text, index, true)) {
      this.#inTree(words, index, end, parts, node);
    }
  }

  /** The word begins at `partStart`, and its stem, after any prefix, at `stemStart`. */
  #inTree(tree: WordTree, partStart: number, stemStart: number, parts: Parts, prefixNode?: number): void {
    const { text, use: { language } } = this;
    const isFolded = tree === language.contents.words;
    for (const { node, end } of stopsAlong(tree, text, stemStart, isFolded)) {
      const endsWord = end === this.camelEnd || !this.letters.continuesWord(text, end);
      if (!endsWord && !language.compounds && !language.contents.noBreak) continue;
      const checksCase = isFolded && prefixNode === undefined;
      const textCase = checksCase ? caseOf(text.slice(this.start, end)) : 0;
      if (textCase === WORD.mixedCase) continue;
      let prefix: number | undefined;
      for (const entry of tree.entries(node)) {
        if (checksCase && !caseFits(textCase, parts.count > 0 ? entry & ~WORD.capitalised : entry)) continue;
        if (prefixNode !== undefined && prefix === undefined) {
          prefix = language.prefixFor(prefixNode, foldWord(text.slice(stemStart, end)), entry);
          if (prefix === undefined) continue;
        }
        const flags = (prefix ?? 0) & PREFIX.rare ? entry | WORD.rare : entry;
        if (this.#tryEntry(flags, partStart, end, endsWord, parts)) return;
      }
    }
  }

  /** True if the word is good, so that shorter ones need not be tried. */
  #tryEntry(entry: number, start: number, end: number, endsWord: boolean, parts: Parts): boolean {
    const { text, use: { language: { compounds, contents } } } = this;
    if (contents.noBreak || (endsWord && parts.count === 0)) {
      return !(entry & WORD.onlyInCompound) && this.#settle(entry, end);
    }
    const ids = parts.ids + String.fromCharCode(idOf(entry));
    if (idOf(entry) === 0 || !compounds?.admits(text.slice(start, end), ids)) return false;
    if ((parts.count > 0 && entry & WORD.nothingBefore) || (!endsWord && entry & WORD.nothingAfter)) return false;
    if (parts.count > 0 && !this.#mayJoin(entry, start, end)) return false;
    if (endsWord) return compounds.accepts(foldWord(text.slice(this.start, end)), ids) && this.#settle(entry, end);
    const count = parts.count + 1;
    if (!compounds.hasRoomAfter(count) || this.#budget-- < 0) return false;
    // A compound is as good as the last of its words.
    this.from(end, { ids, count: entry & WORD.countsAsTwo ? count + 1 : count });
    return this.verdict === "good";
  }

  /** Inside a compound only a word after punctuation may begin with a capital of its own. */
  #mayJoin(entry: number, start: number, end: number): boolean {
    const { text, use: { language: { compounds } } } = this;
    const [before, after] = [text.slice(this.start, start), text.slice(start, start + LONGEST_WORD)];
    if (compounds!.forbidsJoint(foldWord(before), foldWord(after))) return false;
    return (entry & WORD.mixedCase) !== 0 || caseOf(text.slice(start, end)) !== WORD.capitalised ||
      !this.letters.startsWord(text, characterStart(text, start - 1));
  }

  #settle(entry: number, end: number): boolean {
    const isLocal = entry & WORD.regional && !(regionsOf(entry) & this.use.regions);
    const verdict = entry & WORD.banned ? "banned" : isLocal ? "local" : entry & WORD.rare ? "rare" : "good";
    if (isBetter({ verdict, end }, this)) [this.verdict, this.end] = [verdict, end];
    return this.verdict === "good";
  }
}

function isBetter(found: { verdict: Verdict; end: number }, best: { verdict: Verdict; end: number }): boolean {
  const gain = VERDICTS.indexOf(best.verdict) - VERDICTS.indexOf(found.verdict);
  return gain > 0 || (gain === 0 && found.verdict !== "bad" && found.end > best.end);
}

export class Checker {
  readonly letters: Letters;

  constructor(readonly uses: readonly LanguageInUse[], excludesEastAsian: boolean, readonly splitsCamelCase: boolean) {
    this.letters = new Letters(uses.map(({ language }) => language.contents.midword).join(""), excludesEastAsian);
  }

  #camelEnd(text: Bytes, start: number, wordEnd: number): number {
    for (let index = start, wasCapital = true; this.splitsCamelCase && index < wordEnd;) {
      const isCapital = isUpperCase(codePointAt(text, index));
      if (isCapital && !wasCapital) return index;
      wasCapital = isCapital;
      index += characterLength(text, index);
    }
    return wordEnd;
  }

  #lookUp(text: Bytes, start: number, wordEnd: number): Judgement & { verdict: Verdict } {
    let best: Judgement & { verdict: Verdict } = { verdict: "bad", end: wordEnd };
    for (const use of this.uses) {
      const lookup = new Lookup(use, this.letters, text, start, wordEnd);
      lookup.from(start, NO_PARTS);
      if (isBetter(lookup, best)) best = { verdict: lookup.verdict, end: lookup.end, language: use.language };
    }
    return best;
  }

  /** Without spaces between words, a bad one ends where a known one begins. */
  #nextKnownWord(text: Bytes, start: number, wordEnd: number): number {
    let index = start + characterLength(text, start);
    while (index < wordEnd && this.#lookUp(text, index, wordEnd).verdict === "bad") {
      index += characterLength(text, index);
    }
    return index;
  }

  judge(text: Bytes, start: number): Judgement {
    if (text.charCodeAt(start) <= 32) return { verdict: "skipped", end: start + 1 };
    const isWord = this.letters.startsWord(text, start);
    const next = start + characterLength(text, start);
    const wordEnd = isWord ? this.#camelEnd(text, start, this.letters.wordEnd(text, next)) : start;
    const found = this.#lookUp(text, start, wordEnd);
    if (found.verdict === "good" && found.end > start) return found;
    NUMBER.lastIndex = start;
    const isUnknown = found.verdict === "bad" || found.verdict === "banned" || found.end === start;
    if (NUMBER.test(text)) return isUnknown ? { verdict: "skipped", end: NUMBER.lastIndex } : found;
    if (!isWord) return { verdict: "skipped", end: next };
    const hasNoBreaks = found.verdict === "bad" && this.uses.some(({ language }) => language.contents.noBreak);
    return hasNoBreaks ? { verdict: "bad", end: this.#nextKnownWord(text, start, wordEnd) } : found;
  }
}
