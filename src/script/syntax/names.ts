/** The names of variables, functions, options and environment variables in script text. */
import { vimError } from "../../errors/error.ts";
import { isLetter, isWordByte } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { parseNested } from "./expression.ts";
import type { Scanner } from "./scanner.ts";
import { type Expression, isScopeName, nameNode } from "./tree.ts";

const SCRIPT_PREFIX = /<[sS](?:[iI][dD]|[nN][rR])>|\x80\xfdR/y;
const OPTION_NAME = /t_[^]{2}|[a-zA-Z]+/y;
export const WORD = /\w+/y;

export function startsName({ text, index, vim9 }: Scanner): boolean {
  if (isLetter(text[index]) || text[index] === "_" || (text[index] === "{" && !vim9)) return true;
  SCRIPT_PREFIX.lastIndex = index;
  return SCRIPT_PREFIX.test(text);
}

/** A colon belongs to a name only after a scope letter or a brace, so that `list[n:]` works. */
function skipNameBytes(text: Bytes, start: number, from: number): number {
  for (let index = from;; index++) {
    const byte = text[index];
    const isScope = byte === ":" && ((index === start + 1 && isScopeName(text[start])) || text[index - 1] === "}");
    if (!isScope && !isWordByte(byte) && byte !== "#") return index;
  }
}

/** Gives a `name`, a `curlyName` or an error. `first` is an opening `{expression}` that was already read from `start`. */
export function parseName(scanner: Scanner, start: number = scanner.index, first?: Expression): Expression {
  const { text } = scanner;
  const parts: (Bytes | Expression)[] = first ? [first] : [];
  let literalStart = scanner.index;
  if (!first && !isWordByte(text[start])) scanner.takeMatch(SCRIPT_PREFIX);
  for (;;) {
    scanner.index = skipNameBytes(text, start, scanner.index);
    parts.push(text.slice(literalStart, scanner.index));
    if (scanner.vim9 || !scanner.take("{")) break;
    scanner.skipBlanks();
    parts.push(parseNested(scanner));
    scanner.skipBlanks();
    if (!scanner.take("}")) return scanner.failVaguely();
    literalStart = scanner.index;
  }
  const name = text.slice(start, scanner.index);
  if (parts.length > 1) return { kind: "curlyName", parts, text: name };
  return nameNode(name[0] === "\x80" ? `<SNR>${name.slice(3)}` : name, scanner.line);
}

export function parseOption(scanner: Scanner): Expression {
  const text = scanner.rest;
  scanner.index++;
  const scope = scanner.take("g:") ? "global" : scanner.take("l:") ? "local" : "both";
  const name = scanner.takeMatch(OPTION_NAME);
  return name === "" ? scanner.fail(vimError("E112", text)) : { kind: "option", name, scope };
}

export function parseEnvironment(scanner: Scanner): Expression {
  scanner.index++;
  const name = scanner.takeMatch(WORD);
  return name === "" ? scanner.failVaguely() : { kind: "environment", name };
}

export function parseRegister(scanner: Scanner): Expression {
  const name = scanner.peek(1);
  if (scanner.vim9 && scanner.isWhiteAt(1)) return scanner.fail(vimError("E1002", scanner.rest));
  if (scanner.vim9 && !/[\w"\-#.%:\/=*+@]/.test(name ?? "")) return scanner.fail(vimError("E354", name ?? ""));
  scanner.index += name === undefined ? 1 : 2;
  return { kind: "register", name: name === undefined || name === "@" ? '"' : name };
}
