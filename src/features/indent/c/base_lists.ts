/** What follows the colon of `class A : B` and of `A() : b(1)`. */
import { displayWidth } from "../../../model/columns/mod.ts";
import { skipBlanks, trimBlanks } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { at, type Position } from "../../../text/position.ts";
import { maskLine } from "./masking.ts";
import type { Line, Source } from "./source.ts";

/** How far a statement has come towards such a list at the end of a line. */
export interface Heritage {
  /** "conditional": a `?` was seen, so no colon of this statement counts. */
  readonly stage: "none" | "className" | "parameters" | "list" | "conditional";
  readonly firstName: Position | undefined;
  /** The next line starts afresh. */
  readonly isLast: boolean;
}

const NONE: Heritage = { stage: "none", firstName: undefined, isLast: true };
const AFTER_PARAMETERS: Heritage = { stage: "parameters", firstName: undefined, isLast: false };
/** Without any of these, the stage depends on the line's last character alone. */
const MAY_MATTER = /[:?;]|class|struct[\w \t]*$|"$/;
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

export function heritageAfter(above: Line | undefined, body: Bytes, core: Bytes, coreColumn: number): Heritage {
  if (body === "" || body[0] === "#" || ";{}".includes(core.at(-1) ?? " ")) return NONE;
  let { stage, firstName } = above === undefined || above.heritage.isLast ? NONE : above.heritage;
  if (stage === "none" && !MAY_MATTER.test(core)) return core.endsWith(")") ? AFTER_PARAMETERS : NONE;
  TOKEN.lastIndex = core.startsWith("case") ? /^case\b(?:[^:]|::)*:/.exec(core)?.[0].length ?? 0 : 0;
  for (let match = TOKEN.exec(core); match !== null; match = TOKEN.exec(core)) {
    const [token] = match;
    stage = stageAfter(stage, token);
    if (token === ":" || stage !== "list") firstName = undefined;
    else if (WORD.test(token)) firstName ??= at((above?.number ?? 0) + 1, coreColumn + match.index);
  }
  return stage === "none" ? NONE : { stage, firstName, isLast: core.includes(";") };
}

/** Vim reads the inner lines of a comment as code here. */
export function heritageInPassage(above: Line, body: Bytes): Heritage {
  const { code } = maskLine(body, above.number + 1, undefined, false);
  return heritageAfter(above, body, trimBlanks(code), skipBlanks(code));
}

export function isInBaseList({ style }: Source, line: Line): boolean {
  return style.baseList > 0 && line.heritage.stage === "list";
}

/** Vim measures the name's byte column in the list's last line, even if the name stands in an earlier one. */
function widthOfSameBytes(source: Source, line: Line, name: Position): number {
  return displayWidth(
    source.editor,
    source.text(line.number).slice(0, skipBlanks(source.text(name.line)) + name.column),
  );
}

/** The indent of what goes on with the list that `line` is in. */
export function baseListIndent(source: Source, line: Line): number {
  const { baseList } = source.style;
  const { firstName } = line.heritage;
  const endsItem = line.core.endsWith(",");
  if (firstName && !endsItem) return Math.max(baseList, widthOfSameBytes(source, line, firstName));
  return Math.max(baseList, source.indent(source.parenthesesStart(line)) + (endsItem ? 0 : baseList));
}
