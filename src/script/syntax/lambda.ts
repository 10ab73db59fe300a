/** `{a -> b}` and `(a: type): type => b`. Both parsers give undefined, and take nothing, if the text is no lambda. */
import { type VimError, vimError } from "../../errors/error.ts";
import { isBlank, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { parseNested } from "./expression.ts";
import { WORD } from "./names.ts";
import type { Place, Scanner } from "./scanner.ts";
import type { Expression, Lambda, Parameter } from "./tree.ts";

const LEGACY_HEAD = /\{[ \t]*(?:\w+[ \t]*(?:,[ \t]*|(?=->)))*(?:\.\.\.[ \t]*)?->/y;
const PARAMETER_NAME = /[a-zA-Z_]\w*/y;

/** Why a legacy function cannot have a parameter of this name after the others. */
export function parameterError(name: Bytes, others: readonly Bytes[], rest: Bytes): VimError | undefined {
  if (!/^[a-zA-Z_]/.test(name) || name === "firstline" || name === "lastline") return vimError("E125", rest);
  return others.includes(name) && name !== "_" ? vimError("E853", name) : undefined;
}

function sourceSince(scanner: Scanner, start: Place): Bytes[] {
  if (scanner.line === start.line) return [scanner.text.slice(start.index, scanner.index)];
  const lines = [start.text.slice(start.index)];
  for (let line = start.line + 1; line < scanner.line; line++) lines.push(scanner.lineAt?.(line) ?? "");
  return [...lines, scanner.text.slice(0, scanner.index)];
}

export function parseLegacyLambda(scanner: Scanner): Expression | undefined {
  const start = scanner.index;
  const head = scanner.takeMatch(LEGACY_HEAD);
  if (head === "") return undefined;
  const names: Bytes[] = [];
  for (const { 0: name, index } of head.matchAll(/\w+/g)) {
    if (/^\d/.test(name)) return void (scanner.index = start);
    const error = parameterError(name, names, scanner.text.slice(start + index));
    if (error) return scanner.fail(error);
    names.push(name);
  }
  scanner.skipBlanks();
  const bodyStart = scanner.place;
  const body = parseNested(scanner);
  const source = sourceSince(scanner, bodyStart);
  scanner.skipBlanks();
  if (!scanner.take("}")) return scanner.fail(vimError("E451", scanner.rest));
  const parameters = names.map((name) => ({ name }));
  const rest = head.includes("...") ? { name: "" } : undefined;
  return { kind: "lambda", parameters, rest, returnType: undefined, body, source, vim9: false, line: scanner.line };
}

/** Takes a Vim9 type as text, without judging it. */
export function takeType(scanner: Scanner): Bytes {
  const start = scanner.index;
  scanner.take("?");
  scanner.take("...");
  const name = scanner.takeMatch(WORD);
  const open = scanner.text[skipBlanks(scanner.text, scanner.index)];
  if (open === "<") {
    scanner.skipBlanks();
    scanner.index++;
    scanner.skipBlanks();
    takeType(scanner);
    scanner.takeMatch(/[ \t]*>/y);
  } else if (name === "func") {
    if (scanner.take("(")) {
      do scanner.skipBlanks(); while (takeType(scanner) !== "" && scanner.takeMatch(/[ \t]*,/y) !== "");
      scanner.takeMatch(/[ \t]*\)/y);
    }
    if (scanner.takeMatch(/:[ \t]*/y) !== "") takeType(scanner);
  }
  return scanner.text.slice(start, scanner.index);
}

/** Errors in the head count only once the arrow shows that this is a lambda. */
function takeAnnotation(scanner: Scanner, errors: VimError[]): Bytes | undefined {
  const text = scanner.rest;
  const colon = scanner.takeMatch(/[ \t]*:/y);
  if (colon === "") return undefined;
  if (colon.length > 1) errors.push(vimError("E1059", text));
  if (!isBlank(scanner.peek())) errors.push(vimError("E1069", ":", text));
  scanner.skipBlanks();
  return takeType(scanner);
}

type Head = Pick<Lambda, "parameters" | "rest" | "returnType">;

function parseVim9Head(scanner: Scanner, errors: VimError[]): Head | undefined {
  const parameters: Parameter[] = [];
  let rest: Parameter | undefined;
  scanner.index++;
  scanner.skipSpace();
  while (!scanner.take(")")) {
    const isRest = scanner.take("...");
    const name = scanner.takeMatch(PARAMETER_NAME);
    if (rest || (name === "" && !isRest)) return undefined;
    if (name === "") errors.push(vimError("E1055"));
    if (name !== "_" && parameters.some((other) => other.name === name)) errors.push(vimError("E853", name));
    const parameter = { name, type: takeAnnotation(scanner, errors) };
    if (isRest) rest = parameter;
    else parameters.push(parameter);
    if (scanner.takeMatch(/[ \t]*=(?![=~>])[^,)]*/y) !== "") errors.push(vimError("E1172"));
    const text = scanner.rest;
    const comma = scanner.takeMatch(/[ \t]*,/y);
    if (comma.length > 1) errors.push(vimError("E1068", ",", text));
    if (comma !== "" && !scanner.isWhiteAt(0)) errors.push(vimError("E1069", ",", text));
    scanner.skipSpace();
    if (comma === "" && scanner.peek() !== ")") return undefined;
  }
  if (scanner.peek() !== ":") return { parameters, rest, returnType: undefined };
  const returnType = takeAnnotation(scanner, errors);
  if (returnType === "") errors.push(vimError("E1157"));
  return { parameters, rest, returnType };
}

