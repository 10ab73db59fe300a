/** Finds the keywords of a definition in a line. */
import type { Bytes } from "../text/bytes.ts";
import type { CharacterClasses, CharacterSet } from "../text/character_set.ts";
import { foldText } from "../text/unicode.ts";
import { characterLength, codePointAt, previousCharacter } from "../text/utf8.ts";
import type { Definition } from "./definition.ts";
import type { Item } from "./items.ts";
import type { Scope } from "./scope.ts";

const MAX_KEYWORD = 80;
const SIEVE_SIZE = 1 << 14;

/** The same for either case of an ASCII word. */
function sieveIndex(text: Bytes, start: number, end: number): number {
  return ((text.charCodeAt(start) & 31) << 9 ^ (text.charCodeAt(end - 1) & 31) << 4 ^ (end - start)) & (SIEVE_SIZE - 1);
}

function firstAllowed(scope: Scope, items: readonly Item[] | undefined): Item | undefined {
  for (let index = 0; items !== undefined && index < items.length; index++) {
    if (scope.allows(items[index])) return items[index];
  }
  return undefined;
}

export class KeywordFinder {
  /** Of the word that {@link itemAt} found. */
  end = 0;
  readonly #keyword: CharacterSet;
  /** Rules out most ASCII words by their first byte, last byte and length, without making a string of them. */
  readonly #sieve = new Uint8Array(SIEVE_SIZE);

  constructor(readonly definition: Definition, readonly classes: CharacterClasses) {
    this.#keyword = classes.keyword;
    const admit = (_: unknown, word: Bytes) => this.#sieve[sieveIndex(word, 0, word.length)] = 1;
    definition.keywords.forEach(admit);
    definition.foldedKeywords.forEach(admit);
  }

  /** The first column from `column` on at which a keyword may begin, or else `limit`. */
  nextCandidate(text: Bytes, column: number, limit: number): number {
    const keyword = this.#keyword;
    const previous = text.charCodeAt(column - 1);
    for (let isInWord = previous < 0x80 && keyword[previous] === 1; column < limit; column++) {
      const byte = text.charCodeAt(column);
      if (byte >= 0xc0) return column;
      if (byte >= 0x80 || keyword[byte] === 0) isInWord = false;
      else if (!isInWord) {
        const end = this.#endOfAscii(text, column);
        if (this.#mayBeKeyword(text, column, end)) return column;
        column = end - 1;
      }
    }
    return limit;
  }

  itemAt(text: Bytes, column: number, scope: Scope): Item | undefined {
    if (column >= text.length || !this.#isKeywordAt(text, column)) return undefined;
    if (column > 0 && this.#isKeywordBefore(text, column)) return undefined;
    let end = this.#endOfAscii(text, column);
    if (!this.#mayBeKeyword(text, column, end)) return undefined;
    if (end < text.length && text.charCodeAt(end) >= 0x80) {
      for (end = column; end < text.length && this.#isKeywordAt(text, end);) end += characterLength(text, end);
    }
    if (end - column > MAX_KEYWORD) return undefined;
    this.end = end;
    const word = text.slice(column, end);
    const { keywords, foldedKeywords } = this.definition;
    return firstAllowed(scope, keywords.get(word)) ??
      (foldedKeywords.size > 0 ? firstAllowed(scope, foldedKeywords.get(foldText(word))) : undefined);
  }

  #endOfAscii(text: Bytes, column: number): number {
    const keyword = this.#keyword;
    for (; column < text.length; column++) {
      const byte = text.charCodeAt(column);
      if (byte >= 0x80 || keyword[byte] === 0) break;
    }
    return column;
  }

  /** `end` is where the ASCII part of the word ends. */
  #mayBeKeyword(text: Bytes, start: number, end: number): boolean {
    return (end < text.length && text.charCodeAt(end) >= 0x80) || this.#sieve[sieveIndex(text, start, end)] === 1;
  }

  #isKeywordAt(text: Bytes, column: number): boolean {
    const byte = text.charCodeAt(column);
    return byte < 0x80 ? this.#keyword[byte] === 1 : byte >= 0xc0 && this.classes.isKeyword(codePointAt(text, column));
  }

  #isKeywordBefore(text: Bytes, column: number): boolean {
    return this.#isKeywordAt(text, text.charCodeAt(column - 1) < 0x80 ? column - 1 : previousCharacter(text, column));
  }
}
