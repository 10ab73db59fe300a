/** Lines inside an unclosed parenthesis. */
import { skipBlanks } from "../../../text/ascii.ts";
import { type Bracket, innermost, isBefore, isSame } from "./nesting.ts";
import { statementColumn, statementIndent } from "./shapes.ts";
import { endsInBackslash, type Line, type Source } from "./source.ts";

/** The nearest line above that starts in the same parenthesis. */
function sibling(source: Source, line: Line, opener: Bracket): Line | undefined {
  for (let number = line.number - 1; number > opener.line; number--) {
    const above = source.line(number);
    if (above.directive !== undefined) number = above.directive;
    else if (above.inside !== undefined) number = above.inside.line + 1;
    else if (above.core !== "" && isSame(source.within(above.before.round, line), opener)) return above;
  }
}

/** Whether the outermost of the parentheses that the line leaves open belongs to an `if`, a `for` or a `while`. */
function isInCondition(source: Source, opener: Bracket): boolean {
  let outermost = opener;
  while (outermost.outerCode?.line === opener.line) outermost = outermost.outerCode;
  return /(?:^|\W)(?:if|for|while)[ \t]*$/.test(source.line(outermost.line).body.slice(0, outermost.column));
}

/** The column of a parenthesis that starts the line's statement. */
function leadingParenthesis(source: Source, line: Line): number | undefined {
  const column = statementColumn(source, line);
  return line.body[column] === "(" ? column : undefined;
}

/** The column past a group such as the cast in `(void) f(`, if it ends before `limit`. */
function endOfGroup({ code }: Line, start: number, limit: number): number | undefined {
  let depth = 1;
  // Vim does not look at the second character, so `((void)` is a group too.
  for (let column = start + 2; column < limit; column++) {
    if (code[column] === "(") depth++;
    else if (code[column] === ")" && --depth === 0) return column + 1;
  }
}

/** Lined up with the text behind the parenthesis. */
function alignedIndent(source: Source, first: Line, { column }: Bracket): number {
  const { trailingParenthesis, alignsWithBlank } = source.style;
  if (trailingParenthesis !== 0 && first.core.endsWith("(")) {
    let levels = 1;
    for (const character of first.body.slice(0, column)) {
      if (character === "(" || character === "{") levels++;
      else if ((character === ")" || character === "}") && levels > 1) levels--;
    }
    return statementIndent(source, first) + levels * trailingParenthesis;
  }
  const next = skipBlanks(first.body, column + 1);
  return source.width(first, alignsWithBlank !== 0 || next === first.body.length ? column + 1 : next);
}

/** Whether a parenthesis from before column `start` of the opener's line is open, with no block inside it. */
function isNested(source: Source, first: Line, opener: Bracket, start: number): boolean {
  let outer = opener.outerCode;
  while (outer?.line === first.number && outer.column >= start) outer = outer.outerCode;
  outer = source.within(outer, first);
  let brace = innermost(first.after.curly);
  while (brace !== undefined && isBefore(opener, brace)) brace = brace.outerCode;
  return outer !== undefined && (brace === undefined || isBefore(brace, outer));
}

/** A step for the parenthesis, and one for each that its line opens before it, from column `start` on. */
function steppedIndent(source: Source, first: Line, opener: Bracket, start: number, isCondition: boolean): number {
  const { parenthesis, nestedParenthesis, condition } = source.style;
  const earlier = first.body.slice(start, opener.column).match(/[()]/g) ?? [];
  const depth = earlier.reduce((sum, bracket) => sum + (bracket === "(" ? 1 : -1), 0);
  const indent = statementIndent(source, first) + depth * nestedParenthesis;
  if (earlier[0] === ")") return indent + parenthesis;
  if (isNested(source, first, opener, start)) return indent + nestedParenthesis;
  return indent + (isCondition ? condition : parenthesis);
}

export function parenthesisIndent(source: Source, line: Line, opener: Bracket): number {
  const { style } = source;
  const closes = line.body[0] === ")";
  if (closes && style.closesUnderPrevious !== 0) return source.indent(source.above(line)!);
  const previous = sibling(source, line, opener);
  if (previous !== undefined && !closes) return source.indent(previous);
  const above = source.above(line)!;
  const continuesMacro = above.directive !== undefined && endsInBackslash(above) && above.number > opener.line;
  if (previous === undefined && continuesMacro) return source.indent(above);
  const first = source.line(opener.line);
  if (closes && style.closesAtLineStart !== 0) return statementIndent(source, first);

  const isCondition = style.condition !== 0 && isInCondition(source, opener);
  const leading = leadingParenthesis(source, first);
  const groupEnd = leading === undefined ? undefined : endOfGroup(first, leading, opener.column);
  const aligns = (style.parenthesis === 0 && !isCondition) ||
    (style.ignoresLeadingParenthesis === 0 && leading !== undefined && groupEnd === undefined);
  if (aligns && !closes) return alignedIndent(source, first, opener);
  const stepped = aligns ? Infinity : steppedIndent(source, first, opener, groupEnd ?? 0, isCondition);
  if (!closes) return stepped;
  // A closing parenthesis goes no further right than its partner, nor than what they enclose.
  return Math.min(stepped, source.width(first, opener.column), previous ? source.indent(previous) : Infinity);
}
