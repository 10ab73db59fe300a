/** An operand with what binds tighter than any binary operator: signs before it, subscripts and calls after it. */
import { vimError } from "../../errors/error.ts";
import { isBlank, isDigit, isLetter, isWordByte, skipBlanks } from "../../text/ascii.ts";
import { parseArguments, parseDict, parseList } from "./collections.ts";
import { parseNested } from "./expression.ts";
import { parseLegacyLambda, parseVim9Lambda, takeType } from "./lambda.ts";
import { parseInterpolation, parseNumber, parseString } from "./literals.ts";
import { parseEnvironment, parseName, parseOption, parseRegister, startsName, WORD } from "./names.ts";
import { Scanner } from "./scanner.ts";
import type { Expression, NullKind, UnaryOperator } from "./tree.ts";

const MAX_DEPTH = 1000;
const VIM9_CONSTANTS: ReadonlyMap<string, boolean | null> = new Map([["true", true], ["false", false], ["null", null]]);
const NULL_NAME = /^null_(blob|channel|dict|function|job|list|partial|string)$/;
/** After a dot, these can only be a variable's or function's name. */
const NOT_A_KEY = /[gbwtslav]:[\w{]|\w+[#{]/y;

function parseGroup(scanner: Scanner): Expression {
  scanner.index++;
  scanner.skipSpace();
  const body = parseNested(scanner);
  scanner.skipSpace();
  return scanner.take(")") ? { kind: "group", body } : scanner.fail(vimError("E110"), body);
}

function parseCall(scanner: Scanner, callee: Expression, start: number, base?: Expression): Expression {
  const { line } = scanner;
  const text = scanner.text.slice(start);
  const args = parseArguments(scanner, text);
  return { kind: "call", callee, args, base, text, line, endLine: scanner.line };
}

/** Legacy script allows blanks between a function's name and its arguments. */
function parseCallIfAny(scanner: Scanner, name: Expression, start: number): Expression {
  const open = scanner.vim9 ? scanner.index : skipBlanks(scanner.text, scanner.index);
  if (scanner.text[open] !== "(") return name;
  scanner.index = open;
  return parseCall(scanner, name, start);
}

function parseNamed(scanner: Scanner): Expression {
  const start = scanner.index;
  if (scanner.peek() === ":" && !scanner.vim9) return scanner.fail(vimError("E121", ":"));
  if (!startsName(scanner)) {
    return scanner.peek() === undefined ? scanner.failVaguely() : scanner.fail(vimError("E15", scanner.rest));
  }
  const name = parseName(scanner);
  if (scanner.vim9 && name.kind === "name" && scanner.peek() !== "(") {
    const value = VIM9_CONSTANTS.get(name.name);
    if (value !== undefined) return { kind: "literal", value };
    const nullKind = NULL_NAME.exec(name.name);
    if (nullKind) return { kind: "null", of: nullKind[1] as NullKind };
    return { ...name, rest: scanner.rest };
  }
  return parseCallIfAny(scanner, name, start);
}

function parseBraces(scanner: Scanner): Expression {
  const start = scanner.index;
  const node = (scanner.vim9 ? undefined : parseLegacyLambda(scanner)) ?? parseDict(scanner, false);
  return node.kind === "curlyName" ? parseCallIfAny(scanner, node, start) : node;
}

function startsComment(scanner: Scanner): boolean {
  return scanner.vim9 && (scanner.index === 0 || isBlank(scanner.peek(-1)));
}

function parsePrimary(scanner: Scanner, allowFloat: boolean): Expression {
  const byte = scanner.peek();
  if (isDigit(byte)) return parseNumber(scanner, allowFloat);
  switch (byte) {
    case ".":
      if (isDigit(scanner.peek(1)) && (scanner.vim9 || scanner.version >= 2)) return parseNumber(scanner, true);
      return scanner.fail(vimError("E15", scanner.rest));
    case '"':
    case "'":
      return parseString(scanner);
    case "[":
      return parseList(scanner);
    case "{":
      return parseBraces(scanner);
    case "#":
      if (scanner.peek(1) !== "{") return startsComment(scanner) ? scanner.failVaguely() : parseName(scanner);
      if (scanner.vim9) return scanner.fail(vimError("E1170"));
      scanner.index++;
      return parseDict(scanner, true);
    case "&":
      return parseOption(scanner);
    case "$":
      return scanner.peek(1) === '"' || scanner.peek(1) === "'"
        ? parseInterpolation(scanner)
        : parseEnvironment(scanner);
    case "@":
      return parseRegister(scanner);
    case "(":
      return (scanner.vim9 ? parseVim9Lambda(scanner) : undefined) ?? parseGroup(scanner);
    default:
      return parseNamed(scanner);
  }
}

/** `[index]` or `[first : last]`, with the scanner at the bracket. */
export function parseBrackets(scanner: Scanner, base: Expression): Expression {
  const { line } = scanner;
  scanner.index++;
  scanner.skipSpace();
  const first = scanner.peek() === ":" ? undefined : parseNested(scanner);
  const touchesColon = first !== undefined && scanner.peek() === ":";
  scanner.skipSpace();
  let node: Expression;
  if (first && scanner.peek() !== ":") {
    node = { kind: "index", base, index: first, line };
  } else {
    if (scanner.vim9 && (touchesColon || (!scanner.isWhiteAt(1) && scanner.peek(1) !== "]"))) {
      return scanner.fail(vimError("E1004", ":", scanner.rest), base);
    }
    scanner.index++;
    scanner.skipSpace();
    const last = scanner.peek() === "]" ? undefined : parseNested(scanner);
    scanner.skipSpace();
    node = { kind: "slice", base, first, last, line };
  }
  if (scanner.take("]")) return node;
  return scanner.fail(vimError("E111"), { kind: "list", items: first ? [base, first] : [base] });
}

/** What follows `->`: a lambda, a name, or a name with members and indexes. */
function parseMethodName(scanner: Scanner): Expression {
  if (scanner.peek() === "(") {
    return scanner.rest === "(" && !scanner.vim9 ? scanner.fail(vimError("E110")) : parseGroup(scanner);
  }
  if (scanner.peek() === "{" && !scanner.vim9) return parseLegacyLambda(scanner) ?? scanner.failVaguely();
  if (!startsName(scanner)) return scanner.fail(vimError("E260"));
  let callee = parseName(scanner);
  for (;;) {
    if (scanner.peek() === "[") callee = parseBrackets(scanner, callee);
    else if (scanner.peek() === "." && isWordByte(scanner.peek(1))) callee = parseMember(scanner, callee, false);
    else return callee;
  }
}

function parseMethod(scanner: Scanner, base: Expression): Expression {
  scanner.index += 2;

  if (scanner.vim9 && scanner.peek() !== undefined) scanner.skipSpace();
  if (isBlank(scanner.peek())) return scanner.fail(vimError("E274"), base);
  const start = scanner.index;
  const callee = parseMethodName(scanner);
  if (scanner.peek() === "(") return parseCall(scanner, callee, start, base);
  if (scanner.text[skipBlanks(scanner.text, scanner.index)] === "(") return scanner.fail(vimError("E274"), base);
  if (scanner.vim9 && callee.kind === "index" && isWordByte(scanner.peek())) {
    return scanner.fail(vimError("E15", `->${scanner.text.slice(start)}`), base);
  }
  const isLambda = callee.kind === "lambda" || callee.kind === "group";
  return scanner.fail(vimError("E107", isLambda ? "lambda" : scanner.text.slice(start, scanner.index)), base);
}

export function parseMember(scanner: Scanner, base: Expression, mayConcatenate: boolean): Expression {
  const { text, line } = scanner;
  const start = ++scanner.index;
  let operand: Expression | undefined;
  const asOperand = () => operand ??= parseOperand(new Scanner(text, start, scanner), false);
  scanner.hasOpenDot ||= mayConcatenate;
  const key = scanner.takeMatch(WORD);
  return { kind: "member", base, key, asOperand: mayConcatenate ? asOperand : undefined, line };
}

function mayBeDict({ kind }: Expression): boolean {
  return kind !== "literal" && kind !== "list" && kind !== "option" && kind !== "environment" && kind !== "register" &&
    kind !== "interpolation" && kind !== "blob";
}

function startsMember(scanner: Scanner, base: Expression): boolean {
  if (!isWordByte(scanner.peek(1))) return false;
  if (scanner.vim9) return true;
  NOT_A_KEY.lastIndex = scanner.index + 1;
  return mayBeDict(base) && !NOT_A_KEY.test(scanner.text);
}

/** Moves to an `->` after blanks, or in Vim9 script to an `->` or `.member` that starts the next line. */
function skipToLink(scanner: Scanner): void {
  const { text, index, line } = scanner;
  scanner.skipSpace();
  const isOnNextLine = scanner.line !== line || text.slice(index, scanner.index).includes("\n");
  const isMember = isOnNextLine && scanner.peek() === "." && isWordByte(scanner.peek(1));
  if (!isMember && !scanner.startsWith("->")) scanner.moveTo({ text, index, line });
}

/** Any run of `[index]`, `.key`, `(arguments)` and `->method()` after `base`, whose text began at `start`. */
export function parseSubscripts(scanner: Scanner, base: Expression, start: number = scanner.index): Expression {
  for (let node = base;;) {
    if (scanner.error) return node;
    if (scanner.isWhiteAt(0)) skipToLink(scanner);
    const byte = scanner.peek();
    if (byte === "[") node = parseBrackets(scanner, node);
    else if (byte === "(" && mayBeDict(node) && node.kind !== "dict") node = parseCall(scanner, node, start);
    else if (byte === "-" && scanner.peek(1) === ">") node = parseMethod(scanner, node);
    else if (byte === "." && startsMember(scanner, node)) {
      node = parseMember(scanner, node, !scanner.vim9 && scanner.version < 2);
    } else return node;
  }
}

function parseCast(scanner: Scanner): Expression {
  const { line } = scanner;
  scanner.index++;
  const type = takeType(scanner);
  if (!scanner.take(">")) {
    const isSpaced = scanner.text[skipBlanks(scanner.text, scanner.index)] === ">";
    return scanner.fail(isSpaced ? vimError("E1068", ">", scanner.rest) : vimError("E1104"));
  }
  scanner.skipSpace();
  return { kind: "cast", type, operand: parseOperand(scanner), line };
}

function takeSigns(scanner: Scanner): UnaryOperator[] {
  const signs: UnaryOperator[] = [];
  for (let byte = scanner.peek(); byte === "!" || byte === "-" || byte === "+"; byte = scanner.peek()) {
    const next = scanner.text[skipBlanks(scanner.text, scanner.index + 1)];
    if (scanner.vim9 && byte !== "!" && (next === "-" || next === "+")) scanner.fail(vimError("E15", scanner.rest));
    else scanner.index++;
    signs.push(byte);
    scanner.skipBlanks();
  }
  return signs;
}

export function parseOperand(scanner: Scanner, allowFloat = true): Expression {
  if (scanner.depth >= MAX_DEPTH) return scanner.fail(vimError("E1169", scanner.rest));
  if (scanner.vim9 && scanner.peek() === "<" && isLetter(scanner.peek(1)) && !startsName(scanner)) {
    return parseCast(scanner);
  }
  scanner.depth++;
  const { line } = scanner;
  const signs = takeSigns(scanner);
  const start = scanner.index;
  const isNumber = isDigit(scanner.peek()) || scanner.peek() === ".";
  let node = parsePrimary(scanner, allowFloat);
  // A number's own sign binds tighter than a method: `-1->abs()` is 1.
  while (isNumber && signs.length > 0 && signs.at(-1) !== "!") {
    node = { kind: "unary", operator: signs.pop()!, operand: node, line };
  }
  node = parseSubscripts(scanner, node, start);
  while (signs.length > 0) node = { kind: "unary", operator: signs.pop()!, operand: node, line };
  scanner.depth--;
  return node;
}
