/** Gathers and ranks suggestions by the methods of 'spellsuggest'. */
import { reportingErrors } from "../../../model/buffers/carry_on.ts";
import type { Editor } from "../../../model/editor.ts";
import { checkInterrupt } from "../../../model/event_loop/mod.ts";
import { withSilence } from "../../../model/messages/mod.ts";
import { evaluateOption } from "../../../model/script/expression_option.ts";
import { pathEntries } from "../../../model/script/runtime_path.ts";
import { slot } from "../../../model/slot.ts";
import { toNumber } from "../../../script/convert.ts";
import { List, type Value } from "../../../script/value.ts";
import { asciiLower } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import type { Checker } from "../checker.ts";
import { LONGEST_WORD, WORD } from "../language/entry.ts";
import { capitalise, caseOf, foldWord, withCase } from "../language/letters.ts";
import { readWhole } from "../library.ts";
import { suggestBySound } from "./by_sound.ts";
import { suggestBySpelling } from "./by_spelling.ts";
import { Candidates, type Suggestion } from "./candidates.ts";
import { blend, COST, soundDistance } from "./costs.ts";
import { intendedCase, type Subject } from "./subject.ts";

export interface Query {
  /** It begins with the bad word. What follows may be drawn in, to join a word that was split. */
  readonly text: Bytes;
  /** Of the bad word, if that is not for the checker to say. */
  readonly length?: number;
  readonly count: number;
  readonly needsCapital: boolean;
}

const DEFAULT_TIMEOUT = 5000;
/** Sound may lift a suggestion from far down, so at least this many are kept until it has had its say. */
const FEWEST_KEPT = 150;

/** An expression may itself ask for suggestions. */
const stateOf = slot((_: Editor) => ({ isEvaluating: false }));

export function methodOf(editor: Editor): "best" | "fast" | "double" {
  const items = pathEntries(editor.options.spellsuggest);
  return items.includes("fast") ? "fast" : items.includes("double") ? "double" : "best";
}

/** The bad word and whatever else a suggestion replaces, as it would then be. */
export function wholeWord({ word, replaced }: Suggestion, badWord: Bytes): Bytes {
  return word + badWord.slice(replaced);
}

function addFromFile(editor: Editor, { word }: Subject, candidates: Candidates, path: Bytes): void {
  for (const line of readWhole(editor, path).split(/\r?\n/)) {
    const [, bad, good] = /^([^/]*)\/(.+)/.exec(line) ?? [];
    if (good === undefined || asciiLower(bad) !== asciiLower(word)) continue;
    const written = caseOf(good) === 0 ? withCase(good, intendedCase(word)) : good;
    candidates.add({ word: written, replaced: word.length, score: COST.fromFile });
  }
}

function evaluateWithWord(editor: Editor, expression: Bytes, word: Bytes): Value | undefined {
  const { script } = editor;
  const state = stateOf(editor);
  const saved = script.vimVariables.get("val");
  const evaluate = () => reportingErrors(editor, () => evaluateOption(editor, "spellsuggest", expression));
  script.setVimVariable("val", word);
  state.isEvaluating = true;
  try {
    return editor.options.verbose > 0 ? evaluate() : withSilence(editor, "muted", evaluate);
  } finally {
    state.isEvaluating = false;
    script.setVimVariable("val", saved);
  }
}

function addFromExpression(editor: Editor, { word }: Subject, candidates: Candidates, expression: Bytes): void {
  const result = stateOf(editor).isEvaluating ? undefined : evaluateWithWord(editor, expression, word);
  for (const item of result instanceof List ? result.items : []) {
    const [good, given] = item instanceof List ? item.items : [];
    if (typeof good !== "string" || (typeof given !== "number" && typeof given !== "string")) continue;
    const score = toNumber(given);
    if (score >= 0 && score <= candidates.limit) candidates.add({ word: good, replaced: word.length, score });
  }
}

/** Rare words and those of other regions go too. Of several words only the first is looked at. */
function dropMisspelt({ checker, text }: Subject, candidates: Candidates): void {
  candidates.update((suggestion) => {
    const { verdict } = checker.judge(suggestion.word + text.slice(suggestion.replaced), 0);
    return verdict === "good" || verdict === "skipped" ? suggestion : undefined;
  });
}

