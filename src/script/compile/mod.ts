import type { Activation } from "../activation.ts";
import type { Interpreter } from "../interpreter.ts";
import type { Execution } from "../run/execution.ts";
import type { Sequence } from "../run/sequence.ts";
import type { Step } from "../run/step.ts";
import type { Expression } from "../syntax/tree.ts";
import type { FunctionCode } from "../user_function.ts";
import type { Value } from "../value.ts";

export interface LoopCode {
  fits(script: Interpreter): boolean;
  run(execution: Execution, sequence: Sequence | undefined): Step | undefined;
}

export function compileLoop(_script: Interpreter, _header: Step): LoopCode | undefined {
  return undefined;
}

export function compileFunction(
  _script: Interpreter,
  _code: FunctionCode,
): ((activation: Activation) => Value) | undefined {
  return undefined;
}

export function hotExpression(script: Interpreter, node: Expression): () => Value {
  return () => script.evaluator.evaluate(node);
}
