/**
 * Which brackets are open, as stacks that lines share.
 *
 * Vim pairs brackets as `%` does, so those in comments take part: a `)` in a comment closes a real `(`. Only when the
 * open bracket turns out to be in a comment is it passed over, and a parenthesis then takes the rest of its line along.
 */
import type { Bytes } from "../../../text/bytes.ts";

export interface Bracket {
  readonly line: number;
  readonly column: number;
  readonly isCode: boolean;
  readonly outer: Bracket | undefined;
  /** The nearest of the outer ones that is code. */
  readonly outerCode: Bracket | undefined;
}

export interface Nesting {
  readonly round: Bracket | undefined;
  readonly curly: Bracket | undefined;
  readonly square: Bracket | undefined;
}

export interface Pairing {
  readonly after: Nesting;
  /** Of each kind, the partner of the line's last closer that has none in the line. A comment's last byte counts. */
  readonly closed: Nesting;
}

export const NOTHING_OPEN: Nesting = { round: undefined, curly: undefined, square: undefined };

const BRACKET = /[()[\]{}]/;
/** 1 for the brackets, and for what can hide one. */
const MATTERS = new Uint8Array(256);
for (const byte of "()[]{}'\"\\") MATTERS[byte.charCodeAt(0)] = 1;

export function innermost(stack: Bracket | undefined): Bracket | undefined {
  return stack === undefined || stack.isCode ? stack : stack.outerCode;
}

export function isBefore(one: Bracket, other: Bracket): boolean {
  return one.line < other.line || (one.line === other.line && one.column < other.column);
}

export function isSame(one: Bracket | undefined, other: Bracket): boolean {
  return one?.line === other.line && one.column === other.column;
}

/** The index of the quote that ends the string which starts at `start`; the text's length if none does. */
function endOfString(text: Bytes, start: number): number {
  let index = start + 1;
  while (index < text.length && text[index] !== '"') index += text[index] === "\\" ? 2 : 1;
  return index;
}

/** The index of the last byte of a character literal or an escape at `index`; else `index` itself. */
function endOfCharacter(text: Bytes, index: number): number {
  if (text[index] === "\\") return index + 1;
  if (text[index + 1] === "\\" && text[index + 3] === "'") return index + 3;
  return text[index + 2] === "'" ? index + 2 : index;
}

/** In a line with an odd number of quotes there is no telling what is a string, so nothing is. */
function hasPairedQuotes(text: Bytes): boolean {
  let isPaired = true;
  for (let index = text.indexOf('"'); index < text.length; index++) {
    if (text[index] === "\\") index++;
    else if (text[index] === '"' && (text[index - 1] !== "'" || text[index + 1] !== "'")) isPaired = !isPaired;
  }
  return isPaired;
}

/** One kind of bracket, on the way through a line. */
class Tally {
  closed: Bracket | undefined = undefined;
  #depth = 0;

  constructor(public stack: Bracket | undefined) {}

  /** `behind` is what counts as open if this bracket is passed over. */
  open(line: number, column: number, isCode: boolean, behind: Bracket | undefined): void {
    const outer = this.stack;
    this.stack = { line, column, isCode, outer, outerCode: innermost(isCode ? outer : behind) };
    if (isCode) this.#depth++;
  }

  close(counts: boolean): void {
    if (counts && this.#depth > 0) this.#depth--;
    else if (counts) this.closed = innermost(this.stack);
    this.stack = this.stack?.outer;
  }
}

function nestingOf(like: Nesting, round?: Bracket, curly?: Bracket, square?: Bracket): Nesting {
  return round === like.round && curly === like.curly && square === like.square ? like : { round, curly, square };
}

/** A brace at the margin is taken to start or end a function, whatever came before. */
export function pairBrackets(before: Nesting, line: number, text: Bytes, code: Bytes, isAtMargin: boolean): Pairing {
  if (!BRACKET.test(text)) return { after: before, closed: NOTHING_OPEN };
  const round = new Tally(before.round);
  const curly = new Tally(isAtMargin && text[0] === "{" ? undefined : before.curly);
  const square = new Tally(before.square);
  let hasStrings: boolean | undefined;
  for (let column = 0; column < text.length; column++) {
    if (MATTERS[text.charCodeAt(column)] === 0) continue;
    const byte = text[column];
    if (byte === "(") round.open(line, column, code[column] === byte, before.round);
    else if (byte === "[") square.open(line, column, code[column] === byte, before.square);
    else if (byte === "{") curly.open(line, column, code[column] === byte, curly.stack);
    else if (byte === ")" || byte === "]" || byte === "}") {
      (byte === ")" ? round : byte === "]" ? square : curly).close(code[column] === byte || column === text.length - 1);
      if (isAtMargin && column === 0 && byte === "}") curly.stack = undefined;
    } else if (byte === "'" || byte === "\\") column = endOfCharacter(text, column);
    else if (byte === '"' && (hasStrings ??= hasPairedQuotes(text))) column = endOfString(text, column);
  }
  return {
    after: nestingOf(before, round.stack, curly.stack, square.stack),
    closed: nestingOf(NOTHING_OPEN, round.closed, curly.closed, square.closed),
  };
}
