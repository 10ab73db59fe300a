/** What the debugger and the profiler see of compiled code. */
import { trimBlanksStart } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import type { CommandState } from "../../extension.ts";
import type { Frame } from "../../frames.ts";
import type { Value } from "../../value.ts";
import type { Statement } from "../syntax/statement.ts";
import type { Compiler } from "./compiler.ts";

/** All its lines in a row. It must be the statement that was read last. */
function textOf({ reader: { cursor } }: Compiler, { kind, line, written }: Statement): Bytes {
  const parts = [written];
  for (let next = line + 1; next <= cursor.line && kind !== "def" && kind !== "function"; next++) {
    const text = trimBlanksStart(cursor.lineAt(next) ?? "");
    if (text !== "" && text[0] !== "#") parts.push(text);
  }
  return parts.join("  ");
}

/** An expression that tells the observers of a statement. `isRepeat` is for the turns of a loop after its start. */
export function observation(compiler: Compiler, statement: Statement, isRepeat = false): string {
  if (compiler.variant !== "observed") return "0";
  const { kind, line, command: { name } } = statement;
  const startsLine = isRepeat || line !== compiler.observedLine;
  const state = { skipped: false, startsLine, name, keepsIndent: kind === "for" && !isRepeat };
  compiler.observedLine = line;
  return announcement(compiler, line, textOf(compiler, statement), state);
}

/** The same for the expression that is a lambda's body. */
export function lambdaObservation(compiler: Compiler): string {
  if (compiler.variant !== "observed") return "0";
  const text = compiler.target.lines.map((line) => trimBlanksStart(line ?? "")).join("  ");
  return announcement(compiler, 1, text, { skipped: false, startsLine: true, name: "return" });
}

function announcement(compiler: Compiler, line: number, text: Bytes, state: CommandState): string {
  const { script } = compiler;
  const locals = compiler.visibleLocals();
  const announce = (frame: Frame, values: Value[]) => {
    frame.line = line;
    frame.compiledLocals = new Map([...locals.keys()].map((name, index) => [name, values[index]]));
    for (const observer of script.observers) observer.beforeCommand?.(text, state);
  };
  return compiler.call(announce, "f", `[${[...locals.values()].map(({ js }) => js).join(",")}]`);
}
