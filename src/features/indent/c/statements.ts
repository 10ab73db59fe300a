/** Lines between braces. The line of code above decides which rule applies. */
import { baseListIndent, isInBaseList } from "./base_lists.ts";
import { baseIndent, type Block, blockOf } from "./block.ts";
import { continuationIndent, javaScriptItemIndent, listItemIndent } from "./continuations.ts";
import { type Bracket, innermost } from "./nesting.ts";
import { partnerOf, startsLoopTail } from "./partners.ts";
import {
  columnAfterLabel,
  endingOf,
  isHeader,
  isNestedArray,
  type Label,
  labelOf,
  startsWithBreak,
  startsWithElse,
  statementIndent,
} from "./shapes.ts";
import type { Line, Source } from "./source.ts";
import { phraseIndent, phraseStart, statementAbove, wholeStatementIndent } from "./statement_start.ts";

/** The nearest label of a kind above `line`, leaving out those of inner blocks. */
function previousLabel(source: Source, { brace }: Block, line: Line, kind: Label): Line | undefined {
  for (let above = source.codeAbove(line, brace.line); above; above = source.codeAbove(above, brace.line)) {
    const enclosing = innermost(above.before.curly);
    if (enclosing !== undefined && enclosing.line > brace.line) above = source.line(enclosing.line + 1);
    else if (labelOf(source, above) === kind) return above;
  }
}

function labelIndent(source: Source, block: Block, line: Line, kind: Label): number {
  const previous = previousLabel(source, block, line, kind);
  if (previous !== undefined) return source.indent(previous);
  return baseIndent(source, block) + (kind === "case" ? source.style.caseLabel : source.style.accessLabel);
}

/** What is added for a line that starts with a brace of its own. */
function braceExtra({ style }: Source, line: Line): number {
  return line.body[0] === "{" ? style.openingBrace : 0;
}

/** What is added for the body of an `if` and its like. */
function bodyExtra({ style }: Source, line: Line): number {
  return line.body[0] === "{" ? style.openingBrace : style.level + style.unbracedBody;
}

/** The line above has code behind a label. */
function afterLabelledCode(source: Source, line: Line, above: Line, column: number): number {
  const isBody = source.style.headerWord.test(above.body.slice(column));
  return source.width(above, column) + (isBody ? bodyExtra(source, line) : 0);
}

/** The brace that follows a constructor's initialisers goes under the constructor, if they take one line. */
function afterBaseList(source: Source, block: Block, line: Line, last: Line): number {
  if (line.body[0] !== "{") return baseListIndent(source, last);
  const head = statementAbove(source, last, block);
  const isHead = head && !isInBaseList(source, head) && endingOf(head) === "open" && !labelOf(source, head);
  if (!isHead) return baseIndent(source, block) + source.style.level;
  return statementIndent(source, phraseStart(source, head, block)) + source.style.openingBrace;
}

function afterUnfinished(source: Source, block: Block, line: Line, last: Line, first: Line): number {
  const indent = phraseIndent(source, first);
  const isItem = endingOf(last) === "comma";
  if (line.body[0] === "{" && !isItem) return indent + (first.body[0] === "{" ? 0 : source.style.openingBrace);
  if (isHeader(source, first)) return indent + bodyExtra(source, line);
  if (!isItem) return continuationIndent(source, block, first, indent);
  if (isNestedArray(first)) return indent;
  if (source.style.javaScript !== 0) return javaScriptItemIndent(source, block, line, last);
  return listItemIndent(source, block, first);
}

/** A statement after a bare label lines up with the one before the label, if there is one. */
function statementOrContinuation(source: Source, block: Block, line: Line): number {
  const { style } = source;
  let fallback = baseIndent(source, block) + style.level;
  let passesBreak = false;
  for (let last = statementAbove(source, line, block); last; last = statementAbove(source, last, block)) {
    if (last.firstCase !== undefined) last = source.line(last.firstCase);
    const isFinished = endingOf(last) === "statement";
    const first = isFinished || labelOf(source, last) !== undefined ? last : phraseStart(source, last, block);
    const label = labelOf(source, first);
    if (label !== undefined) {
      const column = columnAfterLabel(first);
      if (column !== undefined) return afterLabelledCode(source, line, first, column);
      fallback = source.indent(first) + (label === "case" ? style.caseBody : style.accessBody);
      passesBreak = style.alignsBreak !== 0;
      last = first;
    } else if (isInBaseList(source, last)) return afterBaseList(source, block, line, last);
    else if (last.unclosed?.kind === "rawString" && !isHeader(source, first)) last = first;
    else if (!isFinished) return afterUnfinished(source, block, line, last, first);
    else if (passesBreak && startsWithBreak(last)) passesBreak = false;
    else return wholeStatementIndent(source, block, last, braceExtra(source, line));
  }
  return fallback + braceExtra(source, line);
}

/** With the `b` item of 'cinoptions', a `break` that is no header's body goes under its `case`. */
function caseOfBreak(source: Source, block: Block, line: Line): Line | undefined {
  if (source.style.alignsBreak === 0 || !startsWithBreak(line)) return undefined;
  const above = statementAbove(source, line, block);
  if (above === undefined || (endingOf(above) !== "statement" && labelOf(source, above) === undefined)) {
    return undefined;
  }
  return previousLabel(source, block, line, "case");
}

export function indentInBlock(source: Source, line: Line, brace: Bracket): number {
  const block = blockOf(source, brace);
  if (line.body[0] === "}") return block.indent + source.style.closingBrace;
  const wanted = startsWithElse(line) ? "if" : startsLoopTail(source, line) ? "do" : undefined;
  const partner = wanted === undefined ? caseOfBreak(source, block, line) : partnerOf(source, line, wanted, brace);
  if (partner !== undefined) return source.indent(partner);
  const label = labelOf(source, line);
  return label === undefined ? statementOrContinuation(source, block, line) : labelIndent(source, block, line, label);
}
