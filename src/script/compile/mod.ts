/** Compiling legacy script to JavaScript, once it has run often enough to pay for that. */
import type { Activation } from "../activation.ts";
import type { Interpreter } from "../interpreter.ts";
import { Execution } from "../run/execution.ts";
import type { Sequence } from "../run/sequence.ts";
import { nextStep, type Step, stepsOf } from "../run/step.ts";
import type { Expression } from "../syntax/tree.ts";
import type { FunctionCode } from "../user_function.ts";
import type { Value } from "../value.ts";
import { ExpressionCompiler } from "./expressions.ts";
import { AGAIN, StatementCompiler } from "./statements.ts";

/** An expression is compiled on this evaluation. */
const HOT_EVALUATIONS = 200;
const LOCALS = "const s=f.slots,a=f.args;";

export interface LoopCode {
  /** Whether it was compiled for the variables that are in scope now. */
  fits(script: Interpreter): boolean;
  /** Gives the loop's last step, or undefined if it handed over to `execution` on the way. */
  run(execution: Execution, sequence: Sequence | undefined): Step | undefined;
}

/** Code that is nested too deeply to generate stays with the tree walker. */
function unlessTooDeep<Compiled>(compile: () => Compiled): Compiled | undefined {
  try {
    return compile();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function compileExpression<Compiled>(compiler: ExpressionCompiler, node: Expression, prologue: string): Compiled {
  const explain = compiler.code.call(
    (error: unknown, pending: number) => compiler.explain(error, pending),
    "error",
    "pending",
  );
  const body = `${prologue}let pending=0;try{return ${compiler.value(node)}}catch(error){throw ${explain}}`;
  return compiler.code.build("f", body);
}

/** Evaluates a tree, in whatever function is running at the time. */
export function hotExpression(script: Interpreter, node: Expression): () => Value {
  let evaluations = 0;
  let compiled: (() => Value) | undefined;
  return () => {
    if (compiled) return compiled();
    if (++evaluations === HOT_EVALUATIONS) {
      compiled = unlessTooDeep(() => compileExpression(new ExpressionCompiler(script, "unknown"), node, ""));
    }
    return script.evaluator.evaluate(node);
  };
}

/** Undefined for a body with `:try`, or with blocks that do not match; its loops may still be compiled. */
export function compileFunction(script: Interpreter, code: FunctionCode): FunctionCode["compiled"] {
  return unlessTooDeep(() => {
    const expressions = new ExpressionCompiler(script, code);
    if (code.expression) {
      return compileExpression<(activation: Activation) => Value>(expressions, code.expression, LOCALS);
    }
    const start = expressions.code.call(() => new Execution(script, code.program));
    const statements = new StatementCompiler(expressions, "function", `(x??=${start})`);
    for (const step of stepsOf(script, code.program)) if (!statements.add(step)) return undefined;
    if (!statements.isBalanced) return undefined;
    const body = statements.finish(
      "return 0",
      (execution, { step, blocks, outcome }) => execution.resume(step, blocks, outcome),
    );
    return expressions.code.build<(activation: Activation) => Value>("f", `${LOCALS}const frame=f;let x;${body}`);
  });
}

type CompiledLoop = (
  execution: Execution,
  sequence: Sequence | undefined,
  activation: Activation | undefined,
) => Step | undefined | typeof AGAIN;

export function compileLoop(script: Interpreter, header: Step): LoopCode | undefined {
  return unlessTooDeep<LoopCode | undefined>(() => {
    const code = script.locals?.owner.code;
    const expressions = new ExpressionCompiler(script, code ?? "global");
    const statements = new StatementCompiler(expressions, "loop", "x");
    let last: Step | undefined = header;
    for (;; last = nextStep(last)) {
      if (!last || !statements.add(last)) return undefined;
      if (statements.isBalanced) break;
    }
    const ending = `return ${expressions.code.constant(last)}`;
    const body = statements.finish(
      ending,
      (execution, { step, blocks, outcome }) => execution.handOver(step, blocks, outcome),
    );
    const prologue = `${code ? LOCALS : ""}const frame=${expressions.scriptName}.frame;`;
    const compiled = expressions.code.build<CompiledLoop>("x,sequence,f", prologue + body);
    return {
      fits: ({ locals }) => locals?.owner.code === code,
      run(execution, sequence) {
        for (;;) {
          const end = compiled(execution, sequence, script.locals);
          if (end !== AGAIN) return end;
        }
      },
    };
  });
}
