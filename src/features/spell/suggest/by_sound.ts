/** Suggestions that sound like the bad word, which a language's `.sug` file makes it possible to find. */
import { reportingErrors } from "../../../model/buffers/carry_on.ts";
import type { Editor } from "../../../model/editor.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { foldCase, isUpperCase } from "../../../text/unicode.ts";
import { regionsOf, WORD } from "../language/entry.ts";
import type { Language, LanguageInUse } from "../language/language.ts";
import { codesOf } from "../language/letters.ts";
import { parseSoundFile, type SoundIndex } from "../language/sound_file.ts";
import type { Candidates } from "./candidates.ts";
import { afterBonus, blend, COST, editDistance, LARGEST_BONUS, substitutionIn } from "./costs.ts";
import { EditWalk } from "./edit_walk.ts";
import { intendedCase, spellingOf, type Subject } from "./subject.ts";

/** How unlike a sound may be. The next is tried only if too few words were found. */
const LIMITS = [200, 300, 400];
const ROUND_STEP = 100;

const indexes = new WeakMap<Language, SoundIndex | undefined>();

function soundIndexOf(editor: Editor, language: Language): SoundIndex | undefined {
  if (!indexes.has(language)) {
    const { soundPath, contents } = language;
    const data = contents.soundStamp === "" ? undefined : editor.host.files.readFile(soundPath);
    indexes.set(
      language,
      data === undefined ? undefined : reportingErrors(editor, () => parseSoundFile(soundPath, data, contents)),
    );
  }
  return indexes.get(language);
}

/** With the lowest score at which each was reached. */
function soundsNear(subject: Subject, language: Language, index: SoundIndex, limit: number): Map<Bytes, number> {
  const codes = codesOf(language.foldSound!(subject.word));
  const found = new Map<Bytes, number>();
  const { isOutOfTime } = subject;
  const rules = {
    codes,
    replacements: language.contents.soundReplacements,
    substitute: () => COST.substitute,
    isOutOfTime,
  };
  new EditWalk({ ...rules, budget: { limit } }, () => true).run(index.tree, 0, 0, (_, sound, end, score) => {
    if (end === codes.length && score < (found.get(sound) ?? Infinity)) found.set(sound, score);
  });
  return found;
}

/** A word's score mixes how far its spelling is with how far its sound is. */
function search(subject: Subject, use: LanguageInUse, index: SoundIndex, limit: number, candidates: Candidates): void {
  const { language, regions } = use;
  const { words } = language.contents;
  const [codes, substitute] = [codesOf(subject.word), substitutionIn(language)];
  const foldedCodes = codes.map(foldCase);
  const textCase = intendedCase(subject.word) | (subject.needsCapital ? WORD.capitalised : 0);
  const change = (from: number, to: number) => foldCase(from) === foldCase(to) ? COST.otherCase : substitute(from, to);
  for (const [sound, soundScore] of soundsNear(subject, language, index, limit)) {
    // What an earlier round reached has been weighed already.
    if (soundScore < limit - ROUND_STEP && limit > LIMITS[0]) continue;
    for (const folded of index.wordsWith(sound)) {
      const reach = (4 * candidates.limit - soundScore) / 3 + LARGEST_BONUS;
      if (editDistance(foldedCodes, codesOf(folded), substitute, reach) === Infinity) continue;
      for (const entry of words.entries(words.descend(words.root, folded))) {
        if (entry & (WORD.neverSuggested | WORD.banned | WORD.onlyInCompound)) continue;
        const word = spellingOf(language, folded, entry, textCase, subject.word);
        const letters = codesOf(word);
        const gainsCapital = isUpperCase(letters[0]) && !isUpperCase(codes[0]) && foldCase(letters[0]) !== codes[0];
        const cost = editDistance(codes, letters, change, reach) + (gainsCapital ? COST.otherCase / 2 : 0) +
          (regionsOf(entry) & regions ? 0 : COST.otherRegion);
        const score = blend(afterBonus(language, word, cost), soundScore);
        if (score <= candidates.limit) candidates.add({ word, replaced: subject.word.length, score, soundScore });
      }
    }
  }
}

export function suggestBySound(editor: Editor, subject: Subject, candidates: Candidates): void {
  for (const limit of LIMITS) {
    for (const use of subject.checker.uses) {
      const index = use.language.foldSound && soundIndexOf(editor, use.language);
      if (index) search(subject, use, index, limit, candidates);
    }
    if (candidates.size >= candidates.wanted) return;
  }
}
