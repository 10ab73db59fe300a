/** The stack of scripts, functions and autocommands that are running. */
import type { Bytes } from "../text/bytes.ts";
import type { Callable } from "./callable.ts";
import type { Context } from "./context.ts";
import type { Program } from "./run/program.ts";
import type { Value } from "./value.ts";

export type FrameKind = "script" | "function" | "other";

export class Frame {
  /** In the script or function, from 1; 0 where there are no lines. */
  line = 0;
  parent: Frame | undefined = undefined;
  /** What a `:return` or `:finish` inside `:execute` left for the function or script around it. */
  result: Value | undefined = undefined;
  /** The lines of a script that is being sourced. */
  declare program?: Program;
  /** For the debugger: the variables of a `:def` function, as they were when it last reached a statement. */
  declare compiledLocals?: ReadonlyMap<Bytes, Value>;
  /** Its function is being compiled, not run. */
  declare isCompiling?: boolean;
  /** What to do when it ends: what `:defer` left, say. */
  deferred: (() => void)[] | undefined = undefined;

  /** `context` is where its code came from; for a function, `line` in it is that of the header. */
  constructor(
    readonly kind: FrameKind,
    readonly name: Bytes,
    readonly context: Context,
    readonly callable: Callable | undefined = undefined,
  ) {}
}

/** The innermost comes last. */
export function framesUpTo(top: Frame): Frame[] {
  const frames: Frame[] = [];
  for (let frame = top; frame.parent; frame = frame.parent) frames.push(frame);
  return frames.reverse();
}

/** As in `command line..script /a.vim[3]..function F[2]..G`. `<stack>` has the last line number too. */
export function describeFrames(top: Frame, withLastLine = false): Bytes {
  let previous: FrameKind = "script";
  return framesUpTo(top).map((frame) => {
    const prefix = frame.kind === previous || frame.kind === "other" ? "" : `${frame.kind} `;
    previous = frame.kind;
    return prefix + frame.name + (frame.line > 0 && (frame !== top || withLastLine) ? `[${frame.line}]` : "");
  }).join("..");
}
