/** Declarations, assignments and the head of a `:for`. Like all statement parsers these throw on a syntax error. */
import { vimError } from "../../../errors/error.ts";
import { isBlank, isLower, skipBlanks } from "../../../text/ascii.ts";

import { atCommandEnd, parseExpression } from "../../syntax/expression.ts";
import { parseTemplate } from "../../syntax/literals.ts";
import type { Scanner } from "../../syntax/scanner.ts";
import { parseTarget } from "../../syntax/targets.ts";
import type { Expression } from "../../syntax/tree.ts";
import type { Type } from "../type.ts";
import type { Cursor } from "./cursor.ts";
import type { Assignment, AssignmentOperator, Declaration, ForLoop, Keyword, Pattern } from "./statement.ts";
import type { TypedTarget } from "./statement.ts";
import { readType } from "./types.ts";

export const ASSIGNMENT_OPERATOR = /[ \t]*(?:[-+*\/%]|\.\.)?=(?![=~])/y;

/** An expression that may start on the next line, and that must end its command. */
export function parseLastExpression(scanner: Scanner): Expression {
  scanner.skipSpace();
  const expression = parseExpression(scanner);
  if (scanner.error) return expression;
  const { place } = scanner;
  scanner.skipSpace();
  const isFalseComment = scanner.startsWith("#{") && !scanner.startsWith("#{{");
  scanner.moveTo(place);
  if (isFalseComment) return scanner.fail(vimError("E1170"), expression);
  if (scanner.peek() === "." && scanner.peek(1) !== "." && !`'"`.includes(scanner.peek(-1)!)) {
    return scanner.failVaguely(expression);
  }
  return atCommandEnd(scanner) ? expression : scanner.fail(vimError("E488", scanner.rest), expression);
}

export function readAnnotation(scanner: Scanner): Type | undefined {
  const text = scanner.rest;
  const colon = scanner.takeMatch(/[ \t]*:/y);
  if (colon === "") return undefined;
  if (colon.length > 1) throw vimError("E1059", text);
  if (!isBlank(scanner.peek())) throw vimError("E1069", ":", text);
  scanner.skipBlanks();
  return readType(scanner);
}

function readTarget(scanner: Scanner): TypedTarget {
  const text = scanner.rest;
  const target = parseTarget(scanner);
  if (scanner.error) throw scanner.error;
  if (!target) throw vimError(/^\d/.test(text) ? "E488" : "E475", text);
  if (
    target.node.kind === "name" && target.node.key === "" && isBlank(scanner.peek()) && /^ +[a-z]/.test(scanner.rest)
  ) {
    // `a: number` declares `a`, although `a:` looks like a scope.
    scanner.index--;
    const node = { ...target.node, name: target.node.scope!, key: target.node.scope!, scope: undefined };
    return { node, text, type: readAnnotation(scanner) };
  }
  return { ...target, type: readAnnotation(scanner) };
}

export function readPattern(scanner: Scanner): Pattern {
  if (scanner.peek() !== "[") return { targets: [readTarget(scanner)], unpacks: false, hasRest: false };
  const targets: TypedTarget[] = [];
  for (let hasRest = false;;) {
    scanner.index++;
    scanner.skipBlanks();
    targets.push(readTarget(scanner));
    scanner.skipBlanks();
    if (scanner.take("]")) return { targets, unpacks: true, hasRest };
    if (hasRest && scanner.peek() === ";") throw vimError("E452");
    if (hasRest && scanner.peek() === ",") throw vimError("E1080");
    hasRest = scanner.peek() === ";";
    if (!hasRest && scanner.peek() !== ",") throw vimError("E475", scanner.rest);
  }
}

