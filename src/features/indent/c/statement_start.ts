/** Finding where the statement that a line ends began, so that the next statement can line up with it. */
import type { Block } from "./block.ts";
import { innermost, isBefore } from "./nesting.ts";
import { loopTailEndedBy, partnerOf } from "./partners.ts";
import {
  columnAfterLabel,
  endingOf,
  isHeader,
  isJumpLabel,
  labelOf,
  startsWithDo,
  startsWithElse,
  statementIndent,
} from "./shapes.ts";
import type { Line, Source } from "./source.ts";

/** The nearest line above in the block that holds more than a target of `goto`. */
export function statementAbove(source: Source, line: Line, { brace }: Block): Line | undefined {
  let above = source.codeAbove(line, brace.line);
  while (above && source.style.javaScript === 0 && isJumpLabel(source, above) && !columnAfterLabel(above)) {
    above = source.codeAbove(above, brace.line);
  }
  return above;
}

/** An unfinished line counts from where its brackets open. */
export function phraseStart(source: Source, line: Line, block: Block): Line {
  const isItem = endingOf(line) === "comma";
  let opener = source.nearby(line.closed.round ?? line.before.round, line);
  if (opener !== undefined && isBefore(opener, block.brace)) opener = undefined;
  if (isItem) opener ??= line.closed.curly;
  const first = opener === undefined ? line : source.line(opener.line);
  return isItem && labelOf(source, first) === undefined ? source.joinedStart(first) : first;
}

/** The `if` that an `else` line belongs to. */
function ifOf(source: Source, line: Line): Line | undefined {
  const enclosing = innermost(line.before.curly);
  const brace = line.core[0] === "}" ? enclosing?.outerCode : enclosing;
  return brace && partnerOf(source, line, "if", brace);
}

/**
 * Goes up from a line that is known to be part of the statement, through the headers and unfinished lines before it.
 * `loops` counts the `while` tails whose `do` is still to come; until then finished statements do not end the search.
 */
function outermostIndent(source: Source, block: Block, from: Line, indent: number, loops: number): number {
  let line = statementAbove(source, from, block);
  for (; line !== undefined; line = statementAbove(source, line, block)) {
    const isFinished = endingOf(line) === "statement";
    if (!isFinished && labelOf(source, line) === undefined) line = phraseStart(source, line, block);
    if (labelOf(source, line) !== undefined) {
      if (loops > 0) continue;
      return columnAfterLabel(line) === undefined ? indent : statementIndent(source, line);
    }
    if (isFinished) {
      const tail = loopTailEndedBy(source, line);
      if (tail !== undefined) {
        if (loops++ === 0) indent = source.indent(tail);
        line = tail;
      } else if (loops === 0) break;
      else if (startsWithDo(line)) [indent, loops] = [source.indent(line), loops - 1];
      continue;
    }
    indent = source.style.javaScript !== 0 ? source.indent(line) : statementIndent(source, line);
    if (!isHeader(source, line)) continue;
    if (startsWithDo(line) && loops-- === 0) break;
    if (startsWithElse(line) && loops === 0 && (line = ifOf(source, line)) === undefined) break;
  }
  return indent;
}

/** The indent of the statement whose last line is `last`. */
export function wholeStatementIndent(source: Source, block: Block, last: Line): number {
  const tail = loopTailEndedBy(source, last);
  if (tail !== undefined) return outermostIndent(source, block, tail, source.indent(tail), 1);
  for (let line = last;;) {
    line = source.parenthesesStart(line);
    if (source.style.alignsWithCase !== 0 && labelOf(source, line) === "case") {
      return source.indent(line) + source.style.caseBody;
    }
    const indent = statementIndent(source, line) - (line.body[0] === "{" ? source.style.openingBrace : 0);
    if (line.core[0] !== "}" && startsWithElse(line)) {
      const partner = ifOf(source, line);
      return partner === undefined ? indent : outermostIndent(source, block, partner, indent, 0);
    }
    const brace = line.closed.curly;
    if (brace === undefined || brace.line >= line.number) return outermostIndent(source, block, line, indent, 0);
    line = source.line(brace.line);
    if (startsWithElse(line)) return outermostIndent(source, block, source.line(brace.line + 1), indent, 0);
  }
}
