/** The header and body of a `:def` or a `:function`, and the same record for a lambda. */
import { VimError, vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { parseParameters } from "../../syntax/definition.ts";
import { atCommandEnd, parseExpression } from "../../syntax/expression.ts";
import { takeType } from "../../syntax/lambda.ts";
import { WORD } from "../../syntax/names.ts";
import { Scanner } from "../../syntax/scanner.ts";
import type { Lambda } from "../../syntax/tree.ts";
import { ANY, listOf, type Type, typeName, VOID_TYPE } from "../type.ts";
import { readAnnotation } from "./assignment.ts";
import type { Cursor } from "./cursor.ts";
import type { Def, Definition, LegacyFunction, Parameter } from "./statement.ts";
import { parseType } from "./types.ts";

type Opening = "def" | "function";

const DEEPEST = 50;
export const FUNCTION_NAME = /(?:<[sS][iI][dD]>|<[sS][nN][rR]>|<lambda>)?[\w:#.]*/y;

const END = /^[ \t:]*(?:(endd(?:ef?)?)|(endf(?:u(?:n(?:c(?:t(?:i(?:on?)?)?)?)?)?)?))(?![\w(:.]|[ \t]*=)!?[ \t]*/;
const START =
  /^[ \t:]*(?:export[ \t]+)?(?:(def)|fu(?:n(?:c(?:t(?:i(?:on?)?)?)?)?)?)(?:![ \t]*|[ \t]+)[\w:#<>.{}]*[ \t]*\(/;
const HEREDOC =
  /^[ \t:]*(?!#)(?:(?:let|cons?t?|var|final)[ \t]+)?(?:\[[^\]]*\]|[^ \t]+)(?:[ \t]+[\w<>]+)?[ \t]*=<<((?:[ \t]*(?:trim|eval)\b)*)[ \t]*([^ \t]+)/;
const FOREIGN_HEREDOC = /^[ \t:]*(?:py|pe|tc|lua|rub|mz)\w*[ \t]+<<[ \t]*(trim\b)?[ \t]*([^ \t]*)/;

/** The lines that may end the plain text that a line starts. */
function heredocEnds(line: Bytes): Bytes[] | undefined {
  const match = line.includes("<<") ? HEREDOC.exec(line) ?? FOREIGN_HEREDOC.exec(line) : undefined;
  if (!match) return undefined;
  const marker = match[2] || ".";
  return match[1]?.includes("trim") ? [marker, /^[ \t]*/.exec(line)![0] + marker] : [marker];
}

/** Keeps `open` up to date with a line. Once nothing is open, gives the text after the word that closed the last. */
function trackNesting(open: Opening[], line: Bytes): Bytes | undefined {
  const start = START.exec(line);
  // In a legacy function "def" may well be a line of Python.
  const counts = open[0] === "def" || !start?.[1];
  if (start && counts && open.push(start[1] ? "def" : "function") > DEEPEST) throw vimError("E1058");
  const end = END.exec(line);
  if (!end) return undefined;
  const closes = end[1] ? "def" : "function";
  if (closes !== open.at(-1)) {
    if (open[0] === "def" || open.length === 1) throw vimError(closes === "def" ? "E1152" : "E1151");
    return undefined;
  }
  if (closes === "def" && end[1] !== "enddef") throw vimError("E1065", end[1]);
  open.pop();
  return open.length === 0 ? line.slice(end[0].length) : undefined;
}

/** Line `n` of the body is `n` lines below `headerLine`: continuation lines, and those of the header, leave holes. */
function readBody(cursor: Cursor, kind: "def" | "function", headerLine: number): (Bytes | undefined)[] {
  const lines: (Bytes | undefined)[] = [];
  const open: Opening[] = [kind];
  let ends: Bytes[] | undefined;
  for (;;) {
    const line = cursor.takeLine(ends !== undefined);
    if (line === undefined) throw ends ? vimError("E1145", ends[0]) : vimError(kind === "def" ? "E1057" : "E126");
    const after = ends ? undefined : trackNesting(open, line);
    if (after !== undefined) {
      if (after[0] === "|" && kind === "def" && cursor.program.kind === "function") {
        throw vimError("E1173", "enddef", after.slice(1));
      }
      if (after[0] === "|") cursor.rest = after.slice(1) + (cursor.rest === undefined ? "" : `\n${cursor.rest}`);
      else if (after !== "" && after[0] !== "#" && !(kind === "function" && after[0] === '"')) {
        throw vimError("E1173", kind === "def" ? "enddef" : "endfunction", after);
      }
      return lines;
    }
    while (lines.length < cursor.line - headerLine - 1) lines.push(undefined);
    lines.push(line);
    ends = ends ? (ends.includes(line) ? undefined : ends) : heredocEnds(line);
  }
}

/** Vim finds the end of a parameter's type before it judges the type. */
function hasBrokenType(scanner: Scanner): boolean {
  const { place } = scanner;
  const isBroken = scanner.takeMatch(/: +/y) !== "" &&
    (/\([^)]*:[^)]*$/.test(takeType(scanner)) || !/^[ \t]*(?:[,)=#\n]|$)/.test(scanner.rest));
  scanner.moveTo(place);
  return isBroken;
}

function readFallback(scanner: Scanner): Parameter["fallback"] {
  const before = scanner.rest;
  const sign = scanner.takeMatch(/[ \t]*=/y);
  if (sign === "") return undefined;
  if (sign.length === 1 || !scanner.isWhiteAt(0)) throw vimError("E1004", "=", before);
  scanner.skipSpace();
  const { text, index } = scanner;
  const expression = parseExpression(scanner);
  if (scanner.error) throw scanner.error;
  return { expression, text: text.slice(index, scanner.text === text ? scanner.index : undefined) };
}

function restType(type: Type | undefined): Type {
  if (type && type.kind !== "list") throw vimError("E1180", typeName(type));
  return type ?? listOf(ANY);
}

function readParameter(scanner: Scanner, before: readonly Parameter[], isRest: boolean): Parameter {
  const text = scanner.rest;
  const name = scanner.takeMatch(WORD);
  if (isRest && name === "") throw vimError("E1055");
  if (!/^[a-zA-Z_]/.test(name)) throw vimError("E125", text);
  if (name !== "_" && before.some((other) => other.name === name)) throw vimError("E853", name);
  if (hasBrokenType(scanner)) throw vimError("E475", text);
  const type = readAnnotation(scanner);
  const fallback = readFallback(scanner);
  if (type?.kind === "func" && /^[a-z]/.test(name)) throw vimError("E704", name);
  if (isRest && fallback) throw vimError("E1160");
  if (!type && !fallback && name !== "_") throw vimError("E1077", name);
  if (!fallback && !isRest && before.at(-1)?.fallback) throw vimError("E989");
  return { name, type: isRest ? restType(type) : fallback ? type : type ?? ANY, fallback };
}

function readHeader(scanner: Scanner): Pick<Definition, "parameters" | "variadic" | "result"> {
  const parameters: Parameter[] = [];
  const list = scanner.rest;
  let variadic = false;
  scanner.index++;
  for (scanner.skipSpace(); !scanner.take(")"); scanner.skipSpace()) {
    if (variadic || scanner.peek() === undefined) throw vimError("E475", list);
    variadic = scanner.take("...");
    parameters.push(readParameter(scanner, parameters, variadic));
    const text = scanner.rest;
    const comma = scanner.takeMatch(/[ \t]*,/y);
    if (comma.length > 1) throw vimError("E1068", ",", text);
    if (comma !== "" && !scanner.isWhiteAt(0)) throw vimError("E1069", ",", text);
    scanner.skipSpace();
    if (comma === "" && scanner.peek() !== ")") throw vimError("E475", list);
  }
  if (/^[ \t]*:[ \t]*(?:$|[^\w \t])/.test(scanner.rest)) throw vimError("E1056", scanner.rest.replace(/^[ \t:]*/, ""));
  const result = readAnnotation(scanner) ?? VOID_TYPE;
  if (!atCommandEnd(scanner) || scanner.peek() === "|") throw vimError("E488", scanner.rest);
  return { parameters, variadic, result };
}

/** After an error in the header the body is still passed over, so that it is not run as commands. */
function withBody<Header>(
  scanner: Scanner,
  cursor: Cursor,
  kind: "def" | "function",
  readHead: () => Header,
): Header & { lines: (Bytes | undefined)[] } {
  const headerLine = cursor.line;
  let header: Header | VimError;
  try {
    header = readHead();
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    header = error;
  }
  cursor.line = scanner.line;
  cursor.firstLineOf(scanner.rest);
  scanner.index = scanner.text.length;
  try {
    const lines = readBody(cursor, kind, headerLine);
    if (!(header instanceof VimError)) return { ...header, lines };
  } catch (error) {
    const isUnfinished = error instanceof VimError && /^E(?:1057|126|1145):/.test(error.message);
    if (!(header instanceof VimError) && !isUnfinished) scanner.line = cursor.line;
    if (!(header instanceof VimError)) throw error;
  }
  throw header;
}

/** With the scanner at the parenthesis, or at blanks before it. */
export function readDef(scanner: Scanner, cursor: Cursor, name: Bytes): Def {
  const definition = withBody(scanner, cursor, "def", () => {
    if (scanner.peek() !== "(") throw vimError("E1068", "(", scanner.rest);
    return readHeader(scanner);
  });
  return { kind: "def", name, definition: { ...definition, isLambda: false } };
}

export function readLegacyFunction(scanner: Scanner, cursor: Cursor, name: Bytes): LegacyFunction {
  const source = withBody(scanner, cursor, "function", () => {
    if (scanner.peek() !== "(") throw vimError("E1068", "(", scanner.rest);
    let text = scanner.rest;
    while (!text.includes(")") && scanner.nextLine()) text += scanner.text;
    const legacy = new Scanner(text, 0, { vim9: false, version: 1 });
    const header = parseParameters(legacy);
    if (legacy.error) throw legacy.error;
    if (!'"#\n'.includes(legacy.peek() ?? "#")) throw vimError("E488", legacy.rest);
    return header;
  });
  return { kind: "function", name, source };
}

export function definitionOfLambda({ parameters, rest, returnType, body, source, line }: Lambda): Definition {
  const typed = parameters.map(({ name, type }): Parameter => ({
    name,
    type: type === undefined ? ANY : parseType(type),
  }));
  if (rest) typed.push({ name: rest.name, type: restType(rest.type === undefined ? undefined : parseType(rest.type)) });
  const isBlock = body.kind === "block";
  return {
    parameters: typed,
    variadic: rest !== undefined,
    result: returnType === undefined ? undefined : parseType(returnType),
    lines: isBlock ? body.lines : [`return ${source[0]}`, ...source.slice(1)],
    expression: isBlock ? undefined : { node: body, line },
    isLambda: true,
  };
}
