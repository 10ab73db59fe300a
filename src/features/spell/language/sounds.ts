/** Sound folding: a word becomes a code that it shares with words that sound like it. */
import { type Bytes, decodeUtf8, encodeUtf8 } from "../../../text/bytes.ts";
import { type Contents, SOUND_SWITCHES } from "./contents.ts";
import type { Pair } from "./entry.ts";
import { codesOf, foldWord, isWordCode, textOf } from "./letters.ts";

export type SoundFolder = (word: Bytes) => Bytes;

const SPACE = 32;
const TAB = 9;

/** A rule in the notation of Aspell's manual: `text(choice)--<5^$`. */
interface Rule {
  readonly text: string;
  /** One of these must follow the text. */
  readonly choice: string | undefined;
  /** How many characters match. */
  readonly length: number;
  /** How many of them, from the end, are only looked at. */
  readonly spared: number;
  /** The replacement is put back in the word, to be folded again. */
  readonly rereads: boolean;
  readonly priority: number;
  readonly atStart: boolean;
  /** What follows the match counts as a new word. */
  readonly restarts: boolean;
  readonly atEnd: boolean;
  readonly replacement: string;
}

function parseRule([from, to]: Pair): Rule {
  const [, text, choice, marks] = /^([^\d(<^$-]*)(?:\(([^)]*)\)?)?(.*)$/s.exec(decodeUtf8(from))!;
  const length = text.length + Number(choice !== undefined);
  return {
    text,
    choice,
    length,
    spared: Math.min(/^-*/.exec(marks)![0].length, length - 1),
    rereads: marks.includes("<"),
    priority: Number(/\d/.exec(marks)?.[0] ?? 5),
    atStart: marks.includes("^"),
    restarts: marks.includes("^^"),
    atEnd: marks.includes("$"),
    replacement: decodeUtf8(to),
  };
}

function isWordAt(word: string, index: number): boolean {
  return index >= 0 && index < word.length && isWordCode(word.charCodeAt(index));
}

function matchesLetters({ text, choice }: Rule, word: string, index: number): boolean {
  return word.startsWith(text, index) && (choice === undefined || choice.includes(word[index + text.length] ?? "\0"));
}

/** In Vim no word begins after a space. */
function isInPlace({ length, atStart, atEnd }: Rule, word: string, index: number): boolean {
  if (atStart && (isWordAt(word, index - 1) || word[index - 1] === " ")) return false;
  return !atEnd || (!isWordAt(word, index + length) && (atStart || isWordAt(word, index - 1)));
}

class SoundRules {
  readonly #byFirst: ReadonlyMap<string, readonly Rule[]>;

  constructor(rules: readonly Pair[], readonly switches: number) {
    this.#byFirst = Map.groupBy(rules.map(parseRule), ({ text }) => text[0]);
  }

  /** A rule yields to one of no lower priority that begins with its last character and goes further. */
  #yields(rule: Rule, word: string, index: number): boolean {
    if (!(this.switches & SOUND_SWITCHES.followup) || rule.length < 2 || rule.spared > 0) return false;
    const last = index + rule.length - 1;
    return this.#byFirst.get(word[last])?.some((next) =>
      next.length > 1 && next.priority >= rule.priority && matchesLetters(next, word, last) &&
      isInPlace(next, word, last)
    ) ?? false;
  }

  #prepare(text: Bytes): string {
    const folded = foldWord(text);
    if (!(this.switches & SOUND_SWITCHES.remove_accents)) return decodeUtf8(folded).replaceAll("\t", " ");
    const kept = codesOf(folded).filter((code) => isWordCode(code) || code === SPACE || code === TAB);
    return decodeUtf8(textOf(kept)).replace(/[ \t]+/g, " ");
  }

  /**
   * A letter for which no rule holds stands for itself, and so does a space. But in Vim, and so in its `.sug` files,
   * they are dropped at the start, and from a rule that was out of place until the next one that holds.
   */
  fold(text: Bytes): Bytes {
    const collapses = this.switches & SOUND_SWITCHES.collapse_result;
    let [word, sound, keepsUnruled] = [this.#prepare(text), "", false];
    for (let index = 0, mayReread = true; index < word.length;) {
      const rules = this.#byFirst.get(word[index]);
      const spelt = rules?.filter((each) => matchesLetters(each, word, index)) ?? [];
      const rule = spelt.find((each) => isInPlace(each, word, index) && !this.#yields(each, word, index));
      if (spelt.length > 0) keepsUnruled = rule !== undefined;
      const end = index + (rule ? rule.length - rule.spared : 1);
      if (rule?.rereads && mayReread) {
        word = word.slice(0, index) + rule.replacement + word.slice(end);
        mayReread = false;
        continue;
      }
      const added = rule?.rereads
        ? ""
        : rule?.replacement ?? (keepsUnruled && (rules || word[index] === " ") ? word[index] : "");
      for (let each = 0; each < added.length; each++) {
        const mayRepeat = !collapses && each === added.length - 1;
        if (mayRepeat || !sound.endsWith(added[each])) sound += added[each];
      }
      [word, index, mayReread] = rule?.restarts ? [word.slice(end), 0, true] : [word, end, true];
    }
    return encodeUtf8(sound);
  }
}

function tableFolder([from, to]: Pair): SoundFolder {
  const targets = codesOf(to);
  const table = new Map(codesOf(from).map((code, index) => [code, targets[index]])).set(SPACE, SPACE).set(TAB, SPACE);
  return (word) =>
    textOf(codesOf(word).flatMap((code) => table.get(code) ?? []).filter((code, at, all) => code !== all[at - 1]));
}

export function soundFolder({ soundTable, soundRules, soundSwitches }: Contents): SoundFolder | undefined {
  if (soundTable) return tableFolder(soundTable);
  if (soundRules.length === 0) return undefined;
  const rules = new SoundRules(soundRules, soundSwitches);
  return (word) => rules.fold(word);
}
