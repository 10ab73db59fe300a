/** Finding the words and lines of a text that could complete a subject. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { isKeywordAt, wordClass } from "../../model/patterns/characters.ts";
import { ignoresCase, patternFor } from "../../model/patterns/compile.ts";
import { BufferLines } from "../../model/patterns/lines.ts";
import { everyMatchingLine } from "../../regex/mod.ts";
import { skipBlanks } from "../../text/ascii.ts";
import { type Bytes, lineToString } from "../../text/bytes.ts";
import { foldText, isLowerCase, isUpperCase, lowerCase, upperCase } from "../../text/unicode.ts";
import { characterLength, characters, codePointAt, countCharacters } from "../../text/utf8.ts";
import type { Item, Subject } from "./state.ts";

/** With 'infercase', a match takes the case of what was typed, and its rest follows suit. */
function inferCase(typed: Bytes, word: Bytes): Bytes {
  const [given, found] = [characters(typed), characters(word)];
  const isLower = (character = "") => isLowerCase(codePointAt(character, 0));
  const isUpper = (character = "") => isUpperCase(codePointAt(character, 0));
  const lowers = given.some((character, index) => isLower(character) && isUpper(found[index]));
  const raises = !given.some(isLower) &&
    given.some((character, index) => isUpper(given[index - 1]) && isUpper(character) && isLower(found[index]));
  return found.map((character, index) => {
    if (index < given.length ? isLower(given[index]) : lowers) return lowerCase(character);
    return (index < given.length ? isUpper(given[index]) : raises) ? upperCase(character) : character;
  }).join("");
}

export class Scanner {
  readonly ignoreCase: boolean;
  readonly #infersCase: boolean;
  readonly #pattern;

  constructor(readonly editor: Editor, readonly subject: Subject) {
    const { base, adding } = subject;
    this.#infersCase = editor.options.ignorecase && editor.buffer.options.infercase;
    this.ignoreCase = ignoresCase(editor, base, !this.#infersCase);
    // A match of fewer than two characters is not worth offering.
    const more = adding ? "" : "\\k".repeat(Math.max(0, 2 - countCharacters(base)));
    const anchor = adding === "lineStart"
      ? "^\\s*\\zs"
      : base === "" || isKeywordAt(editor.buffer, base, 0)
      ? "\\<"
      : "";
    this.#pattern = patternFor(editor, `${anchor}\\V${base.replaceAll("\\", "\\\\")}${more}`, {
      ignoreCase: this.ignoreCase,
    });
  }

  item(word: Bytes, more: Partial<Item> = {}): Item {
    const text = lineToString(word);
    const infers = this.#infersCase && !(this.subject.adding && this.subject.mode === "whole_line");
    return { word: infers ? inferCase(this.subject.base, text) : text, ignoreCase: this.ignoreCase, ...more };
  }

  #wordEnd(text: Bytes, index: number): number {
    const { buffer } = this.editor;
    const wanted = wordClass(buffer, codePointAt(text, index));
    while (wanted > 1 && wordClass(buffer, codePointAt(text, index)) === wanted) index += characterLength(text, index);
    return index;
  }

  #nextWordEnd(text: Bytes, index: number): number {
    while (index < text.length && !isKeywordAt(this.editor.buffer, text, index)) index += characterLength(text, index);
    return this.#wordEnd(text, index);
  }

  /** The lines of a buffer that may hold a match, in order. */
  likelyLines(buffer: Buffer): Int32Array {
    const { editor, subject: { base, mode } } = this;
    const wanted = mode === "whole_line" || /[\0\n]/.test(base) ? "" : base.replaceAll("\\", "\\\\");
    const pattern = patternFor(editor, `\\V${wanted}`, { ignoreCase: this.ignoreCase });
    return everyMatchingLine(pattern, new BufferLines(editor, buffer, undefined), 1, buffer.lineCount);
  }

  inLineOf(buffer: Buffer, line: number): [column: number, item: Item][] {
    return this.inLine(buffer.line(line), () => line < buffer.lineCount ? buffer.line(line + 1) : undefined);
  }

  /** The matches in one line, each with its column. `below` gives the next line, for adding to a completion. */
  inLine(text: Bytes, below: () => Bytes | undefined): [column: number, item: Item][] {
    checkInterrupt(this.editor);
    if (this.subject.mode === "whole_line") return this.#wholeLine(text, below);
    const found: [number, Item][] = [];
    for (let match = this.#pattern.exec(text); match;) {
      const { start } = match;
      const end = this.subject.adding ? match.end : this.#wordEnd(text, start);
      const item = this.subject.adding
        ? this.#withNextWord(text, start, end, below)
        : this.item(text.slice(start, end));
      if (item) found.push([start, item]);
      const next = this.subject.adding ? start + characterLength(text, start) : Math.max(end, start + 1);
      match = next < text.length ? this.#pattern.exec(text, next) : undefined;
    }
    return found;
  }

  #withNextWord(text: Bytes, start: number, end: number, below: () => Bytes | undefined): Item | undefined {
    if (isKeywordAt(this.editor.buffer, text, end)) return undefined;
    if (end < text.length) return this.item(text.slice(start, this.#nextWordEnd(text, end)));
    const next = below() ?? "";
    const word = next.slice(skipBlanks(next), this.#nextWordEnd(next, skipBlanks(next)));
    if (word === "") return undefined;
    const { joinspaces, cpoptions } = this.editor.options;
    const endsSentence = joinspaces && (cpoptions.includes("j") ? /\.$/ : /[.?!]$/).test(text);
    const gap = word[0] === ")" || text.endsWith("\t") ? "" : endsSentence ? "  " : " ";
    return this.item(text.slice(start) + gap + word, { crossesLine: true });
  }

  #wholeLine(text: Bytes, below: () => Bytes | undefined): [number, Item][] {
    const { base, adding } = this.subject;
    const fold = this.editor.options.ignorecase ? foldText : (part: Bytes) => part;
    const body = text.slice(skipBlanks(text));
    if (!adding) return body !== "" && fold(body).startsWith(fold(base)) ? [[0, this.item(body)]] : [];
    const next = fold(body) === fold(base) ? below() : undefined;
    return next === undefined ? [] : [[0, this.item(this.editor.options.paste ? next : next.slice(skipBlanks(next)))]];
  }

  /** For a thesaurus: every word of a line. */
  allWords(text: Bytes): Item[] {
    const items: Item[] = [];
    for (let index = 0; index < text.length;) {
      const start = index;
      while (isKeywordAt(this.editor.buffer, text, index)) index += characterLength(text, index);
      if (index > start) items.push(this.item(text.slice(start, index)));
      else index += characterLength(text, index);
    }
    return items;
  }
}
