/** Substitutes over many lines chunk by chunk, and makes one edit of it all. No string is made for any one line. */
import { applyEdit } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { noteChangeAt, pushJump } from "../../model/marks/mod.ts";
import { toMatch } from "../../regex/matcher.ts";
import type { Match, Replacer } from "../../regex/mod.ts";
import { chunkTranslation, skipperFor } from "../../regex/scan.ts";
import type { Chunk } from "../../text/chunk.ts";
import { at, type LineRange } from "../../text/position.ts";
import { type Patch, rewriteRope } from "../../text/rewrite.ts";
import { characterLength } from "../../text/utf8.ts";
import type { Job, Tally } from "./job.ts";

/** Below this, an edit for each line costs little and tells listeners more. */
const MIN_LINES = 1000;

export function suitsBulk({ pattern, replacement, isComputed, flags }: Job, { first, last }: LineRange): boolean {
  const breaksLines = !flags.countOnly && /\r|\\r/.test(replacement);
  return last - first >= MIN_LINES && !pattern.isMultiline && !isComputed && !flags.confirm && !breaksLines;
}

type Subject = Pick<Chunk, "text" | "firstLine">;
type Finder = (from: number) => Match | undefined;

function replace(patch: Patch, replacer: Replacer, match: Match, offset: number): void {
  const { parts } = replacer;
  patch.replace(offset + match.start, offset + match.end, parts === undefined ? replacer(match) : "");
  if (parts === undefined) return;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    patch.add(typeof part === "number" ? match.group(part) ?? "" : part);
  }
}

/** `find` searches the text from an index; each of its lines ends in a line feed. The patch has it at `offset`. */
function rewrite(job: Job, { text, firstLine }: Subject, find: Finder, tally: Tally, patch: Patch, offset = 0): void {
  const { everyMatch, countOnly } = job.flags;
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
      if (!countOnly) replace(patch, job.replacer, match, offset);
      from = previousEnd = match.end;
    }
    if (!everyMatch || from >= lineEnd) from = lineEnd + 1;
  }
}

function rewriteChunk(job: Job, chunk: Chunk, tally: Tally, patch: Patch): void {
  const { pattern, lines } = job;
  const matcher = pattern.matcherFor(lines);
  const skip = skipperFor(matcher, chunk);
  if (skip === undefined) return;
  const translation = matcher.needsMachineForGroups ? undefined : chunkTranslation(matcher, chunk);
  if (translation !== undefined) {
    const { expression } = translation;
    return rewrite(
      job,
      chunk,
      (from) => {
        expression.lastIndex = skip(from);
        const found = expression.exec(chunk.text);
        return found ? toMatch(found, translation) : undefined;
      },
      tally,
      patch,
    );
  }
  let offset = 0;
  chunk.text.split("\n", chunk.lineCount).forEach((text, index) => {
    const line = chunk.firstLine + index;
    const find = (from: number) => from > text.length ? undefined : pattern.execInLine(lines, line, text, from);
    rewrite(job, { text: text + "\n", firstLine: line }, find, tally, patch, offset);
    offset += text.length + 1;
  });
}

export function substituteInBulk(editor: Editor, job: Job, range: LineRange, tally: Tally): void {
  const { buffer, host } = editor;
  const text = buffer.text.slice(range.first, range.last);
  const rewritten = rewriteRope(text, range.first, host.system.allocate, (chunk, patch) => {
    job.lines.poll();
    rewriteChunk(job, chunk, tally, patch);
  });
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