/** Undefined if no language knows how words sound. */
function soundScorer({ checker, text, word }: Subject): ((suggestion: Suggestion) => number) | undefined {
  const foldSound = checker.uses.find(({ language }) => language.foldSound)?.language.foldSound;
  return foldSound && ((suggestion) => {
    const bad = suggestion.replaced > word.length ? text.slice(0, suggestion.replaced).replace(/[ \t]/g, "") : word;
    return soundDistance(foldSound(bad), foldSound(wholeWord(suggestion, word)));
  });
}

/** Takes by turns the best by spelling and the best by sound. */
function interleave(bySpelling: readonly Suggestion[], subject: Subject): Suggestion[] {
  const bySound = new Candidates(subject.text, bySpelling.length);
  for (const suggestion of bySpelling) {
    const { score, soundScore = COST.unlikeSound } = suggestion;
    const spelling = Math.round((4 * score - soundScore) / 3);
    if (soundScore < COST.unlikeSound) {
      bySound.add({ ...suggestion, score: blend(soundScore, spelling >> 1), soundScore: spelling, isBySound: true });
    }
  }
  const others = bySound.ranked();
  const mixed = bySpelling.flatMap((suggestion, index) => [suggestion, ...others.slice(index, index + 1)]);
  return mixed.filter(({ word, replaced }, index) =>
    index === mixed.findIndex((each) => each.word === word && each.replaced === replaced)
  );
}

function addInternal(editor: Editor, subject: Subject, candidates: Candidates): void {
  const { word } = subject;
  const method = methodOf(editor);
  const [, once, again] = /^(\S+)[ \t]+(\S+)$/.exec(word) ?? [];
  if (once !== undefined && foldWord(once) === foldWord(again)) {
    candidates.add({ word: once, replaced: word.length, score: blend(COST.replacement, 0), soundScore: 0 });
  }
  suggestBySpelling(subject, candidates);
  dropMisspelt(subject, candidates);
  const scoreSound = method === "fast" ? undefined : soundScorer(subject);
  if (!scoreSound) return;
  candidates.update((suggestion) => {
    const soundScore = scoreSound(suggestion);
    return suggestion.soundScore === undefined
      ? { ...suggestion, score: blend(suggestion.score, soundScore), soundScore }
      : suggestion;
  });
  candidates.limit = candidates.ranked()[candidates.wanted - 1]?.score ?? COST.limitBySound;
  suggestBySound(editor, subject, candidates);
  dropMisspelt(subject, candidates);
}

function deadlineTest(editor: Editor, milliseconds: number): () => boolean {
  const deadline = milliseconds < 0 ? Infinity : editor.host.now() + milliseconds;
  return () => (checkInterrupt(editor), editor.host.now() > deadline);
}

export function findSuggestions(
  editor: Editor,
  checker: Checker,
  query: Query,
): { word: Bytes; suggestions: Suggestion[] } {
  const { text, count, needsCapital } = query;
  const { verdict, end } = checker.judge(text, 0);
  const word = text.slice(0, Math.min(query.length ?? end, LONGEST_WORD - 1));
  const candidates = new Candidates(text, Math.max(FEWEST_KEPT, count + 20));
  let subject: Subject = { checker, text, word, needsCapital, isOutOfTime: deadlineTest(editor, DEFAULT_TIMEOUT) };
  if (text === "" || count <= 0) return { word, suggestions: [] };
  if (verdict === "good" && !(caseOf(word.slice(0, 1)) & WORD.allCapitals)) {
    candidates.add({ word: capitalise(word), replaced: word.length, score: COST.otherCase, soundScore: 0 });
  }
  let isSearched = false;
  for (const item of pathEntries(editor.options.spellsuggest)) {
    const argument = item.slice(item.indexOf(":") + 1);
    if (item.startsWith("timeout:")) subject = { ...subject, isOutOfTime: deadlineTest(editor, Number(argument)) };
    else if (/^(?:file|expr):/.test(item)) {
      (item.startsWith("file") ? addFromFile : addFromExpression)(editor, subject, candidates, argument);
      dropMisspelt(subject, candidates);
    } else if (!isSearched) {
      addInternal(editor, subject, candidates);
      isSearched = true;
    }
  }
  const ranked = candidates.ranked();
  return { word, suggestions: (methodOf(editor) === "double" ? interleave(ranked, subject) : ranked).slice(0, count) };
}
