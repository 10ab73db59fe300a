/** Finding the partner of a bracket, a comment's other end, or the next branch of an `#if`. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position } from "../../text/position.ts";
import { characterLength, previousCharacter } from "../../text/utf8.ts";

export interface PairSearch {
  /** The bracket that is looked for, and the one that nests against it. */
  readonly wanted: Bytes;
  readonly nesting: Bytes;
  readonly forward: boolean;
  /** Only brackets after a backslash count, rather than only the others. */
  readonly escaped?: boolean;
  /** Brackets in strings and character literals count too. The default follows `%` in 'cpoptions'. */
  readonly ignoresQuotes?: boolean;
}

function isEscaped(text: Bytes, column: number): boolean {
  let start = column;
  while (text[start - 1] === "\\") start--;
  return (column - start) % 2 === 1;
}

function hasEvenQuotes(text: Bytes, end = text.length): boolean {
  let even = true;
  for (let index = text.indexOf('"') < 0 ? end : 0; index < end; index++) {
    if (text[index] === '"' && (text[index - 1] !== "'" || text[index + 1] !== "'")) even = !even;
    else if (text[index] === "\\") index++;
  }
  return even;
}

/** How far a character literal such as `'('` or `'\''` reaches from the quote at `column`. */
function literalReach(text: Bytes, column: number, forward: boolean): number {
  if (forward) return text[column + 1] === "\\" && text[column + 3] === "'" ? 3 : text[column + 2] === "'" ? 2 : 0;
  return text[column - 2] === "'" ? 2 : text[column - 2] === "\\" && text[column - 3] === "'" ? 3 : 0;
}

/** Where a Lisp comment starts in a line, or its length. */
function lispCodeEnd(text: Bytes): number {
  return text.includes(";") ? /^(?:#\\.|"(?:\\.|[^"\\])*"?|[^;])*/s.exec(text)![0].length : text.length;
}

/**
 * Searches from just beside `from`. Quotes are weighed only in lines that have an even number of them, or that a
 * backslash joins; and they are counted from the starting point, so a search that starts in a string stays in strings.
 */
export function findPartner(editor: Editor, from: Position, search: PairSearch): Position | undefined {
  const { buffer, options: { cpoptions } } = editor;
  const { wanted, nesting, forward, escaped = false, ignoresQuotes = cpoptions.includes("%") } = search;
  const step = forward ? 1 : -1;
  const isLisp = buffer.options.lisp;
  const inLispComment = isLisp && from.column > lispCodeEnd(buffer.line(from.line));
  let depth = 0;
  let inString = false;
  let startedInString: boolean | undefined;
  for (let line = from.line; line >= 1 && line <= buffer.lineCount; line += step) {
    checkInterrupt(editor);
    const text = buffer.line(line);
    const end = isLisp && !inLispComment ? lispCodeEnd(text) : text.length;
    const continues = text.endsWith("\\");
    const isContinued = !ignoresQuotes && !hasEvenQuotes(text) && (continues || buffer.line(line - 1).endsWith("\\"));
    const weighsQuotes = isContinued || (!ignoresQuotes && hasEvenQuotes(text));
    if (isContinued && startedInString === undefined) {
      inString = startedInString = continues || hasEvenQuotes(text, from.column);
    } else if (isContinued) inString ||= continues !== forward;
    else if (!forward && !continues && line !== from.line) inString = startedInString = false;
    startedInString ??= false;
    let column = line === from.line ? from.column + step : forward ? 0 : end - 1;
    for (; column >= 0 && column < (forward ? end : Infinity); column += step) {
      const byte = text[column];
      if (byte === '"') {
        inString = weighsQuotes && !isEscaped(text, column) ? (startedInString = false, !inString) : inString;
      }
      if (byte === "'" && !ignoresQuotes && wanted !== "'") column += step * literalReach(text, column, forward);
      if (byte !== wanted[0] && byte !== nesting[0]) continue;
      if (isLisp && text.startsWith("#\\", column - 2) && column >= 2) continue;
      if (inString && !startedInString) continue;
      if (!cpoptions.includes("M") && isEscaped(text, column) !== escaped) continue;
      if (text.startsWith(nesting, column)) depth++;
      else if (text.startsWith(wanted, column) && depth-- === 0) return at(line, column);
    }
    if (inLispComment) return undefined;
    if (forward && !continues) inString = startedInString = false;
  }
  return undefined;
}

const PARTNERS: Readonly<Record<string, string>> = { "(": ")", "{": "}", "[": "]", ")": "(", "}": "{", "]": "[" };

/** The nearest bracket that has no partner between it and `from`: backward for an opening one, else forward. */
export function findUnmatched(editor: Editor, from: Position, bracket: string): Position | undefined {
  return findPartner(editor, from, { wanted: bracket, nesting: PARTNERS[bracket], forward: ")}]".includes(bracket) });
}

function pairAt({ options }: Buffer, text: Bytes, column: number): PairSearch | undefined {
  for (const [, open, close] of options.matchpairs.matchAll(/(.[\x80-\xbf]*):(.[\x80-\xbf]*),?/g)) {
    if (text.startsWith(open, column)) return { wanted: close, nesting: open, forward: true };
    if (text.startsWith(close, column)) return { wanted: open, nesting: close, forward: false };
  }
  return undefined;
}

/** The `/` that ends the C comment around `from`, or the `/` that starts it. */
export function findCommentEdge({ buffer }: Editor, from: Position, forward: boolean): Position | undefined {
  let opener: Position | undefined;
  for (let { line } = from; line >= 1 && line <= buffer.lineCount; line += forward ? 1 : -1) {
    const text = buffer.line(line);
    if (forward) {
      const column = text.indexOf("*/", line === from.line ? from.column + 1 : 0);
      if (column >= 0) return at(line, column + 1);
      continue;
    }
    const lineComment = /^(?:"(?:\\.|[^"\\])*"|\*\/|[^"])*?(?=\/\/)/.exec(text)?.[0].length ?? Infinity;
    for (let column = (line === from.line ? from.column : text.length) - 2; column >= 0; column--) {
      if (text.startsWith("/*", column) && text[column - 1] !== "*" && column < lineComment) opener = at(line, column);
      else if (text.startsWith("*/", column)) {
        return opener ?? (text[column - 1] === "/" && column <= lineComment ? at(line, column - 1) : undefined);
      }
    }
  }
  return opener;
}

