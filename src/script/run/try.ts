/** `:try`, `:catch`, `:finally` and `:endtry`. */
import { VimError, vimError } from "../../errors/error.ts";
import { ScriptException } from "../exceptions.ts";
import type { PendingEvent } from "../extension.ts";
import type { Interpreter } from "../interpreter.ts";
import { type Jump, MISSING_END, type TryBlock } from "./blocks.ts";
import type { Execution } from "./execution.ts";
import type { Catch } from "./statement.ts";
import type { Step } from "./step.ts";

export function runTry({ script, blocks }: Execution, skipping: boolean): void {
  const { errorSilence } = script.host;
  blocks.push({ kind: "try", active: !skipping, entered: !skipping, phase: "body", pending: undefined, errorSilence });
  if (skipping) return;
  script.errors.tryDepth++;
  script.host.errorSilence = 0;
}

function announce({ observers }: Interpreter, event: PendingEvent, what: ScriptException | Jump): void {
  for (const observer of observers) observer.pending?.(event, what);
}

function endClause({ errors }: Interpreter, block: TryBlock): void {
  if (block.phase === "catch") errors.endCatch();
  block.active = false;
  if (block.phase !== "finally") block.phase = "passed";
}

export function closeTry(script: Interpreter, block: TryBlock): void {
  if (!block.entered) return;
  endClause(script, block);
  script.errors.tryDepth--;
  script.host.errorSilence = block.errorSilence;
}

/** The innermost `:try`. Blocks that were left open inside it are closed, and give the error. */
function enclosingTry(execution: Execution, step: Step, code: "E602" | "E603" | "E606"): [TryBlock, VimError?] {
  const { blocks } = execution;
  const index = blocks.findLastIndex((block) => block.kind === "try");
  if (index < 0) throw execution.misplaced(step, code);
  const { kind } = blocks.at(-1)!;
  execution.closeBlocks(index + 1);
  return [blocks[index] as TryBlock, kind === "try" ? undefined : execution.misplaced(step, MISSING_END[kind])];
}

function matches({ host }: Interpreter, pattern: string, value: string): boolean {
  try {
    return host.matches(value, pattern, false);
  } catch (error) {
    throw error instanceof VimError ? vimError("E475", `${pattern}/`) : error;
  }
}

export function runCatch(execution: Execution, step: Step, { pattern, error }: Catch): void {
  const { script } = execution;
  if (error && pattern === undefined) throw error;
  const [block, unclosed] = enclosingTry(execution, step, "E603");
  if (block.phase === "finally") throw execution.misplaced(step, "E604");
  if (unclosed) {
    endClause(script, block);
    throw unclosed;
  }
  const { exception } = script.errors;
  if (!block.entered || block.phase !== "body" || !exception) return endClause(script, block);
  block.active = false;
  block.phase = "passed";
  if (error) throw error;
  if (pattern !== undefined && !matches(script, pattern, exception.value)) return void (block.phase = "body");
  script.errors.beginCatch();
  execution.jump = undefined;
  block.phase = "catch";
  block.active = true;
}

export function runFinally(execution: Execution, step: Step): void {
  const { script } = execution;
  const { errors } = script;
  const [block, unclosed] = enclosingTry(execution, step, "E606");
  if (block.phase === "finally") throw execution.misplaced(step, "E607");
  if (unclosed) {
    errors.absorb(unclosed);
    errors.claim("finally");
  }
  endClause(script, block);
  block.phase = "finally";
  if (!block.entered) return;
  block.pending = errors.exception ?? execution.jump;
  if (block.pending) announce(script, "made pending", block.pending);
  errors.exception = execution.jump = undefined;
  errors.failed = false;
  block.active = true;
}

/** What a `:finally` clause held up goes on, unless the clause itself was left early. */
export function runEndTry(execution: Execution, step: Step): void {
  const { script: { errors }, blocks } = execution;
  const [{ pending }, unclosed] = enclosingTry(execution, step, "E602");
  if (unclosed) {
    errors.absorb(unclosed);
    errors.claim("endtry");
  }
  execution.closeBlocks(blocks.length - 1);
  const isOverridden = errors.aborting || execution.jump !== undefined;
  if (pending) announce(execution.script, isOverridden ? "discarded" : "resumed", pending);
  if (pending instanceof ScriptException) {
    if (isOverridden) errors.announce("discarded", pending);
    else errors.exception = pending;
  } else if (!isOverridden) {
    execution.jump = pending;
  }
}
