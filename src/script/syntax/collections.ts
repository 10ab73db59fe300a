/** List and Dictionary literals, and the arguments of a call. */
import { vimError } from "../../errors/error.ts";
import { isBlank } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { parseNested } from "./expression.ts";
import { parseString } from "./literals.ts";
import { parseName } from "./names.ts";
import { type Scanner, VagueError } from "./scanner.ts";
import type { Expression } from "./tree.ts";

const LITERAL_KEY = /[\w-]+/y;
export const MAX_ARGUMENTS = 20;

/** Takes the comma after an item and the space after that. Vim9 wants no blank before it and one after. */
function takeComma(scanner: Scanner, mayFollow?: string): boolean {
  const { text, index } = scanner;
  scanner.skipSpace();
  if (scanner.peek() !== ",") return false;
  if (scanner.vim9 && (scanner.index !== index || scanner.text !== text)) {
    scanner.fail(vimError("E1068", ",", scanner.text === text ? text.slice(index) : scanner.rest));
  } else if (scanner.vim9 && !scanner.isWhiteAt(1) && scanner.peek(1) !== mayFollow) {
    scanner.fail(vimError("E1069", ",", scanner.rest));
  } else {
    scanner.index++;
    scanner.skipSpace();
  }
  return !scanner.error;
}

export function parseList(scanner: Scanner): Expression {
  const items: Expression[] = [];
  const node: Expression = { kind: "list", items };
  scanner.index++;
  scanner.skipSpace();
  while (!scanner.take("]")) {
    if (scanner.peek() === undefined) return scanner.fail(vimError("E697", ""), node);
    items.push(parseNested(scanner));
    if (!takeComma(scanner, "]") && scanner.peek() !== "]") return scanner.fail(vimError("E696", scanner.rest), node);
  }
  return node;
}

function parseKey(scanner: Scanner, literal: boolean): Expression {
  if (scanner.vim9 && scanner.take("[")) {
    scanner.skipSpace();
    const key = parseNested(scanner);
    scanner.skipBlanks();
    return scanner.take("]") ? key : scanner.fail(vimError("E1139"), key);
  }
  if (!literal && !scanner.vim9) return parseNested(scanner);
  if (scanner.vim9 && (scanner.peek() === "'" || scanner.peek() === '"')) return parseString(scanner);
  const value = scanner.takeMatch(LITERAL_KEY);
  if (value !== "") return { kind: "literal", value };
  return scanner.vim9 ? scanner.fail(vimError("E1014", scanner.rest)) : scanner.failVaguely();
}

function takeColon(scanner: Scanner): void {
  const text = scanner.vim9 && isBlank(scanner.peek()) ? scanner.rest : undefined;
  scanner.skipBlanks();
  if (scanner.peek() !== ":") scanner.fail(vimError("E720", scanner.rest));
  else if (text !== undefined) scanner.fail(vimError("E1068", ":", text));
  else if (scanner.vim9 && !scanner.isWhiteAt(1)) scanner.fail(vimError("E1069", ":", scanner.rest));
  else scanner.index++;
  scanner.skipSpace();
}

/** In legacy script `{expression}` turns out to be the start of a name. `literal` is for `#{`. */
export function parseDict(scanner: Scanner, literal: boolean): Expression {
  const entries: [Expression, Expression][] = [];
  const node: Expression = { kind: "dict", entries };
  const start = scanner.index++;
  scanner.skipSpace();
  while (!scanner.take("}")) {
    if (scanner.peek() === undefined) return scanner.fail(vimError("E723", ""), node);
    const key = parseKey(scanner, literal);
    if (entries.length === 0 && !literal && !scanner.vim9) {
      scanner.skipBlanks();
      if (scanner.take("}")) return parseName(scanner, start, key);
    }
    takeColon(scanner);
    entries.push([key, parseNested(scanner)]);
    if (!takeComma(scanner) && scanner.peek() !== "}") return scanner.fail(vimError("E722", scanner.rest), node);
  }
  return node;
}

/** From the opening parenthesis on. An error becomes the last argument; `text` is what E116 quotes. */
export function parseArguments(scanner: Scanner, text: Bytes): Expression[] {
  const args: Expression[] = [];
  scanner.index++;
  scanner.skipSpace();
  while (args.length < MAX_ARGUMENTS && !"),".includes(scanner.peek() ?? ")")) {
    args.push(parseNested(scanner));
    if (!takeComma(scanner)) break;
  }
  if (scanner.take(")")) return args;
  const error = vimError(args.length === MAX_ARGUMENTS ? "E740" : "E116", text);
  return [...args, scanner.fail(new VagueError(error.message))];
}
