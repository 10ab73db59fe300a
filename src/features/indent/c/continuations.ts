/** In a block: lines that go on with an unfinished statement, or with a list. */
import { isInBaseList } from "./base_lists.ts";
import type { Block } from "./block.ts";
import { startsWithComment } from "./comments.ts";
import { startsFunctionHead } from "./function_heads.ts";
import {
  assignedValue,
  endingOf,
  firstDeclaredName,
  isHeader,
  labelOf,
  startsWithKey,
  statementIndent,
} from "./shapes.ts";
import type { Line, Source } from "./source.ts";
import { phraseStart, statementAbove } from "./statement_start.ts";

/** Whether whatever follows `line` is the start of something new. */
function isBoundary(source: Source, line: Line, block: Block): boolean {
  if (endingOf(line) === "statement" || labelOf(source, line) !== undefined) return true;
  const first = phraseStart(source, line, block);
  return labelOf(source, first) !== undefined || isHeader(source, first);
}

function opensSquareBracket({ body }: Line): boolean {
  return body[0] === "[" || body.endsWith("[");
}

/** Only a statement's second line is indented; those after it stay in line with that. */
export function continuationIndent(source: Source, block: Block, first: Line, indent: number): number {
  const above = statementAbove(source, first, block);
  const further = indent + source.style.continuation;
  if (above === undefined || isBoundary(source, above, block) || endingOf(above) === "comma") {
    return assignedValue(source, first) ?? further;
  }
  if (isInBaseList(source, above)) return assignedValue(source, first) ?? further;
  return opensSquareBracket(above) ? further : indent;
}

/** Whether the block is an enumeration or an initialiser, whose items line up, and not a list of declarations. */
function holdsItems(source: Source, { brace, placement }: Block): boolean {
  const floor = Math.max(0, brace.line - source.style.parenthesisReach - 1);
  let line: Line | undefined = source.line(brace.line);
  while (line !== undefined) {
    const { core } = line;
    if (placement !== "margin" || !startsFunctionHead(source, line)) {
      if (endingOf(line) === "comma") return true;
      if (core.endsWith(";")) return false;
      if (/^(?:typedef[ \t]+)?(?:(?:static|public|protected|private)[ \t]+)*enum\b|=[ \t]*\{?$/.test(core)) return true;
      if (endingOf(line) === "open" || (core[0] === "{" && !core.endsWith("}"))) {
        line = source.codeAbove(line, floor);
        continue;
      }
    }
    const opener = source.within(line.closed.round, line) ?? line.closed.curly;
    if (opener === undefined || opener.line >= line.number) return false;
    line = source.line(opener.line);
  }
  return false;
}

/** After a comma. `first` is the line that starts the item which the comma ends. */
export function listItemIndent(source: Source, block: Block, first: Line): number {
  let indent = statementIndent(source, first);
  let above = statementAbove(source, first, block);
  for (; above !== undefined && !isBoundary(source, above, block); above = statementAbove(source, above, block)) {
    if (endingOf(above) === "comma") return indent;
    above = phraseStart(source, above, block);
    indent = Math.min(indent, statementIndent(source, above));
  }
  if (above === undefined && holdsItems(source, block)) return indent;
  return firstDeclaredName(source, first) ?? indent + source.style.continuation;
}

/** After a comma in JavaScript: a key goes under the key before it, and an element under the previous one's start. */
export function javaScriptItemIndent(source: Source, block: Block, line: Line, last: Line): number {
  let start = phraseStart(source, last, block);
  if (startsWithKey(line)) {
    for (let above: Line | undefined = start; above; above = statementAbove(source, above, block)) {
      if (startsWithKey(above)) return source.indent(above);
      if (above.number !== start.number) above = phraseStart(source, above, block);
    }
  }
  if (startsWithComment(start)) return source.indent(start);
  const floor = source.within(start.before.square, start)?.line ?? 0;
  for (let above; (above = statementAbove(source, start, block)) && above.number > floor;) {
    if (endingOf(above) !== "open") break;
    start = phraseStart(source, above, block);
  }
  return source.indent(start);
}
