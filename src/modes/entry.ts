/** What Insert mode and the command line have in common when a key is to become text. */
import { isKeywordAt } from "../model/patterns/characters.ts";
import type { Editor } from "../model/editor.ts";
import { abbreviationsOf, type Mapping } from "../model/input/mappings.ts";
import { composeDigraph, inputOf, readCommandLine } from "../model/input/mod.ts";
import { evaluateReplacement } from "../model/input/resolve.ts";
import { registersOf } from "../model/registers/mod.ts";
import { isBlank } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { encodeKey, escapeText, isSpecialKey, KEYS } from "../text/keys.ts";
import { countCharacters, encodeCodePoint, previousCharacter } from "../text/utf8.ts";

export interface AbbreviationSite {
  readonly mode: "i" | "c";
  /** The text before the cursor. */
  readonly text: Bytes;
  /** An abbreviation starts no earlier than this. */
  readonly earliest: number;
  /** The key that was typed after it, and is typed again after the expansion. */
  readonly trigger: Bytes;
  /** The trigger is a command, such as `<CR>`, rather than a character to insert. */
  readonly isCommand?: boolean;
}

/** Where the word before the cursor starts: a run of keyword characters, or other non-blanks and a last character. */
function abbreviationStart({ buffer }: Editor, text: Bytes, earliest: number): number {
  let start = previousCharacter(text, text.length);
  const endsInKeyword = isKeywordAt(buffer, text, start);
  const wantsKeyword = isKeywordAt(buffer, text, previousCharacter(text, start));
  while (start > earliest) {
    const previous = previousCharacter(text, start);
    if (isBlank(text[previous]) || (endsInKeyword && isKeywordAt(buffer, text, previous) !== wantsKeyword)) break;
    start = previous;
  }
  return Math.max(start, earliest);
}

export function hasAbbreviations(editor: Editor): boolean {
  return !abbreviationsOf(editor).isEmpty || !abbreviationsOf(editor.buffer).isEmpty;
}

/** If an abbreviation ends at the cursor, feeds the keys that replace it, followed by the trigger. */
export function expandAbbreviation(editor: Editor, site: AbbreviationSite): boolean {
  const { source } = inputOf(editor).last;
  const isExplicit = site.trigger === "\x1d";
  if (!hasAbbreviations(editor) || editor.options.paste || site.text === "" || source.expanded) return false;
  if (!isExplicit && (source.remap === "none" || source.remap === "script")) return false;
  const word = site.text.slice(abbreviationStart(editor, site.text, site.earliest));
  const keys = escapeText(word);
  const matches = (candidate: Mapping) => candidate.keys === keys && candidate.modes.includes(site.mode);
  const abbreviation = abbreviationsOf(editor.buffer).startingWith(keys[0]).find(matches) ??
    abbreviationsOf(editor).startingWith(keys[0]).find(matches);
  if (!abbreviation) return false;

  const { queue } = inputOf(editor).typeahead;
  const made = { remap: "none", typed: false, silent: abbreviation.silent, expanded: true } as const;
  const quote = !site.isCommand && site.trigger < " " ? "\x16" : "";
  if (!isExplicit) queue.prepend(quote + encodeKey(site.trigger), made);
  const replacement = abbreviation.expression
    ? evaluateReplacement(editor, abbreviation, isSpecialKey(site.trigger) ? "" : site.trigger)
    : abbreviation.replacement;
  queue.prepend(replacement ?? "", { ...made, remap: abbreviation.remap });
  queue.prepend("\b".repeat(countCharacters(word)), made);
  return true;
}

/** Asks for the expression of the `=` register. An empty line keeps the last one. False if the user gave up. */
export function askForExpression(editor: Editor): boolean {
  const expression = readCommandLine(editor, { kind: "=" });
  if (expression) registersOf(editor).expression = expression;
  return expression !== undefined;
}

/** 'digraph': a character, `<BS>` and another character make one. */
export class BackspaceDigraphs {
  #last: Bytes | undefined;
  #erased: Bytes | undefined;

  translate(editor: Editor, key: Bytes): Bytes {
    if (editor.options.digraph) {
      if (this.#erased !== undefined) key = composeDigraph(editor, this.#erased, key);
      this.#erased = key === KEYS.backspace || key === "\b" ? this.#last : undefined;
    }
    return this.#last = key;
  }
}

const HEBREW_PUNCTUATION: Readonly<Record<string, Bytes>> = { "`": ";", "/": ".", "'": ",", q: "/", w: "'" };
const PHONETIC_EXTRAS: Readonly<Record<string, Bytes>> = { q: "'", x: "X" };
/** The keys of the letters, from aleph on. */
const HEBREW_LAYOUT = "tcdsvuzjyhlfkonibxg;p.mera,";
const PHONETIC_LAYOUT = "abgdhvsjuiCclMmNnoyfpZzkrwt";

/** 'hkmap' and 'hkmapp': the Hebrew letter on a key. */
export function hebrewKey({ options }: Editor, key: Bytes): Bytes {
  if (key.length !== 1) return key;
  // Vim's phonetic table has a stray entry for `e`, far beyond the alphabet.
  if (options.hkmapp && key === "e") return encodeCodePoint(options.aleph + 255);
  const letter = options.hkmapp ? PHONETIC_LAYOUT.indexOf(key === "P" ? "f" : key) : HEBREW_LAYOUT.indexOf(key);
  if (letter >= 0) return encodeCodePoint(options.aleph + letter);
  return (options.hkmapp ? PHONETIC_EXTRAS : HEBREW_PUNCTUATION)[key] ?? key;
}
