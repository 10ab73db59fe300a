/**
 * 'cindent'.
 *
 * source.ts reads the buffer from the top into cached summaries: each line's code without comments and literals, the
 * brackets open at its start, and a link to the code above. So what encloses a line is known without a search, and
 * picks the file that has the rules: comments.ts, parentheses.ts, statements.ts or top_level.ts. Those rules are
 * guesses from the shape of a few lines, and where Vim guesses wrong they are meant to guess wrong alike.
 */
import type { IndentBatch } from "../../../edit/indent/batch.ts";
import { isInserting } from "../../../model/cursor/mod.ts";
import type { Editor } from "../../../model/editor.ts";
import { skipBlanks } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { blockCommentIndent, lineCommentIndent, startsWithComment } from "./comments.ts";
import { innermost, isBefore } from "./nesting.ts";
import { parenthesisIndent } from "./parentheses.ts";
import { isJumpLabel, labelOf } from "./shapes.ts";
import { type Line, Source } from "./source.ts";
import { indentInBlock } from "./statements.ts";
import { topLevelIndent } from "./top_level.ts";

export { forgetLinesFrom, noteChange, noteIndent } from "./source.ts";

function isDirective(source: Source, line: Line): boolean {
  const { style, buffer } = source;
  const { body } = line;
  if (body[0] !== "#" || (style.pragma !== 0 && /^#[ \t]*pragma/.test(body))) return false;
  return source.indent(line) === 0 || /(^|,)[*!]?0?#/.test(buffer.options.cinkeys);
}

function codeIndent(source: Source, line: Line): number {
  const { style } = source;
  const square = line.body[0] === "]" ? source.within(line.before.square, line) : undefined;
  if (square !== undefined) return source.indent(source.line(square.line));
  const parenthesis = source.within(line.before.round, line);
  const brace = innermost(line.before.curly);
  const extra = startsWithComment(line) ? style.commentLine : 0;
  // Only Java and JavaScript are expected to have blocks inside parentheses.
  if (parenthesis !== undefined && (brace === undefined || style.java === 0 || isBefore(brace, parenthesis))) {
    // Vim counts the extra for comments twice here.
    return parenthesisIndent(source, line, parenthesis) + 2 * extra;
  }
  if (brace === undefined) return topLevelIndent(source, line);
  const outdent = style.jumpLabel > 0 && isJumpLabel(source, line) ? style.jumpLabel : 0;
  return indentInBlock(source, line, brace) + extra - outdent;
}

function indentOf(source: Source, line: Line): number {
  const { style } = source;
  if (isDirective(source, line)) return style.hashComment;
  if (style.jumpLabel < 0 && style.javaScript === 0 && isJumpLabel(source, line)) return 0;
  const underComment = line.body.startsWith("//") ? lineCommentIndent(source, line) : undefined;
  if (underComment !== undefined) return underComment;
  if (line.inside === undefined || startsWithComment(line)) return codeIndent(source, line);
  return blockCommentIndent(source, line, line.inside);
}

/** A `)` that was pushed to a new line while typing does not count yet: more arguments may come before it. */
function asTyped(editor: Editor, line: Line): Line {
  const { cursor } = editor.window;
  if (line.body[0] !== ")" || !isInserting(editor) || cursor.line !== line.number) return line;
  return cursor.column === skipBlanks(editor.window.cursorLine) ? { ...line, body: "", core: "" } : line;
}

/** Whether `text`, in place of line `number`, starts with a label of any kind. */
export function startsWithLabel(editor: Editor, number: number, text: Bytes): boolean {
  const source = new Source(editor, number);
  const line = source.rewritten(number, text);
  return labelOf(source, line) !== undefined || isJumpLabel(source, line);
}

/** Nothing for a line in a raw string, whose indent is part of the string. */
export function cIndent(editor: Editor, number: number, batch?: IndentBatch): number | undefined {
  const source = new Source(editor, number, batch);
  const line = source.line(number);
  if (line.inside?.kind === "rawString") return undefined;
  return number === 1 ? 0 : Math.max(0, indentOf(source, asTyped(editor, line)));
}
