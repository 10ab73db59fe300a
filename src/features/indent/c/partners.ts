/** The `if` of an `else`, and the `do` of a `while`. */
import { type Bracket, innermost } from "./nesting.ts";
import { startsWithDo, startsWithElse } from "./shapes.ts";
import type { Line, Source } from "./source.ts";

const WHILE = /^(?:\}[ \t]*)?while\b/;

/** Whether the line starts a `while (…);`, whose condition may go on below. */
export function startsLoopTail(source: Source, line: Line): boolean {
  if (!line.core.includes("while") || !WHILE.test(line.core)) return false;
  const last = Math.min(source.buffer.lineCount, line.number + source.style.parenthesisReach);
  let depth = 0;
  for (let number = line.number; number <= last; number++) {
    const { core } = source.line(number);
    for (const { 0: bracket, index } of core.matchAll(/[()]/g)) {
      depth += bracket === "(" ? 1 : -1;
      if (depth === 0) return /^[ \t]*;/.test(core.slice(index + 1));
    }
    if (depth === 0) break;
  }
  return false;
}

/** The first line of the `while (…);` that `line` ends. */
export function loopTailEndedBy(source: Source, line: Line): Line | undefined {
  if (!/\)[ \t]*;$/.test(line.core)) return undefined;
  const first = source.parenthesesStart(line);
  return WHILE.test(first.core) ? first : undefined;
}

/** Searches the statements of the block that `brace` opens, upwards from `line`. */
export function partnerOf(source: Source, line: Line, wanted: "if" | "do", brace: Bracket): Line | undefined {
  let elses = Number(wanted === "if");
  let loops = Number(wanted === "do");
  for (let above = source.codeAbove(line, brace.line); above; above = source.codeAbove(above, brace.line)) {
    const enclosing = innermost(above.before.curly);
    if (enclosing === undefined) continue;
    if (enclosing.line > brace.line) {
      above = source.line(enclosing.line + 1);
    } else if (startsWithElse(above)) {
      if (!/^else[ \t]*if\b/.test(above.core)) elses++;
      else if (wanted === "if" && elses === 1 && above.partner !== undefined) return line.partner = above.partner;
    } else if (startsLoopTail(source, above)) {
      loops++;
    } else if (startsWithDo(above)) {
      if (--loops <= 0 && elses <= 0) return above;
    } else if (/^if\b/.test(above.core)) {
      if (--elses <= 0 && wanted === "if") return line.partner = above;
      if (elses <= 0 && loops <= 0) return above;
    }
  }
}
