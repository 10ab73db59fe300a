/** Highlighting by pattern: 'hlsearch', `:match` and `matchadd()`. */
import { VimError } from "../errors/error.ts";
import type { Editor } from "../model/editor.ts";
import { patternFor, searchPatternFor } from "../model/patterns/compile.ts";
import { highlightedPattern } from "../model/patterns/last.ts";
import { linesOf, PatternTimeout } from "../model/patterns/lines.ts";
import { slot } from "../model/slot.ts";
import { indicatorsOf, styleOf } from "../model/viewport/mod.ts";
import type { Window } from "../model/window.ts";
import type { Lines, Pattern } from "../regex/mod.ts";
import { groupId, styleOfGroup } from "../syntax/highlight/mod.ts";
import type { Bytes } from "../text/bytes.ts";
import { at, isBefore, type Position } from "../text/position.ts";
import { characterLength } from "../text/utf8.ts";
import type { StyleId } from "../tty/grid.ts";
import type { LineDecorations } from "./decorations.ts";

/** A line; with a column, from 1, so many bytes of it. */
export type MatchPlace = readonly [line: number, column?: number, length?: number];

export interface WindowMatch {
  readonly id: number;
  readonly group: number;
  readonly priority: number;
  readonly target: Bytes | readonly MatchPlace[];
  readonly conceal?: Bytes;
}

/** In rising order of priority. */
export const matchesOf = slot((_: Window) => ({ items: [] as WindowMatch[], nextId: 1000 }));

/** In a long line, a match is looked for from no further than this before the part in sight. */
const LOOK_BEHIND_BYTES = 10_000;
/** A match over several lines is found if it starts no further up than this. */
const LOOK_BEHIND_LINES = 20;

type Painter = (line: LineDecorations) => void;
type Mark = (line: LineDecorations, start: Position, end: Position) => void;

function patternPainter(lines: Lines, pattern: Pattern, continuesInside: boolean, mark: Mark): Painter {
  let searchedLine = 0;
  let open: { start: Position; end: Position }[] = [];
  return (target) => {
    const first = pattern.isMultiline ? Math.max(searchedLine + 1, target.line - LOOK_BEHIND_LINES) : target.line;
    for (let line = first; line <= target.line; line++) {
      const text = lines.text().line(line);
      const limit = line === target.line ? target.to : Infinity;
      for (let column = line === target.line ? Math.max(0, target.from - LOOK_BEHIND_BYTES) : 0; column < limit;) {
        const match = pattern.matchAt(lines, line, column);
        if (match === undefined) break;
        open.push(match);
        if (match.end.line > line) break;
        const resume = continuesInside ? match.start.column : match.end.column;
        const isStuck = resume <= Math.max(column, match.start.column);
        column = isStuck ? Math.max(column, resume) + (characterLength(text, Math.max(column, resume)) || 1) : resume;
      }
    }
    searchedLine = target.line;
    for (const { start, end } of open) {
      if (start.line <= target.line && end.line >= target.line) mark(target, start, end);
    }
    open = open.filter(({ end }) => end.line > target.line);
  };
}

function paintMatch(target: LineDecorations, start: Position, end: Position, style: StyleId): [number, number] {
  const from = start.line < target.line ? 0 : start.column;
  const isEmpty = start.line === end.line && start.column === end.column;
  const to = end.line > target.line ? target.text.length + 1 : end.column + (isEmpty ? 1 : 0);
  target.paint("match", from, to, style);
  target.reveal(from, to);
  return [from, to];
}

function searchPainter(editor: Editor, window: Window, lines: Lines): Painter | undefined {
  if (window.kind === "popup" && window.buffer.options.buftype !== "terminal") return undefined;
  const preview = editor.options.hlsearch ? indicatorsOf(editor).previewPattern : undefined;
  const saved = preview
    ? { source: preview.source, magic: editor.options.magic, smartCase: true }
    : highlightedPattern(editor);
  if (!saved?.source) return undefined;
  const paint = patternPainter(
    lines,
    searchPatternFor(editor, saved),
    !editor.options.cpoptions.includes("c"),
    (target, start, end) => {
      const isCurrent = !isBefore(window.cursor, start) && isBefore(window.cursor, end);
      paintMatch(target, start, end, styleOf(editor, isCurrent ? "CurSearch" : "Search"));
    },
  );
  return (target) => target.line < (preview?.first ?? 0) || target.line > (preview?.last ?? Infinity) || paint(target);
}

function matchPainter(editor: Editor, lines: Lines, { target, group, conceal }: WindowMatch): Painter {
  const conceals = group === groupId(editor, "Conceal");
  const mark: Mark = (line, start, end) => {
    const [from, to] = paintMatch(line, start, end, styleOfGroup(editor, group));
    if (conceals) line.conceal(from, to, { replacement: conceal, isMatch: true });
  };
  if (typeof target === "string") {
    return patternPainter(lines, patternFor(editor, target, { ignoreCase: false, magic: true }), false, mark);
  }
  return (decorations) => {
    for (const [line, column, length = 1] of target) {
      if (line !== decorations.line) continue;
      const [start, size] = column ? [column - 1, length] : [0, Infinity];
      const end = Math.min(start + size, decorations.text.length + (column && decorations.window.options.list ? 1 : 0));
      if (end > start) mark(decorations, at(line, start), at(line, end));
    }
  };
}

/** A pattern that is invalid or too slow highlights nothing. */
function unlessPatternFails<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof VimError || error instanceof PatternTimeout) return undefined;
    throw error;
  }
}

/** Good for one frame of one window, whose lines it must be given from the top down. */
export function matchHighlighter(editor: Editor, window: Window): Painter {
  const lines = linesOf(editor, window, editor.options.redrawtime);
  const { items } = matchesOf(window);
  const painters = items.map((match) => unlessPatternFails(() => matchPainter(editor, lines, match)));
  const belowSearch = items.filter(({ priority }) => priority <= 0).length;
  painters.splice(belowSearch, 0, unlessPatternFails(() => searchPainter(editor, window, lines)));
  return (target) =>
    painters.forEach((paint, index) => {
      if (paint && !unlessPatternFails(() => (paint(target), true))) painters[index] = undefined;
    });
}
