/** Lines outside all braces and parentheses: declarations, function heads and macros. */
import { baseListIndent, isInBaseList } from "./base_lists.ts";
import { startsWithComment } from "./comments.ts";
import { startsFunctionHead } from "./function_heads.ts";
import { assignedValue, endingOf, firstDeclaredName } from "./shapes.ts";
import { endsInBackslash, type Line, type Source } from "./source.ts";

function isReturnType(source: Source, line: Line): boolean {
  if (line.number === source.buffer.lineCount || line.core === "" || /[{}]/.test(line.body)) return false;
  if (line.core.endsWith(":") || endingOf(line) !== "open") return false;
  const next = source.line(line.number + 1);
  return source.parenthesesStart(next) === next && startsFunctionHead(source, next);
}

function afterListItem(source: Source, last: Line): number {
  let first = source.parenthesesStart(last);
  if (!endsInBackslash(last)) first = source.joinedStart(first);
  return source.indent(first) || (firstDeclaredName(source, first) ?? source.style.continuation);
}

/** Whether `last` ends something that the next line owes nothing to. */
function endsDefinition(source: Source, last: Line): boolean {
  if (last.body[0] === "}" || last.core.endsWith("};")) return true;
  return last.body[0] === ";" && source.codeAbove(last)?.core.endsWith("}") === true;
}

/** Nothing if the code above says nothing about `line`. */
function indentAfter(source: Source, line: Line, last: Line): number | undefined {
  const { style } = source;
  if (isInBaseList(source, last)) return baseListIndent(source, last);
  if (last.core.endsWith(",") || endsInBackslash(last)) return afterListItem(source, last);
  if (startsFunctionHead(source, line) || endsDefinition(source, last)) return undefined;
  if (last.core.endsWith("[")) return source.indent(last) + style.continuation;
  if (startsFunctionHead(source, last)) return style.parameterDeclaration;
  const above = source.above(last);
  if (last.core.endsWith(";") && (above?.core.endsWith(",") || endsInBackslash(above))) return undefined;
  const opener = source.within(last.closed.round ?? last.before.round, last);
  return source.indent(opener === undefined ? last : source.line(opener.line));
}

/** Vim lets a continued line of a macro set the indent, unless the code above the macro has its own opinion. */
function macroIndent(source: Source, line: Line): number {
  const above = source.above(line);
  return above?.directive !== undefined && endsInBackslash(above) ? source.indent(above) : 0;
}

export function topLevelIndent(source: Source, line: Line): number {
  const { style } = source;
  if (line.body[0] === "{") return style.outermostBrace;
  if (isReturnType(source, line)) return style.returnType;
  const last = source.codeAbove(line);
  const indent = ((last && indentAfter(source, line, last)) ?? macroIndent(source, line)) +
    (startsWithComment(line) ? style.commentLine : 0);
  const above = source.above(line);
  if (above === undefined || !endsInBackslash(above) || endsInBackslash(source.above(above))) return indent;
  return assignedValue(source, above) ?? indent + style.continuation;
}
