/** Substitutes over many lines chunk by chunk, and makes one edit of it all. No string is made for any one line. */
import { applyEdit } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { noteChangeAt, pushJump } from "../../model/marks/mod.ts";
import { toMatch } from "../../regex/matcher.ts";
import type { Match } from "../../regex/mod.ts";
import { chunkTranslation } from "../../regex/scan.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type LineRange } from "../../text/position.ts";
import { rewriteRope } from "../../text/rewrite.ts";
import type { Chunk } from "../../text/rope.ts";
import { characterLength } from "../../text/utf8.ts";
import type { Job, Tally } from "./job.ts";

/** Below this, an edit for each line costs little and tells listeners more. */
const MIN_LINES = 1000;

export function suitsBulk({ pattern, replacement, isComputed, flags }: Job, { first, last }: LineRange): boolean {
  const breaksLines = !flags.countOnly && /\r|\\r/.test(replacement);
  return last - first >= MIN_LINES && !pattern.isMultiline && !isComputed && !flags.confirm && !breaksLines;
}

/** Gives the text with its matches replaced. `find` searches it from an index; each of its lines ends in a line feed. */
function rewrite(job: Job, { text, firstLine }: Chunk, find: (from: number) => Match | undefined, tally: Tally): Bytes {
  const { everyMatch, countOnly } = job.flags;
  let result = "";
  let copied = 0;
  let line = firstLine - 1;
  let lineEnd = -1;
  let previousEnd = -1;
  for (let from = 0, match = find(0); match && match.start < text.length; match = find(from)) {
    if (match.end === previousEnd && from === previousEnd) {
      from += characterLength(text, from);
    } else {
      if (match.start > lineEnd) {
        for (; match.start > lineEnd; line++) lineEnd = text.indexOf("\n", lineEnd + 1);
        tally.lines++;
        tally.firstLine ||= line;
        tally.lastLine = line;
      }
      tally.matches++;
      if (!countOnly) result += text.slice(copied, match.start) + job.replacer(match);
      from = copied = previousEnd = match.end;
    }
    if (!everyMatch || from >= lineEnd) from = lineEnd + 1;
  }
  return countOnly ? "" : result + text.slice(copied);
}

function rewriteChunk(job: Job, chunk: Chunk, tally: Tally): Bytes {
  const { pattern, lines } = job;
  const matcher = pattern.matcherFor(lines);
  if (!matcher.mayMatch(chunk.text, 0)) return chunk.text;
  const translation = matcher.needsMachineForGroups ? undefined : chunkTranslation(matcher, chunk.text);
  if (translation !== undefined) {
    const { expression } = translation;
    return rewrite(job, chunk, (from) => {
      expression.lastIndex = from;
      const found = expression.exec(chunk.text);
      return found ? toMatch(found, translation) : undefined;
    }, tally);
  }
  return chunk.text.split("\n", chunk.lineCount).map((text, index) => {
    const line = chunk.firstLine + index;
    const find = (from: number) => from > text.length ? undefined : pattern.execInLine(lines, line, text, from);
    return rewrite(job, { text: text + "\n", firstLine: line, lineCount: 1 }, find, tally);
  }).join("");
}

export function substituteInBulk(editor: Editor, job: Job, range: LineRange, tally: Tally): void {
  const { buffer, host } = editor;
  const rewritten = rewriteRope(
    buffer.text.slice(range.first, range.last),
    range.first,
    host.system.allocate,
    (chunk) => {
      job.lines.poll();
      const { matches } = tally;
      const text = rewriteChunk(job, chunk, tally);
      return job.flags.countOnly || tally.matches === matches ? undefined : text;
    },
  );
  tally.found = tally.matches > 0;
  if (!tally.found) return;
  pushJump(editor);
  if (job.flags.countOnly) return;
  const { firstLine, lastLine } = tally;
  const lines = rewritten.slice(firstLine - range.first + 1, lastLine - range.first + 1);
  editor.window.cursor = at(firstLine);
  applyEdit(editor, buffer, { line: firstLine, count: lines.lineCount, lines });
  noteChangeAt(editor, buffer, at(firstLine));
}
