/** Suggestions that are a few edits away: single words, compounds, and words that were run together. */
import type { Bytes } from "../../../text/bytes.ts";
import { codePointLength, codePointStart } from "../../../text/utf8.ts";
import { idOf, LONGEST_WORD, PREFIX, regionsOf, WORD } from "../language/entry.ts";
import type { LanguageInUse } from "../language/language.ts";
import { caseFits, caseOf, foldedCodeAt, foldWord, withCase } from "../language/letters.ts";
import type { Candidates } from "./candidates.ts";
import { afterBonus, COST, LARGEST_BONUS, substitutionIn } from "./costs.ts";
import { EditWalk } from "./edit_walk.ts";
import { intendedCase, spellingOf, type Subject, UNDECIDED_CASE } from "./subject.ts";

/** What is settled when the walk sets out for another word. */
interface Progress {
  /** The words that a space has ended, as they will be written. */
  readonly finished: Bytes;
  /** The words of the compound that this one continues, and their ids. */
  readonly compound: Bytes;
  readonly ids: Bytes;
  /** The case of the rest of the bad word. */
  readonly textCase: number;
  readonly prefix?: { readonly text: Bytes; readonly node: number };
}

/** A word that the walk has reached, for the text before `index`. */
interface Reached {
  readonly written: Bytes;
  readonly folded: Bytes;
  readonly entry: number;
  readonly index: number;
}

class Search {
  readonly #walk: EditWalk;
  /** The byte at which each code point of the text begins, and its end. */
  readonly #offsets: number[] = [0];
  /** Words that one of their entries forbids. */
  readonly banned = new Set<Bytes>();

