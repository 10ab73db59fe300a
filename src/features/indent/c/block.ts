/** A pair of braces, and what it means for the lines between them when no statement gives a better hint. */
import type { Bracket } from "./nesting.ts";
import { labelOf, statementIndent } from "./shapes.ts";
import type { Line, Source } from "./source.ts";

export interface Block {
  readonly brace: Bracket;
  readonly placement: "margin" | "lineStart" | "afterCode";
  /** The indent of the brace, or of the statement that it ends. */
  readonly indent: number;
}

export function blockOf(source: Source, brace: Bracket): Block {
  const line = source.line(brace.line);
  if (line.body[0] === "{") {
    return {
      brace,
      placement: source.indent(line) === 0 ? "margin" : "lineStart",
      indent: source.width(line, brace.column),
    };
  }
  const { javaScript, alignsWithCase } = source.style;
  const head = source.parenthesesStart(line);
  const keepsLabel = javaScript !== 0 || (alignsWithCase !== 0 && labelOf(source, line) === "case");
  return { brace, placement: "afterCode", indent: keepsLabel ? source.indent(head) : statementIndent(source, head) };
}

/** What a namespace or an `extern "C"` adds to its body. */
function extraOf({ style }: Source, { core, body, coreColumn }: Line): number {
  if (style.namespaceBody === 0 && style.linkageBody === 0) return 0;
  if (/^(?:(?:inline|export)[ \t]+)*namespace\b[ \t]*(?:\w+(?:::\w+)*[ \t]*)?(?:\{|$)/.test(core)) {
    return style.namespaceBody;
  }
  const linkage = /^(extern[ \t]*)"_+"[ \t]*(?:\{|$)/.exec(core);
  const isLinkage = linkage !== null && /^"C(?:\+\+)?"/.test(body.slice(coreColumn + linkage[1].length));
  return isLinkage ? style.linkageBody : 0;
}

/** What the indents of the block's statements and labels are added to. */
export function baseIndent(source: Source, { brace, placement, indent }: Block): number {
  const { style } = source;
  const line = source.line(brace.line);
  if (placement === "afterCode") return indent + style.trailingBrace + extraOf(source, line);
  if (placement === "lineStart") return Math.max(0, indent - style.openingBrace);
  const head = source.codeAbove(line);
  return style.marginBrace + (head === undefined ? 0 : extraOf(source, head));
}
