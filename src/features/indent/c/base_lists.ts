/** What follows the colon of `class A : B` and of `A() : b(1)`. */
import { skipBlanks, trimBlanks } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import type { Line, Source } from "./source.ts";

/** How far a statement has come towards such a list at the end of a line. */
export interface Heritage {
  /** "conditional": a `?` was seen, so no colon of this statement counts. */
  readonly stage: "none" | "className" | "parameters" | "list" | "conditional";
  /** Where the list's first name is in its line; 0 if there is none yet. */
  readonly column: number;
  /** The next line starts afresh. */
  readonly isLast: boolean;
}

const NONE: Heritage = { stage: "none", column: 0, isLast: true };
const WORD = /^[\w\x80-\xff]/;
const TOKEN = /[\w\x80-\xff]+|::|"_*.?|[^ \t]/g;

function stageAfter(stage: Heritage["stage"], token: string): Heritage["stage"] {
  if (token === "?" || stage === "conditional") return "conditional";
  if (token === ":") return stage === "none" ? stage : "list";
  if (token === "{" || token === "}" || token === ";") return "none";
  if (token === "class" || token === "struct") return stage === "list" ? stage : "className";
  if (stage === "list" || token[0] === '"') return stage;
  if (token === ")") return "parameters";
  return stage === "className" && (WORD.test(token) || token === "::") ? stage : "none";
}

/** `code` is the line masked on its own: Vim reads the inner lines of a comment as code here. */
export function heritageAfter(above: Line | undefined, body: Bytes, code: Bytes): Heritage {
  const core = trimBlanks(code);
  if (body === "" || body[0] === "#" || /[;{}]$/.test(core)) return NONE;
  const coreColumn = skipBlanks(code);
  let { stage, column } = above === undefined || above.heritage.isLast ? NONE : above.heritage;
  TOKEN.lastIndex = core.startsWith("case") ? /^case\b(?:[^:]|::)*:/.exec(core)?.[0].length ?? 0 : 0;
  for (let match = TOKEN.exec(core); match !== null; match = TOKEN.exec(core)) {
    const [token] = match;
    stage = stageAfter(stage, token);
    if (token === ":" || stage !== "list") column = 0;
    else if (column === 0 && WORD.test(token)) column = coreColumn + match.index;
  }
  return stage === "none" ? NONE : { stage, column, isLast: core.includes(";") };
}

export function isInBaseList({ style }: Source, line: Line): boolean {
  return style.baseList > 0 && line.heritage.stage === "list";
}

/** The indent of what goes on with the list that `line` is in. */
export function baseListIndent(source: Source, line: Line): number {
  const { baseList } = source.style;
  const { column } = line.heritage;
  const endsItem = line.core.endsWith(",");
  if (column > 0 && !endsItem) return Math.max(baseList, source.width(line, column));
  return Math.max(baseList, source.indent(source.parenthesesStart(line)) + (endsItem ? 0 : baseList));
}
