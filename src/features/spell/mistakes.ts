/** The mistakes in a line, where words may go on in the next line and sentences must begin with a capital. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import type { Window } from "../../model/window.ts";
import type { Pattern } from "../../regex/mod.ts";
import { isSpellChecked, runAt, syntaxOf } from "../../syntax/mod.ts";
import { isDigit, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { isUpperCase } from "../../text/unicode.ts";
import { codePointAt, previousCharacter } from "../../text/utf8.ts";
import type { Checker } from "./checker.ts";
import { LONGEST_WORD } from "./language/entry.ts";
import { foldWord } from "./language/letters.ts";

export interface Mistake {
  /** As `spellbadword()` names it. */
  readonly kind: "bad" | "rare" | "local" | "caps";
  readonly start: number;
  readonly end: number;
}

export interface Scan {
  readonly from?: number;
  /** No word that begins here or later is looked at. */
  readonly to?: number;
  /** Where a word must begin with a capital, whatever stands before it. */
  readonly capitalAt?: number;
  readonly sentenceEnd?: Pattern;
  /** Count the good words, which then rank higher as suggestions. */
  readonly counts?: boolean;
}

export function sentenceEndOf(editor: Editor, { options: { spellcapcheck } }: Buffer): Pattern | undefined {
  return spellcapcheck === "" ? undefined : patternFor(editor, spellcapcheck, { ignoreCase: false });
}

export function* mistakesInText(checker: Checker, text: Bytes, scan: Scan): Generator<Mistake> {
  const { to = text.length, sentenceEnd } = scan;
  let { from: start = 0, capitalAt = -1 } = scan;
  for (let ahead: { start: number; end: number } | undefined; start < to && checker.uses.length > 0;) {
    const { verdict, end, language } = checker.judge(text, start);
    if (verdict === "good") {
      const folded = scan.counts && foldWord(text.slice(start, end));
      if (folded) language?.counts.set(folded, (language.counts.get(folded) ?? 0) + 1);
      const isDue = start === capitalAt && sentenceEnd && checker.letters.startsWord(text, start);
      if (isDue && !isUpperCase(codePointAt(text, start))) yield { kind: "caps", start, end };
    } else if (verdict !== "skipped") yield { kind: verdict === "banned" ? "bad" : verdict, start, end };
    else if (sentenceEnd && text[start] > " " && !isDigit(text[start])) {
      // Only the last punctuation before a word counts, so a closing quote after a full stop does not.
      if (!ahead || ahead.start < start) ahead = sentenceEnd.exec(text, start) ?? { start: Infinity, end: -1 };
      capitalAt = ahead.start === start ? ahead.end : -1;
    }
    start = end;
  }
}

/** At the start of a line that is so after an empty line too. */
export function needsCapital(editor: Editor, checker: Checker, buffer: Buffer, line: number, column: number): boolean {
  const [pattern, own] = [sentenceEndOf(editor, buffer), buffer.line(line)];
  const isFirst = skipBlanks(own) >= column;
  const above = isFirst && line > 1 ? buffer.line(line - 1) : "";
  if (!pattern || (isFirst && skipBlanks(above) === above.length)) return pattern !== undefined;
  const [text, end] = isFirst ? [`${above} `, above.length + 1] : [own, column];
  for (let index = previousCharacter(text, end); index > 0; index = previousCharacter(text, index)) {
    if (checker.letters.startsWord(text, index)) break;
    if (pattern.exec(text, index)?.end === end) return true;
  }
  return false;
}

/** A word may go on after the leader of a comment. */
function leaderLength(text: Bytes): number {
  return /^[ \t*#/"]*/.exec(text)![0].length;
}

/** The line, a space, and the start of the next with blanks for its leader. */
export function withNextLine(buffer: Buffer, line: number): Bytes {
  const next = line < buffer.lineCount ? buffer.line(line + 1).slice(0, LONGEST_WORD) : "";
  return `${buffer.line(line)} ${" ".repeat(leaderLength(next))}${next.slice(leaderLength(next))}`;
}

/** A place at or before `column` from which a scan finds the same words as one from the start of a long line. */
export function safeStart(text: Bytes, column: number): number {
  const earliest = Math.max(0, column - 2 * LONGEST_WORD);
  const space = text.slice(earliest, column).indexOf(" ");
  return earliest === 0 ? 0 : earliest + Math.max(0, space);
}

/** How far the last word of the line above reaches into this one. */
export function overhang(checker: Checker, buffer: Buffer, line: number): number {
  if (line === 1) return 0;
  const [text, { length }] = [withNextLine(buffer, line - 1), buffer.line(line - 1)];
  let end = safeStart(text, length);
  while (end < length) end = checker.judge(text, end).end;
  return Math.max(0, end - length - 1);
}

export function isChecked(editor: Editor, window: Window, line: number, column: number): boolean {
  const { definition, isTooSlow } = syntaxOf(window);
  const run = isTooSlow ? undefined : runAt(editor, window, at(line, column));
  return run === undefined || isSpellChecked(definition, run);
}