const OPENS_BLOCK = /^[ \t]*\{[ \t]*(?:#.*)?$|=>[ \t]+\{[ \t]*(?:#.*)?$|^[ \t]*(?:com|au)\w*!?[ \t].*[ \t]\{$/;
const OPENS_DICT = /^[^#]*\{[ \t]*$/;

/** The lines up to the one that starts with the matching brace. */
function parseBlock(scanner: Scanner): Lambda["body"] {
  scanner.index++;
  scanner.skipBlanks();
  if (scanner.peek() !== undefined && scanner.peek() !== "#" && scanner.peek() !== "\n") {
    return scanner.fail(vimError("E488", scanner.rest));
  }
  const lines: Bytes[] = [];
  for (let depth = 0;;) {
    const lineFeed = scanner.text.indexOf("\n", scanner.index);
    if (lineFeed >= 0) scanner.index = lineFeed + 1;
    else if (!scanner.nextLine()) return scanner.fail(vimError("E1171"));
    const line = scanner.rest.split("\n", 1)[0];
    scanner.skipBlanks();
    if (scanner.peek() === "}" && depth-- === 0) break;
    if (OPENS_BLOCK.test(line) || OPENS_DICT.test(line)) depth++;
    lines.push(line);
  }
  scanner.index++;
  return { kind: "block", lines };
}

export function parseVim9Lambda(scanner: Scanner): Expression | undefined {
  const start = scanner.place;
  const errors: VimError[] = [];
  const head = parseVim9Head(scanner, errors);
  const text = scanner.rest;
  const arrow = head ? scanner.takeMatch(/[ \t]*=>/y) : "";
  if (!head || arrow === "") return void scanner.moveTo(start);
  if (arrow.length === 2 || !scanner.isWhiteAt(0)) errors.push(vimError("E1004", "=>", text));
  if (errors.length > 0) return scanner.fail(errors[0]);
  scanner.skipSpace();
  const bodyStart = scanner.place;
  const body = scanner.peek() === "{" ? parseBlock(scanner) : parseNested(scanner);
  if (scanner.error) return scanner.fail(scanner.error);
  const source = body.kind === "block" ? body.lines : sourceSince(scanner, bodyStart);
  return { kind: "lambda", ...head, body, source, vim9: true, line: bodyStart.line };
}
