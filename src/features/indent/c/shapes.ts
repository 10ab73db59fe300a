/** What kind of line a line is, going by how its code starts and ends. */
import { skipBlanks } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { endsInBackslash, type Line, type Source } from "./source.ts";

export type Label = "case" | "access";

const CASE_LABEL = /^(?:case(?![\w$])(?:[^:"]|::)*:(?!:)|default[ \t]*:(?!:))/;
const NAME_LABEL = /^[\w\x80-\xff]+[ \t]*:(?!:)/;

export function startsWithElse({ core }: Line): boolean {
  return (core[0] === "e" || core[0] === "}") && /^(?:\}[ \t]*)?else\b/.test(core);
}

export function startsWithDo({ core }: Line): boolean {
  return /^do\b/.test(core);
}

export function startsWithBreak({ core }: Line): boolean {
  return /^break\b/.test(core);
}

/** Whether the next statement is this line's body, as after `if (a)`. */
export function isHeader(source: Source, line: Line): boolean {
  return source.style.headerWord.test(line.body.slice(statementColumn(source, line))) || startsWithElse(line);
}

/** "statement" also goes for a line that starts with a brace, unless a comma ends it. */
export function endingOf(line: Line): "statement" | "comma" | "open" {
  const { core } = line;
  const isElse = startsWithElse(line);
  if (isElse && line.after.curly?.line === line.number) return "open";
  // Failing the code, Vim takes the last byte of a comment behind it.
  const last = ";,}".includes(core.at(-1)!) ? core.at(-1) : line.body.at(-1);
  if (last === ",") return "comma";
  return last === ";" || last === "}" || core[0] === "{" || (core[0] === "}" && !isElse) ? "statement" : "open";
}

/** An element such as `[1, 2],` or `],`, which is taken to stand where the next line should. */
export function isNestedArray({ body }: Line): boolean {
  return body[0] === "]" || body.at(-2) === "]";
}

export function labelOf({ style }: Source, { core }: Line): Label | undefined {
  if (!core.includes(":") && !core.startsWith("case")) return undefined;
  if (CASE_LABEL.test(core) || /^case(?![\w$])(?:[^:"]|::)*"/.test(core)) return "case";
  return style.accessWord.test(core) ? "access" : undefined;
}

/** A target of `goto`. It can only stand where a statement may start, which rules out the end of `a ? b : c`. */
export function isJumpLabel(source: Source, line: Line): boolean {
  // Vim does not ask whether the line is in a comment.
  const core = line.inside === undefined ? line.core : line.body;
  if (!core.includes(":")) return false;
  if (!NAME_LABEL.test(core) || CASE_LABEL.test(core) || source.style.accessWord.test(core)) return false;
  let above = source.above(line);
  while (above !== undefined && (above.inside !== undefined || above.core === "" || above.body[0] === "#")) {
    above = above.inside === undefined ? source.above(above) : source.line(above.inside.line);
  }
  return above === undefined || endingOf(above) === "statement" || above.core.endsWith("{") ||
    (above.core[0] === "}" && !startsWithElse(above)) || above.core[0] === "{" ||
    labelOf(source, above) !== undefined || NAME_LABEL.exec(above.core)?.[0] === above.core;
}

/** The column of the code behind a line's labels. */
export function columnAfterLabel({ core, coreColumn }: Line): number | undefined {
  let rest: Bytes = core;
  do {
    const label = /^(?:[^:]|::)*:(?!:)/.exec(rest);
    if (label === null) return undefined;
    rest = rest.slice(skipBlanks(rest, label[0].length));
  } while (CASE_LABEL.test(rest));
  return rest === "" ? undefined : coreColumn + core.length - rest.length;
}

/** Where a line's text starts, not counting a label that has code behind it. */
export function statementColumn(source: Source, line: Line): number {
  const hasLabel = line.core.includes(":") && (labelOf(source, line) !== undefined || isJumpLabel(source, line));
  return (hasLabel ? columnAfterLabel(line) : undefined) ?? 0;
}

/** A line's indent as if its label were blanks. */
export function statementIndent(source: Source, line: Line): number {
  return source.width(line, statementColumn(source, line));
}

/** `key:` or `"key":` in a JavaScript object. */
export function startsWithKey({ body }: Line): boolean {
  return /^(['"]?)\w+\1[ \t]*:(?!:)/.test(body);
}

/** The screen column of `a` in `int a,`. */
export function firstDeclaredName(source: Source, line: Line): number | undefined {
  const type = /^(?:static[ \t]+)?(?:(?:struct|enum)[ \t]+|(?:un)?signed[ \t]+(?=(?:int|long|short|char)[ \t]))?/;
  const start = type.exec(line.body)![0].length;
  const name = /^\w+[ \t]+/.exec(line.body.slice(start));
  if (name === null || skipBlanks(line.code, start + name[0].length) === line.code.length) return undefined;
  return source.width(line, start + name[0].length);
}

/** The screen column of the value in the first line of `a = value \`, inside its quote if it is a string. */
export function assignedValue(source: Source, line: Line): number | undefined {
  if (!endsInBackslash(line) || endsInBackslash(source.above(line))) return undefined;
  const head = /^[^=;{}"']*=[ \t]*(?=[^ \t])"?/.exec(line.code);
  return head === null ? undefined : source.width(line, head[0].length);
}
