/** The `:if`, `:while`, `:for` and `:try` that are open in one run of lines. */
import type { ErrorCode } from "../../errors/error.ts";
import type { ScriptException } from "../exceptions.ts";
import type { Value } from "../value.ts";
import type { Sequence } from "./sequence.ts";
import type { Step } from "./step.ts";

/** A transfer of control under way. The commands that it passes over are read only for their block structure. */
export type Jump =
  | { readonly kind: "break" | "continue"; readonly loop: LoopBlock }
  | { readonly kind: "return"; readonly value: Value };

export interface IfBlock {
  readonly kind: "if";
  /** Its commands are being run. */
  active: boolean;
  /** No later branch may run. */
  decided: boolean;
  hasElse: boolean;
}

export interface LoopBlock {
  readonly kind: "while" | "for";
  active: boolean;
  readonly header: Step;
  sequence: Sequence | undefined;
}

export interface TryBlock {
  readonly kind: "try";
  active: boolean;
  /** Its `:try` was run rather than skipped. */
  readonly entered: boolean;
  /** Only in "body" can it still catch. "passed" is after the body or a clause ended without an exception for it. */
  phase: "body" | "catch" | "passed" | "finally";
  /** What the `:finally` clause holds up. */
  pending: Jump | ScriptException | undefined;
  /** `:silent!` does not reach into a `:try`; this is what it was outside. */
  readonly errorSilence: number;
}

export type Block = IfBlock | LoopBlock | TryBlock;

export const MISSING_END: Readonly<Record<Block["kind"], ErrorCode>> = {
  if: "E171",
  while: "E170b",
  for: "E170",
  try: "E600",
};

export function isLoop(block: Block): block is LoopBlock {
  return block.kind === "while" || block.kind === "for";
}
