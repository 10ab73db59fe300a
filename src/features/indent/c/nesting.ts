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

const KINDS: Readonly<Record<string, keyof Nesting | undefined>> = {
  "(": "round",
  ")": "round",
  "{": "curly",
  "}": "curly",
  "[": "square",
  "]": "square",
};
const BRACKET_OUTSIDE_STRINGS = /[(){}[\]]|'\\?.'|"(?:\\.|[^"\\])*"|\\./gs;
const BRACKET_ANYWHERE = /[(){}[\]]|'\\?.'|\\./gs;

export function innermost(stack: Bracket | undefined): Bracket | undefined {
  return stack === undefined || stack.isCode ? stack : stack.outerCode;
}

export function isBefore(one: Bracket, other: Bracket): boolean {
  return one.line < other.line || (one.line === other.line && one.column < other.column);
}

function hasPairedQuotes(text: Bytes): boolean {
  return !text.includes('"') || text.replace(/'"'|\\.|[^"]/gs, "").length % 2 === 0;
}

export function pairBrackets(before: Nesting, line: number, text: Bytes, code: Bytes): Pairing {
  const after = { ...before };
  const closed = { ...NOTHING_OPEN };
  const depths = { round: 0, curly: 0, square: 0 };
  // A brace in the first column is taken to start or end a function, whatever came before.
  if (text[0] === "{") after.curly = undefined;
  const pattern = hasPairedQuotes(text) ? BRACKET_OUTSIDE_STRINGS : BRACKET_ANYWHERE;
  for (let match = pattern.exec(text); match !== null; match = pattern.exec(text)) {
    const { 0: token, index: column } = match;
    const kind = KINDS[token];
    if (kind === undefined) continue;
    const isCode = code[column] === token;
    const outer = after[kind];
    if (token === "(" || token === "{" || token === "[") {
      const outerCode = innermost(isCode || kind === "curly" ? outer : before[kind]);
      after[kind] = { line, column, isCode, outer, outerCode };
      if (isCode) depths[kind]++;
      continue;
    }
    const counts = isCode || column === text.length - 1;
    if (counts && depths[kind] > 0) depths[kind]--;
    else if (counts) closed[kind] = innermost(outer);
    after[kind] = column === 0 && token === "}" ? undefined : outer?.outer;
  }
  return { after, closed };
}
