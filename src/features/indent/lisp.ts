/** Indenting Lisp: a line lines up with the list that it continues. */
import { indentOfLine } from "../../edit/indent/mod.ts";
import type { Buffer } from "../../model/buffer.ts";
import { displayWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { hasItem, optionIn } from "../../model/options/values.ts";
import { slot } from "../../model/slot.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, comparePositions, type Position } from "../../text/position.ts";

/** Strings, comments and character literals hide the brackets in them. */
const TOKEN = /"(?:\\.|[^"\\])*"|'\\?[()[\]]'|;.*|\\.|[()[\]]/g;
const isOpener = (token: string): boolean => token === "(" || token === "[";
const isCloser = (token: string): boolean => token === ")" || token === "]";

interface Opener {
  readonly position: Position;
  readonly outer: Opener | undefined;
}

/** What is open at the start of a line. The two kinds of bracket pair up apart from each other. */
interface Nesting {
  readonly round: Opener | undefined;
  readonly square: Opener | undefined;
  readonly depth: number;
}

const nestingsOf = slot((_: Buffer): Nesting[] => [{ round: undefined, square: undefined, depth: 0 }]);

export function forgetListsAfter(buffer: Buffer, line: number): void {
  const nestings = nestingsOf(buffer);
  if (nestings.length > line) nestings.length = Math.max(1, line);
}

function nestingAfter({ round, square, depth }: Nesting, line: number, text: Bytes): Nesting {
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    depth += Number(isOpener(token)) - Number(isCloser(token));
    if (token === "(") round = { position: at(line, index), outer: round };
    else if (token === "[") square = { position: at(line, index), outer: square };
    else if (token === ")") round = round?.outer;
    else if (token === "]") square = square?.outer;
  }
  return { round, square, depth };
}

function nestingAt(buffer: Buffer, line: number): Nesting {
  const nestings = nestingsOf(buffer);
  for (let known = nestings.length; known < line; known++) {
    nestings.push(nestingAfter(nestings[known - 1], known, buffer.line(known)));
  }
  return nestings[line - 1];
}

function enclosingList(buffer: Buffer, line: number): Position | undefined {
  const { round, square } = nestingAt(buffer, line);
  if (round === undefined || square === undefined) return (round ?? square)?.position;
  return comparePositions(round.position, square.position) > 0 ? round.position : square.position;
}

/** The nearest line above, from `first` on, that starts at the same depth. */
function siblingOf(buffer: Buffer, line: number, first: number): number | undefined {
  const { depth } = nestingAt(buffer, line);
  for (let above = line - 1; above >= first; above--) {
    if (nestingAt(buffer, above).depth === depth && !/^[ \t]*(;|$)/.test(buffer.line(above))) return above;
  }
}

/** The index past the first element of a list, which may itself be a list or a string. */
function endOfHead(text: Bytes, start: number): number {
  let depth = 0;
  let isQuoted = false;
  let index = start;
  for (; index < text.length && (depth > 0 || isQuoted || !/[ \t]/.test(text[index])); index++) {
    if (text[index] === "\\") index++;
    else if (text[index] === '"') isQuoted = !isQuoted;
    else if (!isQuoted) depth += Number(isOpener(text[index])) - Number(isCloser(text[index]));
  }
  return index;
}

export function lispIndent(editor: Editor, line: number): number {
  const { buffer } = editor;
  const opener = enclosingList(buffer, line);
  if (opener === undefined) return 0;
  const sibling = siblingOf(buffer, line, opener.line);
  if (sibling !== undefined) return indentOfLine(buffer, sibling);
  const { column } = opener;
  const text = buffer.line(opener.line);
  const widthTo = (index: number) => displayWidth(editor, text.slice(0, index));
  const isVi = editor.options.cpoptions.includes("p");
  if (isVi && indentOfLine(buffer, opener.line) === 0) return 2;
  if (!isVi && hasItem(optionIn(editor, "lispwords"), /^[^ \t]*/.exec(text.slice(column + 1))![0])) {
    return widthTo(column) + 2;
  }
  const head = skipBlanks(text, column + 1);
  if (head === text.length || text[head] === ";") return widthTo(head);
  const isPlain = isVi || !/["'#\d]/.test(text[head]);
  const argument = skipBlanks(text, isPlain ? endOfHead(text, head) : head);
  return argument >= text.length || text[argument] === ";"
    ? widthTo(head) + Number(!isVi && !isOpener(text[head]))
    : widthTo(argument);
}
