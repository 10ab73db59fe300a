/** Guesses the state at some line without parsing all above it, by the methods of `:help syn-sync`. */
import { at, type Position } from "../text/position.ts";
import type { Rope } from "../text/rope.ts";
import type { SyncSettings } from "./definition.ts";
import type { Frame } from "./frame.ts";
import type { Item } from "./items.ts";
import type { Parser } from "./parser.ts";
import { columnOf, linesDownTo } from "./point.ts";
import type { Stack } from "./stack.ts";
import { EMPTY_STATE } from "./state.ts";

/** Going back further than is asked for lets the next few lines up share the work. */
export function lineToSyncAt({ minLines, maxLines }: SyncSettings, line: number): number {
  if (minLines > line) return 1;
  const distance = minLines === 1 ? 1 : Math.floor(minLines * (minLines < 10 ? 2 : 1.5));
  return Math.max(line - (maxLines > 0 ? Math.min(distance, maxLines) : distance), 1);
}

const COMMENT_MARKS = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|\/\/|\/\*|\*\//g;

function isInComment(text: Rope, line: number, maxLines: number): boolean {
  for (let above = line - 1; above >= 1 && (maxLines === 0 || above >= line - maxLines); above--) {
    let verdict: boolean | undefined;
    for (const [mark] of text.line(above).matchAll(COMMENT_MARKS)) {
      if (mark === "//" && verdict !== true && !text.line(above).includes("*/")) break;
      if (mark === "/*" || mark === "*/") verdict = mark === "/*";
    }
    if (verdict !== undefined) return verdict;
  }
  return false;
}

function startInside(parser: Parser, region: Item | undefined): Frame | undefined {
  parser.stack.restore(EMPTY_STATE);
  return region && parser.stack.push(region, region.starts[0], undefined);
}

function syncOnComment(parser: Parser, line: number): number {
  const { definition: { sync, items }, lines } = parser;
  const text = lines.text();
  while (line > 1 && text.line(line - 1).endsWith("\\")) line--;
  const comment = items.findLast((item) => item.group === sync.commentGroup && item.kind === "region");
  startInside(parser, isInComment(text, line, sync.maxLines) ? comment : undefined);
  return line;
}

interface SyncMatch {
  readonly item: Item;
  readonly end: Position;
}

/** The last match of a `grouphere` or `groupthere` pattern in some lines, which ends before `limit`. */
function findSyncPoint(parser: Parser, first: number, last: number, limit: number): SyncMatch | undefined {
  const { stack, lines } = parser;
  let found: SyncMatch | undefined;
  stack.restore(EMPTY_STATE);
  const visit = ({ top }: Stack) => {
    if (!top?.look.item.traits.syncPoint || top.end < 0) return;
    const end = at(parser.finder.line + linesDownTo(top.end), columnOf(top.end));
    if (end.line < limit) found = { item: top.look.item, end };
  };
  for (let line = first; line <= last; line++) {
    lines.poll();
    parser.beginLine(line, lines.text().line(line), "sync");
    parser.walk(0, { visit });
  }
  return found;
}

function syncOnPatterns(parser: Parser, line: number, known: number): number | undefined {
  const { definition: { sync }, lines, stack } = parser;
  const lowest = sync.maxLines > 0 ? Math.max(line - sync.maxLines + 1, 1) : 1;
  for (let first = line - 1, last = first; first >= lowest; first--) {
    if (first === known) return undefined;
    if (first > 1 && sync.continuation?.matchAt(lines, first - 1)) continue;
    const point = findSyncPoint(parser, first, last, line);
    last = first - 1;
    if (point === undefined) continue;
    const { kind, region } = point.item.traits.syncPoint!;
    if (kind === "groupthere") return startInside(parser, region), line;
    stack.restore(EMPTY_STATE);
    parser.beginLine(point.end.line, lines.text().line(point.end.line), "state");
    const frame = startInside(parser, region);
    if (frame) stack.seekEnd(frame, point.end.column);
    parser.walk(point.end.column, undefined);
    return point.end.line + 1;
  }
  stack.restore(EMPTY_STATE);
  return lowest;
}

/**
 * Leaves the parser ready for the line that it gives, which is `line` or one above. It gives nothing if the search for
 * a pattern comes to line `known`, whose state is better than a guess.
 */
export function synchronize(parser: Parser, line: number, known: number): number | undefined {
  const { sync, items } = parser.definition;
  if (line > 1 && sync.commentGroup !== undefined) return syncOnComment(parser, line);
  if (line > 1 && items.some((item) => item.traits.syncPoint)) return syncOnPatterns(parser, line, known);
  parser.stack.restore(EMPTY_STATE);
  return line;
}
