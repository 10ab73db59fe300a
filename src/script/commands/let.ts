/** `:let` and `:const`: assigning, heredocs, and listing variables. */
import { vimError } from "../../errors/error.ts";
import { isLower, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { displayOf } from "../format.ts";
import type { Interpreter } from "../interpreter.ts";
import { action, type Assignment, failure, type Statement, type StatementSource } from "../run/statement.ts";
import { atCommandEnd, parseFinalExpression } from "../syntax/expression.ts";
import { parseTemplate } from "../syntax/literals.ts";
import type { Scanner } from "../syntax/scanner.ts";
import { parseAssignee, parsePath } from "../syntax/targets.ts";
import type { Expression } from "../syntax/tree.ts";
import { Dict, Funcref, isNumber, List, type ScopeName, type Value } from "../value.ts";
import { scopeDictionary } from "../variables.ts";

const OPERATOR = /(?:[-+*\/%]|\.\.?)?=/y;

/** After `=<<`. With `trim` the first line's indent is taken off all, and the marker may be indented like the command. */
function parseHeredoc(source: StatementSource): Expression {
  const { scanner } = source;
  if (!source.hasMoreLines) return scanner.fail(vimError("E991"));
  const words = scanner.takeMatch(/(?:[ \t]*(?:trim|eval)(?![^ \t\n]))*/y);
  if (atCommandEnd(scanner) && scanner.peek() !== "|") return scanner.fail(vimError("E172"));
  const marker = scanner.takeMatch(/[^ \t\n]+/y);
  const after = scanner.rest;
  if (!atCommandEnd(scanner) || scanner.peek() === "|") return scanner.fail(vimError("E488", after));
  if (isLower(marker[0])) return scanner.fail(vimError("E221"));
  const trims = words.includes("trim");
  const markerIndent = trims ? scanner.text.slice(0, skipBlanks(scanner.text)) : "";
  const items: Expression[] = [];
  let indent = trims ? undefined : "";
  for (
    let line = source.nextLine(true);
    line !== marker && line !== markerIndent + marker;
    line = source.nextLine(true)
  ) {
    if (line === undefined) return scanner.fail(vimError("E990", marker));
    if (line !== "") indent ??= line.slice(0, skipBlanks(line));
    let start = 0;
    while (indent !== undefined && start < indent.length && line[start] === indent[start]) start++;
    const value = line.slice(start);
    items.push(words.includes("eval") ? parseTemplate(value, scanner) : { kind: "literal", value });
  }
  return { kind: "list", items };
}

function listVariable({ host }: Interpreter, name: Bytes, value: Value): void {
  const isPlain = !(value instanceof List || value instanceof Dict);
  const sign = isNumber(value) ? "#" : value instanceof Funcref ? "*" : isPlain ? " " : "";
  host.listLine(`${`${name} `.padEnd(22)}${sign}${displayOf(value)}${value instanceof Funcref ? "()" : ""}`, name);
}

function listScope(script: Interpreter, scope: ScopeName, withEmpty = true): void {
  for (const [key, value] of scopeDictionary(script, scope)?.pairs ?? []) {
    if (withEmpty || value !== "") listVariable(script, scope === "g" ? key : `${scope}:${key}`, value);
  }
}

function listAll(script: Interpreter): void {
  for (const scope of ["g", "b", "w", "t", "s", "l", "v"] as const) {
    listScope(script, scope, scope !== "v" && scope !== "s");
  }
}

function parseListing(script: Interpreter, scanner: Scanner): Statement {
  if (atCommandEnd(scanner)) return action(() => listAll(script));
  const entries: [Expression, Bytes][] = [];
  while (!atCommandEnd(scanner)) {
    const start = scanner.index;
    const node = parsePath(scanner) ?? scanner.fail(vimError("E15", scanner.rest));
    const isWhole = scanner.isWhiteAt(0) || atCommandEnd(scanner);
    entries.push([
      isWhole ? node : scanner.fail(vimError("E488", scanner.rest), node),
      scanner.text.slice(start, scanner.index),
    ]);
  }
  return action(() => {
    for (const [node, text] of entries) {
      if (node.kind === "name" && node.scope === "a" && node.key === "") throw vimError("E738", text);
      if (node.kind === "name" && node.scope && node.key === "") listScope(script, node.scope, node.scope !== "v");
      else {listVariable(
          script,
          node.kind === "curlyName" ? script.evaluator.resolveName(node).name : text,
          script.evaluator.evaluate(node),
        );}
    }
  });
}

export function parseLet(source: StatementSource): Statement {
  const { script, command, scanner } = source;
  const start = scanner.place;
  const assignee = parseAssignee(scanner);
  if (scanner.error) return failure(scanner.error);
  if (assignee && scanner.peek() === "[") return failure(vimError("E18b"));
  scanner.skipBlanks();
  const isHeredoc = scanner.take("=<<");
  const written = isHeredoc ? "=" : scanner.takeMatch(OPERATOR);
  if (written === ".=" && scanner.version >= 2) return failure(vimError("E985"));
  if (written === "") {
    scanner.moveTo(start);
    return assignee?.kind === "unpack" ? failure(vimError("E474")) : parseListing(script, scanner);
  }
  const expression = isHeredoc ? parseHeredoc(source) : parseFinalExpression(scanner);
  if (!assignee) return failure(vimError("E475", start.text.slice(start.index)));
  const operator = written === "=" ? undefined : written[0] as Assignment["operator"];
  return { kind: "let", assignee, operator, expression, isConst: command.name === "const" };
}
