/** Lines inside a block comment, and runs of `//` comments. */
import { commentParts } from "../../../edit/format/comments.ts";
import { skipBlanks } from "../../../text/ascii.ts";
import type { Passage } from "./masking.ts";
import type { Line, Source } from "./source.ts";

export function startsWithComment({ body }: Line): boolean {
  return body.startsWith("/*") || body.startsWith("//");
}

/** A `//` comment lines up with one that starts the last line with text, or ends the line just above. */
export function lineCommentIndent(source: Source, line: Line): number | undefined {
  const adjacent = source.above(line);
  let above = adjacent;
  while (above?.body === "") above = source.above(above);
  if (above?.body.startsWith("//")) return source.indent(above);
  return adjacent?.lineComment === undefined ? undefined : source.width(adjacent, adjacent.lineComment);
}

/** For a line that starts with the middle or the end of one of the three-piece comments in 'comments'. */
function leaderIndent(source: Source, line: Line, opener: Passage): number | undefined {
  const above = source.above(line)!;
  const first = source.line(opener.line);
  let start = { text: "", flags: "", offset: 0 };
  let middle = "";
  for (const part of commentParts(source.buffer)) {
    if (part.flags.includes("s")) start = part;
    else if (part.flags.includes("m")) middle = part.text;
    if (!part.flags.includes("e")) continue;
    const shift = start.offset || (start.flags.includes("r") ? start.text.length - middle.length : 0);
    const isMiddle = line.body.startsWith(middle);
    if (isMiddle === line.body.startsWith(part.text)) continue;
    if (!isMiddle || above.body.startsWith(start.text)) return source.indent(above) + shift;
    if (above.body.startsWith(middle)) return source.indent(above);
    if (first.body.startsWith(start.text, opener.column)) return source.width(first, opener.column) + shift;
  }
}

export function blockCommentIndent(source: Source, line: Line, opener: Passage): number {
  const byLeader = leaderIndent(source, line, opener);
  if (byLeader !== undefined) return byLeader;
  const first = source.line(opener.line);
  const margin = source.width(first, opener.column);
  if (line.body[0] === "*") return margin + 1;
  for (let above = source.above(line)!; above.number !== first.number; above = source.above(above)!) {
    if (above.body !== "") return source.indent(above);
  }
  const { ignoresOpenerText, commentText } = source.style;
  if (ignoresOpenerText !== 0 || opener.column + 2 === first.body.length) return margin + commentText;
  return source.width(first, skipBlanks(first.body, opener.column + 2));
}
