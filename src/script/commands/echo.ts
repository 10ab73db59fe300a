/** The commands that take a row of expressions: the `:echo` family and `:execute`. */
import type { Bytes } from "../../text/bytes.ts";
import { displayOf, literalOf } from "../format.ts";
import type { Command, ReadLine } from "../host.ts";
import type { Interpreter } from "../interpreter.ts";
import { concatenable } from "../operators.ts";
import { action, type Statement, type StatementSource } from "../run/statement.ts";
import { parseExpression } from "../syntax/expression.ts";
import type { Scanner } from "../syntax/scanner.ts";
import type { Expression } from "../syntax/tree.ts";
import { Funcref, Handle, type Value } from "../value.ts";

function parseRow(scanner: Scanner): Expression[] {
  const expressions: Expression[] = [];
  for (scanner.skipBlanks(); !"|\n".includes(scanner.peek() ?? "|"); scanner.skipBlanks()) {
    expressions.push(parseExpression(scanner));
  }
  return expressions;
}

export function parseEcho({ script, command, scanner }: StatementSource): Statement {
  const expressions = parseRow(scanner);
  const isEcho = command.name === "echo";
  return action(() =>
    expressions.forEach((expression, index) => {
      const text = displayOf(script.evaluator.evaluate(expression));
      script.host.echo(isEcho && index > 0 ? ` ${text}` : text, isEcho && index === 0);
    })
  );
}

/** Unlike other errors, it does not make the rest of a line or block be skipped. */
function echoError({ errors, host }: Interpreter, text: Bytes): void {
  const { failed } = errors;
  host.reportError(text);
  errors.failed = failed;
}

type Joining = Pick<Command, "name" | "hasRange" | "range">;

/** What `:execute`, `:echomsg` and their like do with the values of their arguments. */
export function runJoined(script: Interpreter, command: Joining, values: readonly Value[], readLine?: ReadLine): void {
  if (values.length === 0) return;
  const { name } = command;
  const texts = values.map((value) =>
    name === "execute"
      ? concatenable(value, script.isVim9 || value instanceof Handle)
      : value instanceof Funcref
      ? literalOf(value)
      : displayOf(value, script.isVim9)
  );
  const text = texts.reduce((joined, next) => joined === "" ? next : `${joined} ${next}`);
  if (name === "execute") script.execute(text, readLine);
  else if (name === "echoerr") echoError(script, text);
  else if (name !== "echowindow") script.host.echoMessage(text);
  else script.host.echoMessage(text, command.hasRange ? command.range().last : 0);
}

export function parseJoined({ script, command, scanner }: StatementSource): Statement {
  const expressions = parseRow(scanner);
  return action((readLine) =>
    runJoined(script, command, expressions.map((expression) => script.evaluator.evaluate(expression)), readLine)
  );
}
