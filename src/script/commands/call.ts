/** `:call`, `:defer` and `:eval`. */
import { vimError } from "../../errors/error.ts";
import type { LineRange } from "../../text/position.ts";
import { calleeOf, resolveFunction } from "../calls.ts";
import { BuiltinFunction } from "../functions.ts";
import type { Interpreter } from "../interpreter.ts";
import { action, failure, type Statement, type StatementSource } from "../run/statement.ts";
import { checkArity } from "../signature.ts";
import { parseArguments } from "../syntax/collections.ts";
import { atCommandEnd, parseFinalExpression } from "../syntax/expression.ts";
import { parseSubscripts } from "../syntax/operand.ts";
import type { Scanner } from "../syntax/scanner.ts";
import { parsePath } from "../syntax/targets.ts";
import type { Call, Expression } from "../syntax/tree.ts";
import { Funcref } from "../value.ts";

export function parseEval({ scanner }: StatementSource): Statement {
  return { kind: "evaluate", expression: parseFinalExpression(scanner) };
}

function parseFirstCall(scanner: Scanner): Call | undefined {
  const text = scanner.rest;
  const callee = /^\d/.test(text) ? undefined : parsePath(scanner);
  if (!callee) return void scanner.fail(vimError("E129"));
  scanner.skipBlanks();
  if (scanner.peek() !== "(") return void scanner.fail(vimError("E107", text));
  const name = text.slice(0, text.length - scanner.rest.length);
  return { kind: "call", callee, args: parseArguments(scanner, name), base: undefined, text: name, line: 0 };
}

/** A function without `range` is called on each line, with its arguments evaluated anew. */
function callOnRange(script: Interpreter, call: Call, range: LineRange): void {
  const { evaluator, host } = script;
  const target = evaluator.target(call);
  for (let line = range.first; line <= range.last; line++) {
    host.moveToLine(line);
    evaluator.invoke(target, evaluator.arguments(call, target), undefined, range);
    const { callee } = target;
    if (
      (callee instanceof Funcref ? callee.target ?? script.functions.find(callee.name) : script.functions.find(callee))
        ?.isRange
    ) return;
  }
}

export function parseCall({ script, command, scanner }: StatementSource): Statement {
  const start = scanner.index;
  const call = parseFirstCall(scanner);
  if (!call) return failure(scanner.error!);
  let expression: Expression = parseSubscripts(scanner, call, start);
  if (scanner.hasOpenDot) expression = { kind: "dotted", body: expression };
  if (!atCommandEnd(scanner)) expression = scanner.fail(vimError("E488", scanner.rest), expression);
  if (!command.hasRange || expression !== call) return { kind: "evaluate", expression };
  return action(() => callOnRange(script, call, command.range()));
}

export function parseDefer({ script, scanner }: StatementSource): Statement {
  const call = parseFirstCall(scanner);
  if (!call) return failure(scanner.error!);
  if (!atCommandEnd(scanner)) return failure(vimError("E488", scanner.rest));
  return action(() => {
    const { evaluator } = script;
    if (script.frame.kind !== "function") throw vimError("E193", "defer");
    const target = evaluator.target(call);
    if (target.callee instanceof Funcref && target.callee.self) throw vimError("E1300");
    const args = evaluator.arguments(call, target);
    const callee = target.callee instanceof Funcref
      ? calleeOf(script, target.callee)
      : resolveFunction(script, target.callee);
    const count = args.length + (target.callee instanceof Funcref ? target.callee.bound.length : 0);
    if (callee instanceof BuiltinFunction) checkArity(callee.record, count);
    else callee.checkArity?.(count);
    script.defer(() => void evaluator.invoke(target, args));
  });
}