function readHeredoc(scanner: Scanner, cursor: Cursor): Expression {
  const words = scanner.takeMatch(/(?:[ \t]*(?:trim|eval)(?![^ \t\n]))*/y);
  if (atCommandEnd(scanner)) throw vimError("E172");
  const marker = scanner.takeMatch(/[^ \t\n]+/y);
  if (!atCommandEnd(scanner) || scanner.peek() === "|") throw vimError("E488", scanner.rest);
  if (isLower(marker[0])) throw vimError("E221");
  cursor.finish(scanner);
  scanner.index = scanner.text.length;
  const trims = words.includes("trim");
  const indentedMarker = trims ? scanner.text.slice(0, skipBlanks(scanner.text)) + marker : marker;
  const items: Expression[] = [];
  let indent = trims ? undefined : "";
  for (let line = cursor.takeLine(true); line !== marker && line !== indentedMarker; line = cursor.takeLine(true)) {
    if (line === undefined) throw vimError("E990", marker);
    if (line !== "") indent ??= line.slice(0, skipBlanks(line));
    let start = 0;
    while (indent !== undefined && start < indent.length && line[start] === indent[start]) start++;
    const value = line.slice(start);
    items.push(words.includes("eval") ? parseTemplate(value, scanner) : { kind: "literal", value });
  }
  return { kind: "list", items };
}

/** From the operator on; undefined if there is none. */
function readValue(scanner: Scanner, cursor: Cursor): Pick<Assignment, "operator" | "expression"> | undefined {
  const text = scanner.rest;
  const spaced = scanner.takeMatch(ASSIGNMENT_OPERATOR);
  if (spaced === "") return undefined;
  const operator = spaced.slice(skipBlanks(spaced));
  const isHeredoc = operator === "=" && scanner.take("<<");
  if (operator === spaced || !scanner.isWhiteAt(0)) {
    throw isHeredoc ? vimError("E1004", "=<<", text.slice(skipBlanks(text))) : vimError("E1004", operator, text);
  }
  return {
    operator: operator === "=" ? undefined : operator.slice(0, -1) as AssignmentOperator,
    expression: isHeredoc ? readHeredoc(scanner, cursor) : parseLastExpression(scanner),
  };
}

export function readDeclaration(scanner: Scanner, cursor: Cursor, keyword: Keyword): Declaration {
  const pattern = readPattern(scanner);
  const value = readValue(scanner, cursor);
  const [{ node, text }] = pattern.targets;
  if (node.kind === "name" && node.scope === "a") throw vimError("E1069", ":", text.slice(1));
  if (value?.operator && node.kind === "name" && !node.scope) throw vimError("E1020", node.name);
  if (!value && !atCommandEnd(scanner)) throw vimError("E488", scanner.rest);
  if (!value && pattern.unpacks) throw vimError("E474");
  return { kind: "declare", keyword, pattern, expression: value?.expression };
}

export function readAssignment(scanner: Scanner, cursor: Cursor): Assignment {
  const pattern = readPattern(scanner);
  const typed = pattern.targets.find(({ type }) => type);
  if (typed) throw vimError(typed.node.kind === "name" && typed.node.scope ? "E1304" : "E488", typed.text);
  const value = readValue(scanner, cursor);
  if (!value) throw vimError("E488", scanner.rest);
  return { kind: "assign", pattern, ...value };
}

/** `++name` and `--name` */
export function readIncrement(scanner: Scanner): Assignment {
  const text = scanner.rest;
  const operator = text[0] as "+" | "-";
  scanner.index += 2;
  if (isBlank(scanner.peek())) throw vimError("E1202", operator + operator, text);
  const pattern = readPattern(scanner);
  if (!atCommandEnd(scanner)) throw vimError("E488", scanner.rest);
  return { kind: "assign", pattern, operator, expression: { kind: "literal", value: 1 } };
}

export function readFor(scanner: Scanner): ForLoop {
  if (atCommandEnd(scanner)) throw vimError("E690");
  const pattern = readPattern(scanner);
  scanner.skipSpace();
  if (!scanner.take("in") || !scanner.isWhiteAt(0)) throw vimError("E690");
  return { kind: "for", pattern, expression: parseLastExpression(scanner) };
}
