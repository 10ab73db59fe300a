/** Parsing the commands that decide what runs next. run/execution.ts runs them. */
import { vimError } from "../../errors/error.ts";
import { toText } from "../convert.ts";
import { action, failure, type Statement, type StatementSource } from "../run/statement.ts";
import { atCommandEnd, parseFinalExpression } from "../syntax/expression.ts";
import { type Assignee, parseAssignee } from "../syntax/targets.ts";

export function parseCondition({ command, scanner }: StatementSource): Statement {
  return { kind: command.name as "if" | "elseif" | "while", expression: parseFinalExpression(scanner) };
}

/** With text after it, it is left to the editor's own check, which refuses it. */
export function parseKeyword(source: StatementSource): Statement {
  const { command, scanner } = source;
  if (atCommandEnd(scanner)) return { kind: command.name as "else" };
  const next = command.next();
  if (next !== undefined) source.putBack(next);
  return { kind: "command" };
}

export function parseFor({ scanner }: StatementSource): Statement {
  const assignee = parseAssignee(scanner);
  scanner.skipBlanks();
  if (assignee && scanner.take("in") && scanner.isWhiteAt(0)) {
    return { kind: "for", assignee, expression: parseFinalExpression(scanner) };
  }
  const expression = scanner.fail(vimError("E690"));
  const nothing: Assignee = { kind: "unpack", targets: [], rest: undefined };
  return { kind: "for", assignee: nothing, expression };
}

export function parseReturn({ scanner }: StatementSource): Statement {
  const hasValue = !"|\n".includes(scanner.peek() ?? "|");
  return { kind: "return", expression: hasValue ? parseFinalExpression(scanner) : undefined };
}

export function parseCatch({ script, scanner }: StatementSource): Statement {
  if (atCommandEnd(scanner)) return { kind: "catch", pattern: undefined };
  const { text } = scanner;
  const delimiter = text[scanner.index];
  const start = scanner.index + 1;
  const end = script.host.skipPattern(text, start, delimiter);
  const pattern = text.slice(start, end);
  scanner.index = end + 1;
  if (text[end] !== delimiter) return { kind: "catch", pattern: undefined, error: vimError("E654", pattern) };
  if (atCommandEnd(scanner)) return { kind: "catch", pattern };
  const error = vimError("E488", text.slice(end));
  scanner.takeMatch(/[^|\n]*/y);
  return { kind: "catch", pattern, error };
}

export function parseThrow({ script, scanner }: StatementSource): Statement {
  if ("|\n".includes(scanner.peek() ?? "|")) return failure(vimError("E471"));
  const expression = parseFinalExpression(scanner);
  return action(() => {
    const value = toText(script.evaluator.evaluate(expression));
    if (/^Vim(?:$|[:(])/.test(value)) throw vimError("E608");
    script.errors.raise("user", value);
  });
}
