/** Finding where the statement that a line ends began, so that the next statement can line up with it. */
import type { Block } from "./block.ts";
import { innermost, isBefore } from "./nesting.ts";
import { loopTailEndedBy, partnerOf } from "./partners.ts";
import {
  columnAfterLabel,
  endingOf,
  isHeader,
  isJumpLabel,
  isNestedArray,
  labelOf,
  startsWithDo,
  startsWithElse,
  statementColumn,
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

/** In JavaScript what looks like a label is a key, and part of the phrase. */
export function phraseIndent(source: Source, first: Line): number {
  return source.style.javaScript !== 0 ? source.indent(first) : statementIndent(source, first);
}

function startsWithPlainElse(line: Line): boolean {
  return line.core[0] !== "}" && startsWithElse(line);
}

/** The `if` that an `else` line belongs to. */
function ifOf(source: Source, line: Line): Line | undefined {
  const enclosing = innermost(line.before.curly);
  const brace = line.core[0] === "}" ? enclosing?.outerCode : enclosing;
  return brace && partnerOf(source, line, "if", brace);
}

/** What is known of a statement so far, going upwards. */
interface Trail {
  /** The topmost line that was looked at. */
  readonly line: Line;
  readonly indent: number;
  /** The `while` tails whose `do` is still to come. Until then, finished statements do not end the search. */
  readonly loops: number;
}

/** Goes on through the headers and unfinished lines above. Only under a header does a brace get its `extra`. */
function outermostIndent(source: Source, block: Block, trail: Trail, extra: number): number {
  let { indent, loops } = trail;
  for (let line = statementAbove(source, trail.line, block); line; line = statementAbove(source, line, block)) {
    const ending = endingOf(line);
    if (ending !== "statement" && labelOf(source, line) === undefined) line = phraseStart(source, line, block);
    if (labelOf(source, line) !== undefined) {
      if (loops === 0) return columnAfterLabel(line) === undefined ? indent : statementIndent(source, line);
    } else if (ending === "statement") {
      const tail = loopTailEndedBy(source, line);
      if (tail !== undefined) {
        if (loops++ === 0) indent = source.indent(tail) + extra;
        line = tail;
      } else if (loops === 0) break;
      else if (startsWithDo(line)) [indent, loops] = [source.indent(line), loops - 1];
    } else if (isHeader(source, line)) {
      indent = phraseIndent(source, line) + extra;
      if (startsWithDo(line) && loops-- === 0) break;
      if (startsWithElse(line) && loops === 0 && (line = ifOf(source, line)) === undefined) break;
    } else {
      indent = phraseIndent(source, line);
      if (ending === "comma" && isNestedArray(line)) break;
    }
  }
  return indent;
}

/** From a statement's last line to the line where its parentheses and blocks open. */
function crossBrackets(source: Source, last: Line, extra: number): Trail | number {
  const { alignsWithCase, caseBody, openingBrace } = source.style;
  for (let line = source.parenthesesStart(last);; line = source.parenthesesStart(line)) {
    const isBlock = line.body[statementColumn(source, line)] === "{";
    if (isBlock && alignsWithCase !== 0 && labelOf(source, line) === "case") {
      return source.indent(line) + caseBody + extra;
    }
    const indent = statementIndent(source, line) + extra - (isBlock ? openingBrace : 0);
    if (startsWithPlainElse(line)) {
      const partner = ifOf(source, line);
      return partner === undefined ? indent : { line: partner, indent, loops: 0 };
    }
    const brace = line.closed.curly;
    if (brace === undefined || brace.line >= line.number) return { line, indent, loops: 0 };
    line = source.line(brace.line);
    if (startsWithPlainElse(line)) return { line: source.line(brace.line + 1), indent, loops: 0 };
  }
}

/** The indent of the statement whose last line is `last`. `extra` is for a brace that is to line up with it. */
export function wholeStatementIndent(source: Source, block: Block, last: Line, extra: number): number {
  const tail = loopTailEndedBy(source, last);
  const trail = tail
    ? { line: tail, indent: source.indent(tail) + extra, loops: 1 }
    : crossBrackets(source, last, extra);
  return typeof trail === "number" ? trail : outermostIndent(source, block, trail, extra);
}