  constructor(readonly subject: Subject, readonly use: LanguageInUse, readonly candidates: Candidates) {
    const { text, isOutOfTime } = subject;

    const codes = [];
    for (let offset = 0; offset < Math.min(text.length, LONGEST_WORD);) {
      codes.push(foldedCodeAt(text, offset));
      this.#offsets.push(offset += codePointLength(text, offset));
    }
    // A list of additions borrows the common mistakes of its language.
    const lenders = use.language.isAddition ? [use, ...subject.checker.uses] : [use];
    const replacements = lenders.map(({ language }) => language.contents.replacements).find((all) => all.length > 0) ??
      [];
    this.#walk = new EditWalk({
      codes,
      replacements,
      substitute: substitutionIn(use.language),
      budget: candidates,
      isOutOfTime,
    });
  }

  nextWord(index: number, score: number, progress: Progress): void {
    const { words, prefixes } = this.use.language.contents;
    const before = foldWord(progress.compound || progress.finished.slice(0, -1));
    const walkWords = (start: number, cost: number, state: Progress) =>
      this.#walk.run(
        words,
        start,
        cost,
        (node, stem, end, total) => this.#arrive(node, stem, end, total, state),
        state.prefix?.text ?? before,
      );
    if (progress.finished.length + progress.compound.length >= LONGEST_WORD) return;
    walkWords(index, score, progress);
    if (prefixes.isEmpty) return;
    this.#walk.run(
      prefixes,
      index,
      score,
      (node, text, end, cost) => walkWords(end, cost, { ...progress, prefix: { text, node } }),
    );
  }

  #arrive(node: number, stem: Bytes, index: number, score: number, progress: Progress): void {
    const { subject, use: { language } } = this;
    const { prefix, textCase, compound } = progress;
    const needsSplit = !language.compounds && !language.contents.noBreak &&
      subject.checker.letters.continuesWord(subject.text, this.#offsets[index]);
    if (needsSplit && score + COST.substitute - LARGEST_BONUS / 2 >= this.candidates.limit) return;
    const entries = language.contents.words.entries(node);
    const prefixEntry = prefix &&
      entries.map((entry) => language.prefixFor(prefix.node, stem, entry)).find((each) => each !== undefined);
    if (prefix && prefixEntry === undefined) return;
    const folded = (prefix?.text ?? "") + stem;
    for (const own of entries) {
      const entry = (prefixEntry ?? 0) & PREFIX.rare ? own | WORD.rare : own;
      const wanted = compound === "" ? textCase : textCase & ~WORD.capitalised;
      const written = spellingOf(
        language,
        folded,
        compound === "" ? entry : entry & ~WORD.capitalised,
        wanted,
        subject.word,
      );
      if (entry & WORD.banned) this.banned.add(compound + written);
      if (entry & (WORD.banned | WORD.neverSuggested) || this.banned.has(compound + written)) continue;
      this.#goOn({ written, folded, entry, index }, score, progress);
    }
  }

  #penalty({ written, entry }: Reached, { compound, textCase }: Progress): number {
    return (regionsOf(entry) & this.use.regions ? 0 : COST.otherRegion) + (entry & WORD.rare ? COST.rare : 0) +
      (compound !== "" || caseFits(textCase, caseOf(written)) ? 0 : COST.otherCase);
  }

  /** The word may end the suggestion, or be followed by another, with or without a space. */
  #goOn(reached: Reached, score: number, progress: Progress): void {
    const { subject: { text, word, checker: { letters } }, use: { language } } = this;
    const { written, folded, entry, index } = reached;
    const { compounds, contents } = language;
    const [offset, compound] = [this.#offsets[index], progress.compound + written];
    const ids = progress.ids + String.fromCharCode(idOf(entry));
    const fitsCompound = idOf(entry) > 0 && compounds !== undefined && compounds.admits(folded, ids) &&
      !(progress.ids !== "" && compounds.forbidsJoint(foldWord(progress.compound), folded));
    if (progress.ids !== "" && !fitsCompound) return;
    const isWhole = progress.ids === "" ? !(entry & WORD.onlyInCompound) : compounds!.accepts(foldWord(compound), ids);
    const total = score + this.#penalty(reached, progress);
    const textEnds = !letters.continuesWord(text, offset);
    const swallowsMark = index > 0 && !letters.continuesWord(text, this.#offsets[index - 1]) &&
      letters.startsWord(written, codePointStart(written, written.length - 1));
    if (isWhole && textEnds) {
      this.#suggest(compound, offset, total + (swallowsMark ? COST.punctuationLost : 0), progress);
    }
    if (isWhole && textEnds && offset >= word.length) return;
    if (contents.noBreak && offset < word.length && total < this.candidates.limit && index > 0) {
      this.nextWord(index, total + 1, { ...progress, finished: progress.finished + compound, prefix: undefined });
    } else if (isWhole && offset < word.length) this.#split(compound, index, total, progress);
    const mayJoin = fitsCompound && !contents.avoidsCompounds && compounds.hasRoomAfter(ids.length);
    if (mayJoin && total < this.candidates.limit) {
      this.nextWord(index, total, { ...progress, compound, ids, prefix: undefined });
    }
  }

  /** The space takes the place of any punctuation that stands there. */
  #split(compound: Bytes, index: number, score: number, { finished }: Progress): void {
    const { subject: { text, word, checker: { letters } }, use: { language } } = this;
    const offset = this.#offsets[index];
    const replaces = !letters.startsWord(text, offset);
    const split = language.contents.avoidsSplits ? COST.unwantedSplit : COST.split;
    const cost = afterBonus(language, compound, split, true) - (replaces ? COST.split - COST.substitute : 0);
    const total = text[offset] === " " ? score : score + cost;
    const next = index + Number(replaces);
    if (total >= this.candidates.limit || next >= this.#offsets.length) return;
    const textCase = intendedCase(word.slice(this.#offsets[next]));
    this.nextWord(next, total, { finished: `${finished}${compound} `, compound: "", ids: "", textCase });
  }

  #suggest(last: Bytes, replaced: number, cost: number, { finished, textCase }: Progress): void {
    const { candidates, use: { language } } = this;
    const score = afterBonus(language, last, cost, finished !== "");
    if (score > candidates.limit || last === this.subject.word) return;
    candidates.add({ word: finished + last, replaced, score });
    const lastCase = textCase & UNDECIDED_CASE ? caseOf(last) : undefined;
    if (lastCase !== 0 && lastCase !== WORD.allCapitals) return;
    const flipped = withCase(foldWord(last), lastCase ^ WORD.allCapitals);
    candidates.add({ word: finished + flipped, replaced, score: score + COST.otherCase });
  }
}

export function suggestBySpelling(subject: Subject, candidates: Candidates): void {
  const textCase = intendedCase(subject.word) | (subject.needsCapital ? WORD.capitalised : 0);
  for (const use of subject.checker.uses) {
    new Search(subject, use, candidates).nextWord(0, 0, { finished: "", compound: "", ids: "", textCase });
  }
}