function directiveOf(text: Bytes): string | undefined {
  return /^[ \t]*#[ \t]*(if|el|endif)/.exec(text)?.[1];
}

/** The `#if`, `#else` or `#endif` that bounds the branch which `line` is in. `skipsElse` goes on to the `#if`. */
export function findDirective(editor: Editor, line: number, forward: boolean, skipsElse = false): Position | undefined {
  const { buffer } = editor;
  const step = forward ? 1 : -1;
  for (let depth = 0; (line += step) >= 1 && line <= buffer.lineCount;) {
    const directive = directiveOf(buffer.line(line));
    if (directive === undefined) continue;
    if (directive === (forward ? "if" : "endif")) depth++;
    else if (directive === "el" ? depth === 0 && !skipsElse : depth-- === 0) {
      return at(line, skipBlanks(buffer.line(line)));
    }
  }
  return undefined;
}

export interface Match extends Position {
  /** It is a preprocessor line, so an operator takes whole lines. */
  readonly linewise?: boolean;
}

function matchDirective(editor: Editor, line: number): Match | undefined {
  const directive = directiveOf(editor.buffer.line(line));
  const found = directive && findDirective(editor, line, directive !== "endif", directive === "endif");
  return found ? { ...found, linewise: true } : undefined;
}

/** Where `%` goes from a position. */
export function findMatch(editor: Editor, from: Position): Match | undefined {
  const { buffer, options: { cpoptions } } = editor;
  const { line } = from;
  const text = buffer.line(line);
  const knowsC = !cpoptions.includes("%");
  if (knowsC) {
    if (from.column <= skipBlanks(text) && directiveOf(text)) return matchDirective(editor, line);
    const [before, here, after] = [text[from.column - 1], text[from.column], text[from.column + 1]];
    if (here === "/" && after === "*") return findCommentEdge(editor, at(line, from.column + 1), true);
    if (here === "/" && before === "*") return findCommentEdge(editor, at(line, from.column - 1), false);
    if (here === "*" && after === "/") return findCommentEdge(editor, from, false);
    if (here === "*" && before === "/") return findCommentEdge(editor, from, true);
  }
  let column = from.column < text.length ? from.column : previousCharacter(text, text.length);
  for (; column < text.length; column += characterLength(text, column)) {
    const pair = pairAt(buffer, text, column);
    if (pair) return findPartner(editor, at(line, column), { ...pair, escaped: isEscaped(text, column) });
  }
  return knowsC ? matchDirective(editor, line) : undefined;
}
