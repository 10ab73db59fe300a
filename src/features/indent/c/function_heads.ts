/** Telling the head of a function definition from a declaration or a call. */
import { endsInBackslash, type Line, type Source } from "./source.ts";

/** Whether a parameter list starts in `line`, or is closed by it, and ends a line without a semicolon. */
export function startsFunctionHead(source: Source, line: Line): boolean {
  const first = source.parenthesesStart(line);
  const name = /^(?:[^(;'":]|::)*\(/.exec(first.core);
  if (name === null || first.body[0] === "#") return false;
  let rest = first.core.slice(name[0].length);
  let mayBreakAnywhere = rest === "";
  for (let number = first.number; !/[;'"]/.test(rest);) {
    if (rest.endsWith(")")) return !endsInBackslash(source.above(line));
    const endsInComma = rest.endsWith(",");
    do if (++number > source.buffer.lineCount) return false; while (source.line(number).body[0] === "#");
    const next = source.line(number);
    if (!endsInComma && !mayBreakAnywhere && next.body[0] !== "," && next.body[0] !== ")") return false;
    rest = next.core;
    mayBreakAnywhere = false;
  }
  return false;
}
